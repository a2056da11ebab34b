#pragma once

#include "frontend/tokens.hpp"
#include "model/dialect.hpp"
#include "model/driver_source.hpp"

namespace glslinspect::frontend {

/// The user's own code for a driver to compile, preprocessed so that it has the blocks that we saw.
DriverSource make_driver_source(const Tokens& tokens, Version version);

} // namespace glslinspect::frontend
