// What the command refuses, and how it treats files.
#include "support/scratch.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

constexpr std::string_view header_tint =
    "#version 450\nlayout(std140) uniform Tint { vec4 color; float gain; };\nvoid main() {}\n";

/// Runs `header` over an old file, which must stay unchanged, and returns standard error.
std::string header_refusal(const Scratch& scratch, const std::string& arguments) {
    scratch.write("out.hpp", "old");
    const Run run = scratch.run("header -o out.hpp " + arguments);
    INFO(arguments, ": ", run.err);
    CHECK(run.status == 2);
    CHECK(run.out.empty());
    CHECK(scratch.read("out.hpp") == "old");
    return run.err;
}

void check_header_refuses(const Scratch& scratch, const std::string& arguments, std::string_view reason) {
    const std::string said = header_refusal(scratch, arguments);
    CHECK_MESSAGE(said.find(reason) != std::string::npos, said);
}

} // namespace

TEST_CASE("a block with no portable layout is refused, unless a driver is named") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 330\nuniform Loose { float taps[3]; float unused; vec2 last; };\n"
                            "void main() { gl_Position = vec4(taps[2], last, 1); }\n");
    check_header_refuses(scratch, "a.vert", "a.vert:2:9: error: Loose uses the shared layout by default");
    check_header_refuses(scratch, "a.vert --driver none --allow unportable-layout",
                         "declare it layout(std140)");
    check_header_refuses(scratch, "a.vert --driver llvmpipe --driver softpipe", "on softpipe, but");

    const Run named = scratch.run("header a.vert --driver softpipe");
    CHECK(named.status == 0);
    CHECK(named.says("NOT PORTABLE: this is the layout of the driver softpipe"));
    CHECK(named.says("offsetof(Loose, last) == 56"));
    CHECK(scratch.must("glslinspect a.vert --driver softpipe --format json > saved.json && "
                       "glslinspect header a.vert --driver-report saved.json") == named.out);

    scratch.must("sed -i 's/^uniform/layout(packed) uniform/' a.vert");
    check_header_refuses(scratch, "a.vert", "Loose uses the packed layout");
    CHECK(
        scratch
            .must("glslinspect header a.vert --driver llvmpipe | tee p.hpp && g++ -fsyntax-only -xc++ p.hpp")
            .find("The driver leaves out unused.") != std::string::npos);
}

TEST_CASE("a block whose SPIR-V breaks the packing rules is refused, even with --allow") {
    const Scratch scratch;
    scratch.write("a.comp", "#version 450\nlayout(set = 0, binding = 0) buffer Queue {\n"
                            "uint head; layout(align = 64) uint tail; };\nvoid main() { tail = head; }\n");
    check_header_refuses(scratch, "a.comp --allow spirv-mismatch", "Queue.tail is at offset 4 in the SPIR-V");
}

TEST_CASE("bad input and bad usage leave the old header") {
    const Scratch scratch;
    scratch.write("a.vert", header_tint);
    scratch.write("broken.vert", "#version 450\nuniform Broken { vec9 v; };\n");
    scratch.write("bare.vert", "#version 450\nout Io { vec4 v; };\nvoid main() {}\n");
    check_header_refuses(scratch, "a.vert broken.vert", "broken.vert:2");
    check_header_refuses(scratch, "bare.vert", "no uniform, buffer or push constant block in bare.vert");
    check_header_refuses(scratch, "a.vert --block Tnt", "did you mean \"Tint\"?");
    check_header_refuses(scratch, "a.vert --map Tint=T", "--asserts-only");
    check_header_refuses(scratch, "a.vert --depfile a.vert", "a.vert: error: refusing to overwrite an input");
    check_header_refuses(scratch, "a.vert --depfile a.vert/x.d", "cannot be written");
    for (const std::string name : {"'a b'", "a::", "1a", "class", "my::std", "'x{}'"}) {
        check_header_refuses(scratch, "a.vert --namespace " + name, "\" for --namespace");
    }
    CHECK(scratch.run("header a.vert --check").says("--check needs a file"));
    CHECK(scratch.run("header a.vert -o a.vert").status == 2);
    CHECK(scratch.read("a.vert") == header_tint);

    scratch.write("glslinspect.toml", "[header.types]\nvce4 = \"V\"\n");
    check_header_refuses(scratch, "a.vert", "glslinspect.toml:2:1: error: \"vce4\" is not a GLSL scalar");
    scratch.write("glslinspect.toml", "[header.types]\nvec4 = \"V; int x\"\n");
    check_header_refuses(scratch, "a.vert", "is not the name of a C++ type");
    scratch.write("glslinspect.toml", "[header]\nincludes = [\"a.h\\n#error\"]\n");
    check_header_refuses(scratch, "a.vert", "is not a valid header name");
}

