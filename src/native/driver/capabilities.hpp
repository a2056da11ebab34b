// What the current context is, and what it can do.
#pragma once

#include "model/report.hpp"
#include "native/driver/api.hpp"

namespace glslinspect::driver {

Api current_api();

/// It has no `context`.
Driver current_driver();

/// 330 for GLSL 3.30, and 300 for GLSL ES 3.00.
int glsl_version();

bool has_separable_programs();
bool has_buffer_blocks();

/// In bytes. 0 if there are no such blocks.
std::uint64_t max_block_size(Storage storage);

/// How many blocks one shader may have. 0 if the stage is not in this version of the API.
std::uint64_t max_blocks(Stage stage, Storage storage);

/// The start of a generated shader: the context's GLSL version, and the extensions that blocks may need.
std::string generated_header(std::string_view more_directives = {});

} // namespace glslinspect::driver
