#include "analysis/read_file.hpp"
#include "analysis/unchecked_blocks.hpp"
#include "support/report.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

analysis::FileResult read_host(const std::string& name, std::string_view text) {
    Project project;
    project.write(name, text);
    source::TreeIndex trees(project.files);
    analysis::FileJob job{.path = name, .walked_folder = "."};
    job.fallback_target.emplace();
    return analysis::run_job(job, project.files, trees);
}

/// "A@2:9 b+16 ?B@5:9": each block with its place and its last member's offset, then the unchecked ones.
std::string blocks_in_host(const std::string& name, std::string_view text) {
    analysis::FileResult result = read_host(name, text);
    std::vector<std::string> found;
    std::vector<Shader> shaders;
    for (const frontend::ShaderResult& entry : result.shaders) {
        shaders.push_back(entry.shader);
        for (const Block& block : entry.shader.blocks) {
            const Field& last = block.computed().members.back();
            found.push_back(fmt::format("{}@{}:{} {}+{}", block.name, block.at.line, block.at.column,
                                        last.name, last.offset));
        }
        append(result.unchecked, entry.unchecked);
    }
    for (const UncheckedBlock& block :
         analysis::without_layout_anywhere(result.unchecked, shaders, Project().files)) {
        found.push_back(fmt::format("?{}@{}:{}", block.block, block.at.line, block.at.column));
    }
    return join(found, " ");
}

/// The names of the blocks of a JavaScript template that are laid out, then those that are spliced.
std::string fate_of_blocks(std::string_view glsl) {
    const analysis::FileResult result = read_host("a.js", fmt::format("s = `#version 430\n{}`;", glsl));
    std::vector<std::string> names;
    for (const frontend::ShaderResult& entry : result.shaders) {
        for (const Block& block : entry.shader.blocks) {
            names.push_back(block.name);
        }
    }
    for (const UncheckedBlock& block : result.unchecked) {
        CHECK(block.cause == UncheckedBlock::Cause::Spliced);
        names.push_back('?' + block.block);
    }
    return join(names, " ");
}

struct HostExample {
    std::string file;
    std::string_view text;
    std::string_view blocks;
};

void check_host_examples(const std::vector<HostExample>& examples) {
    for (const HostExample& example : examples) {
        INFO(example.text);
        CHECK(blocks_in_host(example.file, example.text) == example.blocks);
    }
}

constexpr std::string_view two_programs = R"py(sky = ctx.program(
    vertex_shader="""#version 330
    layout(std140) uniform View { vec4 eye; };
    void main() { gl_Position = eye; }""",
    fragment_shader="""#version 330
    layout(std140) uniform View { vec4 eye; };
    out vec4 pixel;
    void main() { pixel = eye; }""")
sea = ctx.program(
    vertex_shader="""#version 330
    layout(std140) uniform View { vec4 tide; vec4 moon; };
    out vec4 foam;
    void main() { gl_Position = tide; foam = moon; }""",
    fragment_shader="""#version 330
    in vec4 foam;
    out vec4 pixel;
    void main() { pixel = foam; }""")
)py";

std::string with_replaced(std::string_view text, std::string_view from, std::string_view to) {
    return std::string(text).replace(text.rfind(from), from.size(), to);
}

} // namespace

