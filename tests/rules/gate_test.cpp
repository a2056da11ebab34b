// Exit statuses, severities and formats of `check`.
#include "rules/allow_comment.hpp"
#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

constexpr std::string_view warned_shader =
    "#version 330\nuniform B { vec4 a; };\nvoid main() { gl_Position = a; }\n";

void write_broken_program(const Scratch& scratch, const std::string& stem) {
    scratch.write(stem + ".vert", "#version 330\nout vec2 v;\nvoid main() { gl_Position = vec4(0); }\n");
    scratch.write(stem + ".frag", "#version 330\n\tin vec3 v;\nvoid main() {}\n");
}

} // namespace

TEST_CASE("a finding reads like a compiler's, and the last line says what was compared") {
    const Scratch scratch;
    write_broken_program(scratch, "a");
    const Run run = scratch.run("check . --driver llvmpipe");
    CHECK(run.status == 1);
    CHECK(run.out ==
          R"(a.frag:2:10: error: input v is vec3 here, but vec2 in the vertex stage [interface-mismatch]
    2 |     in vec3 v;
      |             ^
a.vert:2:10: note: the output is declared here
    2 | out vec2 v;
      |          ^
  help: make the input's declaration match the output's

failed: 1 error; compared 2 shaders, 1 program, 0 blocks, driver llvmpipe; 1 program refused
)");
    CHECK(scratch.run(".").status == 0);
    CHECK(scratch.report("check .") == scratch.report("."));
}

TEST_CASE("flags and the configuration set severities, and flags win") {
    const Scratch scratch;
    scratch.write("a.vert", warned_shader);
    const auto status = [&](const std::string& flags) {
        return scratch.run("check . --driver none " + flags).status;
    };
    CHECK(status("") == 0);
    CHECK(status("--strict") == 1);
    CHECK(status("--deny unportable-layout") == 1);
    CHECK(status("--strict --allow unportable-layout") == 0);
    CHECK(status("--allow unportable") == 2);
    scratch.write("glslinspect.toml", "[rules]\nunportable-layout = 'error'\n");
    CHECK(status("") == 1);
    CHECK(status("--allow unportable-layout") == 0);
    scratch.write("glslinspect.toml", "[rules]\nunportable-layout = 'error'\n[[override]]\nfiles = "
                                      "['a.*']\nrules.unportable-layout = 'note'\n");
    CHECK(status("--strict") == 0);
}

TEST_CASE("a comment allows one rule for one declaration or line") {
    const Json report = report_of("a.vert", R"(#version 430
uniform A { vec4 a; }; // glslinspect: allow unportable-layout
uniform B { vec4 b; };
// glslinspect: allow wasted-padding, unportable-layout
// since the offsets are queried
layout(binding = 1)
uniform C { vec4 c; };
uniform D { vec4 d; }; // glslinspect: allow point-size
/* glslinspect: allow wasted-padding */
layout(std140) uniform E {
    float e[64];
};
void main() {}
)");
    CHECK(column(report["findings"], "block") == "B D");
}

TEST_CASE("an allow comment's list ends where its explanation starts") {
    using Names = std::vector<std::string_view>;
    const auto names_in = [](const char* form) {
        const std::string line =
            "/* glslinspect: " + fmt::format(fmt::runtime(form), "point-size", "block-drift");
        std::string names;
        for (const std::string_view name : rules::allowed_names(line)) {
            names += fmt::format("{} ", name);
        }
        return names;
    };
    for (const char* const form :
         {"allow {}, {}", "allow {} {}", "allow({}, {})", "allow ({},{}) why", "allow: {}; {}",
          "allow {} and {}*/", "allow {}/{}: why", "allow {} (why), {} (why)", "allow({}) allow({})",
          "allow {}, {} - why", "allow {} */ /* glslinspect: allow {}",
          "allow {}, {} because of hand-tuned offsets"}) {
        CHECK_MESSAGE(names_in(form) == "point-size block-drift ", std::string(form));
    }
    for (const char* const form :
         {"allow {} (not {})", "allow {} ({} stays)", "allow {} - {} stays", "allow {}--{}",
          "allow {}: {} stays", "allow {} but not {}", "allow {}, unlike {}", "allow {}; {} stays",
          "allow({}): {} stays", "allow({}) {} stays", "allow {}. {} stays", "allow {} */ {}",
          "allow {} // {}", "allow {} \u2014 {} stays"}) {
        CHECK_MESSAGE(names_in(form) == "point-size ", std::string(form));
    }
    CHECK(rules::allowed_names("// glslinspect: deny point-size") == Names{});
}

TEST_CASE("a misspelt rule in a comment gets a warning, even in a file with no findings") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 330\n#include \"b.glsl\"\nvoid main() { gl_Position = vec4(0); }\n");
    scratch.write("b.glsl", "\n// glslinspect: allow point-size, wasted-pading (on purpose)\n");
    const Run run = scratch.run("check . --driver none --strict");
    CHECK(run.status == 0);
    CHECK(run.err ==
          "glslinspect: b.glsl:2:35: warning: unknown rule \"wasted-pading\" in an allow comment; did you "
          "mean \"wasted-padding\"?\n");
}

TEST_CASE("check never passes by accident") {
    const Scratch scratch;
    scratch.write("headers/a.glsl", "float f() { return 1.0; }\n");
    CHECK(scratch.run("check headers").status == 2);
    CHECK(scratch.run("check headers").says("no shaders were found in headers"));
    CHECK(scratch.run("check").status == 2);

    write_broken_program(scratch, "a");
    const Run incomplete = scratch.run("check . absent.vert");
    CHECK(incomplete.status == 2);
    CHECK(incomplete.says("[interface-mismatch]"));
    CHECK(incomplete.err.find("absent.vert: error: cannot be read: no such file") != std::string::npos);
}

