#include "support/report.hpp"
#include "support/watched.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {
namespace {

Json report_for_calls(std::string_view statements, std::string_view shader = look_frag,
                      const std::string& name = "a.frag") {
    const Scratch scratch;
    scratch.write(name, shader);
    write_app(scratch, statements);
    Json report = run_report(scratch);
    REQUIRE(report["run"]["exit"] == 0);
    return report;
}

std::string rules_for_calls(std::string_view statements, std::string_view shader = look_frag,
                            const std::string& name = "a.frag") {
    Json findings = report_for_calls(statements, shader, name)["findings"];
    std::string text;
    for (const Json& one : findings) {
        text += one.contains("count")
                    ? one["severity"].get<std::string>() + ' ' + one["rule"].get<std::string>() + ';'
                    : "";
    }
    return text;
}

} // namespace

TEST_CASE("every lawful way to fill a block passes") {
    const std::string gain = "BIND; ALLOCATE(48, NULL); glBufferSubData(U, 0, 4, LOOK); ";
    for (const std::string& statements : {
             std::string("BIND; glBufferStorage(U, 48, LOOK, 0);"),
             std::string("glCreateBuffers(1, &buffer); glNamedBufferData(buffer, 48, NULL, GL_STATIC_DRAW); "
                         "glNamedBufferSubData(buffer, 0, 36, LOOK); glBindBuffersBase(U, 0, 1, &buffer);"),
             std::string("BIND; ALLOCATE(48, NULL);"),
             std::string("BIND; ALLOCATE(48, NULL); for (int i = 0; i < 9; ++i) if (i == 0 || i > 3) "
                         "glBufferSubData(U, 4 * i, 4, LOOK + i);"),
             std::string("BIND; glBufferStorage(U, 48, NULL, GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | "
                         "GL_DYNAMIC_STORAGE_BIT); glMapBufferRange(U, 0, 48, GL_MAP_WRITE_BIT | "
                         "GL_MAP_PERSISTENT_BIT); glBufferSubData(U, 0, 4, LOOK);"),
             gain + "glMapBufferRange(U, 16, 20, GL_MAP_WRITE_BIT); glUnmapBuffer(U);",
             gain + "glClearBufferSubData(U, GL_R32F, 4, 44, GL_RED, GL_FLOAT, NULL);",
             gain + "GLuint other; glCreateBuffers(1, &other); glNamedBufferData(other, 48, LOOK, "
                    "GL_STATIC_DRAW); glCopyNamedBufferSubData(other, buffer, 4, 4, 44);",
             gain + "glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer); glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);",
             gain + "glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 3, buffer);",
             // One upload for a ring of blocks, and a write for an earlier layout.
             std::string("BIND; ALLOCATE(1024, NULL); glBufferSubData(U, 260, 4, LOOK); glBufferSubData(U, "
                         "0, 1024, (char[1024]){0}); glBindBufferRange(U, 0, buffer, 256, 48);"),
             gain + "glGetUniformBlockIndex(program, \"Shadows\"); glGetUniformLocation(program, \"other\"); "
                    "glBufferSubData(U, 16, 20, LOOK);",
         }) {
        INFO(statements);
        CHECK(rules_for_calls(statements + "DRAW;") == "");
    }
}

TEST_CASE("a fault is reported once, with its count, its callers and what follows from it") {
    const Json report = report_for_calls(
        "BIND; ALLOCATE(48, NULL); void put(int at, int size) {\nglBufferSubData(U, at, size, LOOK); }\n"
        "for (int i = 0; i < 50; ++i) { put(0, 4); put(28, 8);\nput(4, 12);\nDRAW; }");
    CHECK(complaints(report) == "write-misplaced");
    const Json found = finding(report, "write-misplaced");
    CHECK(found["message"] ==
          "12 bytes are written at offset 4 of Look, which is padding; color is at 16 (50 times)");
    CHECK(found["count"] == 50);
    CHECK(mentions(found["hint"], "tightly packed"));
    CHECK(found["line"] == 3);
    CHECK(found["related"][0]["line"] == 5);
    CHECK(column(found["related"], "message").find("color was never written") != std::string::npos);
    CHECK(found["related"].back()["file"] == "a.frag");
    CHECK(report["run"]["draws"] == 50);
}

