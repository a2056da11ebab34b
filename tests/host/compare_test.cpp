#include "host/fixtures.hpp"

using namespace glslinspect::testing;

namespace {

const std::string host_std430 = "layout(std430, binding = 0) buffer";
const std::string host_std140 = "layout(std140, binding = 0) uniform";
const std::string host_push = "layout(push_constant) uniform";
const std::string host_small_types = "#extension GL_EXT_shader_explicit_arithmetic_types : require";

std::vector<Mirror> right_mirrors() {
    return {
        {"Padded", "vec3 a; vec3 b;", "glm::vec4 a; glm::vec4 b;"},
        {"Turn", "vec4 spin; mat4 frame;", "glm::quat spin; float frame[16];"},
        {"Flags", "uint mode; bool on; int level; uint mask;",
         "enum class Mode { A } mode; int32_t on; uint32_t level; int32_t mask;"},
        {"Filled", "vec3 a; vec2 b;", "float a[3]; char pad0[4]; float b[2]; int _pad1[2];"},
        {"Renamed", "mat4 view; vec3 eye; float fov;", "glm::mat4 x; glm::vec3 y; float z;"},
        {"Packs", "vec3 centre; float radius; vec4 tint;",
         "glm::vec4 centreRadius; glm::vec3 tint; float strength;"},
        {"Wide", "float taps[3]; mat3 basis;", "std::array<glm::vec4, 3> taps; glm::mat3x4 basis;"},
        {"Spread", "float taps[3];", "float taps[12];"},
        {"Columns", "mat4 frame;", "glm::vec4 right, up, ahead, at;"},
        {"Flat", "vec4 grid[2][3];", "glm::vec4 grid[6];"},
        {"Rows", "layout(row_major) mat4x3 bone;", "glm::mat3x4 bone;"},
        {"Hidden", "vec4 first; vec4 second; vec4 third;",
         "struct { Wrap<Quad> first; }; private: const volatile Quad second; union { int raw[4]; "
         "glm::vec4 third; }; static int made;",
         "", host_std140, "", "template <class T> struct Wrap { T value; }; typedef float Quad[4];"},
        {"Grouped", "mat4 view; mat4 lens; vec4 eye;",
         "struct { glm::mat4 view, lens; } matrices; glm::vec4 eye;"},
        {"OwnPad", "vec2 a; float pad0; float pad1;", "glm::vec2 a; int unused[2];"},
        {"Wrapped", "Cell cells[2];", "struct { Cell value; char pad[8]; } cells[2];", "", host_std140,
         "struct Cell { float low; float value; };", "struct Cell { float low, value; };"},
        {"Bits", "uint packed_bits; uvec2 handle;",
         "uint32_t low : 8, high : 24; alignas(8) uint64_t handle;", "", host_std430},
        {"Small", "float16_t h; uint8_t u; uint64_t address; double d;",
         "uint16_t h; uint8_t u; void* address; double d;", "", host_std430, host_small_types},
        {"Text", "uint tint; uint letters[3]; uvec2 pair; Mark marks[3];",
         "struct { uint8_t r, g, b, a; } tint; std::array<char, 12> letters; uint16_t pair[4]; Mark "
         "marks[3];",
         "", host_std430, "struct Mark { float at; uint code; };",
         "struct Mark { float at; unsigned char code[4]; };"},
        {"Shuffled", "layout(offset = 16) vec4 high; layout(offset = 0) vec4 low;", "glm::vec4 low, high;"},
        {"Late", "layout(offset = 64) float rough; float metal;", "float rough, metal;", "", host_push},
        {"Shared", "layout(offset = 64) float near_plane; float far_plane;",
         "glm::mat4 mvp; float near_plane, far_plane;", "", host_push},
        {"Counted", "uint count; vec4 points[];", "uint32_t count; alignas(16) glm::vec4 points[1];", "",
         host_std430},
        {"Huge", "Body bodies[5000000]; float grid[4000][4001];",
         "Body bodies[5000000]; float grid[4000][4001];", "", host_std430,
         "struct Body { vec3 at; int id; };", "struct Body { glm::vec3 at; int id; };"},
    };
}

std::vector<Mirror> wrong_mirrors() {
    return {
        {"Pair", "vec3 a; vec3 b;", "glm::vec3 a, b;", "b is at offset 12 in struct Pair, but at 16"},
        {"Other", "vec3 a; vec3 b;", "glm::vec3 x, y; float pad[2];", "b is at offset 12"},
        {"Astride", "float t; vec2 r;", "float t; glm::vec2 extent; float frame;", "r is at offset 4"},
        {"Narrow", "bool on; float gain;", "bool on; float gain;", "has a 1-byte bool there"},
        {"Foreign", "vec4 glow; uint mask;", "glm::vec4 glow; uint8_t tint[4];", "mask needs a 4-byte uint"},
        {"Signed", "int mask;", "uint8_t mask[4];", "mask needs a 4-byte int"},
        {"Fewer", "uint mask;", "struct { uint8_t value, pad[3]; } mask;", "mask needs a 4-byte uint"},
        {"Table", "Inset inset;", "Inset inset;", "inset.cellPadding needs a 4-byte float", host_std430,
         "struct Inset { vec4 edge; float cellPadding; };",
         "struct Inset { glm::vec4 edge; int cellPadding; };"},
        {"Bit", "bool on;", "uint32_t on : 1;", "bit-field"},
        {"Tight", "float taps[5]; float bias;", "float taps[5]; float spacer[15]; float bias;",
         "taps has array stride 4"},
        {"Basis", "mat3 turn; vec4 next;", "glm::mat3 turn; float pad[3]; glm::vec4 next;",
         "turn has matrix stride 12"},
        {"Plane", "mat2 turn; vec4 next;", "glm::mat2 turn; glm::vec4 gap; glm::vec4 next;",
         "turn has matrix stride 8"},
        {"Nine", "mat3 turn;", "float turn[9]; float more[3];", "turn takes 36 bytes"},
        {"Loose", "float taps[4];", "glm::vec4 taps[4];", "taps has array stride 16", host_std430},
        {"Kind", "float gain; int steps;", "int gain; int steps;", "gain needs a 4-byte float at offset 0"},
        {"Precise", "float gain; float bias;", "double gain;", "has an 8-byte double there"},
        {"Swapped", "mat4 view; mat4 model;", "glm::mat4 m_model, m_view;", "view is at offset 64"},
        {"Abridged", "mat4 projection; mat4 view;", "glm::mat4 viewMatrix, projMatrix;",
         "projection is at offset 64"},
        {"Short", "vec4 a; vec4 b; vec4 c;", "glm::vec4 a, b;", "but struct Short ends at offset 32"},
        {"Few", "vec4 lamps[4];", "std::array<glm::vec4, 3> lamps; float pad[4];", "lamps has 3 elements"},
        {"Deep", "Ray rays[2];", "Ray rays[2];", "rays[0].near is at offset 4", host_std430,
         "struct Ray { float near; float far; };", "struct Ray { float far, near; };"},
        {"Stride", "Spot spots[2];", "Spot spots[2]; float pad[2];", "spots has array stride 12", host_std430,
         "struct Spot { vec3 at; };", "struct Spot { glm::vec3 at; };"},
        {"Virtual", "vec4 tint; vec4 glow;", "virtual ~Virtual() = default; glm::vec4 tint, glow;",
         "tint is at offset 8"},
        {"Open", "uint count; vec3 points[];", "uint32_t count; alignas(16) glm::vec3 points[8];",
         "points has array stride 12", host_std430},
        {"Last", "float grid[30000000];", "float head[29999999]; int tail;", "at offset 119999996",
         host_std430},
    };
}

} // namespace

