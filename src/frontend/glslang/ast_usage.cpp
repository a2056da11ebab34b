#include "frontend/glslang/ast_usage.hpp"

#include <glslang/MachineIndependent/localintermediate.h>

namespace glslinspect::frontend {
namespace {

using namespace glslang;

/// The member of a uniform block that a chain of indices and selections starts from.
struct Root {
    const TType* block = nullptr;
    const TType* member = nullptr;
};

std::optional<Root> uniform_root(const TIntermBinary& node) {
    for (const TIntermBinary* link = &node; link != nullptr; link = link->getLeft()->getAsBinaryNode()) {
        const TType* const block =
            link->getOp() == EOpIndexDirectStruct ? declared_block(*link->getLeft()) : nullptr;
        if (block != nullptr) {
            const int index = link->getRight()->getAsConstantUnion()->getConstArray()[0].getIConst();
            return storage_of(*block) == Storage::Uniform
                       ? std::optional(Root{block, (*block->getStruct())[index].type})
                       : std::nullopt;
        }
    }
    return std::nullopt;
}

RiskyRead describe(RiskyRead::Kind kind, const Root& root, const TIntermBinary& node,
                   const AstSource& source) {
    return {kind, root.block->getTypeName().c_str(), root.member->getFieldName().c_str(),
            source.locate_node(node.getLoc().line)};
}

/// Precondition: no member of the value of `node` is selected.
std::optional<RiskyRead> whole_struct_read(const TIntermBinary& node, const AstSource& source) {
    const bool indexes = node.getOp() == EOpIndexDirect || node.getOp() == EOpIndexIndirect;
    const std::optional<Root> root =
        indexes && node.getBasicType() == EbtStruct ? uniform_root(node) : std::nullopt;
    return root ? std::optional(describe(RiskyRead::Kind::WholeStructElement, *root, node, source))
                : std::nullopt;
}

std::optional<RiskyRead> row_major_dynamic_read(const TIntermBinary& node, const AstSource& source) {
    const std::optional<Root> root =
        node.getOp() == EOpIndexIndirect && node.isMatrix() ? uniform_root(node) : std::nullopt;
    if (!root || root->member->getQualifier().layoutMatrix != ElmRowMajor) {
        return std::nullopt;
    }
    return describe(RiskyRead::Kind::RowMajorDynamicIndex, *root, node, source);
}

/// Whether a 64-bit byte offset is a multiple of `stride` other than zero, or a product with one.
bool steps_by(const TIntermTyped& offset, std::uint64_t stride) {
    if (const TIntermBinary* const product = offset.getAsBinaryNode();
        product && product->getOp() == EOpMul) {
        return steps_by(*product->getRight(), stride);
    }
    const TIntermConstantUnion* const constant = offset.getAsConstantUnion();
    const std::uint64_t bytes =
        constant && constant->getBasicType() == EbtUint64 ? constant->getConstArray()[0].getU64Const() : 0;
    return bytes != 0 && stride != 0 && bytes % stride == 0;
}

/// glslang turns `reference[i]` and `reference + i` into `Block(uint64_t(reference) + i * stride)`.
bool indexes_reference(const TIntermUnary& node) {
    const TIntermBinary* const sum =
        node.getOp() == EOpConvUint64ToPtr ? node.getOperand()->getAsBinaryNode() : nullptr;
    if (sum == nullptr || (sum->getOp() != EOpAdd && sum->getOp() != EOpSub)) {
        return false;
    }
    const auto is_base = [&](const TIntermTyped& term) {
        const TIntermUnary* const address = term.getAsUnaryNode();
        return address != nullptr && address->getOp() == EOpConvPtrToUint64 &&
               address->getOperand()->getType() == node.getType();
    };
    const bool is_left = is_base(*sum->getLeft());
    if ((!is_left && !is_base(*sum->getRight())) ||
        node.getType().getReferentType()->containsUnsizedArray()) {
        return false;
    }
    const std::uint64_t stride = TIntermediate::computeBufferReferenceTypeSize(node.getType());
    return steps_by(is_left ? *sum->getRight() : *sum->getLeft(), stride);
}

constexpr std::uint32_t all_components = 0xF;

/// The components of the left side of an index or a selection that `selected` of its result stand for.
std::uint32_t components_of_base(const TIntermBinary& selection, std::uint32_t selected) {
    const TIntermTyped& base = *selection.getLeft();
    if (base.isArray() || base.isMatrix() || base.isStruct()) {
        return base.isArray() ? selected : all_components;
    }
    const auto bit_of = [](const TIntermNode& index) {
        const TIntermConstantUnion* const constant = index.getAsConstantUnion();
        return constant == nullptr ? all_components : 1U << (constant->getConstArray()[0].getUConst() % 4);
    };
    if (selection.getOp() != EOpVectorSwizzle) {
        return bit_of(*selection.getRight());
    }
    std::uint32_t components = 0;
    for (const TIntermNode* const index : selection.getRight()->getAsAggregate()->getSequence()) {
        components |= (selected & 1U) != 0 ? bit_of(*index) : 0;
        selected >>= 1U;
    }
    return components;
}

/// Whether the statements after this one run.
enum class Flow { Continues, Leaves };

bool is_label(const TIntermNode& node) {
    const TIntermBranch* const branch = node.getAsBranchNode();
    return branch != nullptr && (branch->getFlowOp() == EOpCase || branch->getFlowOp() == EOpDefault);
}

class UsageWalker {
public:
    UsageWalker(const Functions& functions, const AstSource& source)
        : functions_(functions), source_(source) {}

