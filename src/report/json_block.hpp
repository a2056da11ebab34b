#pragma once

#include "model/block.hpp"
#include "report/json_value.hpp"

namespace glslinspect::report {

Json variable_json(const Variable& variable);
Json block_json(const Block& block);

/// `line`, or null where it is not known.
Json line_json(std::uint32_t line);

} // namespace glslinspect::report
