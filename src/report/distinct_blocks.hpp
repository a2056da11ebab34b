#pragma once

#include "model/report.hpp"
#include "report/grid.hpp"
#include "report/summary.hpp"

#include <set>

namespace glslinspect::report {

/// One shader's declaration of a block. It points into a report.
struct BlockUse {
    std::size_t shader = 0; ///< an index into `Report::shaders`
    const Block* block = nullptr;
    Verdict verdict;
};

struct BindingPoint {
    std::uint32_t set = 0;
    std::optional<std::uint32_t> binding;

    auto operator<=>(const BindingPoint&) const = default;
};

BindingPoint binding_point_of(const Block& block);

/// "set 1, binding 2"
std::string describe(const BindingPoint& point);

/// The blocks in memory that have the same name, storage, packing and computed layout. They may come from one
/// header, or be copies in several files.
struct DistinctBlock {
    std::vector<BlockUse> uses;
    std::vector<Location> places; ///< of its declarations, sorted and without columns
    std::set<BindingPoint> bindings;
    bool has_error = false; ///< a finding about it is an error

    /// The first use with the worst verdict, which stands for all.
    [[nodiscard]] const BlockUse& shown() const;
};

/// In the order of their first places.
std::vector<DistinctBlock> distinct_blocks(const Report& report);

/// The columns of `distinct_block_grid`.
namespace column {
enum : std::size_t { Name, Storage, Packing, Size, Padding, Binding, Shaders, Verdict, Place };
} // namespace column

/// One row for each block.
Grid distinct_block_grid(const std::vector<DistinctBlock>& blocks);

/// Explanations of the marks that occur in that grid.
std::vector<std::string> distinct_block_legend(const std::vector<DistinctBlock>& blocks);

} // namespace glslinspect::report
