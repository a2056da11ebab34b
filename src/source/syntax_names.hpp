// The parts of src/syntax that nearly all of src/source works with.
#pragma once

#include "syntax/code_lines.hpp"
#include "syntax/host_tokens.hpp"

namespace glslinspect::source {

using syntax::CodeLines;
using syntax::Directive;
using syntax::host_syntax_of;
using syntax::HostCode;
using syntax::HostSyntax;
using syntax::HostToken;
using syntax::LiteralPlaces;
using syntax::LiteralText;
using syntax::parse_directive;
using syntax::splice;
using syntax::strip_comments;

} // namespace glslinspect::source
