#include "frontend/spirv/declarations.hpp"

#include <fmt/core.h>
#include <spirv.hpp>

#include <algorithm>
#include <array>

namespace glslinspect::frontend {
namespace {

constexpr std::uint32_t version_1_0 = 0x00010000;
constexpr std::uint32_t encoding_bfloat16 = 0;
constexpr std::uint32_t encoding_e4m3 = 4214;
constexpr std::uint32_t encoding_e5m2 = 4215;

/// The operands of an instruction that is kept, one letter each: the Type or Value that it defines, a type
/// or value that must be defined already, any id, a member's index, or a number.
struct Form {
    std::string_view required;
    char further = '\0'; ///< the kind of any more operands

    [[nodiscard]] char kind_of(std::size_t operand) const {
        return operand < required.size() ? required[operand] : further;
    }
};

const Form* form_of(std::uint32_t opcode) {
    using namespace spv;
    static const std::map<std::uint32_t, Form> forms{{OpSource, {"nn", 'n'}},
                                                     {OpName, {"in", 'n'}},
                                                     {OpMemberName, {"imn", 'n'}},
                                                     {OpDecorate, {"in", 'n'}},
                                                     {OpDecorateId, {"in", 'n'}},
                                                     {OpMemberDecorate, {"imn", 'n'}},
                                                     {recent::op_member_decorate_id, {"imn", 'n'}},
                                                     {OpGroupDecorate, {"i", 'i'}},
                                                     {OpGroupMemberDecorate, {"i", 'n'}},
                                                     {OpTypeVoid, {"T"}},
                                                     {OpTypeBool, {"T"}},
                                                     {OpTypeInt, {"Tnn"}},
                                                     {OpTypeFloat, {"Tn"}},
                                                     {OpTypeVector, {"Ttn"}},
                                                     {OpTypeMatrix, {"Ttn"}},
                                                     {OpTypeImage, {"Ttnnnnnn", 'n'}},
                                                     {OpTypeSampler, {"T"}},
                                                     {OpTypeSampledImage, {"Tt"}},
                                                     {OpTypeArray, {"Ttv"}},
                                                     {OpTypeRuntimeArray, {"Tt"}},
                                                     {OpTypeStruct, {"T", 't'}},
                                                     {OpTypePointer, {"Tnt"}},
                                                     {OpTypeForwardPointer, {"Tn"}},
                                                     {recent::op_type_untyped_pointer, {"Tn"}},
                                                     {OpTypeAccelerationStructureKHR, {"T"}},
                                                     {OpConstantTrue, {"tV"}},
                                                     {OpConstantFalse, {"tV"}},
                                                     {OpConstant, {"tVn", 'n'}},
                                                     {OpSpecConstantTrue, {"tV"}},
                                                     {OpSpecConstantFalse, {"tV"}},
                                                     {OpSpecConstant, {"tVn", 'n'}},
                                                     {OpSpecConstantOp, {"tVn", 'v'}},
                                                     {OpVariable, {"tin", 'i'}},
                                                     {recent::op_untyped_variable, {"tin", 'i'}}};
    const auto found = forms.find(opcode);
    return found == forms.end() ? nullptr : &found->second;
}

Type unknown_type(std::string name) {
    return {.kind = TypeKind::Unknown, .name = std::move(name)};
}

Type encoded_float(std::uint32_t width, std::uint32_t encoding) {
    if (width == 16 && encoding == encoding_bfloat16) {
        return {.scalar = Scalar::BFloat16};
    }
    if (width == 8 && (encoding == encoding_e4m3 || encoding == encoding_e5m2)) {
        return {.scalar = encoding == encoding_e4m3 ? Scalar::FloatE4M3 : Scalar::FloatE5M2};
    }
    return unknown_type(fmt::format("{}-bit float with encoding {}", width, encoding));
}

Type type_of_opcode(std::uint32_t opcode) {
    static const std::map<std::uint32_t, std::string> names{
        {4163, "tensorARM"},    {4456, "coopmat"},   {5281, "hitObjectNV"},    {5288, "OpTypeVectorIdEXT"},
        {5313, "hitObjectEXT"}, {5358, "coopmatNV"}, {5370, "tensorLayoutNV"}, {5371, "tensorViewNV"}};
    const auto name = names.find(opcode);
    return unknown_type(name == names.end() ? fmt::format("opcode {}", opcode) : name->second);
}

/// The type that a known instruction declares, if SPIRV-Cross would reject or misread its operands.
std::optional<Type> newer_type(const Instruction& instruction, const Form& form) {
    const bool is_float = instruction.opcode == spv::OpTypeFloat;
    const std::uint32_t width = instruction.at(1);
    if (is_float && instruction.operands.size() == 3) {
        return encoded_float(width, instruction.at(2));
    }
    if (form.further == '\0' && instruction.operands.size() > form.required.size()) {
        return unknown_type(
            fmt::format("opcode {} with {} operands", instruction.opcode, instruction.operands.size()));
    }
    const bool is_scalar = is_float || instruction.opcode == spv::OpTypeInt;
    if (!is_scalar || width == 16 || width == 32 || width == 64 || (width == 8 && !is_float)) {
        return std::nullopt;
    }
    return unknown_type(fmt::format("{}-bit {}", width, is_float ? "float" : "integer"));
}

class DeclarationFilter {
public:
    explicit DeclarationFilter(const SpirvBinary& binary) : bound_(binary.id_bound()), next_id_(bound_) {
        result_.words = {spv::MagicNumber, version_1_0, 0, 0, 0};
        emit(spv::OpEntryPoint, {spv::ExecutionModelVertex, next_id_++, 0}); // SPIRV-Cross demands one
        void_ = next_id_++;
        emit(spv::OpTypeVoid, {void_});
        std::vector<const Instruction*> names;
        for (const Instruction& instruction : binary.declarations()) {
            if (instruction.opcode == spv::OpName) {
                names.push_back(&instruction);
            } else {
                add(instruction);
            }
        }
        // SPIRV-Cross compares structs that already have equal names, endlessly if they point to themselves.
        for (const Instruction* const name : names) {
            add(*name);
        }
        result_.words[3] = std::max(next_id_, bound_); // SPIRV-Cross rejects a bound that could wrap
    }

