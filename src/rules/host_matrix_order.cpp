#include "rules/rule.hpp"

namespace glslinspect::rules::host_matrix_order {
namespace {

constexpr ExampleFile row_matrix{"host.cpp", R"(struct Matrix { float rows[4][4]; };
struct Lens { Matrix warp; };
)",
                                 ExampleFile::Role::Host};

void check_run(const RunContext& run, Reporter& reporter) {
    for (const HostMismatch& mismatch : run.inputs.host_mismatches) {
        if (mismatch.kind == HostMismatch::Kind::MatrixOrder) {
            reporter.add_host_mismatch(mismatch);
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "host-matrix-order",
    .severity = Severity::Note,
    .summary = "a struct names a matrix's rows where its block stores columns, or the reverse",
    .explanation =
        "glUniformMatrix can transpose a matrix, but a buffer is copied as it is. Rows that are copied into "
        "a column-major block arrive as columns. That is right if the library multiplies row vectors from "
        "the left and the shader has matrix * vector, so it is only a note.",
    .bad = {{"a.vert", R"(#version 330 core
layout(std140) uniform Lens { mat4 warp; };
void main() { gl_Position = warp * vec4(1); }
)"},
            row_matrix},
    .fixed = {{"a.vert", R"(#version 330 core
layout(std140, row_major) uniform Lens { mat4 warp; };
void main() { gl_Position = warp * vec4(1); }
)"},
              row_matrix},
    .check_run = check_run,
};

} // namespace glslinspect::rules::host_matrix_order
