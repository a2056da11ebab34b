#include "codegen/depfile.hpp"

#include "model/error.hpp"
#include "util/path.hpp"

#include <fmt/core.h>

namespace glslinspect::codegen {
namespace {

std::string make_word(const std::string& path) {
    if (path.find_first_of("\n\r\t") != std::string::npos || path.ends_with('\\')) {
        throw InputError({path},
                         "a depfile cannot list a path with a line break, a tab or a trailing backslash",
                         "rename the file");
    }
    if (const std::size_t at = path.find_first_of(";|"); at != std::string::npos) {
        throw InputError({path}, fmt::format("a depfile cannot list a path with \"{}\"", path[at]),
                         "rename the file or its folder, since make and ninja would both misread the path");
    }
    // A drive's colon is not escaped.
    std::string word = Path(path).root_name().size() == 2 ? path.substr(0, 2) : "";
    std::size_t backslashes = 0; // directly before this character
    for (const char c : path.substr(word.size())) {
        if (c == ' ') {
            word.append(backslashes + 1, '\\');
        } else if (c == '#' || c == ':') {
            word += '\\';
        } else if (c == '$') {
            word += '$';
        }
        word += c;
        backslashes = c == '\\' ? backslashes + 1 : 0;
    }
    return word;
}

/// make reads a rule whose first prerequisite has "=" as an assignment. This word goes first instead: make
/// expands it to nothing, and ninja skips its characters.
constexpr std::string_view empty_word = "$^ ";

/// CMake, which uses absolute paths, would take the empty word for a file. It reads "=" correctly.
bool may_be_for_cmake(const std::string& output) {
    return Path(output).is_absolute();
}

/// make reads "&:" as one token.
std::string make_target(const std::string& path) {
    return make_word(path) + (path.ends_with('&') ? " :" : ":");
}

} // namespace

std::string depfile(const std::string& output, const std::set<std::string>& inputs) {
    std::string rule = make_target(output);
    std::string empty_rules;
    for (const std::string& input : inputs) {
        rule += " \\\n  ";
        if (input.find('=') != std::string::npos && !may_be_for_cmake(output)) {
            rule += empty_word; // and no empty rule: make and ninja have no common way to write this target
        } else {
            empty_rules += make_target(input) + '\n';
        }
        rule += make_word(input);
    }
    return rule + '\n' + empty_rules;
}

std::vector<std::string> depfile_warnings(const std::string& output, std::string_view text) {
    std::vector<std::string> warnings;
    if (text.find('=') != std::string_view::npos &&
        (may_be_for_cmake(output) || output.find('=') != std::string::npos)) {
        warnings.emplace_back(
            "a path has \"=\", so a Makefile that includes this file may miss changes; with make, "
            "pass -o a relative path without \"=\" (ninja is not affected)");
    }
    if (const std::size_t at = text.find_first_of("&'\"`*?<>"); at != std::string_view::npos) {
        warnings.push_back(
            fmt::format("a path has the character {}, which ninja 1.11 cannot read, so it would run this "
                        "command in every build (make is not affected)",
                        text[at]));
    }
    return warnings;
}

} // namespace glslinspect::codegen
