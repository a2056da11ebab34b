#include "capture/recording.hpp"
#include "support/report.hpp"
#include "support/watched.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {

TEST_CASE("the program's output, pixels, errors and debug messages stay the same") {
    const Scratch scratch;
    scratch.write("a.frag", look_frag);
    write_app(scratch, "BIND; ALLOCATE(48, LOOK); glBindBufferRange(U, 9999, buffer, 3, 4); "
                       "glBindBuffer(GL_COPY_READ_BUFFER, buffer); glLinkProgram(77); "
                       "glCompileShader(program); glGetUniformBlockIndex(77, \"x\"); DRAW; GLint read; "
                       "glGetIntegerv(GL_COPY_READ_BUFFER_BINDING, &read); printf(\"%d\\n\", read);");
    const std::string alone = scratch.must("./app");
    REQUIRE(alone.find("pixel 255 128 0, error 0x501") != std::string::npos);
    CHECK(scratch.must("glslinspect run --values --strict -- ./app") == alone);

    scratch.write("a.vert", "#version 300 es\nvoid main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, "
                            "gl_VertexID == 2 ? 3 : -1, 0, 1); }\n");
    scratch.write("a.frag", "#version 300 es\nprecision highp float;" +
                                std::string(look_frag.substr(look_frag.find('\n'))));
    for (const char* const variables : {"ES=1 ", "ES=1 MESA_GLES_VERSION_OVERRIDE=3.0 "}) {
        CHECK(scratch.must(variables + std::string("glslinspect run --values --strict -- ./app")) ==
              scratch.must(variables + std::string("./app")));
    }
}

TEST_CASE("OpenGL is seen however it is loaded, and through scripts") {
    const Scratch scratch;
    scratch.write("a.frag", look_frag);
    for (const char* const flags :
         {"-DEPOXY -lepoxy", "-g -fsanitize=address", "-g -O2", "-g -no-pie -gdwarf-4"}) {
        INFO(std::string(flags));
        write_app(scratch, "DRAW;", flags);
        const Json found = finding(run_report(scratch, "-- sh -c './app && ./app'"), "buffer-unbound");
        CHECK(found["count"] == 2);
        CHECK(found["file"] == (std::string(flags).starts_with("-g") ? "draw.c" : "a.frag"));
    }
    scratch.write("app.py", read_whole(project_path("tests/run/programs/app.py")));
    const Json found = finding(run_report(scratch, "-- /usr/bin/python3 app.py"), "buffer-unbound");
    CHECK(found["file"] == "app.py");
    CHECK(found["line"] == 8);
}

TEST_CASE("a program that its launcher leaves in the background is watched, and SIGXFSZ stays as it was") {
    const Scratch scratch;
    write_app(scratch, "DRAW;");
    CHECK(run_report(scratch, "-- sh -c '(sleep 0.3; ./app) &'")["run"]["draws"] == 1);
    const std::string past_limit = "sh -c 'ulimit -f 1; head -c 9999 /dev/zero > big; echo $?' 2>/dev/null";
    CHECK(scratch.shell("glslinspect run -- " + past_limit).out == scratch.shell(past_limit).out);
}

TEST_CASE("another preloaded library still finds the next one, and a missing function stays missing") {
    const Scratch scratch;
    scratch.write("a.frag", look_frag);
    write_app(scratch, "BIND; ALLOCATE(48, LOOK); DRAW; puts(\"done\");");
    scratch.write("other.c",
                  "#define _GNU_SOURCE\n#include <dlfcn.h>\n#include <stdio.h>\n"
                  "int puts(const char* text) { printf(\"puts \"); return ((int (*)(const "
                  "char*))dlsym(RTLD_NEXT, \"puts\"))(text); }\n"
                  "void glDrawArrays(int a, int b, int c) { printf(\"draw \"); ((void (*)(int, int, "
                  "int))dlsym(RTLD_NEXT, \"glDrawArrays\"))(a, b, c); }\n"
                  "int main(void) { printf(\"%p\", dlsym(RTLD_DEFAULT, \"glDispatchCompute\")); }\n");
    scratch.must("gcc -shared -fPIC other.c -o other.so && gcc other.c -o without");
    const Run run = scratch.run("run -- sh -c 'LD_PRELOAD=$LD_PRELOAD:$PWD/other.so ./app'");
    CHECK(run.out.starts_with("draw puts done\n"));
    CHECK(run.says("passed: "));
    CHECK(run.says("watched 1 draw;"));
    CHECK(scratch.run("run -- ./without").out == "(nil)");
}

TEST_CASE("a crash, a signal and a time limit keep what was seen, and leave nothing behind") {
    const Scratch scratch;
    scratch.write("a.frag", look_frag);
    write_app(scratch,
              "DRAW; if (getenv(\"CRASH\")) abort(); fclose(fopen(\"ready\", \"w\")); for (;;) sleep(1);",
              "-g -include unistd.h");
    scratch.must("mkdir tmp");
    const Run crash = scratch.shell("CRASH=1 TMPDIR=tmp glslinspect run -- ./app");
    CHECK(crash.status == 2);
    CHECK(crash.says("was ended by signal 6"));
    CHECK(crash.says("[buffer-unbound]"));
    const Run stopped = scratch.shell("TMPDIR=tmp glslinspect run -- sh -c './app; true' & until [ -f ready "
                                      "]; do sleep 0.05; done; kill $!; wait $!");
    CHECK(stopped.status == 1);
    CHECK(stopped.says("[buffer-unbound]"));
    CHECK(scratch.must("ls tmp") == "");
    const Run timed = scratch.run("run --seconds 0.1 -- sh -c 'trap \"\" TERM; sleep 500'");
    CHECK(timed.says("made no draw"));
    CHECK_FALSE(timed.says("signal"));
}