TEST_CASE("structs with the block's bytes match, however they are spelled") {
    const Scratch scratch;
    const std::vector<Mirror> mirrors = right_mirrors();
    const std::string source = write_mirrors(scratch, mirrors);
    for (const char* const compiler : {"g++", "clang++ -fstandalone-debug", clang_mingw.c_str()}) {
        const Json report = check_against_source(scratch, source, compiler);
        for (const Mirror& mirror : mirrors) {
            INFO(std::string(compiler), ": ", mirror.name, ": ", host_message(report, mirror.name));
            CHECK(entry(report["host"], "block", mirror.name).value("verdict", "no pair") == "matches");
        }
    }
}

TEST_CASE("each kind of wrong struct is caught, at its first difference") {
    const Scratch scratch;
    const std::vector<Mirror> mirrors = wrong_mirrors();
    const std::string source = write_mirrors(scratch, mirrors) + "Virtual in_use;\n";
    for (const char* const compiler : {"g++", "clang++ -fstandalone-debug", clang_mingw.c_str()}) {
        const Json report = check_against_source(scratch, source, compiler, "--map Last=Last");
        for (const Mirror& mirror : mirrors) {
            INFO(std::string(compiler), ": ", mirror.name, ": ", host_message(report, mirror.name));
            CHECK(entry(report["host"], "block", mirror.name).value("verdict", "no pair") == "differs");
            CHECK(mentions(host_message(report, mirror.name), mirror.expected));
        }
    }
}

