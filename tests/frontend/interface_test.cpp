#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

constexpr std::string_view hit_shader = R"(#version 460
#extension GL_EXT_ray_tracing : require
struct Path { vec3 glow; uint depth; };
layout(location = 1) rayPayloadInEXT Path path;
layout(location = 2) rayPayloadEXT Probe { bool blocked; } probe;
layout(location = 0) callableDataEXT Probe { vec4 albedo; };
hitAttributeEXT vec2 weights;
void main() { albedo.x = 1.0; probe.blocked = true; path.glow = weights.xyx; }
)";

constexpr std::string_view captured_shader = R"(#version 450
struct Mixed { float a; double b; float c; };
layout(xfb_buffer = 3, xfb_stride = 64) out;
layout(location = 0, xfb_buffer = 0, xfb_offset = 4) out Spark { vec3 at; float age; } sparks[2];
layout(location = 4, xfb_buffer = 2, xfb_offset = 0) out Mixed mixed;
layout(location = 7, xfb_buffer = 2, xfb_offset = 24) out float heat;
layout(location = 8) out float uncaptured;
out gl_PerVertex { layout(xfb_offset = 16) vec4 gl_Position; };
void main() { gl_Position = vec4(0); sparks[1].age = mixed.a = heat = uncaptured = 1.0; }
)";

/// "0/20: at@4 age@16; ": each buffer with its stride, and its outputs with their offsets.
std::string captures(const Json& report) {
    std::string text;
    for (const Json& buffer : report["shaders"][0]["transform_feedback"]) {
        text += fmt::format("{}/{}:", buffer["buffer"].dump(), buffer["stride"].dump());
        for (const Json& output : buffer["outputs"]) {
            text += fmt::format(" {}@{}", output["name"].get<std::string>(), output["offset"].dump());
        }
        text += "; ";
    }
    return text;
}

constexpr std::string_view expected_captures =
    "0/20: Spark[0].at@4 Spark[0].age@16; 1/20: Spark[1].at@4 Spark[1].age@16; 2/32: mixed@0 heat@24; 3/64: "
    "gl_Position@16; ";

} // namespace

TEST_CASE("payloads are listed, as variables and as blocks") {
    const Scratch scratch;
    scratch.write("a.rchit", hit_shader);
    const Json shader = scratch.report("a.rchit")["shaders"][0];
    CHECK(column(shader["payloads"], "kind") ==
          "incoming_ray_payload ray_payload callable_data hit_attribute");
    CHECK(column(shader["payloads"], "type") == "Path Probe Probe vec2");
    CHECK(column(shader["payloads"], "block") == "false true true false");
    CHECK(column(shader["payloads"], "used") == "true true true true");
    CHECK(column(shader["payloads"][2]["members"], "name") == "albedo");
    CHECK(shader["blocks"].empty());
    for (const char* const format : {"table", "html"}) {
        const Run run = scratch.run(fmt::format("a.rchit --driver none --format {}", format));
        CHECK(run.says("incoming ray payload"));
        CHECK(run.says("depth"));
    }
}

TEST_CASE("the EXT and NV forms of payloads are matched") {
    Project project;
    const auto write = [&](const std::string& name, std::string_view extension, std::string_view text) {
        project.write(name, fmt::format("#version 460\n#extension GL_{} : require\n{}\n", extension, text));
    };
    constexpr std::string_view mesh =
        "layout(triangles, max_vertices = 3, max_primitives = 1) out;\nvoid main() { uint n = job.ids[0]; }";
    write("ext.task", "EXT_mesh_shader",
          "struct J { uint ids[32]; };\ntaskPayloadSharedEXT J job;\nvoid main() { EmitMeshTasksEXT(1, 1, "
          "1); }");
    write("ext.mesh", "EXT_mesh_shader",
          fmt::format("layout(constant_id = 0) const int n = 32;\nstruct J {{ uint ids[n * 2]; "
                      "}};\ntaskPayloadSharedEXT J job;\n{}",
                      mesh));
    write("nv.task", "NV_mesh_shader", "taskNV out J { uint first; uint ids[32]; } job;\nvoid main() {}");
    write("nv.mesh", "NV_mesh_shader", fmt::format("taskNV in J {{ uint ids[32]; }} job;\n{}", mesh));
    write("start.rgen", "NV_ray_tracing", "layout(location = 0) rayPayloadNV vec3 color;\nvoid main() {}");
    write("sky.rmiss", "NV_ray_tracing",
          "layout(location = 0) rayPayloadInNV vec4 sky;\nvoid main() { sky = vec4(1); }");
    const Json findings = project.report("check . --program start.rgen,sky.rmiss")["findings"];
    CHECK(column(findings, "severity") == "error error error");
    CHECK(column(findings, "message") ==
          "task payload job.ids is uint[64] here, but uint[32] in the task stage "
          "task payload J.first is missing here, but declared in the task stage "
          "incoming ray payload sky is vec4 here, but vec3 in start.rgen");
}

