#include "support/report.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {
namespace {

constexpr std::string_view configured_shader =
    "#include \"lib.glsl\"\nlayout(std140, binding = 0) uniform B { REAL a[N]; };\nvoid main() {}\n";

void write_configured_tree(const Scratch& scratch) {
    scratch.write("glslinspect.toml", R"(
paths = ["shaders"]
exclude = ["**/old"]
include_dirs = ["lib/a"]
defines = ["N=2"]
preamble = "head.glsl"
glsl_version = 440
target = "opengl"

[[override]]
files = ["shaders/vk/*"]
target = "vulkan"
defines = ["N=3"]

[[override]]
files = "many.vert"
define_sets = [["N=4"], ["N=5", "WIDE"]]
)");
    scratch.write("head.glsl", "#define REAL vec4\n");
    scratch.write("lib/a/lib.glsl", "");
    scratch.write("lib/b/lib.glsl", "#error wrong one\n");
    for (const char* const name :
         {"shaders/a.vert", "shaders/many.vert", "shaders/old/a.vert", "shaders/vk/a.vert"}) {
        scratch.write(name, configured_shader);
    }
}

std::string block_sizes(const Json& report) {
    Json layouts = Json::array();
    for (const Json& shader : report["shaders"]) {
        layouts.push_back(layout(shader["blocks"].at(0)));
    }
    return column(layouts, "size");
}

} // namespace

TEST_CASE("the configuration supplies paths and settings, overridable by glob") {
    const Scratch scratch;
    write_configured_tree(scratch);
    const Json report = scratch.report("check");
    CHECK(column(report["shaders"], "path") ==
          "shaders/a.vert shaders/many.vert shaders/many.vert shaders/vk/a.vert");
    CHECK(column(report["shaders"], "target") == "opengl opengl opengl vulkan");
    CHECK(column(report["shaders"], "version") == "440 440 440 440");
    CHECK(block_sizes(report) == "32 64 80 48");
    CHECK(report["shaders"][2]["defines"] == Json{"N=5", "WIDE"});
    CHECK(report["findings"] == Json::array());
}

TEST_CASE("the nearest configuration counts from any folder, and flags win") {
    const Scratch scratch;
    write_configured_tree(scratch);
    CHECK(block_sizes(scratch.shell("cd shaders/vk && glslinspect a.vert --format json").json()) == "48");
    const Json flagged = scratch.report("-DN=7 --target vulkan");
    CHECK(block_sizes(flagged) == "112 112 112 112");
    CHECK(flagged["shaders"][0]["target"] == "vulkan");

    scratch.write("shaders/vk/glslinspect.toml",
                  "\xEF\xBB\xBF"
                  "defines = ['N=1', 'REAL=dvec4']\r\ninclude_dirs = ['../../lib/a']\r\n");
    CHECK(block_sizes(scratch.report("shaders/vk")) == "32");
}

TEST_CASE("deep nesting of every kind is an error with a line") {
    const auto repeated = [](std::string_view part) {
        std::string text;
        for (int i = 0; i < 40'000; ++i) {
            text += part;
        }
        return text;
    };
    const Scratch scratch;
    scratch.write("a.vert", "#version 330\nvoid main() {}\n");
    for (const std::string& line :
         {repeated("a.") + "a = 1", '[' + repeated("a . ") + "a]", "[[" + repeated("a.") + "a]]",
          repeated(R"("=\"#".)") + "a = 1", repeated(R"(',\'.)") + "a = 1",
          "a = {" + repeated("b.") + "b = 1}", R"(a = {b = """x"""", )" + repeated("c.") + "c = 1}",
          "a = " + repeated("{a = "), "a = " + repeated("[")}) {
        scratch.write("glslinspect.toml", "paths = ['''\n''']\n" + line);
        const Run run = scratch.run("a.vert --driver none");
        INFO(line.substr(0, 40), run.err);
        CHECK(run.status == 2);
        CHECK(run.says("glslinspect.toml:3: error:"));
        CHECK(run.says("than the limit of 16"));
    }
}

TEST_CASE("dots and brackets in strings and comments are no nesting") {
    const std::string signs = std::string(40, '.') + std::string(40, '[');
    std::string text = "# it's " + signs + "\ndefines = [ # \"" + signs + '\n';
    for (const std::string quote : {"'", "\"", "'''", "\"\"\""}) {
        text.append(quote).append("A=").append(signs).append(quote).append(",\n");
    }
    text += R"("B=\")" + signs + R"(", '''C=')" + signs + R"('''', 'D=)" + signs + "']\n";
    Project project;
    project.write("glslinspect.toml", text + "rules.point-size = 'allow'\n");
    project.write("a.vert", "#version 330\nvoid main() {}\n");
    CHECK(project.report("a.vert")["shaders"].size() == 1);
}

TEST_CASE("an error in the configuration names its line and the fix") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 330\nvoid main() {}\n");
    for (const auto& [text, complaint] : std::map<std::string, std::string>{
             {"\ninclude_dir = []", "glslinspect.toml:2:1: error: unknown key \"include_dir\"\n"
                                    "  help: did you mean \"include_dirs\"?"},
             {"[[override]]\nfiles = ['*']\ntraget = 'vulkan'", "did you mean \"target\"?"},
             {"[[override]]\ntarget = 'vulkan'", "an override needs files"},
             {"target = 'metal'", "\"metal\" is not a target"},
             {"defines = [1]", "defines must be an array of strings"},
             {"defines = ['A B']", "is not a define"},
             {"define_sets = ['A']", "an array of arrays"},
             {"glsl_version = 500", "is not a GLSL version"},
             {"preamble = 'absent.glsl'", "absent.glsl: error: cannot be read"},
             {"programs = [['a.vert', 'absent.frag']]", "absent.frag, which is not a file"},
             {"[rules]\npoint-sise = 'allow'", "did you mean \"point-size\"?"},
             {"[rules]\npoint-size = 'off'", "is not a rule's level"},
             {"paths = [", "this is not valid TOML"}}) {
        scratch.write("glslinspect.toml", text);
        const Run run = scratch.run("a.vert --driver none");
        INFO(run.err);
        CHECK(run.status == 2);
        CHECK(run.says(complaint));
    }
}

} // namespace glslinspect::testing
