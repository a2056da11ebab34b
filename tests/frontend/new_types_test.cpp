// Types and qualifiers that only some versions of glslang have. Each is laid out correctly or is an error.
#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <cstring>

namespace glslinspect::testing {
namespace {

bool glslang_has(std::string_view extension) {
    const std::string text =
        fmt::format("#version 460\n#extension {} : require\nvoid main() {{}}\n", extension);
    return !mentions(report_of("a.comp", text, "--target vulkan")["shaders"][0]["assumptions"],
                     "glslang does not support it");
}

/// Writes a compute shader: the #version line, one line per extension, then `code`.
void write_compute(const Scratch& scratch, std::initializer_list<std::string_view> extensions,
                   std::string_view code, std::string_view body = "") {
    std::string lines = "#version 460\n";
    for (const std::string_view extension : extensions) {
        lines += fmt::format("#extension {} : require\n", extension);
    }
    scratch.write("a.comp", fmt::format("{}{}\nvoid main() {{ {} }}\n", lines, code, body));
}

Json compute_report(std::initializer_list<std::string_view> extensions, std::string_view code,
                    std::string_view body = "") {
    const Scratch scratch;
    write_compute(scratch, extensions, code, body);
    return scratch.report("a.comp --target vulkan");
}

/// Block B is an error, and another block of the shader is still laid out. A glslang that lacks the first
/// extension cannot parse B, so the error is its own.
void check_unsupported(std::initializer_list<std::string_view> extensions, std::string_view code,
                       std::string_view what) {
    const Scratch scratch;
    write_compute(scratch, extensions,
                  fmt::format("{}\nlayout(binding = 7) buffer Good {{ float p; vec3 q; }};", code));
    const Json report = scratch.report("a.comp --target vulkan");
    INFO(code, report["findings"].dump());
    CHECK(scratch.run("check a.comp --target vulkan --driver none").status == 2);
    const Json error = finding(report, "compile-error");
    CHECK(error["line"] == extensions.size() + 2);
    if (glslang_has(*extensions.begin())) {
        CHECK(error["message"] == fmt::format("cannot lay out block B: {} is not supported", what));
    } else {
        CHECK(mentions(error["hint"], *extensions.begin()));
    }
    if (error["column"] == 1 && mentions(error["message"], "undeclared identifier")) {
        // An unknown word before a declaration may be a macro that sets the default layout.
        CHECK(entry(report["unchecked"], "block", "Good")["line"] == extensions.size() + 3);
        return;
    }
    CHECK(report["shaders"][0]["status"] == "partial");
    CHECK(column(report["shaders"][0]["blocks"], "name") == "Good");
    CHECK(figures(layout(block(report, "Good"))) == "p@0 q@16");
}

using Instruction = std::vector<std::uint32_t>; ///< the opcode, then the operands

/// A module with two blocks. Block10 has one member, a vector or scalar of ID 9, and Block20 has one float.
/// `types` must declare ID 9, and may use IDs 30 to 39 and the float of ID 4.
Json spirv_report(const std::vector<Instruction>& types, std::uint32_t storage_class = 12) {
    constexpr std::uint32_t main_text = 0x6E69616D;
    constexpr std::uint32_t newer_capability = 5116;
    std::vector<Instruction> code{{17, 1},
                                  {17, newer_capability},
                                  {14, 0, 1},
                                  {15, 5, 1, main_text, 0},
                                  {16, 1, 17, 1, 1, 1}, // header
                                  {71, 10, 2},
                                  {72, 10, 0, 35, 0},
                                  {71, 20, 2},
                                  {72, 20, 0, 35, 0}, // Block and Offset
                                  {19, 2},
                                  {33, 3, 2},
                                  {22, 4, 32}}; // void, a function type, float
    code.insert(code.end(), types.begin(), types.end());
    code.insert(code.end(), {{30, 10, 9},
                             {32, 11, storage_class, 10},
                             {59, 11, 12, storage_class}, // Block10
                             {30, 20, 4},
                             {32, 21, 12, 20},
                             {59, 21, 22, 12}, // Block20
                             {54, 2, 1, 0, 3},
                             {248, 5},
                             {253},
                             {56}}); // main
    std::vector<std::uint32_t> words{0x07230203, 0x00010300, 0, 40, 0};
    for (const Instruction& instruction : code) {
        words.push_back(static_cast<std::uint32_t>(instruction.size()) << 16U | instruction.front());
        words.insert(words.end(), instruction.begin() + 1, instruction.end());
    }
    std::string bytes(words.size() * 4, '\0');
    std::memcpy(bytes.data(), words.data(), bytes.size());
    return report_of("a.spv", bytes);
}

} // namespace

TEST_CASE("bfloat16 and the 8-bit floats have the same layout under every glslang") {
    const bool is_native = glslang_has("GL_EXT_bfloat16") && glslang_has("GL_EXT_float_e4m3");
    for (const auto& [packing, expected] :
         {std::pair{"std140", "a@0 b@8 c@14 d@16 e@32[16] s@80 s.x@80 s.y@84 f@96[16] g@128[16] h@160"},
          {"std430", "a@0 b@8 c@14 d@16 e@20[2] s@28 s.x@28 s.y@32 f@36[2] g@40[2] h@48"},
          {"scalar", "a@0 b@2 c@8 d@9 e@12[2] s@18 s.x@18 s.y@20 f@24[2] g@28[2] h@48"}}) {
        const Json report = compute_report(
            {"GL_EXT_bfloat16", "GL_EXT_float_e4m3", "GL_EXT_float_e5m2", "GL_EXT_scalar_block_layout"},
            fmt::format(
                "#define HALF bfloat16_t\nstruct S {{ floate5m2_t x; bf16vec2 y; }};\n"
                "layout({}, binding = 0) buffer B {{ floate4m3_t a; bf16vec3 b; floate5m2_t c; fe4m3vec3 d; "
                "HALF e[3]; S s; fe5m2vec2[2] f, g; layout(offset = {}) bf16vec4 h; }};",
                packing, std::string_view(packing) == "std140" ? 160 : 48),
            "e[0] = bfloat16_t(1.0);");
        const std::string context = fmt::format("{}: {}", packing, report["findings"].dump());
        INFO(context);
        CHECK(report["shaders"][0]["status"] == (is_native ? "ok" : "partial"));
        CHECK(figures(layout(block(report, "B"))) == expected);
        CHECK(figures(layout(block(report, "B"), "spirv")) == expected);
        CHECK(column(layout(block(report, "B"))["fields"], "type") ==
              "floate4m3_t bf16vec3 floate5m2_t fe4m3vec3 bfloat16_t S floate5m2_t bf16vec2 fe5m2vec2 "
              "fe5m2vec2 bf16vec4");
    }
}

TEST_CASE("the name of a small float means nothing without its extension") {
    for (const char* const before :
         {"", "#extension GL_EXT_bfloat16 : enable\n#extension GL_EXT_bfloat16 : disable\n"}) {
        const Json report =
            compute_report({"GL_EXT_float_e4m3"}, std::string(before) + "buffer B { bfloat16_t a; };");
        CHECK(report["shaders"][0]["status"] == "failed");
        CHECK(finding(report, "compile-error")["message"] == "'bfloat16_t': undeclared identifier");
    }
    const Json own = compute_report(
        {}, "struct bf16vec2 { vec4 v; };\n#define bfloat16_t double\n#extension GL_EXT_float_e4m3 : enable\n"
            "buffer B { floate4m3_t a; bfloat16_t b; bf16vec2 c; };");
    CHECK(figures(layout(block(own, "B"))) == "a@0 b@8 c@16 c.v@16");

    const Json fallback =
        compute_report({},
                       "#extension GL_EXT_bfloat16 : enable\n#ifndef GL_EXT_bfloat16\n"
                       "struct bfloat16_t { uint bits; };\n#endif\nbuffer B { bfloat16_t a, b; };",
                       "UNKNOWN;");
    CHECK(figures(layout(block(fallback, "B"))) ==
          (glslang_has("GL_EXT_bfloat16") ? "a@0 b@2" : "a@0 a.bits@0 b@4 b.bits@4"));
}

TEST_CASE("an unsized array at the end of a uniform block is a runtime array if its extension is enabled") {
    const std::string code = "layout(binding = 0) uniform B { int n; float a[]; };";
    for (const char* const body : {"", "float x = a[2];", "float x = a[n];"}) {
        const Json b = block(compute_report({"GL_EXT_uniform_buffer_unsized_array"}, code, body), "B");
        CHECK(figures(layout(b)) == "n@0 a@16[16]");
        CHECK(layout(b)["fields"][1]["array"] == Json::array({0}));
    }
    CHECK(layout(block(compute_report({}, code, "float x = a[2];"), "B"))["fields"][1]["array"] ==
          Json::array({3}));
}

TEST_CASE("a block with a type or qualifier that we do not know is an error, and the others are laid out") {
    check_unsupported({"GL_EXT_spirv_intrinsics"},
                      "struct S { spirv_type(id = 21, 24, 0) x; }; buffer B { S s; };",
                      "type 'spirv_type' of member s.x");
    check_unsupported({"GL_EXT_long_vector"}, "buffer B { float a; vector<float, 6> b, c; };",
                      "type 'vector<float, 6>' of member b");
    check_unsupported({"GL_EXT_float_ue8m0"}, "buffer B { fue8m0vec2 a[2]; };",
                      "type 'fue8m0vec2' of member a");
    check_unsupported({"GL_EXT_structured_descriptor_heap", "GL_EXT_descriptor_heap"},
                      "resourceheap B { uint a; } heap;", "storage qualifier 'resourceheap'");
    check_unsupported({"GL_NV_push_constant_bank"},
                      "layout(push_constant, member_offset = 16) uniform B { uint a; };",
                      "layout qualifier 'member_offset'");
}

TEST_CASE("a block that is not supported cannot be allowed, and does not count as removed from a lock") {
    const Scratch scratch;
    const std::string start = "#version 460\n#extension GL_EXT_spirv_intrinsics : require\nvoid main() {}\n";
    scratch.write("a.comp", start + "layout(binding = 0) buffer B { int x; };\n");
    scratch.must("glslinspect lock a.comp -o a.lock");
    scratch.write("a.comp", start + "layout(binding = 0) buffer B { spirv_type(id = 21, 24, 0) x; };\n");
    const Run run = scratch.run("check a.comp --allow compile-error --lock a.lock --format json");
    CHECK(run.status == 2);
    CHECK(column(run.json()["findings"], "rule") == "unchecked-block compile-error");
}

TEST_CASE("an unknown type outside a block keeps its name and is not an error") {
    const Json input =
        report_of("a.vert", "#version 460\n#extension GL_EXT_spirv_intrinsics : require\n"
                            "layout(location = 0) in spirv_type(id = 21, 32, 0) a;\nvoid main() {}\n");
    CHECK(input["shaders"][0]["status"] == "ok");
    CHECK(input["shaders"][0]["inputs"][0]["type"] == "spirv_type");

    const Json tensor = compute_report({"GL_ARM_tensors"},
                                       "layout(binding = 0) uniform tensorARM<float, 2> t;")["shaders"][0];
    if (glslang_has("GL_ARM_tensors")) {
        CHECK(tensor["status"] == "ok");
        CHECK(tensor["uniforms"][0]["type"] == "tensorARM<float, 2>");
    } else {
        CHECK(tensor["status"] == "failed");
    }
}

TEST_CASE("cooperative matrices in functions do not affect a shader's blocks") {
    const Json length = compute_report(
        {"GL_NV_cooperative_matrix", "GL_KHR_memory_scope_semantics"},
        "buffer B { float a; vec2 b; }; fcoopmatNV<32, gl_ScopeSubgroup, 8, 8> m; float parts[m.length()];",
        "parts[0] = a;");
    CHECK(length["shaders"][0]["status"] == "ok");
    CHECK(figures(layout(block(length, "B"), "spirv")) == "a@0 b@8");

    // glslang asks for SPIR-V 1.6 for this extension.
    CHECK(compute_report({"GL_NV_cooperative_matrix2"}, "buffer B { float a; };")["shaders"][0]["status"] ==
          "ok");
}

TEST_CASE("a SPIR-V float is read by its encoding") {
    for (const auto& [scalar, name, size] : {std::tuple{Instruction{22, 30, 16}, "f16vec3", 6},
                                             {{22, 30, 16, 0}, "bf16vec3", 6},
                                             {{22, 30, 8, 4214}, "fe4m3vec3", 3},
                                             {{22, 30, 8, 4215}, "fe5m2vec3", 3}}) {
        const Json report = spirv_report({scalar, {23, 9, 30, 3}});
        CHECK(report["shaders"][0]["status"] == "ok");
        CHECK(layout(block(report, "Block10"))["fields"][0]["type"] == name);
        CHECK(layout(block(report, "Block10"))["fields"][0]["size"] == size);
    }
}

TEST_CASE("a newer source language does not make a SPIR-V file invalid") {
    const Scratch scratch;
    write_compute(scratch, {}, "layout(binding = 0) buffer B { uint a; };", "a = 1;");
    scratch.must("glslangValidator -V a.comp -o a.spv");
    std::string bytes = scratch.read("a.spv");
    const std::size_t source = bytes.find(std::string("\3\0\3\0\2\0\0\0", 8)); // OpSource GLSL
    REQUIRE(source != std::string::npos);
    bytes.at(source + 4) = 99;
    scratch.write("a.spv", bytes);
    CHECK(figures(layout(block(scratch.report("a.spv"), "B"))) == "a@0");
}

TEST_CASE("an unknown SPIR-V type or storage class is not supported, and is not called invalid") {
    const auto check = [](const Json& report, std::string_view what) {
        CHECK(report["shaders"][0]["status"] == "partial");
        CHECK(finding(report, "compile-error")["message"] ==
              fmt::format("cannot lay out block Block10: {} is not supported", what));
        CHECK(column(report["shaders"][0]["blocks"], "name") == "Block20");
    };
    check(spirv_report({{22, 9, 16, 9999}}), "type '16-bit float with encoding 9999' of member member0");
    check(spirv_report({{22, 9, 8}}), "type '8-bit float' of member member0");
    check(spirv_report({{21, 30, 4, 0}, {23, 9, 30, 2}}),
          "type 'vector<4-bit integer, 2>' of member member0");
    check(spirv_report({{23, 9, 4, 6}}), "type 'vector<float, 6>' of member member0");
    check(spirv_report({{4163, 9, 4}}), "type 'tensorARM' of member member0");
    check(spirv_report({{23, 9, 4, 2}}, 5068), "storage class 5068");
    check(spirv_report({{9999, 9, 4}}), "type 'opcode 9999' of member member0");
    check(spirv_report({{23, 9, 4, 2, 7}}), "type 'opcode 23 with 4 operands' of member member0");
    check(spirv_report({{21, 30, 32, 0}, {43, 30, 31, 4}, {5127, 10, 0, 5125, 31}, {23, 9, 4, 2}}),
          "decoration OffsetIdEXT");
}

TEST_CASE("unknown SPIR-V instructions and decorations that no block depends on are passed over") {
    // A type, a pointer to it, a constant, and an array that has the constant as its length.
    const Json unused = spirv_report(
        {{9999, 30, 4}, {32, 31, 6, 30}, {9998, 4, 32}, {28, 33, 4, 32}, {71, 10, 9997}, {23, 9, 4, 2}});
    CHECK(unused["shaders"][0]["status"] == "ok");
    CHECK(layout(block(unused, "Block10"))["size"] == 8);
    CHECK(mentions(unused["shaders"][0]["assumptions"], "unknown decoration 9997"));
}

TEST_CASE("an untyped pointer in a block is an address, and an untyped variable has its data type") {
    const Json report = spirv_report({{4417, 9, 5349},
                                      {71, 30, 2},
                                      {72, 30, 0, 35, 12},
                                      {30, 30, 4},
                                      {4417, 31, 9},
                                      {4418, 31, 32, 9, 30}});
    CHECK(report["shaders"][0]["status"] == "ok");
    CHECK(layout(block(report, "Block10"))["size"] == 8);
    CHECK(block(report, "Block30")["storage"] == "push_constant");
    CHECK(figures(layout(block(report, "Block30"))) == "member0@12");
}

} // namespace glslinspect::testing