    Usage run() {
        for (const TIntermNode* const initializer : functions_.initializers()) {
            visit(initializer);
        }
        reach(functions_.main());
        while (!pending_.empty()) {
            const TIntermAggregate& function = *pending_.back();
            pending_.pop_back();
            // The first child lists the parameters, and an empty function has no second.
            visit(function.getSequence().size() > 1 ? function.getSequence()[1] : nullptr);
            find_folded_builtins(function);
        }
        return std::move(usage_);
    }

private:
    void reach(const TIntermAggregate* function) {
        if (function != nullptr && reached_.insert(function).second) {
            pending_.push_back(function);
        }
    }

    /// gl_WorkGroupSize is a constant, so glslang folds it and it is not in the AST.
    void find_folded_builtins(const TIntermAggregate& function) {
        const Item* const item = source_.code.outline.item_at(std::max(function.getLoc().line, 1) - 1);
        const Range body = item == nullptr ? Range{} : item->body;
        for (std::size_t i = body.begin; i < body.end; ++i) {
            if (source_.code.tokens[i] == "gl_WorkGroupSize") {
                use_builtin(source_.code.tokens[i].text, Access::Read, static_cast<int>(i) + 1);
            }
        }
    }

    void use_builtin(const std::string& name, Access access, int line) {
        BuiltinUse& use = usage_.builtins.try_emplace(name, BuiltinUse{access, line}).first->second;
        if (writes(access) == writes(use.access)) {
            use.line = std::min(use.line, line);
        } else if (writes(access)) {
            use.line = line;
        }
        use.access = use.access | access;
    }

