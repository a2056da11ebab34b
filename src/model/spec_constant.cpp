#include "model/spec_constant.hpp"

#include <fmt/core.h>

namespace glslinspect {

std::string float_text(double value, Scalar scalar) {
    const std::string text =
        scalar == Scalar::Double ? fmt::format("{}", value) : fmt::format("{}", static_cast<float>(value));
    return text.find_first_of(".en") == std::string::npos ? text + ".0" : text;
}

std::string work_group_size_name(std::size_t dimension) {
    return fmt::format("gl_WorkGroupSize.{}", std::string_view("xyz").at(dimension));
}

} // namespace glslinspect
