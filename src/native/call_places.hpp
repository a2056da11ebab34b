#pragma once

#include "capture/recording.hpp"
#include "native/workers.hpp"

namespace glslinspect::native {

/// Fills in `call_places` from debug information, without the system's headers. A file that cannot be read
/// gives none.
void find_call_places(capture::Recording& recording, WorkerLimits limits);

/// The worker's side of that.
platform::Handler make_call_finder();

} // namespace glslinspect::native
