// Runs and compiles the examples of generated headers in the guide and the reference.
#include "support/docs.hpp"
#include "support/strict_cpp.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

constexpr const char* page = "docs/reference/headers.md";

std::string headers_example(std::string_view language, std::string_view marker) {
    return fenced_with(page, language, marker);
}

/// Runs every command of the page, and the guide's for `header`.
void run_headers_commands(const Scratch& scratch) {
    scratch.must(fmt::format("cp -r '{}' .", project_path("samples")));
    for (const std::string& commands : fenced(page, "sh")) {
        scratch.must("set -e\n" + commands);
    }
    check_transcript(scratch, fenced_with("docs/guide.md", "console", "glslinspect header"));
}

} // namespace

TEST_CASE("the commands and C++ examples on the headers page work") {
    const Scratch scratch;
    run_headers_commands(scratch);
    REQUIRE_MESSAGE(fenced(page, "cpp").size() == 2, "check a new example below");

    run_over_header(scratch, strict_cpp("g++", 20),
                    fenced_with("docs/guide.md", "cpp", "glBufferData") + headers_example("cpp", "size_for") +
                        R"(
        expect(uploaded == 272 && at<int>(lighting, 12) == 3 && at<float>(lighting, 96) == 1);
        expect(buffer.size() == 3216 && at<unsigned>(buffer[0], 0) == 100);)",
                    R"(#include "particles.hpp"
        #include "shaders.hpp"
        #include <vector>
        enum { GL_UNIFORM_BUFFER, GL_DYNAMIC_DRAW };
        std::size_t uploaded = 0;
        void glBufferData(int, std::size_t size, const void*, int) { uploaded = size; })");

    scratch.write("wrong.cpp", "#include <glm/glm.hpp>\n" + headers_example("cpp", "layout_asserts.hpp"));
    CHECK(scratch.must(strict_cpp("g++", 17) +
                       "-fsyntax-only wrong.cpp 2>&1 | grep -o 'error: .*' | head -1") ==
          headers_example("text", "static assertion failed"));
}

TEST_CASE("the configuration on the headers page pins names") {
    const Scratch scratch;
    scratch.write("glslinspect.toml", headers_example("toml", "[header.names]"));
    scratch.write("shaders/scene.frag", "#version 450\nstruct Light { vec4 v; };\n"
                                        "layout(std140) uniform PerFrame { Light sun; };\nvoid main() {}\n");
    scratch.write("shaders/debug/a.frag",
                  "#version 450\nlayout(std140) uniform Light { int i; };\nvoid main() {}\n");
    CHECK(scratch.must("glslinspect header shaders 2>&1 | grep -e ^struct -e ^glslinspect") ==
          "struct DebugLight {\nstruct Light {\nstruct FrameData {\n");
}

TEST_CASE("the configuration on the headers page maps types") {
    const Scratch scratch;
    scratch.write("glslinspect.toml", headers_example("toml", "[header.types]"));
    scratch.write("math/vec.hpp",
                  "namespace math { struct Vec3 { float v[3]; }; struct Mat3 { float m[12]; }; }");
    scratch.write("a.vert", "#version 450\nlayout(std140) uniform U { vec3 v; mat3 m; };\nvoid main() {}\n");
    scratch.must("glslinspect header a.vert -o shaders.hpp");
    run_over_header(scratch, strict_cpp("g++", 17), R"(
        expect(std::is_same_v<decltype(shaders::U::v), math::Vec3>);
        expect(std::is_same_v<decltype(shaders::U::m), math::Mat3>);)");
}

} // namespace glslinspect::testing
