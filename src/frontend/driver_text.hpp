#pragma once

#include "frontend/preprocess.hpp"
#include "model/dialect.hpp"
#include "model/driver_source.hpp"

namespace glslinspect::frontend {

/// The user's own code for a driver to compile, preprocessed so that it has the blocks that we saw.
/// A driver that would take other branches of the user's tests of extensions refuses it, and says why.
DriverSource make_driver_source(const Tokens& tokens, Version version,
                                const std::vector<TestedExtension>& tested);

} // namespace glslinspect::frontend
