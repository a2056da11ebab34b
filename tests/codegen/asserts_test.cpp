// `header --asserts-only`, on users' own structs.
#include "support/strict_cpp.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

/// A block's members, a struct's members, and the expected error, which is empty for a correct struct.
struct AssertsCase {
    std::string_view layout;
    std::string_view glsl;
    std::string_view cpp;
    std::string_view error;
};

constexpr std::string_view uniform140 = "(std140) uniform";
constexpr std::string_view push_layout = "(push_constant) uniform";
constexpr std::string_view buffer430 = "(std430) buffer";

const std::vector<AssertsCase> failing_asserts{
    {uniform140, "vec3 a; vec3 b;", "glm::vec3 a, b; float pad[2];", "b must be at offset 16"},
    {uniform140, "bool a; float b; bvec2 c;", "bool a; float b; unsigned c[2];",
     "a (bool) must take 4 bytes"},
    {buffer430, "bvec2 a;", "bool a[8];", "a (bvec2) must be made of 4-byte integers"},
    {buffer430, "float a;", "int a;", "a (float) must be made of 4-byte floats"},
    {buffer430, "vec2 a;", "double a;", "a (vec2) must be made of 4-byte floats"},
    {uniform140, "float a[5]; vec4 b;", "float a[5]; char pad[60]; glm::vec4 b;",
     "a (float[5]) must have array stride 16"},
    {uniform140, "vec3 a[3];", "glm::vec3 a[4];", "a (vec3[3]) must have array stride 16"},
    {uniform140, "mat3 a; vec4 b;", "glm::mat3 a; float pad[3]; glm::vec4 b;",
     "a (mat3) must have matrix stride 16"},
    {uniform140, "mat2 a[2];", "glm::mat4x2 a[2];", "a (mat2[2]) must have matrix stride 16"},
    {uniform140, "float a; Span b;", "float a; Span b; float pad[5];", "b must be at offset 16"},
    {uniform140, "Span a[2];", "struct { float hi, lo, pad[2]; } a[2];", "a[].lo must be at offset 0"},
    {uniform140, "Span a[2];", "Span a[2]; float pad[4];", "a (Span[2]) must have array stride 16"},
    {uniform140, "Span a[2];", "Span a[4];", "a (Span[2]) must have array stride 16"},
    {buffer430, "uint n; vec3 a[];", "unsigned n; alignas(16) glm::vec3 a[1];",
     "a (vec3[]) must have array stride 16"},
    {buffer430, "uint n; Span a[];", "unsigned n; struct { float hi, lo; } a[1];",
     "a[].lo must be at offset 0"},
    {push_layout, "layout(offset = 64) vec3 a; vec3 b;", "glm::vec3 a, b;", "b must be at offset 16, or 80"},
    {"(scalar) buffer", "Tail a; uint b;", "Tail a; unsigned b;", "b must be at offset 12"},
    {buffer430, "Span a;", "int before; Span a;", "a must be at offset 0"},
    {buffer430, "uint n; vec4 a[];", "unsigned n; glm::vec4 a[1];", "a must be at offset 16"},
    {buffer430, "uvec4 n; vec3 a[];", "glm::uvec4 n; std::array<glm::vec3, 4> a;",
     "a (vec3[]) must have array stride 16"},
    {buffer430, "vec4 n; vec4 a[count];", "glm::vec4 n; glm::ivec4 a[9];",
     "a (vec4[2]) must be made of 4-byte floats"},
    {buffer430, "uint n; Span a[];", "float hi, lo;", "a[].lo must be at offset 0"},
    {uniform140, "Span a[2];", "float lo, hi;", "a (Span[2]) must have array stride 16"},
    {push_layout, "layout(offset = 64) Span a;", "float hi, lo;", "a.lo must be at offset 0"},
};

