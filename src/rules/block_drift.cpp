#include "link/across_programs.hpp"
#include "rules/rule.hpp"

namespace glslinspect::rules::block_drift {
namespace {

void check_run(const RunContext& run, Reporter& reporter) {
    for (const link::Mismatch& mismatch :
         link::compare_block_copies(run.shaders, run.programs, run.inputs.common_blocks)) {
        reporter.add_block_mismatch(mismatch);
    }
}

} // namespace

extern const Rule rule{
    .name = "block-drift",
    .severity = Severity::Warning,
    .summary = "copies of a block in different OpenGL programs have different layouts",
    .explanation = "Blocks with the same name and the same member names usually read one buffer, so a "
                   "different layout suggests that only one copy was edited. So does one more member in a "
                   "block of the same name and binding, if it moves others. Blocks that share only a name "
                   "are not compared, unless the configuration lists them in `common_blocks`.",
    .bad = {{"a.vert", R"(#version 330 core
layout(std140) uniform Camera { mat4 view; vec4 eye; };
void main() { gl_Position = view * eye; }
)"},
            {"b.vert", R"(#version 330 core
layout(std140) uniform Camera { vec4 eye; mat4 view; };
void main() { gl_Position = view * eye; }
)"}},
    .fixed = {{"camera.glsl", "layout(std140) uniform Camera { mat4 view; vec4 eye; };\n"},
              {"a.vert",
               "#version 330 core\n#include \"camera.glsl\"\nvoid main() { gl_Position = view * eye; }\n"},
              {"b.vert",
               "#version 330 core\n#include \"camera.glsl\"\nvoid main() { gl_Position = view * eye; }\n"}},
    .check_run = check_run,
    .depends_on_calls = true,
};

} // namespace glslinspect::rules::block_drift
