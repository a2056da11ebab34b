// Compiles and runs code that uses the generated structs.
#include "support/strict_cpp.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {
namespace {

constexpr std::string_view header_scene = R"(#version 450
struct Light { vec3 position; vec3 color; };
layout(std140, set = 2, binding = 5) uniform Scene {
    float values[3];            // 0
    Light lights[3];            // 48
    float grid[2][3];           // 144
    bool enabled;               // 240
    bvec2 wraps;                // 248
    mat3 normal;                // 256
    layout(row_major) mat2x3 skew; // 304
    mat4 model;                 // 352
} scenes[4];
void main() {}
)";

constexpr std::string_view own_types_config = R"([header]
includes = ["math.hpp", "<cstdint>"]
[header.types]
vec3 = "math::Vec3"
mat3x3 = "math::Mat3"
mat2x3 = "math::Mat<2, 3>"
mat4 = "math::Mat<4, 4>"
bool = "std::int32_t"
)";

constexpr std::string_view own_types_header = R"(namespace math {
struct Vec3 { float x, y, z VEC3_EXTRA; };
template <int C, int R> struct Mat { float m[static_cast<unsigned>(C * R)]; };
using Mat3 = Mat<3, MAT3_ROWS>;
})";

} // namespace

TEST_CASE("plain structs start zeroed and are indexed as in GLSL") {
    const Scratch scratch;
    scratch.write("a.vert", header_scene);
    scratch.must("glslinspect header a.vert -o shaders.hpp");
    CHECK(scratch.read("shaders.hpp").find("// row_major mat2x3, offset 304") != std::string::npos);
    CHECK(scratch.read("shaders.hpp").find("glm/") == std::string::npos);
    for (const char* const compiler : {"g++", "clang++"}) {
        run_over_header(scratch, strict_cpp(compiler, 20) + "-Wshadow ", R"(
            using shaders::Scene;
            static_assert(Scene::set == 2 && Scene::binding == 5 && Scene::instance_count == 4);
            static_assert(Scene::lights_length == 3 && Scene::grid_length == 2 && Scene::grid_length_1 == 3);
            alignas(Scene) unsigned char dirty[416];
            const unsigned char zeros[416]{};
            std::memset(dirty, 0xFF, sizeof dirty);
            Scene& b = *new (dirty) Scene;
            expect(sizeof b == 416 && std::memcmp(&b, zeros, sizeof b) == 0);

            b.values[1] = 2.0f;
            b.lights[2].color = {1, 2, 3};
            b.grid[1][2] = 4;
            b.enabled = true;
            b.skew[1] = {5, 6, 7};
            b.skew[0] = b.skew[1];
            expect(at<float>(b, 16) == 2 && at<float>(b, 136) == 3 && at<float>(b, 224) == 4);
            expect(at<unsigned>(b, 240) == 1 && at<float>(b, 324) == 6 && at<float>(b, 336) == 7);

            constexpr Scene c{.values = {1, 2, 3}, .lights = {{.color = {4, 5, 6}}}, .grid = {{}, {7}},
                              .enabled = true, .wraps = {false, true}, .normal = {{1, 0, 0}, {0, 8, 0}},
                              .skew = {{0, 0, 9}}};
            float sum = 0;
            for (const float value : c.values) sum += value;
            expect(sum == 6 && c.values.size() == 3 && at<float>(c, 68) == 5 && at<float>(c, 192) == 7);
            expect(at<unsigned>(c, 252) == 1 && at<float>(c, 276) == 8 && at<float>(c, 336) == 9);
            expect(c.enabled && c.skew[0][2] == 9);)",
                        "#include \"shaders.hpp\"\n#include <new>");
    }
}

TEST_CASE("glm types are used if the layout matches, and converted otherwise") {
    const Scratch scratch;
    scratch.write("a.vert", header_scene);
    scratch.must("glslinspect header a.vert --types glm -o shaders.hpp");
    run_over_header(scratch, strict_cpp("g++", 17), R"(
        shaders::Scene b;
        static_assert(std::is_same_v<decltype(b.model), glm::mat4>);
        static_assert(std::is_same_v<decltype(b.lights[0].color), glm::vec3>);
        const glm::mat3 normal(1, 2, 3, 4, 5, 6, 7, 8, 9);
        b.normal = normal;
        b.skew = glm::mat2x3(1, 2, 3, 4, 5, 6);
        b.wraps = glm::bvec2(false, true);
        expect(at<float>(b, 272) == 4 && at<float>(b, 268) == 0 && b.normal[2].y == 8);
        expect(at<float>(b, 308) == 4 && at<float>(b, 320) == 2 && at<unsigned>(b, 252) == 1);
        expect(glm::mat3(b.normal) == normal && glm::mat2x3(b.skew)[1].z == 6);)");
}

