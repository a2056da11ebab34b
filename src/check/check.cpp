#include "check/check.hpp"

#include "check/block_rules.hpp"
#include "check/witness_rules.hpp"

namespace glslinspect::check {

void run_rules(Report& report) {
    for (const Shader& shader : report.shaders) {
        for (const Block& block : shader.blocks) {
            if (block.in_memory()) {
                check_witnesses(block, report.findings);
                check_declaration(shader, block, report.findings);
            }
        }
    }
}

} // namespace glslinspect::check
