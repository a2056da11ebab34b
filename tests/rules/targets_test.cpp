#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

std::string compute_with(std::string_view declarations) {
    return fmt::format(
        "#version 460\n#extension GL_EXT_nonuniform_qualifier : enable\n{}\nvoid main() {{}}\n",
        declarations);
}

std::string web_shader(std::string_view declarations) {
    return fmt::format("#version 300 es\n{}\nvoid main() {{ gl_Position = vec4(mist[1]); }}\n", declarations);
}

} // namespace

TEST_CASE("WebGL 2 has only the std140 layout") {
    const std::string mist = "uniform Weather { float mist[2]; float rain; };";
    const Json plain = report_of("a.vert", web_shader(mist), "--target webgl2 --driver softpipe");
    CHECK(plain["shaders"][0]["target"] == "opengl");
    CHECK(block(plain, "Weather")["packing"] == "std140");
    CHECK(figures(layout(block(plain, "Weather"), "softpipe", "std140")) == "mist@0[16] rain@32");
    CHECK(plain["findings"].empty());
    for (const std::string qualifier : {"layout(shared) ", "layout(row_major, packed) uniform; "}) {
        const Json error =
            finding(report_of("a.vert", web_shader(qualifier + mist), "--target webgl2"), "compile-error");
        CHECK(mentions(error["message"], "WebGL 2 does not support the"));
        CHECK(error["line"] == 2);
    }
}

TEST_CASE("WebGL 2 has only GLSL ES 1.00 and 3.00") {
    const std::string body = "void main() { gl_Position = vec4(0.0); }\n";
    CHECK(finding(report_of("a.vert", "#version 310 es\n" + body, "--target webgl2"),
                  "compile-error")["message"] == "WebGL 2 does not support #version 310 es");
    CHECK(complaints(report_of("a.vert", "attribute vec3 at;\n" + body, "--target webgl2")) == "");
    CHECK(block(report_of("a.vert", "uniform B { vec4 b; };\n" + body, "--target webgl2"), "B")["packing"] ==
          "std140");
}

TEST_CASE("Vulkan 1.0 has no subgroup operations") {
    const std::string text = "#version 450\n#extension GL_KHR_shader_subgroup_vote : require\n"
                             "buffer B { bool all[2]; };\nvoid main() { all[0] = subgroupAll(all[1]); }\n";
    CHECK(complaints(report_of("a.comp", text, "--target vulkan1.0")) == "compile-error");
    CHECK(complaints(report_of("a.comp", text, "--target vulkan1.1")) == "");
    const Json first = report_of("a.comp", compute_with("buffer B { float a[2]; };"), "--target vulkan1.0");
    CHECK(first["shaders"][0]["target"] == "vulkan");
    CHECK(figures(layout(block(first, "B"), "spirv")) == "a@0[4]");
}

TEST_CASE("the size limits are the target's, or else the project's") {
    const Scratch scratch;
    scratch.write("push.comp", compute_with("layout(push_constant) uniform P { mat4 m[4]; };"));
    scratch.write("skin.comp", compute_with("layout(binding = 0) uniform U { mat4 m[1024]; };"));
    scratch.write("pool.comp", compute_with("layout(binding = 0) buffer B { mat4 m[4096]; };"));
    const auto too_large = [&](const std::string& arguments) {
        return column(scratch.report("check . " + arguments)["findings"], "file");
    };
    CHECK(too_large("--target vulkan1.3") == "push.comp skin.comp");
    CHECK(too_large("--target vulkan1.4") == "");

    scratch.write("glslinspect.toml",
                  "target = 'vulkan1.4'\n[limits]\nmax_push_constants_size = 192\n"
                  "max_buffer_block_size = 65536\n"
                  "[[override]]\nfiles = ['pool.comp']\nlimits.max_push_constants_size = 4\n");
    CHECK(too_large("") == "pool.comp push.comp");
    CHECK(finding(scratch.report("push.comp"), "block-too-large")["message"] ==
          "P needs 256 bytes, but the project's limit is 192 for push constants");
    scratch.write("glslinspect.toml", "[limits]\nmax_uniform_block_size = 65536\n");
    CHECK(too_large("") == "push.comp");

    scratch.write("glslinspect.toml", "[limits]\nmax_uniform_block_size = '64k'\n");
    CHECK(scratch.run("check .").says(
        "glslinspect.toml:2:26: error: max_uniform_block_size must be a positive"));
}

