#pragma once

#include "syntax/code_lines.hpp"

#include <deque>

namespace glslinspect::syntax {

/// The lines from an #if, #elif or #else up to the next directive of the same conditional.
struct Branch {
    Directive directive;
    std::size_t line = 0; ///< of the directive
    std::size_t end = 0;  ///< the line that ends it, or the number of lines
    const Branch* parent = nullptr;
    const Branch* first = nullptr; ///< the #if of its conditional
    const Branch* next = nullptr;  ///< the #elif or #else after it
    /// X, if this is `#ifndef X` and `#define X`, with no #else. It is then compiled at most once.
    std::string_view guard;
    bool is_include_guard = false; ///< it has a guard, which is no default for a setting

    [[nodiscard]] bool contains(std::size_t other_line) const {
        return line < other_line && other_line < end;
    }
};

/// The tree of #if directives of a text with no comments, which must outlive it. Lines count from 0.
class Conditionals {
public:
    explicit Conditionals(std::vector<std::string_view> lines);
    Conditionals(const Conditionals&) = delete;
    Conditionals& operator=(const Conditionals&) = delete;
    ~Conditionals() = default;

    [[nodiscard]] const std::vector<std::string_view>& lines() const { return lines_; }

    /// The branch that a line is in, or null. A conditional's own directives are outside it.
    [[nodiscard]] const Branch* innermost(std::size_t line) const { return places_.at(line).innermost; }

    /// All the branches that a line is in, outermost first.
    [[nodiscard]] std::vector<const Branch*> around(std::size_t line) const;

    /// The branch that the line starts, or that it ends if it is an #endif. Otherwise null.
    [[nodiscard]] const Branch* of_directive(std::size_t line) const { return places_.at(line).own; }

    /// The expressions that decide whether a line is compiled, innermost first: those of its own branch, of
    /// the branches before it, and so on outwards for at most `depth` levels.
    [[nodiscard]] std::vector<std::string_view> expressions_for(std::size_t line, std::size_t depth) const;

    /// The guarded branch that holds the whole text, or null.
    [[nodiscard]] const Branch* file_guard() const;

private:
    struct Place {
        const Branch* innermost = nullptr;
        const Branch* own = nullptr;
    };

    void find_guard(Branch& branch) const;

    std::vector<std::string_view> lines_;
    std::deque<Branch> branches_;
    std::vector<Place> places_; ///< one per line
};

} // namespace glslinspect::syntax