TEST_CASE("each language's literals are read, with the lines and columns of the file") {
    check_host_examples({
        {"a.cpp", R"-(auto s = u8R"x(uniform A { float a; /*)"*/ vec3 b; };)x";)-", "A@1:24 b+16"},
        {"a.c", R"-(char q = '"'; char* s = "#version 330\n\t\x75niform A {" // "x"
  "float a;" /* " */ "vec3 b; };\0";)-",
         "A@1:53 b+16"},
        {"a.c", "#define S \"#version 330\\n\" \\\n \"uniform A { vec2 a, b; };\"\nint i;", "A@2:11 b+8"},
        {"a.m", R"-(id s = @"uniform A {" @"vec2 a, b; };";)-", "A@1:18 b+8"},
        {"a.c", R"-(char* s[] = {"#version 330\n", "uniform A {\n", "vec2 a, b; };\n", NULL};)-",
         "A@1:41 b+8"},
        {"a.cpp", "auto s = GLSL(330 core,\n uniform A { vec2 a, b; };\n);", "A@2:10 b+8"},
        {"a.glsl", "R\"(\nuniform A { vec2 a, b; };)\"", "A@2:9 b+8"},
        {"a.rs", R"-(fn f<'a>() { /* /* */ " */ r#"/*"é*/uniform A { vec2 a, b; };"#; })-", "A@1:45 b+8"},
        {"a.rs", R"-(concat!("uniform A {\u{a}", "vec2 a, b; };"))-", "A@1:18 b+8"},
        {"a.py", "s = (b'uniform A {'  # '\n  Rb'vec2 a, b; };')\n'x'", "A@1:16 b+8"},
        {"a.py", "s = f'''\\\nuniform A {{ vec2 a, b; }};'''", "A@2:9 b+8"},
        {"a.py", R"-(s = "\n".join(["uniform A {", "vec2 a, b; // x", "};"]))-", "A@1:25 b+8"},
        {"a.ts", "x = /[/'`]/; y = x / 2; s = glsl`\nuniform A { vec2 a, b; };`", "A@2:9 b+8"},
        {"a.js", "s = 'uniform A {' +\n \"vec2 a, b; };\"", "A@1:14 b+8"},
        {"a.js", "s = [\n'uniform A { // x',\n'vec2 a, b; };',\n].join('\\n')", "A@2:10 b+8"},
        {"a.cs", R"-(var s = @"/*""*/uniform A { vec2 a, b; };";)-", "A@1:25 b+8"},
        {"a.cs", "var s = $$\"\"\"\n  uniform A { vec2 a, b; };\n  void main() { {{x}} }\n  \"\"\";",
         "A@2:11 b+8"},
        {"a.cs", R"-(var s = string.Join("\n", new[] {"uniform A {", "vec2 a, b; };"});)-", "A@1:43 b+8"},
        {"a.java", "String s = \"\"\"\n  uniform A {\\s\n  vec2 a, b; };\"\"\";", "A@2:11 b+8"},
        {"a.java", R"-(s = String.join("\n", "uniform A {", "vec2 a, b; };");)-", "A@1:32 b+8"},
        {"a.go", "s := `uniform A { vec2 a, b; };` + \"\\x00\"", "A@1:15 b+8"},
        {"a.html",
         "<p>it's</p><SCRIPT type=x-shader/x-vertex>uniform A { vec2 a, b; };</SCRIPT>\n"
         "<!-- <script>s = 'uniform X { vec4 x; };'</script> -->\n"
         "<script>s = 'uniform B { vec2 a, b; };'</script>",
         "A@1:51 b+8 B@3:22 b+8"},
    });
}

TEST_CASE("comments, prose, messages and other languages are not shaders") {
    check_host_examples({
        {"a.cpp", R"-(// "uniform A { vec4 a; };"
/* R"(uniform A { vec4 a; };)" */ log("buffer size {} is too small", "uniform buffer {0}; sorry");)-",
         ""},
        {"a.py",
         "def f():\n    '''\n    uniform A { vec4 a; };\n    '''\n    raise E(f'uniform block {name} is "
         "gone')",
         ""},
        {"a.js", "e = 'Write it like this: uniform A { vec4 a; };'; f = `buffer ${n} {`.length + ' bytes }'",
         ""},
    });
    CHECK(read_host("a.cs", R"-(class C { string s = "cbuffer A { float4 a; }; void main() {}"; })-")
              .shaders.empty());
}

TEST_CASE("every way to splice text keeps a block from being laid out") {
    check_host_examples({
        {"a.js", "s = `uniform A { vec4 a[${f({}, `}`)}]; };`", "?A@1:14"},
        {"a.js", "s = 'uniform A { float a;' + more(1, 2) + '};'", "?A@1:14"},
        {"a.js", "s = 'uniform A {' + 'float a;'.repeat(n) + '};'", "?A@1:14"},
        {"a.js", "s = ['uniform A {', c ? 'float a;' : '', 'vec4 b; };'].join('\\n')", "?A@1:15"},
        {"a.js", "s = `${c ? `uniform A { vec4 a; };` : ''}`", "?A@1:21"},
        {"a.js", "s = `uniform Light${i} { vec4 a; };`", "?Light*@1:14"},
        {"a.js", "s += 'uniform A\\n';\ns += '{\\n';", "?A@1:15"},
        {"a.py", "s = f'uniform A {{ vec{n} a; }};'", "?A@1:15"},
        {"a.py", "s = 'uniform A {{ vec4 a[{}]; }};'.format(n)", "?A@1:14"},
        {"a.py", "s = 'uniform A { vec4 a[%(n)d]; };' % values", "?A@1:14"},
        {"a.py", "s = 'uniform A { vec4 a[1]; };'.replace('[1]', size)", "?A@1:14"},
        {"a.py", "s = Template('uniform A { vec4 a[$n]; };')", "?A@1:23"},
        {"a.rs", R"-(format!("uniform A {{ vec4 a[{n}]; }};"))-", "?A@1:18"},
        {"a.cs", R"-(s = $@"uniform A {{ vec4 a[{n}]; }};";)-", "?A@1:16"},
        {"a.c", R"-(s = "uniform A { vec4 a[" STR(N) "]; };";)-", "?A@1:14"},
        {"a.c", R"-(s = PRELUDE "uniform A { vec4 a; };";)-", "?A@1:22"},
        {"a.c", "s = \"uniform A {\"\n#ifdef X\n\"float a;\"\n#endif\n\"vec4 b; };\";", "?A@1:14"},
        {"a.c",
         "s =\n#if X\n\"#define N 1\\n\"\n#else\n\"#define N 2\\n\"\n#endif\n"
         "\"layout(std140) uniform A { vec4 a[N]; };\";",
         "?A@7:25"},
        {"a.cpp", R"-(out << "uniform A { vec4 a[" << n << "]; };";)-", "?A@1:17"},
        {"a.js", "s = `#define N 1\nuniform A { vec4 a[N]; };`\nf(s.replace('N 1', 'N 64'))", "?A@2:9"},
        {"a.cpp", R"-(s = "uniform A { vec4 a[100]; };"; replace_all(s, "100", n);)-", "?A@1:14"},
        {"a.c", "#define GLSL(x) PRELUDE #x\ns = GLSL(uniform A { vec4 a; };);", "?A@2:18"},
        {"a.cpp", R"-(out << ") readonly buffer A {\n";)-", "?A@1:27"},
        {"a.java", R"-(b.append("uniform A {\n").append("vec4 a; };");)-", "?A@1:19"},
    });
}

TEST_CASE("what the host does to a literal's text is applied") {
    check_host_examples({
        {"a.c", R"-(#define GLSL(x) "#version 330\n#define N 4\nlayout(row_major) uniform;\n" #x
s = GLSL(uniform A { mat2x4 m[N]; float z; };);)-",
         "A@2:18 z+256"},
        {"a.c", R"-(#define GLSL(v, ...) "#version " #v "\n" #__VA_ARGS__
s = GLSL(430, buffer A { float a, z; };);)-",
         "A@2:22 z+4"},
        {"a.c", "#define GLSL(x) STRING(x)\ns = GLSL(uniform A { mat2 m; float z; };);", "A@2:18 z+32"},
        {"a.js", "s = String.raw`// no \\n break\nuniform A { float a, z; };`", "A@2:9 z+4"},
    });
}

