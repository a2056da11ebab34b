// The neighbours of a named file are only skimmed for their votes, while a walk reads them in full.
#include "support/report.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {
namespace {

/// "vulkan" or "opengl", or "none" if the neighbour has no vote.
std::string vote_of(const std::string& name, const std::string& text, const std::string& config = "") {
    Project project;
    project.write("glslinspect.toml", "[[override]]\nfiles = 'other.*'\n" + config);
    project.write("named.frag", "#version 450\nvoid main() {}\n");
    project.write("sets.h", "layout(set = 1, binding = 0) uniform sampler2D s;\n");
    project.write(name, text + "\nvoid main() {}\n");
    const Json named = project.report("named.frag")["shaders"].at(0);
    const Json walked = entry(project.report(".")["shaders"], "path", "named.frag");
    CHECK(named["assumptions"] == walked["assumptions"]);
    return mentions(named["assumptions"], "nothing indicates") ? "none" : named["target"].get<std::string>();
}

} // namespace

TEST_CASE("a neighbour's text gives the vote that it gives in a walk") {
    for (const auto& [code, vote] : std::map<std::string, std::string>{
             {"layout(binding = 0) uniform B { vec4 a; };\nlayout(binding = 1) uniform sampler2D s;", "none"},
             {"layout(binding = 0) uniform B { vec4 a; };\nlayout(binding = 0) uniform sampler2D s;",
              "opengl"},
             {"// gl_VertexID\n/* layout(set = 0) */", "none"},
             {"/*/ */ layout(SET = 0, binding = 0) uniform B { vec4 a; };", "vulkan"},
             {"// \\\n/*\nuniform float x; // */", "opengl"},
             {"// \runiform float x;\r\n", "opengl"},
             {"struct S { float x; };\nuniform S s[2];", "opengl"},
             {"int f() { if (true) { return 4/gl_VertexIndex; } }", "vulkan"},
             {"#define PASTE(a) gl_Vertex##a\nint f() { return PASTE(ID); }", "opengl"},
             {"layout(binding = 1) uniform B { vec4 a; };\nlayout(binding = GL_core_profile) uniform "
              "sampler2D s;",
              "opengl"},
             {"#extension GL_EXT_scalar_block_layout : enable", "vulkan"},
             {"#include \"sets.h\"", "vulkan"}}) {
        const std::string text = "#version 450\n" + code;
        INFO(text);
        CHECK(vote_of("other.vert", text) == vote);
    }
}

TEST_CASE("a neighbour's version, stage and settings vote too") {
    CHECK(vote_of("other.vert", "#version 330") == "opengl");
    CHECK(vote_of("other.vert", "#version 450 compatibility") == "opengl");
    CHECK(vote_of("other.vert", "#version 310 es") == "none");
    CHECK(vote_of("other.vert", "", "glsl_version = 330") == "opengl");
    CHECK(vote_of("other.rgen", "#version 460") == "vulkan");
    CHECK(vote_of("other.vert", "#version 460", "stage = 'rgen'") == "vulkan");
    CHECK(vote_of("other.vert", "#version 450", "target = 'vulkan'") == "vulkan");
    CHECK(vote_of("other.vert", "#version 450", "preamble = 'sets.h'") == "vulkan");
    CHECK(vote_of("other.vert", "#version 450\nUse(sets.h)", "include_pattern = 'Use({})'") == "vulkan");
    const std::string uses_macro = "#version 450\nint f() { return ID; }";
    CHECK(vote_of("other.vert", uses_macro, "defines = ['ID=gl_VertexIndex']") == "vulkan");
    CHECK(vote_of("other.vert", uses_macro, "define_sets = [['ID=0'], ['ID=gl_VertexID']]") == "opengl");
}

} // namespace glslinspect::testing
