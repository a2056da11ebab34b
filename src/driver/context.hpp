#pragma once

#include "driver/choice.hpp"
#include "model/report.hpp"

#include <stdexcept>

namespace glslinspect::driver {

/// Why no context opened.
class OpenError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Opens a hidden context and makes it current for the rest of the process, which should be a worker:
/// this sets environment variables, and a process gets one driver only. Throws OpenError.
Driver open_context(const Choice& choice);

} // namespace glslinspect::driver
