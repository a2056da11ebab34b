#include "host/fixtures.hpp"

using namespace glslinspect::testing;

namespace {

void write_uniform_shader(const Scratch& scratch, const std::string& name, std::string_view block) {
    scratch.write("shaders/" + name,
                  compute_shader_with(fmt::format("layout(std140, binding = 0) uniform {};", block)));
}

/// "paired app::Camera name+members matches".
std::string pairing_summary(const Json& pair) {
    std::string text = pair["state"].get<std::string>() + ' ' + pair.value("struct", "-");
    return pair.contains("verdict")
               ? fmt::format("{} {} {}", text, pair.value("found_by", ""), pair.value("verdict", ""))
               : text;
}

std::string pairing_in(const Json& report, const std::string& shader) {
    return pairing_summary(entry(report["host"], "shader", "shaders/" + shader));
}

} // namespace

TEST_CASE("structs are found in every scope, and under every kind of name") {
    const Scratch scratch;
    for (const std::string name :
         {"Nested", "Unnamed", "Local", "Aliased", "Derived", "Templated", "Secret"}) {
        write_uniform_shader(scratch, name + ".comp",
                             fmt::format("{0} {{ vec4 one{0}; vec4 two{0}; }}", name));
    }
    const std::string source = R"(
namespace app { class Pass { struct Nested { float oneNested[4], twoNested[4]; } nested;
                             struct { float oneUnnamed[4], twoUnnamed[4]; } unnamed;
                             float draw(); } pass;
float Pass::draw() { struct Local { float oneLocal[4], twoLocal[4]; } local{}; return local.oneLocal[0]; } }
typedef struct { float oneAliased[4], twoAliased[4]; } Aliased;
struct Tag {};
struct Base : Tag { float oneDerived[4]; };
struct Derived : Base { float twoDerived[4]; };
template <class T, int N> struct Templated { T oneTemplated[N], twoTemplated[N]; };
namespace { struct Secret { float oneSecret[4], twoSecret[4]; } secret; }
Aliased aliased; Derived derived; Templated<float, 4> templated; void* keep = &secret;
)";
    for (const char* const compiler : {"g++", "clang++", clang_msvc.c_str(), clang_mingw.c_str()}) {
        const Json report = check_against_source(scratch, source, compiler);
        INFO(std::string(compiler));
        CHECK(column(report["host"], "struct") == "Aliased Derived app::Pass::draw::Local app::Pass::Nested "
                                                  "Secret Templated<float, 4> app::Pass::unnamed");
        CHECK(column(report["host"], "verdict") == "matches matches matches matches matches matches matches");
    }
}

TEST_CASE("pairs are found by names, never by layouts") {
    const Scratch scratch;
    write_uniform_shader(scratch, "wrong.comp", "UBO { vec3 heading; vec3 gust; float chill; }");
    write_uniform_shader(scratch, "lookalike.comp", "Settings { vec4 alpha; vec4 beta; }");
    write_uniform_shader(scratch, "same_name.comp", "Camera { mat4 view; mat4 lens; }");
    write_uniform_shader(scratch, "owner.comp", "Material { vec4 albedo; float rough; float metal; }");
    write_uniform_shader(scratch, "vertex.comp", "Marker { vec3 position; vec3 color; }");
    write_uniform_shader(scratch, "prefix.comp", "Step { float deltaT; int bodies; }");
    const Json report = check_against_source(scratch, R"(
struct Weather { float heading[3], gust[3], m_chill; };
struct Fits { float a[4], b[3], c; };
struct UBO { float exposure[4], gamma[3], white; };
struct Camera { float yaw, pitch; bool moving; };
struct Material { const char* name; float albedo[4], rough, metal; };
struct Vertex { float position[3], color[3]; };
struct Simulation { float delta_t; int bodies; float gravity, soften; };
)");
    CHECK(pairing_in(report, "wrong.comp") == "paired Weather members differs");
    CHECK(pairing_in(report, "lookalike.comp") == "unpaired -");
    CHECK(pairing_in(report, "same_name.comp") == "suggested Camera");
    CHECK(pairing_in(report, "owner.comp") == "suggested Material");
    CHECK(pairing_in(report, "vertex.comp") == "unpaired -");
    CHECK(pairing_in(report, "prefix.comp") == "paired Simulation members matches");
    CHECK(complaints(report) == "host-mismatch host-unpaired host-unpaired");
}

