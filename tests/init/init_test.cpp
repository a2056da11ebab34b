#include "init/globs.hpp"
#include "support/report.hpp"
#include "util/glob.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

std::string compute_shader(std::string_view declarations, std::string_view body = "") {
    return fmt::format("#version 450\n{}\nlayout(local_size_x = 1) in;\nvoid main() {{ {} }}\n", declarations,
                       body);
}

/// Runs init, and returns the file that it wrote.
std::string initialized(const Scratch& scratch, const std::string& arguments = "") {
    scratch.must("glslinspect init --driver none " + arguments);
    return scratch.read("glslinspect.toml");
}

/// The last line of a check that has to pass.
std::string passed_check(const Scratch& scratch) {
    return scratch.must("glslinspect check --driver none >out.log && tail -n 1 out.log");
}

} // namespace

TEST_CASE("init defines the macro that a shared header needs, and says why") {
    const Scratch scratch;
    scratch.write("shaders/types.h",
                  "#ifndef IN_SHADER\ntypedef float real;\n#else\n#define real float\n#endif\n");
    for (const char* const name : {"a", "b", "c"}) {
        scratch.write(fmt::format("shaders/{}.comp", name),
                      compute_shader("#include \"types.h\"\nlayout(std140) uniform B { real x; vec3 y; };"));
    }
    const Json error = finding(scratch.report("check shaders"), "compile-error");
    CHECK(mentions(error["message"], "(in 3 shaders)"));
    CHECK(mentions(error["hint"], "compiles with -DIN_SHADER"));

    const std::string config = initialized(scratch, "shaders");
    CHECK(mentions(config, R"(paths = ["shaders"])"));
    CHECK(mentions(config, "# Without it, shaders/types.h:2 fails"));
    CHECK_FALSE(mentions(config, "override"));
    CHECK(mentions(passed_check(scratch), "compared 3 shaders"));
    CHECK(figures(layout(block(scratch.report(""), "B"))) == "x@0 y@16");
}

TEST_CASE("init takes a value only from a build file") {
    const Scratch scratch;
    scratch.write("a.comp", compute_shader("layout(std140) uniform A { vec4 a[LIGHTS]; };"));
    scratch.write("b.comp", compute_shader("layout(std140) uniform B { vec4 b[BONES]; };"));
    scratch.write("Makefile", "# glslc -DBONES=2\nall:\n\tglslc -DLIGHTS=8 $<\n");
    const std::string config = initialized(scratch);
    CHECK(mentions(config, "As in Makefile:3"));
    CHECK_FALSE(mentions(config, "BONES="));
    const Json report = scratch.report("check");
    CHECK(layout(block(report, "A"))["size"] == 128);
    CHECK(column(report["unchecked"], "block") == "B");
    CHECK(passed_check(scratch).ends_with("; 1 block unchecked\n"));
}

TEST_CASE("init leaves a choice between layouts to the user, in define sets that work") {
    const Scratch scratch;
    scratch.write("a.comp",
                  compute_shader("#if defined(FLAT)\n#define T vec2\n#elif defined(DEEP)\n#define T vec4\n"
                                 "#else\n#error pick one\n#endif\nlayout(std140) uniform A { T a, b; };"));
    scratch.write("b.comp",
                  compute_shader("#ifdef SKINNED\nlayout(std140) uniform Skin { mat4 m; };\n#endif"));
    const std::string config = initialized(scratch);
    CHECK(passed_check(scratch).ends_with("; 2 blocks unchecked\n"));

    scratch.must(R"(sed -i '/^# #/,$s/^# //' glslinspect.toml)");
    INFO(config);
    const Json report = scratch.report("check");
    CHECK(report["unchecked"].empty());
    CHECK(column(report["shaders"], "status") == "ok ok ok ok");
}

TEST_CASE("init finds an engine's own #include") {
    const Scratch scratch;
    scratch.write("gpu/lib/light.glsl", "struct Light { vec3 at; float power; };\n");
    scratch.write("gpu/a/a.comp", compute_shader("UseFile(lib/light.glsl)\nUseFile( \"lib/light.glsl\" );\n"
                                                 "layout(std140) uniform A { Light l; float f; };"));
    CHECK(mentions(scratch.report("check .")["findings"][0]["hint"], R"x(include_pattern = "UseFile({})")x"));
    CHECK(mentions(initialized(scratch), R"x(include_pattern = "UseFile({})")x"));
    CHECK(layout(block(scratch.report("check"), "A"))["size"] == 32);
    CHECK(passed_check(scratch).starts_with("passed: no findings"));

    for (const char* const pattern : {"UseFile", "{}", "Use({}, {})", "// use {}"}) {
        scratch.write("glslinspect.toml", fmt::format("include_pattern = \"{}\"\n", pattern));
        const Run run = scratch.run("check . --driver none");
        CHECK(run.status == 2);
        CHECK(run.says("glslinspect.toml:1"));
    }
}

