#include "native/driver/probe.hpp"

#include "layout/observed.hpp"
#include "native/driver/capabilities.hpp"
#include "native/driver/program.hpp"
#include "native/driver/shape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace glslinspect::driver {
namespace {

/// OpenGL 4.3 guarantees eight buffer blocks in a fragment shader, and more uniform blocks.
constexpr std::size_t blocks_per_link = 8;

void add_reads(const Variable& member, std::string value, bool first_only, std::string& code) {
    for (const Dimension& dimension : member.type.array) {
        // The last element, so that a packed array is not cut short.
        value += fmt::format("[{}]", std::max<std::uint64_t>(dimension.length, 1) - 1);
    }
    for (const Variable& inner : member.type.members) {
        add_reads(inner, value + '.' + inner.name, first_only, code);
        if (first_only) {
            break;
        }
    }
    if (member.type.kind == TypeKind::Numeric) {
        code += fmt::format("    sum += float({}{}{});\n", value, member.type.is_matrix() ? "[0]" : "",
                            member.type.rows > 1 ? ".x" : "");
    }
}

/// Under `packed` the members that the shader uses. Otherwise all of a buffer block, and one of a uniform
/// block, since that makes all of its members active.
std::string reads_of(const Block& shape) {
    std::string code;
    const bool packed = shape.packing == Packing::Packed;
    const bool first_only = !packed && shape.storage == Storage::Uniform;
    for (const Variable& member : shape.members) {
        if (packed ? member.used.value_or(true) : !first_only || &member == shape.members.data()) {
            add_reads(member, (shape.instance.empty() ? "" : shape.instance + '.') + member.name, first_only,
                      code);
        }
    }
    return code;
}

std::string key_of(const Block& block, Packing packing) {
    const Block shape = shape_of(block, packing, "B");
    return declarations_of(shape) + reads_of(shape);
}

} // namespace

void Prober::link(const std::vector<Block>& shapes) {
    std::string text = generated_header();
    std::string reads;
    for (const Block& shape : shapes) {
        text += declarations_of(shape);
        reads += reads_of(shape);
    }
    // OpenGL ES 3.1 guarantees buffer blocks only in compute shaders.
    const bool needs_compute = std::ranges::find(shapes, Storage::Buffer, &Block::storage) != shapes.end() &&
                               max_blocks(Stage::Fragment, Storage::Buffer) == 0;
    text += needs_compute ? "layout(local_size_x = 1) in;\nbuffer Sum { float sum; };\n" : "out float sum;\n";
    text += "void main() {\n    sum = 0.0;\n" + reads + "}\n";
    const Linked linked = link_stage(needs_compute ? Stage::Compute : Stage::Fragment, text);
    for (const Block& shape : shapes) {
        if (linked.error && shapes.size() > 1) {
            link({shape});
            continue;
        }
        ProbeResult& result = known_[key_of(shape, shape.packing)];
        if (const ActiveBlock* const active = linked.find(shape.name, shape.storage == Storage::Buffer)) {
            result.layout = layout::observed_layout(shape, shape.packing, *active);
            result.has_unknown_names = !layout::first_unknown_name(shape, *active).empty();
            translate_names(result.layout->members, shape.members,
                            shape_of(shape, shape.packing, "B").members);
        } else if (!linked.error && shape.packing == Packing::Packed) {
            result.layout = Layout{};
        } else {
            result.error = linked.error.value_or("the driver does not list it");
        }
    }
}

std::vector<ProbeResult> Prober::layouts_for(const std::vector<ProbeRequest>& requests) {
    std::vector<std::string> keys;
    std::vector<Block> batch;
    for (const ProbeRequest& request : requests) {
        keys.push_back(key_of(*request.block, request.packing));
        if (known_.try_emplace(keys.back()).second) {
            batch.push_back(shape_of(*request.block, request.packing, fmt::format("B{}", batch.size())));
        }
        if (batch.size() == blocks_per_link || (!batch.empty() && &request == &requests.back())) {
            link(std::exchange(batch, {}));
        }
    }
    std::vector<ProbeResult> results;
    for (std::size_t i = 0; i < requests.size(); ++i) {
        ProbeResult& result = results.emplace_back(known_.at(keys[i]));
        if (result.layout) {
            translate_names(result.layout->members,
                            shape_of(*requests[i].block, requests[i].packing, "B").members,
                            requests[i].block->members);
        }
    }
    return results;
}

} // namespace glslinspect::driver