TEST_CASE("under Vulkan only different descriptor types collide") {
    const auto verdict = [](std::string_view first, std::string_view second) {
        const std::string text =
            fmt::format("layout(binding = 3) {};\nlayout(binding = 3) {};", first, second);
        return column(report_of("a.comp", compute_with(text), "--target vulkan")["findings"], "severity");
    };
    CHECK(verdict("buffer A { uint a[]; }", "buffer B { vec4 b[]; }") == "");
    CHECK(verdict("uniform sampler2D a[4]", "uniform usampler3D b[4]") == "");
    CHECK(verdict("uniform texture2D a", "uniform sampler b") == "");
    CHECK(verdict("uniform samplerBuffer a", "uniform textureBuffer b") == "");
    CHECK(verdict("uniform samplerBuffer a", "uniform sampler2D b") == "warning");
    CHECK(verdict("uniform samplerBuffer a[]", "uniform sampler2D b[]") == "warning");
    CHECK(verdict("writeonly uniform imageBuffer a", "writeonly uniform image2D b") == "warning");
    CHECK(verdict("uniform A { uint a; }", "buffer B { uint b; }") == "warning");
    CHECK(verdict("uniform texture2D a[]", "buffer B { uint b; } bs[]") == "note");
}

TEST_CASE("a header's resource needs a binding only in the shaders that use it") {
    Project project;
    project.write("all.glsl", "layout(binding = 0) uniform sampler2D albedo;\n"
                              "layout(binding = 0) uniform sampler2D height;\n");
    const auto complaints_for = [&](std::string_view color) {
        project.write("a.frag", fmt::format("#version 430\n#include \"all.glsl\"\nout vec4 color;\n"
                                            "void main() {{ color = {}; }}\n",
                                            color));
        return complaints(project.report("a.frag"));
    };
    CHECK(complaints_for("texture(albedo, vec2(0))") == "");
    CHECK(complaints_for("texture(albedo, texture(height, vec2(0)).xy)") == "binding-collision");
}

TEST_CASE("a shader that seems to be for Vulkan is not quietly read for OpenGL") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 450\nvoid main() { gl_Position = vec4(gl_VertexID); }\n");
    scratch.write("a.frag",
                  "#version 450\nlayout(set = 1, binding = 0) uniform sampler2D s;\nvoid main() {}\n");
    scratch.write("b.comp", "#version 450\nvoid main() { float sampler = 1.0; }\n");
    scratch.write("b.frag", scratch.read("a.frag"));
    scratch.write("c.frag", scratch.read("a.frag"));
    const Json findings = scratch.report("check .")["findings"];
    REQUIRE(column(findings, "rule") == "ambiguous-target ambiguous-target");
    CHECK(mentions(findings[0]["message"], "not linked with a.frag"));
    CHECK(mentions(findings[1]["message"], "does not compile for Vulkan"));
    CHECK(findings[1]["line"] == 2);
    CHECK(complaints(scratch.report("check a.vert b.comp --target opengl")) == "");
}

TEST_CASE("OpenGL's own extensions and bindings outrank a guess of Vulkan") {
    Project project;
    project.write("vulkan.comp", compute_with(""));
    project.write("bindless.comp", compute_with("#extension GL_ARB_bindless_texture : require"));
    project.write("units.comp", "#version 450\nlayout(binding = 0) uniform sampler2D s;\n"
                                "layout(std430, binding = 0) buffer B { float b; };\nvoid main() {}\n");
    const Json report = project.report("bindless.comp units.comp");
    CHECK(column(report["shaders"], "target") == "opengl opengl");
    CHECK(report["findings"].empty());
}

} // namespace glslinspect::testing
