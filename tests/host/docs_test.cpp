// Runs the examples in docs/reference/host.md.
#include "host/fixtures.hpp"
#include "support/docs.hpp"

using namespace glslinspect::testing;

TEST_CASE("the host page's --map flags and its configuration make the same pairs") {
    const Scratch scratch;
    scratch.write("shaders/sky.frag", R"(#version 330 core
layout(std140) uniform Camera { vec4 eye; };
layout(std140) uniform UBO { vec4 tint; };
out vec4 color;
void main() { color = eye * tint; }
)");
    scratch.write("main.cpp", R"(namespace gfx { struct CameraData { float a[4]; } camera; }
struct Sky { struct Uniforms { float b[4]; } uniforms; } sky;
int main() {}
)");
    scratch.must("mkdir build && g++ -g main.cpp -o build/app");
    const std::string pairs =
        "paired     Camera (shaders/sky.frag:2) = gfx::CameraData (main.cpp:1), by map: matches\n"
        "paired     UBO (shaders/sky.frag:3) = Sky::Uniforms (main.cpp:2), by map: matches\n"
        "host: 2 paired, 0 suggested, 0 unpaired\n";
    for (const std::string& commands : fenced("docs/reference/host.md", "sh")) {
        CHECK(scratch.must("set -e\n" + commands).substr(0, pairs.size()) == pairs);
    }
    scratch.write("glslinspect.toml", fenced("docs/reference/host.md", "toml").front());
    CHECK(scratch.must("glslinspect check shaders --host build/app").substr(0, pairs.size()) == pairs);
}
