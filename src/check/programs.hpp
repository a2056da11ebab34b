#pragma once

#include "model/report.hpp"
#include "source/config.hpp"

namespace glslinspect::check {

/// The stages that link together: those that `declared` lists, those of one file, and those whose files share
/// a folder and a stem. Throws InputError for a declared file that does not exist.
std::vector<Program> find_programs(const std::vector<Shader>& shaders,
                                   const std::vector<source::ProgramFiles>& declared);

} // namespace glslinspect::check