TEST_CASE("GitHub annotations are escaped") {
    const Scratch scratch;
    write_broken_program(scratch, "a,b:100%\n::error::x");
    const Run run = scratch.run("check . --format github");
    CHECK(run.out.starts_with(
        "::error file=a%2Cb%3A100%25%0A%3A%3Aerror%3A%3Ax.frag,line=2,col=10,title=interface-mismatch::"
        "a,b:100%25%0A::error::x.frag:2:10: input v is vec3 here, but vec2 in the vertex stage "
        "[interface-mismatch]"));
    CHECK(std::ranges::count(run.out, '\n') == 2);
}

TEST_CASE("SARIF has the rules, the results and their locations") {
    const Scratch scratch;
    write_broken_program(scratch, "my shaders/a");
    const Json sarif = scratch.run("check . --format sarif").json();
    CHECK(sarif["version"] == "2.1.0");
    const Json& run = sarif["runs"][0];
    const Json& result = run["results"].at(0);
    CHECK(run["tool"]["driver"]["rules"].at(result["ruleIndex"].get<std::size_t>())["id"] ==
          "interface-mismatch");
    CHECK(result["level"] == "error");
    CHECK(
        result["locations"][0]["physicalLocation"] ==
        Json::parse(
            R"({"artifactLocation": {"uri": "my%20shaders/a.frag"}, "region": {"startLine": 2, "startColumn": 10,
                "endLine": 2, "endColumn": 11}})"));
    CHECK(result["relatedLocations"][0]["physicalLocation"]["artifactLocation"]["uri"] ==
          "my%20shaders/a.vert");
    CHECK(run["invocations"][0]["executionSuccessful"] == true);
}

TEST_CASE("annotations and SARIF have paths from the repository's root") {
    const Scratch scratch;
    scratch.write("game/lib/a.vert", warned_shader);
    scratch.write("game/lib/.git", "gitdir: ../../.git/modules/lib\n");
    scratch.must("ln -s game/lib link");
    const auto check_path = [&](const std::string& command, const std::string& path) {
        INFO(command);
        CHECK(scratch.must(command + " --driver none --format github")
                  .starts_with(fmt::format(
                      "::warning file={0},line=2,col=9,title=unportable-layout::{0}:2:9: ", path)));
        const Json result =
            scratch.shell(command + " --driver none --format sarif").json()["runs"][0]["results"][0];
        CHECK(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] == path);
    };
    for (const char* const command :
         {"cd game && glslinspect check lib", "cd game/lib && glslinspect check ./a.vert",
          "glslinspect check link", "glslinspect check \"$PWD\"", "cd .. && glslinspect check tree/game"}) {
        check_path(command, "game/lib/a.vert");
    }
    scratch.write("game/lib/.git", "gitdir: /modules/main/.git/worktrees/lib\n");
    check_path("cd game/lib && glslinspect check .", "a.vert");
    scratch.must("rm -r .git game/lib/.git");
    check_path("export GITHUB_WORKSPACE=$PWD && cd game && glslinspect check .", "game/lib/a.vert");
}

TEST_CASE("SARIF has what GitHub requires, and fingerprints survive other edits") {
    const Scratch scratch;
    const auto run_with = [&](const std::string& text) {
        scratch.write("a.vert", "#version 330\n" + text + "void main() { gl_Position = a; }\n");
        return Json(scratch.run("check a.vert absent.vert --driver none --format sarif").json()["runs"][0]);
    };
    const Json before = run_with("/* \u00e9 */ uniform Camera { vec4 a; };\n");
    REQUIRE(before["tool"]["driver"]["rules"].size() > 30);
    for (const Json& rule : before["tool"]["driver"]["rules"]) {
        CHECK(!rule.at("help").at("text").get<std::string>().empty());
        CHECK(rule["fullDescription"]["text"].get<std::string>().size() <= 1024);
    }
    const auto region = [&](std::size_t i) {
        return before["results"].at(i)["locations"][0]["physicalLocation"]["region"];
    };
    CHECK(region(0) == Json::parse(R"({"startLine": 2, "startColumn": 17, "endLine": 2, "endColumn": 23})"));
    CHECK(region(1) == Json::parse(R"({"startLine": 1, "startColumn": 1, "endLine": 1, "endColumn": 1})"));

    const Json after =
        run_with("uniform New { vec4 n; };\n  /* \u00e9 */ uniform Camera { vec4 a; };\n// more\n");
    const auto fingerprint = [](const Json& run, std::size_t i) {
        return run["results"].at(i).at("partialFingerprints").at("primaryLocationLineHash");
    };
    CHECK(fingerprint(after, 1) == fingerprint(before, 0));
    CHECK(fingerprint(after, 0) != fingerprint(before, 0));
}

TEST_CASE("a finding has the range of its name, also in a literal and from a macro") {
    const auto range = [](const std::string& name, const std::string& text) {
        const Json found = finding(report_of(name, text), "unportable-layout");
        return found["line"].dump() + ':' + found["column"].dump() + '-' + found["end_line"].dump() + ':' +
               found["end_column"].dump();
    };
    CHECK(range("a.vert", "#version 330\n/* \xC3\xA9 */ uniform Wave { vec4 v; };\nvoid main() {}\n") ==
          "2:17-2:21");
    CHECK(range("a.vert", "#version 330\n#define N Wave\nuniform N { vec4 v; };\nvoid main() {}\n") ==
          "3:9-3:10");
    CHECK(range("a.c", "char* s = \"#version 330\\nuniform Wa\"\n  \"ve { vec4 v; };void main() {}\";\n") ==
          "1:34-2:6");
}

} // namespace glslinspect::testing
