#pragma once

#include "config/config.hpp"
#include "link/link.hpp"
#include "model/report.hpp"

namespace glslinspect::link {

struct LinkedProgram {
    Program program;
    LinkResult result;
    bool is_listed = false; ///< by the user, so no shader is missing from it
};

/// The results point into the shaders that were searched.
struct Programs {
    std::vector<LinkedProgram> accepted;
    std::vector<LinkedProgram>
        rejected; ///< guesses that fail to link, whose files link in another combination
};

/// Finds and links the programs: those in `declared`, the stages of one file, its literals or sections, and
/// files with the same folder and stem. Throws InputError if a declared file does not exist.
Programs find_programs(const std::vector<Shader>& shaders, const std::vector<config::ProgramFiles>& declared,
                       const vfs::FileSystem& files);

} // namespace glslinspect::link
