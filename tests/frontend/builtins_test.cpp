#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

/// "gl_Position:write:3" for each built-in, with its qualifiers after it.
std::string builtins_in(const std::string& name, std::string_view text) {
    const Json report = report_of(name, text);
    REQUIRE_MESSAGE(report["shaders"][0]["status"] == "ok", report["findings"].dump());
    std::string listed;
    for (const Json& builtin : report["shaders"][0]["builtins"]) {
        listed += fmt::format("{}{}:{}:{}{}", listed.empty() ? "" : " ", builtin["name"].get<std::string>(),
                              builtin["access"].get<std::string>(), builtin["line"].dump(),
                              builtin["qualifiers"].empty() ? "" : builtin["qualifiers"].dump());
    }
    return listed;
}

} // namespace

TEST_CASE("only code reachable from main counts as usage") {
    CHECK(builtins_in("a.vert", R"(#version 330 core
void uncalled() { gl_PointSize = 6.0; }
void place(float) { gl_ClipDistance[0] = 1.0; }
void place(int i) { gl_Position = vec4(i); }
int first = gl_InstanceID;
void main() {
    place(gl_VertexID);
    if (false) uncalled();
    return;
    uncalled();
}
)") == "gl_Position:write:4 gl_InstanceID:read:5 gl_VertexID:read:7");
}

TEST_CASE("writes count through parameters, swizzles and compound assignments") {
    CHECK(builtins_in("a.vert", R"(#version 400 core
void set(out vec4 p) { p = vec4(0); }
void grow(inout float s) { s *= 2.0; }
void main() {
    set(gl_Position);
    grow(gl_PointSize);
    modf(1.5, gl_ClipDistance[1]);
}
)") == "gl_Position:write:5 gl_PointSize:read_write:6 gl_ClipDistance:write:7");
    CHECK(builtins_in(
              "a.vert",
              "#version 330\nvoid main() {\ngl_Position[gl_VertexID] = 1.0;\ngl_PointSize += 1.0;\n}\n") ==
          "gl_Position:write:3 gl_VertexID:read:3 gl_PointSize:read_write:4");
}

TEST_CASE("gl_PerVertex members are listed as separate built-ins") {
    CHECK(builtins_in("a.geom", R"(#version 410 core
layout(points) in;
layout(points, max_vertices = 1) out;
out gl_PerVertex { invariant vec4 gl_Position; float gl_PointSize; };
void main() {
    gl_Position = vec4(gl_in[0].gl_PointSize);
    gl_Layer = 1;
}
)") == R"(gl_Position:write:6["invariant"] gl_PointSize:read:6 gl_Layer:write:7)");
}

TEST_CASE("redeclared qualifiers are kept") {
    for (const char* const condition : {"depth_any", "depth_greater", "depth_less", "depth_unchanged"}) {
        CHECK(builtins_in("a.frag", fmt::format("#version 420\nlayout({}) out float gl_FragDepth;\nvoid "
                                                "main() {{ gl_FragDepth = 1.0; }}\n",
                                                condition)) ==
              fmt::format("gl_FragDepth:write:3[\"{}\"]", condition));
    }
    CHECK(builtins_in("a.frag", "#version 330\nlayout(origin_upper_left, pixel_center_integer) in vec4 "
                                "gl_FragCoord;\nout vec4 c;\n"
                                "void main() { c = gl_FragCoord;\nif (gl_FrontFacing) discard; }\n") ==
          R"(gl_FragCoord:read:4["origin_upper_left","pixel_center_integer"] gl_FrontFacing:read:5)");
}

TEST_CASE("the built-ins of compute, ES and compatibility shaders are found") {
    CHECK(builtins_in("a.comp", "#version 430\nlayout(local_size_x = 8) in;\nshared uint n;\nvoid main() "
                                "{\nn = gl_WorkGroupSize.x;\nn += gl_LocalInvocationIndex;\n}\n") ==
          "gl_WorkGroupSize:read:5 gl_LocalInvocationIndex:read:6");
    CHECK(builtins_in("a.frag", "#version 100\nvoid main() { gl_FragColor = gl_PointCoord.xyxy; }\n") ==
          "gl_FragColor:write:2 gl_PointCoord:read:2");
    CHECK(builtins_in("a.vert",
                      "#version 120\nvoid main() {\ngl_TexCoord[0] = gl_LightSource[0].position;\n}\n") ==
          "gl_TexCoord:write:3 gl_LightSource:read:3");
}

TEST_CASE("every version, target and stage has built-ins that parse") {
    Project project;
    for (const char* const version :
         {"140", "150", "330", "400", "410", "420", "430", "440", "450", "460", "310 es", "320 es"}) {
        for (const char* const extension : {"vert", "frag"}) {
            project.write(fmt::format("modern/{}.{}", version, extension),
                          fmt::format("#version {}\nvoid main() {{}}\n", version));
        }
    }
    for (const char* const version :
         {"100", "110", "120", "130", "300 es", "150 compatibility", "460 compatibility"}) {
        for (const char* const extension : {"vert", "frag"}) {
            project.write(fmt::format("{}.{}", version, extension),
                          fmt::format("#version {}\nvoid main() {{}}\n", version));
        }
    }
    CHECK(project.report(". --target opengl")["summary"]["read"] == 38);
    CHECK(project.report("modern --target vulkan")["summary"]["read"] == 24);
}

TEST_CASE("resizing a built-in array in one shader does not affect the next") {
    Project project;
    for (const int length : {2, 4, 3}) {
        project.write(fmt::format("{}.tesc", length),
                      fmt::format("#version 400\nlayout(vertices = {0}) out;\nlayout(std140) uniform B {{ "
                                  "vec4 a[gl_MaxDrawBuffers]; }};\n"
                                  "void main() {{ float all[{0}] = "
                                  "float[gl_out.length()](gl_in[0].gl_ClipDistance[{0}]{1}); }}\n",
                                  length, std::string(", 0.0, 0.0, 0.0").substr(0, 5 * (length - 1))));
    }
    CHECK(column(project.report(". -j 1")["shaders"], "status") == "ok ok ok");
}

TEST_CASE("a shader sees every built-in function, whatever the shaders before it used") {
    Project project;
    const std::vector<std::string> calls{
        "vec4(sin(1.0))",     "texture(s, vec2(0))", "textureGather(s, vec2(0))",
        "vec4(bitCount(3u))", "unpackUnorm4x8(1u)",  "vec4(sin(2.0))"};
    for (std::size_t i = 0; i < calls.size(); ++i) {
        project.write(fmt::format("{}.frag", i),
                      "#version 450\nuniform sampler2D s;\nout vec4 c;\nvoid main() { c = " + calls[i] +
                          "; }\n");
    }
    project.write("needs_extension.frag",
                  "#version 450\nout vec4 c;\nvoid main() { c = vec4(subgroupAdd(1.0)); }\n");
    const Json report = project.report(". -j 1");
    CHECK(column(report["shaders"], "status") == "ok ok ok ok ok ok partial");
    CHECK(mentions(finding(report, "compile-error")["message"], "GL_KHR_shader_subgroup_arithmetic"));
}

} // namespace glslinspect::testing
