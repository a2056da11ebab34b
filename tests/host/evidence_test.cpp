// What the source, the folders and the other blocks say about a pair, and what the report adds to it.
#include "host/fixtures.hpp"
#include "util/text.hpp"

using namespace glslinspect;
using namespace glslinspect::testing;

namespace {

void write_pushing_shader(const Scratch& scratch, const std::string& name, std::string_view block) {
    scratch.write("shaders/" + name,
                  compute_shader_with(fmt::format("layout(push_constant) uniform {} pc;", block)));
}

/// "a.comp paired Push matches; b.comp unpaired"
std::string outcomes(const Json& report) {
    std::vector<std::string> lines;
    for (const Json& pair : report["host"]) {
        lines.emplace_back(
            trim(fmt::format("{} {} {} {}", Path(pair.value("shader", "")).filename(),
                             pair.value("state", ""), pair.value("struct", ""), pair.value("verdict", ""))));
    }
    return join(lines, "; ");
}

} // namespace

TEST_CASE("generic names are no evidence") {
    const Scratch scratch;
    write_pushing_shader(scratch, "a.comp", "Constants { mat4 view; }");
    write_pushing_shader(scratch, "b.comp", "Push { vec2 scale; vec2 translate; }");
    const Json report = check_against_source(scratch, "struct SkyConstants { float view[16]; };\n"
                                                      "struct Mapping { double scale[2], translate[2]; };");
    CHECK(outcomes(report) == "a.comp unpaired; b.comp unpaired");
}

TEST_CASE("a shader's name in the code that uses a struct decides between two structs") {
    const Scratch scratch;
    write_pushing_shader(scratch, "one.comp", "Push { mat4 model; vec4 color; }");
    write_pushing_shader(scratch, "two.comp", "Push { mat4 model; vec4 color; }");
    scratch.write("types.hpp",
                  "struct A { float model[16], color[4]; };\nstruct B { float color[4], model[16]; };\n");
    scratch.write("x.cpp",
                  "#include \"types.hpp\"\nA a; const char* x = \"spv/one_comp.spv\"; // two.comp\n");
    scratch.write("y.cpp", "#include \"types.hpp\"\nB b; const char* y = \"shaders\\\\two.comp.spv\";\n");
    scratch.must("g++ -g -r x.cpp y.cpp -o host.o");
    const Json report = scratch.report("check shaders --host host.o");
    CHECK(outcomes(report) == "one.comp paired A matches; two.comp paired B differs");
    CHECK(report["host"][0]["found_by"] == "members+source");
}

TEST_CASE("a struct that matches one block is an error for another only with strong evidence") {
    const Scratch scratch;
    const std::string members = "float fogDensity; float fogHeight; float fogSpeed;";
    const std::string source = "struct MistPush { float seed, fogDensity, fogHeight, fogSpeed; };";
    write_pushing_shader(scratch, "live.comp", "Push { float seed; " + members + " }");
    write_pushing_shader(scratch, "old.comp", "Push { " + members + " }");
    CHECK(outcomes(check_against_source(scratch, source)) ==
          "live.comp paired MistPush matches; old.comp suggested MistPush");
    CHECK(outcomes(check_against_source(scratch,
                                        source + "const char* files[] = {\"live.comp\", \"old.comp\"};")) ==
          "live.comp paired MistPush matches; old.comp paired MistPush differs");
}

TEST_CASE("a struct with a block's distinctive name is never dropped in silence") {
    const Scratch scratch;
    const std::string source = "struct Camera { float clip[16]; };";
    for (const char* const members :
         {"vec4 eye; float near; mat4 clip;", "vec4 a; int b; float c;", "int only;"}) {
        write_pushing_shader(scratch, "a.comp", fmt::format("Camera {{ {} }}", members));
        CHECK_MESSAGE(check_against_source(scratch, source)["host"][0].value("struct", "") == "Camera",
                      members);
    }
}

TEST_CASE("the class that a mirror is made from is no error") {
    const Scratch scratch;
    write_pushing_shader(scratch, "a.comp",
                         "Light { vec4 color; vec4 position; vec2 scaleOffset; float falloff; }");
    const Json report = check_against_source(
        scratch, "struct Light { float color[4], position[3], angles[2]; long id; };\n"
                 "struct PackedLight { float color[4], position[4], scaleOffset[2], falloff; };");
    CHECK(outcomes(report) == "a.comp paired PackedLight matches");
}