TEST_CASE("init allows the compile errors that are left, and nothing else") {
    const Scratch scratch;
    scratch.write("body.comp", compute_shader("layout(std140) uniform Kept { vec4 a; };", "unknown();"));
    scratch.write("odd \"[name]*.comp", compute_shader("uniform Lost { Unknown u; };"));
    scratch.write("good.comp", compute_shader(""));
    const std::string config = initialized(scratch);
    CHECK(mentions(config, "'Unknown': undeclared identifier"));
    CHECK(passed_check(scratch).ends_with("; 1 block unchecked\n"));
    CHECK(block(scratch.report("check"), "Kept")["packing"] == "std140");

    // A file that compiled, or that had all its blocks, still fails the check when it breaks.
    for (const char* const name : {"good.comp", "body.comp"}) {
        const std::string before = scratch.read(name);
        scratch.write(name, compute_shader("uniform New { Unknown u; };"));
        CHECK(scratch.run("check --driver none").status == 2);
        scratch.write(name, before);
    }

    scratch.must("rm glslinspect.toml");
    scratch.write("p.vert",
                  "#version 330\nlayout(std140) uniform P { vec4 a; };\nvoid main() { gl_Position = a; }\n");
    scratch.write("p.frag", "#version 330\nlayout(std140) uniform P { vec3 a; };\nvoid main() {}\n");
    CHECK(mentions(scratch.must("glslinspect init --driver none"), "init does not silence (block-mismatch)"));
    CHECK(scratch.run("check --driver none").status == 1);
}

TEST_CASE("init never replaces or hides a configuration, and writes none without shaders") {
    const Scratch scratch;
    scratch.write("empty/notes.md", "");
    scratch.write("shaders/a.comp", compute_shader(""));
    for (const char* const path : {"empty", "missing", "shaders/a.comp", "shaders empty"}) {
        CHECK(scratch.run(std::string("init --driver none ") + path).status == 2);
        CHECK_FALSE(std::filesystem::exists(scratch.path("glslinspect.toml")));
    }
    const std::string config = initialized(scratch, "shaders -DN=2 --target vulkan1.2 -I shaders");
    for (const char* const setting :
         {R"("N=2")", R"(target = "vulkan1.2")", R"(include_dirs = ["shaders"])"}) {
        CHECK(mentions(config, setting));
    }
    for (const char* const command : {"glslinspect init", "cd shaders && glslinspect init"}) {
        const Run again = scratch.shell(command);
        CHECK(again.status == 2);
        CHECK(again.says("a configuration exists already"));
    }
    CHECK(scratch.read("glslinspect.toml") == config);
}

TEST_CASE("init's globs cover exactly the files that are meant") {
    init::Files all{"top.comp", "a/b/top.comp"};
    for (const std::string_view folder : {"a", "a/b", "c/b", "c/[d]"}) {
        for (const std::string_view name :
             {"mul_f16.comp", "mul_f32.comp", "mul_q8.comp", "sum.comp", "*.frag"}) {
            all.insert(fmt::format("{}/{}", folder, name));
        }
    }
    for (std::uint32_t round = 1; round <= 200; ++round) {
        const std::uint32_t bits = round * 2654435761U | round * 2246822519U;
        init::Files wanted;
        std::size_t index = 0;
        std::ranges::copy_if(all, std::inserter(wanted, wanted.end()),
                             [&](const std::string&) { return ((bits >> index++) & 1U) != 0; });
        const std::vector<std::string> globs = init::globs_for(wanted, all);
        init::Files covered;
        std::ranges::copy_if(all, std::inserter(covered, covered.end()), [&](const std::string& file) {
            return std::ranges::any_of(
                globs, [&](const std::string& glob) { return glob_covers(glob, file, false); });
        });
        REQUIRE(covered == wanted);
    }
    all.erase("top.comp");
    CHECK(join(init::globs_for(all, all), " ") == "a/* c/*");
}

} // namespace glslinspect::testing
