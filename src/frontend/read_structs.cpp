#include "frontend/read_structs.hpp"

#include "frontend/declarations.hpp"
#include "frontend/glsl/screening.hpp"
#include "frontend/glsl/versions.hpp"

#include <algorithm>

namespace glslinspect::frontend {
namespace {

bool may_have_only_structs(const Shader& shader) {
    const bool has_interface = !shader.uniforms.empty() || !shader.inputs.empty() ||
                               !shader.outputs.empty() || !shader.builtins.empty() ||
                               !shader.payloads.empty();
    return shader.blocks.empty() && !shader.may_lack_blocks() && !(shader.has_main && has_interface);
}

std::vector<Variable> structs_in(const source::Unit& unit, Dialect dialect) {
    Code code = preprocess(unit, dialect).code;
    remove_placeholders(code, unit);
    code = with_plain_constants(code);
    // The shader may have been compiled as a later version than it declares, for the sake of an extension.
    std::vector<Variable> structs;
    for (const Version version : {dialect.version, latest_version_like(dialect.version)}) {
        dialect.version = version;
        Declarations read = compile_declarations(unit, dialect, code);
        if (read.compiled && read.compiled->structs.size() > structs.size()) {
            structs = std::move(read.compiled->structs);
        }
    }
    return structs;
}

} // namespace

void add_structs(std::vector<ShaderResult>& results, const std::vector<source::Unit>& units) {
    for (ShaderResult& result : results) {
        Shader& shader = result.shader;
        if (!may_have_only_structs(shader) || !shader.stage || !shader.version || !shader.target) {
            continue;
        }
        // The stage differs from the unit's if a guess was given up.
        const auto unit = std::ranges::max_element(units, {}, [&](const source::Unit& one) {
            return std::pair(one.define_set == shader.defines, one.stage == shader.stage);
        });
        shader.structs = structs_in(*unit, {*shader.stage, *shader.version, *shader.target});
        const auto is_included = [&](const Variable& declared) { return declared.at.file != shader.path; };
        if (!std::ranges::all_of(shader.structs, is_included)) {
            std::erase_if(shader.structs, is_included);
        }
    }
}

} // namespace glslinspect::frontend