TEST_CASE("the configuration's types are used, and one of the wrong size says why it does not compile") {
    const Scratch scratch;
    scratch.write("a.vert", header_scene);
    scratch.write("glslinspect.toml", own_types_config);
    scratch.write("math.hpp", own_types_header);
    scratch.must("glslinspect header a.vert -o shaders.hpp");
    for (const std::string rows : {"3", "4"}) {
        run_over_header(scratch,
                        strict_cpp(rows == "3" ? "g++" : "clang++", 17) +
                            "-DVEC3_EXTRA= -DMAT3_ROWS=" + rows + ' ',
                        R"(
            shaders::Scene b;
            static_assert(std::is_same_v<decltype(b.model), math::Mat<4, 4>>);
            static_assert(std::is_same_v<decltype(b.normal), math::Mat3> == (MAT3_ROWS == 4));
            math::Mat3 normal{};
            normal.m[MAT3_ROWS + 2] = 5;
            b.normal = normal;
            b.skew = math::Mat<2, 3>{{1, 2, 3, 4, 5, 6}};
            b.lights[1].color.z = 7;
            const math::Mat<2, 3> back = b.skew;
            expect(at<float>(b, 280) == 5 && at<float>(b, 308) == 4 && at<float>(b, 104) == 7 && back.m[4] == 5);)");
    }
    const Run wrong = scratch.shell("g++ -fsyntax-only -DVEC3_EXTRA=,w -DMAT3_ROWS=5 -xc++ shaders.hpp");
    CHECK(wrong.status != 0);
    CHECK(wrong.says("maps vec3 to math::Vec3, whose size is wrong: vec3 takes 12 bytes"));
    CHECK(wrong.says("mat3 takes 36 bytes, or 48 with padded columns"));
}

TEST_CASE("the asserts catch a wrong stride even if every offset and size is right") {
    const Scratch scratch;
    scratch.write("a.vert", header_scene);
    scratch.must("glslinspect header a.vert -o shaders.hpp");
    for (const std::string edit : {"s/Matrix<float, 3, 3, 16>/Matrix<float, 4, 3, 12>/",
                                   "s/Array<float, 3, 16> values/Array<float, 12, 4> values/"}) {
        const Run edited =
            scratch.shell("sed '" + edit + "' shaders.hpp | clang++ -std=c++17 -fsyntax-only -xc++ -");
        CHECK(edited.says("stride_of"));
        CHECK(edited.says("1 error generated"));
    }
}

TEST_CASE("Vulkan features: push constant ranges, references, unordered offsets and half floats") {
    const Scratch scratch;
    scratch.write("a.comp", R"(#version 450
        #extension GL_EXT_buffer_reference : require
        #extension GL_EXT_shader_explicit_arithmetic_types : require
        layout(buffer_reference) buffer Link;
        layout(buffer_reference, std430) buffer Link { uint tag; Link onward; };
        layout(push_constant) uniform Push { layout(offset = 64) Link head; float16_t gain; } push;
        layout(binding = 0) uniform Shuffled { layout(offset = 32) vec4 high; layout(offset = 0) vec4 low; };
        layout(binding = 1) buffer Counted { double total; uint count; uint items[]; };
        layout(binding = 2) buffer Points { vec3 points[]; };
        layout(binding = 3) buffer Huge { mat4 many[1000000]; bool flags[1000000]; };
        layout(std140, binding = 4) buffer Switches { bool switches[]; };
        void main() { push.head.onward.tag = 1; })");
    scratch.must("glslinspect header a.comp -o shaders.hpp");
    run_over_header(scratch, strict_cpp("g++", 20), R"(
        using namespace shaders;
        static_assert(Push::range_offset == 64 && Push::range_size == 12 && sizeof(Link) == 16);
        const Push push{.head = 0x1122334455667788, .gain = 1.5f};
        expect(push.range_data() == &push.head && at<std::uint16_t>(push, 72) == 0x3E00);
        const Shuffled shuffled{.low = {1}, .high = {2}};
        expect(sizeof shuffled == 48 && at<float>(shuffled, 32) == 2 && Shuffled::set == 0);
        const Counted counted{.total = 0.5, .count = 3};
        expect(sizeof counted == 12 && Counted::size_for(3) == 24 && at<double>(counted, 0) == 0.5);
        static_assert(sizeof(Points::Element) == 16 && Points::size_for(2) == 32 && sizeof(Huge) == 68000000);
        const Switches::Element switches[2] = {false, true};
        expect(at<unsigned>(switches, 16) == 1);

        // Every finite half converts back to itself, and a float halfway to the next goes to the even one.
        int wrong = 0;
        for (std::uint16_t bits = 0; bits < 0x7BFF; ++bits) {
            glsl::Half low, high;
            low.bits = bits;
            high.bits = static_cast<std::uint16_t>(bits + 1);
            wrong += glsl::Half(float(low)).bits != bits || glsl::Half(-float(low)).bits != (bits | 0x8000) ||
                     glsl::Half((low + high) / 2).bits != bits + bits % 2;
        }
        expect(wrong == 0 && glsl::Half(65504.0f) == 65504.0f && glsl::Half(0x1p-24f).bits == 1);
        expect(glsl::Half(65520.0f).bits == 0x7C00 && glsl::Half(1e-30f).bits == 0);
        expect(std::isinf(float(glsl::Half(1e30f))) && std::isnan(float(glsl::Half(NAN))));)",
                    "#include \"shaders.hpp\"\n#include <cmath>");
}

TEST_CASE("slot_size rounds a block's size up to an alignment") {
    const Scratch scratch;
    scratch.write("a.comp", R"(#version 450
        layout(std140) uniform Big { vec4 v[17]; };
        layout(std140) uniform Exact { mat4 m[4]; };
        layout(std430) buffer Taken { float slot_size; float align; };
        void main() {})");
    scratch.must("glslinspect header a.comp -o shaders.hpp");
    run_over_header(scratch, strict_cpp("g++", 17) + "-Wshadow ", R"(
        static_assert(shaders::Big::slot_size(256) == 512 && shaders::Big::slot_size(16) == 272);
        expect(shaders::Exact::slot_size(256) == 256 && shaders::Exact::slot_size(48) == 288);
        expect(shaders::Taken::slot_size_(64) == 64 && shaders::Taken{}.slot_size == 0);)");
}

} // namespace glslinspect::testing
