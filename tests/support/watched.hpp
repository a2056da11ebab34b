#pragma once

#include "support/scratch.hpp"

#include <fmt/core.h>

namespace glslinspect::testing {

/// Makes ./app of draw.c and tests/run/programs/harness.h.
inline void build_app(const Scratch& scratch, const std::string& flags = "-g") {
    scratch.write("harness.h", read_whole(project_path("tests/run/programs/harness.h")));
    scratch.must(fmt::format("gcc -include harness.h draw.c -o app {} -lEGL -lOpenGL", flags));
}

/// Makes ./app of dispatch.c and tests/run/programs/vulkan_harness.h, and compiles the shaders.
inline void build_vulkan_app(const Scratch& scratch) {
    scratch.write("harness.h", read_whole(project_path("tests/run/programs/vulkan_harness.h")));
    scratch.must(
        "gcc -g -include harness.h dispatch.c -o app -lvulkan -pthread && for f in a.comp a.vert a.frag; "
        "do [ ! -f $f ] || glslangValidator -V $f -o $f.spv || exit; done");
}

/// A block with `gain` at 0, `color` at 16, `invert` at 28 and `alpha` at 32.
inline constexpr std::string_view look_frag =
    "#version 330 core\n"
    "layout(std140) uniform Look { float gain; vec3 color; bool invert; float alpha; };\n"
    "out vec4 pixel;\nvoid main() { pixel = vec4(invert ? 1.0 - color : gain * color, alpha); }\n";

/// Builds a program whose `draw` has these statements, from line 2 of draw.c. They may use the macros for
/// `Look`.
inline void write_app(const Scratch& scratch, std::string_view statements, const std::string& flags = "-g") {
    scratch.write("draw.c", fmt::format("void draw(GLuint program, GLuint buffer) {{\n{}\n}}\n", statements));
    build_app(scratch, flags +
                           " -DU=GL_UNIFORM_BUFFER '-DLOOK=(float[12]){1,0,0,0,1,0.5,0,0,1}' "
                           "'-DDRAW=glDrawArrays(GL_TRIANGLES,0,3)' '-DBIND=glBindBufferBase(U,0,buffer)' "
                           "'-DALLOCATE(n,data)=glBufferData(U,n,data,GL_DYNAMIC_DRAW)'");
}

/// The JSON report of `glslinspect run`.
inline Json run_report(const Scratch& scratch, const std::string& arguments = "-- ./app",
                       const std::string& variables = "") {
    return scratch
        .shell(
            fmt::format("rm -f run.json; {} glslinspect run --format json -o run.json {} >&2; cat run.json",
                        variables, arguments))
        .json();
}

} // namespace glslinspect::testing
