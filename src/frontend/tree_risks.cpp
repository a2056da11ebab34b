#include "frontend/tree_risks.hpp"

#include "frontend/tree_types.hpp"

#include <glslang/Include/intermediate.h>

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
                   const Written& written) {
    return {kind, root.block->getTypeName().c_str(), root.member->getFieldName().c_str(),
            written.locate_node(node.getLoc().line)};
}

} // namespace

std::optional<RiskyRead> whole_struct_read(const TIntermBinary& node, const Written& written) {
    const bool indexes = node.getOp() == EOpIndexDirect || node.getOp() == EOpIndexIndirect;
    const std::optional<Root> root =
        indexes && node.getBasicType() == EbtStruct ? uniform_root(node) : std::nullopt;
    return root ? std::optional(describe(RiskyRead::Kind::WholeStructElement, *root, node, written))
                : std::nullopt;
}

std::optional<RiskyRead> row_major_dynamic_read(const TIntermBinary& node, const Written& written) {
    const std::optional<Root> root =
        node.getOp() == EOpIndexIndirect && node.isMatrix() ? uniform_root(node) : std::nullopt;
    if (!root || root->member->getQualifier().layoutMatrix != ElmRowMajor) {
        return std::nullopt;
    }
    return describe(RiskyRead::Kind::RowMajorDynamicIndex, *root, node, written);
}

} // namespace glslinspect::frontend
