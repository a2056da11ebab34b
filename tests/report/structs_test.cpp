#include "support/report.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {

TEST_CASE("a struct on its own has the layouts that SPIR-V gives it in a block") {
    const Scratch scratch;
    const std::string structs = "struct Inner { double d; float f; };\n"
                                "struct Item { vec3 p; Inner inner[2]; vec2 uv[3]; mat3 m; bool on; };\n";
    scratch.write("item.glsl", structs);
    const Json item = entry(scratch.report("item.glsl")["shaders"][0]["structs"], "name", "Item");
    CHECK(column(item["layouts"], "packing") == "std140 std430 scalar");
    for (const Json& own : item["layouts"]) {
        scratch.write("a.comp", "#version 450\n#extension GL_EXT_scalar_block_layout : require\n" + structs +
                                    "layout(set = 0, binding = 0, " + own["packing"].get<std::string>() +
                                    ") buffer B { Item items[2]; };\nvoid main() {}\n");
        const Json fields = layout(block(scratch.report("a.comp"), "B"), "spirv")["fields"];
        CHECK(own["array_stride"] == fields[0]["array_strides"][0]);
        REQUIRE(own["fields"].size() + 1 == fields.size());
        for (std::size_t i = 1; i < fields.size(); ++i) {
            for (const char* const key : {"offset", "array_strides", "matrix_stride"}) {
                CHECK(own["fields"][i - 1][key] == fields[i][key]);
            }
        }
    }
    const std::string table = squeezed(scratch.must("glslinspect - --block Inner < item.glsl"));
    CHECK(mentions(table, " struct size 16 16 12\n alignment 16 8 8\n array stride 16 16 16\n"));
    CHECK_FALSE(mentions(table, "Item"));
    CHECK(mentions(scratch.must("glslinspect item.glsl --format html"), "<summary>struct Item"));
}

TEST_CASE("structs are shown only where there is no block, and only by inspection") {
    const Scratch scratch;
    const std::string spot = "struct Spot { vec3 at; };\n";
    scratch.write("spot.glsl", spot);
    scratch.write("own.glsl", "#include \"spot.glsl\"\nstruct Own { Spot spot; };\n");
    scratch.write("bare.frag", "#version 330\n" + spot + "void main() {}\n");
    scratch.write("block.glsl", spot + "layout(std140) uniform B { Spot spot; };\n");
    scratch.write("loose.frag", "#version 330\n" + spot + "uniform Spot spot;\nvoid main() {}\n");
    const auto names = [&](const std::string& arguments) {
        std::string all;
        const Json shaders = scratch.report(arguments)["shaders"];
        for (const Json& shader : shaders) {
            all += column(shader.value("structs", Json::array()), "name");
        }
        return all;
    };
    CHECK(names("own.glsl") == "Own");
    CHECK(names("bare.frag") == "Spot");
    CHECK(names("block.glsl loose.frag").empty());
    CHECK(names(".").empty());
    CHECK(names("check spot.glsl").empty());
}

TEST_CASE("a struct that has no layout says why, and the others are still shown") {
    const Json report = report_of("a.glsl", R"(layout(constant_id = 0) const int N = 3;
struct Sized { float a[N * 2]; };
struct Textured { sampler2D map; };
struct Huge { mat4 a[2000000000][2000000000]; };
struct Broken { Missing a; };
)");
    const Json structs = report["shaders"][0]["structs"];
    REQUIRE(column(structs, "name") == "Sized Textured Huge");
    CHECK(structs[0]["layouts"][1]["size"] == 24);
    CHECK(mentions(structs[1]["reason"], "'sampler2D' of member map"));
    CHECK(mentions(structs[2]["reason"], "overflows"));
    CHECK(finding(report, "compile-error")["line"] == 5);
}

} // namespace glslinspect::testing
