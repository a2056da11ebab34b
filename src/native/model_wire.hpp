#pragma once

#include "model/error.hpp"
#include "util/wire.hpp"

// The messages of every kind of worker hold these.
GLSLINSPECT_WIRE(glslinspect::Location, file, line, column, end_line, end_column);
GLSLINSPECT_WIRE(glslinspect::Problem, at, message, hint);
