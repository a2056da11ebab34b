#include "support/report.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {
namespace {

constexpr std::string_view sokol_library = R"(@block camera
layout(binding = 0) uniform camera_params { float zoom; vec3 eye; };
@end
)";

constexpr std::string_view sokol_programs = R"(@module sea
@ctype vec3 my_vec3
@include lib/camera.glsl
#pragma sokol @vs wave
@glsl_options flip_vert_y
@include_block camera
out vec2 uv;
void main() { uv = eye.xy; gl_Position = vec4(zoom); }
#pragma sokol @end
@fs foam
@image_sample_type bubbles unfilterable_float
layout(binding = 0) uniform texture2D bubbles;
layout(binding = 0) uniform sampler nearest;
in vec2 uv;
out vec4 pixel;
void main() { pixel = texture(sampler2D(bubbles, nearest), uv); }
@end
@fs plain
in vec2 uv;
out vec4 pixel;
void main() { pixel = uv.xyxy; }
@end
@cs tide
layout(binding = 0) buffer heights { float low[2]; float high; };
layout(local_size_x = 8) in;
void main() {
#if SOKOL_GLSL
    high = low[0];
#endif
}
@end
@program foamy wave foam
@program calm wave plain
@program rise tide
)";

} // namespace

TEST_CASE("sokol-shdc's sections are shaders, and its programs are linked") {
    Project project;
    project.write("lib/camera.glsl", sokol_library);
    project.write("sea.glsl", sokol_programs);
    const Json report = project.report("check . --target opengl");
    CHECK(complaints(report).empty());
    CHECK(column(report["shaders"], "stage") == "vertex fragment fragment compute");
    CHECK(report["shaders"][2]["embedded"]["name"] == "plain");
    CHECK(column(report["programs"], "name") == "sea.glsl:foamy sea.glsl:calm sea.glsl:rise");
    CHECK(block(report, "camera_params")["file"] == "lib/camera.glsl");
    CHECK(block(report, "camera_params")["packing"] == "std140");
    CHECK(figures(layout(block(report, "heights"))) == "low@0[4] high@8");
    CHECK(mentions(report["shaders"][3]["assumptions"], "SOKOL_GLSL is defined"));
    CHECK(column(project.report("sea.glsl -S frag")["shaders"], "stage") == "fragment fragment");
    CHECK(figures(layout(block(project.report("lib/camera.glsl"), "camera_params"))) == "zoom@0 eye@16");

    project.write("sea.glsl", std::string(sokol_programs) + R"(@fs wrong
layout(binding = 0) uniform texture2D first;
layout(binding = 0) uniform texture2D second;
in vec3 uv;
out vec4 pixel;
void main() { pixel = uv.xyzz; }
@end
@program broken wave wrong
)");
    CHECK(complaints(project.report("check sea.glsl")) == "binding-collision interface-mismatch");
}

TEST_CASE("sokol-shdc's tags must fit together") {
    const Scratch scratch;
    const std::vector<std::pair<std::string, std::string>> errors{
        {"@vs a\n", "1:1: error: section a has no @end"},
        {"@vs a\n@fs b\n@end\n", "2:1: error: @fs is inside section a"},
        {"@vs\n@end\n", "1:1: error: @vs takes one name"},
        {"@vs a\n@end\n@end\n", "3:1: error: @end is outside a section"},
        {"@vs a\n@end\n@fs a\n@end\n", "3:1: error: there is already a section named a"},
        {"@vs a\n @include_block a\n@end\n", "2:2: error: no section named a precedes this line"},
        {"@vs a\n@end\n@program p a a\n", "3:1: error: @program takes a name, then a @vs and a @fs"},
        {"@include gone.glsl\n@vs a\n@end\n", "1: error: include \"gone.glsl\" was not found"}};
    for (std::size_t i = 0; i < errors.size(); ++i) {
        scratch.write(std::to_string(i) + ".glsl", errors[i].first);
    }
    const Run run = scratch.run("check . --driver none");
    CHECK(run.status == 2);
    for (std::size_t i = 0; i < errors.size(); ++i) {
        INFO(run.err);
        CHECK(run.says(std::to_string(i) + ".glsl:" + errors[i].second));
    }
}

} // namespace glslinspect::testing
