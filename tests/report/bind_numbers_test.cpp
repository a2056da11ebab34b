#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {

TEST_CASE("a ring buffer's slot is the block's size rounded up to each offset alignment") {
    const Scratch scratch;
    scratch.write("a.comp", R"(#version 430
layout(local_size_x = 1) in;
layout(std140) uniform Draw { mat4 matrices[4]; float scale; };
layout(std430) buffer Counter { uint count; };
layout(std430) buffer List { vec2 items[]; };
layout(shared) uniform Loose { vec4 v; };
void main() { count = uint(scale + v.x + items[0].x); }
)");
    Json saved = scratch.report("a.comp --driver llvmpipe");
    Json& driver = saved["drivers"][0];
    const Json listed = entry(scratch.run("drivers --format json").json()["drivers"], "name", "llvmpipe");
    for (const char* const key : {"uniform_buffer_offset_alignment", "storage_buffer_offset_alignment"}) {
        CHECK(256 % driver.at(key).get<int>() == 0);
        CHECK(listed.at(key) == driver[key]);
    }
    CHECK(scratch.run("drivers").says(fmt::format(
        "offset alignment {} for uniform buffers, {} for storage buffers",
        driver["uniform_buffer_offset_alignment"].dump(), driver["storage_buffer_offset_alignment"].dump())));

    const auto slots = [&] {
        scratch.write("saved.json", saved.dump());
        return squeezed(scratch.must("glslinspect a.comp --driver none --driver-report saved.json --why | "
                                     "grep -E 'slot:| on any|no portable'"));
    };
    driver["uniform_buffer_offset_alignment"] = 64;
    driver["storage_buffer_offset_alignment"] = 32;
    CHECK(slots() == R"( ring buffer slot: 320 bytes on llvmpipe (offset alignment 64)
 512 bytes on any driver (offset alignment 256)
 ring buffer slot: 32 bytes on llvmpipe (offset alignment 32)
 256 bytes on any driver (offset alignment 256)
 ring buffer slot: 0 + 8n bytes, rounded up to 32 on llvmpipe
 0 + 8n bytes, rounded up to 256 on any driver
 ring buffer slot: 64 bytes on llvmpipe (offset alignment 64)
 no portable size, because the layout is shared
)");
    driver.erase("uniform_buffer_offset_alignment"); // as in a report of the first release
    driver.erase("storage_buffer_offset_alignment");
    CHECK(slots().starts_with(" ring buffer slot: 512 bytes on any driver"));
    CHECK_FALSE(mentions(slots(), "llvmpipe"));
}

TEST_CASE("each stage's push constant range covers its whole block, in multiples of 4") {
    const Scratch scratch;
    const auto write = [&](const std::string& name, std::string_view members) {
        scratch.write(name,
                      fmt::format("#version 460\n#extension GL_EXT_shader_16bit_storage : require\n{}"
                                  "layout(push_constant) uniform P {{ {} }};\nvoid main() {{}}\n",
                                  name.ends_with("rmiss") ? "#extension GL_EXT_ray_tracing : require\n" : "",
                                  members));
    };
    const auto ranges = [&](const std::string& arguments) {
        const Json list = scratch.report(arguments)["programs"][0]["push_constant_ranges"];
        return column(list, "stage") + ": " + column(list, "offset") + ": " + column(list, "size");
    };
    write("a.vert", "mat4 matrix; vec3 up;");
    write("a.frag", "layout(offset = 78) float16_t low; float16_t high;");
    CHECK(ranges("a.vert a.frag") == "vertex fragment: 0 76: 76 8");
    CHECK(mentions(squeezed(scratch.must("glslinspect a.vert a.frag")),
                   " stage offset size\n vertex 0 76\n fragment 76 8\n"));

    scratch.must("glslangValidator -V a.frag -o a.spv");
    CHECK(scratch.report("a.spv")["shaders"][0]["push_constant_range"] ==
          Json{{"stage", "fragment"}, {"offset", 76}, {"size", 8}});

    write("sky.rmiss", "layout(offset = 32) vec4 sky;");
    write("shadow.rmiss", "layout(offset = 8) float dark;");
    CHECK(ranges("--program sky.rmiss,shadow.rmiss") == "miss: 8: 40");
}

} // namespace glslinspect::testing