TEST_CASE("among structs with the same members, the path decides") {
    const Scratch scratch;
    for (const std::string name : {"bloom", "shadow", "water"}) {
        write_uniform_shader(scratch, name + "/a.comp", "UBO { vec4 sun; vec4 sky; }");
    }
    scratch.write("src/bloom.cpp", "struct Pass { struct Data { float sun[4], sky[4]; } data; } pass;\n");
    scratch.write("src/shadow.cpp", "struct Pass { struct Data { float sky[4], sun[4]; } data; } pass;\n");
    scratch.must("g++ -g -c src/bloom.cpp src/shadow.cpp");
    const Json report = scratch.report("check shaders --host bloom.o --host shadow.o");
    CHECK(pairing_in(report, "bloom/a.comp") == "paired Pass::Data members+source matches");
    CHECK(pairing_in(report, "shadow/a.comp") == "paired Pass::Data members+source differs");
    CHECK(pairing_in(report, "water/a.comp") == "unpaired -");

    // The other blocks' structs are not in this file, and this one belongs to another block.
    const Json one_file = scratch.report("check shaders --host shadow.o");
    CHECK(column(one_file["host"], "state") == "unpaired paired unpaired");
}

TEST_CASE("a block of one struct is unwrapped, and a runtime array's element must have its stride") {
    const Scratch scratch;
    scratch.write("shaders/inner.comp",
                  compute_shader_with(
                      "struct Eye { mat4 view; };\nlayout(std140, binding = 0) uniform UBO { Eye eye; };"));
    scratch.write(
        "shaders/sparks.comp",
        compute_shader_with("struct Spark { vec3 at; float life; vec2 drift; };\n"
                            "layout(std430, binding = 0) buffer Sparks { uint alive; Spark sparks[]; };"));
    scratch.write(
        "shaders/drops.comp",
        compute_shader_with(
            "struct Drop { vec3 fall; };\nlayout(std430, binding = 0) buffer Rain { Drop drops[]; };"));
    scratch.write("shaders/bare.comp",
                  compute_shader_with("layout(std430, binding = 0) buffer Points { vec3 points[]; };"));
    const std::string source = R"(
struct Eye { float view[16]; };
struct Sparks { unsigned alive; };
struct Spark { float at[3], life, drift[2]; };
struct Drop { float fall[3]; };
struct alignas(16) Padded { Drop drop; };
struct Triple { float x, y, z; };
)";
    const Json report = check_against_source(scratch, source);
    CHECK(pairing_in(report, "inner.comp") == "paired Eye name matches");
    CHECK(pairing_in(report, "drops.comp") == "paired Padded name matches");
    CHECK(pairing_in(report, "bare.comp") == "unpaired -");
    CHECK(pairing_in(report, "sparks.comp") == "paired Sparks name+source matches");
    CHECK(pairing_summary(entry(report["host"], "part", "sparks[]")) == "paired Spark name+members differs");
    CHECK(
        mentions(host_message(report, "Sparks"), "struct Spark takes 24 bytes, but the array stride is 32"));

    const Json mapped = scratch.report("check shaders --host host.o --map Points=Triple --map Drop=Drop");
    CHECK(mentions(host_message(mapped, "Points"), "takes 12 bytes, but the array stride is 16"));
    CHECK(pairing_in(mapped, "drops.comp") == "paired Drop map differs");
}

TEST_CASE("maps choose among structs of one name") {
    const Scratch scratch;
    write_uniform_shader(scratch, "a.comp", "Frame { vec4 sun; vec4 sky; }");
    write_uniform_shader(scratch, "b.comp", "Frame { vec4 sun; vec4 sky; }");
    const Json both =
        check_against_source(scratch, "namespace app::gl { struct Frame { float sun[4], sky[4]; }; }\n"
                                      "namespace app::vk { struct Frame { float sun[4]; int sky[4]; }; }\n");
    const std::string check = "check shaders --host host.o ";
    const auto run = [&](const std::string& arguments) {
        return scratch.run(check + "--driver none " + arguments);
    };

    CHECK(column(both["host"], "verdict") == "matches differs matches differs");
    CHECK(run("--map Frame=gl::Frame").status == 0);
    CHECK(run("--map Frame=gl::Frame,host.cpp:vk::Frame").status == 1);
    CHECK(run("--map Frame=gl::Frame --map Frame=vk::Frame").status == 1);
    CHECK(run("--map $PWD/shaders:Frame=gl::Frame --map shaders/b.comp:Frame=vk::Frame").status == 1);
    CHECK(run("--map Frame=host.cpp:::app::gl::Frame --map shaders/b.comp:Frame=none")
              .says("it is mapped to none"));
    CHECK(column(scratch.report(check +
                                "--map Frame=gl::Frame --map shaders/b.comp:Frame=::app::vk::Frame")["host"],
                 "verdict") == "matches differs");

    for (const auto& [arguments, message] : std::map<std::string, std::string>{
             {"--map Frame=Frame", "is ambiguous: it matches app::gl::Frame and app::vk::Frame"},
             {"--map Frame=app::gl::Fram", "did you mean \"app::gl::Frame\"?"},
             {"--map Fram=gl::Frame", "no shader has it"},
             {"--map c.comp:Frame=gl::Frame", "no shader at c.comp has it"},
             {"--map Frame=other.cpp:gl::Frame", "not in other.cpp"},
             {"--map Frame=none,gl::Frame", "mapped to both none and gl::Frame"},
             {"--map Frame=gl::Frame,", "is not a valid map"},
             {"--map Frame", "BLOCK=STRUCT"}}) {
        const Run failed = run(arguments);
        CHECK(failed.status == 2);
        CHECK_MESSAGE(failed.says(message), failed.err);
    }
    CHECK(scratch.run("check shaders --driver none --map Frame=Frame").says("--map needs --host"));

    scratch.write("glslinspect.toml", "[host.map]\nFrame = \"vk::Frame\"\n\"shaders/b.comp:Frame\" = "
                                      "\"gl::Frame\"\nElsewhere = \"Gone\"\n");
    CHECK(column(scratch.report(check)["host"], "verdict") == "differs matches");
    CHECK(run("--map Frame=gl::Frame").status == 0);

    scratch.write("glslinspect.toml", "[host.map]\nFrame = [\"gl::Frame\", \"host.cpp:vk::Frame\"]\n"
                                      "\"shaders/b.comp:Frame\" = \"none\"\n");
    CHECK(column(scratch.report(check)["host"], "state") == "paired paired unpaired");
    scratch.write("glslinspect.toml", "[host.map]\nFrame = \"Gone\"\n");
    CHECK(run("").says("its map in glslinspect.toml matches no struct"));
}