TEST_CASE("writes, ranges and lookups are judged against the block") {
    CHECK(
        mentions(finding(report_for_calls("BIND; ALLOCATE(48, LOOK); glBufferSubData(U, 28, 1, LOOK); DRAW;"),
                         "write-misplaced")["hint"],
                 "bool takes 4 bytes"));
    CHECK(mentions(finding(report_for_calls("BIND; ALLOCATE(24, LOOK); DRAW;"), "buffer-too-small")["hint"],
                   "tightly packed"));
    CHECK(
        mentions(finding(report_for_calls("BIND; ALLOCATE(48, NULL); glBufferSubData(U, 0, 24, LOOK); DRAW;"),
                         "member-unwritten")["hint"],
                 "tightly packed"));
    CHECK(rules_for_calls("BIND; ALLOCATE(36, LOOK); DRAW;") == "note buffer-too-small;");
    CHECK(rules_for_calls("BIND; ALLOCATE(288, NULL); glBindBufferRange(U, 0, buffer, 256, 48); DRAW;") ==
          "error buffer-too-small;");
    CHECK(rules_for_calls("BIND; ALLOCATE(512, NULL); glBindBufferRange(U, 0, buffer, 64, 48); DRAW;") ==
          "note buffer-misaligned;");
    CHECK(rules_for_calls("BIND; ALLOCATE(48, LOOK); glDeleteBuffers(1, &buffer); "
                          "glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 2);") == "error buffer-unbound;");
    CHECK(rules_for_calls("BIND; ALLOCATE(48, LOOK); glGetUniformBlockIndex(program, \"look\"); DRAW;") ==
          "warning lookup-failed;");
    // The right name in another program does not excuse it.
    CHECK(
        rules_for_calls("GLuint other = glCreateProgram(); attach(other, GL_FRAGMENT_SHADER, \"a.frag\", "
                        "NULL); glLinkProgram(other); "
                        "glGetUniformBlockIndex(other, \"Look\"); glGetUniformBlockIndex(program, \"look\");")
            .starts_with("warning lookup-failed;"));
    // An application that lists the uniforms looks them all up.
    CHECK(rules_for_calls("BIND; ALLOCATE(48, LOOK); char name[9]; glGetActiveUniformName(program, 0, 9, "
                          "NULL, name); glGetUniformLocation(program, name); DRAW;") == "");
}

TEST_CASE("a draw of nothing needs no buffer, and a buffer with no storage is too small") {
    CHECK(rules_for_calls(
              "glDrawArrays(GL_TRIANGLES, 0, 0); glDrawArraysInstanced(GL_TRIANGLES, 0, 3, 0);") == "");
    CHECK(rules_for_calls("BIND; DRAW;") == "error buffer-too-small;");
}

TEST_CASE("several draws that show one fault give one finding") {
    CHECK(finding(report_for_calls("DRAW;\nDRAW;\nDRAW;"), "buffer-unbound")["count"] == 3);
}

TEST_CASE("a member that is cut short counts as unwritten if that cannot be meant") {
    const auto rules_for = [](const char* members, int bytes) {
        return rules_for_calls(
            fmt::format("BIND; ALLOCATE(80, NULL); glBufferSubData(U, 0, {}, (float[20]){{0}}); DRAW;",
                        bytes),
            fmt::format("#version 330 core\nlayout(std140) uniform Look {{ {} }};\nout vec4 pixel;\nvoid "
                        "main() {{ pixel = vec4(1) * a * b; }}\n",
                        members));
    };
    CHECK(rules_for("float a; vec4 b;", 20) == "warning member-unwritten;");
    CHECK(rules_for("float a; vec4 b;", 28) == "");
    CHECK(rules_for("vec4 a; vec4 b;", 20) == "");
    CHECK(rules_for("vec4 a; mat4 b;", 32) == "warning member-unwritten;");
    CHECK(rules_for("vec4 a; mat4 b;", 64) == "");
}

