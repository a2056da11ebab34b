#pragma once

#include "native/driver/objects.hpp"

#include <cstdint>
#include <vector>

namespace glslinspect::driver {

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

struct Linked {
    std::optional<std::string> error; ///< the first line of the driver's log
    std::vector<ActiveBlock> blocks;

    [[nodiscard]] const ActiveBlock* find(std::string_view name, bool is_buffer) const;
};

/// The program's blocks, or why it did not link.
Linked list_blocks(const ProgramObject& program);

/// Whether the current context can link a shader of this stage with no other.
bool links_alone(Stage stage);

/// Links one stage on the current context, and lists its blocks. Precondition: the stage `links_alone`, or is
/// a fragment shader with no inputs.
Linked link_stage(Stage stage, const std::string& text);

} // namespace glslinspect::driver
