#include "support/other_vendor.hpp"
#include "support/random_block.hpp"
#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

// lamps[i] is at 64 * i, with glow at 32, lit at 44 and dim at 48. weights is at 192.
constexpr std::string_view rig_shader = R"(#version 300 es
struct Lamp { mat2 turn; vec3 glow; bool lit; lowp int dim; };
layout(std140) uniform Rig {
    Lamp lamps[3];
    float weights[1000];
};
void main() { gl_Position = vec4(weights[1]); }
)";

/// "path method offset<read_from" for each misread member of the shader above.
std::string misreads_of_rig(const std::string& settings) {
    const Scratch scratch;
    scratch.write("a.vert", rig_shader);
    const Run run =
        scratch.shell(on_other_vendor(settings) + "check . --read-back --driver softpipe --format json");
    const Json read_back = block(run.json(), "Rig")["read_backs"].at(0);
    std::string text;
    for (const Json& misread : read_back.at("misreads")) {
        text += fmt::format("{} {} {}<{};", misread["path"].get<std::string>(),
                            misread["method"].get<std::string>(), misread["offset"].dump(),
                            misread["read_from"].dump());
    }
    CHECK(run.status == (text.empty() ? 0 : 1));
    return text;
}

/// "stage scalars" for each block, all of which must have been read back right.
std::string right_read_backs(const Json& report) {
    CHECK(report["unchecked"] == Json::array());
    std::string text;
    for (const Json& shader : report["shaders"]) {
        for (const Json& one : shader["blocks"]) {
            const Json read_back = one.at("read_backs").at(0);
            CHECK(read_back.at("misreads") == Json::array());
            text += fmt::format("{} {};", read_back["stage"].get<std::string>(), read_back["scalars"].dump());
        }
    }
    return text;
}

} // namespace

TEST_CASE("a misread names the scalar, and the offset that its value came from") {
    CHECK(misreads_of_rig("") == "");
    CHECK(misreads_of_rig("VENDOR_MISREADS='20>4'") == "lamps[0].turn[1][1] constant 20<4;");
    CHECK(misreads_of_rig("VENDOR_MISREADS='100>8'") == "lamps[1].glow[1] dynamic 100<8;");
    CHECK(misreads_of_rig("VENDOR_MISREADS='172>44'") == "lamps[2].lit constant 172<44;");
    CHECK(misreads_of_rig("VENDOR_MISREADS='48>52'") == "lamps[0].dim constant 48<52;");
    CHECK(misreads_of_rig("VENDOR_MISREADS='16160>16200'") == "weights[998] dynamic 16160<16200;");
    CHECK(misreads_of_rig("VENDOR_MISREADS='208>0'") == "weights[1] dynamic 208<0;");
}

TEST_CASE("a code generator that is wrong in only one way of reading is found") {
    // The generated shader calls the block's members mB_0 and mB_1.
    CHECK(misreads_of_rig("VENDOR_COMPILES='mB_1[i0]>mB_1[0]'") == "weights[1] dynamic 208<192;");
    CHECK(misreads_of_rig("VENDOR_COMPILES='mB_1[999]>mB_1[255]'") == "weights[999] constant 16176<4272;");
    CHECK(misreads_of_rig("VENDOR_COMPILES='copy[1]>copy[0]'") == "lamps[0].turn[1][0] copy 16<0;");
    CHECK(misreads_of_rig("VENDOR_COMPILES='copy.mB_0_1>vec3(0.0)'") == "lamps[0].glow[0] copy 32<null;");
    CHECK(misreads_of_rig("VENDOR_COMPILES='copy.mB_0_2>true'") == "lamps[0].lit copy 44<null;");
}

TEST_CASE("a block is read in its own stage, once for all shaders that declare it alike") {
    const Scratch scratch;
    for (const auto& [name, layout_line] : std::map<std::string, std::string>{
             {"a.vert", ""},
             {"b.tesc", "layout(vertices = 3) out;"},
             {"c.tese", "layout(triangles) in;"},
             {"d.geom", "layout(points) in; layout(points, max_vertices = 1) out;"},
             {"e.frag", ""},
             {"f.comp", "layout(local_size_x = 1) in;"}}) {
        for (const std::string folder : {"desktop", "es"}) {
            scratch.write(fmt::format("{}/{}", folder, name),
                          fmt::format("#version {}\nprecision highp float;\n{}\n"
                                      "layout(std140) uniform U {{ ivec2 a[2]; }} u[2];\n"
                                      "layout(std430) readonly buffer B {{ float rest[]; }} b[2];\n"
                                      "void main() {{}}\n",
                                      folder == "es" ? "320 es" : "450", layout_line));
        }
    }
    for (const std::string folder : {"desktop", "es"}) {
        CHECK(right_read_backs(scratch.report("check --read-back --driver llvmpipe " + folder)) ==
              "vertex 4;vertex 3;tess_control 4;tess_control 3;tess_evaluation 4;tess_evaluation 3;"
              "geometry 4;geometry 3;fragment 4;fragment 3;compute 4;compute 3;");
    }

    scratch.write("alike/a.vert", "#version 330\nlayout(std140) uniform A { vec2 x; };\nvoid main() {}\n");
    scratch.write("alike/b.vert", "#version 330\nlayout(std140) uniform B { vec2 y; };\nvoid main() {}\n");
    const Run misread = scratch.shell(on_other_vendor("VENDOR_MISREADS='4>8'") + "check alike --read-back");
    CHECK(misread.says("a.vert:2:33: error: A.x[1] is read from offset 8 in a vertex shader on llvmpipe"));
    CHECK(misread.says("b.vert:2:33: error: B.y[1] is read from offset 8"));
    CHECK(scratch.shell(on_other_vendor("VENDOR_DRAWS=crash") + "check alike --read-back")
              .says("crashed (segmentation fault) on alike/a.vert, so it did not read back 1 block"));
}

