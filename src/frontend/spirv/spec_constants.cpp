#include "frontend/spirv/module.hpp"

#include <cstring>

namespace glslinspect::frontend {
namespace {

using spirv_cross::SPIRConstant;

std::string value_text(const SPIRConstant& constant, Scalar scalar) {
    switch (scalar) {
    case Scalar::Bool: return constant.scalar() != 0 ? "true" : "false";
    case Scalar::Int8:
    case Scalar::Int16: // a narrow literal is sign-extended
    case Scalar::Int: return std::to_string(constant.scalar_i32());
    case Scalar::Int64: return std::to_string(constant.scalar_i64());
    case Scalar::Uint64: return std::to_string(constant.scalar_u64());
    case Scalar::Float16: return float_text(constant.scalar_f16(), scalar);
    case Scalar::Float: return float_text(constant.scalar_f32(), scalar);
    case Scalar::Double: return float_text(constant.scalar_f64(), scalar);
    default: return is_floating_point(scalar) ? "" : std::to_string(constant.scalar());
    }
}

/// The constants for the size of a work group, which have no names of their own.
Words work_group_constants(const SpirvBinary& binary) {
    std::uint32_t builtin = 0;
    for (const Instruction& instruction : binary.declarations()) {
        if (instruction.opcode == spv::OpDecorate && instruction.at(1) == spv::DecorationBuiltIn &&
            instruction.at(2) == spv::BuiltInWorkgroupSize) {
            builtin = instruction.at(0);
        }
        if ((instruction.opcode == spv::OpExecutionModeId &&
             instruction.at(1) == spv::ExecutionModeLocalSizeId) ||
            (instruction.opcode == spv::OpSpecConstantComposite && instruction.at(1) == builtin)) {
            return instruction.from(2, 3);
        }
    }
    return {};
}

} // namespace

void SpirvModule::read_spec_constants() {
    const Words sizes = work_group_constants(binary_);
    for (const spirv_cross::SpecializationConstant& listed : get_specialization_constants()) {
        const SPIRConstant& constant = get_constant(listed.id);
        const std::optional<Type> type = numeric_type(get_type(constant.constant_type));
        if (!type || type->kind != TypeKind::Numeric) {
            continue;
        }
        const auto dimension = std::ranges::find(sizes, static_cast<std::uint32_t>(listed.id));
        const std::string& name = get_name(listed.id);
        spec_constants_.push_back({listed.constant_id,
                                   name.empty() && dimension != sizes.end()
                                       ? work_group_size_name(dimension - sizes.begin())
                                       : name,
                                   type->scalar,
                                   value_text(constant, type->scalar),
                                   {path_}});
    }
    // glslang declares a work group's size twice.
    std::ranges::stable_sort(spec_constants_, {},
                             [](const SpecConstant& one) { return std::pair(one.id, one.name.empty()); });
    const auto repeats = [](const SpecConstant& first, const SpecConstant& second) {
        return first.id == second.id && second.name.empty();
    };
    spec_constants_.erase(std::unique(spec_constants_.begin(), spec_constants_.end(), repeats),
                          spec_constants_.end());
}

void SpirvModule::specialize(const std::vector<SpecValue>& values) {
    for (const spirv_cross::SpecializationConstant& listed : get_specialization_constants()) {
        SPIRConstant& constant = get_constant(listed.id);
        const std::optional<Type> type = numeric_type(get_type(constant.constant_type));
        const auto value = std::ranges::find(values, listed.constant_id, &SpecValue::id);
        if (type && value != values.end() && value->bytes.size() == byte_width(type->scalar)) {
            std::memcpy(&constant.m.c[0].r[0], value->bytes.data(), value->bytes.size());
        }
    }
}

} // namespace glslinspect::frontend
