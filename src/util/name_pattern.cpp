#include "util/glob.hpp"

#include <algorithm>
#include <array>
#include <locale>
#include <optional>

namespace glslinspect {
namespace {

/// Whether a byte matches the start of a pattern, and how much of the pattern that takes.
struct PatternStep {
    bool matches = false;
    std::size_t length = 1;
};

bool is_in_character_class(std::string_view name, char c) {
    using Types = std::ctype_base;
    static const std::array<std::pair<std::string_view, Types::mask>, 12> classes{
        {{"alnum", Types::alnum},
         {"alpha", Types::alpha},
         {"blank", Types::blank},
         {"cntrl", Types::cntrl},
         {"digit", Types::digit},
         {"graph", Types::graph},
         {"lower", Types::lower},
         {"print", Types::print},
         {"punct", Types::punct},
         {"space", Types::space},
         {"upper", Types::upper},
         {"xdigit", Types::xdigit}}};
    return std::ranges::any_of(classes, [&](const auto& entry) {
        return entry.first == name &&
               std::use_facet<std::ctype<char>>(std::locale::classic()).is(entry.second, c);
    });
}

/// Nothing if the bracket that starts `pattern` is not closed.
std::optional<PatternStep> bracket_step(std::string_view pattern, char c) {
    const bool is_negated = pattern.starts_with("[!") || pattern.starts_with("[^");
    const std::size_t first = is_negated ? 2 : 1;
    std::size_t at = first;
    const auto next_byte = [&] {
        at += pattern[at] == '\\' && at + 1 < pattern.size() ? 2 : 1;
        return static_cast<unsigned char>(pattern[at - 1]);
    };
    bool is_listed = false;
    while (at < pattern.size() && (at == first || pattern[at] != ']')) {
        if (const std::size_t end = pattern.find(":]", at + 2);
            pattern.substr(at).starts_with("[:") && end != std::string_view::npos) {
            is_listed |= is_in_character_class(pattern.substr(at + 2, end - at - 2), c);
            at = end + 2;
            continue;
        }
        const unsigned char low = next_byte();
        unsigned char high = low;
        if (at + 1 < pattern.size() && pattern[at] == '-' && pattern[at + 1] != ']') {
            ++at;
            high = next_byte();
        }
        is_listed |= low <= static_cast<unsigned char>(c) && static_cast<unsigned char>(c) <= high;
    }
    return at < pattern.size() ? std::optional(PatternStep{is_listed != is_negated, at + 1}) : std::nullopt;
}

PatternStep pattern_step(std::string_view pattern, char c) {
    if (pattern.starts_with('\\')) {
        return {pattern.size() > 1 && pattern[1] == c, 2};
    }
    const PatternStep plain{pattern.starts_with('?') || pattern.starts_with(c)};
    return pattern.starts_with('[') ? bracket_step(pattern, c).value_or(plain) : plain;
}

} // namespace

bool name_matches(std::string_view pattern, std::string_view name) {
    // After a mismatch, only the last star needs to take more of the name.
    std::optional<std::string_view> after_star;
    std::string_view name_at_star;
    while (!name.empty()) {
        if (pattern.starts_with('*')) {
            pattern.remove_prefix(1);
            after_star = pattern;
            name_at_star = name;
        } else if (const PatternStep step = pattern_step(pattern, name.front()); step.matches) {
            pattern.remove_prefix(step.length);
            name.remove_prefix(1);
        } else if (after_star) {
            name_at_star.remove_prefix(1);
            pattern = *after_star;
            name = name_at_star;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*') == std::string_view::npos;
}

} // namespace glslinspect
