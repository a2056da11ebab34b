// Bad input fails only its own file: it gets a specific message, and the good shader is still read.
#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

constexpr std::string_view good_shader =
    "#version 330\nlayout(std140) uniform Good { vec4 a; };\nvoid main() { gl_Position = a; }\n";

/// `pattern` once for each level, with {0} the level and {1} the one before.
std::string doubling(std::string_view first, std::string_view pattern, int levels = 40) {
    std::string text = fmt::format("#version 330\n{}\n", first);
    for (int level = 1; level <= levels; ++level) {
        text += fmt::format(fmt::runtime(pattern), level, level - 1) + '\n';
    }
    return text;
}

void check_only_bad_file_fails(const Scratch& scratch, std::string_view cause,
                               const std::string& flags = "") {
    scratch.write("good.vert", good_shader);
    const Run run = scratch.run("bad.vert good.vert -j 1 --driver none --format json " + flags);
    INFO(run.err.substr(0, 1000));
    CHECK(run.status == 2);
    CHECK(column(run.json()["shaders"], "status") == "failed ok");
    CHECK(mentions(finding(run.json(), "compile-error")["message"], cause));
}

void check_only_bad_text_fails(const std::string& text, std::string_view cause,
                               const std::string& flags = "") {
    const Scratch scratch;
    scratch.write("bad.vert", text);
    check_only_bad_file_fails(scratch, cause, flags);
}

} // namespace

TEST_CASE("input that crashes or hangs glslang fails only its own file") {
    std::string sum = "#version 330\nuniform float x;\nvoid main() { gl_Position = vec4(x";
    for (int i = 0; i < 200'000; ++i) {
        sum += "+x";
    }
    check_only_bad_text_fails(sum + "); }\n", "crashed on this file", "--timeout 60");
    const std::string macros =
        doubling("#define M0 1.0", "#define M{0} M{1} + M{1}") + "void main() { gl_Position = vec4(M40); }\n";
    // An unoptimized glslang on a busy machine needs over a minute to reach the limit.
    check_only_bad_text_fails(macros, "macro expansion exceeds the limit", "--timeout 300");
    check_only_bad_text_fails(doubling("#define M0 1", "#define M{0} M{1} + M{1}") +
                                  "#if M40\n#endif\nvoid main() {}\n",
                              "longer than the limit of 1 s", "--timeout 1");
    check_only_bad_text_fails(doubling("struct S0 { float x; };", "struct S{0} {{ S{1} a, b; }};") +
                                  "uniform B { S40 s; };\nvoid main() {}\n",
                              "more fields than the limit of 100000");
}

TEST_CASE("the limit of tokens ends the work on a file, however many ways to read it are left") {
    Project project;
    project.write("glslinspect.toml", "define_sets = [['N=1'], ['N=2'], ['N=3']]\n");
    project.write("a.vert", doubling("#define M0 x", "#define M{0} M{1} M{1}") +
                                "uniform B { vec4 a; };\n#if N == 1\nvoid main() { M40 }\n#endif\n");
    const Json report = project.report("a.vert");
    CHECK(column(report["shaders"], "status") == "failed failed failed");
    CHECK(mentions(entry(report["findings"], "rule", "compile-error")["message"],
                   "macro expansion exceeds the limit"));
    CHECK(entry(report["findings"], "rule", "compile-error")["line"] == 45);
    CHECK(report["unchecked"].at(0)["block"] == "B");
}

TEST_CASE("an oversized lock or report is refused before it is read") {
    const Scratch scratch;
    scratch.write("a.vert", good_shader);
    // No machine could read this much, and a sparse file takes no room.
    scratch.must("truncate -s 1T huge");
    for (const char* const arguments :
         {"check a.vert --lock huge", "a.vert --driver-report huge", "lock a.vert -o huge"}) {
        const Run run = scratch.run(std::string(arguments) + " --driver none");
        INFO(run.err);
        CHECK(run.status == 2);
        CHECK(run.says("larger than the limit of 512 MiB"));
    }
}

TEST_CASE("a lock or a report of deeply nested structs can be read again, or is not written") {
    const Scratch scratch;
    const auto nest = [&](int levels) {
        // Only Vulkan has sets, so no driver spends time on it.
        scratch.write(
            "deep.vert",
            "#version 450" +
                doubling("struct S0 { float x; };", "struct S{0} {{ S{1} a; }};", levels - 1).substr(12) +
                fmt::format("layout(set = 0, binding = 0) uniform B {{ S{} s; }};\nvoid main() {{}}\n",
                            levels - 1));
    };
    scratch.write("good.vert", good_shader);
    nest(250);
    scratch.must("glslinspect lock . -o a.lock && glslinspect check . --lock a.lock --driver none");
    scratch.must("glslinspect . --driver llvmpipe --format json > a.json && glslinspect . --driver none "
                 "--driver-report a.json");

    scratch.must("rm a.lock a.json");
    nest(300);
    for (const char* const arguments : {"lock . -o a.lock", ". --format json"}) {
        const Run run = scratch.run(std::string(arguments) + " --driver none");
        INFO(run.err);
        CHECK(run.status == 2);
        CHECK(run.says("could not be read again"));
        CHECK(run.out == "");
    }
    CHECK(scratch.must("ls") == "deep.vert\ngood.vert\n");
}

