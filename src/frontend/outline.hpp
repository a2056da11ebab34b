#pragma once

#include "frontend/tokens.hpp"

#include <optional>

namespace glslinspect::frontend {

/// One declaration or definition at global scope, found from its brackets alone. It supplies what
/// glslang's tree lacks, such as the places of names, and works on code that does not compile.
struct Item {
    enum class Kind { Directive, Function, Block, Struct, Other };

    Kind kind = Kind::Other;
    Range range; ///< with its closing semicolon
    Range head;  ///< what stands before the body, or all of it without the semicolon
    Range body;  ///< inside the braces
    /// A function's, a block's or a struct's name.
    std::optional<std::size_t> name;
};

struct Outline {
    std::vector<Item> items;
    bool balanced = true; ///< false where a bracket is never closed, so that items may be missing

    [[nodiscard]] const Item* item_at(std::size_t token) const;
};

Outline outline_of(const Tokens& tokens);

/// The names that a declaration introduces: `a` and `b` of `float a[2] = {1, 2}, b`.
std::vector<std::size_t> declared_names(const Tokens& tokens, Range declaration);

/// The names of the variables that an item declares; for a block, its instance.
std::vector<std::size_t> variable_names(const Tokens& tokens, const Item& item);

/// The token of the name in the definition of `main`.
std::optional<std::size_t> find_main(const Tokens& tokens, const Outline& outline);

} // namespace glslinspect::frontend