TEST_CASE("the sample is stopped after its frames, under GLX, and is reported in every format") {
    const Scratch scratch;
    scratch.must(fmt::format("g++ -g '{}' -o app -lglfw -lGL", project_path("samples/faulty_app/main.cpp")));
    const Json report =
        scratch
            .shell("xvfb-run -a glslinspect run --frames 2 --format json -o run.json -- ./app; cat run.json")
            .json();
    CHECK(report["run"]["frames"] == 2);
    CHECK(report["run"]["draws"] == 2);
    CHECK(report["run"]["stopped"] == true);
    CHECK(report["drivers"][0]["context"] == "glx");
    CHECK(complaints(report) == "write-misplaced");
    scratch.must(
        fmt::format("/usr/bin/python3 -m jsonschema -i run.json '{}'", project_path("docs/schema.json")));
    CHECK(scratch.shell("xvfb-run -a glslinspect run --frames 1 --format github -- ./app")
              .says("::warning file="));
    CHECK(scratch.shell("xvfb-run -a glslinspect run --frames 1 --format sarif -- ./app")
              .says("\"ruleId\": \"write-misplaced\""));
}

TEST_CASE("what cannot be watched is refused, and nothing seen is no pass") {
    const Scratch scratch;
    scratch.write("a.c", "int main(void) { return 0; }");
    scratch.must("gcc -static a.c -o alone && printf '\\177ELF\\1' > narrow && chmod +x narrow");
    for (const auto& [arguments, text] : {std::pair("-- ./alone", "linked statically"),
                                          {"-- ./narrow", "32-bit"},
                                          {"-- ./absent", "cannot be run"},
                                          {"-- true", "made no draw"},
                                          {"", "run needs a program"},
                                          {"-o a.c -- cat a.c", "refusing to overwrite"}}) {
        const Run run = scratch.run(std::string("run ") + arguments);
        CHECK(run.status == 2);
        CHECK_MESSAGE(run.says(text), run.err);
    }
    scratch.write("run/a.frag", look_frag);
    CHECK(block(scratch.report("run"), "Look")["file"] == "run/a.frag");
}

TEST_CASE("the recording does not grow with the frames, and no damage to it does harm") {
    const Scratch scratch;
    scratch.write("a.frag", look_frag);
    write_app(scratch,
              "for (int i = 0; i < atoi(getenv(\"N\")); ++i) { glGenBuffers(1, &buffer); BIND; "
              "ALLOCATE(4096, NULL); glBufferSubData(U, i % 16 * 256, 36, LOOK); "
              "glBindBufferRange(U, 0, buffer, i % 16 * 256, 48); DRAW; glDeleteBuffers(1, &buffer); }");
    const auto recorded = [&](int frames) {
        return scratch.must(
            fmt::format("N={} glslinspect run -- sh -c './app >&2; cat $GLSLINSPECT_RECORDING/*'", frames));
    };
    const std::string bytes = recorded(2);
    CHECK(recorded(2000).size() == bytes.size());
    REQUIRE(bytes.size() > sizeof(capture::Header) + 500);
    std::size_t noticed = 0;
    for (std::size_t at = sizeof(capture::Header); at < bytes.size(); at += 5) {
        Project project;
        project.write("r/1", bytes.substr(0, at) + '\xFF' + bytes.substr(at + 1));
        project.write("r/2", bytes.substr(0, at));
        const capture::Recording recording = capture::read_recording("r", project.files);
        CHECK(recording.totals.draws == 4);
        noticed += recording.damaged_files;
    }
    CHECK(noticed > 100);
}

TEST_CASE("a cached binary is refused, so that its shaders are seen") {
    const Scratch scratch;
    scratch.write("a.frag", look_frag);
    write_app(
        scratch,
        R"(static char binary[1 << 18]; GLint size, linked; GLenum format; GLuint cached = glCreateProgram();
        glGetProgramBinary(program, sizeof binary, &size, &format, binary); if (getenv("OTHER")) size += 4;
        glProgramBinary(cached, format, binary, size); glGetProgramiv(cached, GL_LINK_STATUS, &linked);
        printf("size %d, linked %d\n", size > 4, linked); if (linked) glUseProgram(cached); DRAW;)");
    const std::string cache = "MESA_SHADER_CACHE_DISABLE=false MESA_SHADER_CACHE_DIR=$PWD/cache ";
    const Run own = scratch.shell(cache + "glslinspect run -- ./app");
    CHECK(own.out.starts_with("size 1, linked 1"));
    CHECK(own.says("[buffer-unbound]"));
    const Run other = scratch.shell(cache + "OTHER=1 glslinspect run -- ./app");
    CHECK(other.out.starts_with("size 1, linked 0"));
    CHECK(other.says("1 cached program was refused"));
}

} // namespace glslinspect::testing
