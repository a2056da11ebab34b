#include "model/layout.hpp"

#include <algorithm>
#include <array>

namespace glslinspect {
namespace {

constexpr std::array<std::string_view, 5> packing_names{"std140", "std430", "scalar", "shared", "packed"};

} // namespace

std::string_view to_string(Packing packing) {
    return packing_names.at(static_cast<std::size_t>(packing));
}

std::optional<Packing> parse_packing(std::string_view name) {
    const auto* const found = std::find(packing_names.begin(), packing_names.end(), name);
    if (found == packing_names.end()) {
        return std::nullopt;
    }
    return static_cast<Packing>(found - packing_names.begin());
}

std::size_t Field::depth() const {
    return std::count(path.begin(), path.end(), '.');
}

const Field* Layout::find(std::string_view path) const {
    const auto found = std::ranges::find(fields, path, &Field::path);
    return found == fields.end() ? nullptr : &*found;
}

std::string member_prefix(std::string_view path, std::size_t dimensions) {
    std::string prefix(path);
    for (std::size_t i = 0; i < dimensions; ++i) {
        prefix += "[0]";
    }
    return prefix + '.';
}

} // namespace glslinspect
