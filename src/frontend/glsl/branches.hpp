#pragma once

#include "source/code_lines.hpp"
#include "source/detect/unit.hpp"

#include <deque>
#include <map>

namespace glslinspect::frontend {

/// The lines from an #if, #elif or #else up to the next directive of the same conditional.
struct Branch {
    source::Directive directive;
    std::size_t line = 0; ///< of the directive
    std::size_t end = 0;  ///< the line that ends it
    const Branch* parent = nullptr;
    const Branch* first = nullptr; ///< the #if of its conditional
    const Branch* next = nullptr;  ///< the #elif or #else after it
    bool is_taken = false;
    bool is_include_guard = false;

    [[nodiscard]] bool contains(std::size_t other_line) const {
        return line < other_line && other_line < end;
    }
};

/// A unit's conditionals and macros, and what the preprocessor made of them. Lines count from 0. It refers to
/// the unit's text.
class Branches {
public:
    /// `taken` has the lines of the directives whose branches the preprocessor entered.
    Branches(const source::Unit& unit, const std::vector<std::size_t>& taken);
    Branches(const Branches&) = delete;
    Branches& operator=(const Branches&) = delete;
    ~Branches() = default;

    [[nodiscard]] const std::vector<std::string_view>& lines() const { return lines_; }

    /// The branches that a line is in, outermost first.
    [[nodiscard]] std::vector<const Branch*> around(std::size_t line) const;

    [[nodiscard]] bool is_on(std::size_t line) const;

    /// The lines that #define or #undef the macro, in any branch.
    [[nodiscard]] std::vector<std::size_t> definitions(std::string_view macro) const;

    [[nodiscard]] bool is_defined(std::string_view macro, std::size_t line) const;

    /// Whether the word names a macro that is not defined at the line, and that the application could define.
    [[nodiscard]] bool is_left_undefined(std::string_view word, std::size_t line) const;

private:
    void mark_include_guards();

    std::vector<std::string_view> lines_;
    std::deque<Branch> branches_;
    std::vector<const Branch*> innermost_; ///< one per line
    std::multimap<std::string_view, std::size_t> definitions_;
};

/// The branches of a conditional whose conditions the preprocessor evaluated: up to the one that it took.
std::vector<const Branch*> evaluated_branches(const Branch& any);

} // namespace glslinspect::frontend
