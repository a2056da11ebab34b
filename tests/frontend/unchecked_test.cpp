// Every block is either laid out or listed with the reason, and no offset rests on a guess.
#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

std::string laid_out(const Json& report) {
    std::string names;
    for (const Json& shader : report["shaders"]) {
        const std::string more = column(shader["blocks"], "name");
        names += names.empty() || more.empty() ? more : ' ' + more;
    }
    return names;
}

Json unchecked_vertex_report(const std::string& declarations, const std::string& version = "430") {
    return report_of("a.vert", "#version " + version + '\n' + declarations + "\nvoid main() {}\n");
}

/// The macros that are listed as deciding a layout.
std::string deciding_macros(const std::string& declarations) {
    std::string macros;
    const Json report = unchecked_vertex_report(declarations);
    REQUIRE(report["shaders"][0]["status"] == "ok");
    for (const Json& assumption : report["shaders"][0]["assumptions"]) {
        const std::string text = assumption;
        if (text.find("decides the layout of") != std::string::npos) {
            macros += (macros.empty() ? "" : " ") + text.substr(0, text.find(' '));
        }
    }
    return macros;
}

} // namespace

TEST_CASE("a block in a branch that is off is listed with what switches it on") {
    const std::vector<std::pair<std::string, std::string>> conditions{
        {"#ifdef FOG", "-DFOG,"},
        {"#if defined(FOG) && !defined(MIST)", "-DFOG,"},
        {"#if LEVEL > 2 || defined FOG", "-DLEVEL=3,"},
        {"#if FOG && (LEVEL == 2)", "-DFOG -DLEVEL=2,"},
        {"#ifndef FOG\n#else", "-DFOG,"},
        {"#if !FOG\n#elif LEVEL >= 4", "-DFOG -DLEVEL=4,"}};
    for (const auto& condition : conditions) {
        INFO(condition.first);
        const Json report = unchecked_vertex_report(condition.first + "\nuniform Haze { vec4 a; };\n#endif");
        CHECK(column(report["unchecked"], "block") == "Haze");
        CHECK(finding(report, "unchecked-block")["severity"] == "note");
        CHECK(mentions(finding(report, "unchecked-block")["hint"], condition.second));
    }
    const Json report =
        unchecked_vertex_report("#define Q 1\n#if Q > 2\nuniform\nHaze\n{ vec4 a; };\n#endif");
    CHECK(report["unchecked"] == Json::parse(R"([{"block": "Haze", "file": "a.vert", "line": 5,
        "reason": "the branch is off, because `#if Q > 2` is false"}])"));
}

