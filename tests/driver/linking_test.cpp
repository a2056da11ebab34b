#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

/// Two of these overlap in one program.
std::string shader_with_counter(std::string_view name, std::string_view more = "") {
    return fmt::format("#version 450\n{1}\nlayout(binding = 0, offset = 0) uniform atomic_uint {0};\n"
                       "void main() {{ atomicCounterIncrement({0}); }}\n",
                       name, more);
}

/// "rule file:line" for each error and warning.
std::string refusals_in(const Json& report) {
    std::string text;
    for (const Json& found : report["findings"]) {
        if (found["severity"] != "note" && found["rule"] != "position-unwritten") {
            text += fmt::format("{} {}:{}\n", found["rule"].get<std::string>(),
                                found["file"].get<std::string>(), found["line"].dump());
        }
    }
    return text;
}

} // namespace

TEST_CASE("check reports a driver's refusals at the user's line") {
    const Scratch scratch;
    scratch.write("count.vert", shader_with_counter("drawn"));
    scratch.write("count.frag", shader_with_counter("shaded"));
    scratch.write("tile.comp", R"(#version 430
layout(local_size_x = 1) in;
shared vec4 tile[100000];
void main() { tile[gl_WorkGroupID.x] = tile[gl_WorkGroupID.y]; }
)");
    scratch.write("late.inc", "// two lines\n// of comment\nconst float one = 1.0;\n"
                              "#extension GL_ARB_gpu_shader5 : enable\n");
    scratch.write("late.vert", R"(#version 330
#include "late.inc"
layout(std140) uniform View { vec4 eye; };
void main() { gl_Position = eye * one; }
)");
    scratch.write("lone.geom", "#version 330\nlayout(points) in;\n\nvoid main() {}\n");
    scratch.write("both.glsl", "#type vertex\n#version 300 es\nvoid main() { gl_Position = vec4(0.0); }\n"
                               "#type fragment\n#version 310 es\nvoid main() {}\n");
    const Run run = scratch.run("check . --driver llvmpipe --format json --strict");
    CHECK(run.status == 1);
    CHECK(refusals_in(run.json()) == "driver-refused both.glsl:3\n"
                                     "driver-refused count.frag:3\n"
                                     "driver-refused late.inc:4\n"
                                     "driver-refused lone.geom:4\n"
                                     "driver-refused tile.comp:4\n");
    CHECK(run.says("Too much shared memory"));
    CHECK(run.says("driver llvmpipe; 3 programs and 2 single shaders refused;"));
    CHECK(scratch.report("tile.comp --driver llvmpipe")["links"].empty());
}

TEST_CASE("each define set is linked, and the finding names the one that fails") {
    const Scratch scratch;
    scratch.write("glslinspect.toml", "define_sets = [[\"CELLS=16\"], [\"CELLS=100000\"]]\n");
    scratch.write("tile.comp", R"(#version 430
layout(local_size_x = 1) in;
shared vec4 tile[CELLS];
void main() { tile[gl_WorkGroupID.x] = tile[gl_WorkGroupID.y]; }
)");
    const Json report = scratch.report("check . --driver llvmpipe");
    CHECK(column(report["links"], "result") == "linked refused");
    CHECK(mentions(finding(report, "driver-refused")["hint"], "CELLS=100000"));
}

