// Programs that compile and link, and still do not get the values that were meant.
#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

/// The messages for a vertex and a fragment shader, which have to be the same for both APIs.
std::string messages_for(std::string_view outputs, std::string_view writes, std::string_view inputs,
                         std::string_view reads) {
    Project project;
    project.write("a.vert", fmt::format("#version 450\n{}\nvoid main() {{ gl_Position = vec4(0); {} }}\n",
                                        outputs, writes));
    project.write("a.frag", fmt::format("#version 450\n{}\nlayout(location = 0) out vec4 c;\n"
                                        "void main() {{ c = vec4({}); }}\n",
                                        inputs, reads));
    const Json findings = project.report("check . --target opengl")["findings"];
    CHECK(project.report("check . --target vulkan")["findings"].size() == findings.size());
    CHECK(column(findings, "severity") == (findings.empty() ? "" : "warning"));
    return column(findings, "message");
}

std::string with_block(std::string_view binding, std::string_view members) {
    return fmt::format(
        "#version 430\nlayout(local_size_x = 1) in;\nlayout(std140{}) uniform Camera {{ {} }};\n"
        "void main() {{}}\n",
        binding, members);
}

} // namespace

TEST_CASE("an input may read only components that the previous stage writes") {
    const auto messages = [](std::string_view writes, std::string_view reads) {
        return messages_for("layout(location = 0) out vec4 v; void set(out float f) { f = 1.0; }", writes,
                            "layout(location = 0) in vec4 v;", reads);
    };
    CHECK(messages("v.x = 1.0;", "v.xyw, 1") ==
          "input v.yw is read here, but never written in the vertex stage");
    CHECK(messages("", "v.x") == "input v is read here, but never written in the vertex stage");
    CHECK(mentions(messages("v.rgb = vec3(1);", "v"), "v.w is read"));
    CHECK(messages("", "0") == "");
    CHECK(messages("v.zx = vec2(1);", "v.wzyx.yw, v[0], v.b") == "");
    CHECK(messages("set(v[1]);", "v.y") == "");
    CHECK(messages("for (int i = 0; i < 4; ++i) v[i] = 1.0;", "v") == "");
    CHECK(messages_for("layout(location = 0) out B { vec2 a[2]; mat2 m; } b;", "b.a[1].x = b.m[0].y = 1.0;",
                       "layout(location = 0) in B { vec2 a[2]; mat2 m; } b;", "b.a[1], b.m[0]") ==
          "input B.a.y is read here, but never written in the vertex stage");
}

TEST_CASE("an input may not read the neighbour of the output with its name") {
    const char* const outputs = "layout(location = 0) out vec2 wind; layout(location = 1) out vec2 light;";
    const char* const writes = "wind = light = vec2(1);";
    CHECK(messages_for(outputs, writes, "layout(location = 0) in vec2 light;", "light.x") ==
          "input light at location 0 reads wind in the vertex stage, where light has location 1");
    CHECK(messages_for(outputs, writes, "layout(location = 0) in vec2 gust;", "gust.x") == "");
    CHECK(messages_for(outputs, writes, "layout(location = 0) in vec2 light;", "0") == "");
}

TEST_CASE("a copy with the same binding has drifted if a new member moves the others") {
    const auto complaints_for = [](std::string_view binding, std::string_view members) {
        Project project;
        project.write("a.comp", with_block(binding, members));
        project.write("b.comp", with_block(binding, "mat4 lens; mat4 pose; vec4 eye;"));
        return complaints(project.report("check . --target opengl"));
    };
    CHECK(complaints_for(", binding = 1", "mat4 lens; vec4 time; mat4 pose; vec4 eye;") == "block-drift");
    CHECK(complaints_for(", binding = 1", "mat4 lens; mat4 pose; vec4 eye; vec4 time;") == "");
    CHECK(complaints_for(", binding = 1", "mat4 lens; vec4 time; mat4 turn; vec4 eye;") == "");
    CHECK(complaints_for("", "mat4 lens; vec4 time; mat4 pose; vec4 eye;") == "");
}

TEST_CASE("sokol-shdc matches varyings slot by slot, and has one range of bindings for views") {
    const auto complaints_for = [](std::string_view inputs, int binding) {
        Project project;
        project.write("a.glsl", fmt::format(R"(@vs vs
layout(binding = 0) readonly buffer Points {{ vec4 points[]; }};
out vec4 one;
out vec4 two;
void main() {{ gl_Position = one = two = points[gl_VertexIndex]; }}
@end
@fs fs
layout(binding = {}) uniform texture2D image;
layout(binding = 0) uniform sampler nearest;
{}
out vec4 c;
void main() {{ c = texture(sampler2D(image, nearest), one.xy + two.xy); }}
@end
@program p vs fs
)",
                                            binding, inputs));
        return complaints(project.report("check a.glsl"));
    };
    CHECK(complaints_for("in vec4 one; in vec4 two;", 1) == "");
    CHECK(complaints_for("in vec4 two; in vec4 one;", 1) == "interface-mismatch");
    CHECK(complaints_for("in vec4 one; in vec4 two;", 0) == "binding-collision");
}

TEST_CASE("the last line counts the stages in no program, and names evident partners") {
    const Scratch scratch;
    scratch.write("cube.vs", "#version 330\nvoid main() { gl_Position = vec4(0); }\n");
    scratch.write("red.fs", "#version 330\nvoid main() {}\n");
    CHECK(scratch.run("check . --driver none")
              .says("; 2 stages in no program (try --program cube.vs,red.fs)\n"));
    CHECK_FALSE(scratch.run("check --program cube.vs,red.fs --driver none").says("in no program"));
    scratch.must("cp red.fs blue.fs");
    CHECK(scratch.run("check . --driver none").says("; 3 stages in no program\n"));
}

TEST_CASE("check names an undefined macro that decides a layout, and init offers its define set") {
    const Scratch scratch;
    scratch.write("a.comp", with_block("", "\n#if LEVELS > 1\nvec4 far;\n#endif\nvec4 near;"));
    CHECK(scratch.run("check . --driver none --strict").says("note: Camera is checked only without LEVELS"));
    CHECK_FALSE(scratch.run("check . --driver none -DLEVELS=1").says("LEVELS"));
    scratch.must("glslinspect init .");
    CHECK(mentions(scratch.read("glslinspect.toml"), "LEVELS=2"));
}

} // namespace glslinspect::testing
