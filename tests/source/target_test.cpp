#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

std::string shader_with(std::string_view lines, std::string_view body = "") {
    return fmt::format(
        "#version 450\n{}\nlayout(binding = 0) uniform B {{ vec4 a; }};\nvoid main() {{ {} }}\n", lines,
        body);
}

const std::string vulkan_only = "layout(push_constant) uniform P { float p; };";
const std::string opengl_only = "uniform float loose;";

Json target_of(const Scratch& scratch, const std::string& arguments, std::string_view path) {
    return entry(scratch.report(arguments)["shaders"], "path", path)["target"];
}

} // namespace

TEST_CASE("a file's own code decides its target") {
    const auto own_target = [](const std::string& text) {
        return report_of("a.vert", text)["shaders"][0]["target"];
    };
    for (const char* const code :
         {"layout(set = 0, binding = 1) uniform sampler2D s;", "layout(constant_id = 0) const int n = 1;",
          "layout(binding = 1) uniform sampler s;", "layout(binding = 1) uniform utexture2D t[2];",
          "#extension GL_EXT_nonuniform_qualifier : require", "#ifndef VULKAN\n#error no\n#endif"}) {
        INFO(code);
        CHECK(own_target(shader_with(code)) == "vulkan");
    }
    CHECK(own_target(shader_with("", "gl_Position = vec4(gl_VertexIndex);")) == "vulkan");
    for (const char* const neutral_code :
         {"// set = 1", "uniform sampler2D sampler;", "const int set = 1;",
          "#ifdef VULKAN\nlayout(set = 1) uniform C { float c; };\n#endif"}) {
        INFO(neutral_code);
        CHECK(own_target(shader_with(neutral_code)) == "opengl");
    }
}

TEST_CASE("otherwise its folder decides, even if only that file is named") {
    const Scratch scratch;
    scratch.write("vk/plain.vert", shader_with(""));
    scratch.write("vk/other.frag", shader_with(vulkan_only));
    scratch.write("vk/either.vert", shader_with("#ifndef VULKAN\n" + opengl_only + "\n#endif"));
    scratch.write("compiled/plain.vert", shader_with(""));
    scratch.write("compiled/plain.vert.spv", "");
    for (const char* const path : {"vk/plain.vert", "vk/either.vert", "compiled/plain.vert"}) {
        CHECK(target_of(scratch, path, path) == "vulkan");
    }
    const Json report = scratch.report("vk/plain.vert");
    CHECK(block(report, "B")["packing"] == "std140");
    CHECK(
        mentions(report["shaders"][0]["assumptions"], "target vulkan, from the other shaders in its folder"));
    CHECK(target_of(scratch, "vk --target opengl", "vk/plain.vert") == "opengl");

    scratch.write("vk/old.vert", "#version 330\nvoid main() {}\n");
    scratch.write("vk/loose.vert", shader_with(opengl_only));
    CHECK(target_of(scratch, "vk", "vk/old.vert") == "opengl");
    CHECK(target_of(scratch, "vk", "vk/loose.vert") == "opengl");
}

TEST_CASE("in a mixed folder, a shader follows its program, then files with the same prefix") {
    Project project;
    project.write("sky.vert", shader_with(vulkan_only));
    project.write("sea.vert", shader_with(opengl_only));
    project.write("vk_1.vert", shader_with(vulkan_only));
    project.write("gl_1.vert", shader_with(opengl_only));
    for (const char* const name : {"sky.frag", "sea.frag", "vk_2.frag", "gl_2.frag", "neither.frag"}) {
        project.write(name, shader_with(""));
    }
    const Json report = project.report("sky.frag sea.frag vk_2.frag gl_2.frag neither.frag");
    CHECK(column(report["shaders"], "target") == "vulkan opengl vulkan opengl opengl");
}

TEST_CASE("as a last resort the directory tree decides, if it has a clear majority") {
    const Scratch scratch;
    scratch.write("a/plain.vert", shader_with(""));
    scratch.write("b/other.vert", shader_with(vulkan_only));
    CHECK(target_of(scratch, ".", "a/plain.vert") == "vulkan");
    scratch.write("c/other.vert", shader_with(opengl_only));
    CHECK(target_of(scratch, ".", "a/plain.vert") == "opengl");
    CHECK(mentions(finding(scratch.report("a"), "unportable-layout")["hint"], "--target vulkan"));
}

TEST_CASE("a guess of OpenGL that does not compile is an error that suggests Vulkan") {
    const Json report =
        report_of("a.vert", shader_with("layout(std140, binding = 1) uniform C { layout(offset = 32) vec4 "
                                        "high; layout(offset = 0) vec4 low; };"));
    CHECK(mentions(finding(report, "compile-error")["hint"], "--target vulkan"));
}

} // namespace glslinspect::testing