TEST_CASE("a splice costs only the blocks that it could change") {
    const std::string fixed = "layout(std140) uniform B { vec4 b; };\n";
    CHECK(fate_of_blocks(
              "uniform A { mat4 a; };\nvoid main() { gl_Position = a * ${p}; }\nuniform B { vec4 b; };") ==
          "A B");
    CHECK(fate_of_blocks("uniform A { vec4 a[${n}]; }; " + fixed) == "B ?A");
    CHECK(fate_of_blocks("#define M (N + 1)\n#define N ${n}\nconst int k = M;\nstruct S { vec4 s[k]; };\n"
                         "uniform A { S a; };\n" +
                         fixed) == "B ?A");
    CHECK(fate_of_blocks("#define N ${n}\nuniform A {\n#if N > 1\nfloat x;\n#endif\nvec4 a; };\n" + fixed) ==
          "B ?A");
    CHECK(fate_of_blocks("layout(binding = ${n}, std140) uniform A { vec4 a; };\nlayout(binding = ${n}) "
                         "uniform B { vec4 b; };") == "A B");
    CHECK(fate_of_blocks("layout(${packing}) uniform;\nuniform A { vec4 a; };\n" + fixed) == "B ?A");
    CHECK(fate_of_blocks("uniform A { vec4 a[]; };\nvoid main() { a[1]; ${more} }") == "?A");
    CHECK(fate_of_blocks("uniform A { mat4 a; }; // ${note}\n${more}") == "A");

    // Text between declarations may set the default layout, and define macros.
    CHECK(fate_of_blocks("${text}\nuniform A { vec4 a; };\n" + fixed) == "B ?A");
    CHECK(fate_of_blocks("${text}\nlayout(std140) uniform A { mat4 a; };\nlayout(std140, row_major) uniform "
                         "B { mat4 b; };") == "B ?A");
    CHECK(fate_of_blocks("${text}\nlayout(std140) uniform A {\n#ifdef X\nfloat x;\n#endif\nvec4 a; };\n" +
                         fixed) == "B ?A");
    CHECK(fate_of_blocks(
              "${text}\n#ifndef N\n#define N 4\n#endif\nlayout(std140) uniform A { vec4 a[N]; };") == "?A");
    CHECK(blocks_in_host("a.js", "s = `#version ${v}\nuniform A { mat4 a, b; };`") == "A@2:9 b+64");
    CHECK(blocks_in_host("a.c", R"-(s = "uniform A { float a[7%4], b; };";)-") == "A@1:14 b+48");
}

