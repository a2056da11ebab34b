#pragma once

#include "syntax/tokens.hpp"

#include <map>
#include <optional>

namespace glslinspect::syntax {

/// A declaration or definition at global scope, found by matching brackets only. It supplies what glslang's
/// AST lacks, such as the locations of names, and works on code that does not compile.
struct Item {
    enum class Kind { Directive, Function, Block, Struct, Other };

    Kind kind = Kind::Other;
    Range range; ///< with its closing semicolon
    Range head;  ///< everything before the body, or before the semicolon if there is no body
    Range body;  ///< inside the braces
    /// A function's, a block's or a struct's name.
    std::optional<std::size_t> name;
};

struct Outline {
    std::vector<Item> items;
    bool balanced = true; ///< false if a bracket is never closed, in which case items may be missing

    [[nodiscard]] const Item* item_at(std::size_t token) const;
};

/// Tokens with their outline, which is computed once. To edit the tokens, make a new `Code` from them.
struct Code {
    Code() = default;
    explicit Code(Tokens all_tokens);

    Tokens tokens;
    Outline outline;
};

/// The names that a declaration introduces: `a` and `b` of `float a[2] = {1, 2}, b`.
std::vector<std::size_t> declared_names(const Tokens& tokens, Range declaration);

/// The names of the variables that an item declares; for a block, its instance.
std::vector<std::size_t> variable_names(const Tokens& tokens, const Item& item);

/// The type in the declaration of the name at this index, without array lengths: "vector<float, 6>".
std::string written_type(const Tokens& tokens, std::size_t name);

/// Whether what looks like a function may be a block whose head is an undefined macro: `BLOCK(Name) { ...
/// };`.
bool may_be_block(const Code& code, const Item& function);

/// The index of the name, if the item is or may be a uniform or buffer block.
std::optional<std::size_t> memory_block_name(const Code& code, const Item& item);

/// The index of the name token in the definition of `main`.
std::optional<std::size_t> find_main(const Code& code);

/// The qualifiers that a shader adds to each built-in variable that it redeclares.
using Redeclarations = std::map<std::string, std::vector<std::string>>;

Redeclarations find_redeclarations(const Code& code);

/// The index of the first `word` in the layout qualifier of a global declaration.
std::optional<std::size_t> find_layout_word(const Code& code, std::string_view word);

} // namespace glslinspect::syntax
