#include "frontend/glslang/ast_reader.hpp"

#include "frontend/glslang/ast_flow.hpp"
#include "frontend/glslang/ast_paths.hpp"
#include "frontend/glslang/ast_usage.hpp"
#include "frontend/glslang/unsupported.hpp"
#include "util/text.hpp"

#include <glslang/MachineIndependent/SymbolTable.h>
#include <glslang/MachineIndependent/localintermediate.h>

namespace glslinspect::frontend {
namespace {

bool has_packing_qualifier(const Tokens& tokens, Range range) {
    return std::ranges::any_of(layout_entries(tokens, range), [](const LayoutEntry& entry) {
        return parse_packing(entry.name).has_value();
    });
}

std::string_view keyword_of(glslang::TStorageQualifier storage) {
    switch (storage) {
    case glslang::EvqUniform: return "uniform";
    case glslang::EvqBuffer: return "buffer";
    case glslang::EvqVaryingIn: return "in";
    case glslang::EvqVaryingOut: return "out";
    default: return {};
    }
}

/// Whether a block has this item as its declaration. Payload blocks of different kinds can have one name.
bool is_declared_by(const glslang::TType& block, const Item& item) {
    const auto token = static_cast<std::size_t>(std::max(block.getStruct()->front().loc.line, 1)) - 1;
    return item.body.begin <= token && token < item.body.end;
}

std::vector<FeedbackStride> feedback_strides_of(const glslang::TIntermediate& ast) {
    std::vector<FeedbackStride> strides;
    for (std::uint32_t buffer = 0; buffer < glslang::TQualifier::layoutXfbBufferEnd; ++buffer) {
        if (const std::uint32_t bytes = ast.getXfbStride(static_cast<int>(buffer));
            bytes != glslang::TQualifier::layoutXfbStrideEnd) {
            strides.push_back({buffer, bytes});
        }
    }
    return strides;
}

std::string constant_text(const glslang::TConstUnionArray& values, Scalar scalar) {
    if (values.empty()) {
        return {};
    }
    const glslang::TConstUnion& value = values[0];
    switch (value.getType()) {
    case glslang::EbtBool: return value.getBConst() ? "true" : "false";
    case glslang::EbtInt8: return std::to_string(value.getI8Const());
    case glslang::EbtUint8: return std::to_string(value.getU8Const());
    case glslang::EbtInt16: return std::to_string(value.getI16Const());
    case glslang::EbtUint16: return std::to_string(value.getU16Const());
    case glslang::EbtInt: return std::to_string(value.getIConst());
    case glslang::EbtUint: return std::to_string(value.getUConst());
    case glslang::EbtInt64: return std::to_string(value.getI64Const());
    case glslang::EbtUint64: return std::to_string(value.getU64Const());
    default: return float_text(value.getDConst(), scalar);
    }
}

void add_work_group_constants(const glslang::TIntermediate& ast, const AstSource& source,
                              std::vector<SpecConstant>& constants) {
    constexpr std::array words{"local_size_x_id", "local_size_y_id", "local_size_z_id"};
    for (int i = 0; i < 3; ++i) {
        if (const int id = ast.getLocalSizeSpecId(i); id != glslang::TQualifier::layoutNotSet) {
            constants.push_back({static_cast<std::uint32_t>(id), work_group_size_name(i), Scalar::Uint,
                                 std::to_string(ast.getLocalSize(i)),
                                 source.locate(find_layout_word(source.code, words.at(i)).value_or(0))});
        }
    }
}

class AstReader {
public:
    AstReader(const glslang::TIntermediate& ast, glslang::TSymbolTable& symbols, const AstSource& source,
              const Usage& usage, std::vector<Problem>& unsupported)
        : symbols_(symbols), source_(source), usage_(usage), unsupported_(unsupported), types_(source) {
        for (const TIntermNode* const node : ast.findLinkerObjects()->getSequence()) {
            const glslang::TIntermSymbol& symbol = *node->getAsSymbolNode();
            const std::string_view keyword = keyword_of(symbol.getQualifier().storage);
            if (symbol.getBasicType() == glslang::EbtBlock) {
                blocks_.emplace(std::pair(symbol.getType().getTypeName().c_str(), keyword), &symbol);
            } else if (!keyword.empty() || payload_kind_of(symbol.getType()) ||
                       symbol.getQualifier().hasSpecConstantId()) {
                variables_[symbol.getName().c_str()] = &symbol;
            }
        }
    }

