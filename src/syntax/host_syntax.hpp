// How each language that may hold shaders writes its strings and comments.
#pragma once

#include "util/path.hpp"

namespace glslinspect::syntax {

/// One way to write a string literal.
struct LiteralForm {
    enum class Escapes {
        Backslash,
        None,
        KeptBackslash, ///< a backslash protects a quote, and stays in the value
        DoubledQuote,
    };

    /// What the opening quote may have around it, which the closing one repeats.
    enum class Fence {
        None,
        Tag,    ///< R"tag( )tag"
        Hashes, ///< r##" "##
        Quotes, ///< three or more
    };

    std::string_view prefixes; ///< separated by spaces; "-" is none
    std::string_view quote;
    Escapes escapes = Escapes::Backslash;
    bool spans_lines = false;
    std::string_view interpolation; ///< what starts an expression, which a brace ends
    Fence fence = Fence::None;
};

struct HostSyntax {
    std::string_view extensions;
    std::vector<LiteralForm> forms; ///< the first that matches counts
    bool has_hash_comments = false; ///< and none of C's
    bool nests_comments = false;
    bool has_directives = false;
    bool has_macros = false; ///< a name beside a literal is more of its text
    bool joins_adjacent = false;
    bool ends_at_newline = false; ///< a statement does, outside brackets
    bool has_characters = false;  ///< 'c' is one character, and any other apostrophe is not a quote
    bool has_regexes = false;     ///< between slashes
    bool annotates_names = false; ///< `name: type = value`
    bool runs_in_browser = false;
    bool is_markup = false; ///< the rest describes the code in its script elements
};

/// The language of a file, by its extension, or null.
const HostSyntax* host_syntax_of(const Path& path);

/// That of C and C++.
inline const HostSyntax& cpp_syntax() {
    return *host_syntax_of("a.cpp");
}

} // namespace glslinspect::syntax