    Flow visit(const TIntermNode* node, Access access = Access::Read,
               std::uint32_t components = all_components) {
        if (node == nullptr) {
            return Flow::Continues;
        }
        if (const TIntermSymbol* const symbol = node->getAsSymbolNode()) {
            visit_symbol(*symbol, access, components);
        } else if (const TIntermBinary* const binary = node->getAsBinaryNode()) {
            note_risk(whole_struct_read(*binary, source_));
            visit_binary(*binary, access, components);
        } else if (const TIntermUnary* const unary = node->getAsUnaryNode()) {
            if (indexes_reference(*unary)) {
                usage_.indexed_references.insert(unary->getType().getReferentType()->getTypeName().c_str());
            }
            visit(unary->getOperand(), unary->modifiesState() ? Access::ReadWrite : Access::Read);
        } else if (const TIntermAggregate* const aggregate = node->getAsAggregate()) {
            return visit_aggregate(*aggregate);
        } else if (const TIntermSelection* const selection = node->getAsSelectionNode()) {
            return visit_selection(*selection);
        } else if (const TIntermBranch* const branch = node->getAsBranchNode()) {
            return visit_branch(*branch);
        } else if (const TIntermSwitch* const choice = node->getAsSwitchNode()) {
            visit(choice->getCondition());
            visit(choice->getBody());
        } else if (const TIntermLoop* const loop = node->getAsLoopNode()) {
            visit(loop->getTest());
            if (!loop->testFirst() || constant_condition(loop_condition(*loop)).value_or(true)) {
                visit(loop->getBody());
                visit(loop->getTerminal());
            }
        }
        return Flow::Continues;
    }

    void use_components(const StageVariable& variable, Access access, std::uint32_t components) {
        const Storage storage = std::get<Storage>(variable);
        if (storage == Storage::In || (storage == Storage::Out && writes(access))) {
            usage_.components[variable] |= components;
        }
    }

    void visit_symbol(const TIntermSymbol& symbol, Access access, std::uint32_t components) {
        const std::string name = symbol.getName().c_str();
        const TStorageQualifier storage = symbol.getQualifier().storage;
        if (const std::optional<PayloadKind> kind = payload_kind_of(symbol.getType())) {
            usage_.payloads.emplace(
                *kind, symbol.getBasicType() == EbtBlock ? symbol.getType().getTypeName().c_str() : name);
        }
        usage_.behaviour.has_local_variables |=
            storage == EvqTemporary || storage == EvqGlobal || storage == EvqIn;
        if (symbol.getBasicType() == EbtBlock) {
            return; // a block is used through its members
        }
        if (name.starts_with("gl_")) {
            use_builtin(name, access, symbol.getLoc().line);
        } else if (storage == EvqUniform || storage == EvqVaryingIn || storage == EvqVaryingOut) {
            usage_.variables.insert(name);
            if (storage != EvqUniform) {
                use_components({storage == EvqVaryingIn ? Storage::In : Storage::Out, "", name}, access,
                               components);
            }
        }
    }

    void visit_binary(const TIntermBinary& binary, Access access, std::uint32_t components) {
        const TOperator op = binary.getOp();
        if (op == EOpIndexDirectStruct) {
            use_member(binary, access, components);
            note_read(binary, access);
        } else if (op == EOpIndexDirect || op == EOpIndexIndirect) {
            note_element(binary);
        }
        if (op == EOpIndexDirectStruct || op == EOpIndexDirect || op == EOpIndexIndirect ||
            op == EOpVectorSwizzle) {
            note_risk(row_major_dynamic_read(binary, source_));
            // Writing through a reference reads the reference.
            const bool dereferences = op == EOpIndexDirectStruct && binary.getLeft()->isReference();
            visit_base(*binary.getLeft(), dereferences ? Access::Read : access,
                       components_of_base(binary, components));
        } else if (binary.modifiesState()) {
            visit(binary.getLeft(), op == EOpAssign ? Access::Write : Access::ReadWrite);
        } else {
            visit(binary.getLeft());
        }
        const std::optional<bool> left =
            op == EOpLogicalAnd || op == EOpLogicalOr ? constant_condition(binary.getLeft()) : std::nullopt;
        if (!left || *left == (op == EOpLogicalAnd)) {
            visit(binary.getRight());
        }
    }

    /// Visits the left side of an index or member selection, which is not read as a whole.
    void visit_base(const TIntermTyped& base, Access access, std::uint32_t components) {
        if (const TIntermBinary* const binary = base.getAsBinaryNode()) {
            visit_binary(*binary, access, components);
        } else {
            visit(&base, access, components);
        }
    }

