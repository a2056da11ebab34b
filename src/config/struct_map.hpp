#pragma once

#include "vfs/file_system.hpp"

#include <string_view>
#include <vector>

namespace glslinspect::config {

/// What a map has in place of a struct for a block that has none.
inline constexpr std::string_view no_struct = "none";

/// The user's statement that a C++ struct mirrors a block.
struct StructMap {
    std::string shader; ///< empty for the block of this name in every shader
    std::string block;
    std::string file; ///< as the user wrote it; empty for a struct in any file
    std::string type; ///< as C++ qualifies it: "Renderer::Camera"
    Location at;      ///< in the configuration; empty for a flag

    [[nodiscard]] bool says_none() const { return type == no_struct && file.empty(); }
    [[nodiscard]] bool is_flag() const { return at.file.empty(); }
};

/// Takes `[SHADER:]BLOCK=[FILE:]STRUCT,...` or `[SHADER:]BLOCK=none`, and returns one map for each struct. In
/// a configuration, SHADER starts from its folder. Throws InputError.
std::vector<StructMap> parse_struct_maps(std::string_view text, const vfs::FileSystem& files,
                                         const Location& at = {});

} // namespace glslinspect::config