TEST_CASE("blocks are found in the spellings that engines use, and other declarations are not") {
    const Json report = unchecked_vertex_report(R"(#define STORAGE readonly buffer
#define DECLARE(name) layout(std140) uniform name { vec4 a; };
#ifdef OFF
layout(std430) STORAGE A { vec4 a; };
DECLARE(B)
uniform layout(std140) C { vec4 a; } c;
buffer restrict readonly D { vec4 a; };
layout(std140
#ifdef BINDINGS
       , binding = 1
#endif
) FROM_APP E { vec4 a; };
uniform NAMED(F) { vec4 a; };
uniform struct Light { vec4 a; } light;
layout(location = 0) out Varyings { vec4 a; } varyings;
void fill(uniform int buffer) { buffer = 1; }
struct buffer final { int a; };
#endif)");
    CHECK(column(report["unchecked"], "block") == "A B C D E F");
}

TEST_CASE("a block that some stage or define set lays out is not unchecked") {
    const Scratch scratch;
    scratch.write("fog.glsl", "#pragma once\n#ifdef FOG\nlayout(std140) uniform Fog { vec4 a; };\n#endif\n");
    scratch.write("a.vert", "#version 330\n#include \"fog.glsl\"\nvoid main() {}\n");
    scratch.write("b.vert", scratch.read("a.vert"));
    CHECK(column(scratch.report(".")["unchecked"], "file") == "fog.glsl");
    scratch.write("glslinspect.toml", "[[override]]\nfiles = ['b.vert']\ndefine_sets = [[], ['FOG']]\n");
    CHECK(scratch.report(".")["unchecked"].empty());
}

TEST_CASE("an error costs only the blocks that depend on it") {
    const std::string good = "layout(std140) uniform Good { float a; vec3 b; };\n";
    for (
        const char* const bad :
        {"buffer Bad { UNKNOWN c[]; };", "struct S { UNKNOWN x; }; struct T { S s; };\nuniform Bad { T c; };",
         "const int n = UNKNOWN;\nuniform Bad { vec4 c[n]; };", "BLOCK(Bad) { vec4 c; } bad;",
         "layout(std140) STORAGE Bad { vec4 c; };", "#define N 1\n#define N 2\nuniform Bad { vec4 c[N]; };",
         "#define N 1\n#define N 2\n#define M N\nconst int m=M; struct S{vec4 c[m];}; uniform Bad{S s;};",
         "struct S { float x; };\nstruct S { vec4 x; };\nuniform Bad { S c; };",
         "#ifndef WIDE\n#error set WIDE\n#endif\nuniform Bad {\n#if WIDE\nvec4 w;\n#endif\nvec4 c; };",
         "#if INSERT(WIDE)\n#define T vec4\n#else\n#define T float\n#endif\nuniform Bad { T c; };",
         "#define W INSERT(W)\n#if !W\n#define T vec4\n#else\n#define T float\n#endif\nuniform Bad { T c; };",
         "buffer Bad { float c[]; float d; };\nvoid f() { c[UNKNOWN] = 0.0; }"}) {
        INFO(bad);
        const Json report = unchecked_vertex_report(std::string(bad) + '\n' + good);
        CHECK(report["shaders"][0]["status"] == "partial");
        CHECK(laid_out(report) == "Good");
        CHECK(figures(layout(block(report, "Good"))) == "a@0 b@16");
        CHECK(column(report["unchecked"], "block") == "Bad");
    }
    const Json es =
        unchecked_vertex_report("uniform Bad {\n#if WIDE\nvec4 w;\n#endif\nvec4 c; };\n" + good, "300 es");
    CHECK(laid_out(es) == "Good");
    CHECK(mentions(es["unchecked"][0]["reason"], "WIDE"));
}

TEST_CASE("what may have changed the default layout costs the blocks after it") {
    const std::string first = "uniform First { vec4 a; };\n";
    const std::string rest = "\nuniform Plain { float b[2]; };\nlayout(std140) uniform Own { mat2x4 c; };";
    CHECK(laid_out(unchecked_vertex_report(first + "layout(PACKING) uniform;" + rest)) == "First");
    CHECK(laid_out(unchecked_vertex_report(first + "DEFAULTS uniform vec4 x;" + rest)) == "First Own");
    CHECK(laid_out(unchecked_vertex_report(first + "#define P std140\n#define P packed\nlayout(P) uniform;" +
                                           rest)) == "First");
    const Json report = unchecked_vertex_report("#include \"missing.glsl\"\n" + first);
    CHECK(laid_out(report).empty());
    CHECK(mentions(report["unchecked"][0]["reason"], "missing.glsl"));
}

TEST_CASE("an #error is reported on its line, as it is written") {
    CHECK(finding(unchecked_vertex_report("#error\n"), "compile-error")["line"] == 2);
    CHECK(finding(unchecked_vertex_report("#error no, thanks"), "compile-error")["message"] ==
          "#error no, thanks");
}

TEST_CASE("a shader that lost an output is not linked, and is accepted only by the configuration") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 330\nout COLOR tint;\nuniform Bad { COLOR c; };\n"
                            "layout(std140) uniform Good { vec4 a; };\nvoid main() { gl_Position = a; }\n");
    scratch.write("a.frag", "#version 330\nin vec4 tint;\nout vec4 c;\nvoid main() { c = tint; }\n");
    CHECK(complaints(scratch.report("check .")) == "compile-error");
    CHECK(scratch.run("check . --driver none --allow compile-error").status == 2);
    scratch.write("glslinspect.toml", "[[override]]\nfiles = ['a.vert']\nallow_unchecked_blocks = true\n");
    const Run run = scratch.run("check . --driver llvmpipe");
    CHECK(run.status == 0);
    CHECK(run.out.ends_with("; 1 block unchecked\n"));
    CHECK(scratch.run("check . --driver none --deny unchecked-block").status == 1);
    scratch.write("glslinspect.toml", "allow_unchecked_blocks = 'yes'\n");
    CHECK(scratch.run("check . --driver none").says("true or false"));
}

