#include "native/debuginfo/pdb/type_names.hpp"

#include "host/model/found_structs.hpp"
#include "util/text.hpp"

namespace glslinspect::host::pdb {
namespace {

/// Splits at each separator that is outside brackets and MSVC's `quotes'.
std::vector<std::string_view> split_outside_brackets(std::string_view text, std::string_view separator) {
    std::vector<std::string_view> parts;
    std::size_t start = 0;
    std::size_t depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (c == '<' || c == '(' || c == '`') {
            ++depth;
        } else if (depth > 0 && (c == '>' || c == ')' || c == '\'')) {
            --depth;
        } else if (depth == 0 && i >= start && c == separator.front() &&
                   text.substr(i).starts_with(separator)) {
            parts.push_back(text.substr(start, i - start));
            start = i + separator.size();
        }
    }
    parts.push_back(text.substr(start));
    return parts;
}

bool is_placeholder(std::string_view part) {
    return part.empty() || part.starts_with('<') || part.starts_with("__unnamed");
}

/// Anonymous namespaces are spelled in three ways, and a function's second block is `__l2`, or `2' in older
/// versions.
bool is_unwritten_scope(std::string_view part) {
    const auto has_digit_after = [&](std::string_view prefix) {
        return part.size() > prefix.size() && part.starts_with(prefix) && is_digit(part[prefix.size()]);
    };
    return is_placeholder(part) || part.starts_with("`anonymous") || part.starts_with("?A0x") ||
           has_digit_after("__l") || has_digit_after("`");
}

std::string with_spaces_after_commas(std::string_view name) {
    std::string text;
    for (std::size_t i = 0; i < name.size(); ++i) {
        text += name[i];
        if (name[i] == ',' && !name.substr(i).starts_with(", ")) {
            text += ' ';
        }
    }
    return text;
}

} // namespace

TypeName::TypeName(std::string_view recorded) {
    constexpr std::string_view variable_prefix = "<unnamed-type-";
    std::vector<std::string_view> parts = split_outside_brackets(recorded, "::");
    const std::string_view last = parts.back();
    parts.pop_back();
    std::string_view outer;
    for (std::string_view part : parts) {
        if (is_unwritten_scope(part)) {
            continue;
        }
        if (part == "{ctor}") {
            part = outer.substr(0, outer.find('<'));
        } else if (part.starts_with('`') && part.ends_with('\'')) { // older versions quote a function's name
            part = part.substr(1, part.size() - 2);
        }
        scope += with_spaces_after_commas(part) + "::";
        is_in_library |= is_library_namespace(part);
        outer = part;
    }
    if (!is_placeholder(last)) {
        own = with_spaces_after_commas(last);
    } else if (last.starts_with(variable_prefix) && !contains(last, '$')) {
        variable = last.substr(variable_prefix.size(), last.find('>') - variable_prefix.size());
    }
}

std::string TypeName::qualified() const {
    return own.empty() && variable.empty() ? "" : scope + own + variable;
}

bool is_unnamed(std::string_view recorded) {
    // This runs for each variable of a program, so it does not match brackets. A placeholder has no colon.
    const std::size_t colon = recorded.rfind(':');
    const std::string_view last = recorded.substr(colon == std::string_view::npos ? 0 : colon + 1);
    return is_placeholder(last) && std::ranges::count(last, '>') <= 1;
}

std::vector<std::string_view> template_arguments(std::string_view recorded) {
    const std::string_view last = split_outside_brackets(recorded, "::").back();
    const std::size_t start = last.find('<');
    if (start == 0 || start == std::string_view::npos || !last.ends_with('>')) {
        return {};
    }
    std::vector<std::string_view> arguments =
        split_outside_brackets(last.substr(start + 1, last.size() - start - 2), ",");
    std::ranges::transform(arguments, arguments.begin(), trim);
    return arguments;
}

} // namespace glslinspect::host::pdb