TEST_CASE("the host's names tell the stage and the target") {
    const auto guesses = [](const std::string& file, std::string_view before, std::string_view after) {
        const analysis::FileResult result =
            read_host(file, fmt::format("{}#version 450\nvoid main() {{}}{}", before, after));
        REQUIRE(result.shaders.size() == 1);
        return result.shaders[0].shader.embedding.value_or(Embedding{}).name + ": " +
               join(result.shaders[0].shader.assumptions, "; ");
    };
    CHECK(guesses("a.ts", "const skyVertexSource: string = `", "`")
              .starts_with("skyVertexSource: stage vertex, from the name"));
    CHECK(guesses("a.cs", "string VertexCode = @\"", "\";").starts_with("VertexCode: stage vertex"));
    CHECK(
        guesses("a.py", "p(compute_shader=dedent('''", "'''))").starts_with("compute_shader: stage compute"));
    CHECK(guesses("a.cpp", "compile(GL_VERTEX_SHADER, R\"(", ")\");") ==
          ": stage vertex, because it is passed with GL_VERTEX_SHADER; target opengl, because its file uses "
          "GL_VERTEX_SHADER");
    CHECK(guesses("a.rs", "mod sky { vulkano_shaders::shader! { ty: \"vertex\", src: \"", "\" } }") ==
          "sky: stage vertex, from ty: \"vertex\"; target vulkan, because its file uses vulkano");
    CHECK(guesses("a.html", "<script id='sky' type='x-shader/x-vertex'>", "</script>")
              .starts_with("sky: stage vertex, from the script's type"));
    CHECK(guesses("vertex.cs", "string s = @\"", "\";").starts_with("s: stage fragment"));
    CHECK(blocks_in_host("a.rs", R"-(shader! { ty: "compute", define: [("N", "3")], src: "#version 450
layout(push_constant) uniform A { float a[N], b; };" })-") == "A@2:31 b+12");
}

TEST_CASE("a walk finds literals, and none of them fails a run that passed") {
    const Scratch scratch;
    scratch.write(
        "sky.vert",
        "#version 450\nlayout(std140) uniform Sky { vec4 a; };\nvoid main() { gl_Position = a; }\n");
    scratch.must("glslinspect lock . --driver none -o glslinspect.lock");
    scratch.write("sky.cpp",
                  "auto fs = R\"(#version 450\nlayout(set = 0, binding = 0) uniform V { vec4 v; };\n"
                  "layout(location = 3) in vec2 uv;\nvoid main() { uv; })\";");
    scratch.write("broken.py", "s = '''#version 330\nuniform Lost { Unknown u; };\nvoid main() {}'''");
    scratch.write("wrong.py",
                  with_replaced(two_programs, "in vec4 foam;", "in vec3 tide; vec4 foam = tide.xyzz;"));
    scratch.write("page.js",
                  "s = `#version 300 es\nuniform Web { vec4 w; };\nvoid main() { gl_Position = w; }`");
    scratch.write("piece.c", "s = \"#version 330\\nvoid main() { gl_Position = \" VALUE \"; }\";");
    scratch.write("loose.rs",
                  "const S: &str = \"#version 330\nuniform Loose { vec4 a; };\nvoid main() {}\";");
    scratch.write("plain.cpp", "// uniform X { vec4 x; };\nint main() {}\n");
    scratch.write("binary.js", std::string("\x01\0\0\x02 'uniform X { vec4 x; };'", 29));

    const Run run = scratch.run("check . --strict --lock glslinspect.lock --driver llvmpipe --format json");
    CHECK(run.status == 0);
    const Json report = run.json();
    CHECK(complaints(report).empty());
    CHECK(column(report["skipped"], "path").empty());
    CHECK(entry(report["shaders"], "path", "sky.vert")["target"] == "opengl");
    CHECK(block(report, "Web")["packing"] == "std140");
    CHECK(column(report["programs"], "name") == "wrong.py:2:19");
    CHECK(finding(report, "interface-mismatch")["line"] == 15);

    // A file that is named has its errors reported.
    CHECK(scratch.run("check loose.rs --strict --driver none").status == 1);
    CHECK(scratch.run("check wrong.py --driver none").status == 1);
    CHECK(scratch.run("broken.py --driver none").says("broken.py:2:16: error"));
    CHECK(scratch.run("piece.c --driver none").status == 0);
    const Run plain = scratch.run("plain.cpp --driver none");
    CHECK(plain.status == 2);
    CHECK(plain.says("none of its string literals is a shader"));
}