TEST_CASE("OpenGL 3.3 reads back, in another stage if it lacks the block's own") {
    const Scratch scratch;
    const std::string members = "{ float a; layout(row_major) mat2x3 b[2]; bvec2 c; uint d[2]; };\n";
    scratch.write("a.vert", "#version 330\nlayout(shared) uniform S " + members + "void main() {}\n");
    scratch.write("b.frag", "#version 330\nlayout(packed) uniform P " + members + "void main() {}\n");
    scratch.write("c.tese", "#version 400\nlayout(quads) in;\nlayout(std140) uniform T " + members +
                                "void main() {}\n");
    const Json report = scratch.report("check . --read-back --driver softpipe");
    CHECK(mentions(report["drivers"][0]["version"], "3.3"));
    CHECK(right_read_backs(report) == "vertex 17;fragment 17;fragment 17;");
}

TEST_CASE("llvmpipe reads back 64-bit types and random blocks") {
    const Scratch scratch;
    scratch.write("wide.frag",
                  "#version 450\n#extension GL_ARB_gpu_shader_int64 : require\n"
                  "layout(std140) uniform W { dvec3 a; int64_t b[2]; u64vec3 c; };\nvoid main() {}\n");
    CHECK(right_read_backs(scratch.report("check wide.frag --read-back --driver llvmpipe")) == "fragment 8;");
    for (std::uint32_t seed = 0; seed < 12; ++seed) {
        const RandomFeatures features{
            .packing = seed % 2 == 0 ? "std140" : "std430", .is_buffer = seed % 2 != 0, .qualifiers = false};
        scratch.write(fmt::format("random/{}.frag", seed),
                      "#version 450\n" + random_block(seed, features).declarations + "void main() {}\n");
    }
    const std::string read =
        right_read_backs(scratch.report("check random --read-back --driver llvmpipe --timeout 120"));
    CHECK(std::ranges::count(read, ';') == 12);
}

TEST_CASE("a block that was not read back is named, and is not counted") {
    const Scratch scratch;
    scratch.write("a.comp", "#version 430\nlayout(local_size_x = 1) in;\n"
                            "layout(std430) buffer Huge { float cells[30000000]; };\n"
                            "layout(std140) uniform Small { float x; };\nvoid main() {}\n");
    const Run run = scratch.run("check a.comp --read-back --driver llvmpipe");
    CHECK(run.status == 0);
    CHECK(run.says("Huge is not checked: llvmpipe did not read it back: the block would take too long"));
    CHECK(run.says("; 1 block read back; 1 block unchecked\n"));

    scratch.write("b.vert", rig_shader);
    const Run idle =
        scratch.shell(on_other_vendor("VENDOR_DRAWS=nothing") + "check b.vert --read-back --driver softpipe");
    CHECK(idle.says("Rig is not checked: softpipe did not read it back: the reading shader gives no output"));
    CHECK(idle.says("; 0 blocks read back"));
    CHECK(scratch.run("check b.vert --read-back --driver none").status == 2);
}

TEST_CASE("a tree with only Vulkan blocks is told that nothing was read back") {
    const Scratch scratch;
    scratch.write("a.comp", "#version 450\nlayout(push_constant) uniform P { int a; };\nvoid main() {}\n");
    CHECK(scratch.run("check a.comp --read-back").says("nothing was read back"));
}

TEST_CASE("a saved read-back gates a machine with no driver") {
    const Scratch scratch;
    scratch.write("a.vert", rig_shader);
    const std::string save = "check a.vert --driver softpipe --format json ";
    scratch.write("wrong.json",
                  scratch.shell(on_other_vendor("VENDOR_MISREADS='100>8'") + save + "--read-back").out);
    scratch.write("right.json", scratch.run(save + "--read-back").out);
    scratch.write("plain.json", scratch.run(save).out);
    scratch.must("/usr/bin/python3 -W ignore -m jsonschema -i wrong.json " +
                 project_path("docs/schema.json"));

    const std::string gate = "check a.vert --driver none --deny unchecked-block --driver-report ";
    const Run wrong = scratch.run(gate + "wrong.json");
    CHECK(wrong.status == 1);
    CHECK(wrong.says("Rig.lamps[1].glow[1] is read from offset 8 with a dynamic index in a vertex shader on "
                     "softpipe, but is at 100 by the std140 rules [driver-misread]"));
    CHECK(scratch.must("glslinspect " + gate + "right.json").ends_with("; 1 block read back\n"));
    CHECK(scratch.run(gate + "plain.json").status == 0);
    CHECK(
        scratch.run(gate + "plain.json --read-back").says("did not read it back when plain.json was saved"));

    scratch.must("sed -i s/1000/999/ a.vert");
    const Run stale = scratch.run(gate + "wrong.json");
    CHECK_FALSE(stale.says("driver-misread"));
    CHECK(stale.says("; 0 blocks read back; 1 block unchecked\n"));
}

} // namespace glslinspect::testing