TEST_CASE("blocks with one cause are one line of text, and the last line counts even allowed ones") {
    const Scratch scratch;
    for (const std::string name : {"A", "B", "C", "D"}) {
        scratch.write(name + ".frag", "#version 330\n#ifdef FOG\nuniform " + name +
                                          " { vec4 a; };\n#endif\nvoid main() {}\n");
    }
    const Run run = scratch.run("check . --driver none");
    CHECK(run.out ==
          "A.frag:3:9: note: 4 blocks in 4 files are not checked (A, B, C, ...): the branch is off, "
          "because FOG is not defined [unchecked-block]\n"
          "  help: pass -DFOG, or add a set to define_sets in glslinspect.toml\n\n"
          "passed: 4 notes; compared 4 shaders, 0 programs, 0 blocks, no driver; 4 stages in no program; 4 "
          "blocks unchecked\n");
    CHECK(scratch.report("check .")["findings"].size() == 4);
    CHECK(scratch.run("check . --driver none --allow unchecked-block").says("4 blocks unchecked"));
    CHECK(scratch.run(". --block C --driver none").says("C is not checked"));
}

TEST_CASE("an undefined macro is an assumption if it decides a layout") {
    const std::vector<std::pair<std::string, std::string>> samples{
        {"uniform B {\n#if EYES >= 2\nmat4 a[EYES];\n#else\nmat4 a;\n#endif\n};", "EYES"},
        {"uniform B { vec4 a;\n#ifndef SMALL\nvec4 b;\n#endif\n};", "SMALL"},
        {"struct S { vec4 a;\n#ifdef WIDE\nvec4 b;\n#endif\n};\nuniform B { S s; };", "WIDE"},
        {"#ifndef N\n#define N 4\n#endif\nconst int n = N;\nuniform B { vec4 a[n]; };", "N"},
        {"#ifdef HIGH\nconst int n = 8;\n#else\nconst int n = 2;\n#endif\nuniform B { vec4 a[n]; };", "HIGH"},
        {"#ifdef A\n#define C\n#endif\nuniform B { vec4 a;\n#ifdef C\nvec4 b;\n#endif\n};", "A C"},
        {"#ifdef OLD\nuniform B { vec3 a; };\n#else\nuniform B { vec4 a; };\n#endif", "OLD"},
        {"#ifdef ROWS\nlayout(row_major)\n#endif\nuniform B { mat4 a; };", "ROWS"},
        {"#ifdef STD\nlayout(std140) uniform;\n#endif\nuniform B { float a[2]; };", "STD"},
        {"#ifndef GUARD\n#define GUARD\nstruct S { vec4 a; };\n#define N 2\n#endif\nuniform B { S s[N]; };",
         ""},
        {"#ifndef NO_B\n#define N 2\nuniform B { vec4 a[N]; };\n#endif", ""},
        {"layout(std140\n#ifdef BIND\n, binding = 1\n#endif\n) uniform B { vec4 a; };", ""},
        {"#ifndef SLOT\n#define SLOT 1\n#endif\nlayout(binding = SLOT) uniform B { vec4 a; };", ""},
        {"#ifdef T\nuniform sampler2D t;\n#endif\nuniform B { vec4 a; };\n#if DEBUG\nvoid f() {}\n#endif",
         ""},
        {"#define WIDE 0\nuniform B { vec4 a;\n#if WIDE\nvec4 b;\n#endif\n};", ""}};
    for (const auto& sample : samples) {
        INFO(sample.first);
        CHECK(deciding_macros(sample.first) == sample.second);
    }
}

