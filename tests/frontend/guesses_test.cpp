// A guess may not hide an error or change an offset without a word.
#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {

TEST_CASE("a file's own evidence outranks the tree's vote, which is noted where it decides an offset") {
    Project project;
    for (int i = 0; i < 20; ++i) {
        project.write(fmt::format("vk/{}.comp", i),
                      "#version 450\nlayout(push_constant) uniform P { float f; };\nvoid main() {}\n");
    }
    const std::string data = "#version 450\nlayout(binding = 0) buffer Data { float a[2]; float b; };\n";
    project.write("gl/own.comp", data + "layout(binding = 0) uniform sampler2D image;\nvoid main() {}\n");
    project.write("open/voted.comp", data + "void main() {}\n");

    const Json report = project.report("check .");
    CHECK(entry(report["shaders"], "path", "gl/own.comp")["target"] == "opengl");
    CHECK(entry(report["shaders"], "path", "open/voted.comp")["target"] == "vulkan");
    const Json note = finding(report, "ambiguous-target");
    CHECK(note["severity"] == "note");
    CHECK(note["file"] == "open/voted.comp");
    CHECK(mentions(note["message"], "Data would have other offsets for OpenGL"));
    CHECK(column(project.report("check open --target vulkan")["findings"], "rule").empty());
}

TEST_CASE("another version, target or stage does not hide an error") {
    const auto error_line = [](const std::string& name, std::string_view text) {
        return finding(report_of(name, text), "compile-error")["line"];
    };
    CHECK(error_line("a.frag", "#if __VERSION__ >= 300\nuniform B { Typo a; };\n#endif\nvoid main() {}\n") ==
          2);
    CHECK(error_line("a.frag", "#ifndef GL_ES\n#include \"missing.h\"\n#endif\nvoid main() {}\n") == 2);
    CHECK(error_line("a.vert", "#version 450\nlayout(set = 0, binding = 0) uniform B { vec4 a; };\n"
                               "#ifdef VULKAN\nTypo t;\n#endif\nvoid main() {}\n") == 4);
    CHECK(error_line("a_fs.glsl", "#version 330\nout vec4 c;\nvoid main() { c = vec4(gl_InstanceID); }\n") ==
          3);
}

TEST_CASE("a version that is raised for an extension keeps what the written version had") {
    for (const char* const body :
         {"gl_FragColor = vec4(0);", "vec4 c = texture2D(t, vec2(0));", "float sample = 0.0;"}) {
        INFO(body);
        const Json report = report_of(
            "a.frag",
            fmt::format("#version 330\n#extension GL_ARB_shader_storage_buffer_object : require\n"
                        "layout(std430) buffer B {{ float a[2]; float b; }};\nuniform sampler2D t;\n"
                        "void main() {{ {} }}\n",
                        body));
        CHECK(report["shaders"][0]["status"] == "ok");
        CHECK(figures(layout(block(report, "B"))) == "a@0[4] b@8");
    }
}

TEST_CASE("a layout of the inputs tells the stage") {
    const auto stage_with = [](const std::string& code) {
        return report_of("a.glsl", "#version 450\n" + code +
                                       "\nvoid main() { gl_Position = vec4(0); }\n")["shaders"][0]["stage"];
    };
    CHECK(stage_with("layout(triangles) in;\nlayout(points, max_vertices = 1) out;") == "geometry");
    CHECK(stage_with("layout(triangles) in;") == "tess_evaluation");
    CHECK(stage_with("layout(quads, equal_spacing) in;") == "tess_evaluation");
    CHECK(stage_with("const int triangles = 1;") == "vertex");
}

TEST_CASE("a guessed program is doubted if a stage of its stem is in another folder, or was not read") {
    const Scratch scratch;
    scratch.write("a/fur.vert",
                  "#version 330\nout vec3 root;\nvoid main() { gl_Position = vec4(root = vec3(0), 1); }\n");
    scratch.write("a/fur.frag", "#version 330\nin vec3 tip;\nout vec3 c;\nvoid main() { c = tip; }\n");
    CHECK(scratch.run("check . --driver none").status == 1);
    scratch.write("a/fur_long.geom", "#version 330\n#include \"missing.h\"\nvoid main() {}\n");
    CHECK(finding(scratch.report("check ."), "interface-mismatch")["severity"] == "note");
    scratch.must("rm a/fur_long.geom");
    scratch.write("b/fur.geom",
                  "#version 330\nlayout(points) in;\nlayout(points, max_vertices = 1) out;\n"
                  "in vec3 root[];\nout vec3 tip;\nvoid main() { tip = root[0]; EmitVertex(); }\n");
    CHECK(scratch.run("check . --driver none").status == 0);
    CHECK(finding(scratch.report("check ."), "interface-mismatch")["severity"] == "note");
}

TEST_CASE("an engine's package prefix and its own pragma are listed among the assumptions") {
    Project project;
    project.write("assets/lib/n.glsl", "#define N 2\n");
    project.write(
        "a.vert",
        "#version 330\n#include \"game:lib/n.glsl\"\n#pragma import <lib/more.glsl>\n#pragma optimize(off)\n"
        "layout(std140) uniform A { vec4 a[N]; };\nvoid main() {}\n");
    const Json report = project.report("a.vert");
    CHECK(layout(block(report, "A"))["size"] == 32);
    const Json assumptions = report["shaders"][0]["assumptions"];
    CHECK(mentions(assumptions, "refers to assets/lib/n.glsl"));
    CHECK(mentions(assumptions, "#pragma import <lib/more.glsl> includes nothing"));
    CHECK_FALSE(mentions(assumptions, "optimize"));
}

} // namespace glslinspect::testing
