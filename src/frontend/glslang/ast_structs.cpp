#include "frontend/glslang/ast_structs.hpp"

#include "frontend/glslang/unsupported.hpp"

#include <glslang/MachineIndependent/SymbolTable.h>

namespace glslinspect::frontend {

std::vector<Variable> read_struct_types(glslang::TSymbolTable& symbols, const AstSource& source) {
    const TypeReader types(source);
    std::vector<Variable> structs;
    for (const Item& item : source.code.outline.items) {
        if (item.kind != Item::Kind::Struct || !item.name) {
            continue;
        }
        // A struct that no variable uses is not in the syntax tree.
        const std::string& name = source.code.tokens[*item.name].text;
        const glslang::TSymbol* const symbol = symbols.find(name.c_str());
        if (symbol != nullptr && symbol->getType().isStruct()) {
            structs.push_back({.name = name,
                               .type = types.type_of(symbol->getType(), *item.name),
                               .at = source.locate(*item.name)});
        }
    }
    mark_unsized_opaque_types(structs, source);
    return structs;
}

} // namespace glslinspect::frontend