TEST_CASE("only the blocks and elements that a stage uses need a buffer") {
    const auto with = [](const char* value) {
        return fmt::format("#version 430\nlayout(std140, binding = 0) uniform A {{ vec4 v; }} "
                           "a[2];\nlayout(std140, binding = 5) uniform Idle {{ vec4 w; }};\n"
                           "uniform int i;\nout vec4 pixel;\nvoid main() {{ pixel = {}; }}\n",
                           value);
    };
    const char* const first = "BIND; ALLOCATE(16, LOOK); DRAW;";
    CHECK(rules_for_calls(first, with("a[0].v")) == "");
    CHECK(rules_for_calls(first, with("a[1].v")) == "error buffer-unbound;");
    CHECK(rules_for_calls(first, with("a[i].v")) == "note buffer-unbound;");
    CHECK(rules_for_calls("DRAW;", with("a[i].v")) == "error buffer-unbound;");
}

TEST_CASE("dispatches, runtime arrays and the driver's own layouts are checked") {
    const char* const shader =
        "#version 430\nlayout(local_size_x = 1) in;\nstruct P { vec3 at; vec3 speed; };\n"
        "layout(std430, binding = 2) buffer Points { uint count; P points[]; };\nvoid main() { count = "
        "uint(points[0].speed.x); }\n";
    const std::string bind = "glBindBufferBase(GL_SHADER_STORAGE_BUFFER, 2, buffer); ";
    const std::string go = "glDispatchCompute(1, 1, 1);";
    CHECK(rules_for_calls(go, shader, "a.comp") == "error buffer-unbound;");
    CHECK(rules_for_calls(bind + "glNamedBufferData(buffer, 4, LOOK, GL_STATIC_DRAW);" + go, shader,
                          "a.comp") == "");
    CHECK(mentions(finding(report_for_calls(bind +
                                                "glNamedBufferData(buffer, 400, NULL, GL_STATIC_DRAW); "
                                                "glNamedBufferSubData(buffer, 92, 12, LOOK);" +
                                                go,
                                            shader, "a.comp"),
                           "write-misplaced")["message"],
                   "points[2].speed is at 96"));

    // Mesa gives this array a stride of 4, and not the 16 of std140.
    const char* const shared = "#version 330\nlayout(shared) uniform S { float taps[4]; };\nout vec4 "
                               "pixel;\nvoid main() { pixel = vec4(taps[3]); }\n";
    CHECK(rules_for_calls("GLint size; glGetActiveUniformBlockiv(program, 0, GL_UNIFORM_BLOCK_DATA_SIZE, "
                          "&size); BIND; ALLOCATE(size, NULL); DRAW;",
                          shared) == "");
    CHECK(rules_for_calls("BIND; ALLOCATE(12, NULL); DRAW;", shared) == "error buffer-too-small;");
}

TEST_CASE("separable programs, other threads and shared contexts are followed") {
    CHECK(rules_for_calls(
              R"(const char* v = "#version 430\nlayout(std140, binding = 3) uniform V { vec4 at; };\n"
        "out gl_PerVertex { vec4 gl_Position; };\nvoid main() { gl_Position = at; }";
        GLuint pipeline; glGenProgramPipelines(1, &pipeline); glUseProgram(0); glBindProgramPipeline(pipeline);
        glUseProgramStages(pipeline, GL_VERTEX_SHADER_BIT, glCreateShaderProgramv(GL_VERTEX_SHADER, 1, &v)); DRAW;)") ==
          "error buffer-unbound;");

    const Scratch scratch;
    scratch.write("a.frag", look_frag);
    write_app(scratch,
              "EGLContext own = eglGetCurrentContext();\nvoid* load(void* unused) { open_context(own); "
              "glBindBuffer(U, buffer);\n"
              "ALLOCATE(20, LOOK); glFinish(); return NULL; }\n"
              "pthread_t thread; pthread_create(&thread, NULL, load, NULL); pthread_join(thread, NULL); "
              "BIND; DRAW;",
              "-g -include pthread.h");
    CHECK(finding(run_report(scratch), "buffer-too-small")["line"] == 4);
}

TEST_CASE("point-size uses the real state") {
    const char* const shader = "#version 330\nvoid main() { gl_Position = vec4(0); gl_PointSize = 3.0; }\n";
    CHECK(rules_for_calls("glDrawArrays(GL_POINTS, 0, 1);", shader, "a.vert") == "note point-size;");
    CHECK(report_for_calls("glEnable(GL_PROGRAM_POINT_SIZE); glDrawArrays(GL_POINTS, 0, 1);", shader,
                           "a.vert")["findings"]
              .empty());
    CHECK(report_for_calls("DRAW;", shader, "a.vert")["findings"].empty());
}

} // namespace glslinspect::testing