    Shader read() {
        for (const Item& item : source_.code.outline.items) {
            if (item.kind == Item::Kind::Block && item.name) {
                read_block(item, *item.name);
                continue;
            }
            if (item.kind == Item::Kind::Other && !item.head.empty() &&
                has_packing_qualifier(source_.code.tokens, item.head)) {
                default_written_.push_back(source_.code.tokens[item.head.end - 1].text);
            }
            for (const std::size_t name : variable_names(source_.code.tokens, item)) {
                read_variable(name);
            }
        }
        return std::move(shader_);
    }

private:
    /// A buffer_reference block with no instance is only a type, so it is found in the symbol table.
    const glslang::TType* find_block(const Item& item, const std::string& name) {
        for (const std::string_view keyword : {"uniform", "buffer", "in", "out"}) {
            const auto found = blocks_.find({name, keyword});
            if (found != blocks_.end() && has_top_level_word(source_.code.tokens, item.head, {keyword})) {
                return &found->second->getType();
            }
        }
        for (auto [other, last] = blocks_.equal_range({name, ""}); other != last; ++other) {
            if (is_declared_by(other->second->getType(), item)) {
                return &other->second->getType();
            }
        }
        const glslang::TSymbol* const symbol = symbols_.find(name.c_str());
        return symbol != nullptr && symbol->getType().isReference() ? symbol->getType().getReferentType()
                                                                    : nullptr;
    }

    void read_block(const Item& item, std::size_t name_token) {
        const Tokens& tokens = source_.code.tokens;
        const std::string& name = tokens[name_token].text;
        const glslang::TType* const type = find_block(item, name);
        if (type == nullptr) {
            return;
        }
        if (std::optional<Problem> problem = find_unknown_qualifier(*type, item, source_)) {
            unsupported_.push_back(std::move(*problem));
            return;
        }
        const std::vector<std::size_t> instance = variable_names(tokens, item);
        const std::string instance_name = instance.empty() ? "" : tokens[instance.front()].text;
        read_payload(*type, instance_name, name_token);
        const std::optional<Storage> storage = storage_of(*type); // a taskNV block is an input or output too
        if (!storage) {
            return;
        }
        Type shape = types_.type_of(*type, name_token);
        Block block{.name = name,
                    .instance = instance_name,
                    .storage = *storage,
                    .packing = packing_of(*type).value_or(Packing::Shared),
                    .packing_written = has_packing_qualifier(tokens, item.head) ||
                                       contains(default_written_, keyword_of(type->getQualifier().storage)),
                    .qualifiers = types_.qualifiers_of(*type),
                    .array = std::move(shape.array),
                    .at = source_.locate(name_token),
                    .members = std::move(shape.members)};
        if (name.starts_with("gl_")) {
            block.members = as_redeclared(std::move(block.members), item);
        }
        if (block.in_memory()) {
            mark_unsized_opaque_types(block.members, source_);
        }
        for (Variable& member : block.members) {
            member.used = usage_.uses_member(name, *storage, member.name);
            if (!block.in_memory()) {
                member.components = usage_.components_of({*storage, name, member.name});
            }
        }
        mark_reads(name, block.members);
        block.is_indexed = usage_.indexed_references.contains(name);
        mark_used_elements(block);
        shader_.blocks.push_back(std::move(block));
    }

    void mark_used_elements(Block& block) const {
        if (const auto used = usage_.elements.find(block.name); used != usage_.elements.end()) {
            for (const std::optional<std::uint64_t>& index : used->second) {
                if (index) {
                    block.used_elements.push_back(*index);
                }
                block.is_indexed_by_variable |= !index;
            }
        }
    }

    void mark_reads(const std::string& owner, std::vector<Variable>& members) const {
        for (Variable& member : members) {
            member.read = usage_.reads.contains({owner, member.name});
            mark_reads(member.type.name, member.type.members);
        }
    }

    /// The AST has a built-in block's members in glslang's order, without source locations.
    [[nodiscard]] std::vector<Variable> as_redeclared(std::vector<Variable> members, const Item& item) const {
        std::vector<Variable> redeclared;
        for (const Range& declaration : split_range(source_.code.tokens, item.body, ";")) {
            for (const std::size_t name : declared_names(source_.code.tokens, declaration)) {
                const auto member =
                    std::ranges::find(members, source_.code.tokens[name].text, &Variable::name);
                if (member != members.end()) {
                    redeclared.push_back(*member);
                    redeclared.back().at = source_.locate(name);
                }
            }
        }
        return redeclared;
    }

