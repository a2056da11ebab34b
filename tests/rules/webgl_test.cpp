// Each case states whether a program is valid, which both glslinspect and Chromium must find.
#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

struct WebGlCase {
    std::string_view rule; ///< empty if the program links
    std::string vertex;
    std::string fragment;
};

std::string stage_with(std::string_view start, std::string_view precision, std::string_view statement) {
    return fmt::format("{}#version 300 es\nprecision {} float;\nuniform Frame {{ vec4 tint; }};\n{}\n", start,
                       precision, statement);
}

/// A letter for each program: y if it links, and n if not.
std::string links_in_chromium(const Json& programs) {
    const Scratch scratch;
    scratch.write("page.html", "<body><script>const programs = " + programs.dump() + R"js(;
        const gl = document.createElement("canvas").getContext("webgl2");
        document.body.textContent = "LINKS " + programs.map(sources => {
            const program = gl.createProgram();
            [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((stage, i) => {
                const shader = gl.createShader(stage);
                gl.shaderSource(shader, sources[i]);
                gl.compileShader(shader);
                gl.attachShader(program, shader);
            });
            gl.linkProgram(program);
            return gl.getProgramParameter(program, gl.LINK_STATUS) ? "y" : "n";
        }).join("");</script>)js");
    return scratch.must(
        "HOME=$PWD chromium --headless --no-sandbox --use-angle=swiftshader --enable-unsafe-swiftshader "
        "--disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' "
        "--dump-dom \"file://$PWD/page.html\" 2>/dev/null | sed -n 's/.*LINKS \\([yn][yn]*\\).*/\\1/p'");
}

} // namespace

TEST_CASE("what Chromium refuses for a precision or a late #version is reported") {
    const std::string_view position = "void main() { gl_Position = tint; }";
    const std::string_view color = "out vec4 c; void main() { c = tint; }";
    const std::string vertex = stage_with("", "highp", position);
    const std::string fragment = stage_with("", "highp", color);
    const std::vector<WebGlCase> cases{
        {"", vertex, fragment},
        {"precision-mismatch", vertex, stage_with("", "mediump", color)},
        {"precision-mismatch", vertex, stage_with("", "mediump", "out vec4 c; void main() { c = vec4(1); }")},
        {"version-not-first", stage_with("\n", "highp", position), fragment},
        {"version-not-first", stage_with("// A point.\n", "highp", position), fragment},
        {"", stage_with("  /* A point. */ ", "highp", position), fragment}};
    Json programs = Json::array();
    std::string expected;
    for (const WebGlCase& one : cases) {
        INFO(one.vertex, one.fragment);
        Project project;
        project.write("a.vert", one.vertex);
        project.write("a.frag", one.fragment);
        const Json report = project.report("check . --target webgl2");
        CHECK(complaints(report) == one.rule);
        CHECK((column(report["findings"], "severity") == "error") == (one.rule == "precision-mismatch"));
        programs.push_back(Json::array({one.vertex, one.fragment}));
        expected += one.rule.empty() ? 'y' : 'n';
    }
    CHECK(links_in_chromium(programs) == expected + '\n');
}

TEST_CASE("a template literal may not start with a line break, unless its file trims it") {
    const std::string literal =
        "const source = `\n#version 300 es\nvoid main() { gl_Position = vec4(0); }`;\n";
    CHECK(complaints(report_of("a.js", literal)) == "version-not-first");
    CHECK(complaints(report_of("a.js", literal + "gl.shaderSource(shader, source.trim());\n")) == "");
}

} // namespace glslinspect::testing