TEST_CASE("endless includes fail only their own file") {
    check_only_bad_text_fails("#version 330\n#include \"bad.vert\"\nvoid main() {}\n",
                              "include cycle: bad.vert includes itself");
    check_only_bad_text_fails("#version 330\n#include \"/dev/zero\"\nvoid main() {}\n", "it is a device");
    const Scratch scratch;
    scratch.must("mkfifo pipe.glsl");
    scratch.write("bad.vert", "#version 330\n#include \"pipe.glsl\"\nvoid main() {}\n");
    check_only_bad_file_fails(scratch, "it is a pipe");
    for (int depth = 0; depth < 70; ++depth) {
        scratch.write(fmt::format("{}.h", depth), fmt::format("#include \"{}.h\"\n", depth + 1));
    }
    scratch.write("bad.vert", "#version 330\n#include \"0.h\"\nvoid main() {}\n");
    check_only_bad_file_fails(scratch, "nested deeper than the limit of 64");
}

TEST_CASE("binary, empty and oversized files fail only themselves") {
    check_only_bad_text_fails(std::string("\x7F"
                                          "ELF\x02\x01\x01\0\0\0\0\x03",
                                          12),
                              "it is a binary file");
    check_only_bad_text_fails("", "it is empty");
    // It is still searched for blocks to name, which takes a sanitized build about 10 s.
    check_only_bad_text_fails(std::string((16U << 20U) + 1, ' '), "larger than the limit of 16 MiB",
                              "--timeout 60");
    const Scratch scratch;
    scratch.must("ln -s bad.vert bad.vert");
    check_only_bad_file_fails(scratch, "cannot be read: too many levels of symbolic links");
}

TEST_CASE("a huge array costs no more than a small one") {
    const Scratch scratch;
    scratch.write("a.comp",
                  "#version 430\nlayout(local_size_x = 1) in;\nstruct S { vec3 a; float b[1000]; "
                  "};\nlayout(std430) buffer B { S s[1000][1000]; };\n"
                  "layout(std430) buffer C { float c[30000000]; };\nvoid main() { s[1][1].a.x = c[5]; }\n");
    const Run run = scratch.run("a.comp --bytes --why --driver llvmpipe");
    CHECK(run.status == 0);
    CHECK(run.err == "");
    CHECK(std::ranges::count(run.out, '\n') < 120);
}

TEST_CASE("an interrupt leaves no child process") {
    const Scratch scratch;
    scratch.write("a.vert",
                  doubling("#define M0 1", "#define M{0} M{1} + M{1}") + "#if M40\n#endif\nvoid main() {}\n");
    // A shell starts background jobs deaf to SIGINT, and timeout does not. An idle worker would end by
    // itself, so this waits until one has spent 30 clock ticks in the endless condition.
    const Run run = scratch.shell(R"sh(
stats() { cat /proc/[0-9]*/stat 2>/dev/null | sed 's/(.*)/name/'; }
timeout --foreground --preserve-status 100 glslinspect lock a.vert -o a.lock --timeout 100 &
starter=$!
for attempt in $(seq 600); do
    program=$(stats | awk -v parent=$starter '$4 == parent { print $1 }')
    worker=$(stats | awk -v parent="$program" '$4 == parent && $14 >= 30 { print $1 }')
    [ -n "$worker" ] && echo busy && break
    sleep 0.1
done
children=$(stats | awk -v parent="$program" '$4 == parent { print $1 }')
kill -INT $program
wait $starter
echo $?
for child in $children; do
    for attempt in $(seq 100); do
        stats | grep -q "^$child name [^ZX]" || continue 2
        sleep 0.1
    done
    echo alive
    kill -KILL $child
done
ls)sh");
    CHECK(run.out == "busy\n130\na.vert\n");
}

TEST_CASE("a full disk is an error, and a closed pipe is quiet") {
    const Scratch scratch;
    scratch.write("a.vert", good_shader);
    for (const char* const arguments : {"a.vert --driver none > /dev/full", "lock a.vert -o /dev/full"}) {
        const Run run = scratch.run(arguments);
        CHECK(run.status == 2);
        CHECK(run.says("no space left on device"));
    }
    scratch.write("a.lock", "old");
    CHECK(
        scratch
            .shell(
                "(ulimit -f 0; glslinspect lock a.vert -o a.lock 2>&1; echo $?) | tail -n 1; cat a.lock; ls")
            .out == "2\nolda.lock\na.vert\n");
    CHECK(scratch.shell("(sleep 0.2; glslinspect a.vert --driver none) | true").err == "");
    CHECK(scratch.shell("trap '' PIPE; (sleep 0.2; glslinspect a.vert --driver none) | true").err == "");
}

TEST_CASE("names cannot control the terminal or forge an annotation") {
    const Scratch scratch;
    scratch.write("::error::\x1b[31m\n::warning::##[error]\xC2\x9B.vert",
                  "#version 330\nuniform B { vec4 a; }; // \x1b]0;title\x07\nvoid main() {}\n");
    for (const char* const arguments :
         {". -v", "check .", ". --format json", ". --format html", "check . --format sarif"}) {
        const Run run = scratch.run(std::string(arguments) + " --driver none");
        INFO(arguments);
        CHECK(run.says("unportable-layout"));
        for (const char* const hazard : {"\x1b", "\x07", "\xC2\x9B", "\n::"}) {
            CHECK_FALSE(run.says(hazard));
        }
        CHECK_FALSE(run.out.starts_with("::"));
    }
    const Run check = scratch.run("check . --driver none");
    CHECK(check.says("[error]"));
    CHECK_FALSE(check.says("##["));
}

} // namespace glslinspect::testing
