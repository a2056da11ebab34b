#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

/// "error block-mismatch". These tests are about declarations, so their stages need not write their outputs.
std::string verdict_in(const Json& report) {
    Json findings = Json::array();
    std::ranges::copy_if(report["findings"], std::back_inserter(findings),
                         [](const Json& one) { return !mentions(one["message"], "never written"); });
    return findings.empty() ? "" : column(findings, "severity") + ' ' + column(findings, "rule");
}

/// The verdict on the GLSL files a.*, which their SPIR-V has to get too.
std::string verdict_of_both(const Scratch& scratch, const std::string& options = "") {
    const std::string check = "check --allow wasted-padding " + options;
    std::string verdict = verdict_in(scratch.report(check + " a.*"));
    scratch.must("mkdir -p m && for f in a.*; do glslangValidator -V --aml --target-env vulkan1.3 $f -o "
                 "m/$f.spv; done");
    if (scratch.shell("grep -q glslinspect: a.*").status != 0) { // SPIR-V has no comments
        INFO(scratch.must("cat a.*"));
        CHECK(verdict_in(scratch.report(check + " m/*")) == verdict);
    }
    return verdict;
}

/// For a vertex and a fragment shader, each with its declarations and a float that it reads.
std::string vulkan_verdict(std::string_view vertex, std::string_view vertex_reads, std::string_view fragment,
                           std::string_view fragment_reads, const std::string& options = "--target vulkan") {
    const Scratch scratch;
    const std::string head = "#version 450\n#extension GL_EXT_nonuniform_qualifier : enable\n";
    scratch.write("a.vert", fmt::format("{}{}\nvoid main() {{ gl_Position = vec4({}); }}\n", head, vertex,
                                        vertex_reads));
    scratch.write(
        "a.frag",
        fmt::format("{}{}\nlayout(location = 0) out vec4 pixel;\nvoid main() {{ pixel = vec4({}); }}\n", head,
                    fragment, fragment_reads));
    return verdict_of_both(scratch, options);
}

} // namespace

TEST_CASE("Vulkan matches inputs by location and component") {
    const auto verdict = [](std::string_view outputs, std::string_view inputs, std::string_view reads) {
        return vulkan_verdict(outputs, "0", inputs, reads);
    };
    CHECK(verdict("layout(location = 0) out vec4 u;", "layout(location = 0) flat in vec3 v;", "v.x") == "");
    CHECK(verdict("layout(location = 1) out A { mat2 m; vec2 u; } a;", "layout(location = 3) in vec2 v;",
                  "v.x") == "");
    CHECK(verdict("layout(location = 0) out A { vec2 u; } a;", "layout(location = 0) in B { vec2 v; } b;",
                  "b.v.x") == "");
    CHECK(verdict("", "layout(location = 0) in vec2 unread;", "0") == "warning interface-mismatch");
    CHECK(verdict("", "in vec2 unread;", "0") == "warning interface-mismatch");
    const char* const two_members = "layout(location = 0) in B {\nvec2 u;\nvec2 v;\n};";
    CHECK(verdict("", two_members, "0") == "warning interface-mismatch");
    CHECK(verdict("", two_members, "v.x") == "error interface-mismatch");
    CHECK(verdict("", fmt::format("// glslinspect: allow interface-mismatch\n{}", two_members), "v.x") == "");
    CHECK(verdict("layout(location = 0) out ivec2 u;", "layout(location = 0) in vec2 unread;", "0") ==
          "warning interface-mismatch");
    for (const char* const outputs :
         {"layout(location = 1) out vec3 v;", "layout(location = 0) out vec2 v;",
          "layout(location = 0) out ivec3 v;", "layout(location = 0, component = 1) out vec3 v;"}) {
        INFO(outputs);
        CHECK(verdict(outputs, "layout(location = 0) in vec3 v;", "v.x") == "error interface-mismatch");
    }
    CHECK(verdict("layout(location = 0) out A { float a; vec2 b; vec3 c; };",
                  "layout(location = 0) in A { vec2 b; vec3 c; };",
                  "b.x + c.x") == "error interface-mismatch");
}

