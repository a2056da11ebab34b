#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace glslinspect {

/// One variable of a block, as a driver lists it: "lights[2].color", "weights[0]".
struct ActiveVariable {
    std::string name;
    std::uint64_t offset = 0;
    std::uint64_t array_stride = 0;
    std::uint64_t matrix_stride = 0;
    bool row_major = false;
    std::uint64_t top_level_stride = 0; ///< buffer blocks list only element 0 of their own arrays
};

struct ActiveBlock {
    std::string name; ///< without an instance's index
    bool is_buffer = false;
    std::uint64_t size = 0;
    std::vector<ActiveVariable> variables;
};

} // namespace glslinspect
