#include "codegen/released_header.hpp"

#include "codegen/code_text.hpp"
#include "codegen/header_file.hpp"
#include "util/text.hpp"

namespace glslinspect::codegen {
namespace {

/// The fingerprints of the files in runtime/, as release 0.1 copied them.
constexpr std::array<std::string_view, 14> released_templates{
    "FC8A187C", // array.hpp
    "4AC20E82", // bool32.hpp
    "CA0A0E6C", // half.hpp
    "8550EF0E", // host_traits.hpp
    "D794F45F", // matrix.hpp
    "2FF3A24E", // open_array.hpp
    "33D8DCA5", // own_matrix.hpp
    "C89800E4", // packed_words.hpp
    "E9AA0958", // padded.hpp
    "06EA837D", // row_major_matrix.hpp
    "D0F39A95", // small_float.hpp
    "8E58A148", // trimmed_array.hpp
    "C137DED6", // unaligned.hpp
    "B503B167", // vector.hpp
};

/// The notice and a blank line. Another blank line parts the standard includes from the user's.
constexpr std::size_t lines_before_includes = 5;

struct HeaderParts {
    std::vector<std::string> templates;
    std::vector<std::string_view> own_lines; ///< all but the templates and the standard includes
};

HeaderParts parts_of_header(std::string_view text) {
    const std::string opener = fmt::format("namespace {} {{", runtime_namespace);
    const std::string closer = fmt::format("}} // namespace {}", runtime_namespace);
    HeaderParts parts;
    bool is_template = false;
    for (const std::string_view line : lines_of(text)) {
        is_template = is_template && line != closer;
        const bool is_standard_include =
            line.starts_with("#include <") && parts.own_lines.size() == lines_before_includes;
        if (is_template && !line.empty()) {
            if (parts.templates.empty() || line.starts_with("#ifndef GLSLINSPECT_V1_")) {
                parts.templates.emplace_back();
            }
            parts.templates.back().append(line).push_back('\n');
        } else if (!is_template && !is_standard_include) {
            parts.own_lines.push_back(line);
        }
        is_template = is_template || line == opener;
    }
    return parts;
}

} // namespace

bool is_released_header(std::string_view stored, std::string_view regenerated) {
    const HeaderParts parts = parts_of_header(stored);
    const auto is_released = [](const std::string& code) {
        return contains(released_templates, fingerprint(code));
    };
    return parts.own_lines == parts_of_header(regenerated).own_lines &&
           std::ranges::all_of(parts.templates, is_released);
}

} // namespace glslinspect::codegen
