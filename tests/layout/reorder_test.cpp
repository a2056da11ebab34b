#include "layout/compute.hpp"
#include "layout/reorder.hpp"
#include "support/random_block.hpp"
#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <random>

namespace glslinspect::testing {
namespace {

Block small_flat_block(std::mt19937& engine, Packing packing) {
    Block flat{.name = "B", .packing = packing};
    for (std::size_t i = 0, count = 2 + engine() % 5; i < count; ++i) {
        static const std::vector scalars{Scalar::Float,  Scalar::Float,   Scalar::Float,
                                         Scalar::Double, Scalar::Float16, Scalar::Uint8};
        Type type{.scalar = scalars[engine() % scalars.size()],
                  .rows = 1 + static_cast<std::uint32_t>(engine() % 4)};
        if (engine() % 5 == 0) {
            type.array = {{1 + engine() % 3}};
        }
        flat.members.push_back(
            {fmt::format("m{}", i),
             type,
             {.align = engine() % 9 == 0 ? std::optional<std::uint64_t>(32) : std::nullopt}});
    }
    return flat;
}

std::uint64_t smallest_by_trying_all(Block candidate) {
    std::uint64_t smallest = UINT64_MAX;
    do {
        smallest = std::min(smallest, glslinspect::layout::compute(candidate, candidate.packing).size);
    } while (std::ranges::next_permutation(candidate.members, {}, &Variable::name).found);
    return smallest;
}

Json advice_for(std::string_view declarations) {
    return report_of("a.comp", fmt::format("#version 450\n{}\nvoid main() {{}}\n", declarations),
                     "--target opengl");
}

} // namespace

TEST_CASE("the tightest order is as small as the best of all orders") {
    std::mt19937 engine(7); // NOLINT(cert-msc51-cpp): the seed keeps a failure repeatable
    for (int round = 0; round < 300; ++round) {
        const Block flat = small_flat_block(engine, static_cast<Packing>(round % 3));
        INFO("round ", round);
        CHECK(glslinspect::layout::tightest_order(flat).computed().size == smallest_by_trying_all(flat));
    }
}

TEST_CASE("the advice compiles, and saves what it says") {
    const Scratch scratch;
    for (std::uint32_t seed = 0; seed < 200; ++seed) {
        scratch.write(fmt::format("{}.frag", seed),
                      "#version 450\n" + random_block(seed, {}).declarations + "void main() {}\n");
    }
    std::map<std::string, Json> advised;
    const Json before = scratch.report(". --target opengl");
    for (const Json& note : before["findings"]) {
        if (note["rule"] != "wasted-padding" || !mentions(note["message"], "order")) {
            continue;
        }
        // Structs that the advice leaves alone keep their definitions, and the others take the new ones.
        const std::string listing = note["listing"];
        std::istringstream original(scratch.read(note["file"]));
        std::string text = "#version 450\n";
        for (std::string line; std::getline(original, line);) {
            const std::size_t start = listing.find(line.substr(0, line.find('{')));
            if (line.starts_with("struct")) {
                text += start == std::string::npos
                            ? line + '\n'
                            : listing.substr(start, listing.find("};", start) + 3 - start);
            }
        }
        scratch.write("reordered/" + note["file"].get<std::string>(),
                      text + listing.substr(listing.find("layout(std140")) + "void main() {}\n");
        advised["reordered/" + note["file"].get<std::string>()] = note["message"];
    }
    REQUIRE(advised.size() > 10);
    const Json after = scratch.report("reordered --target opengl");
    REQUIRE(after["shaders"].size() == advised.size());
    for (const Json& shader : after["shaders"]) {
        INFO(scratch.read(shader["path"]));
        REQUIRE(shader["status"] == "ok");
        CHECK(mentions(advised.at(shader["path"]),
                       fmt::format(" to {} bytes", layout(shader["blocks"][0])["size"].dump())));
    }
}

TEST_CASE("written offsets and a runtime array stay where they are") {
    const Json note = finding(advice_for("layout(std430) buffer B { float z; layout(offset = 16) vec4 y; "
                                         "float a; vec3 b; float c; vec3 d; vec4 rest[]; };"),
                              "wasted-padding");
    CHECK(note["listing"] == "layout(std430) buffer B {\n    float z;\n    layout(offset = 16) vec4 y;\n    "
                             "vec3 b;\n    float a;\n"
                             "    vec3 d;\n    float c;\n    vec4 rest[];\n};\n");
    CHECK(mentions(note["message"], "from 80 to 64 bytes, which saves 16"));
}

TEST_CASE("members that Qt or another stage relies on stay where they are") {
    const std::string tail = "float a; vec4 b; float c; vec4 d; float e; vec4 f;";
    const Json qt =
        finding(advice_for("layout(std140) uniform B { mat4 qt_Matrix; float qt_Opacity; " + tail + " };"),
                "wasted-padding");
    CHECK(mentions(qt["listing"], "{\n    mat4 qt_Matrix;\n    float qt_Opacity;\n"));
    CHECK(mentions(qt["hint"], "in the host code and the other stages too"));

    Project project;
    const auto advice_beside = [&](const std::string& fragment_members) {
        const auto declaring = [](const std::string& members) {
            return "#version 450\nstruct S { float x; vec3 y; };\nlayout(set = 0, binding = 0) uniform B { " +
                   members + " };\n";
        };
        project.write("a.vert",
                      declaring("float t; S s; " + tail) + "void main() { gl_Position = vec4(t); }");
        project.write("a.frag", declaring(fragment_members) + "void main() {}");
        return project.report(".")["findings"];
    };
    const Json prefix = advice_beside("float t; S s;");
    REQUIRE(column(prefix, "file") == "a.vert");
    CHECK(prefix[0]["listing"].get<std::string>().starts_with(
        "layout(std140, set = 0, binding = 0) uniform B {\n    float t;\n    S s;\n    vec4 b;"));
    CHECK(column(advice_beside("float t; S s; " + tail), "file") == "a.frag a.vert");
}

TEST_CASE("the elements of a runtime array are tightened too") {
    const Json note = finding(
        advice_for("struct P { float a; vec3 b; }; layout(std430) buffer B { P all[]; };"), "wasted-padding");
    CHECK(mentions(note["message"], "each element of B.all from 32 to 16 bytes"));
    CHECK(mentions(note["listing"], "struct P {\n    vec3 b;\n    float a;\n};"));
}

TEST_CASE("a scalar array would be a quarter of the size as vec4s") {
    const Json note = finding(advice_for("layout(std140) uniform B { int weights[64]; };"), "wasted-padding");
    CHECK(mentions(note["message"], "is 1024 bytes, but would be 256 as ivec4[16]"));
    CHECK(note["listing"] == "ivec4 weights[16];\n");
}

TEST_CASE("a saving that is not worth a change goes unmentioned") {
    CHECK(advice_for("layout(std140) uniform B { float a; vec3 b; mat4 bones[64]; };")["findings"].empty());
    CHECK(advice_for("layout(std140) uniform B { vec3 a; float b; float c[2]; };")["findings"].empty());
}

} // namespace glslinspect::testing
