#include "native/driver/huge_arrays.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glslinspect::driver {
namespace {

/// Mesa's time grows with the square of this count.
constexpr double max_listed_variables = 20'000;

/// Mesa 25 visits every element when it links. Mesa 22 does not.
constexpr double max_array_elements = 1'000'000;

/// Elements are removed in multiples of this, which keeps the padding at the end of the block.
constexpr std::uint64_t removed_together = 64;

double count_listed(const std::vector<Variable>& members, bool first_index_is_free) {
    double count = 0;
    for (const Variable& member : members) {
        const std::vector<Dimension>& array = member.type.array;
        double copies = member.type.is_struct() ? count_listed(member.type.members, false) : 1;
        for (std::size_t d = first_index_is_free ? 1 : 0;
             d + (member.type.is_struct() ? 0 : 1) < array.size(); ++d) {
            copies *= static_cast<double>(array[d].length);
        }
        count += copies;
    }
    return count;
}

/// How many variables a driver would list: it unrolls arrays of structs and arrays of arrays.
double listed_variables(const Block& block) {
    // Mesa unrolls even those arrays of a buffer that it then lists once, unless they are runtime arrays.
    double count = 0;
    for (const Variable& member : block.members) {
        count += count_listed({member}, member.type.is_runtime_array());
    }
    return count;
}

double array_elements(const std::vector<Variable>& members) {
    double count = 0;
    for (const Variable& member : members) {
        double elements = member.type.is_struct() ? array_elements(member.type.members) : 1;
        for (const Dimension& dimension : member.type.array) {
            elements *= static_cast<double>(std::max<std::uint64_t>(dimension.length, 1));
        }
        count += elements;
    }
    return count;
}

} // namespace

std::string reason_too_slow(const Block& block) {
    if (listed_variables(block) > max_listed_variables) {
        return fmt::format("it has more than {} variables for the driver to list", max_listed_variables);
    }
    if (array_elements(block.members) > max_array_elements) {
        return fmt::format("it has more than {} array elements", max_array_elements);
    }
    return {};
}

Block with_short_last_array(Block block) {
    std::vector<Dimension>& array = block.members.back().type.array;
    if (!array.empty() && array.front().length > 2) {
        array.front().length = 2 + (array.front().length - 2) % removed_together; // two show the stride
    }
    return block;
}

bool restore_last_array(Layout& layout, const Block& block) {
    const Variable& last = block.members.back();
    if (layout.members.empty() || layout.members.back().name != last.name) {
        return true; // the driver dropped it
    }
    Field& array = layout.members.back();
    if (std::ranges::any_of(layout.members,
                            [&](const Field& other) { return other.offset > array.offset; })) {
        return false;
    }
    const std::uint64_t length = last.type.array.front().length;
    const std::uint64_t removed_bytes = (length - array.array.front()) * array.array_strides.front();
    array.array.front() = length;
    array.size += removed_bytes;
    layout.extent += removed_bytes;
    layout.size += removed_bytes;
    return true;
}

} // namespace glslinspect::driver
