#pragma once

#include "layout/struct_layouts.hpp"
#include "report/grid.hpp"

namespace glslinspect::report {

/// A struct's members under each packing, side by side, then its size, alignment and array stride.
/// Precondition: there is a layout.
Grid struct_grid(const std::vector<layout::StructLayout>& layouts);

} // namespace glslinspect::report
