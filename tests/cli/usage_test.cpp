#include "model/dialect.hpp"
#include "native/driver/choice.hpp"
#include "support/random_block.hpp"
#include "support/report.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {

TEST_CASE("options may come anywhere, and the command may be left out") {
    const Scratch scratch;
    scratch.write("check/a.vert", "#version 330\nlayout(std140) uniform B { vec4 a[N]; };\nvoid main() {}\n");
    const std::string expected =
        scratch.must("glslinspect inspect check/a.vert -DN=2 --format json --driver none");
    for (const char* const arguments : {"-D N=2 --driver none --format=json check/a.vert",
                                        "--driver none -I check -DN=2 inspect --format json ./check",
                                        "--format json -j1 check --driver none -D N=2 check"}) {
        INFO(arguments);
        CHECK(scratch.run(arguments).out == expected);
    }
}

TEST_CASE("bad usage exits with 2 and says what is wrong") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 330\nlayout(std140) uniform Scene { vec4 a; };\nvoid main() {}\n");
    for (const auto& [arguments, complaint] : std::map<std::string, std::string>{
             {"", "no input files"},
             {"a.vert --frmat json", "inspect has no option --frmat\n  help: did you mean \"--format\"?"},
             {"chekc . --strict", "\"chekc\" is not a command or a file\n  help: did you mean \"check\"?"},
             {"explain zzzzzzzzzz",
              "unknown rule \"zzzzzzzzzz\"\n  help: `glslinspect explain` lists the rules"},
             {"--internal-worker 1 2 3 shaders", "only for glslinspect's own use"},
             {"a.vert --format sarif", "sarif"},
             {"a.vert -S pixels", "invalid value \"pixels\" for --stage"},
             {"a.vert --driver nvidia", "invalid value \"nvidia\" for --driver"},
             {"a.vert --driver none --driver egl", "cannot be combined with"},
             {"a.vert -j 0", "--jobs"},
             {"a.vert -D=1", "invalid value \"=1\" for -D"},
             {"a.vert --glsl-version 333", "--glsl-version"},
             {"a.vert --preamble absent", "absent: error: cannot be read"},
             {"a.vert --block scene", "did you mean \"Scene\"?"},
             {"lock a.vert", "--output is required"},
             {"check a.vert --lock absent", "absent: error: cannot be read"}}) {
        const Run run = scratch.run(arguments);
        INFO(run.err);
        CHECK(run.status == 2);
        CHECK(run.out == "");
        CHECK(run.says(complaint));
    }
}

TEST_CASE("--version does not stand in for work") {
    const Scratch scratch;
    for (const char* const arguments :
         {"check a.vert --version 450", "--version a.vert", "check --version 450", "check --strict --version",
          "lock -o a.lock --version"}) {
        const Run run = scratch.run(arguments);
        CHECK(run.status == 2);
        CHECK(run.out == "");
        CHECK(run.says("use --glsl-version"));
    }
    CHECK(scratch.run("check a.vert --version=450").status == 2);
    CHECK(scratch.must("glslinspect check --version") == scratch.must("glslinspect --version"));
}

TEST_CASE("help and the version go to standard output") {
    const Scratch scratch;
    CHECK(scratch.must("glslinspect --version").find("(glslang 1") != std::string::npos);
    CHECK(scratch.must("glslinspect --help").find("--bytes") != std::string::npos);
    CHECK(scratch.must("glslinspect check -h").find("--strict") != std::string::npos);
}

TEST_CASE("a folder whose name is close to a command is read") {
    const Scratch scratch;
    scratch.write("checks/a.vert", "#version 330\nvoid main() {}\n");
    CHECK(column(scratch.report("checks")["shaders"], "path") == "checks/a.vert");
}

TEST_CASE("completion offers the commands, a command's options and an option's values") {
    const auto offers = [](const std::string& words) {
        return Scratch().must("glslinspect --internal-complete " + words + " | xargs");
    };
    CHECK(offers("").starts_with("inspect check run header lock init drivers explain --help"));
    CHECK(offers("drivers") == "--help -h --format --color\n");
    CHECK(offers("check . --format") == "text json github sarif\n");
    CHECK(offers("--driver") == join(driver::choice_names(), " ") + '\n');
    CHECK(offers("lock -S") == join(stage_extensions(), " ") + '\n');
    CHECK(offers("explain").starts_with("compile-error driver-mismatch"));
    CHECK(offers("check --host") == "\n");
}

TEST_CASE("--block keeps one block and its findings") {
    const Json report =
        report_of("a.vert", "#version 330\nuniform A { vec4 a; };\nuniform B { vec4 b; };\nvoid main() {}\n",
                  "--block B");
    CHECK(column(report["shaders"][0]["blocks"], "name") == "B");
    CHECK(column(report["findings"], "line") == "3");
}

TEST_CASE("the JSON has the same bytes whatever -j is") {
    const Scratch scratch;
    for (std::uint32_t seed = 0; seed < 60; ++seed) {
        scratch.write(fmt::format("{}/{}.frag", seed % 4, seed),
                      "#version 450\n" + random_block(seed % 50, {}).declarations + "void main() {}\n");
    }
    const std::string alone =
        scratch.must("glslinspect . --format json --driver llvmpipe --driver softpipe -j 1");
    CHECK(alone == scratch.must("glslinspect . --format json --driver llvmpipe --driver softpipe -j 7"));
}

} // namespace glslinspect::testing
