#pragma once

#include "frontend/glsl/code.hpp"

namespace glslinspect::frontend {

/// A file that needs no preprocessor: its only directive is the #version line.
struct PlainCode {
    Version version;
    /// Only good for finding the features of a target: it has no locations, and its braces are empty. The
    /// words that were in them follow the last item.
    Code code;
};

/// Many times faster than `preprocess`. Returns nothing for any text that glslang might read otherwise.
/// It need not be decoded, since only ASCII is accepted outside comments.
std::optional<PlainCode> scan_plain_code(std::string_view text);

} // namespace glslinspect::frontend
