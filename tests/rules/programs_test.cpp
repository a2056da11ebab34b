#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

std::string writing(std::string_view name) {
    return fmt::format("#version 330\nout float {0};\nvoid main() {{ {0} = 1.0; gl_Position = vec4(0); }}\n",
                       name);
}

std::string reading(std::string_view name) {
    return fmt::format("#version 330\nin float {0};\nout vec4 c;\nvoid main() {{ c = vec4({0}); }}\n", name);
}

std::string relaying(std::string_view input, std::string_view output) {
    return fmt::format("#version 330\nlayout(points) in;\nlayout(points, max_vertices = 1) out;\nin float "
                       "{0}[];\nout float {1};\n"
                       "void main() {{ {1} = {0}[0]; gl_Position = vec4(0); EmitVertex(); }}\n",
                       input, output);
}

std::string declaring(std::string_view members) {
    return fmt::format(
        "#version 330\nlayout(std140) uniform Camera {{ {} }};\nvoid main() {{ gl_Position = vec4(0); }}\n",
        members);
}

} // namespace

TEST_CASE("stages link by folder and stem, by flag or by configuration") {
    Project project;
    project.write("a/sky_vs.glsl", writing("u"));
    project.write("a/sky_fs.glsl", reading("v"));
    project.write("b/sky.frag", reading("u"));
    CHECK(finding(project.report("check ."), "interface-mismatch")["file"] == "a/sky_fs.glsl");
    CHECK(complaints(project.report("check . --program a/sky_vs.glsl,b/sky.frag")) == "");
    project.write("glslinspect.toml", R"(programs = [["a/sky_vs.glsl", "b/sky.frag"]])");
    const Json report = project.report("check .");
    CHECK(complaints(report) == "");
    CHECK(report["programs"][0]["guessed"] == false);
}

TEST_CASE("a guessed program passes if its files link in another combination") {
    Project project;
    project.write("a.vert", writing("u"));
    project.write("a.frag", reading("u"));
    project.write("a.geom", relaying("u", "for_another_program"));
    CHECK(complaints(project.report("check .")) == "");
    CHECK(finding(project.report("check ."), "interface-mismatch")["severity"] == "note");
    CHECK(complaints(project.report("check --program a.vert,a.geom,a.frag")) == "interface-mismatch");

    project.write("a.frag", reading("v"));
    CHECK(complaints(project.report("check .")) == "interface-mismatch");
    project.write("explode.geom", relaying("u", "v"));
    CHECK(complaints(project.report("check .")) == "");
}

TEST_CASE("a stem that looks like a stage name still names its program") {
    Project project;
    project.write("geometry_shader.vs", writing("u"));
    project.write("geometry_shader.gs", relaying("u", "v"));
    project.write("geometry_shader.fs", reading("v"));
    const Json report = project.report("check .");
    CHECK(column(report["programs"], "shaders") == "[2,1,0]");
    CHECK(report["findings"] == Json::array());
}

TEST_CASE("a shader of another complete program is not tried as a partner") {
    Project project;
    project.write("good.vert", writing("v"));
    project.write("good.frag", reading("v"));
    project.write("bad.vert", writing("u"));
    project.write("bad.frag", reading("v"));
    CHECK(finding(project.report("check ."), "interface-mismatch")["file"] == "bad.frag");
}

TEST_CASE("stages are linked under each define set") {
    Project project;
    project.write("a.vert", writing("NAME"));
    project.write("a.frag", reading("NAME"));
    project.write("glslinspect.toml", R"(define_sets = [["NAME=u"], ["NAME=v"]])");
    const Json report = project.report("check .");
    CHECK(column(report["programs"], "shaders") == "[2,0] [3,1]");
    CHECK(complaints(report) == "");
}

TEST_CASE("blocks that share only a name are compared only if they are common blocks") {
    const Scratch scratch;
    scratch.write("a.vert", declaring("mat4 view; vec4 eye; float time;"));
    scratch.write("b.vert", declaring("mat4 view; vec4 eye;"));
    scratch.write("c.vert", declaring("mat4 view; float time;"));
    CHECK(complaints(scratch.report("check .")) == "");
    scratch.write("glslinspect.toml", R"(common_blocks = ["Camera"])");
    const Json error = finding(scratch.report("check ."), "block-mismatch");
    CHECK(error["file"] == "c.vert");
    CHECK(error["related"][0]["file"] == "a.vert");
    scratch.write("glslinspect.toml", R"(common_blocks = ["Camra"])");
    CHECK(scratch.run("check . --driver none").says("no shader declares the common block Camra"));
    CHECK_FALSE(scratch.run("check a.vert --driver none").says("Camra"));
}

TEST_CASE("a copy of a block that drifts from the others is the one reported") {
    Project project;
    project.write("a.vert", declaring("vec4 eye; mat4 view;"));
    project.write("b.vert", declaring("mat4 view; vec4 eye;"));
    project.write("c.vert", declaring("mat4 view; vec4 eye;"));
    CHECK(finding(project.report("check ."), "block-drift")["message"] ==
          "Camera.view is at offset 16 here, but at 0 in b.vert");
}

TEST_CASE("OpenGL has separate bindings for each kind of resource") {
    const auto collisions = [](std::string_view declarations) {
        return complaints(report_of(
            "a.frag",
            fmt::format(
                "#version 430\nlayout(std140) uniform; layout(std430) buffer;\n{}\nvoid main() {{}}\n",
                declarations)));
    };
    CHECK(collisions(
              "layout(binding = 0) uniform A { float a; }; layout(binding = 0) buffer B { float b; };\n"
              "layout(binding = 0) uniform sampler2D s; layout(binding = 0, r32f) uniform image2D i;") == "");
    CHECK(
        collisions("layout(binding = 0) uniform sampler2D s[2]; layout(binding = 1) uniform sampler2D t;") ==
        "binding-collision");
}

} // namespace glslinspect::testing