TEST_CASE("a finding points at both sources, and shows both layouts from the first difference") {
    const Scratch scratch;
    scratch.write(
        "shaders/a.comp",
        compute_shader_with(
            "layout(std140, binding = 0) uniform Breeze {\nvec3 from;\nvec3 dest;\nfloat force;\n};"));
    const Json report =
        check_against_source(scratch, "struct Breeze {\nfloat from[3];\nfloat dest[3];\nfloat force;\n};\n");
    const Json found = finding(report, "host-mismatch");
    CHECK(found["file"] == "host.cpp");
    CHECK(found["line"] == 3);
    CHECK(found["related"][0]["file"] == "shaders/a.comp");
    CHECK(found["related"][0]["line"] == 4);
    CHECK(found["hint"] == "add alignas(16) to dest; the struct fits the scalar layout exactly");
    CHECK(found["listing"] == "offset  size  C++           | offset  size  GLSL\n"
                              "    12    12  float dest[3] |     16    12  vec3 dest\n"
                              "    24     4  float force   |     28     4  float force\n");

    const Run run = scratch.run("check shaders --driver none --host host.o");
    CHECK(run.status == 1);
    CHECK(
        run.says("paired     Breeze (shaders/a.comp:2) = Breeze (host.cpp:1), by name and members: differs"));
    CHECK(scratch.run("check shaders --driver none --host host.o --allow host-mismatch").status == 0);
}

TEST_CASE("a struct that ends before its uniform block is a warning in OpenGL, and a note in Vulkan") {
    const Scratch scratch;
    const Json report = check_against_source(
        scratch, write_mirrors(scratch, {{"Beat", "vec4 phase; float beat;", "glm::vec4 phase; float beat;"},
                                         {"Stored", "vec4 sum; float top;", "glm::vec4 sum; float top;", "",
                                          host_std430}}));
    CHECK(finding(report, "host-too-small")["severity"] == "note");
    CHECK(mentions(finding(report, "host-too-small")["message"], "struct Beat takes 20 bytes"));
    const std::string command = "check shaders --driver none --host host.o --target ";
    CHECK(scratch.run(command + "vulkan --strict").status == 0);
    CHECK(scratch.run(command + "opengl").status == 0);
    CHECK(scratch.run(command + "opengl --strict").status == 1);
}