TEST_CASE("Vulkan matches blocks by set and binding, and a stage may declare a part") {
    const auto verdict = [](std::string_view fragment, std::string_view reads) {
        return vulkan_verdict("layout(binding = 0) uniform UBO { mat4 view; vec4 tint; vec4 lights[4]; };",
                              "view[0].x", fragment, reads);
    };
    CHECK(verdict("layout(binding = 0) uniform Other { mat4 renamed; };", "renamed[0].x") == "");
    CHECK(verdict("layout(binding = 0) uniform UBO { layout(offset = 64) vec4 tint; vec4 lights[2]; };",
                  "tint.x") == "");
    CHECK(verdict("layout(binding = 0) uniform UBO { vec4 pad[4]; vec4 tint; };", "tint.x") == "");
    CHECK(verdict("struct S { mat4 m; vec4 t; vec4 first; }; layout(binding = 0) uniform Other { S all; };",
                  "all.t.x") == "");
    CHECK(verdict("struct S { mat4 m; ivec4 t; }; layout(binding = 0) uniform Other { S all; };",
                  "all.t.x") == "warning block-mismatch");
    CHECK(verdict("layout(binding = 1) uniform UBO { float unrelated; };", "unrelated") == "");
    CHECK(verdict("layout(set = 1, binding = 0) uniform UBO { float unrelated; };", "unrelated") == "");
    CHECK(verdict("layout(binding = 0) uniform UBO { vec4 tint; };", "tint.x") == "error block-mismatch");
    CHECK(verdict("layout(binding = 0) uniform Other { ivec2 size; };", "size.x") == "error block-mismatch");
    CHECK(verdict("layout(binding = 0, row_major) uniform UBO { mat4 view; };", "view[0].x") ==
          "error block-mismatch");
    CHECK(verdict("layout(binding = 0) uniform UBO { mat4 view; vec4 lights[4]; };", "view[0].x") ==
          "warning block-mismatch");
}

TEST_CASE("other views of the same bytes are not an error") {
    CHECK(vulkan_verdict("layout(binding = 0) buffer A { mat4 a; } as[8];", "as[0].a[0].x",
                         "layout(binding = 0) buffer B { int b; } bs[8];", "bs[1].b") == "");
    CHECK(vulkan_verdict("layout(binding = 0) uniform A { bool on; };", "on",
                         "layout(binding = 0) uniform A { uint on; };", "on") == "");
    CHECK(vulkan_verdict("layout(binding = 0) uniform A { vec4 sphere; };", "sphere",
                         "layout(binding = 0) uniform A { vec3 at; float radius; };",
                         "radius") == "warning block-mismatch");
}

TEST_CASE("push constants of two stages share their bytes") {
    const char* const vertex = "layout(push_constant) uniform P { mat4 model; };";
    CHECK(vulkan_verdict(vertex, "model[0].x",
                         "layout(push_constant) uniform P { layout(offset = 64) vec4 color; };",
                         "color.x") == "");
    CHECK(vulkan_verdict(vertex, "model[0].x", "layout(push_constant) uniform P { vec4 color; };",
                         "color.x") == "error block-mismatch");
    CHECK(vulkan_verdict("layout(push_constant) uniform P { mat4 a; mat4 b; float c; };", "c", "", "0") ==
          "warning block-too-large");
}

TEST_CASE("push constants of one type and unrelated names get a note") {
    const char* const vertex = "layout(push_constant) uniform P { vec4 shift; float zoom; };";
    const auto verdict = [&](std::string_view members, std::string_view reads) {
        return vulkan_verdict(vertex, "shift.x",
                              fmt::format("layout(push_constant) uniform Q {{ {} }};", members), reads);
    };
    CHECK(verdict("vec4 tint;", "tint.x") == "note block-mismatch");
    CHECK(verdict("layout(offset = 32) vec4 tint;", "tint.x") == "");
    CHECK(verdict("vec4 u_shiftXY;", "u_shiftXY.x") == "");
    CHECK(verdict("vec4 other; float zoom;", "zoom") == "");

    Project project;
    project.write("a.vert",
                  fmt::format("#version 450\n{}\nvoid main() {{ gl_Position = shift; }}\n", vertex));
    project.write("a.frag", "#version 450\nlayout(push_constant) uniform Q { vec4 tint; };\nlayout(location "
                            "= 0) out vec4 pixel;\nvoid main() { pixel = tint; }\n");
    CHECK(mentions(finding(project.report("check ."), "block-mismatch")["hint"], "layout(offset = 32)"));
}

