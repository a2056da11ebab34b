#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {

TEST_CASE("blocks report their names, qualifiers, lines and usage") {
    const Json report = report_of("a.frag", R"(#version 450
layout(std140, row_major) uniform;
layout(set = 2, binding = 3)
uniform Scene {
    mat4 view;
    layout(column_major) mat4 model;
    float spare, gain;
} scenes[2][3];
layout(binding = 1) readonly buffer Unused { uint counts[]; };
layout(push_constant) uniform Push { vec2 shift; } push;
layout(location = 4) in Surface { flat int id; noperspective centroid vec2 uv; } surface;
layout(location = 0) out vec4 pixel;
float never_called() { return scenes[0][0].spare; }
void main() { pixel = scenes[1][2].view[surface.id] * scenes[0][0].gain; }
)");
    CHECK(column(report["shaders"][0]["blocks"], "storage") == "uniform buffer push_constant in");
    const Json scene = block(report, "Scene");
    CHECK(scene["instance"] == "scenes");
    CHECK(scene["array"] == Json{2, 3});
    CHECK(scene["set"] == 2);
    CHECK(scene["binding"] == 3);
    CHECK(scene["line"] == 4);
    CHECK(column(scene["members"], "line") == "5 6 7 7");
    CHECK(column(scene["members"], "used") == "true false false true");
    CHECK(figures(layout(scene)) == "view@0/16r model@64/16 spare@128 gain@132");

    CHECK(block(report, "Unused")["instance"].is_null());
    CHECK(block(report, "Unused")["members"][0]["array"] == Json::array({0}));
    CHECK(block(report, "Push")["packing"] == "std430");
    const Json surface = block(report, "Surface");
    CHECK(surface["location"] == 4);
    CHECK(surface["layouts"].empty());
    CHECK(column(surface["members"], "interpolation") == "flat noperspective");
    CHECK(surface["members"][1]["qualifiers"] == Json::array({"centroid"}));
}

TEST_CASE("a default packing applies to later blocks of the same storage") {
    const Json report = report_of(
        "a.comp", "#version 430\nuniform A { float a; };\nlayout(std140) uniform;\nuniform B { float b; };\n"
                  "buffer C { float c; };\nlayout(packed) uniform D { float d; };\nvoid main() {}\n");
    CHECK(column(report["shaders"][0]["blocks"], "packing") == "shared std140 shared packed");
    CHECK(layout(block(report, "C"))["packing"] == "std140");
    CHECK(column(report["findings"], "line") == "2 5 6");
}

TEST_CASE("variables outside blocks report their types, locations and precisions") {
    const Json shader = report_of("a.frag", R"(#version 300 es
precision mediump float;
struct Fog { highp float near; float far; };
uniform Fog fog;
uniform sampler2D albedo, spare[2];
flat in highp ivec2 cell;
layout(location = 1) out vec4 pixel;
void main() { pixel = texelFetch(albedo, cell, 0) * fog.far; }
)")["shaders"][0];
    CHECK(column(shader["uniforms"], "type") == "Fog sampler2D sampler2D");
    CHECK(column(shader["uniforms"], "used") == "true true false");
    CHECK(column(shader["uniforms"][0]["members"], "precision") == "highp mediump");
    CHECK(shader["inputs"][0]["precision"] == "highp");
    CHECK(shader["outputs"][0]["location"] == 1);
}

TEST_CASE("a buffer_reference block is listed once, used or not, and may refer to itself") {
    const Json report = report_of("a.comp", R"(#version 450
#extension GL_EXT_buffer_reference : require
layout(buffer_reference) buffer Link;
layout(buffer_reference, std430) buffer Link { uint tag; Link onward; vec3 spot; };
layout(buffer_reference, std140) buffer Idle { float a[2]; };
layout(push_constant) uniform Roots { Link head; } roots;
void main() { roots.head.onward.tag = 1u; }
)");
    CHECK(column(report["shaders"][0]["blocks"], "name") == "Link Idle Roots");
    CHECK(block(report, "Link")["storage"] == "buffer_reference");
    CHECK(column(block(report, "Link")["members"], "used") == "true true false");
    CHECK(figures(layout(block(report, "Link"), "spirv")) == "tag@0 onward@8 spot@16");
    CHECK(figures(layout(block(report, "Idle"))) == "a@0[16]");
}

TEST_CASE("every stage is read") {
    Project project;
    const std::string rays = "#extension GL_EXT_ray_tracing : require\nlayout(shaderRecordEXT) buffer Record "
                             "{ vec3 tint; float gain; };\n";
    const std::string mesh = "#extension GL_EXT_mesh_shader : require\n";
    for (const auto& [extension, text] : std::map<std::string, std::string>{
             {"vert", ""},
             {"tesc", "layout(vertices = 3) out;\n"},
             {"tese", "layout(triangles) in;\n"},
             {"frag", ""},
             {"comp", ""},
             {"geom", "layout(points) in;\nlayout(points, max_vertices = 1) out;\n"},
             {"task", mesh},
             {"mesh", mesh + "layout(triangles, max_vertices = 3, max_primitives = 1) out;\n"},
             {"rgen", rays},
             {"rint", rays},
             {"rahit", rays},
             {"rchit", rays},
             {"rmiss", rays},
             {"rcall", rays}}) {
        project.write(fmt::format("{0}/a.{0}", extension),
                      "#version 460\n" + text +
                          "layout(set = 0, binding = 0) uniform B { vec4 a; };\nvoid main() {}\n");
    }
    const Json report = project.report(".");
    CHECK(report["findings"] == Json::array());
    CHECK(column(report["shaders"], "stage") ==
          "compute fragment geometry mesh any_hit callable closest_hit ray_generation intersection "
          "miss task tess_control tess_evaluation vertex");
    CHECK(block(report, "Record")["storage"] == "shader_record");
    CHECK(figures(layout(block(report, "Record"), "spirv")) == "tint@0 gain@12");
}

} // namespace glslinspect::testing