const std::vector<AssertsCase> passing_asserts{
    {uniform140, "vec3 a; vec3 b;", "glm::vec4 a; alignas(16) glm::vec3 b;"},
    {uniform140, "bool a; uint b; bvec2 c;", "int a; Mode b; glm::uvec2 c;"},
    {uniform140, "float a[5]; vec2 b[2]; int c[2];",
     "glm::vec4 a[5]; float b[8]; struct alignas(16) { int v; } c[2];"},
    {uniform140, "mat4 a; mat3 b; mat3 c[2]; vec4 d; mat3 e;",
     "float a[16]; glm::mat3x4 b; std::array<float[12], 2> c; glm::quat d; glm::mat4 e;"},
    {uniform140, "float near; Span a[2][3];", "float near; struct alignas(16) : Span {} a[2][3];"},
    {buffer430, "Span a;", "float lo, hi;"},
    {buffer430, "Span a;", "Span a;"},
    {buffer430, "Tail a[];", "double d; unsigned n;"},
    {buffer430, "uint n; Span a[];", "unsigned n;"},
    {buffer430, "uint n; Span a[];", "unsigned n; Span a[1];"},
    {push_layout, "layout(offset = 64) vec3 a; vec3 b;", "glm::vec4 a, b;"},
    {push_layout, "layout(offset = 64) vec3 a; vec3 b;", "glm::mat4 other_stage; glm::vec4 a, b;"},
    {buffer430, "uvec4 n; vec4 a[];", "glm::uvec4 n; std::array<glm::vec4, 64> a;"},
    {buffer430, "uvec4 n; vec4 a[];", "glm::uvec4 n; float a[64];"},
    {buffer430, "uint n; Span a[];", "unsigned n; std::array<Span, 3> a;"},
    {buffer430, "uint n; Span a[];", "unsigned n; Span* a;"},
    {buffer430, "uint n; Span a[];", "unsigned n; char a[64];"},
    {buffer430, "uint n; Span a[];", "float lo, hi;"},
    {buffer430, "Span a[4];", "float lo, hi;"},
    {buffer430, "Span a[4];", "std::array<Span, 4> a;"},
    {uniform140, "vec4 n; vec4 a[count];", "glm::vec4 n;"},
    {uniform140, "vec4 n; vec4 a[count];", "glm::vec4 n, a[1];"},
    {buffer430, "uint a; uint b[4]; uint c; uvec2 d;",
     "unsigned char a[4]; char b[16]; short c[2]; void* d;"},
    {buffer430, "Span a[count];", "float lo, hi;"},
    {buffer430, "layout(offset = 16) Span a;", "float lo, hi;"},
    {push_layout, "layout(offset = 64) Span a;", "float lo, hi;"},
    {push_layout, "layout(offset = 64) Span a;", "Span a;"},
    {push_layout, "layout(offset = 64) Span a;", "glm::mat4 other_stage; Span a;"},
    {uniform140, "vec3 a; float pad0; float b;", "glm::vec4 a; float b;"},
};

/// Block i is paired with app::Hosti. Returns the --map options that say so.
std::string write_asserts_cases(const Scratch& scratch, const std::vector<AssertsCase>& cases) {
    const std::string glsl = "#version 450\n#extension GL_EXT_scalar_block_layout : require\n"
                             "struct Span { float lo; float hi; };\nstruct Tail { double d; uint n; };\n"
                             "layout(constant_id = 0) const int count = 2;\n";
    std::string cpp =
        "#include <array>\n#include <glm/gtc/quaternion.hpp>\nnamespace app {\n"
        "struct Span { float lo, hi; };\nstruct Tail { double d; unsigned n; };\nenum class Mode {};\n";
    std::string maps;
    for (std::size_t i = 0; i < cases.size(); ++i) {
        scratch.write(fmt::format("{}.comp", i), fmt::format("{}layout{} B{} {{ {} }} b;\nvoid main() {{}}\n",
                                                             glsl, cases[i].layout, i, cases[i].glsl));
        cpp += fmt::format("struct Host{} {{ {} }};\n", i, cases[i].cpp);
        maps += fmt::format(" --map B{0}=app::Host{0}", i);
    }
    scratch.write("main.cpp", cpp + "}\n#include \"asserts.hpp\"\n#include \"asserts.hpp\"\n");
    scratch.must("glslinspect header . --target vulkan --asserts-only -o asserts.hpp" + maps);
    return maps;
}

} // namespace

TEST_CASE("the asserts report each mismatch that a compiler can detect") {
    std::vector<AssertsCase> cases = failing_asserts;
    cases.push_back({buffer430, "Tail a[];", "double d; unsigned n; double more;"});
    const Scratch scratch;
    write_asserts_cases(scratch, cases);
    const Run run = scratch.shell(strict_cpp("g++", 17) + "-fsyntax-only main.cpp");
    INFO(run.err);
    for (std::size_t i = 0; i < failing_asserts.size(); ++i) {
        const std::string message = fmt::format("failed: block B{0}: app::Host{0}::{1}", i, cases[i].error);
        CHECK_MESSAGE(run.says(message), message);
    }
    CHECK(run.says(fmt::format("app::Host{}::a (Tail[]) must have array stride 16", failing_asserts.size())));
}

TEST_CASE("the asserts accept correct structs, however they are declared, and so does --host") {
    const Scratch scratch;
    const std::string maps = write_asserts_cases(scratch, passing_asserts);
    scratch.must(strict_cpp("clang++", 17) + "-fsyntax-only main.cpp");
    scratch.must(strict_cpp("g++", 17) + "-g -fno-eliminate-unused-debug-types -c main.cpp");
    const Run run = scratch.run("check . --target vulkan --host main.o" + maps);
    CHECK_MESSAGE(run.status == 0, run.out);
}

