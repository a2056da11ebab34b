// The templates in src/codegen/runtime, and how they get into a header.
#include "codegen/header_file.hpp"
#include "support/strict_cpp.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {

TEST_CASE("each runtime header compiles alone") {
    const Scratch scratch;
    for (const char* const compiler : {"g++", "clang++"}) {
        const Run run = scratch.shell(strict_cpp(compiler, 17) + "-fsyntax-only -xc++ '" +
                                      project_path("src/codegen/runtime") + "'/*.hpp");
        CHECK_MESSAGE(run.status == 0, run.err);
    }
}

TEST_CASE("a runtime header brings in what it includes, once and before itself") {
    const Scratch scratch;
    const codegen::Settings settings;
    codegen::HeaderFile file(settings);
    const std::string trimmed = read_whole(project_path("src/codegen/runtime/trimmed_array.hpp"));
    const std::string padded = read_whole(project_path("src/codegen/runtime/padded.hpp"));
    file.use_runtime(trimmed);
    file.use_runtime(padded);
    scratch.write("a.hpp", file.text(""));
    CHECK(scratch.must("sed -nE 's/^#(include|define) //p' a.hpp | xargs") ==
          "<array> <cassert> <cstddef> <initializer_list> <iterator> <type_traits> "
          "GLSLINSPECT_V1_PADDED GLSLINSPECT_V1_ARRAY GLSLINSPECT_V1_TRIMMED_ARRAY\n");
}

TEST_CASE("a block with one mat4 needs one short template, and the header says where it ends") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 450\nlayout(std140) uniform Camera { mat4 view; };\nvoid main() {}\n");
    scratch.must("glslinspect header a.vert -o shaders.hpp");
    CHECK(scratch.must("sed -n 's/^#define GLSLINSPECT_V1_//p' shaders.hpp") == "MATRIX\n");
    CHECK(scratch.must("sed -n \"$(grep -oP 'starts at line \\K\\d+' shaders.hpp)p\" shaders.hpp") ==
          "namespace shaders {\n");
    CHECK(scratch.must("glslinspect header a.vert --types glm").find("glsl::") == std::string::npos);
}

TEST_CASE("--runtime moves the templates into a file that headers share") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 450\nlayout(std140) uniform A { mat3 m; bool on; };\nvoid main() {}\n");
    scratch.write("b.vert", "#version 450\nlayout(std140) uniform B { float f[2]; };\nvoid main() {}\n");
    const std::string first = "header a.vert -o 'gen/a/a.hpp' --runtime 'lib/glsl types.hpp'";
    scratch.must("glslinspect " + first);
    CHECK(scratch.must("grep -e '^template' -e '#include \"' gen/a/a.hpp") ==
          "#include \"../../lib/glsl types.hpp\"\n");
    const std::string runtime = scratch.read("lib/glsl types.hpp");
    scratch.must("glslinspect header b.vert --runtime 'lib/glsl types.hpp' > b.hpp && glslinspect header "
                 "a.vert -o whole.hpp");
    CHECK(scratch.read("lib/glsl types.hpp") == runtime);
    run_over_header(scratch, strict_cpp("g++", 17), R"(
        shaders::A a; a.m[1][2] = 3; a.on = true;
        shaders::B b; b.f = {1, 2};
        expect(at<float>(a, 24) == 3 && at<int>(a, 48) == 1 && at<float>(b, 16) == 2);)",
                    "#include \"gen/a/a.hpp\"\n#include \"whole.hpp\"\n#include \"b.hpp\"");

    CHECK(scratch.must("sed -i 's/$/\\r/' lib/* gen/a/* && glslinspect " + first + " --check").empty());
    const Run edited =
        scratch.shell("echo '// edit' >> 'lib/glsl types.hpp' && glslinspect " + first + " --check");
    CHECK((edited.status == 1 && edited.says("lib/glsl types.hpp is stale") && !edited.says("a.hpp")));
    const Run missing = scratch.shell("rm lib/* && glslinspect " + first + " --check");
    CHECK((missing.status == 1 && missing.says("lib/glsl types.hpp is missing")));
}

TEST_CASE("--runtime overwrites only what it wrote") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 450\nlayout(std140) uniform A { bool on; };\nvoid main() {}\n");
    scratch.write("mine.hpp", "int mine;\n");
    for (const auto& [runtime, reason] :
         {std::pair("mine.hpp", "a file that --runtime did not write"), std::pair("a.vert", "an input file"),
          std::pair("new/../out.hpp", "cannot be the same file"),
          std::pair("'a\"b.hpp'", "cannot #include")}) {
        const Run run = scratch.run(std::string("header a.vert -o out.hpp --runtime ") + runtime);
        CHECK_MESSAGE((run.status == 2 && run.says(reason)), run.err);
    }
    CHECK(scratch.must("ls && cat mine.hpp") == "a.vert\nmine.hpp\nint mine;\n");
}

} // namespace glslinspect::testing
