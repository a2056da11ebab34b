#include "model/read_back.hpp"

#include <array>

namespace glslinspect {
namespace {

constexpr std::array<std::string_view, 3> read_method_names{"constant", "dynamic", "copy"};

} // namespace

std::string_view to_string(ReadMethod method) {
    return read_method_names.at(static_cast<std::size_t>(method));
}

std::optional<ReadMethod> parse_read_method(std::string_view name) {
    for (const ReadMethod method : {ReadMethod::ConstantIndex, ReadMethod::DynamicIndex, ReadMethod::Copy}) {
        if (to_string(method) == name) {
            return method;
        }
    }
    return std::nullopt;
}

} // namespace glslinspect