TEST_CASE("literals have includes and allow comments, and headers are still GLSL") {
    const Scratch scratch;
    scratch.write("shared.h", "#ifdef __cplusplus\nconst char* name = \"x\";\n#endif\nlayout(std140) uniform "
                              "Shared { vec4 s; };\n");
    scratch.write("a.c", R"-(const char* vs = "#version 330\n#include \"shared.h\"\n"
  "// glslinspect: allow unportable-layout\n"
  "uniform Above { vec4 a; };\n"
  "uniform Beside { vec4 b; }; // glslinspect: allow unportable-layout\n"
  "uniform Neither { vec4 c; };\n"
  "void main() { gl_Position = a + b + c + s; }";
)-");
    const Json report = scratch.report("check a.c");
    CHECK(block(report, "Shared")["file"] == "shared.h");
    CHECK(finding(report, "unportable-layout")["block"] == "Neither");
    CHECK(report["shaders"][0]["embedded"] ==
          Json{{"name", "vs"}, {"file", "a.c"}, {"line", 1}, {"column", 18}});
    CHECK(scratch.run("a.c --driver none").says("vs at line 1, vertex"));
    CHECK(block(scratch.report("shared.h"), "Shared")["line"] == 4);
}

TEST_CASE("a lock follows literals that move, and sees an edit to one copy of a block") {
    const Scratch scratch;
    scratch.write("a.py", two_programs);
    scratch.must("glslinspect lock . --driver none -o glslinspect.lock");
    const auto findings_with = [&](const std::string& text) {
        scratch.write("a.py", text);
        return column(scratch.report("check . --lock glslinspect.lock --allow block-mismatch")["findings"],
                      "rule");
    };
    const std::size_t second = two_programs.find("sea =");
    CHECK(findings_with(fmt::format("\n\n{}{}", two_programs.substr(second), two_programs.substr(0, second)))
              .empty());
    CHECK(findings_with("p(vertex_shader='layout(std140) uniform View { mat4 m; };')\n" +
                        std::string(two_programs)) == "lock-extended");
    CHECK(findings_with(with_replaced(two_programs, "{ vec4 eye; }", "{ vec4 up, eye; }"))
              .starts_with("lock-changed"));
}

TEST_CASE("a shader is found at either end of a bundle that is searched in parts") {
    std::string filler;
    for (int i = 0; i < 30'000; ++i) {
        filler += "function f(a){return a.x+g(a,\"k\")};";
    }
    const auto shader = [](const char* name) {
        return fmt::format(
            "var s=\"#version 300 es\\nlayout(std140) uniform {} {{vec4 a;}};void main(){{}}\";\n", name);
    };
    const Json report =
        report_of("b.js", shader("First") + "(function(){" + filler + '\n' + shader("Last") + "})();");
    CHECK(block(report, "First")["line"] == 1);
    CHECK(block(report, "Last")["line"] == 3);
}

TEST_CASE("a source file that is too large or too slow to search is named") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 450\nvoid main() {}\n");
    scratch.write("big.cpp", std::string((16U << 20U) + 1, ' '));
    const Run run = scratch.run("check . --driver none");
    CHECK(run.status == 0);
    CHECK(run.says(
        "big.cpp was not searched for shaders in full: cannot be read: it is larger than the limit"));

    scratch.must("rm big.cpp a.vert && yes 'f(a);' | head -c 15000000 > slow.js && echo '\"void main(){}\"' "
                 ">> slow.js");
    CHECK(scratch.run(". --timeout 0.01")
              .says("slow.js was not searched for shaders in full: reading the file took longer"));
}

} // namespace glslinspect::testing