TEST_CASE("padding is what is named so and not read, and reading the struct's padding is a warning") {
    const Scratch scratch;
    // Each block has the same name as its struct, and `read` is all that its shader reads.
    const auto write_shader = [&](const char* name, const char* members, const char* read) {
        scratch.write(
            fmt::format("shaders/{}.comp", name),
            fmt::format(
                "#version 450\nlayout(local_size_x = 1) in;\nstruct Ring {{ vec3 axis; float pad; }};\n"
                "layout(std430, binding = 0) buffer {} {{ vec4 first; vec4 second; {} }};\nshared float "
                "sink;\nvoid main() {{ {}; }}\n",
                name, members, read));
    };
    write_shader("Reads", "vec3 axis; float reach;", "sink = reach");
    write_shader("Writes", "vec3 axis; float reach;", "reach = 1");
    write_shader("Ignores", "vec3 axis; float reach;", "sink = axis.x");
    write_shader("Margin", "vec3 axis; float padding;", "sink = padding");
    write_shader("Widens", "vec4 axis;", "sink = axis.x");
    write_shader("Copies", "Ring rings[2];", "Ring ring = rings[1]; sink = ring.axis.x");
    write_shader("Selects", "Ring rings[2];", "Ring ring = rings[1]; sink = ring.pad");
    scratch.write("shaders/Unknown.comp", "#version 450\nlayout(std430, binding = 0) buffer Unknown { vec4 "
                                          "first; vec4 second; vec3 axis; float spare; };\n");
    scratch.write("shaders/Both.comp", "#version 450\nlayout(std430, binding = 0) buffer Both { vec4 first; "
                                       "vec4 second; uint _pad0, _pad1; };\n");
    std::string source =
        "struct Both { float first[4], second[4], padding[2]; };\nstruct Ring { float axis[3]; int pad; };\n";
    const auto add_struct = [&](const char* name, const char* members) {
        source += fmt::format("struct {} {{ float first[4], second[4]; {} }};\n", name, members);
    };
    for (const char* const name : {"Reads", "Writes", "Ignores", "Margin", "Widens"}) {
        add_struct(name, "float axis[3], padding;");
    }
    add_struct("Copies", "Ring rings[2];");
    add_struct("Selects", "Ring rings[2];");
    add_struct("Unknown", "float axis[3]; int count;");
    const Json report =
        check_against_source(scratch, source, "g++", "shaders/Unknown.comp shaders/Both.comp");
    CHECK(entry(report["host"], "block", "Both")["verdict"] == "matches");
    CHECK(host_message(report, "Reads") ==
          "reach is read in block Reads of shaders/Reads.comp, but struct Reads has padding there (padding)");
    CHECK(mentions(host_message(report, "Selects"), "rings[0].pad needs a 4-byte float"));
    CHECK(mentions(host_message(report, "Unknown"), "spare may be read"));
    CHECK(complaints(report) == "host-mismatch host-padding-read host-padding-read");
}

TEST_CASE("named components in another order are a warning") {
    const Scratch scratch;
    const std::vector<Mirror> mirrors{
        {"Spin", "vec4 turn;", "struct { float w, x, y, z; } turn;",
         "order w, x, y, z in struct Spin, but x, y, z, w"},
        {"Split", "vec4 turns[2];", "struct { float w; glm::vec3 axis; } turns[2];", "order w, x, y, z"},
        {"Paint", "vec4 tint;", "struct { float blue, green, red, alpha; } tint;", "but r, g, b, a"},
        {"Usual", "vec4 turn; vec4 tint;", "glm::vec4 turn; struct { float r, g, b, a; } tint;"},
        {"Told", "vec4 turn_wxyz;", "struct { float w, x, y, z; } turn_wxyz;"},
        {"Others", "vec4 area; vec2 ends; vec2 ground;",
         "struct { float x, y, w, h; } area; struct { float a, b; } ends; struct { float x, z; } ground;"}};
    const Json report = check_against_source(scratch, write_mirrors(scratch, mirrors));
    CHECK(column(report["host"], "verdict") == "matches matches matches matches matches matches");
    CHECK(complaints(report) == "host-component-order host-component-order host-component-order");
    for (const Mirror& mirror : mirrors) {
        CHECK_MESSAGE(mentions(host_message(report, mirror.name), mirror.expected), mirror.name);
    }
}