TEST_CASE("captured outputs have buffers, offsets and strides") {
    const Scratch scratch;
    scratch.write("a.vert", captured_shader);
    CHECK(captures(scratch.report("a.vert")) == expected_captures);
    CHECK(scratch.run("a.vert --driver none").says("transform feedback buffer 1, stride 20"));
    CHECK(captures(report_of("a.vert", "#version 450\nlayout(xfb_stride = 32, xfb_offset = 0) out B { float "
                                       "v; } b[2];\nvoid main() {}\n")) ==
          "0/32: B[0].v@0; 1/32: B[1].v@0; ");
}

TEST_CASE("a module has the payloads, captures and counters of its source") {
    const Scratch scratch;
    scratch.write("a.rchit", hit_shader);
    scratch.write("b.rgen", "#version 460\n#extension GL_EXT_ray_tracing : require\nlayout(location = 0) "
                            "rayPayloadEXT vec4 color;\nvoid main() { color = vec4(0); }\n");
    scratch.write("c.vert", std::string(captured_shader) +
                                "layout(binding = 0, offset = 8) uniform atomic_uint hits[2];\n");
    scratch.must("for f in a.rchit b.rgen; do glslangValidator --target-env vulkan1.2 $f -o $f.spv; done && "
                 "glslangValidator -G c.vert -o c.spv");
    const Json rays = scratch.report("check --program a.rchit.spv,b.rgen.spv");
    const Json payloads = entry(rays["shaders"], "stage", "closest_hit")["payloads"];
    CHECK(payloads.size() == 4);
    CHECK(column(entry(payloads, "kind", "incoming_ray_payload")["members"], "name") == "glow depth");
    CHECK(finding(rays, "interface-mismatch")["severity"] == "error");
    const Json vertex = scratch.report("c.spv");
    CHECK(captures(vertex) == expected_captures);
    CHECK(column(vertex["shaders"][0]["uniforms"], "type") == "atomic_uint");
    CHECK(column(vertex["shaders"][0]["uniforms"], "offset") == "8");
}

TEST_CASE("an atomic counter follows the previous one at its binding") {
    const Json report = report_of("a.frag", R"(#version 420
layout(binding = 0) uniform atomic_uint a[2];
layout(binding = 0) uniform atomic_uint b;
layout(binding = 0, offset = 32) uniform atomic_uint c;
layout(binding = 0) uniform atomic_uint d;
void main() {}
)");
    CHECK(column(report["shaders"][0]["uniforms"], "offset") == "0 8 32 36");
}

TEST_CASE("a buffer reference's stride is its size rounded up to its alignment") {
    const Json report = report_of("a.comp", R"(#version 460
#extension GL_EXT_buffer_reference2 : require
layout(buffer_reference) buffer Plain { float a; };
layout(buffer_reference, buffer_reference_align = 4) buffer Tight { vec4 a; float b; };
layout(buffer_reference, buffer_reference_align = 64) buffer Open { float a[]; };
void main() {}
)");
    const Json& blocks = report["shaders"][0]["blocks"];
    CHECK(column(blocks, "reference_alignment") == "16 4 64");
    CHECK(column(blocks, "reference_stride") == "16 20 null");
}

} // namespace glslinspect::testing
