#include "layout/compare.hpp"
#include "rules/rule.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glslinspect::rules::driver_mismatch {
namespace {

std::string hint_for(const Block& block) {
    const auto is_column_major = [](const Variable& member) {
        return !member.qualifiers.row_major && (member.type.is_matrix() || member.type.is_struct());
    };
    if (block.qualifiers.row_major && std::ranges::any_of(block.members, is_column_major)) {
        return "remove row_major from the block, and put it on the members that need it";
    }
    return "this is a driver bug: avoid the construct, or query the offsets at run time";
}

void check_block(const Shader& /*shader*/, const Block& block, Reporter& reporter) {
    for (const Layout& driver : block.layouts) {
        if (!driver.is_from_driver() || !is_portable(block.packing) || driver.packing != block.packing) {
            continue;
        }
        const Layout& computed = block.computed();
        if (const auto differences = layout::compare(computed, driver); !differences.empty()) {
            reporter.add_layout_differences(block, differences, "on " + driver.source, hint_for(block));
        } else if (layout::is_too_short(driver, computed)) {
            reporter.add(block, block.at,
                         fmt::format("{} is {} bytes on {}, but needs {} by the {} rules", block.name,
                                     driver.size, driver.source, layout::needed_size(driver, computed),
                                     to_string(block.packing)),
                         hint_for(block));
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "driver-mismatch",
    .severity = Severity::Error,
    .summary = "a driver's std140 or std430 layout differs from the specification",
    .explanation =
        "The specification defines every offset and stride in std140 and std430, and host code relies on "
        "them. A driver that uses other values reads the wrong bytes. This rule compares offsets, strides "
        "and matrix order. Drivers round block sizes differently, so a size is reported only if it is too "
        "small for the data. The example shows a bug in Mesa 22.3.",
    .bad = {{"a.vert", R"(#version 450 core
layout(std140, row_major) uniform Sprite {
    layout(column_major) mat3x2 transform;
    layout(align = 16) float opacity;
};
void main() { gl_Position = vec4(transform[2], opacity, 1.0); }
)"}},
    .fixed = {{"a.vert", R"(#version 450 core
layout(std140) uniform Sprite {
    mat3x2 transform;
    layout(align = 16) float opacity;
};
void main() { gl_Position = vec4(transform[2], opacity, 1.0); }
)"}},
    .check_block = check_block,
};

} // namespace glslinspect::rules::driver_mismatch
