// The structs that a run sees a program upload.
#include "support/report.hpp"
#include "support/watched.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>

#include <set>

namespace glslinspect::testing {
namespace {

/// No name connects these with `Look`. They have its size, and only `Right` its layout.
constexpr std::string_view look_structs = R"(#include <memory>
#include <vector>
struct Right { float a, pad[3], b[3]; int c; float d, tail[3]; };
struct Wrong { float a, b[3]; int c; float d, pad[6]; };
struct Decoy { float e[12]; };
#define U GL_UNIFORM_BUFFER
#define APART __attribute__((noinline))
APART void upload(const void* bytes, long size) { glBufferSubData(U, 0, size, bytes); glDrawArrays(GL_TRIANGLES, 0, 3); }
)";

void write_look_app(const Scratch& scratch, std::string_view declarations, std::string_view statements,
                    std::string_view compiler = "g++ -g") {
    scratch.write("a.frag", look_frag);
    scratch.write("harness.h", read_whole(project_path("tests/run/programs/harness.h")));
    scratch.write("draw.cpp",
                  fmt::format("{}{}\nvoid draw(GLuint, GLuint buffer) {{ glBindBufferBase(U, 0, buffer); "
                              "glBufferData(U, 48, nullptr, GL_DYNAMIC_DRAW);\n{}\n}}\n",
                              look_structs, declarations, statements));
    scratch.must(fmt::format("{} -include harness.h draw.cpp -o app -lEGL -lOpenGL", compiler));
}

/// "Right matches, Wrong differs"
std::string seen_pairs(const Json& report) {
    std::set<std::string> pairs;
    for (const Json& pair : report.value("host", Json::array())) {
        CHECK(pair.value("found_by", "run") == "run");
        pairs.insert(pair.contains("verdict") ? pair.value("struct", "") + ' ' + pair.value("verdict", "")
                                              : pair.value("reason", ""));
    }
    return join({pairs.begin(), pairs.end()}, ", ");
}

} // namespace

TEST_CASE("an upload is traced to its struct, wherever that is and however it was compiled") {
    const Scratch scratch;
    const std::string_view declarations = R"(
struct Local : Right {}; struct Global : Right {} global; struct Static : Right {}; struct Member : Right {};
struct Element : Right {}; struct Owned : Right {}; struct InLambda : Right {};
struct Pass { Wrong other; Member own; APART void run() { upload(&own, sizeof own); other.a = 1; } };
)";
    const std::string_view statements = R"(
Decoy decoy{}; Wrong wrong{}; Local local{}; static Static kept; Element elements[3]{};
upload(&local, sizeof local); upload(&global, sizeof global); upload(&kept, sizeof kept); upload(&elements[2], 48);
(new Pass{})->run();
auto owned = std::make_unique<Owned>(); upload(owned.get(), 48);
[&]() APART { InLambda inner{}; upload(&inner, 48); }();
asm volatile("" : : "r"(&decoy), "r"(&wrong), "r"(&owned) : "memory");)";
    for (const std::string_view compiler :
         {"g++ -g", "g++ -g -O2", "clang++ -g -fstandalone-debug", "clang++ -g -O2 -fstandalone-debug"}) {
        write_look_app(scratch, declarations, statements, compiler);
        INFO(compiler);
        CHECK(seen_pairs(run_report(scratch)) ==
              "Element matches, Global matches, InLambda matches, Local matches, "
              "Member matches, Owned matches, Static matches");
    }
}

TEST_CASE("two callers of one helper are told apart, though their structs have one address and one size") {
    const Scratch scratch;
    write_look_app(scratch,
                   "APART void first() { Right one{}; upload(&one, 48); }\n"
                   "APART void second() { Wrong one{}; upload(&one, 48); }",
                   "first(); second();");
    const Json report = run_report(scratch);
    CHECK(seen_pairs(report) == "Right matches, Wrong differs");
    CHECK(complaints(report) == "host-mismatch");
    CHECK(mentions(finding(report, "host-mismatch")["hint"], "the struct fits the scalar layout exactly"));
}

TEST_CASE("a struct in scope is no pair if other bytes are uploaded, or if it is only a piece of the block") {
    const Scratch scratch;
    write_look_app(scratch, "struct Gain { float value; }; struct Words { unsigned words[12]; };", R"(
Wrong wrong{}; float floats[12]{}; std::vector<char> bytes(48); Words words{}; Gain gain{};
upload(floats, 48); upload(bytes.data(), 48); upload(&words, 48); upload(&gain, 4);)");
    const Json report = run_report(scratch);
    CHECK(seen_pairs(report) == "");
    CHECK(complaints(report) == "");
}

TEST_CASE("without an address, one struct of the right size is compared, and several are named") {
    const Scratch scratch;
    // The optimizer drops `this` once it has the member's address.
    const std::string pass =
        "struct Pass {{ long before; {} APART void run() {{ upload(&own, 48); asm(\"\"); }} }};";
    write_look_app(scratch, fmt::format(fmt::runtime(pass), "Wrong own; Decoy decoy;"),
                   "(new Pass{})->run();", "g++ -g -O2");
    CHECK(seen_pairs(run_report(scratch)) == "Wrong differs");
    write_look_app(scratch, fmt::format(fmt::runtime(pass), "Right own; Wrong other;"),
                   "(new Pass{})->run();", "g++ -g -O2");
    const Json report = run_report(scratch);
    CHECK(mentions(seen_pairs(report), "the run gave it Right or Wrong"));
    CHECK(complaints(report) == "");
}

TEST_CASE("an allocation's data, and an array of structs, are traced too") {
    const Scratch scratch;
    write_look_app(scratch, "struct Item { float p[3], q[3]; };", R"(
std::vector<Item> items(4); glBufferData(U, 4 * sizeof(Item), items.data(), GL_STATIC_DRAW); glDrawArrays(GL_TRIANGLES, 0, 3);)");
    scratch.write("a.frag",
                  "#version 330 core\nstruct Lamp { vec3 origin, tint; };\nlayout(std140) uniform UBO { Lamp "
                  "lamps[3]; };\n"
                  "out vec4 pixel;\nvoid main() { pixel = vec4(lamps[1].origin + lamps[1].tint, 1); }\n");
    const Json report = run_report(scratch);
    CHECK(seen_pairs(report) == "Item differs");
    CHECK(report["host"][0]["part"] == "lamps[]");
}

TEST_CASE("the pairs of a run can be kept for check --host") {
    const Scratch scratch;
    write_look_app(scratch, "", "Wrong wrong{}; upload(&wrong, 48);");
    CHECK(scratch.run("check a.frag --driver none --host app").says("no block was paired"));
    const Run run = scratch.run("run --show-maps --save seen -- ./app");
    CHECK(run.status == 1);
    const std::string table = "[host.map]\n\"a.frag:Look\" = \"Wrong\"\n";
    CHECK(run.says(table));
    CHECK(scratch.run("check seen --driver none --host app").says("by map: differs"));
    scratch.write("glslinspect.toml", table);
    CHECK(scratch.run("check a.frag --driver none --host app").says("by map: differs"));
    CHECK(scratch.run("run --host app -- ./app").says("by map and run: differs"));

    scratch.write("glslinspect.toml", "[host.map]\nLook = \"none\"\n");
    CHECK(scratch.run("run -- ./app").status == 0);
}

} // namespace glslinspect::testing