    void read_variable(std::size_t name_token) {
        const std::string& name = source_.code.tokens[name_token].text;
        const auto found = variables_.extract(name);
        if (found.empty() || name.starts_with("gl_")) {
            return;
        }
        const glslang::TType& type = found.mapped()->getType();
        if (type.getQualifier().hasSpecConstantId()) {
            const Scalar scalar = types_.type_of(type, name_token).scalar;
            shader_.spec_constants.push_back({type.getQualifier().layoutSpecConstantId, name, scalar,
                                              constant_text(found.mapped()->getConstArray(), scalar),
                                              source_.locate(name_token)});
            return;
        }
        if (keyword_of(type.getQualifier().storage).empty()) {
            read_payload(type, name, name_token);
            return;
        }
        Variable variable{name, types_.type_of(type, name_token), types_.qualifiers_of(type),
                          source_.locate(name_token), usage_.variables.contains(name)};
        const std::string_view keyword = keyword_of(type.getQualifier().storage);
        if (keyword == "uniform") {
            shader_.uniforms.push_back(std::move(variable));
        } else {
            variable.components =
                usage_.components_of({keyword == "in" ? Storage::In : Storage::Out, "", name});
            (keyword == "in" ? shader_.inputs : shader_.outputs).push_back(std::move(variable));
        }
    }

    /// Does nothing for a declaration of another kind.
    void read_payload(const glslang::TType& type, const std::string& name, std::size_t name_token) {
        const std::optional<PayloadKind> kind = payload_kind_of(type);
        if (!kind) {
            return;
        }
        Payload& payload = shader_.payloads.emplace_back(Payload{
            *kind,
            {name, types_.type_of(type, name_token), types_.qualifiers_of(type), source_.locate(name_token)},
            type.getBasicType() == glslang::EbtBlock});
        if (const bool is_named = usage_.payloads.contains({*kind, payload.name()});
            is_named || !is_passed_by_location(*kind)) {
            payload.variable.used = is_named;
        }
    }

    glslang::TSymbolTable& symbols_;
    const AstSource& source_;
    const Usage& usage_;
    std::vector<Problem>& unsupported_;
    TypeReader types_;
    std::multimap<std::pair<std::string, std::string_view>, const glslang::TIntermSymbol*>
        blocks_; ///< by name and keyword
    std::map<std::string, const glslang::TIntermSymbol*> variables_;
    std::vector<std::string> default_written_; ///< "uniform" after `layout(std140) uniform;`
    Shader shader_;
};

std::vector<Builtin> builtins_of(const Usage& usage, const AstSource& source) {
    std::vector<std::pair<std::string, BuiltinUse>> in_order(usage.builtins.begin(), usage.builtins.end());
    std::ranges::stable_sort(in_order, {}, [](const auto& entry) { return entry.second.line; });
    const Redeclarations redeclared = find_redeclarations(source.code);
    std::vector<Builtin> builtins;
    for (const auto& [name, use] : in_order) {
        const auto qualifiers = redeclared.find(name);
        builtins.push_back(
            {name, use.access, source.locate_node(use.line),
             qualifiers == redeclared.end() ? std::vector<std::string>() : qualifiers->second});
    }
    return builtins;
}

} // namespace

Shader read_ast(const glslang::TIntermediate& ast, glslang::TSymbolTable& symbols, const AstSource& source,
                const IndirectCalls& calls, std::vector<Problem>& unsupported) {
    const Functions functions(ast, calls);
    const Usage usage = find_usage(functions, source);
    Shader shader = AstReader(ast, symbols, source, usage, unsupported).read();
    shader.builtins = builtins_of(usage, source);
    shader.feedback_strides = feedback_strides_of(ast);
    add_work_group_constants(ast, source, shader.spec_constants);
    std::ranges::stable_sort(shader.spec_constants, {}, &SpecConstant::id);
    shader.behaviour = usage.behaviour;
    if (const std::optional<std::size_t> token = find_main(source.code)) {
        shader.behaviour.main = source.locate(*token);
    }
    if (const std::optional<std::size_t> token = find_layout_word(source.code, "early_fragment_tests")) {
        shader.behaviour.early_fragment_tests = source.locate(*token);
    }
    if (const Builtin* const depth = shader.find_builtin("gl_FragDepth");
        depth != nullptr && writes(depth->access)) {
        shader.behaviour.leaves_depth_unwritten = may_leave_unwritten(functions, depth->name);
    }
    return shader;
}

} // namespace glslinspect::frontend