TEST_CASE("only OpenGL needs a struct to be padded to the block's size") {
    const Scratch scratch;
    scratch.write(
        "a.vert",
        "#version 450\nlayout(std140, binding = 0) uniform U { vec4 a; float b; };\nvoid main() {}");
    const std::string command = "header a.vert --asserts-only --map U=U --target ";
    CHECK(scratch.run(command + "opengl").says("U must be padded to 32 bytes"));
    CHECK(!scratch.run(command + "vulkan").says("must be padded"));
}

TEST_CASE("the asserts take every form of map") {
    const Scratch scratch;
    scratch.write("a.comp", R"(#version 450
        struct Drop { vec2 at; };
        layout(std430, binding = 0) buffer Rain { uint count; Drop drops[]; };
        layout(std430, binding = 1) buffer Wind { float speed; };
        layout(std430, binding = 2) buffer Scratch { float work; };
        void main() {})");
    scratch.write("glslinspect.toml",
                  "[host.map]\nDrop = \"rain.hpp:Bead\"\nWind = [\"gl::Wind\", \"vk::Wind\"]\n"
                  "Scratch = \"none\"\n");
    scratch.write("main.cpp", "struct Bead { float at[3]; };\nnamespace gl { struct Wind { int speed; }; }\n"
                              "namespace vk { struct Wind { double speed; }; }\n#include \"asserts.hpp\"\n");
    scratch.must("glslinspect header a.comp --asserts-only -o asserts.hpp");
    CHECK(scratch.read("asserts.hpp").find("Scratch") == std::string::npos);
    const Run run = scratch.shell("g++ -std=c++17 -fsyntax-only main.cpp");
    for (const char* const message :
         {"Bead::drops (Drop[]) must have array stride 8", "gl::Wind::speed", "vk::Wind::speed"}) {
        CHECK_MESSAGE(run.says(message), run.err);
    }
    CHECK(scratch.run("header a.comp --asserts-only --map Wind=a.cpp:P --map Scratch=b.cpp:P")
              .says("one header cannot assert both P of a.cpp and P of b.cpp"));
}

TEST_CASE("the asserts accept the structs that we generate") {
    const Scratch scratch;
    scratch.write("a.vert", R"(#version 450
        struct Light { vec3 color; bool lit; float taps[2]; };
        layout(std140) uniform Scene { Light lights[2]; float grid[2][3]; mat3 n; layout(row_major) mat2x3 r[2]; };
        void main() {})");
    scratch.write("glslinspect.toml", "[host.map]\nScene = \"shaders::Scene\"\nElsewhere = \"Unread\"\n");
    scratch.must("glslinspect header a.vert -o shaders.hpp && glslinspect header a.vert --asserts-only -o "
                 "asserts.hpp");
    CHECK(scratch.read("asserts.hpp").find("shaders::Scene::lights[].lit must be at offset 12") !=
          std::string::npos);
    scratch.must("cat shaders.hpp asserts.hpp | " + strict_cpp("g++", 20) + "-fsyntax-only -xc++ -");
}

TEST_CASE("maps select the blocks, and a map for one shader overrides a general one") {
    const Scratch scratch;
    scratch.write(
        "a.vert",
        "#version 450\nlayout(std140) uniform U { vec4 a; };\nuniform Shared { int s; };\nvoid main() {}");
    scratch.write("b.vert", "#version 450\nlayout(std140) uniform U { vec4 b; };\nvoid main() {}");
    const Run paired = scratch.run("header . --asserts-only --map b.vert:U=Second --map U=First");
    CHECK(paired.status == 0);
    CHECK((paired.says("First::a must") && paired.says("Second::b must") && !paired.says("First::b")));

    for (const auto& [maps, reason] : std::vector<std::pair<std::string, std::string>>{
             {"", "no block is paired"},
             {"--map V=First", "did you mean \"U\"?"},
             {"--map 'U=A\"B'", "is not the name of a C++ type"},
             {"--map Shared=S", "Shared uses the shared layout by default"}}) {
        const Run run = scratch.run("header . --asserts-only " + maps);
        const bool is_refused = run.status == 2 && run.says(reason);
        CHECK_MESSAGE(is_refused, run.err);
    }
}

TEST_CASE("the struct of an indexed buffer reference must have the size of its step") {
    const Scratch scratch;
    scratch.write("a.comp", R"(#version 450
        #extension GL_EXT_buffer_reference2 : require
        layout(buffer_reference, std430, buffer_reference_align = 16) buffer Item { float a; float b; };
        layout(push_constant) uniform Push { Item items; int i; };
        void main() { items[i].a = 1.0; })");
    scratch.must("glslinspect header a.comp --asserts-only --map Item=Item -o asserts.hpp");
    scratch.write("host.cpp", "struct alignas(N) Item { float a, b; };\n#include \"asserts.hpp\"\n");
    scratch.must("g++ -std=c++17 -fsyntax-only -DN=16 host.cpp");
    CHECK(scratch.shell("g++ -std=c++17 -fsyntax-only -DN=4 host.cpp").says("Item must take 16 bytes"));
}

} // namespace glslinspect::testing
