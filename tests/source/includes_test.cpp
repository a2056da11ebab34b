#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

std::string including(std::string_view lines) {
    return fmt::format("#version 330\n{}\nvoid main() {{}}\n", lines);
}

constexpr std::string_view included_block = "\nlayout(std140) uniform B { vec4 a; };\n";

} // namespace

TEST_CASE("includes are searched for next to the file, in -I, in parent folders, then in the repository") {
    Project project;
    project.write("app/shaders/a.vert", including("#include <lib/b.glsl>"));
    const auto found = [&] { return block(project.report("app/shaders/a.vert -Iextra"), "B")["file"]; };
    for (const char* const place : {"far/away/lib/b.glsl", "lib/b.glsl", "app/lib/b.glsl", "extra/lib/b.glsl",
                                    "app/shaders/lib/b.glsl"}) {
        project.write(place, included_block);
        CHECK(found() == place);
    }
    CHECK(block(project.report("app/shaders/a.vert"), "B")["line"] == 2);
}

TEST_CASE("a guessed include is an assumption, and an ambiguous one an error") {
    Project project;
    project.write("x/a.vert", including("#include \"Lib\\B.glsl\""));
    project.write("y/lib/b.glsl", included_block);
    CHECK(mentions(project.report("x/a.vert")["shaders"][0]["assumptions"], "y/lib/b.glsl"));
    project.write("z/lib/b.glsl", included_block);
    CHECK(mentions(finding(project.report("x/a.vert"), "compile-error")["message"],
                   "y/lib/b.glsl or z/lib/b.glsl"));
}

TEST_CASE("the search stops at the repository's root") {
    Project project;
    project.write("inner/.git/HEAD", "");
    project.write("inner/a.vert", including("#include \"b.glsl\""));
    project.write("b.glsl", included_block);
    CHECK(project.report("inner/a.vert")["shaders"][0]["status"] == "failed");
}

TEST_CASE("guards, #pragma once, optional and inactive includes work") {
    Project project;
    project.write("once.glsl", fmt::format("#pragma once\n#include \"guarded.glsl\"{}", included_block));
    project.write(
        "guarded.glsl",
        "#ifndef GUARDED\n#define GUARDED\n#include \"once.glsl\"\nstruct S { float x; };\n#endif\n");
    project.write("a.vert", including("#extension GL_GOOGLE_include_directive : require\n#if 0\n#include "
                                      "\"once.glsl\"\n#include \"absent.glsl\"\n#endif\n"
                                      "#include \"once.glsl\"\n#include \"./once.glsl\"\n#include "
                                      "\"guarded.glsl\"\n#pragma include_optional \"absent.glsl\""));
    const Json report = project.report("a.vert");
    CHECK(report["findings"] == Json::array());
    CHECK(column(report["shaders"][0]["blocks"], "line") == "3");
    CHECK(report["shaders"][0]["includes"] == Json{"once.glsl", "guarded.glsl"});
}

TEST_CASE("guarded headers that include each other are expanded once each") {
    Project project;
    constexpr int headers = 50;
    for (int i = 0; i < headers; ++i) {
        project.write(fmt::format("{}.h", i),
                      fmt::format("#ifndef H{0}\n#define H{0}\n#include \"{1}.h\"\n#include \"{2}.h\"\nconst "
                                  "int c{0} = 1;\n#endif\n",
                                  i, std::min(i + 1, headers - 1), std::min(i + 2, headers - 1)));
    }
    project.write("a.vert", including("#include \"0.h\""));
    CHECK(project.report("a.vert")["shaders"][0]["status"] == "ok");
}

TEST_CASE("a missing file and a cycle are reported with their include chains") {
    Project project;
    project.write("a.vert", including("#include \"b.glsl\""));
    project.write("b.glsl", "\n\n#include \"c.glsl\"\n");
    const Json missing = finding(project.report("a.vert"), "compile-error");
    CHECK(missing["file"] == "b.glsl");
    CHECK(missing["message"] == "include \"c.glsl\" was not found (include chain: a.vert:2 -> b.glsl:3)");

    project.write("c.glsl", "#include \"b.glsl\"\n");
    CHECK(finding(project.report("a.vert"), "compile-error")["message"] ==
          "include cycle: b.glsl includes itself (include chain: a.vert:2 -> b.glsl:3 -> c.glsl:1)");
}

TEST_CASE("an error in a header is reported there, and once") {
    Project project;
    project.write("a.vert", including("#include \"b.glsl\""));
    project.write("c.vert", including("#include \"b.glsl\""));
    project.write("b.glsl", "\nuniform B { vec5 a; };\n");
    const Json error = finding(project.report("."), "compile-error");
    CHECK(error["file"] == "b.glsl");
    CHECK(error["line"] == 2);
    CHECK(error["column"] == 13);
}

} // namespace glslinspect::testing
