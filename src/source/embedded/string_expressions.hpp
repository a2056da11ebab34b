#pragma once

#include "source/syntax_names.hpp"

namespace glslinspect::source {

/// Literals that make one string: adjacent, added, or joined from a list.
struct StringExpression {
    LiteralText value;
    std::size_t first = 0; ///< the token that starts it
};

/// Every literal of `code` is in one of them, except for Python's docstrings. They are in the order of the
/// code. The arguments of a macro such as `GLSL(330, ...)` count as a literal too.
std::vector<StringExpression> find_string_expressions(std::string_view file, const HostCode& code,
                                                      const HostSyntax& syntax);

/// What calls such as `source.replace("COUNT", n)` replace. Any string of the file may be their subject.
std::vector<std::string> find_replaced_texts(const HostCode& code);

/// The first token of a name such as `std::string`, `self.source` or `format!`, given its last. If there is
/// no name, the token after `last`.
std::size_t start_of_name(const HostCode& code, std::size_t last);

} // namespace glslinspect::source
