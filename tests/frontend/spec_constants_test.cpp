#include "support/report.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {

TEST_CASE("specialization constants are listed alike from GLSL and from SPIR-V") {
    const Scratch scratch;
    scratch.write("a.comp", R"(#version 450
#extension GL_EXT_shader_explicit_arithmetic_types : require
layout(local_size_x = 1, local_size_y_id = 9) in;
layout(constant_id = 4) const bool DITHER = true;
layout(constant_id = 0) const int BIAS = -3;
layout(constant_id = 1) const float GAIN = 0.1;
layout(constant_id = 2) const double SCALE = 2;
layout(constant_id = 3) const int16_t STEP = -2s;
layout(constant_id = 5) const float16_t HALF = 1.5hf;
layout(constant_id = 6) const uint64_t MASK = 0x100000000ul;
const int TWICE = 2 * BIAS;
layout(binding = 0) buffer Out { double sum; };
void main() { sum = DITHER ? TWICE + GAIN + SCALE + STEP + HALF + MASK : gl_WorkGroupSize.y; }
)");
    scratch.must("glslangValidator -V a.comp -o a.spv && glslangValidator -V --target-env vulkan1.3 a.comp "
                 "-o new.spv && spirv-opt --strip-debug a.spv -o bare.spv");
    for (const char* const file : {"a.comp", "a.spv", "new.spv"}) {
        INFO(std::string(file));
        const Json constants = scratch.report(file)["shaders"][0]["spec_constants"];
        CHECK(column(constants, "id") == "0 1 2 3 4 5 6 9");
        CHECK(column(constants, "name") == "BIAS GAIN SCALE STEP DITHER HALF MASK gl_WorkGroupSize.y");
        CHECK(column(constants, "type") == "int float double int16_t bool float16_t uint64_t uint");
        CHECK(column(constants, "size") == "4 4 8 2 4 2 8 4");
        CHECK(column(constants, "default") == "-3 0.1 2.0 -2 true 1.5 4294967296 1");
    }
    CHECK(scratch.report("bare.spv")["shaders"][0]["spec_constants"][0]["name"].is_null());
    CHECK(squeezed(scratch.must("glslinspect a.comp")).find("4 DITHER bool 4 true") != std::string::npos);
    CHECK(scratch.must("glslinspect a.comp --format html").find("DITHER") != std::string::npos);
}

} // namespace glslinspect::testing