TEST_CASE("structs of excluded folders and of graphics APIs need a map") {
    const Scratch scratch;
    write_pushing_shader(scratch, "a.comp", "Dusk { float sun; float sky; }");
    scratch.write("glslinspect.toml", "exclude = [\"vendor\"]\n");
    for (const std::string header :
         {"vendor/lib/dusk.h", "include/vulkan/vulkan_core.h", "include/vulkan/own.h"}) {
        scratch.write(header, "struct Dusk { int sun, sky; };\n");
        const std::string source = fmt::format("#include \"{}\"\n", header);
        CHECK(outcomes(check_against_source(scratch, source)) ==
              (header.ends_with("own.h") ? "a.comp paired Dusk differs" : "a.comp unpaired"));
        CHECK(outcomes(check_against_source(scratch, source, "g++", "--map Dusk=Dusk")) ==
              "a.comp paired Dusk differs");
    }
}

TEST_CASE("one fault of a struct is one finding, with every block that shows it") {
    const Scratch scratch;
    for (const char* const name : {"a.comp", "b.comp", "c.comp"}) {
        write_pushing_shader(scratch, name, "Dusk { float sun; float sky; }");
    }
    const Json report = check_against_source(scratch, "struct Dusk { float sun; int sky; };");
    CHECK(complaints(report) == "host-mismatch");
    CHECK(column(finding(report, "host-mismatch")["related"], "file") ==
          "shaders/a.comp shaders/b.comp shaders/c.comp");
}

TEST_CASE("debug information that is older than a struct's source is named") {
    const Scratch scratch;
    write_pushing_shader(scratch, "a.comp", "Dusk { float sun; float sky; }");
    scratch.write("other.hpp", "struct Other { int n; };\n");
    check_against_source(scratch, "#include \"other.hpp\"\nstruct Dusk { float sun, sky; };");
    const std::string check = "glslinspect check shaders --host host.o";
    CHECK_FALSE(scratch.shell("touch -d '1 hour' other.hpp && " + check).says("older"));
    CHECK(scratch.shell("touch -d '1 hour' host.cpp && " + check).says("host.o is older than host.cpp"));
}

TEST_CASE("a struct that fits only the driver's shared layout says so") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 330 core\nuniform Spin { mat2 turn; };\nuniform Fade { vec4 tint; };\n"
                            "void main() { gl_Position = turn[0].xyxy + tint; }\n");
    scratch.write("host.c",
                  "struct Spin { float turn[2][2]; } spin;\nstruct Fade { float tint[4]; } fade;\n");
    const Run run =
        scratch.shell("gcc -g -c host.c && glslinspect check a.vert --host host.o --driver llvmpipe");
    CHECK(run.status == 0);
    CHECK(run.says("(host.c:1), by name: matches only on llvmpipe\n"));
    CHECK(run.says("(host.c:2), by name: matches\n"));
    CHECK(run.says("but not std140, which other drivers use: turn has matrix stride 8"));
}

TEST_CASE("Rust's structs are found in the crate's modules") {
    const Scratch scratch;
    write_pushing_shader(scratch, "a.comp", "Dusk { float sun; float type; }");
    scratch.write("src/main.rs", "mod render;\nstruct Dusk;\nfn main() { let _ = Dusk; "
                                 "std::hint::black_box(render::sky::make()); }\n");
    scratch.write("src/render/mod.rs", "pub mod sky;\n");
    scratch.write("src/render/sky.rs",
                  "#[repr(C)]\npub struct Dusk {\n    pub sun: f32,\n    pub(crate) r#type: u32,\n}\n"
                  "pub fn make() -> Dusk { Dusk { sun: 0.0, r#type: 0 } }\n");
    scratch.must(
        "rustc -g -Awarnings src/main.rs && rustc -C strip=debuginfo -Awarnings src/main.rs -o bare");
    CHECK(scratch.run("check shaders --host main")
              .out.starts_with("src/render/sky.rs:4:18: error: type needs"));
    CHECK(scratch.run("check shaders --host bare").says("`debug = true`"));
}

