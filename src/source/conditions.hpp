#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace glslinspect::source {

/// The #if directives of a text with no comments, which must outlive this object.
class Conditions {
public:
    explicit Conditions(std::string_view text);

    [[nodiscard]] const std::vector<std::string_view>& lines() const { return lines_; }

    /// The expressions that decide whether a line is compiled, innermost first: those of its own branch, of
    /// the branches before it, and so on outwards for at most `depth` levels. Lines count from 0.
    [[nodiscard]] std::vector<std::string_view> around(std::size_t line, std::size_t depth) const;

private:
    struct Branch {
        std::string_view expression;         ///< empty for #else
        std::optional<std::size_t> previous; ///< in the same #if
        std::optional<std::size_t> outer;
    };

    std::vector<std::string_view> lines_;
    std::vector<Branch> branches_;
    std::vector<std::optional<std::size_t>> branch_of_line_;
};

} // namespace glslinspect::source