    ReadableSpirv take() { return std::move(result_); }

private:
    void emit(std::uint32_t opcode, Words operands) {
        result_.words.push_back(static_cast<std::uint32_t>(operands.size() + 1) << spv::WordCountShift |
                                opcode);
        result_.words.insert(result_.words.end(), operands.begin(), operands.end());
    }

    void emit(std::uint32_t opcode, std::initializer_list<std::uint32_t> operands) {
        emit(opcode, Words(operands.begin(), operands.size()));
    }

    void replace_type(std::uint32_t id, Type type) {
        emit(spv::OpTypeInt, {id, type.kind == TypeKind::Numeric ? byte_width(type.scalar) * 8 : 32, 0});
        result_.replaced.emplace(id, std::move(type));
        types_.insert(id);
    }

    /// Only a later use shows whether an unknown instruction defines a type, a value or nothing.
    void leave_out(const Instruction& instruction) {
        possible_types_[instruction.at(0)] = instruction.opcode;
        possible_values_.insert(instruction.at(1));
    }

    void require(char kind, std::uint32_t id) {
        if (kind == 'm' && id >= spv::OpCodeMask) { // an instruction has no room for more members
            throw_invalid(fmt::format("no struct has a member {}", id));
        }
        if (kind == 'm' || kind == 'n' || kind == '\0') {
            return;
        }
        if (id == 0 || id >= bound_) {
            throw_invalid(fmt::format("ID {} is outside the module's bound of {}", id, bound_));
        }
        const bool is_missing =
            (kind == 't' && !types_.contains(id)) || (kind == 'v' && !values_.contains(id));
        if (is_missing && kind == 't' && possible_types_.contains(id)) {
            replace_type(id, type_of_opcode(possible_types_.at(id)));
        } else if (is_missing && kind == 'v' && possible_values_.contains(id)) {
            emit(spv::OpUndef, {void_, id});
            values_.insert(id);
        } else if (is_missing) {
            throw_invalid(fmt::format("an instruction refers to the undefined ID {}", id));
        }
    }

