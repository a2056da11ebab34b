#pragma once

#include <string_view>

namespace glslinspect::codegen {

/// Whether `stored` is what release 0.1 wrote, given the same header in `Edition::Release01`. They differ
/// only in the templates and their includes, and those of `stored` must be unedited.
bool is_released_header(std::string_view stored, std::string_view regenerated);

} // namespace glslinspect::codegen
