// Generated names are an interface: users' code breaks if one changes.
#include "support/strict_cpp.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

void write_declarations(const Scratch& scratch, const std::string& path, std::string_view declarations) {
    scratch.write(path, fmt::format("#version 450\n{}\nvoid main() {{}}\n", declarations));
}

/// The names of the structs and aliases in the header for `arguments`, in its order.
std::string generated_types(const Scratch& scratch, const std::string& arguments) {
    return scratch.must("glslinspect header " + arguments +
                        " -o shaders.hpp && sed -n '/^namespace shaders/,$p' "
                        "shaders.hpp | sed -nE 's/^struct (\\w+).*/\\1/p; s/^using (\\w+) = "
                        "(::shaders::)?(\\w+);/\\1=\\3/p' | xargs");
}

} // namespace

TEST_CASE("blocks with the same name get file suffixes, and identical ones share a struct") {
    const Scratch scratch;
    write_declarations(scratch, "s/bloom/scene.vert", "layout(std140, binding = 0) uniform UBO { mat4 m; };");
    write_declarations(scratch, "s/gears/scene.vert",
                       "layout(std140, binding = 1) uniform UBO { mat4 m; } u;");
    CHECK(generated_types(scratch, "s") == "UBO\n");

    write_declarations(scratch, "s/sky.frag", "layout(std140, binding = 2) uniform UBO { vec4 tint; };");
    CHECK(generated_types(scratch, "s") ==
          "UBO_bloom_scene_vert UBO_gears_scene_vert=UBO_bloom_scene_vert UBO_sky_frag "
          "UBO_scene_vert=UBO_bloom_scene_vert\n");
    run_over_header(scratch, strict_cpp("g++", 17), R"(
        expect(shaders::UBO_gears_scene_vert::binding_in_gears_scene_vert == 1);
        expect(shaders::UBO_bloom_scene_vert::binding_in_bloom_scene_vert == 0);
        expect(shaders::UBO_sky_frag::binding == 2 && std::strcmp(shaders::UBO_sky_frag::block_name, "UBO") == 0);)");

    SUBCASE("and neither the order of the paths nor the working directory matters") {
        const std::string first = scratch.read("shaders.hpp");
        CHECK(scratch.must("glslinspect header s/sky.frag s/gears/scene.vert s/bloom/scene.vert -j1") ==
              first);
        CHECK(scratch.must("mv s elsewhere && cd / && glslinspect header \"$OLDPWD/elsewhere\"") == first);
    }
    SUBCASE("and a new shader renames nothing") {
        write_declarations(scratch, "s/a/sky.frag", "layout(std140) uniform UBO { int i; };");
        CHECK(generated_types(scratch, "s") ==
              "UBO_a_sky_frag UBO_bloom_scene_vert UBO_gears_scene_vert=UBO_bloom_scene_vert UBO_sky_frag "
              "UBO_scene_vert=UBO_bloom_scene_vert\n");
    }
}

TEST_CASE("a name with folders gets a shorter alias where that means one type") {
    const Scratch scratch;
    write_declarations(scratch, "s/rt/ground/trace.vert", "layout(std140) uniform U { int a; };");
    write_declarations(scratch, "s/rt/bloom/scene.vert", "layout(std140) uniform U { vec2 b; };");
    write_declarations(scratch, "s/rt/gears/scene.vert", "layout(std140) uniform U { vec4 c; };");
    CHECK(generated_types(scratch, "s") ==
          "U_rt_bloom_scene_vert U_rt_gears_scene_vert U_rt_ground_trace_vert "
          "U_bloom_scene_vert=U_rt_bloom_scene_vert "
          "U_gears_scene_vert=U_rt_gears_scene_vert U_trace_vert=U_rt_ground_trace_vert\n");

    // Another header may give an alias to another type, as an alias or as its own name.
    write_declarations(scratch, "t/sky/trace.vert", "layout(std140) uniform U { mat2 d; };");
    write_declarations(scratch, "t/sky/sun.vert", "layout(std140) uniform U { uint e; };");
    write_declarations(scratch, "t/bloom_scene.vert", "layout(std140) uniform U { float f; };");
    scratch.must("glslinspect header t -o other.hpp");
    run_over_header(
        scratch, strict_cpp("g++", 17),
        "expect(sizeof(shaders::U_gears_scene_vert::c) == 16 && sizeof(shaders::U_sun_vert::e) == 4);"
        "expect(sizeof(shaders::U_bloom_scene_vert::f) == 4);",
        "#include \"shaders.hpp\"\n#include \"other.hpp\"\n#include \"shaders.hpp\"");
}

