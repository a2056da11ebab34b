// Code that drivers accept and glslang rejects, and what is read from a shader that does not compile.
#include "frontend/glslang/adapter.hpp"
#include "support/report.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {
namespace {

void check_read_with(const std::string& name, std::string_view text, std::string_view assumption) {
    const Json report = report_of(name, text);
    INFO(text, report["findings"].dump());
    CHECK(report["shaders"][0]["status"] == "ok");
    CHECK(mentions(report["shaders"][0]["assumptions"], assumption));
}

} // namespace

TEST_CASE("a shader with no #version gets one that compiles") {
    check_read_with("a.vert",
                    "layout(std140, binding = 1) uniform B { vec4 a; };\nvoid main() { gl_Position = a; }\n",
                    "version 450");
    check_read_with("a.vert", "void main() { gl_Position = vec4(gl_DrawID); }\n", "version 460");
    check_read_with(
        "a.frag",
        "varying vec2 uv;\nuniform sampler2D s;\nvoid main() { gl_FragColor = texture2D(s, uv); }\n",
        "compatibility");
    check_read_with("a.frag", "uniform float sample;\nvoid main() { gl_FragColor = vec4(sample); }\n",
                    "version 330");

    const Json given = report_of("a.frag", "precision mediump float;\nvoid main() {}\n",
                                 "--glsl-version '300 es'")["shaders"][0];
    CHECK(given["version"] == 300);
    CHECK(given["assumptions"].empty());
    CHECK(report_of("a.frag", "#version 330\nvoid main() {}\n",
                    "--glsl-version 450")["shaders"][0]["version"] == 330);
}

TEST_CASE("code that drivers accept is read, with an assumption") {
    check_read_with("a.vert",
                    "#version 330\n#define TWO \\\n 2.0\nvoid main() { gl_Position = \\\n vec4(TWO); }\n",
                    "backslash");
    check_read_with(
        "a.vert",
        "#version 330\nout gl_PerVertex { vec4 gl_Position; };\nvoid main() { gl_Position = vec4(0); }\n",
        "gl_PerVertex");
    check_read_with("a.frag",
                    "#version 400\nout int gl_SampleMask[];\nvoid main() { gl_SampleMask[0] = 1; }\n",
                    "gl_SampleMask");
    check_read_with("a.vert",
                    "#version 330\n#extension GL_ARB_arrays_of_arrays : require\nuniform float "
                    "a[2][3];\nvoid main() {}\n",
                    "GLSL 430");
    check_read_with("a.vert",
                    "#version 330\n#extension GL_ARB_shader_draw_parameters : require\nvoid main() { "
                    "gl_Position = vec4(gl_DrawIDARB); }\n",
                    "GLSL 450");
    check_read_with("a.vert", "#version 450\n#extension GL_XYZ_unheard_of : require\nvoid main() {}\n",
                    "GL_XYZ_unheard_of");
    check_read_with("a.vert", "#version 330\nuniform float a;;\nvoid main() {};\n", "semicolon");
    check_read_with("a.glsl",
                    "#version 330\nlayout(location = 0) in vec4 a;\nout vec4 b;\nvoid main() { b = a; }\n",
                    "stage vertex");
    check_read_with("a.comp", "#version 450\n#ENGINE_DEFINES\nvoid main() {}\n", "#ENGINE_DEFINES");
    check_read_with(
        "a.frag",
        "#version 450\nlayout(set = 1) uniform B { vec4 a; };\nout vec4 c;\nvoid main() { c = a; }\n",
        "automatic mapping");
}

TEST_CASE("a subroutine uniform reaches the functions of its type") {
    const Json report = report_of("a.frag", R"(#version 400
layout(std140) uniform B { vec4 warm; vec4 cold; vec4 idle; int pick; };
subroutine vec4 Shade(float amount);
subroutine uniform Shade shades[2];
subroutine(Shade) vec4 warmer(float amount) { return warm * amount; }
subroutine(Shade) vec4 colder(float amount) { return cold * gl_FragCoord.x; }
out vec4 c;
void main() { c = shades[pick % shades.length()](0.5); }
)",
                                  "--driver llvmpipe");
    CHECK(report["shaders"][0]["status"] == "ok");
    CHECK(column(block(report, "B")["members"], "used") == "true true false true");
    CHECK(report["shaders"][0]["builtins"][0]["line"] == 6);
    CHECK(layout(block(report, "B"), "llvmpipe", "std140")["probe"] == false);
}

TEST_CASE("if function bodies do not compile, only the declarations are read") {
    const Scratch scratch;
    scratch.write("a.frag", R"(#version 330 core
const float gain = APP_GAIN;
layout(std140) uniform B { float a; vec3 b; };
uniform sampler2D texture;
out vec4 c;
void main() { c = texture(texture, b.xy) * gain; }
)");
    const Json report = scratch.report("a.frag -DAPP_GAIN=2.0");
    CHECK(report["shaders"][0]["status"] == "partial");
    CHECK(report["shaders"][0]["builtins"].is_null());
    CHECK(column(block(report, "B")["members"], "used") == "null null");
    CHECK(finding(report, "compile-error")["line"] == 6);
    CHECK(mentions(finding(report, "compile-error")["hint"], "rename the variable"));
    CHECK(figures(layout(block(scratch.report("a.frag"), "B"))) == "a@0 b@16");
    CHECK(scratch.run("a.frag --driver none").status == 2);
    CHECK(scratch.run("check a.frag --driver none --allow compile-error").status == 0);
}

