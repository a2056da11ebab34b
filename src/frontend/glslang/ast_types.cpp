#include "frontend/glslang/ast_types.hpp"

#include "frontend/glsl/small_floats.hpp"
#include "util/text.hpp"

#include <glslang/Include/intermediate.h>

#include <array>
#include <span>

namespace glslinspect::frontend {
namespace {

std::optional<Scalar> scalar_of(glslang::TBasicType type) {
    switch (type) {
    case glslang::EbtBool: return Scalar::Bool;
    case glslang::EbtInt8: return Scalar::Int8;
    case glslang::EbtUint8: return Scalar::Uint8;
    case glslang::EbtInt16: return Scalar::Int16;
    case glslang::EbtUint16: return Scalar::Uint16;
    case glslang::EbtInt: return Scalar::Int;
    case glslang::EbtUint: return Scalar::Uint;
    case glslang::EbtInt64: return Scalar::Int64;
    case glslang::EbtUint64: return Scalar::Uint64;
    case glslang::EbtFloat16: return Scalar::Float16;
    case glslang::EbtFloat: return Scalar::Float;
    case glslang::EbtDouble: return Scalar::Double;
    // By name, because older versions lack the enumerators.
    default: return small_float_named(glslang::TType::getBasicString(type));
    }
}

std::vector<Dimension> dimensions_of(const glslang::TType& type) {
    std::vector<Dimension> dimensions;
    const glslang::TArraySizes* const sizes = type.getArraySizes();
    for (int i = 0; sizes != nullptr && i < sizes->getNumDims(); ++i) {
        const auto length = static_cast<std::uint64_t>(sizes->getDimSize(i));
        if (length != 0) {
            dimensions.push_back(
                {length, sizes->getDimNode(i) == nullptr ? Sizing::Fixed : Sizing::Specialized});
        } else if (i > 0 || sizes->isVariablyIndexed() || sizes->isDefaultImplicitlySized()) {
            dimensions.push_back({0, Sizing::Runtime});
        } else {
            dimensions.push_back({static_cast<std::uint64_t>(sizes->getImplicitSize()), Sizing::Implicit});
        }
    }
    return dimensions;
}

std::vector<std::string> keywords_of(const glslang::TQualifier& qualifier) {
    const std::array<std::pair<bool, const char*>, 14> keywords{{
        {qualifier.invariant, "invariant"},
        {qualifier.centroid, "centroid"},
        {qualifier.sample, "sample"},
        {qualifier.patch, "patch"},
        {qualifier.perPrimitiveNV, "perprimitive"},
        {qualifier.perViewNV, "perview"},
        {qualifier.perTaskNV, "task"},
        {qualifier.pervertexNV || qualifier.pervertexEXT, "pervertex"},
        {qualifier.layoutPassthrough, "passthrough"},
        {qualifier.coherent, "coherent"},
        {qualifier.volatil, "volatile"},
        {qualifier.restrict, "restrict"},
        {qualifier.readonly, "readonly"},
        {qualifier.writeonly, "writeonly"},
    }};
    std::vector<std::string> present;
    for (const auto& [is_set, keyword] : keywords) {
        if (is_set) {
            present.emplace_back(keyword);
        }
    }
    return present;
}

Interpolation interpolation_of(const glslang::TQualifier& qualifier) {
    if (qualifier.flat) {
        return Interpolation::Flat;
    }
    if (qualifier.nopersp) {
        return Interpolation::NoPerspective;
    }
    return qualifier.smooth ? Interpolation::Smooth : Interpolation::Unspecified;
}

std::optional<std::uint32_t> value_if(bool present, std::uint32_t value) {
    return present ? std::optional(value) : std::nullopt;
}

std::optional<std::uint32_t> reference_alignment(const glslang::TType& type) {
    constexpr std::uint32_t default_alignment = 16;
    const glslang::TQualifier& qualifier = type.getQualifier();
    return value_if(type.getBasicType() == glslang::EbtBlock && qualifier.hasBufferReference(),
                    qualifier.hasBufferReferenceAlign() ? 1U << qualifier.layoutBufferReferenceAlign
                                                        : default_alignment);
}

std::optional<std::string> opaque_name(const glslang::TType& type) {
    switch (type.getBasicType()) {
    case glslang::EbtSampler:
    case glslang::EbtAtomicUint: return type.getBasicTypeString().c_str();
    case glslang::EbtAccStruct: return "accelerationStructureEXT";
    default: return std::nullopt;
    }
}

/// A template, because older versions of glslang lack the member.
bool is_hit_object_record(const auto& qualifier) {
    if constexpr (requires { qualifier.layoutHitObjectShaderRecordEXT; }) {
        return qualifier.layoutHitObjectShaderRecordEXT;
    } else {
        return false;
    }
}

} // namespace

Type TypeReader::type_of(const glslang::TType& type, std::size_t name_token) const {
    const auto written = [&] { return written_type(source_.code.tokens, name_token); };
    Type result{.array = dimensions_of(type)};
    // Cooperative matrices, long vectors and tensors have parameters, and the basic type of their components.
    const bool is_plain = type.getTypeParameters() == nullptr && type.getVectorSize() <= 4;
    if (const std::optional<Scalar> scalar = scalar_of(type.getBasicType()); scalar && is_plain) {
        result.scalar = source_.has_substitutes ? small_float_named(written()).value_or(*scalar) : *scalar;
        result.rows = type.isMatrix() ? type.getMatrixRows() : type.getVectorSize();
        result.columns = type.isMatrix() ? type.getMatrixCols() : 1;
    } else if (type.isStruct()) {
        result.kind = TypeKind::Struct;
        result.name = type.getTypeName().empty() ? "struct" : type.getTypeName().c_str();
        result.members = members_of(type);
    } else if (type.isReference()) {
        result.kind = TypeKind::Reference;
        result.name = type.getReferentType()->getTypeName().c_str();
    } else if (std::optional<std::string> name = opaque_name(type)) {
        result.kind = TypeKind::Opaque;
        result.name = std::move(*name);
    } else {
        result.kind = TypeKind::Unknown;
        result.name = written();
    }
    return result;
}

Qualifiers TypeReader::qualifiers_of(const glslang::TType& type) const {
    static constexpr std::array precisions{Precision::None, Precision::Low, Precision::Medium,
                                           Precision::High};
    const glslang::TQualifier& qualifier = type.getQualifier();
    const Precision precision = precisions.at(qualifier.precision);
    const bool is_captured = qualifier.hasXfbBuffer() && qualifier.hasXfbOffset();
    return {.set = value_if(qualifier.hasSet(), qualifier.layoutSet),
            .binding = value_if(qualifier.hasBinding(), qualifier.layoutBinding),
            .location = value_if(qualifier.hasLocation(), qualifier.layoutLocation),
            .component = value_if(qualifier.hasComponent(), qualifier.layoutComponent),
            .offset = value_if(type.isAtomic() && qualifier.hasOffset(), qualifier.layoutOffset),
            .align = value_if(qualifier.hasAlign(), qualifier.layoutAlign),
            .xfb_buffer = value_if(is_captured, qualifier.layoutXfbBuffer),
            .xfb_offset = value_if(is_captured, qualifier.layoutXfbOffset),
            .buffer_reference_align = reference_alignment(type),
            .row_major = qualifier.layoutMatrix == glslang::ElmRowMajor,
            // Outside ES everything is highp unless it says otherwise.
            .precision = precision == Precision::High && !source_.dialect.version.is_es() ? Precision::None
                                                                                          : precision,
            .interpolation = interpolation_of(qualifier),
            .keywords = keywords_of(qualifier)};
}

std::optional<std::uint64_t> TypeReader::explicit_offset(std::size_t name_token, int glslang_offset) const {
    const Tokens& tokens = source_.code.tokens;
    Range declaration{name_token, name_token};
    while (declaration.begin > 0 && tokens[declaration.begin - 1] != ";" &&
           tokens[declaration.begin - 1] != "{") {
        --declaration.begin;
    }
    std::optional<std::uint64_t> offset;
    for (const LayoutEntry& entry : layout_entries(tokens, declaration)) {
        if (entry.name == "offset") {
            // For an expression, use glslang's value. It is already rounded up to `align`, as ours would be.
            const bool is_literal =
                entry.value.end == entry.value.begin + 1 && is_digit(tokens[entry.value.begin].text[0]);
            offset = is_literal ? std::strtoull(tokens[entry.value.begin].text.c_str(), nullptr, 0)
                                : glslang_offset;
        }
    }
    return offset;
}

std::vector<Variable> TypeReader::members_of(const glslang::TType& type) const {
    const bool is_block = type.getBasicType() == glslang::EbtBlock;
    const glslang::TStorageQualifier storage = type.getQualifier().storage;
    const bool allows_runtime_array =
        is_block && (storage == glslang::EvqBuffer ||
                     (storage == glslang::EvqUniform && source_.enables(unsized_uniform_extension)));
    const Tokens& tokens = source_.code.tokens;
    std::vector<Variable> members;
    std::size_t without_offset = tokens.size(); // the name of the member before, unless it has an offset
    for (const glslang::TTypeLoc& entry : *type.getStruct()) {
        const glslang::TType& member = *entry.type;
        if (member.hiddenMember()) {
            continue;
        }
        const std::size_t token = std::min<std::size_t>(std::max(entry.loc.line, 1), tokens.size()) - 1;
        Variable& variable =
            members.emplace_back(Variable{member.getFieldName().c_str(), type_of(member, token),
                                          qualifiers_of(member), source_.locate(token)});
        if (is_block) {
            // A declaration may have thousands of names, so its qualifiers are read only once.
            const bool is_same_declaration =
                without_offset < token &&
                std::ranges::none_of(std::span(tokens).subspan(without_offset, token - without_offset),
                                     [](const Token& between) { return between == ";"; });
            variable.qualifiers.offset = is_same_declaration
                                             ? std::nullopt
                                             : explicit_offset(token, member.getQualifier().layoutOffset);
            without_offset = variable.qualifiers.offset ? tokens.size() : token;
        } else {
            variable.qualifiers.row_major = false;
        }
        if (member.isUnsizedArray()) {
            // Only the last member can be runtime-sized. Others are sized by the highest index used.
            variable.type.array.front() =
                allows_runtime_array && &entry == &type.getStruct()->back()
                    ? Dimension{0, Sizing::Runtime}
                    : Dimension{static_cast<std::uint64_t>(member.getImplicitArraySize()), Sizing::Implicit};
        }
    }
    return members;
}

const glslang::TType* declared_block(const glslang::TIntermTyped& expression) {
    if (expression.isReference()) {
        return expression.getType().getReferentType();
    }
    if (expression.getBasicType() != glslang::EbtBlock) {
        return nullptr;
    }
    const glslang::TIntermBinary* const element = expression.getAsBinaryNode();
    return element == nullptr ? &expression.getType() : declared_block(*element->getLeft());
}

std::optional<PayloadKind> payload_kind_of(const glslang::TType& type) {
    const glslang::TQualifier& qualifier = type.getQualifier();
    switch (qualifier.storage) {
    case glslang::EvqPayload: return PayloadKind::Ray;
    case glslang::EvqPayloadIn: return PayloadKind::IncomingRay;
    case glslang::EvqCallableData: return PayloadKind::CallableData;
    case glslang::EvqCallableDataIn: return PayloadKind::IncomingCallableData;
    case glslang::EvqHitAttr: return PayloadKind::HitAttribute;
    case glslang::EvqHitObjectAttrNV: return PayloadKind::HitObjectAttribute;
    case glslang::EvqtaskPayloadSharedEXT: return PayloadKind::Task;
    default: break;
    }
    // By name, because older versions lack the enumerator.
    if (std::string_view(glslang::GetStorageQualifierString(qualifier.storage)) == "hitObjectAttributeEXT") {
        return PayloadKind::HitObjectAttribute;
    }
    return qualifier.perTaskNV ? std::optional(PayloadKind::Task) : std::nullopt;
}

std::optional<Packing> packing_of(const glslang::TType& block) {
    switch (block.getQualifier().layoutPacking) {
    case glslang::ElpStd140: return Packing::Std140;
    case glslang::ElpStd430: return Packing::Std430;
    case glslang::ElpScalar: return Packing::Scalar;
    case glslang::ElpPacked: return Packing::Packed;
    case glslang::ElpShared:
    case glslang::ElpNone: return Packing::Shared;
    default: return std::nullopt;
    }
}

std::optional<Storage> storage_of(const glslang::TType& block) {
    const glslang::TQualifier& qualifier = block.getQualifier();
    switch (qualifier.storage) {
    case glslang::EvqUniform: return qualifier.isPushConstant() ? Storage::PushConstant : Storage::Uniform;
    case glslang::EvqVaryingIn: return Storage::In;
    case glslang::EvqVaryingOut: return Storage::Out;
    case glslang::EvqBuffer: break;
    default: return std::nullopt;
    }
    if (qualifier.isShaderRecord() || qualifier.layoutHitObjectShaderRecordNV ||
        is_hit_object_record(qualifier)) {
        return Storage::ShaderRecord;
    }
    // With an instance and a binding, a reference's block is an ordinary buffer too.
    return qualifier.hasBufferReference() && !qualifier.hasBinding() ? Storage::BufferReference
                                                                     : Storage::Buffer;
}

} // namespace glslinspect::frontend