TEST_CASE("correct parts of pipelines link") {
    const Scratch scratch;
    scratch.write("a.tesc",
                  "#version 400\nlayout(vertices = 3) out;\nvoid main() { gl_TessLevelInner[0] = 1.0; }\n");
    scratch.write("b.geom", "#version 150\nlayout(points) in;\nlayout(points, max_vertices = 1) out;\n"
                            "void main() { gl_Position = gl_in[0].gl_Position; EmitVertex(); }\n");
    scratch.write("c.frag", "#version 100\nvarying lowp vec4 tint;\nvoid main() { gl_FragColor = tint; }\n");
    scratch.write("d.vert", "#version 330 compatibility\nvoid main() { gl_Position = ftransform(); }\n");
    scratch.write("raised.frag", "#version 150\n#extension GL_ARB_arrays_of_arrays : enable\n"
                                 "uniform vec4 tints[2][2];\nvoid main() { gl_FragColor = tints[1][1]; }\n");
    scratch.write("e.inc", "const float one = 1.0;\n");
    scratch.write("e.vert", "#version 330\n#include \"e.inc\"\n#extension GL_ARB_gpu_shader5 : enable\n"
                            "void main() { gl_Position = vec4(one); }\n");
    const Run run = scratch.run("check . --driver llvmpipe --strict");
    CHECK(run.status == 0);
    CHECK(run.says("driver llvmpipe; 6 single shaders linked;"));
}

TEST_CASE("what is not the shader's fault is named as not linked, and is no finding") {
    const Scratch scratch;
    scratch.write("version.vert", "#version 460\nvoid main() { gl_Position = vec4(0.0); }\n");
    scratch.write("extension.frag",
                  "#version 450\n#extension GL_NV_shader_sm_builtins : enable\nout uint id;\n"
                  "void main() { id = gl_SMIDNV; }\n");
    scratch.write("tested.frag", "#version 450\n#ifdef GL_NV_shader_sm_builtins\n#endif\nvoid main() {}\n");
    scratch.write("calls.vert", "#version 330\nvec4 place();\nvoid main() { gl_Position = place(); }\n");
    scratch.write("filled.geom", "#version 330\n#LAYOUTS\nvoid main() {}\n");
    scratch.write("apart.vert", shader_with_counter("drawn", "out gl_PerVertex { vec4 gl_Position; };"));
    scratch.write("apart.frag", shader_with_counter("shaded"));
    scratch.write("guess.vert", "void main() { gl_Position = vec4(0.0); }\n");
    scratch.write("guess.frag", "#version 300 es\nvoid main() {}\n");
    scratch.write(
        "huge.comp",
        "#version 430\nlayout(local_size_x = 1) in;\n"
        "layout(std430) buffer Cells { float cells[30000000]; };\nvoid main() { cells[1] = 0.0; }\n");
    const Run run = scratch.run("check . --program guess.vert,guess.frag --driver softpipe --driver llvmpipe "
                                "--strict --allow position-unwritten");
    INFO(run.out, run.err);
    CHECK(run.status == 0);
    CHECK(run.says("softpipe did not link version.vert: it lacks #version 460"));
    for (const std::string_view notice :
         {"extension.frag: it lacks GL_NV_shader_sm_builtins",
          "tested.frag: this driver lacks GL_NV_shader_sm_builtins",
          "calls.vert: it says \"unresolved reference", "filled.geom: it says",
          "apart.vert + apart.frag: it says", "guess.vert + guess.frag: it says",
          "huge.comp: block Cells would take too long"}) {
        CHECK(run.says(fmt::format("llvmpipe did not link {}", notice)));
    }
    CHECK(run.says("5 single shaders not linked; 5 stages in no program\n"));
}

TEST_CASE("listing a program removes the doubt about its shaders") {
    const Scratch scratch;
    scratch.write("calls.vert", "#version 330\nvec4 place();\nvoid main() { gl_Position = place(); }\n");
    scratch.write("place.vert", "#version 330\nvec4 place() { return vec4(0.0); }\n");
    scratch.write("apart.vert", shader_with_counter("drawn", "out gl_PerVertex { vec4 gl_Position; };"));
    scratch.write("apart.frag", shader_with_counter("shaded"));
    const Json report =
        scratch.report("check --driver llvmpipe --program calls.vert,place.vert --program calls.vert "
                       "--program apart.vert,apart.frag");
    CHECK(refusals_in(report) == "driver-refused apart.frag:3\ndriver-refused calls.vert:3\n");
    CHECK(std::ranges::count(report["links"], "linked", [](const Json& link) { return link["result"]; }) ==
          1);
}

