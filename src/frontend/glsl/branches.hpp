#pragma once

#include "source/detect/unit.hpp"
#include "syntax/conditionals.hpp"

#include <map>

namespace glslinspect::frontend {

using syntax::Branch;

/// A unit's conditionals and macros, and what the preprocessor made of them. Lines count from 0. It refers to
/// the unit's text.
class Branches : public syntax::Conditionals {
public:
    /// `taken` has the lines of the directives whose branches the preprocessor entered.
    Branches(const source::Unit& unit, std::vector<std::size_t> taken);

    [[nodiscard]] bool is_taken(const Branch& branch) const;

    /// The branches of a conditional whose conditions the preprocessor evaluated: up to the one that it took.
    [[nodiscard]] std::vector<const Branch*> evaluated(const Branch& any) const;

    [[nodiscard]] bool is_on(std::size_t line) const;

    /// The lines that #define or #undef the macro, in any branch.
    [[nodiscard]] std::vector<std::size_t> definitions(std::string_view macro) const;

    [[nodiscard]] bool is_defined(std::string_view macro, std::size_t line) const;

    /// Whether the word names a macro that is not defined at the line, and that the application could define.
    [[nodiscard]] bool is_left_undefined(std::string_view word, std::size_t line) const;

private:
    std::vector<std::size_t> taken_;
    std::multimap<std::string_view, std::size_t> definitions_;
};

} // namespace glslinspect::frontend