TEST_CASE("a likely struct is a warning in every format, and either of its maps settles it") {
    const Scratch scratch;
    write_uniform_shader(
        scratch, "a.comp",
        "Sun { vec4 glow; };\nlayout(std140, binding = 1) uniform Mist { vec4 tint; vec4 fall; }");
    const Json report = check_against_source(
        scratch, "struct Sun { float glow[4]; };\nstruct Mist { char* name; float tint[4], fall[4]; };");
    CHECK(finding(report, "host-unpaired")["hint"] ==
          "to compare them, pass --map shaders/a.comp:Mist=Mist; if it is not the block's struct, --map "
          "shaders/a.comp:Mist=none");
    const std::string check = "check shaders --driver none --host host.o --strict ";
    for (const std::string format : {"text", "github", "sarif"}) {
        const Run run = scratch.run(fmt::format("{}--format {}", check, format));
        CHECK(run.status == 1);
        CHECK(run.says("Mist was not compared with its likely struct Mist: it holds a pointer"));
    }
    CHECK(complaints(scratch.report(check + "--map shaders/a.comp:Mist=Mist")) == "host-mismatch");
    CHECK(scratch.run(check + "--map shaders/a.comp:Mist=none").status == 0);
}

TEST_CASE("every layout of one struct is compared, whatever the order of the units") {
    const Scratch scratch;
    write_uniform_shader(scratch, "a.comp", "Dusk { vec4 sun; vec4 sky; }");
    scratch.write("dusk.hpp", "struct Four { SCALAR v[4]; };\nstruct Dusk { Four sun; float sky[4]; };\n");
    scratch.write("good.cpp", "#define SCALAR float\n#include \"dusk.hpp\"\n");
    scratch.write("bad.cpp", "#define SCALAR int\n#include \"dusk.hpp\"\n");
    for (const std::string sources : {"good.cpp bad.cpp", "bad.cpp good.cpp"}) {
        scratch.must(fmt::format("g++ {} -r -o host.o {}", all_types_flags, sources));
        for (const std::string map : {"", "--map Dusk=Dusk"}) {
            const Json report = scratch.report("check shaders --host host.o " + map);
            CHECK(report["host"].size() == 2);
            CHECK(complaints(report) == "host-mismatch");
        }
    }
}

TEST_CASE("a struct that shares no data with a block is not suggested") {
    const Scratch scratch;
    write_uniform_shader(scratch, "anchor.comp", "Anchor { vec4 rope; vec4 chain; }");
    write_uniform_shader(scratch, "pointed.comp", "UboInstance { mat4 model; }");
    write_uniform_shader(scratch, "related.comp", "UBO { mat4 pose; } mesh");
    scratch.write("shaders/pushed.comp",
                  compute_shader_with("layout(push_constant) uniform P { vec3 spot; };"));
    const Json report = check_against_source(scratch, R"(
struct Anchor { float rope[4], chain[4]; };
struct UboArray { float (*model)[16]; };
struct MeshIterator { long position; };
struct OverlayPush { float scale[2], shift[2]; };)");
    CHECK(column(report["host"], "state") == "paired unpaired unpaired unpaired");
}

TEST_CASE("a member with a similar name is not allowed to be shifted") {
    const Scratch scratch;
    write_uniform_shader(scratch, "a.comp", "Camera { mat4 view; mat4 proj; }");
    const Json report =
        check_against_source(scratch, "struct CameraData { float eye[4], viewMatrix[16], projMatrix[16]; };");
    CHECK(mentions(finding(report, "host-mismatch")["message"], "view is at offset 16"));
}