TEST_CASE("one link does not change the result of the next") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 120\nvarying vec4 tints[];\nvoid fill() { tints[3] = vec4(1.0); }\n");
    for (const int length : {3, 4}) {
        scratch.write(fmt::format("main{}.vert", length),
                      fmt::format("#version 120\nvarying vec4 tints[{}];\nvoid fill();\n"
                                  "void main() {{ fill(); gl_Position = tints[0]; }}\n",
                                  length));
    }
    const Json report =
        scratch.report("check --driver llvmpipe --program a.vert,main3.vert --program a.vert,main4.vert");
    CHECK(column(report["links"], "result") == "refused linked");
}

TEST_CASE("a refusal that another rule explains is not repeated") {
    const Scratch scratch;
    scratch.write("input.vert", "#version 330\nout vec2 tint;\nvoid main() { gl_Position = vec4(0.0); }\n");
    scratch.write("input.frag",
                  "#version 330\nin vec4 tint;\nout vec4 pixel;\nvoid main() { pixel = tint; }\n");
    scratch.write("broken.vert", "#version 330\nvoid main() { gl_Position = absent; }\n");
    scratch.write("large.vert", "#version 330\nlayout(std140) uniform Skin { mat4 bones[2000]; };\n"
                                "void main() { gl_Position = bones[gl_VertexID][3]; }\n");
    const Run run = scratch.run("check . --driver llvmpipe --format json");
    CHECK(complaints(run.json()) == "compile-error interface-mismatch block-too-large");
    CHECK(run.says("1 program and 1 single shader refused, 1 single shader not linked; 2 stages in no "
                   "program; 1 block unchecked\n"));
    CHECK(refusals_in(scratch.report("check large.vert --driver llvmpipe --allow block-too-large")) ==
          "driver-refused large.vert:2\n");
}

TEST_CASE("an ES stage and a desktop stage with one stem are linked, unless each has a partner") {
    const Scratch scratch;
    scratch.write("shader.vert", "#version 300 es\nvoid main() { gl_Position = vec4(0.0); }\n");
    scratch.write("shader.frag", "#version 330\nvoid main() {}\n");
    CHECK(complaints(scratch.report("check . --driver llvmpipe")) == "driver-refused");
    scratch.write("shader.vs", "#version 330\nvoid main() { gl_Position = vec4(0.0); }\n");
    CHECK(complaints(scratch.report("check . --driver llvmpipe")) == "");
}

TEST_CASE("a refusal for an allowed mismatch is a note") {
    const Scratch scratch;
    scratch.write("a.vert",
                  "#version 330\nout vec3 v;\nvoid main() { gl_Position = vec4(v = vec3(0), 1); }\n");
    scratch.write("a.frag", "#version 330\nin vec4 v;\nout vec4 c;\nvoid main() { c = v; }\n");
    CHECK(column(scratch.report("check . --driver llvmpipe")["findings"], "rule") == "interface-mismatch");
    CHECK(finding(scratch.report("check . --driver llvmpipe --allow interface-mismatch"),
                  "driver-refused")["severity"] == "note");
}

TEST_CASE("the driver's limits on bindings count, and not glslang's") {
    const auto verdict = [](std::string_view declaration) {
        const Scratch scratch;
        scratch.write("a.frag", fmt::format("#version 450\n{};\nvoid main() {{}}\n", declaration));
        return complaints(scratch.report("check a.frag --driver llvmpipe"));
    };
    CHECK(verdict("layout(binding = 1) uniform atomic_uint n") == "");
    CHECK(verdict("layout(binding = 90) uniform sampler2D s") == "");
    CHECK(verdict("layout(binding = 900) uniform sampler2D s") == "driver-refused");
}

TEST_CASE("SARIF names a program that was not linked") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 460\nvoid main() {}\n");
    const Json sarif = scratch.run("check a.vert --driver softpipe --format sarif").json();
    CHECK(mentions(sarif["runs"][0]["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"],
                   "did not link a.vert"));
}

} // namespace glslinspect::testing