TEST_CASE("declarations that need a later version are read, and still reported as an error") {
    const Json report = report_of(
        "a.vert", "#version 330\nlayout(std140, binding = 2) uniform B { vec4 a; };\nvoid main() {}\n");
    CHECK(report["shaders"][0]["status"] == "partial");
    CHECK(block(report, "B")["binding"] == 2);
    CHECK(finding(report, "compile-error")["line"] == 2);
}

TEST_CASE("a type or a length is never guessed") {
    const Scratch scratch;
    for (const char* const declarations :
         {"uniform B { vec4 a[UNKNOWN]; };", "uniform B { UNKNOWN a; };", "uniform UNKNOWN a;",
          "const int n = UNKNOWN * 2; uniform B { vec4 a[n]; };",
          "struct S { UNKNOWN x; }; uniform B { S a; };"}) {
        INFO(declarations);
        scratch.write("a.vert", std::string("#version 330\n") + declarations + "\nvoid main() {}\n");
        const Json report = scratch.report("a.vert");
        CHECK(report["shaders"][0]["status"] == "failed");
        CHECK(finding(report, "compile-error")["message"] == "'UNKNOWN': undeclared identifier");
        CHECK(mentions(finding(report, "compile-error")["hint"], "-DUNKNOWN"));
        CHECK(scratch.run("check a.vert --driver none --allow compile-error").status == 2);
    }
    for (const char* const text :
         {"#version 430\nbuffer B { float a[]; float b; };\nvoid main() { a[3] = UNKNOWN; }\n",
          "#version 430\nbuffer B {\n#MEMBERS\nfloat b; };\nvoid main() {}\n",
          "#version 430\nBLOCK(B) { float a; };\nvoid main() {}\n",
          "#version 430\nvoid f() { {\n}\nbuffer B { float a; };\nvoid main() {}\n"}) {
        INFO(text);
        CHECK(report_of("a.comp", text)["shaders"][0]["status"] == "failed");
    }
}

TEST_CASE("a name from a missing extension gets no -D hint, and a macro beside it still does") {
    const auto hints = [](const std::string& behavior, const std::string& code) {
        return column(report_of("a.comp",
                                "#version 460\n#extension GL_EXT_unheard_of : " + behavior + '\n' + code,
                                "--target vulkan --allow unchecked-block")["findings"],
                      "hint");
    };
    const std::string missing =
        "glslang " + frontend::glslang_version() +
        " does not support GL_EXT_unheard_of: build glslinspect with a version that does";
    const auto define = [](const std::string& name) {
        return "if the application defines it, pass -D" + name + "=... or --preamble";
    };

    for (const char* const code :
         {"void main() { novelObjectEXT object; }", "void main() { novelmat<float, 2> m; }",
          "void main() { novelvec3[2] pair; }", "void main() { if (true) novelstop; }",
          "void main() { int i = gl_NovelIndex; }", "void main() { novelCall(); }",
          "void f(novel16_t);\nvoid main() {}", "buffer B { novelvec3 v; };\nvoid main() {}",
          "uniform noveltensor t;\nvoid main() {}"}) {
        INFO(code);
        CHECK(hints("require", code) == missing);
        CHECK(hints("enable", code) == missing);
    }
    for (const char* const macro : {"MAX_LIGHTS", "maxLights", "MaxLights", "LIGHTS_EXT"}) {
        CHECK(hints("require", std::string("buffer B { vec4 a[") + macro + "]; };\nvoid main() {}") ==
              define(macro));
    }
    CHECK(hints("require", "buffer B { REAL a; };\nvoid main() {}") == define("REAL"));
    CHECK(hints("disable", "void main() { real a; }") == define("real"));
    // The first error is in a function, and the second is found when only the declarations are compiled.
    CHECK(hints("require", "void main() { int n = COUNT; }\nbuffer B { novelvec3 v; };") ==
          define("COUNT") + ' ' + missing);
}

TEST_CASE("a compile error shows its location, source line and hint") {
    const Scratch scratch;
    scratch.write("a.frag", "#version 450\n#line 100\nlayout(push_constant, offset = 32) uniform Late { "
                            "float shade; };\nvoid main() {}\n");
    const Run run = scratch.run("a.frag --driver none");
    CHECK(run.status == 2);
    CHECK(run.out.starts_with("a.frag:3:"));
    CHECK(run.says("    3 | layout(push_constant, offset = 32)"));
    CHECK(run.says("move offset onto the block's first member"));

    CHECK(finding(report_of("a.vert", "#version 330\nuniform B { float a float b; };\nvoid main() {}\n"),
                  "compile-error")["message"] == "syntax error at 'float', expected ',' or ';'");
    CHECK(finding(report_of("a.vert", "#version 300\nvoid main() {}\n"), "compile-error")["hint"] ==
          "write #version 300 es");
    CHECK(
        finding(report_of("a.vert", "#version 330\n#ifndef N\n#error N is needed\n#endif\nvoid main() {}\n"),
                "compile-error")["line"] == 3);
    CHECK(mentions(
        finding(report_of("a.vert", "#version 330\nvoid\xC2\xA0main() {}\n"), "compile-error")["hint"],
        "ASCII"));
}

} // namespace glslinspect::testing