TEST_CASE("a file for .NET, Java or an interpreter is named for what it is") {
    const Scratch scratch;
    write_pushing_shader(scratch, "a.comp", "Dusk { float sun; }");
    scratch.write("App.class", std::string("\xCA\xFE\xBA\xBE\0\0\0\x3D", 8));
    scratch.write("fat", std::string("\xCA\xFE\xBA\xBE\0\0\0\2", 8));
    scratch.write("app.py", "import moderngl\n");
    scratch.write("start", "#!/bin/sh\n");
    // A DLL whose data directory 14 leads to a runtime header that says "IL only".
    scratch.write("il.c", "const unsigned header[18] = {72, 0x50002, 0, 0, 1};\n");
    scratch.must(clang_msvc +
                 " -c il.c -o il.obj && lld-link /dll /noentry /nodefaultlib il.obj /out:App.dll");
    std::string image = scratch.read("App.dll");
    image.replace(image.find(std::string("PE\0\0", 4)) + 24 + 112 + std::size_t{8} * 14, 8,
                  std::string("\0\x10\0\0\x48\0\0\0", 8));
    scratch.write("App.dll", image);
    for (const auto& [file, what] : std::map<std::string, std::string>{{"App.class", "a Java class"},
                                                                       {"App.dll", "a .NET assembly"},
                                                                       {"app.py", "a script"},
                                                                       {"start", "a script"},
                                                                       {"fat", "a Mach-O file"}}) {
        const Run run = scratch.run("check shaders --host " + file);
        CHECK(run.status == 2);
        CHECK_MESSAGE(run.says(fmt::format("{}: error: the file is {}", file, what)), run.err);
        CHECK(run.says("`glslinspect run`") == (file != "fat"));
    }
}

TEST_CASE("one similar member name is no proof, even in code that names the shader") {
    const Scratch scratch;
    write_pushing_shader(scratch, "a.comp", "Matrices { uint transformIndex; }");
    write_pushing_shader(scratch, "b.comp", "Push { vec4 lightBuffer; }");
    scratch.write("x.cpp", "struct MeshHandle { unsigned index; } a;\n"
                           "struct PushOrder { unsigned buffer, set; } b;\n"
                           "const char* shaders[] = {\"a.comp\", \"b.comp\"};\n");
    scratch.must("g++ -g -c x.cpp -o host.o");
    CHECK(outcomes(scratch.report("check shaders --host host.o")) == "a.comp unpaired; b.comp unpaired");
}

TEST_CASE("the members of an array's element speak for the struct that holds the array") {
    const Scratch scratch;
    scratch.write("shaders/a.comp",
                  compute_shader_with("struct Item { vec4 albedo, sheen, emission; };\n"
                                      "layout(std140, binding = 0) uniform Surfaces { Item items[8]; };"));
    const Json report = check_against_source(
        scratch, "struct SurfaceItem { float albedo[4], sheen[4], emission[4]; };\n"
                 "struct SurfaceList { SurfaceItem items[8]; };\n"
                 "struct SurfaceSetupData { float albedo[3], gloss, sheen[3], emission[3]; };");
    CHECK(outcomes(report) == "a.comp paired SurfaceList matches; a.comp suggested SurfaceSetupData");
}

TEST_CASE("the words of a name may come in any order") {
    const Scratch scratch;
    write_pushing_shader(scratch, "a.comp", "fog_wind { vec4 color; float scale; }");
    CHECK(outcomes(check_against_source(scratch, "struct WindFog { float scale, color[4]; };")) ==
          "a.comp paired WindFog differs");
}

TEST_CASE("a struct that is a part of the block is no error if the struct around it matches") {
    const Scratch scratch;
    write_pushing_shader(scratch, "a.comp",
                         "Weather { vec4 gust, cloud, haze, dew, rain, snow, hail, frost, sleet; }");
    const Json report = check_against_source(
        scratch, "struct WeatherKinds { float rain[4], snow[4], hail[4], frost[4], sleet[4]; };\n"
                 "struct Rest { float haze[4], dew[4]; WeatherKinds kinds; };\n"
                 "struct WeatherState { float gust[4], cloud[4]; Rest rest; };");
    CHECK(outcomes(report) == "a.comp paired WeatherState matches");
}