TEST_CASE("an unchanged header is not touched, and --check says what is stale") {
    const Scratch scratch;
    scratch.write("a.vert", header_tint);
    const Run missing = scratch.run("header a.vert -o gen/a.hpp --check");
    CHECK((missing.status == 1 && missing.says("gen/a.hpp is missing")));

    const Run first = scratch.run("header a.vert -o gen/a.hpp");
    CHECK((first.status == 0 && first.out.empty() && first.err.empty()));
    const std::string text = scratch.read("gen/a.hpp");
    CHECK(scratch.must("glslinspect header - -S vert < a.vert | sed 's/from stdin/from a.vert/'") == text);
    // Lines that move change nothing.
    CHECK(scratch.must("touch -d @1000 gen/a.hpp && sed -i '1a // note' a.vert && "
                       "glslinspect header a.vert -o gen/a.hpp && stat -c %Y gen/a.hpp") == "1000\n");
    CHECK(scratch.must("glslinspect header a.vert -o gen/a.hpp --check").empty());

    const Run stale = scratch.shell("sed -i 's/float gain/int gain/' a.vert && "
                                    "glslinspect header a.vert -o gen/a.hpp --check");
    CHECK(stale.status == 1);
    CHECK(stale.says("-     float gain{};"));
    CHECK(stale.says("+     std::int32_t gain{};"));
    CHECK(!stale.says("color"));
    CHECK(scratch.read("gen/a.hpp") == text);
}

TEST_CASE("blocks in literals and lone headers get structs only if their file is named") {
    const Scratch scratch;
    scratch.write("s/a.vert", header_tint);
    const Run alone = scratch.run("header s");
    scratch.write("s/more/lone.glsl",
                  "layout(std140) uniform Tint { int lone; };\nuniform Loose { float f; };\n");
    scratch.write("s/more/app.cpp", R"cpp(
const char* sky = R"(#version 450
layout(std140, set = 1, binding = 0) uniform Tint { int sky; };
void main() { gl_Position = vec4(sky); })";
const char* sea = R"(#version 450
layout(std140, set = 1, binding = 0) uniform Tint { vec2 sea; };
void main() { gl_Position = sea.xyxy; })";
const char* broken = R"(#version 450
layout(std140) uniform Broken { vec9 v; };
void main() { gl_Position = vec4(0); })";)cpp");
    const Run walked = scratch.run("header s");
    CHECK((walked.status == 0 && walked.err.empty()));
    CHECK(walked.out == alone.out);
    check_header_refuses(scratch, "s/more", "name its file, such as s/more/");

    check_header_refuses(scratch, "s/more/app.cpp", "vec9");
    scratch.write("glslinspect.toml", "allow_unchecked_blocks = true\n");
    const Run named = scratch.run("header s/more/app.cpp");
    CHECK_MESSAGE((named.says("struct Tint_sky {") && named.says("struct Tint_sea {")), named.out);
    CHECK_MESSAGE(named.says("warning: the header lacks Broken (s/more/app.cpp:9:"), named.err);
    CHECK(scratch.must("glslinspect header s/more/lone.glsl --block Tint").find("std::int32_t lone") !=
          std::string::npos);
}

TEST_CASE("a shader that was read in part gives a header only if allowed, and with a warning") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 450\nlayout(std140) uniform Good { vec4 v; };\n"
                            "layout(std140) uniform Bad { vec4 w[COUNT]; };\nvoid main() {}\n");
    check_header_refuses(scratch, "a.vert", "COUNT");
    check_header_refuses(scratch, "a.vert --allow compile-error", "COUNT");
    scratch.write("glslinspect.toml",
                  "allow_unchecked_blocks = true\n[rules]\nunchecked-block = \"allow\"\n");
    const Run run = scratch.run("header a.vert");
    CHECK((run.status == 0 && run.says("struct Good {")));
    CHECK_MESSAGE(run.err.find("warning: the header lacks Bad (a.vert:3:") != std::string::npos, run.err);
}

TEST_CASE("the depfile names every input, so that make can read it") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 450\n#include \"outer.glsl\"\nvoid main() {}\n");
    scratch.write("lib/outer.glsl", "#include \"in ner#$.glsl\"\n");
    scratch.write("lib/in ner#$.glsl", "layout(std140) uniform U { vec4 v[N]; };\n");
    scratch.write("first.glsl", "#define N 2\n");
    scratch.write("glslinspect.toml", "include_dirs = [\"lib\"]\npreamble = \"first.glsl\"\n");
    scratch.write("Makefile", "a.hpp:\n\tglslinspect header a.vert -o a.hpp --depfile a.d\n-include a.d\n");
    scratch.must("make");
    for (const std::string input :
         {"a.vert", "lib/outer.glsl", "lib/in ner#$.glsl", "first.glsl", "glslinspect.toml"}) {
        scratch.must("find . -type f -exec touch -d @1000 {} + && make -q");
        CHECK_MESSAGE(scratch.shell("touch '" + input + "' && make -q").status == 1, input);
    }
}

