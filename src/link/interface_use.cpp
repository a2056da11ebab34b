// Inputs that match an output by the rules, and still do not get the value that was meant.
#include "link/stage_interface.hpp"

namespace glslinspect::link {

std::optional<Difference> compare_use(const Variable& input, const Variable& output) {
    if (input.used != true || !output.components) {
        return std::nullopt;
    }
    const bool is_vector = !input.type.is_struct() && !input.type.is_matrix();
    std::string unwritten;
    for (std::uint32_t i = 0; is_vector && i < input.type.rows; ++i) {
        if (((input.components.value_or(0) & ~*output.components) >> i & 1U) != 0) {
            unwritten += std::string_view("xyzw").at(i);
        }
    }
    if (*output.components != 0 && unwritten.empty()) {
        return std::nullopt;
    }
    return Difference{diff::Unwritten{*output.components == 0 ? "" : unwritten}, input.at, output.at, "",
                      Severity::Warning};
}

std::optional<Difference> compare_names(const Variable& input, const Variable& output,
                                        const Variable* namesake) {
    if (input.used != true || input.is_unnamed || input.name == output.name || namesake == nullptr) {
        return std::nullopt;
    }
    return Difference{
        diff::OtherOutput{output.name, input.qualifiers.location.value_or(0), namesake->qualifiers.location},
        input.at, output.at, "", Severity::Warning};
}

} // namespace glslinspect::link
