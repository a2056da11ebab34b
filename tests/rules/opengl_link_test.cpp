// Each case states the expected result, which both glslinspect and Mesa's linker must produce.
#include "native/driver/context.hpp"
#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>
#include <glad/gl.h>

namespace glslinspect::testing {
namespace {

struct StageCode {
    std::string_view declarations;
    std::string_view reads; ///< a float
};

struct LinkCase {
    std::string_view error; ///< the rule, or empty if the program links
    std::string_view version;
    StageCode vertex;
    StageCode fragment;
    StageCode geometry = {};
};

std::map<std::string, std::string> sources_of(const LinkCase& link) {
    const std::string head = fmt::format("#version {}\n", link.version);
    const auto value = [](const StageCode& code) {
        return fmt::format("vec4({})", code.reads.empty() ? "1.0" : code.reads);
    };
    const bool is_old = link.version == "100";
    std::map<std::string, std::string> sources{
        {"vert", fmt::format("{}{}\nvoid main() {{ gl_Position = {}; }}\n", head, link.vertex.declarations,
                             value(link.vertex))},
        {"frag", fmt::format("{}precision mediump float;\n{}\n{}\nvoid main() {{ {} = {}; }}\n", head,
                             link.fragment.declarations, is_old ? "" : "out vec4 pixel;",
                             is_old ? "gl_FragColor" : "pixel", value(link.fragment))}};
    if (!link.geometry.declarations.empty()) {
        sources["geom"] = fmt::format("{}layout(triangles) in;\nlayout(points, max_vertices = 1) "
                                      "out;\n{}\nvoid main() {{ gl_Position = {}; EmitVertex(); }}\n",
                                      head, link.geometry.declarations, value(link.geometry));
    }
    return sources;
}

bool mesa_links(const std::map<std::string, std::string>& sources) {
    static const driver::Contexts contexts({driver::Choice::Route::Egl, "llvmpipe"});
    const std::map<std::string, GLenum> kinds{
        {"vert", GL_VERTEX_SHADER}, {"geom", GL_GEOMETRY_SHADER}, {"frag", GL_FRAGMENT_SHADER}};
    const GLuint program = glCreateProgram();
    GLint succeeded = 0;
    for (const auto& [extension, text] : sources) {
        const GLuint shader = glCreateShader(kinds.at(extension));
        const char* const start = text.c_str();
        glShaderSource(shader, 1, &start, nullptr);
        glCompileShader(shader);
        glGetShaderiv(shader, GL_COMPILE_STATUS, &succeeded);
        REQUIRE_MESSAGE(succeeded == GL_TRUE, std::string(start));
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &succeeded);
    return succeeded == GL_TRUE;
}

void compare_with_mesa(const std::vector<LinkCase>& cases) {
    for (const LinkCase& link : cases) {
        const Scratch scratch;
        std::string files;
        std::string all;
        for (const auto& [extension, text] : sources_of(link)) {
            scratch.write("a." + extension, text);
            files += (files.empty() ? "a." : ",a.") + extension;
            all += text;
        }
        INFO(all);
        Json errors = scratch.report("check --target opengl --program " + files)["findings"];
        errors.erase(std::remove_if(errors.begin(), errors.end(),
                                    [](const Json& one) { return one["severity"] != "error"; }),
                     errors.end());
        CHECK(column(errors, "rule") == link.error);
        CHECK(mesa_links(sources_of(link)) == link.error.empty());
    }
}

constexpr std::string_view links;
constexpr std::string_view no_output = "interface-mismatch";
constexpr std::string_view two_definitions = "block-mismatch";
constexpr std::string_view two_precisions = "precision-mismatch";

} // namespace

TEST_CASE("variables outside blocks match by location, or else by name") {
    compare_with_mesa({
        {links, "330", {"out vec2 v; out float spare;"}, {"in vec2 v;", "v.x"}},
        {links, "330", {}, {"in vec2 unread;"}},
        {no_output, "450", {"out vec2 u;"}, {"in vec2 v;", "v.x"}},
        {no_output, "330", {"out vec3 v;"}, {"in vec2 v;", "v.x"}},
        {no_output, "330", {"out vec3 v;"}, {"in vec2 v;"}},
        {no_output, "330", {"out float v[2];"}, {"in float v[3];", "v[0]"}},
        {links, "330", {"struct A { float x; }; out A v;"}, {"struct B { float x; }; in B v;", "v.x"}},
        {no_output, "330", {"struct A { float x; }; out A v;"}, {"struct A { float y; }; in A v;", "v.y"}},
        {links, "450", {"layout(location = 1) out vec2 u;"}, {"layout(location = 1) in vec2 v;", "v.x"}},
        {no_output, "450", {"layout(location = 1) out vec2 v;"}, {"layout(location = 2) in vec2 v;", "v.x"}},
        {no_output,
         "450",
         {"layout(location = 0) out vec2 u;"},
         {"layout(location = 0) flat in ivec3 v;", "v.x"}},
        {no_output, "450", {"layout(location = 1) out vec2 v;"}, {"in vec2 v;", "v.x"}},
        {no_output, "450", {"out vec2 v;"}, {"layout(location = 1) in vec2 v;", "v.x"}},
        {links,
         "450",
         {"layout(location = 0, component = 2) out vec2 u;"},
         {"layout(location = 0, component = 2) in vec2 v;", "v.x"}},
        {links,
         "450",
         {"out B { layout(location = 3) vec2 u; };"},
         {"layout(location = 3) in vec2 v;", "v.x"}},
    });
}

TEST_CASE("qualifiers match as the version requires") {
    compare_with_mesa({
        {no_output, "330", {"flat out float v;"}, {"in float v;", "v"}},
        {links, "440", {"flat out float v;"}, {"in float v;", "v"}},
        {no_output, "300 es", {"out float v;"}, {"flat in float v;", "v"}},
        {links, "300 es", {"smooth out highp float v;"}, {"in lowp float v;", "v"}},
        {links, "330", {"centroid out float v;"}, {"in float v;", "v"}},
        {no_output, "330", {"invariant out float v;"}, {"in float v;", "v"}},
        {links, "420", {"invariant out float v;"}, {"in float v;", "v"}},
        {no_output, "330", {"out B { flat float v; };"}, {"in B { float v; };", "v"}},
        {links, "450", {"out B { flat float v; };"}, {"in B { float v; };", "v"}},
    });
}

TEST_CASE("in and out blocks match by block name, then member by member") {
    compare_with_mesa({
        {links, "330", {"out B { vec2 v; } o;"}, {"in B { vec2 v; } i;", "i.v.x"}},
        {links, "330", {"out B { vec2 v; } o;"}, {"in B { vec2 v; };", "v.x"}},
        {links, "330", {}, {"in Unread { vec2 v; } i;"}},
        {no_output, "330", {"out A { vec2 v; } same;"}, {"in B { vec2 v; } same;", "same.v.x"}},
        {no_output, "330", {"out B { vec2 u; } o;"}, {"in B { vec2 v; } i;", "i.v.x"}},
        {no_output, "330", {"out B { vec2 u; vec2 v; } o;"}, {"in B { vec2 v; vec2 u; } i;", "i.v.x"}},
        {no_output, "330", {"out B { vec2 v; vec2 u; } o;"}, {"in B { vec2 v; } i;", "i.v.x"}},
        {no_output, "330", {"out B { float v[2]; } o;"}, {"in B { float v[3]; } i;", "i.v[0]"}},
        {no_output, "330", {"out B { float v; } o[2];"}, {"in B { float v; } i;", "i.v"}},
        {no_output,
         "450",
         {"out B { layout(location = 1) float v; } o;"},
         {"in B { layout(location = 2) float v; } i;", "i.v"}},
    });
}

TEST_CASE("a geometry stage sees arrays of vertices, and gl_PerVertex") {
    constexpr std::string_view narrow_output = "out gl_PerVertex { vec4 gl_Position; };";
    compare_with_mesa({
        {links,
         "330",
         {"out B { vec2 v; } o; out float f;"},
         {"in vec3 g;", "g.x"},
         {"in B { vec2 v; } i[]; in float f[]; out vec3 g;", "i[0].v.x + f[1]"}},
        {no_output, "450", {"out float f;"}, {"in float f;", "f"}, {"in float f[];", "f[1]"}},
        {no_output, "330", {"out vec2 f;"}, {}, {"in float f[];", "f[1]"}},
        {links,
         "410",
         {narrow_output},
         {},
         {"in gl_PerVertex { vec4 gl_Position; } gl_in[];", "gl_in[0].gl_Position.x"}},
        {no_output,
         "410",
         {narrow_output},
         {},
         {"in gl_PerVertex { vec4 gl_Position; float gl_PointSize; } gl_in[];", "gl_in[0].gl_PointSize"}},
        {no_output, "410", {narrow_output}, {}, {"float unused;", "gl_in[0].gl_Position.x"}},
    });
}

TEST_CASE("blocks in memory and uniforms match by name") {
    compare_with_mesa({
        {links, "330", {"uniform B { vec4 a; } one;"}, {"uniform B { vec4 a; } other;"}},
        {links, "420", {"layout(binding = 0) uniform B { vec4 a; };"}, {"uniform B { vec4 a; };"}},
        {two_definitions,
         "420",
         {"layout(binding = 1) uniform B { vec4 a; };", "a.x"},
         {"layout(binding = 2) uniform B { vec4 a; };", "a.x"}},
        {two_definitions, "330", {"uniform B { vec4 a; vec4 b; };"}, {"uniform B { vec4 a; };"}},
        {two_definitions, "330", {"uniform B { vec4 a; };"}, {"uniform B { ivec4 a; };"}},
        {two_definitions, "330", {"uniform B { vec4 a; } b;"}, {"uniform B { vec4 a; };"}},
        {two_definitions, "330", {"uniform B { vec4 a; } b[2];"}, {"uniform B { vec4 a; } b[3];"}},
        {two_definitions, "330", {"layout(std140) uniform B { vec4 a; };"}, {"uniform B { vec4 a; };"}},
        {two_definitions,
         "330",
         {"layout(std140, row_major) uniform B { mat4 a; };"},
         {"layout(std140) uniform B { mat4 a; };"}},
        {two_definitions, "330", {"uniform A { vec4 a; };", "a.x"}, {"uniform B { vec4 a; };", "a.x"}},
        {two_definitions, "330", {"uniform A { vec4 a; };", "a.x"}, {"uniform vec4 a;", "a.x"}},
        {two_definitions,
         "430",
         {"layout(location = 1) uniform float a;", "a"},
         {"layout(location = 2) uniform float a;", "a"}},
        {two_definitions,
         "430",
         {"layout(location = 1) uniform float a;", "a"},
         {"layout(location = 1) uniform float b;", "b"}},
        {two_definitions, "330", {"uniform vec4 a;", "a.x"}, {"uniform vec3 a;", "a.x"}},
        {two_definitions,
         "330",
         {"uniform B { vec4 a; };"},
         {"uniform B { vec3 a; };"},
         {"uniform B { vec4 a; };"}},
    });
}

TEST_CASE("each stage sizes its own implicit arrays, and the lengths must match") {
    compare_with_mesa({
        {links, "330", {"out float v[];", "v[1] = 1.0"}, {"in float v[];", "v[1]"}},
        {no_output, "330", {"out float v[3];"}, {"in float v[];", "v[1]"}},
        {no_output, "330", {"out float v[];"}, {"in float v[];", "v[1]"}},
        {links, "330", {"out B { float v[3]; };"}, {"in B { float v[]; } i;", "i.v[2]"}},
        {no_output, "330", {"out B { float v[]; };", "v[2] = 1.0"}, {"in B { float v[]; };", "v[1]"}},
        {links,
         "330",
         {"out B { float v[]; };", "v[1] = 1.0"},
         {},
         {"in B { float v[]; } i[];", "i[2].v[1]"}},
        {no_output,
         "330",
         {"out B { float v[]; };", "v[1] = 1.0"},
         {},
         {"in B { float v[]; } i[];", "i[1].v[2]"}},
        {links, "330", {"uniform float u[];"}, {"uniform float u[];", "u[2]"}},
        {two_definitions, "330", {"uniform float u[];", "u[1]"}, {"uniform float u[];", "u[2]"}},
        {links, "330", {"uniform B { float u[3]; };"}, {"uniform B { float u[]; };", "u[2]"}},
        {two_definitions,
         "330",
         {"uniform B { float u[]; };", "u[1]"},
         {"uniform B { float u[]; };", "u[2]"}},
    });
}

TEST_CASE("an implicit length is the largest in all the shaders of a stage") {
    Project project;
    project.write("a.vert", "#version 330\nout float v[];\nvoid more();\nvoid main() { v[0] = 1.0; more(); "
                            "gl_Position = vec4(0); }\n");
    project.write("b.vert", "#version 330\nout float v[];\nvoid more() { v[2] = 1.0; }\n");
    project.write("a.frag",
                  "#version 330\nin float v[3];\nout float pixel;\nvoid main() { pixel = v[0]; }\n");
    CHECK(complaints(project.report("check --program a.vert,b.vert,a.frag")) == "");
    CHECK(mentions(finding(project.report("check --program a.vert,a.frag"), "interface-mismatch")["hint"],
                   "explicit size"));
}

TEST_CASE("an allow comment on a block covers the precision of its members") {
    Project project;
    project.write("soft.glsl", "struct S { float soft; };\n");
    for (const char* const member : {"float soft;", "S s;"}) {
        const auto rules = [&](std::string_view comment) {
            const std::string rest = fmt::format(
                "#include \"soft.glsl\"\n{}\nlayout(std140) uniform B {{\n{}\n}};\n", comment, member);
            project.write("a.vert", "#version 300 es\n" + rest + "void main() { gl_Position = vec4(0); }\n");
            project.write("a.frag",
                          "#version 300 es\nprecision mediump float;\n" + rest + "void main() {}\n");
            return complaints(project.report("check a.vert a.frag"));
        };
        CHECK(rules("") == "precision-mismatch");
        CHECK(rules("// glslinspect: allow precision-mismatch") == "");
    }
}

TEST_CASE("ES stages need the same precision, also inside structs") {
    constexpr std::string_view in_struct =
        "struct S { highp vec4 edge; float soft; }; layout(std140) uniform B { S s; };";
    constexpr std::string_view in_block = "layout(std140) uniform B { float soft; };";
    compare_with_mesa({
        {two_precisions, "300 es", {"uniform float p;", "p"}, {"uniform float p;", "p"}},
        {two_precisions, "300 es", {"uniform int p;", "p"}, {"uniform int p;", "p"}},
        {links, "300 es", {"uniform mediump float p;", "p"}, {"uniform float p;", "p"}},
        {links, "330", {"uniform float p;", "p"}, {"uniform float p;", "p"}},
        {two_precisions, "300 es", {in_struct, "s.soft"}, {in_struct, "s.soft"}},
        {links, "300 es", {in_block, "soft"}, {in_block, "soft"}},
        {two_precisions, "100", {"uniform float p;", "p"}, {"uniform float p;", "p"}},
        {links, "100", {"uniform float p;", "p"}, {"uniform float p;"}},
    });
}

} // namespace glslinspect::testing
