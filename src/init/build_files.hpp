#pragma once

#include "model/location.hpp"
#include "vfs/file_system.hpp"

#include <map>

namespace glslinspect::init {

/// A `-DNAME[=VALUE]` in a build file.
struct StatedDefine {
    std::string define;
    bool is_literal = true; ///< false if the build computes the value, which `define` then lacks
    Location at;
    std::vector<std::string> shaders; ///< the names of the shader files on its line
};

/// The defines in the CMake files, makefiles, scripts and the like under a folder.
class BuildDefines {
public:
    BuildDefines(const Path& folder, const vfs::FileSystem& files);

    /// Those of the macro on lines that name the shader, or else those on lines that name no shader.
    [[nodiscard]] std::vector<const StatedDefine*> of(std::string_view macro, const Path& shader) const;

    /// Null unless `of` has exactly this define.
    [[nodiscard]] const StatedDefine* find(const std::string& define, const Path& shader) const;

private:
    void add(std::string_view text, const std::string& file);

    std::multimap<std::string, StatedDefine, std::less<>> by_macro_;
};

} // namespace glslinspect::init
