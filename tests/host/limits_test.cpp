#include "host/fixtures.hpp"

using namespace glslinspect::testing;

namespace {

/// Defines T0 to T<depth>. In `level`, {0} is the level's number and {1} that of the level below.
std::string nested_types(std::string_view innermost, std::string_view level, int depth) {
    std::string source(innermost);
    for (int n = 1; n <= depth; ++n) {
        source += fmt::format(fmt::runtime(level), n, n - 1) + '\n';
    }
    return source +
           fmt::format("typedef struct {{ {} T{} top; }} Top;\n", level.substr(0, level.find(' ')), depth);
}

std::string nested_unions(int depth) {
    return nested_types("union T0 { float gain; };", "union T{0} {{ union T{1} left, right; }};", depth);
}

std::string nested_structs(int depth) {
    return nested_types("struct T0 { char gain; };", "struct T{0} {{ struct T{1} left, right; }};", depth);
}

/// Checks a block `Frame { float gain; float bias; }`. The source is C, since C++ compilers do not finish on
/// some of these types.
Run check_frame(std::string_view source, const std::string& arguments = "") {
    const Scratch scratch;
    scratch.write("a.comp", compute_shader_with(
                                "layout(std430, binding = 0) buffer Frame { float gain; float bias; } b;"));
    scratch.write("host.c", source);
    scratch.must(fmt::format("gcc {} -c host.c", all_types_flags));
    return scratch.run("check a.comp --host host.o --driver none --format json " + arguments);
}

void check_refused(const Run& run, std::string_view message) {
    INFO(run.err);
    CHECK(run.status == 2);
    CHECK(run.says(message));
    CHECK(run.json()["host"].at(0)["verdict"] == "not_compared");
}

} // namespace

TEST_CASE("nested unions are compared up to the limit") {
    const std::string frame = "struct Frame { Top gain; float bias; };";
    CHECK(check_frame(nested_unions(12) + frame).json()["host"].at(0)["verdict"] == "matches");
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
        check_frame(nested_types("struct T0 { float gain; };", "struct T{0} {{ struct T{1} inner; }};", 300),
                    "--map Frame=Top"),
        "Top cannot be compared with Frame: its members are nested more than 256 deep");
}

TEST_CASE("a struct with the block's name is refused even if its members are too many to look through") {
    const std::string source =
        nested_types("struct T0 { char unrelated; };", "struct T{0} {{ struct T{1} pad0, pad1; }};", 30);
    check_refused(
        check_frame(source + "struct Frame { struct T30 pad; };"),
        "Frame cannot be compared with Frame: it has more than 1000000 members, counting nested ones");
}

TEST_CASE("complex types beside a mirror or around it do not affect its pair") {
    const std::string mirror = "struct Values { float gain, bias; };";
    for (const std::string& nested : {nested_unions(60), nested_structs(60)}) {
        const Json report =
            check_frame(mirror + nested + "struct Frame { Top top; struct Values values; };").json();
        CHECK(report["host"].size() == 1);
        CHECK(report["host"].at(0)["struct"] == "Values");
        CHECK(report["host"].at(0)["verdict"] == "matches");
    }
}
