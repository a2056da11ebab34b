#include "support/report.hpp"
#include "support/watched.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {

TEST_CASE("--values shows what the first draw reads") {
    const Scratch scratch;
    scratch.write("a.frag", look_frag);
    write_app(scratch, "BIND; ALLOCATE(512, NULL); glBufferSubData(U, 256, 48, LOOK); glBindBufferRange(U, "
                       "0, buffer, 256, 48); DRAW; ALLOCATE(512, (char[512]){0}); DRAW;");
    const Json values = run_report(scratch, "--values -- ./app")["run"]["values"];
    REQUIRE(values.size() == 1);
    CHECK(values[0]["members"] ==
          Json::parse(R"({"gain": 1, "color": [1, 0.5, 0], "invert": false, "alpha": 1})"));
    CHECK(squeezed(scratch.run("run --values -- ./app").err).find("color vec3 16 (1, 0.5, 0)") !=
          std::string::npos);
}

TEST_CASE("--data shows saved bytes in every shape") {
    const Scratch scratch;
    scratch.write("a.comp", "#version 450\nstruct P { int n; };\nlayout(std430) buffer B { layout(row_major) "
                            "mat2 m; ivec2 size; float odd; P p[]; };\n"
                            "layout(std140) uniform C { float c; };\nvoid main() {}\n");
    scratch.must("python3 -c \"import struct; open('d', 'wb').write(struct.pack('<9f2i', 9, 9, 1, 2, 3, 0.1, "
                 "640, 0.5, float('nan'), -1, 7))\"");
    const std::string arguments = "a.comp --block B --data d --data-offset 8";
    CHECK(
        scratch.report(arguments)["values"][0]["members"] ==
        Json::parse(
            R"({"m": [[1, 3], [2, 0.1]], "size": [1142947840, 1056964608], "odd": "NaN", "p": [{"n": -1}, {"n": 7}]})"));
    CHECK(scratch.run(arguments + " --driver none").says("the bits of the floats 640, 0.5"));
    CHECK(scratch.run("a.comp --block B --data d --data-offset 32 --driver none")
              .says("from only 12 of its 28 bytes"));
    CHECK(scratch.run("a.comp --block B --data d --data-offset 44").says("d: error: it has 44 bytes"));
    CHECK(scratch.run("a.comp --block B --data absent").says("absent: error: cannot be read"));
    CHECK(scratch.run("a.comp --data d").says("--data needs one block"));
}

TEST_CASE("--save feeds the other commands, and replaces only its own files") {
    const Scratch scratch;
    scratch.write("a.frag", look_frag);
    write_app(scratch, "BIND; ALLOCATE(48, LOOK); DRAW;");
    scratch.write("seen/mine.frag", "#version 330\nvoid main() {}\n");
    scratch.must("glslinspect run --save seen -- ./app && sed -i s/alpha/cover/g a.frag && glslinspect run "
                 "--save seen -- ./app");
    const Json report = scratch.report("check seen");
    CHECK(report["shaders"].size() == 3);
    CHECK(report["programs"].size() == 1);
    CHECK(scratch.must("glslinspect header seen").find("float cover") != std::string::npos);

    scratch.must("echo '# mine' >> seen/glslinspect.toml");
    const Run run = scratch.run("run --save seen -- ./app");
    CHECK(run.status == 2);
    CHECK(run.says("seen/glslinspect.toml: error: refusing to overwrite"));
    CHECK(run.out == "");
}

TEST_CASE("a lock of saved shaders guards later runs") {
    const Scratch scratch;
    scratch.write("a.frag", look_frag);
    write_app(scratch, "BIND; ALLOCATE(48, LOOK); DRAW;");
    scratch.must("glslinspect run --save seen -- ./app && glslinspect lock seen -o seen.lock");
    CHECK_FALSE(scratch.run("run --lock seen.lock -- ./app").says("[lock-"));
    scratch.must("sed -i 's/bool invert; float alpha/float alpha; bool invert/' a.frag");
    CHECK(complaints(run_report(scratch, "--lock seen.lock -- ./app")) == "lock-changed");
}

TEST_CASE("a run takes the project's places, lock, structs and allow comments") {
    const Scratch scratch;
    scratch.write("a.frag", look_frag);
    write_app(scratch, "struct Look { float gain, color[3]; int invert; float alpha; } look = {0};\nBIND; "
                       "ALLOCATE(48, LOOK);\n"
                       "glBufferSubData(U, 4, 4, &look); // glslinspect: allow write-misplaced\nDRAW;");
    scratch.must("glslinspect lock a.frag -o a.lock");
    CHECK(complaints(run_report(scratch, "--lock a.lock -- ./app")) == "");
    CHECK(complaints(run_report(scratch, "--host app -- ./app")) == "host-mismatch");
    scratch.must("sed -i 's/float gain;/vec2 spare; float gain;/' a.frag");
    CHECK(finding(run_report(scratch, "--lock a.lock -- ./app"), "lock-changed")["file"] == "a.frag");
}

} // namespace glslinspect::testing