TEST_CASE("the lines that a split name prints keep the names when shaders are added") {
    const Scratch scratch;
    scratch.write("s/light.glsl", "struct Light { vec3 p; float t[2]; };\n");
    write_declarations(scratch, "s/a.comp", R"(#include "light.glsl"
        layout(std140) uniform A { Light l; } a;
        layout(std430) buffer B { Light l; } b;)");
    write_declarations(scratch, "s/b \"x\".vert", "layout(std140) uniform A { int i; };");
    const std::string names = generated_types(scratch, "s");
    CHECK(names == "Light_std140 A_a_comp A_b_x_vert Light_std430 B\n");
    const Run split = scratch.run("header s -o shaders.hpp");
    CHECK(split.says("different types are named A and Light"));
    const std::string header = scratch.read("shaders.hpp");

    scratch.write("glslinspect.toml", split.err.substr(split.err.find("\n[header.names]")));
    const Run pinned = scratch.run("header s");
    CHECK(pinned.err == "");
    CHECK(pinned.out == header);

    write_declarations(scratch, "s/c.vert",
                       "struct Light { int k; }; layout(std140) uniform A { Light l; };");
    CHECK(generated_types(scratch, "s") ==
          "Light Light_c_vert=Light A A_c_vert=A Light_std140 A_a_comp A_b_x_vert Light_std430 B\n");
}

TEST_CASE("[header.names] names a type by its file, its folder or neither") {
    const Scratch scratch;
    write_declarations(scratch, "s/scene.frag", "layout(std140) uniform Light { vec4 color; };");
    write_declarations(scratch, "s/debug/a.frag", "layout(std140) uniform Light { int id; };");
    const auto configure = [&](const std::string& lines) {
        scratch.write("glslinspect.toml", "[header.names]\n" + lines);
    };
    for (const char* const lines : {"'s/scene.frag:Light' = 'Light'\n's/debug/a.frag:Light' = 'Debug'",
                                    "'s/debug:Light' = 'Debug'\nLight = 'Light'"}) {
        configure(lines);
        CHECK(generated_types(scratch, "s") == "Debug Light\n");
        CHECK(scratch.must("cd s/debug && glslinspect header .. 2>&1") == scratch.read("shaders.hpp"));
    }
    configure("'s/debug:Light' = 'Debug'");
    CHECK(generated_types(scratch, "s") == "Debug Light Light_scene_frag=Light\n");

    configure("'s/scene.frag:Lihgt' = 'Main'\n's/gone.frag:Light' = 'Gone'");
    const Run typo = scratch.run("header s");
    CHECK((typo.status == 0 && typo.says("glslinspect.toml:2:1: warning:") &&
           typo.says("did you mean \"Light\"?")));
    CHECK(typo.says("glslinspect.toml:3:1: warning: [header.names] names s/gone.frag, which does not exist"));
    for (const auto& [lines, reason] :
         {std::pair("Light = 'One'", "two different types would be named One"),
          std::pair("'s/scene.frag:Light' = 'class'", "\"class\" cannot be the name"),
          std::pair("'s/scene.frag:Light' = 'A; int x'", "cannot be the name"),
          std::pair("'s/scene.frag:Light' = 'A'\n'./s/scene.frag:Light' = 'B'", "Light is named both"),
          std::pair("'s/scene.frag:' = 'A'", "write NAME or FILE:NAME")}) {
        configure(lines);
        const Run run = scratch.run("header s");
        CHECK_MESSAGE((run.status == 2 && run.says("glslinspect.toml:") && run.says(reason)), run.err);
    }
}

TEST_CASE("one struct under several layouts is named by what differs") {
    const Scratch scratch;
    write_declarations(scratch, "a.comp", R"(#extension GL_EXT_scalar_block_layout : require
        struct Same { vec4 v; };
        struct Taps { float t[2]; };
        struct Bone { mat4 m; };
        struct Tail { double d; float f; };
        layout(std140, binding = 0) buffer A { Same s; Taps t; Bone b; layout(row_major) Bone r; } a;
        layout(std430, binding = 1) buffer B { Same s; Taps t; } b;
        layout(scalar, binding = 2) buffer C { Tail reused; float f; Tail whole; } c;)");
    CHECK(generated_types(scratch, "a.comp --target vulkan") ==
          "Same Taps_std140 Bone_column_major Bone_row_major A Taps_std430 B Tail_trimmed Tail C\n");
}

TEST_CASE("an included block whose body depends on macros is named by its shader or its defines") {
    const Scratch scratch;
    scratch.write("skin.glsl", "layout(std140) uniform Skin { mat4 bones[BONES]; };\n");
    write_declarations(scratch, "few.vert", "#define BONES 2\n#include \"skin.glsl\"");
    write_declarations(scratch, "any.vert", "#include \"skin.glsl\"");
    scratch.write("glslinspect.toml",
                  "[[override]]\nfiles = [\"any.vert\"]\ndefine_sets = [[\"BONES=4\"], [\"BONES=8\"]]\n");
    CHECK(generated_types(scratch, "few.vert any.vert") ==
          "Skin_any_vert_BONES_4 Skin_any_vert_BONES_8 Skin_few_vert\n");
}

