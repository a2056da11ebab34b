#include "report/bind_numbers.hpp"

#include "layout/arithmetic.hpp"
#include "layout/padding.hpp"
#include "layout/push_constants.hpp"
#include "report/shader_grids.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::report {
namespace {

/// The largest offset alignment that OpenGL, OpenGL ES and Vulkan let a driver require.
constexpr std::uint64_t portable_offset_alignment = 256;

std::string slot_size(const Block& block, std::uint64_t size, std::uint64_t alignment,
                      std::string_view driver) {
    if (layout::runtime_array_of(block) != nullptr || size > UINT64_MAX - alignment) {
        return fmt::format("{} bytes, rounded up to {} on {}", size_of(block), alignment, driver);
    }
    return fmt::format("{} on {} (offset alignment {})",
                       count_of(layout::Alignment(alignment).round_up(size), "byte"), driver, alignment);
}

} // namespace

std::vector<std::string> slot_sizes(const Shader& shader, const Block& block,
                                    const std::vector<Driver>& drivers) {
    if (!block.is_bound()) {
        return {};
    }
    std::vector<std::string> slots;
    const std::uint64_t by_rules = is_portable(block.packing) ? block.computed().size : 0;
    for (const Driver& driver : drivers) {
        const std::uint64_t alignment = block.storage == Storage::Uniform
                                            ? driver.uniform_buffer_offset_alignment
                                            : driver.storage_buffer_offset_alignment;
        const Layout* const reported = block.find_layout(driver.id, block.packing);
        const std::uint64_t size = std::max(by_rules, reported == nullptr ? 0 : reported->size);
        if (shader.target == Target::OpenGL && alignment > 0 && (size > 0 || is_portable(block.packing))) {
            slots.push_back(slot_size(block, size, alignment, driver.id));
        }
    }
    slots.push_back(
        is_portable(block.packing)
            ? slot_size(block, by_rules, portable_offset_alignment, "any driver")
            : fmt::format("no portable size, because the layout is {}", to_string(block.packing)));
    return slots;
}

std::vector<Program> programs_and_single_shaders(const Report& report) {
    std::vector<Program> programs = report.programs;
    for (const std::size_t shader : report.unlinked_shaders()) {
        programs.push_back({report.shaders[shader].path, {shader}});
    }
    return programs;
}

std::vector<std::pair<std::string, Grid>> push_constant_sections(const Report& report) {
    std::vector<std::pair<std::string, Grid>> sections;
    for (const Program& program : programs_and_single_shaders(report)) {
        Grid grid{.columns = {{"", "stage"}, {"", "offset", Justify::Right}, {"", "size", Justify::Right}}};
        for (const layout::PushConstantRange& range : layout::push_constant_ranges(program, report.shaders)) {
            grid.rows.push_back({{std::string(to_string(range.stage))},
                                 {std::to_string(range.offset)},
                                 {std::to_string(range.size)}});
        }
        if (!grid.rows.empty()) {
            const std::vector<std::string>& defines = report.shaders[program.shaders.front()].defines;
            sections.emplace_back(program.name + (defines.empty() ? "" : ", with " + join(defines, " ")),
                                  std::move(grid));
        }
    }
    return sections;
}

} // namespace glslinspect::report
