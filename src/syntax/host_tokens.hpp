#pragma once

#include "syntax/host_syntax.hpp"
#include "syntax/literal_text.hpp"
#include "util/text.hpp"

#include <functional>

namespace glslinspect::syntax {

/// A token of the application's source.
struct HostToken {
    enum class Kind {
        End, ///< of a statement that has no semicolon, or of the code
        Word,
        Symbol,
        String,
        Directive, ///< its text is its name
    };

    Kind kind = Kind::End;
    std::string_view text;
    std::size_t offset = 0;
    LiteralText value;      ///< of a string
    std::size_t parent = 0; ///< the bracket that it is in, or 0
    std::size_t close = 0;  ///< for an opening bracket, its partner; otherwise the token itself

    [[nodiscard]] bool is_word() const { return kind == Kind::Word; }
    [[nodiscard]] bool is_string() const { return kind == Kind::String; }
    [[nodiscard]] bool is(std::initializer_list<std::string_view> texts) const {
        return (is_word() || kind == Kind::Symbol) && is_one_of(text, texts);
    }
};

/// The tokens of a file, a script or an interpolated expression. The first and the last are `End`.
struct HostCode {
    std::vector<HostToken> tokens;
    bool is_interpolated = false;

    /// An index that is out of range, on either side, gives `End`.
    const HostToken& operator[](std::size_t index) const { return tokens[index < tokens.size() ? index : 0]; }
};

/// Splits `file` from `begin` to `end` into tokens, without the comments. Any text is accepted. `take` gets
/// each interpolated expression, and then the rest. A bundle or a table of data comes in parts, to bound the
/// memory.
void tokenize_host(std::string_view file, std::size_t begin, std::size_t end, const HostSyntax& syntax,
                   const std::function<void(const HostCode&)>& take);

/// The tokens of a file outside its directives and interpolations.
HostCode code_without_directives(std::string_view file, const HostSyntax& syntax);

/// The file with spaces in place of its comments.
std::string without_comments(std::string_view file, const HostSyntax& syntax);

} // namespace glslinspect::syntax
