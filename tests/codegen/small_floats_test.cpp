#include "support/report.hpp"
#include "support/strict_cpp.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {
namespace {

/// It is `partial` before glslang 16.
constexpr std::string_view small_floats_shader = R"(#version 450
    #extension GL_EXT_bfloat16 : require
    #extension GL_EXT_float_e4m3 : require
    #extension GL_EXT_float_e5m2 : require
    layout(std430, set = 0, binding = 0) buffer Weights {
        floate4m3_t gain; bfloat16_t bias; bf16vec3 axis; floate5m2_t steps[3]; float scale;
    };
    void main() { scale = 1.0; })";

} // namespace

TEST_CASE("bfloat16 and the 8-bit floats convert to and from float in a generated struct") {
    const Scratch scratch;
    scratch.write("a.comp", small_floats_shader);
    for (const std::string types : {"plain", "glm"}) {
        scratch.must("glslinspect header a.comp --allow compile-error -o shaders.hpp --types " + types);
        run_over_header(scratch, strict_cpp(types == "glm" ? "clang++" : "g++", 17), R"(
            using namespace shaders::glsl;
            shaders::Weights w{};
            w.gain = 448; w.bias = -1.5f; w.axis[2] = 1; w.steps[1] = 57344;
            expect(sizeof w == 24 && offsetof(shaders::Weights, scale) == 20);
            expect(at<std::uint8_t>(w, 0) == 0x7E && at<std::uint16_t>(w, 2) == 0xBFC0);
            expect(at<std::uint16_t>(w, 12) == 0x3F80 && at<std::uint8_t>(w, 15) == 0x7B);

            // Every finite value converts back to itself, and a tie goes to the even neighbour.
            const auto count_wrong = [](auto low, int largest) {
                using Float = decltype(low);
                int wrong = 0;
                for (Float high = low; low.bits < largest; low = high) {
                    ++high.bits;
                    wrong += Float(float(high)).bits != high.bits || float(Float(-float(high))) != -float(high) ||
                             Float(low + (high - low) / 2).bits != low.bits + low.bits % 2;
                }
                return wrong;
            };
            expect(count_wrong(BFloat16(), 0x7F7F) + count_wrong(FloatE4M3(), 0x7E) + count_wrong(FloatE5M2(), 0x7B) == 0);
            expect(FloatE4M3(0x1p-9f).bits == 1 && FloatE5M2(0x1p-16f).bits == 1 && BFloat16(0x1p-133f).bits == 1);
            expect(std::isnan(float(FloatE4M3(1000))) && std::isinf(float(FloatE5M2(1e9f))));
            expect(std::isinf(float(BFloat16(INFINITY))) && std::isnan(float(BFloat16(NAN))));)");
    }
}

TEST_CASE("an integer that may hold a small float's bits converts only with a warning") {
    const Scratch scratch;
    const std::string preface = "#include \"" + project_path("src/codegen/runtime/half.hpp") +
                                "\"\n#include \"" + project_path("src/codegen/runtime/small_float.hpp") +
                                "\"\nusing namespace glslinspect_v1;\n";
    run_over_header(scratch, "g++ -std=c++17 -Wall -Werror ", R"(
        static_assert(Half::from_bits(0x3C00).bits == 0x3C00);
        expect(float(Half::from_bits(0x3C00)) == 1 && float(BFloat16::from_bits(0xBFC0)) == -1.5f);
        expect(float(FloatE4M3::from_bits(0x7E)) == 448 && Half(2).bits == 0x4000 && Half(2.0).bits == 0x4000);)",
                    preface);
    scratch.write("bits.cpp", preface + R"(
        Half a = std::uint16_t{2};
        BFloat16 b = std::uint16_t{2};
        FloatE5M2 c = std::uint8_t{2};
        int main() { return a.bits != 0x4000 || b.bits != 0x4000 || c.bits != 0x40; })");
    for (const std::string compiler : {"g++", "clang++"}) {
        CHECK(scratch.must(compiler +
                           " -std=c++17 bits.cpp 2>log && ./a.out && grep -c 'warning:.*from_bits' log") ==
              "3\n");
    }
}

TEST_CASE("a struct keeps small floats in integers of their width, for --host and --asserts-only") {
    const Scratch scratch;
    scratch.write("a.comp", small_floats_shader);
    scratch.write("host.cpp", R"(#include <cstdint>
        struct Weights { uint8_t gain; uint16_t bias; alignas(8) uint16_t axis[3]; STEP steps[3]; float scale; } w;
        #ifdef ASSERTS
        #include "asserts.hpp"
        #endif)");
    scratch.must("glslinspect header a.comp --allow compile-error --asserts-only --map Weights=Weights -o "
                 "asserts.hpp");
    scratch.must("g++ -std=c++17 -g -c -DSTEP=uint8_t -DASSERTS host.cpp -o right.o && g++ -g -c "
                 "-DSTEP=uint16_t host.cpp -o wrong.o");
    CHECK(scratch.shell("g++ -std=c++17 -c -DSTEP=uint16_t -DASSERTS host.cpp")
              .says("Weights::steps (floate5m2_t[3]) must"));
    CHECK(scratch.report("check a.comp --allow compile-error --host right.o")["host"][0]["verdict"] ==
          "matches");
    CHECK(finding(scratch.report("check a.comp --allow compile-error --host wrong.o"),
                  "host-mismatch")["hint"] == "declare steps as `uint8_t steps[3]`");
}

} // namespace glslinspect::testing
