// The numbers that an application passes to its bind calls.
#pragma once

#include "model/report.hpp"
#include "report/grid.hpp"

namespace glslinspect::report {

/// The bytes from one copy of a block to the next in a ring buffer, by each driver and by the portable
/// alignment: "160 bytes on llvmpipe (offset alignment 16)". Empty for a block that is not bound.
std::vector<std::string> slot_sizes(const Shader& shader, const Block& block,
                                    const std::vector<Driver>& drivers);

/// The programs, and then each shader that is in none, as a program with its path for a name.
std::vector<Program> programs_and_single_shaders(const Report& report);

/// The push constant ranges of each of those that has any, with its name.
std::vector<std::pair<std::string, Grid>> push_constant_sections(const Report& report);

} // namespace glslinspect::report
