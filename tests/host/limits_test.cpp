#include "host/fixtures.hpp"

using namespace glslinspect::testing;

namespace {

/// Defines T0 to T<depth>. In `level`, {0} is the level's number and {1} that of the level below.
std::string nested_types(std::string_view innermost, std::string_view level, int depth) {
    std::string source(innermost);
    for (int n = 1; n <= depth; ++n) {
        source += fmt::format(fmt::runtime(level), n, n - 1) + '\n';
    }
    return source + fmt::format("typedef struct {{ T{} top; }} Top;\n", depth);
}

std::string nested_unions(int depth) {
    return nested_types("union T0 { float gain; };", "union T{0} {{ T{1} left, right; }};", depth);
}

std::string nested_structs(int depth) {
    return nested_types("struct T0 { char gain; };", "struct T{0} {{ T{1} left, right; }};", depth);
}

/// Checks a block `Frame { float gain; float bias; }`.
Json check_frame(std::string_view source, const std::string& arguments = "",
                 std::string_view compiler = "g++") {
    const Scratch scratch;
    scratch.write(
        "shaders/a.comp",
        compute_shader_with("layout(std430, binding = 0) buffer Frame { float gain; float bias; } b;"));
    return check_against_source(scratch, source, compiler, "--driver none " + arguments);
}

void check_refused(const Json& report, std::string_view message) {
    INFO(report.dump());
    CHECK(report["host"].at(0)["verdict"] != "matches");
    CHECK(report["errors"].at(0)["message"].get<std::string>() == message);
}

} // namespace

TEST_CASE("nested unions are compared up to the limit") {
    const std::string frame = "struct Frame { Top gain; float bias; };";
    CHECK(check_frame(nested_unions(12) + frame)["host"].at(0)["verdict"] == "matches");
    for (const int depth : {13, 20, 70}) {
        check_refused(check_frame(nested_unions(depth) + frame),
                      "Frame cannot be compared with Frame: more than 4096 of its members overlap");
    }
}

TEST_CASE("a mapped struct that is too complex is refused") {
    check_refused(check_frame(nested_unions(20), "--map Frame=Top"),
                  "Top cannot be compared with Frame: more than 4096 of its members overlap");
    check_refused(
        check_frame(nested_structs(30), "--map Frame=Top"),
        "Top cannot be compared with Frame: it has more than 1000000 members, counting nested ones");
    check_refused(
        check_frame(nested_types("struct T0 { float gain; };", "struct T{0} {{ T{1} inner; }};", 300),
                    "--map Frame=Top"),
        "Top cannot be compared with Frame: its members are nested more than 256 deep");
}

TEST_CASE("a struct with the block's name is refused even if its members are too many to look through") {
    const std::string source =
        nested_types("struct T0 { char unrelated; };", "struct T{0} {{ T{1} pad0, pad1; }};", 30);
    check_refused(
        check_frame(source + "struct Frame : T30 {};"),
        "Frame cannot be compared with Frame: it has more than 1000000 members, counting nested ones");
}

TEST_CASE("complex types beside a mirror or around it do not affect its pair") {
    const std::string mirror = "struct Values { float gain, bias; };";
    for (const std::string& nested : {nested_unions(60), nested_structs(60)}) {
        const Json report = check_frame(mirror + nested + "struct Frame { Top top; Values values; };");
        CHECK(report["host"].size() == 1);
        CHECK(report["host"].at(0)["struct"] == "Values");
        CHECK(report["host"].at(0)["verdict"] == "matches");
    }
}
