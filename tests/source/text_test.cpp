#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

std::string commented_shader(std::string_view comment, std::string_view line_end = "\n") {
    std::string text;
    for (const std::string& line :
         {std::string("#version 330 core"), std::string("layout(std140) uniform B {"),
          "  float a; // " + std::string(comment), std::string("  vec3 b; /* // */ vec2 c;"),
          std::string("};"), std::string("void main() { gl_Position = b.xyzz; }")}) {
        text += line + std::string(line_end);
    }
    return text;
}

std::string widened(std::string_view ascii, std::size_t unit, bool big_endian) {
    std::string wide;
    for (const char c : ascii) {
        wide += big_endian ? std::string(unit - 1, '\0') + c : c + std::string(unit - 1, '\0');
    }
    return wide;
}

} // namespace

TEST_CASE("every encoding produces the same report as plain ASCII") {
    const std::string clean = commented_shader("plain");
    const Json expected = report_of("a.vert", clean);
    REQUIRE(figures(layout(block(expected, "B"))) == "a@0 b@16 c@32");
    for (const std::string& variant :
         {"\xEF\xBB\xBF" + clean, "\xFF\xFE" + widened(clean, 2, false), "\xFE\xFF" + widened(clean, 2, true),
          widened(clean, 2, false), widened(clean, 2, true),
          std::string("\xFF\xFE\0\0", 4) + widened(clean, 4, false), commented_shader("d\xC3\xA9j\xC3\xA0"),
          commented_shader("d\xE9j\xE0"), commented_shader("\x95\x5C"), commented_shader("\xD6\xD0\xCE\xC4"),
          commented_shader("plain", "\r\n"), commented_shader("plain", "\r"), clean + '\0', clean + "\x1A",
          clean.substr(0, clean.size() - 1), clean.substr(0, clean.size() - 1) + '\0' + '\n'}) {
        CHECK(report_of("a.vert", variant) == expected);
    }
}

TEST_CASE("a comment in a legacy encoding neither loses nor gains a backslash") {
    const std::string start = "#version 330 core\\nlayout(std140) uniform B {\\n float a; // ";
    const std::string end = " float b;\\n float c;\\n};\\nvoid main() {}\\n";
    const auto members = [](const std::string& name, const std::string& text) {
        return figures(layout(block(report_of(name, text), "B")));
    };
    for (const std::string comment : {
             "intensit\xE9",                         // Latin-1
             "\\\"caf\xE9\\\"",                      // in quotes
             "\x93up\x94",                           // CP1252
             "\xFF\xF0\xEA\xEE\xF1\xF2\xFC",         // CP1251, which is valid GBK with the backslash
             "\xF1\xE2\xE5\xF2",                     //
             "\xB9\xE2",                             // GBK, whose last byte is a lead byte in Shift JIS
             "\xC7\xBF\xE5\x5C",                     // GBK, ending in 0x5C
             "\xA5\x5C",                             // Big5
             "\x95\x5C",                             // Shift JIS
             "\xB1\x94\x5C",                         // after a half-width katakana
             "\x83\x5C\x81\x5B\x83\x58\x95\x5Cname", // with kana, where 0x5C and n are no escape
         }) {
        INFO(comment);
        CHECK(members("a.c", fmt::format("const char* vs = \"{}{}\\n{}\";\n", start, comment, end)) ==
              "a@0 b@4 c@8");
        CHECK(members("a.vert", commented_shader(comment)) == "a@0 b@16 c@32");
    }
    // 0x5C before a closing quote, and a backtick as a trail byte.
    CHECK(members("a.c", "const char* vs = \"" + start + "\x95\x5C\"\n\"\\n" + end + "\";\n") ==
          "a@0 b@4 c@8");
    CHECK(members("a.js", "const vs = `" + start + "\x83\x60\\n" + end + "`;\n") == "a@0 b@4 c@8");
    // A real continuation after an accented letter still continues.
    CHECK(members("a.vert", "#version 450\nuniform B { float a; // caf\xE9\\\nfloat b;\nfloat c; };\n") ==
          "a@0 c@4");
}

TEST_CASE("any path makes valid JSON") {
    Project project;
    project.write("d\xC3\xA9j\xC3\xA0 vu/\"a\" b.vert", commented_shader(""));
    project.write("latin\xE9.vert", commented_shader(""));
    CHECK(column(project.report(".")["shaders"], "path") ==
          "d\xC3\xA9j\xC3\xA0 vu/\"a\" b.vert latin\xEF\xBF\xBD.vert");
}

TEST_CASE("line numbers are correct after comments, continuations and #line") {
    const Json report = report_of(
        "a.vert", "// licence\n/* more\n */\n#version 450\n#define N /* spans\n lines */ \\\n 2\n#line 500\n"
                  "#pragma parameter GAIN \"it's /* loud\" 1.0\nuniform B { // \\\n float hidden;\n float "
                  "a[N]; };\nvoid main() {}\n");
    CHECK(block(report, "B")["line"] == 10);
    CHECK(column(block(report, "B")["members"], "line") == "12");
    CHECK(finding(report_of("a.vert", "#version 330\nvoid main() {}\n/* never closed\n"),
                  "compile-error")["line"] == 3);
}

TEST_CASE("defines, a preamble and standard input supply what the application would") {
    const Scratch scratch;
    scratch.write("a.vert", "layout(std140) uniform B { REAL a[N]; };\nvoid main() {}\n");
    scratch.write("head.glsl", "#version 400\n#ifdef WIDE\n#define REAL dvec4\n#endif\n");
    const Json report = scratch.report("-DN=1 a.vert -D N=3 -D WIDE --preamble head.glsl");
    CHECK(report["shaders"][0]["version"] == 400);
    CHECK(block(report, "B")["line"] == 1);
    CHECK(layout(block(report, "B"))["size"] == 96);

    const Run piped = scratch.run("- -Svert --driver none < a.vert");
    CHECK(piped.says("<stdin>:1:"));
    CHECK(piped.says("| layout(std140) uniform B"));
}

} // namespace glslinspect::testing