TEST_CASE("a header that no shader includes is read by itself, and cannot fail the check") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 330\n#include \"used.glsl\"\nvoid main() { gl_Position = u; }\n");
    scratch.write("used.glsl", "layout(std140) uniform Used { vec4 u; };\n");
    scratch.write("inner.glsl",
                  "#ifndef N\n#define N 1\n#endif\nlayout(std140) uniform Inner { vec4 a[N]; };\n");
    scratch.write("outer.glsl", "#define N 3\n#include \"inner.glsl\"\nvec4 f() { return missing(); }\n");
    scratch.write("piece.glsl", "layout(std140) uniform Piece { Light light; };\n");
    scratch.write("tools.glsl", "float twice(float x) { return 2.0 * x; }\n");
    const Json report = scratch.report("check .");
    CHECK(column(report["shaders"], "path") == "a.vert outer.glsl");
    CHECK(layout(block(report, "Inner"))["size"] == 48);
    CHECK(column(report["unchecked"], "block") == "Piece");
    CHECK(column(report["skipped"], "path") == "inner.glsl piece.glsl tools.glsl used.glsl");
    CHECK(scratch.run("check . --strict --driver llvmpipe").status == 0);
    CHECK(scratch.run("check piece.glsl --driver none").status == 2);
}

TEST_CASE("a block in a file that is no shader by its name is laid out or named, and prose is not") {
    const Scratch scratch;
    const std::string sky = "layout(std140) uniform Sky { float a; vec3 b; };\n";
    scratch.write("a.vert", "#version 330\n#include \"used.h\"\nvoid main() {}\n");
    scratch.write("used.h", "layout(std140) uniform Used { vec4 a; };\n");
    scratch.write("lone.h", "#ifdef __cplusplus\nstatic_assert(true, \"\");\n#else\n" + sky + "#endif\n");
    scratch.write("sky.part", "layout(std140) uniform Part { vec4 a; };\nvoid main() { unknown; }\n");
    scratch.write("game.lua", "print('x')\nlocal s = [[\n  uniform Lua { vec4 a; };\n]]\n");
    scratch.write("effect.json", R"({"url": "a//b", "code": "#version 330\nuniform Json {\n vec4 a; };"})");
    scratch.write("joined.swift", "let s = \"uniform Swift\\n\" +\n \"{\\n\" +\n \"vec4 a; };\"\n");
    scratch.write("loop.zig", "const s = \"\";\nfor buffer in buffers { a; }\n// uniform Old { vec4 a; };\n");
    for (const char* const prose : {"README", "a.md", "a.rst", "a.txt", "a.patch"}) {
        scratch.write(prose, "For example:\n" + sky);
    }
    const Run run = scratch.run("check . --driver none --format json");
    CHECK(run.status == 0);
    CHECK(laid_out(run.json()) == "Used Sky Part");
    CHECK(column(run.json()["unchecked"], "block") == "Json Lua Swift");
    CHECK(column(run.json()["unchecked"], "line") == "1 3 1");
    CHECK(scratch.run("lock . -o a.lock").says("the lock lacks 3 blocks"));
}

TEST_CASE("the blocks of a file that is not read at all are named") {
    const Scratch scratch;
    std::string text = "#version 330\nuniform Slow { vec4 a; };\n#define M0 \n";
    for (int i = 1; i < 60; ++i) {
        text += fmt::format("#define M{} M{} M{}\n", i, i - 1, i - 1);
    }
    scratch.write("slow.vert", text + "M59\nvoid main() {}\n");
    scratch.write("open.vert", "#version 330\nuniform Open { vec4 a; };\n/* void main() {}\n");
    const Json report = scratch.report("slow.vert open.vert --timeout 1");
    CHECK(column(report["unchecked"], "block") == "Open Slow");
    CHECK(mentions(report["unchecked"][1]["reason"], "took longer"));
}

} // namespace glslinspect::testing