TEST_CASE("make and ninja follow a depfile with punctuation in its paths, or there is a warning") {
    struct Case {
        std::string folder;
        std::string include;
        bool ninja_reads_it = true;
    };
    for (const Case& test :
         {Case{"a=b", "c=d"}, Case{"z", "a=b"}, Case{"R&D", "b&", false}, Case{"it's", "b", false}}) {
        for (const std::string tool : {"make", "ninja"}) {
            INFO(tool, " ", test.folder);
            const Scratch scratch;
            const std::string include = test.folder + '/' + test.include;
            scratch.write(test.folder + "/s.vert",
                          "#version 450\n#include \"" + test.include + "\"\nvoid main() {}\n");
            scratch.write(include, "layout(std140) uniform U { vec4 v; };\n");
            scratch.write("run", "echo >>runs; glslinspect header \"" + test.folder +
                                     "/s.vert\" -o o.hpp --depfile o.d 2>errors && touch o.hpp\n");
            scratch.write("Makefile", "o.hpp:\n\tsh run\n-include o.d\n");
            scratch.write("build.ninja", "rule r\n  command = sh run\n  depfile = o.d\nbuild o.hpp: r\n");
            const auto runs_after = [&](const std::string& command) {
                scratch.must(fmt::format("{} && rm -f runs && touch runs && {}", command, tool));
                return scratch.read("runs").size();
            };
            CHECK(runs_after("true") == 1);
            CHECK(scratch.read("errors").empty() == test.ninja_reads_it);
            if (tool == "make" || test.ninja_reads_it) {
                CHECK(runs_after("true") == 0);
            }
            CHECK(runs_after("touch -d tomorrow \"" + include + '"') == 1);
            scratch.write(test.folder + "/s.vert",
                          "#version 450\nlayout(std140) uniform U { vec4 v; };\nvoid main() {}\n");
            // make needs a fresh depfile once an input with "=" is gone.
            scratch.must(tool == "make" && test.ninja_reads_it ? "rm o.d o.hpp" : "true");
            CHECK(runs_after("rm \"" + include + '"') == 1);
        }
    }
}

TEST_CASE("a depfile that make would misread is refused, or gets a warning if ninja reads it") {
    const Scratch scratch;
    for (const std::string name : {"a;b.vert", "a|b.vert", "a=b.vert"}) {
        scratch.write(name, "#version 450\nlayout(std140) uniform U { vec4 v; };\nvoid main() {}\n");
    }
    check_header_refuses(scratch, "'a;b.vert' --depfile a.d", "a depfile cannot list a path with \";\"");
    check_header_refuses(scratch, "'a|b.vert' --depfile a.d", "a depfile cannot list a path with \"|\"");
    for (const std::string output : {"\"$PWD/a.hpp\"", "a=b.hpp"}) {
        const Run run = scratch.run("header a=b.vert --depfile a.d -o " + output);
        CHECK(run.status == 0);
        CHECK(run.says("a.d: warning: a path has \"=\""));
    }
}

TEST_CASE("no command writes over a shader, an input or a configuration") {
    const Scratch scratch;
    scratch.write("a.vert", header_tint);
    scratch.write("b.vert", header_tint);
    scratch.write("blocks.h", "uniform Shared { vec4 v; };\n");
    scratch.write("app.cpp",
                  fmt::format("const char* vs = R\"({})\";\nstruct Tint {{ float v[4]; }} t;", header_tint));
    scratch.write("first.txt", "#define N 1\n");
    scratch.write("sub/glslinspect.toml", "paths = ['.']\n");
    scratch.must(
        "g++ -g -c app.cpp && glslangValidator -G --aml --amb a.vert -o a.spv && ln -s a.vert link.out");
    for (const std::string file : {"a.vert", "b.vert", "link.out", "blocks.h", "app.cpp", "a.spv",
                                   "first.txt", "sub/glslinspect.toml"}) {
        const std::string before = scratch.read(file);
        for (const std::string command : {"lock -o ", "header -o ", "header -o x.hpp --depfile "}) {
            const Run run = scratch.run(command + file + " b.vert --preamble first.txt");
            CHECK_MESSAGE(run.status == 2, command, file);
            CHECK_MESSAGE(run.says(file + ": error: refusing to overwrite"), run.err);
        }
        CHECK(scratch.read(file) == before);
    }
    CHECK(scratch.run("lock a.vert --host app.o --map Tint=Tint -o app.o").says("refusing to overwrite"));

    // Any other file is replaced, and so is an earlier output, whatever its name.
    scratch.must("touch x.lock && echo '// to do' > x.hpp");
    for (const char* const command :
         {"lock -o x.lock", "header -o x.hpp", "lock -o new.glsl", "header -o new.frag"}) {
        CHECK(scratch.run(fmt::format("{0} a.vert && glslinspect {0} b.vert", command)).status == 0);
    }
}

} // namespace glslinspect::testing
