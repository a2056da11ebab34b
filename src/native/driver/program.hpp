#pragma once

#include "model/active_block.hpp"
#include "native/driver/objects.hpp"

#include <cstdint>
#include <vector>

namespace glslinspect::driver {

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
