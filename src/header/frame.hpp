#pragma once

#include "header/settings.hpp"
#include "header/support.hpp"

namespace glslinspect::header {

/// A whole header: the notice, the includes, the support code, and `body` in the user's namespace.
/// It has no guard of its own, since each of its definitions has one.
std::string framed(std::string_view body, const Settings& settings, const Support& support);

} // namespace glslinspect::header
