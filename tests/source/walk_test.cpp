#include "support/report.hpp"
#include "util/glob.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {
namespace {

constexpr std::string_view minimal_shader = "#version 330\nvoid main() {}\n";

} // namespace

TEST_CASE("a walk selects files by content as well as by name") {
    const Scratch scratch;
    scratch.write("b/real.vs", minimal_shader);
    scratch.write("a/odd.txt", "// a shader\n#version 330\nvoid main() { gl_Position = vec4(0); }\n");
    scratch.write("a/notes.txt", "void main() is where it starts\n");
    scratch.write("Program.cs", "using System;\nclass Program { static void main() {} }\n");
    scratch.write(
        "light.vert",
        "cbuffer Scene { float4x4 view; };\nfloat4 main(float4 p : POSITION) : SV_Position { return p; }\n");
    scratch.write("model.slang", "import scene;\n[shader(\"compute\")] void main() {}\n");
    scratch.write("model.mesh", std::string("\x01\x00\x02\x03\x04", 5));
    scratch.write("common.glsl", "struct S { vec4 a; };\n");
    scratch.write("body.glsl", "void main() { gl_Position = POSITION; }\n");
    scratch.write("whole.vert", "#version 330\n#define POSITION vec4(0)\n#include \"body.glsl\"\n");

    const Json report = scratch.report(".");
    CHECK(column(report["shaders"], "path") == "a/odd.txt b/real.vs whole.vert");
    CHECK(column(report["skipped"], "path") ==
          "Program.cs body.glsl common.glsl light.vert model.mesh model.slang");
    const Run verbose = scratch.run(". --driver none -v");
    CHECK(verbose.status == 0);
    CHECK(verbose.out.ends_with("3 shaders read, 6 skipped, 0 failed; no findings\n"));
    for (const char* const reason : {"Program.cs: it is C#", "light.vert: it is HLSL",
                                     "model.slang: it is Slang", "common.glsl: it has no main"}) {
        CHECK(verbose.says(reason));
    }
    CHECK(scratch.report("common.glsl")["shaders"][0]["status"] == "ok");
    CHECK(scratch.run("light.vert").status == 2);
}

TEST_CASE("a complete shader that fails is reported even if another includes it") {
    Project project;
    project.write("base.frag", "#version 330\n#ifndef FANCY\nbroken\n#endif\nvoid main() {}\n");
    project.write("fancy.frag", "#define FANCY\n#include \"base.frag\"\n");
    CHECK(column(project.report(".")["shaders"], "status") == "partial ok");
}

TEST_CASE("a walk skips what git ignores, but not what it tracks or what is named") {
    const Scratch scratch;
    scratch.write(".gitignore", "build/\n*.gen.vert\n!keep.gen.vert\n/top.vert\n");
    scratch.write("src/.gitignore", "local.vert\r\n");
    for (const char* const name : {"build/a.vert", "build/tracked.vert", "src/build/a.vert", "src/a.gen.vert",
                                   "src/keep.gen.vert", "top.vert", "src/top.vert", "src/local.vert"}) {
        scratch.write(name, minimal_shader);
    }
    scratch.must("rmdir .git");
    CHECK(column(scratch.report(".")["shaders"], "path") == "src/keep.gen.vert src/top.vert");
    CHECK(scratch.run("check . --driver none")
              .says("skipped 5 paths that .gitignore matches, with no repository"));
    scratch.must("git init -q .");
    CHECK(column(scratch.report(".")["shaders"], "path") == "src/keep.gen.vert src/top.vert");
    CHECK(column(scratch.report("src top.vert")["shaders"], "path") ==
          "src/keep.gen.vert src/top.vert top.vert");
    scratch.must("git add -f build/tracked.vert");
    CHECK(column(scratch.report(".")["shaders"], "path") ==
          "build/tracked.vert src/keep.gen.vert src/top.vert");
}

TEST_CASE("a walk reads an ignored file unless git confirms that it is untracked") {
    const Scratch scratch;
    scratch.write(".gitignore", "debug/\n");
    scratch.write("s/debug/tracked.vert", minimal_shader);
    scratch.write("s/debug/untracked.vert", minimal_shader);
    scratch.must("git init -q . && git add -f .gitignore s/debug/tracked.vert && ln -s s link && git -c "
                 "user.name=a -c "
                 "user.email=a@example.invalid commit -qm a");
    const auto read_by = [&](const std::string& command) {
        return column(scratch.shell(command + " --driver none --format json").json()["shaders"], "path");
    };
    const std::string both = "s/debug/tracked.vert s/debug/untracked.vert";
    CHECK(read_by("glslinspect s") == "s/debug/tracked.vert");
    CHECK(read_by("glslinspect link") == "link/debug/tracked.vert");

    SUBCASE("git is missing") {
        CHECK(read_by("PATH=/absent '" + program_path() + "' s") == both);
    }
    SUBCASE("git refuses the repository") {
        scratch.must("git config core.repositoryformatversion 99");
        CHECK(read_by("glslinspect s") == both);
    }
    SUBCASE("a linked worktree") {
        scratch.must("git worktree add -q linked && cp s/debug/untracked.vert linked/s/debug");
        CHECK(read_by("glslinspect linked") == "linked/s/debug/tracked.vert");
    }
    SUBCASE("a nested repository has its own rules and index, also under a hook") {
        scratch.must("git rm -rq --cached s && git init -q s");
        CHECK(read_by("glslinspect .") == both);
        scratch.must("cp .gitignore s && git -C s add -f debug/tracked.vert");
        CHECK(read_by("GIT_DIR=$PWD/.git GIT_INDEX_FILE=$PWD/.git/index glslinspect .") ==
              "s/debug/tracked.vert");
    }
}

TEST_CASE("a walk survives link loops, and lists each file once") {
    const Scratch scratch;
    scratch.write("z/a.vert", minimal_shader);
    scratch.must("ln -s .. z/up && ln -s z alias && ln -s self self && ln -s z/a.vert b.vert");
    CHECK(column(scratch.report(". z/a.vert")["shaders"], "path") == "z/a.vert");
}

TEST_CASE("globs match as in git") {
    CHECK(glob_covers("third_party", "a/third_party/b/c.vert", false));
    CHECK(glob_covers("a/**/c.vert", "a/c.vert", false));
    CHECK(glob_covers("./a/*.v[es]*", "a/c.vert", false));
    CHECK(glob_covers("a/**", "a/b/c.vert", false));
    CHECK_FALSE(glob_covers("a/**", "a", true));
    CHECK_FALSE(glob_covers("a/*.vert", "a/b/c.vert", false));
    CHECK_FALSE(glob_covers("/b", "a/b", true));
    CHECK_FALSE(glob_covers("b/", "a/b", false));
}

} // namespace glslinspect::testing