    /// A variable with no data type is a descriptor heap, whose blocks only the functions name.
    void add_untyped_variable(const Instruction& variable) {
        if (variable.operands.size() > 3) {
            require('t', variable.at(3));
            const std::uint32_t pointer = next_id_++;
            emit(spv::OpTypePointer, {pointer, variable.at(2), variable.at(3)});
            emit(spv::OpVariable, {pointer, variable.at(1), variable.at(2)});
        }
    }

    /// SPIRV-Cross cannot evaluate a component of a composite, such as `gl_WorkGroupSize.x`. Returns whether
    /// the instruction takes one, and was replaced by that constituent.
    bool add_constituent(const Instruction& instruction) {
        if (instruction.opcode == spv::OpSpecConstantComposite ||
            instruction.opcode == spv::OpConstantComposite) {
            composites_[instruction.at(1)] = &instruction;
        }
        if (instruction.opcode != spv::OpSpecConstantOp || instruction.at(2) != spv::OpCompositeExtract) {
            return false;
        }
        std::uint32_t value = instruction.at(3);
        for (const std::uint32_t index : instruction.from(4)) {
            value = composites_.contains(value) ? composites_.at(value)->at(std::size_t{2} + index) : 0;
        }
        const std::array operands{instruction.at(0), instruction.at(1), std::uint32_t{spv::OpBitwiseOr},
                                  value, value};
        if (values_.contains(value)) {
            add({spv::OpSpecConstantOp, operands});
        }
        return values_.contains(value);
    }

    void add(const Instruction& instruction) {
        if (add_constituent(instruction)) {
            return;
        }
        const Form* const form = form_of(instruction.opcode);
        const auto is_value = [&](std::uint32_t id) { return values_.contains(id); };
        if (form == nullptr || (instruction.opcode == spv::OpSpecConstantOp &&
                                !std::ranges::all_of(instruction.from(3), is_value))) {
            leave_out(instruction);
            return;
        }
        if (instruction.operands.size() < form->required.size()) {
            throw_invalid(fmt::format("an instruction with opcode {} lacks an operand", instruction.opcode));
        }
        for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
            require(form->kind_of(i), instruction.at(i));
        }
        if (form->kind_of(1) == 'V') {
            values_.insert(instruction.at(1));
        } else if (form->kind_of(0) == 'T') {
            types_.insert(instruction.at(0));
            if (std::optional<Type> type = newer_type(instruction, *form)) {
                replace_type(instruction.at(0), std::move(*type));
                return;
            }
        }
        switch (instruction.opcode) {
        case recent::op_type_untyped_pointer:
            result_.has_untyped_pointers = true;
            emit(spv::OpTypePointer, {instruction.at(0), instruction.at(1), void_});
            break;
        case recent::op_untyped_variable: add_untyped_variable(instruction); break;
        case recent::op_member_decorate_id: emit(spv::OpMemberDecorate, instruction.operands); break;
        default: emit(instruction.opcode, instruction.operands);
        }
    }

    std::uint32_t bound_;
    std::uint32_t next_id_;
    std::uint32_t void_ = 0;
    std::set<std::uint32_t> types_;
    std::set<std::uint32_t> values_;
    std::map<std::uint32_t, std::uint32_t> possible_types_; ///< the opcodes, by first operand
    std::set<std::uint32_t> possible_values_;
    std::map<std::uint32_t, const Instruction*> composites_;
    ReadableSpirv result_;
};

} // namespace

ReadableSpirv readable_declarations(const SpirvBinary& binary) {
    return DeclarationFilter(binary).take();
}

} // namespace glslinspect::frontend
