#include "frontend/spirv/module.hpp"

#include "layout/compute.hpp"
#include "model/error.hpp"
#include "model/limits.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <array>

namespace glslinspect::frontend {
namespace {

using spirv_cross::SPIRType;
using spirv_cross::SPIRVariable;

std::optional<Scalar> scalar_of(SPIRType::BaseType type) {
    static const std::map<SPIRType::BaseType, Scalar> scalars{
        {SPIRType::Boolean, Scalar::Bool},  {SPIRType::SByte, Scalar::Int8},
        {SPIRType::UByte, Scalar::Uint8},   {SPIRType::Short, Scalar::Int16},
        {SPIRType::UShort, Scalar::Uint16}, {SPIRType::Int, Scalar::Int},
        {SPIRType::UInt, Scalar::Uint},     {SPIRType::Int64, Scalar::Int64},
        {SPIRType::UInt64, Scalar::Uint64}, {SPIRType::Half, Scalar::Float16},
        {SPIRType::Float, Scalar::Float},   {SPIRType::Double, Scalar::Double}};
    const auto found = scalars.find(type);
    return found == scalars.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> opaque_name(const SPIRType& type) {
    static const std::map<spv::Dim, std::string> shapes{{spv::Dim1D, "1D"},       {spv::Dim2D, "2D"},
                                                        {spv::Dim3D, "3D"},       {spv::DimCube, "Cube"},
                                                        {spv::DimRect, "2DRect"}, {spv::DimBuffer, "Buffer"}};
    switch (type.basetype) {
    case SPIRType::Sampler: return "sampler";
    case SPIRType::AtomicCounter: return "atomic_uint";
    case SPIRType::AccelerationStructure: return "accelerationStructureEXT";
    case SPIRType::Image:
    case SPIRType::SampledImage: break;
    default: return std::nullopt;
    }
    if (!shapes.contains(type.image.dim)) {
        return type.image.dim == spv::DimSubpassData ? std::optional("subpassInput") : std::nullopt;
    }
    const bool combined = type.basetype == SPIRType::SampledImage;
    const std::string separate = type.image.sampled == 2 ? "image" : "texture";
    return (combined ? "sampler" : separate) + shapes.at(type.image.dim) + (type.image.ms ? "MS" : "") +
           (type.image.arrayed ? "Array" : "") + (combined && type.image.depth ? "Shadow" : "");
}

/// In GLSL only direct block members have a matrix order, so a struct member takes the order of its matrices.
bool contains_row_major(const Variable& member) {
    return member.qualifiers.row_major || std::ranges::any_of(member.type.members, contains_row_major);
}

/// The qualifiers that decide how a stage's variable is arrayed and matched.
constexpr std::array<std::pair<spv::Decoration, std::string_view>, 3> interface_keywords{
    {{spv::DecorationPatch, "patch"},
     {spv::DecorationPerVertexKHR, "pervertex"},
     {spv::DecorationPerPrimitiveEXT, "perprimitive"}}};

} // namespace

SpirvModule::SpirvModule(const SpirvBinary& binary, std::string path)
    : SpirvModule(binary, readable_declarations(binary), std::move(path)) {}

SpirvModule::SpirvModule(const SpirvBinary& binary, ReadableSpirv spirv, std::string path)
    : Compiler(std::move(spirv.words)), binary_(binary), path_(std::move(path)),
      has_untyped_pointers_(spirv.has_untyped_pointers), replaced_(std::move(spirv.replaced)) {
    read_spec_constants();
}

void SpirvModule::select(const EntryPointInfo& entry) {
    entry_ = &entry;
    usage_.emplace(binary_, entry);
}

/// Whether a resource is the current entry point's. A module's only entry point has the unused ones too.
bool SpirvModule::owns(std::uint32_t variable) const {
    return !is_shared() || entry_->listed.contains(variable) || usage_->uses(variable);
}

/// Whether an input or output is the current entry point's. Early compilers did not list them all.
bool SpirvModule::is_listed(std::uint32_t variable) const {
    constexpr std::uint32_t version_1_4 = 0x00010400;
    return entry_->listed.contains(variable) || (!is_shared() && binary_.version() < version_1_4);
}

/// SPIRV-Cross copies an array's lengths into a pointer to it.
bool SpirvModule::is_array_type(const SPIRType& type) const {
    return !type.array.empty() && type.array.size() > get_type(type.parent_type).array.size();
}

bool SpirvModule::is_block_type(const SPIRType& type) const {
    return has_decoration(type.self, spv::DecorationBlock) ||
           has_decoration(type.self, spv::DecorationBufferBlock);
}

const SPIRType& SpirvModule::data_type_of(const SPIRVariable& variable) const {
    return get_type(get_type(variable.basetype).parent_type);
}

std::string SpirvModule::name_or(std::uint32_t id, std::string_view kind) const {
    return get_name(id).empty() ? std::string(kind) + std::to_string(id) : get_name(id);
}

const SPIRType& SpirvModule::element_of(const SPIRType& type) const {
    return is_array_type(type) ? element_of(get_type(type.parent_type)) : type;
}

std::uint64_t SpirvModule::default_length(std::uint32_t constant) const {
    try {
        return evaluate_constant_u32(constant);
    } catch (const spirv_cross::CompilerError&) {
        if (path_.empty()) {
            return 1; // only offsets and strides are compared with the computed layout
        }
        throw InputError(
            {path_}, "SPIRV-Cross cannot evaluate an array length that depends on specialization constants",
            "run glslinspect on the GLSL source instead");
    }
}

std::vector<Dimension> SpirvModule::dimensions_of(const SPIRType& type) const {
    std::vector<Dimension> dimensions;
    for (std::size_t i = type.array.size(); i-- > element_of(type).array.size();) {
        if (type.array_size_literal[i]) {
            dimensions.push_back({type.array[i], type.array[i] == 0 ? Sizing::Runtime : Sizing::Fixed});
        } else {
            dimensions.push_back({default_length(type.array[i]), Sizing::Specialized});
        }
    }
    return dimensions;
}

std::optional<Type> SpirvModule::numeric_type(const SPIRType& type) const {
    const std::optional<Scalar> scalar = scalar_of(type.basetype);
    if (!scalar) {
        return std::nullopt;
    }
    const SPIRType& column = type.columns > 1 ? get_type(type.parent_type) : type;
    const SPIRType& component = column.vecsize > 1 ? get_type(column.parent_type) : column;
    const auto replaced = replaced_.find(component.self);
    Type result = replaced == replaced_.end() ? Type{.scalar = *scalar} : replaced->second;
    if (result.kind == TypeKind::Numeric && type.vecsize <= 4 && type.columns <= 4) {
        result.rows = type.vecsize;
        result.columns = type.columns;
        return result;
    }
    std::string name = type_name(result);
    name = type.vecsize > 1 ? fmt::format("vector<{}, {}>", name, type.vecsize) : name;
    name = type.columns > 1 ? fmt::format("matrix<{}, {}>", name, type.columns) : name;
    return Type{.kind = TypeKind::Unknown, .name = std::move(name)};
}

Type SpirvModule::type_of(const SPIRType& type) {
    const SPIRType& element = element_of(type);
    Type result{.array = dimensions_of(type)};
    if (element.pointer) {
        const SPIRType& pointee = get_type(element.parent_type);
        result.kind = TypeKind::Reference;
        result.name = pointee.basetype == SPIRType::Void ? "void" : name_or(pointee.self, "Block");
        if (pointee.basetype == SPIRType::Struct && !pointee.pointer &&
            !contains(referenced_, pointee.self)) {
            referenced_.push_back(pointee.self);
        }
    } else if (std::optional<Type> numeric = numeric_type(element)) {
        numeric->array = std::move(result.array);
        return *numeric;
    } else if (element.basetype == SPIRType::Struct) {
        result.kind = TypeKind::Struct;
        result.name = name_or(element.self, "Struct");
        result.members = members_of(element);
    } else {
        const std::optional<std::string> name = opaque_name(element);
        result.kind = name ? TypeKind::Opaque : TypeKind::Unknown;
        result.name = name.value_or(name_or(element.self, "Type"));
    }
    return result;
}

std::vector<Variable> SpirvModule::members_of(const SPIRType& type) {
    std::vector<Variable> members;
    std::set<std::string> names;
    for (std::uint32_t i = 0; i < type.member_types.size(); ++i) {
        if (++fields_ > limits::block_fields) {
            throw InputError({path_}, "a type has more fields than the limit of " +
                                          std::to_string(limits::block_fields));
        }
        const std::string& name = get_member_name(type.self, i);
        // SPIR-V names can be any text, but field paths need unique identifiers.
        const bool is_word =
            !name.empty() && std::ranges::all_of(name, is_word_character) && !names.contains(name);
        Variable& member =
            members.emplace_back(Variable{.name = is_word ? name : "member" + std::to_string(i),
                                          .type = type_of(get_type(type.member_types[i])),
                                          .at = {path_},
                                          .is_unnamed = !is_word});
        names.insert(member.name);
        member.qualifiers.row_major = has_member_decoration(type.self, i, spv::DecorationRowMajor);
        member.qualifiers.row_major = contains_row_major(member);
        if (has_member_decoration(type.self, i, spv::DecorationLocation)) {
            member.qualifiers.location = get_member_decoration(type.self, i, spv::DecorationLocation);
        }
        if (has_member_decoration(type.self, i, spv::DecorationComponent)) {
            member.qualifiers.component = get_member_decoration(type.self, i, spv::DecorationComponent);
        }
        for (const auto& [decoration, keyword] : interface_keywords) {
            if (has_member_decoration(type.self, i, decoration)) {
                member.qualifiers.keywords.emplace_back(keyword);
            }
        }
    }
    return members;
}

std::vector<Field> SpirvModule::fields_of(const SPIRType& type, const std::vector<Variable>& members,
                                          std::uint64_t base) const {
    std::vector<Field> fields;
    for (std::uint32_t i = 0; i < members.size(); ++i) {
        const Type& declared = members[i].type;
        Field field{.name = members[i].name,
                    .type = type_name(declared),
                    .array = lengths_of(declared.array),
                    .offset = base + type_struct_member_offset(type, i),
                    .matrix_stride = declared.is_matrix() ? type_struct_member_matrix_stride(type, i) : 0,
                    .row_major =
                        declared.is_matrix() && has_member_decoration(type.self, i, spv::DecorationRowMajor)};
        std::uint32_t level = type.member_types[i];
        for (; is_array_type(get_type(level)); level = get_type(level).parent_type) {
            field.array_strides.push_back(get_decoration(level, spv::DecorationArrayStride));
        }
        field.members = fields_of(get_type(level), declared.members, field.offset);
        const std::uint64_t size = declared.is_struct()
                                       ? layout::end_of(field.members, field.offset) - field.offset
                                       : layout::leaf_size(declared, field.matrix_stride, field.row_major);
        field.size = field.array.empty() ? size : field.array.front() * field.array_strides.front();
        fields.push_back(std::move(field));
    }
    return fields;
}

Block SpirvModule::block_of(const SPIRType& type, Storage storage) {
    fields_ = 0;
    return {.name = name_or(type.self, "Block"),
            .storage = storage,
            .packing_written = true,
            .at = {path_},
            .members = members_of(type),
            .is_unnamed = get_name(type.self).empty()};
}

Qualifiers SpirvModule::qualifiers_of(std::uint32_t variable) const {
    const auto value = [&](spv::Decoration decoration) {
        return has_decoration(variable, decoration) ? std::optional(get_decoration(variable, decoration))
                                                    : std::nullopt;
    };
    Qualifiers qualifiers{.set = value(spv::DecorationDescriptorSet),
                          .binding = value(spv::DecorationBinding),
                          .location = value(spv::DecorationLocation),
                          .component = value(spv::DecorationComponent)};
    if (has_decoration(variable, spv::DecorationXfbBuffer) &&
        has_decoration(variable, spv::DecorationOffset)) {
        qualifiers.xfb_buffer = value(spv::DecorationXfbBuffer);
        qualifiers.xfb_offset = value(spv::DecorationOffset);
    } else if (get_storage_class(variable) == spv::StorageClassAtomicCounter) {
        qualifiers.offset = value(spv::DecorationOffset).value_or(0);
    }
    if (has_decoration(variable, spv::DecorationFlat)) {
        qualifiers.interpolation = Interpolation::Flat;
    } else if (has_decoration(variable, spv::DecorationNoPerspective)) {
        qualifiers.interpolation = Interpolation::NoPerspective;
    }
    for (const auto& [decoration, keyword] : interface_keywords) {
        if (has_decoration(variable, decoration)) {
            qualifiers.keywords.emplace_back(keyword);
        }
    }
    return qualifiers;
}

std::optional<Storage> SpirvModule::storage_of(const SPIRType& type, spv::StorageClass storage) const {
    if (!is_block_type(type)) {
        return std::nullopt;
    }
    const bool is_buffer_block = has_decoration(type.self, spv::DecorationBufferBlock);
    switch (storage) {
    case spv::StorageClassUniform: return is_buffer_block ? Storage::Buffer : Storage::Uniform;
    case spv::StorageClassStorageBuffer: return Storage::Buffer;
    case spv::StorageClassPushConstant: return Storage::PushConstant;
    case spv::StorageClassShaderRecordBufferKHR: return Storage::ShaderRecord;
    case spv::StorageClassInput: return Storage::In;
    case spv::StorageClassOutput: return Storage::Out;
    default: return std::nullopt;
    }
}

void SpirvModule::describe_instance(const SPIRVariable& variable, Block& block) const {
    block.instance = get_name(variable.self);
    block.qualifiers = qualifiers_of(variable.self);
    // glslang decorates the members, where GLSL qualifies the block.
    for (const auto& entry : interface_keywords) {
        const auto has_it = [&](const Variable& member) { return member.qualifiers.has(entry.second); };
        if (!block.qualifiers.has(entry.second) && !block.members.empty() &&
            std::ranges::all_of(block.members, has_it)) {
            block.qualifiers.keywords.emplace_back(entry.second);
        }
    }
    block.array = dimensions_of(data_type_of(variable));
    read_captured_members(variable, block);
}

void SpirvModule::mark_used_members(const SPIRVariable& variable, Block& block) const {
    for (std::uint32_t i = 0; i < block.members.size(); ++i) {
        const bool is_used = usage_->uses_member(variable.self, block.array.size(), i);
        if (block.storage == Storage::In) {
            block.members[i].used = is_used;
        } else if (!is_used && variable.initializer == 0) {
            block.members[i].components = 0;
        }
    }
}

void SpirvModule::read_interface(Shader& shader) {
    ir.for_each_typed_id<SPIRVariable>([&](std::uint32_t id, const SPIRVariable& variable) {
        const bool is_input = variable.storage == spv::StorageClassInput;
        const bool is_output = variable.storage == spv::StorageClassOutput;
        const bool is_uniform = variable.storage == spv::StorageClassUniformConstant ||
                                variable.storage == spv::StorageClassAtomicCounter;
        const bool is_own = is_input || is_output ? is_listed(id) : is_uniform && owns(id);
        if (!is_own || is_builtin_variable(variable)) {
            return;
        }
        const SPIRType& type = data_type_of(variable);
        if (const std::optional<Storage> storage = storage_of(type, variable.storage)) {
            Block& block = shader.blocks.emplace_back(block_of(element_of(type), *storage));
            describe_instance(variable, block);
            mark_used_members(variable, block);
            return;
        }
        fields_ = 0;
        const bool is_unwritten = is_output && !usage_->uses(id) && variable.initializer == 0;
        // The next stage may read an output that is never written.
        const bool is_used =
            usage_->uses(id) ||
            (is_output && (variable.initializer != 0 || entry_->model != spv::ExecutionModelFragment));
        Type declared = type_of(type);
        if (variable.storage == spv::StorageClassAtomicCounter) { // SPIR-V declares it as a uint
            declared = {.kind = TypeKind::Opaque, .name = "atomic_uint", .array = std::move(declared.array)};
        }
        std::vector<Variable>& stage_io = is_input ? shader.inputs : shader.outputs;
        (is_input || is_output ? stage_io : shader.uniforms)
            .push_back({name_or(id, "variable"),
                        std::move(declared),
                        qualifiers_of(id),
                        {path_},
                        is_used,
                        {},
                        get_name(id).empty(),
                        is_unwritten ? std::optional(0U) : std::nullopt});
    });
}

bool SpirvModule::has_local_variables() const {
    return std::ranges::any_of(binary_.functions(), [](const auto& function) {
        return std::ranges::count(function.second, std::uint32_t{spv::OpVariable}, &Instruction::opcode) > 0;
    });
}

std::optional<Version> SpirvModule::glsl_version() const {
    if (!ir.source.known || ir.source.hlsl) {
        return std::nullopt;
    }
    return parse_version(std::to_string(ir.source.version) + (ir.source.es ? " es" : ""));
}

} // namespace glslinspect::frontend
