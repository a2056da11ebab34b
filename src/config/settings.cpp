#include "config/settings.hpp"

#include "util/comments.hpp"
#include "util/text.hpp"

namespace glslinspect::config {

Settings overlay(Settings base, const Settings& stronger) {
    base.include_dirs.insert(base.include_dirs.begin(), stronger.include_dirs.begin(),
                             stronger.include_dirs.end());
    base.defines.insert(base.defines.end(), stronger.defines.begin(), stronger.defines.end());
    base.preamble = stronger.preamble.empty() ? base.preamble : stronger.preamble;
    base.include_pattern = stronger.include_pattern.empty() ? base.include_pattern : stronger.include_pattern;
    base.version = stronger.version ? stronger.version : base.version;
    base.target = stronger.target ? stronger.target : base.target;
    base.stage = stronger.stage ? stronger.stage : base.stage;
    if (stronger.allows_unchecked_blocks) {
        base.allows_unchecked_blocks = stronger.allows_unchecked_blocks;
    }
    for (const auto limit :
         {&SizeLimits::uniform_block, &SizeLimits::buffer_block, &SizeLimits::push_constants}) {
        base.limits.*limit = stronger.limits.*limit ? stronger.limits.*limit : base.limits.*limit;
    }
    if (!stronger.define_sets.empty()) {
        base.define_sets = stronger.define_sets;
    }
    for (std::vector<std::string>& set : base.define_sets) {
        // A set outranks the defines beside it, but not those of a stronger source.
        std::erase_if(set, [&](const std::string& define) {
            return stronger.define_sets.empty() &&
                   std::ranges::any_of(stronger.defines, [&](const std::string& other) {
                       return macro_name(other) == macro_name(define);
                   });
        });
    }
    return base;
}

std::string_view macro_name(std::string_view define) {
    return define.substr(0, define.find_first_of("=("));
}

bool is_valid_define(std::string_view define) {
    const std::string_view name = macro_name(define);
    return !name.empty() && !is_digit(name[0]) && std::ranges::all_of(name, is_word_character) &&
           define.find_first_of("\r\n") == std::string_view::npos && !define.ends_with('\\');
}

std::optional<std::string_view> include_pattern_fault(std::string_view pattern) {
    const std::size_t path = pattern.find("{}");
    if (path == std::string_view::npos) {
        return "it has no {} for the path";
    }
    if (path != pattern.rfind("{}")) {
        return "it has more than one {}";
    }
    if (trim(pattern.substr(0, path)).empty()) {
        return "it has no text before the {}";
    }
    if (pattern.find_first_of("\r\n") != std::string_view::npos) {
        return "it has more than one line";
    }
    if (!split_at_comment(pattern).comment.empty()) {
        return "it has a comment, and comments are not searched";
    }
    return std::nullopt;
}

} // namespace glslinspect::config