TEST_CASE("all resources in a Vulkan descriptor set share its bindings") {
    const char* const cascades = "layout(binding = 1) uniform Cascade { vec4 split; } cascades[3];";
    CHECK(vulkan_verdict(cascades, "0", "layout(binding = 2) uniform Sun { vec4 toward; };", "0") == "");
    CHECK(vulkan_verdict(cascades, "0", "layout(binding = 1) uniform sampler2D shadow;", "0") ==
          "warning binding-collision");
    CHECK(vulkan_verdict(cascades, "0", "layout(set = 1, binding = 1) uniform sampler2D shadow;", "0") == "");
    CHECK(
        vulkan_verdict(
            "", "0",
            "layout(binding = 0) uniform sampler2D flats[]; layout(binding = 0) uniform samplerCube cubes[];",
            "0") == "");
}

TEST_CASE("a per-primitive output needs a per-primitive input") {
    const Scratch scratch;
    const std::string start = "#version 460\n#extension GL_EXT_mesh_shader : require\n";
    scratch.write("a.mesh", start + "layout(triangles, max_vertices = 3, max_primitives = 1) out;\n"
                                    "layout(location = 0) perprimitiveEXT out vec4 k[];\n"
                                    "void main() { gl_MeshVerticesEXT[0].gl_Position = k[0] = vec4(0); }\n");
    const auto verdict_for = [&](const std::string& qualifier) {
        scratch.write("a.frag",
                      start + "layout(location = 0) " + qualifier +
                          " in vec4 k;\nlayout(location = 0) out vec4 c;\nvoid main() { c = k; }\n");
        return verdict_of_both(scratch);
    };
    CHECK(verdict_for("perprimitiveEXT") == "");
    CHECK(verdict_for("") == "error interface-mismatch");
}

TEST_CASE("a block per patch needs an input per patch") {
    const Scratch scratch;
    scratch.write("a.tesc", "#version 450\nlayout(vertices = 3) out;\n"
                            "layout(location = 0) patch out Rim { vec4 level; } rims[2];\n"
                            "void main() { rims[0].level = rims[1].level = vec4(1); }\n");
    const auto verdict_for = [&](std::string_view input) {
        scratch.write("a.tese", fmt::format("#version 450\nlayout(triangles) in;\nlayout(location = 0) {};\n"
                                            "void main() {{ gl_Position = rims[1].level; }}\n",
                                            input));
        return verdict_of_both(scratch, "--target vulkan");
    };
    CHECK(verdict_for("patch in Rim { vec4 level; } rims[2]") == "");
    CHECK(verdict_for("in Rim { vec4 level; } rims[]") == "error interface-mismatch");
}

TEST_CASE("an output of another shape is a warning, and a wider one only before maintenance4") {
    const char* const warning = "warning interface-mismatch";
    CHECK(vulkan_verdict("layout(location = 0) out mat4 m;", "0", "layout(location = 0) in mat3 m;",
                         "m[0].x") == warning);
    CHECK(vulkan_verdict("layout(location = 0) out vec2 a; layout(location = 0, component = 2) out vec2 b;",
                         "0", "layout(location = 0) in vec4 v;", "v.x") == warning);
    for (const auto& [target, expected] :
         {std::pair{"vulkan1.0", warning}, {"vulkan1.2", warning}, {"vulkan1.3", ""}}) {
        CHECK(vulkan_verdict("layout(location = 0) out vec4 v;", "0", "layout(location = 0) in vec3 v;",
                             "v.x", std::string("--target ") + target) == expected);
    }
}

TEST_CASE("a miss shader of a listed pipeline declares the payload") {
    Project project;
    const std::string start = "#version 460\n#extension GL_EXT_ray_tracing : require\n";
    project.write("a.rgen", start + "layout(location = 0) rayPayloadEXT vec4 hit;\nvoid main() {}\n");
    project.write("b.rmiss", start + "void main() {}\n");
    CHECK(verdict_in(project.report("check --program a.rgen,b.rmiss")) == "warning interface-mismatch");
    project.write("b.rmiss", start + "layout(location = 0) rayPayloadInEXT vec4 hit;\nvoid main() {}\n");
    CHECK(verdict_in(project.report("check --program a.rgen,b.rmiss")) == "");
}

TEST_CASE("Vulkan guarantees 128 MiB for a buffer block") {
    const auto verdict_for = [](int length) {
        return vulkan_verdict(fmt::format("layout(binding = 0) readonly buffer B {{ vec4 v[{}]; }};", length),
                              "v[0].x", "", "0");
    };
    CHECK(verdict_for(1 << 23) == "");
    CHECK(verdict_for((1 << 23) + 1) == "warning block-too-large");
}

} // namespace glslinspect::testing