TEST_CASE("keywords, macros and our own names do not clash with the user's") {
    const Scratch scratch;
    write_declarations(scratch, "a.vert", R"(
        struct Light { float Light; };
        struct std { int delete; };
        struct Element { float x; };
        layout(std140, binding = 3) uniform operator {
            float near, near_, far, min, max, linux, new, errno, INT_MAX;
            vec4 pad_at_36; int binding; float glsl[2]; int glsl_length; Light Light; vec2 glm; std inner;
        } o;
        layout(std430, binding = 4) buffer binding { int count; int size_for; std std; Element items[]; } b;)");
    scratch.must("glslinspect header a.vert --types glm -o shaders.hpp");
    for (const char* const compiler : {"g++", "clang++"}) {
        run_over_header(
            scratch, strict_cpp(compiler, 17), R"(
            shaders::operator_ o;
            o.near_2 = 1; o.near_ = 2; o.min_ = 3; o.new_ = 4; o.binding = 5; o.Light.Light = 6; o.inner.delete_ = 7;
            expect(at<float>(o, 0) == 1 && at<float>(o, 4) == 2 && at<float>(o, 12) == 3 && at<float>(o, 24) == 4);
            expect(at<int>(o, 64) == 5 && at<float>(o, 128) == 6 && at<int>(o, 160) == 7);
            expect(o.binding_ == 3 && o.glsl_length_ == 2);
            using B = shaders::binding;
            expect(B::binding_ == 4 && B::size_for_(2) == 20 && std::is_same_v<B::Element, shaders::Element>);)",
            "#include <glm/glm.hpp>\n#include <iterator>\n#include <cerrno>\n#include <climits>\n#define "
            "near\n#define far\n"
            "#define linux 1\n#define min(a, b) a\n#define max(a, b) b\n#include \"shaders.hpp\"");
    }
}

TEST_CASE("file names are escaped in comments and in names") {
    const Scratch scratch;
    int length = 0;
    for (const char* const name :
         {"s/a\n#error x.vert", "s/b*/c?\?/d.vert", "s/e\\\n.vert", "s/a-b.vert", "s/a b.vert",
          "s/\xE2\x80\xAE\xFF.vert"}) { // NOLINT(misc-misleading-bidirectional)
        write_declarations(scratch, name,
                           fmt::format("layout(std140) uniform U {{ vec4 v[{}]; }};", ++length));
    }
    CHECK(generated_types(scratch, "s") ==
          "U_a_b_vert U_a_b_vert_ U_a_error_x_vert U_b_c_d_vert U_e_vert U_vert U_d_vert=U_b_c_d_vert\n");
    const std::string header = scratch.read("shaders.hpp");
    CHECK(header.find("from a%0A%23error x.vert") != std::string::npos);
    CHECK(
        std::ranges::all_of(header, [](char c) { return c == '\n' || (c >= ' ' && c <= '~' && c != '\\'); }));
    scratch.must(strict_cpp("g++", 17) + "-fsyntax-only -xc++ shaders.hpp");
}

TEST_CASE("several headers compile in one translation unit") {
    const Scratch scratch;
    scratch.write("camera.glsl", "layout(std140) uniform Camera { mat3 view; };\n");
    write_declarations(scratch, "a.vert", "#include \"camera.glsl\"\nlayout(std140) uniform A { bool on; };");
    write_declarations(scratch, "b.vert",
                       "#include \"camera.glsl\"\nlayout(std140) uniform B { float f[2]; };");
    write_declarations(scratch, "c.vert", "layout(std140, row_major) uniform Camera { mat2 zoom; };");
    scratch.must(
        "glslinspect header a.vert -o a.hpp && glslinspect header b.vert -o b.hpp && "
        "glslinspect header c.vert -o c.hpp --namespace game::gpu && glslinspect header c.vert -o d.hpp && "
        "glslinspect header a.vert -o e.hpp --namespace ''");
    run_over_header(
        scratch, strict_cpp("clang++", 20), R"(
        expect(sizeof(shaders::Camera) == 48 && sizeof(game::gpu::Camera) == 32 && sizeof(::Camera) == 48);
        expect(sizeof(shaders::A) == 16 && sizeof(shaders::B) == 32);)",
        "#include \"a.hpp\"\n#include \"b.hpp\"\n#include \"a.hpp\"\n#include \"c.hpp\"\n#include \"e.hpp\"");
    // Two different definitions of one name must be an error.
    CHECK(scratch.shell("cat a.hpp d.hpp | g++ -fsyntax-only -xc++ -").says("redefinition"));
}

} // namespace glslinspect::testing
