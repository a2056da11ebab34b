#include "frontend/shader_result.hpp"

namespace glslinspect::frontend {
namespace {

void clear_reads(std::vector<Variable>& members) {
    for (Variable& member : members) {
        member.read.reset();
        clear_reads(member.type.members);
    }
}

} // namespace

void clear_usage(Shader& shader) {
    shader.builtins.clear();
    shader.behaviour = {.main = shader.behaviour.main,
                        .early_fragment_tests = shader.behaviour.early_fragment_tests};
    for (Block& block : shader.blocks) {
        clear_reads(block.members);
        for (Variable& member : block.members) {
            member.used.reset();
            member.components.reset();
        }
    }
    for (Payload& payload : shader.payloads) {
        payload.variable.used.reset();
    }
    for (std::vector<Variable>* const variables : {&shader.uniforms, &shader.inputs, &shader.outputs}) {
        for (Variable& variable : *variables) {
            variable.used.reset();
            variable.components.reset();
        }
    }
}

} // namespace glslinspect::frontend
