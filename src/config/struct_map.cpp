#include "config/struct_map.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::config {
namespace {

/// HLSL compilers write names such as "type.$Globals".
bool is_in_block_name(char c) {
    return is_word_character(c) || c == '.' || c == '$';
}

/// Splits at the commas that are not between template arguments.
std::vector<std::string_view> listed_structs(std::string_view text) {
    std::vector<std::string_view> items;
    std::size_t start = 0;
    int depth = 0;
    for (std::size_t i = 0; i <= text.size(); ++i) {
        if (i == text.size() || (text[i] == ',' && depth == 0)) {
            items.push_back(trim(text.substr(start, i - start)));
            start = i + 1;
        } else if (text[i] == '<' || text[i] == '>') {
            depth += text[i] == '<' ? 1 : -1;
        }
    }
    return items;
}

/// The colons in a C++ name come in twos, so the last one that is left over ends FILE.
std::size_t end_of_file_name(std::string_view item) {
    std::size_t colon = item.rfind(':');
    while (colon != std::string_view::npos && colon > 0 && item[colon - 1] == ':') {
        colon = item.substr(0, colon - 1).rfind(':');
    }
    return colon;
}

} // namespace

std::vector<StructMap> parse_struct_maps(std::string_view text, const vfs::FileSystem& files,
                                         const Location& at) {
    const std::size_t equals = std::min(text.rfind('='), text.size());
    const std::string_view left = trim(text.substr(0, equals));
    const std::size_t colon = left.rfind(':');
    StructMap map{.block = std::string(left.substr(colon + 1)), .at = at};
    if (colon != std::string_view::npos) {
        map.shader = files.tidy(Path(at.file).parent() / std::string(left.substr(0, colon)));
    }
    std::vector<StructMap> maps;
    for (const std::string_view item : listed_structs(text.substr(std::min(equals + 1, text.size())))) {
        const std::size_t end = end_of_file_name(item);
        map.file = end == std::string_view::npos ? "" : Path(std::string(trim(item.substr(0, end)))).string();
        map.type = trim(item.substr(end + 1));
        if (map.block.empty() || map.type.empty() || end == 0 ||
            !std::ranges::all_of(map.block, is_in_block_name)) {
            throw InputError(
                at, fmt::format("\"{}\" is not a valid map", text),
                "write BLOCK=STRUCT or BLOCK=none; SHADER: may precede BLOCK, and FILE: may precede "
                "STRUCT");
        }
        maps.push_back(map);
    }
    return maps;
}

} // namespace glslinspect::config
