#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::codegen {

/// Escapes user text for a comment or string literal. Any byte that could end, continue or disguise one
/// becomes %XX.
std::string percent_escaped(std::string_view text);

/// Wraps text into `//` lines. Precondition: user text in it is escaped.
std::string comment(std::string_view text);

/// A line of code with an optional trailing comment.
struct CodeLine {
    std::string code;
    std::string comment;
};

/// Builds C++ text line by line.
class CodeWriter {
public:
    template <class... Args>
    void line(fmt::format_string<Args...> format, Args&&... args) {
        text_ += fmt::format(format, std::forward<Args>(args)...) + '\n';
    }

    /// Writes the lines indented by one level, with their comments in one column.
    void indented(const std::vector<CodeLine>& lines);

    /// Appends whole lines unchanged.
    void append(std::string_view lines) { text_ += lines; }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::string text_;
};

/// A hash of the code without its comments, as eight hexadecimal digits.
std::string fingerprint(std::string_view code);

/// Wraps `code` in an include guard made from `name` and the fingerprint of `identity`. An identical
/// definition in two headers is then compiled once, and conflicting ones are a compile error.
std::string guarded(std::string_view name, std::string_view code, std::string_view identity);

} // namespace glslinspect::codegen
