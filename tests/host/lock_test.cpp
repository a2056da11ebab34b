// `lock --host`, and `check --lock --host`.
#include "host/fixtures.hpp"

using namespace glslinspect::testing;

namespace {

const std::string write_pairs = "glslinspect lock shaders --host host.o -o pairs.lock";
const std::string check_pairs = "check shaders --driver none --host host.o --lock pairs.lock";
const std::string tide_struct = "struct Tide { float level, speed; };\n";

void compile_host(const Scratch& scratch, const std::string& source, const std::string& file = "host.cpp") {
    scratch.write(file, source);
    scratch.must(fmt::format("g++ {} -c {} -o host.o", all_types_flags, file));
}

void write_tide_shader(const Scratch& scratch, const std::string& name = "sea.comp") {
    scratch.write(
        "shaders/" + name,
        compute_shader_with("layout(std430, binding = 0) buffer Tide { float level; float speed; };"));
}

} // namespace

TEST_CASE("a locked pair is compared whatever becomes of its struct") {
    const Scratch scratch;
    write_tide_shader(scratch);
    compile_host(scratch, tide_struct);
    CHECK(scratch.shell(write_pairs).says("with 1 pair"));
    CHECK(Json::parse(scratch.read("pairs.lock"))["blocks"][0]["structs"].dump() ==
          R"([{"file":"host.cpp","name":"Tide"}])");
    CHECK(scratch.report(check_pairs)["findings"].empty());
    CHECK(scratch.run("check shaders --driver none --lock pairs.lock").says("has 1 pair, which only --host"));

    compile_host(scratch, "struct Tide { char a; double b; int c, d, e; };", "moved.cpp");
    CHECK(complaints(scratch.report(check_pairs)) == "host-mismatch");
    // Writing the lock again does not let it go, although no search would find it.
    CHECK(scratch.must(write_pairs).find("by lock: differs") != std::string::npos);

    compile_host(scratch, "struct Current { float level, speed; };");
    const Run renamed = scratch.run(check_pairs);
    CHECK(renamed.status == 1);
    CHECK(renamed.says("Tide is locked with struct Tide of moved.cpp, which is not in any --host file "
                       "[lock-changed]"));
    CHECK(renamed.says("the pair of Tide and struct Current is not in the lock [lock-extended]"));
    CHECK(scratch.shell(write_pairs).says("Tide is no longer paired with Tide"));

    compile_host(scratch, "struct Unrelated { int n; };");
    CHECK(scratch.run(check_pairs).status == 1);
}

TEST_CASE("a struct of the same name does not stand in for a locked struct, and a new twin is a warning") {
    const Scratch scratch;
    write_tide_shader(scratch);
    scratch.write("shaders/air.comp",
                  compute_shader_with("layout(std430, binding = 0) buffer Air { int gusts; };"));
    scratch.write("sea.cpp", "namespace { struct Data { float level, speed; }; }");
    scratch.write("air.cpp", "namespace { struct Data { int gusts; }; }");
    const std::string link = fmt::format("g++ {} -r -o host.o ", all_types_flags);
    scratch.must(link + "sea.cpp air.cpp && " + write_pairs);
    scratch.must(link + "air.cpp");
    CHECK(complaints(scratch.report(check_pairs)) == "lock-changed");

    scratch.write("twin.cpp", "struct TideGL { double level, speed; };");
    scratch.must(link + "sea.cpp air.cpp twin.cpp");
    const Json report = scratch.report(check_pairs);
    CHECK(complaints(report) == "host-unpaired");
    CHECK(entry(report["host"], "state", "suggested")["map"] == "shaders/sea.comp:Tide=sea.cpp:Data,TideGL");
}

TEST_CASE("a lock keeps what --map said") {
    const Scratch scratch;
    write_tide_shader(scratch);
    scratch.write("shaders/air.comp",
                  compute_shader_with("layout(std430, binding = 0) buffer Air { int gusts; };"));
    compile_host(scratch, "struct Tide { double level, speed; };\nstruct Air { float gusts; };\n"
                          "struct Pair { float a, b; };");
    scratch.must(write_pairs + " --map Tide=Pair --map Air=none");
    const Json report = scratch.report(check_pairs);
    CHECK(report["findings"].empty());
    CHECK(column(report["host"], "state") == "unpaired paired");
    CHECK(scratch.run("lock shaders --map Tide=Pair -o pairs.lock").says("--map needs --host"));
}

TEST_CASE("a plain lock keeps the pairs, and has no trace of them if there are none") {
    const Scratch scratch;
    write_tide_shader(scratch);
    compile_host(scratch, tide_struct);
    const std::string plain_lock = "lock shaders -o pairs.lock";
    CHECK(scratch.run(plain_lock).status == 0);
    CHECK(scratch.read("pairs.lock").find("structs") == std::string::npos);
    CHECK(scratch.report(check_pairs)["findings"].empty());

    scratch.must(write_pairs + " && mv shaders/sea.comp shaders/ocean.comp");
    CHECK(scratch.run(plain_lock).says("kept 1 pair"));
    CHECK(scratch.report(check_pairs)["host"][0]["found_by"] == "lock");

    scratch.write("pairs.lock", "<<<<<<< ours\n" + scratch.read("pairs.lock"));
    CHECK(scratch.run(plain_lock).says("replacing the lock would lose its pairs"));
    CHECK(scratch.shell(write_pairs).says("the pairs in pairs.lock were not kept"));

    scratch.write("shaders/ocean.comp", compute_shader_with(""));
    CHECK(scratch.run(plain_lock).says("Tide is no longer paired with Tide"));
}

TEST_CASE("a pair whose layout depends on the driver is locked, and not passed without one") {
    const Scratch scratch;
    scratch.write("shaders/a.vert", "#version 330 core\nuniform Tide { vec4 level; };\n"
                                    "void main() { gl_Position = level; }\n");
    compile_host(scratch, "struct Tide { float level[4]; };");
    CHECK(scratch.run("check shaders --driver none --host host.o").says("[host-unpaired]"));
    scratch.must(write_pairs);
    CHECK(scratch.run(check_pairs).says("Tide cannot be compared"));
    CHECK(scratch.report(
              "check shaders --host host.o --lock pairs.lock --driver llvmpipe")["host"][0]["verdict"] ==
          "matches");
}

TEST_CASE("the CMake function writes the lock that it checks") {
    const Scratch scratch;
    write_tide_shader(scratch);
    scratch.write("host.cpp", tide_struct + "Tide tide;\nint main() {}\n");
    scratch.write("CMakeLists.txt",
                  fmt::format(R"(cmake_minimum_required(VERSION 3.21)
project(sea LANGUAGES CXX)
add_executable(glslinspect::glslinspect IMPORTED)
set_target_properties(glslinspect::glslinspect PROPERTIES IMPORTED_LOCATION "{}")
include("{}")
add_executable(app host.cpp)
target_compile_options(app PRIVATE -g)
glslinspect_add_check(gate SHADERS shaders LOCK pairs.lock HOST app
  OPTIONS --format github --driver none --deny=point-size --program shaders/sea.comp --strict)
)",
                              program_path(), project_path("tools/cmake/GlslinspectCheck.cmake")));
    scratch.must("cmake -B build -DCMAKE_CXX_COMPILER_WORKS=ON && cmake --build build --target gate_lock");
    CHECK(scratch.must("cmake --build build --target gate").find("by lock: matches") != std::string::npos);
}