    void note_element(const TIntermBinary& selection) {
        const TIntermSymbol* const array = selection.getLeft()->getAsSymbolNode();
        if (array != nullptr && array->getBasicType() == EbtBlock) {
            const TIntermConstantUnion* const index = selection.getRight()->getAsConstantUnion();
            usage_.elements[array->getType().getTypeName().c_str()].insert(
                index == nullptr ? std::nullopt
                                 : std::optional<std::uint64_t>(index->getConstArray()[0].getUConst()));
        }
    }

    void note_read(const TIntermBinary& selection, Access access) {
        const TType& left = selection.getLeft()->getType();
        const TType& owner = left.isReference() ? *left.getReferentType() : left;
        if (access != Access::Write && owner.isStruct()) {
            const int index = selection.getRight()->getAsConstantUnion()->getConstArray()[0].getIConst();
            usage_.reads.emplace(owner.getTypeName().c_str(),
                                 (*owner.getStruct())[index].type->getFieldName().c_str());
        }
    }

    void use_member(const TIntermBinary& selection, Access access, std::uint32_t components) {
        const TType* const owner = declared_block(*selection.getLeft());
        const std::optional<Storage> storage = owner == nullptr ? std::nullopt : storage_of(*owner);
        if (!storage) {
            return;
        }
        const int index = selection.getRight()->getAsConstantUnion()->getConstArray()[0].getIConst();
        const std::string member = (*owner->getStruct())[index].type->getFieldName().c_str();
        usage_.members.emplace(owner->getTypeName().c_str(), *storage, member);
        use_components({*storage, owner->getTypeName().c_str(), member}, access, components);
        if (member.starts_with("gl_")) {
            use_builtin(member, access, selection.getLoc().line);
        }
    }

    Flow visit_aggregate(const TIntermAggregate& aggregate) {
        const TIntermSequence& children = aggregate.getSequence();
        Flow flow = Flow::Continues;
        for (std::size_t i = 0; i < children.size(); ++i) {
            if (flow == Flow::Continues || (children[i] != nullptr && is_label(*children[i]))) {
                flow = visit(children[i], argument_access(aggregate, i));
            }
        }
        if (aggregate.getOp() == EOpFunctionCall) {
            for (const TIntermAggregate* const callee : functions_.callees(aggregate)) {
                reach(callee);
            }
        }
        return flow;
    }

    Flow visit_selection(const TIntermSelection& selection) {
        if (const std::optional<bool> known = constant_condition(selection.getCondition())) {
            return visit(*known ? selection.getTrueBlock() : selection.getFalseBlock());
        }
        visit(selection.getCondition());
        const Flow when_true = visit(selection.getTrueBlock());
        return visit(selection.getFalseBlock()) == Flow::Leaves ? when_true : Flow::Continues;
    }

    Flow visit_branch(const TIntermBranch& branch) {
        visit(branch.getExpression());
        const TOperator op = branch.getFlowOp();
        if ((op == EOpKill || op == EOpDemote || op == EOpTerminateInvocation) && !usage_.behaviour.discard) {
            usage_.behaviour.discard = source_.locate_node(branch.getLoc().line);
        }
        return is_label(branch) || op == EOpDemote ? Flow::Continues : Flow::Leaves;
    }

    void note_risk(std::optional<RiskyRead> read) {
        if (read) {
            usage_.behaviour.risky_reads.push_back(std::move(*read));
        }
    }

    const Functions& functions_;
    const AstSource& source_;
    std::set<const TIntermAggregate*> reached_;
    std::vector<const TIntermAggregate*> pending_;
    Usage usage_;
};

} // namespace

Usage find_usage(const Functions& functions, const AstSource& source) {
    return UsageWalker(functions, source).run();
}

} // namespace glslinspect::frontend