TEST_CASE("a struct must have the size by which an indexed buffer reference steps") {
    const Scratch scratch;
    scratch.write("shaders/a.comp", R"(#version 460
#extension GL_EXT_buffer_reference2 : require
#extension GL_EXT_scalar_block_layout : require
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
layout(local_size_x = 1) in;
struct Seed { vec3 origin; };
layout(buffer_reference, scalar) buffer Indexed { vec3 place; };
layout(buffer_reference, scalar) buffer Advanced { vec3 drift; };
layout(buffer_reference, scalar) buffer Wrapping { Seed seed; };
layout(buffer_reference, scalar, buffer_reference_align = 4) buffer Aligned { vec3 speed; };
layout(buffer_reference, scalar) buffer Single { vec3 force; };
layout(buffer_reference, scalar) buffer Manual { vec3 spin; };
layout(push_constant) uniform Root { Indexed a; Advanced b; Wrapping c; Aligned d; Single e; Manual f; uint i; };
void main() {
    Advanced next = b;
    next += 2;
    a[i].place = next.drift + (i + c).seed.origin + d[i].speed + e.force + Manual(uint64_t(f) + uint64_t(i) * 12).spin;
}
)");
    const Json report =
        check_against_source(scratch, "struct Indexed { float place[3]; }; struct Advanced { float drift[3]; "
                                      "}; struct Seed { float origin[3]; };\n"
                                      "struct Aligned { float speed[3]; }; struct Single { float force[3]; "
                                      "}; struct Manual { float spin[3]; };\n");
    for (const char* const name : {"Indexed", "Advanced", "Wrapping"}) {
        CHECK_MESSAGE(mentions(host_message(report, name), "steps by 16"), name);
    }
    for (const char* const name : {"Aligned", "Single", "Manual"}) {
        CHECK(entry(report["host"], "block", name)["verdict"] == "matches");
    }
    CHECK(entry(report["findings"], "block", "Indexed")["hint"] ==
          "declare `struct alignas(16) Indexed`; or give the block `buffer_reference_align = 4`");
}

TEST_CASE("a pointer has the size of its unit's addresses") {
    const Scratch scratch;
    scratch.write("shaders/a.comp",
                  compute_shader_with("layout(push_constant) uniform Job { uvec2 items; vec2 range; };"));
    const std::string source = "struct Job { float* items; alignas(8) float range[2]; };\n";
    CHECK(complaints(check_against_source(scratch, source, "clang++ --target=aarch64-linux-gnu")) == "");
    CHECK(complaints(check_against_source(scratch, source, clang_msvc)) == "");
    CHECK(complaints(check_against_source(scratch, source, clang_msvc + " -m32")) == "host-mismatch");
    CHECK(complaints(check_against_source(scratch, source, "clang++ --target=arm-linux-gnueabi")) ==
          "host-mismatch");
}

TEST_CASE("there is no fix if scalar packing reuses a struct's tail padding") {
    const Scratch scratch;
    scratch.write("shaders/a.comp",
                  compute_shader_with("#extension GL_EXT_scalar_block_layout : require\n"
                                      "struct Span { double from; uint steps; };\n"
                                      "layout(scalar, binding = 0) buffer Task { Span span; uint flags; };"));
    const Json report = check_against_source(
        scratch,
        "struct Span { double from; unsigned steps; };\nstruct Task { Span span; unsigned flags; };\n");
    CHECK(mentions(host_message(report, "Task"), "flags is at offset 16 in struct Task, but at 12"));
    CHECK(report["host"][0]["mend"].empty());
    CHECK(finding(report, "host-mismatch")["hint"] == "the struct fits the std140 layout exactly");
}

TEST_CASE("a shared block is compared with a driver's layout, and only suggested without one") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 330 core\nuniform Tide { vec3 ebb; vec3 flow; };\nvoid main() { "
                            "gl_Position = vec4(ebb + flow, 1); }\n");
    scratch.write("host.c", "struct Tide { float ebb[3], flow[3]; } tide;\n");
    scratch.must("gcc -g -c host.c");
    CHECK(mentions(host_message(scratch.report("check a.vert --host host.o --driver llvmpipe"), "Tide"),
                   "on llvmpipe"));
    CHECK(mentions(scratch.report("check a.vert --host host.o")["host"][0]["reason"],
                   "its shared layout depends on the driver, and no driver reported one"));
}
