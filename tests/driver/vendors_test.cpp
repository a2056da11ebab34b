// What other vendors' drivers may lawfully do, played by a library in front of Mesa.
#include "support/other_vendor.hpp"
#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <arpa/inet.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

namespace glslinspect::testing {
namespace {

void write_buffer_shader(const Scratch& scratch, std::string_view structs, std::string_view members) {
    scratch.write("a.comp", fmt::format("#version 430\nlayout(local_size_x = 1) in;\n{}\n"
                                        "layout(std430) buffer B {{ {} }};\nvoid main() {{}}\n",
                                        structs, members));
}

Json check_on_vendor(const Scratch& scratch, const std::string& settings) {
    return scratch.shell(on_other_vendor(settings) + "check . --format json").json();
}

constexpr std::string_view es_vertex_shader = "#version 300 es\nlayout(std140) uniform E { float a; mat2 b; "
                                              "};\nvoid main() { gl_Position = vec4(a); }\n";

constexpr std::string_view desktop_vertex_shader = "#version 330\nlayout(std140) uniform D { float a; vec3 "
                                                   "b[2]; };\nvoid main() { gl_Position = vec4(a); }\n";

/// An X display on this machine that accepts connections and never answers.
class SilentDisplay {
public:
    SilentDisplay() : socket_(::socket(AF_INET, SOCK_STREAM, 0)) {
        sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
        socklen_t size = sizeof address;
        REQUIRE(::bind(socket_, reinterpret_cast<sockaddr*>(&address), size) == 0);
        REQUIRE(::listen(socket_, 16) == 0);
        REQUIRE(::getsockname(socket_, reinterpret_cast<sockaddr*>(&address), &size) == 0);
        number_ = ntohs(address.sin_port) - first_port;
        REQUIRE(number_ >= 0);
    }
    SilentDisplay(const SilentDisplay&) = delete;
    SilentDisplay& operator=(const SilentDisplay&) = delete;
    ~SilentDisplay() { ::close(socket_); }

    [[nodiscard]] std::string name() const { return fmt::format("127.0.0.1:{}", number_); }

    [[nodiscard]] bool was_contacted() const {
        pollfd waiting{socket_, POLLIN, 0};
        return ::poll(&waiting, 1, 0) == 1;
    }

private:
    static constexpr int first_port = 6000;

    int socket_;
    int number_ = 0;
};

} // namespace

TEST_CASE("a driver may list only the active members of a buffer block") {
    const Scratch scratch;
    write_buffer_shader(scratch, "struct S { vec4 idle; float used; };", "float first; S one; S many[3];");
    const Json report = check_on_vendor(scratch, "VENDOR_HIDES=idle");
    CHECK(complaints(report) == "");
    CHECK(figures(layout(block(report, "B"), "llvmpipe", "std430")) ==
          "first@0 one@16 one.used@32 many@48[32] many[0].used@64");
    CHECK(report["unchecked"].at(0)["reason"] ==
          "3 of 5 members compared with llvmpipe, which does not list the others");
    CHECK(mentions(finding(check_on_vendor(scratch, "VENDOR_HIDES=idle VENDOR_MOVES='32>36'"),
                           "driver-mismatch")["message"],
                   "B.one.used is at offset 36 on llvmpipe, but at 32"));
}

TEST_CASE("a block's size may stop at its last byte of data, and no sooner") {
    for (const auto& [members, size] :
         std::map<std::string, int>{{"S s;", 20}, {"mat3 m;", 44}, {"vec3 v[4];", 60}}) {
        const Scratch scratch;
        write_buffer_shader(scratch, "struct S { vec4 a; float b; };", members);
        const Json exact = check_on_vendor(scratch, fmt::format("VENDOR_SIZE={}", size));
        CHECK(layout(block(exact, "B"), "llvmpipe", "std430")["size"] == size);
        CHECK(exact["findings"] == Json::array());
        CHECK(mentions(finding(check_on_vendor(scratch, fmt::format("VENDOR_SIZE={}", size - 4)),
                               "driver-mismatch")["message"],
                       fmt::format("is {} bytes on llvmpipe, but needs {}", size - 4, size)));
    }
}

TEST_CASE("other spellings of names are compared, and unknown names leave the block unchecked") {
    const Scratch scratch;
    write_buffer_shader(scratch, "struct S { float x; vec2 y[2]; };", "float a[3]; S s[2];");
    for (const std::string spelling : {"'[0]>'", "'>B.'"}) {
        CHECK(check_on_vendor(scratch, "VENDOR_NAMES=" + spelling)["findings"] == Json::array());
        CHECK(complaints(check_on_vendor(scratch, "VENDOR_MOVES='24>28' VENDOR_NAMES=" + spelling)) ==
              "driver-mismatch");
    }
    const std::string mangling = on_other_vendor("VENDOR_NAMES='>_u'");
    const Run table = scratch.shell(mangling + "a.comp");
    CHECK(table.says("0 of 3 members compared with llvmpipe"));
    CHECK_FALSE(table.says("agrees"));
    const Run check = scratch.shell(mangling + "check a.comp");
    CHECK(check.status == 0);
    CHECK(check.says("which lists names that match no member [unchecked-block]"));
    CHECK(check.says("; 1 block unchecked\n"));
    CHECK(scratch.shell(mangling + "check a.comp --deny unchecked-block").status == 1);
}

TEST_CASE("a stride of 0 leaves the block unchecked, in a saved report too") {
    const Scratch scratch;
    write_buffer_shader(scratch, "", "float a; mat2 b; vec2 c[2];");
    const Json report = check_on_vendor(scratch, "VENDOR_NO_STRIDES=1");
    CHECK(complaints(report) == "");
    CHECK(report["unchecked"].at(0)["reason"] ==
          "1 of 3 members compared with llvmpipe, which reports no stride for some");
    scratch.write("saved.json", report.dump());
    CHECK(scratch.report("check a.comp --driver-report saved.json")["unchecked"] == report["unchecked"]);
}

TEST_CASE("beside another vendor's surfaceless platform, Mesa's device is found") {
    const Scratch scratch;
    scratch.write("a.vert", desktop_vertex_shader);
    const std::string command = on_other_vendor("VENDOR_FOREIGN=1") + "a.vert --format json";
    CHECK(column(scratch.shell(command).json()["drivers"], "id") == "nvidia");
    CHECK(column(scratch.shell(command + " --driver llvmpipe").json()["drivers"], "id") == "llvmpipe");
}

TEST_CASE("if the display accepts and never answers, auto uses EGL") {
    const Scratch scratch;
    scratch.write("a.vert", desktop_vertex_shader);
    const SilentDisplay display;
    const Run run = scratch.shell("DISPLAY=" + display.name() + " glslinspect check a.vert --format json");
    CHECK(display.was_contacted());
    CHECK(run.status == 0);
    CHECK(column(run.json()["drivers"], "context") == "egl");
}

TEST_CASE("ES shaders go to an ES context") {
    const Scratch scratch;
    scratch.write("a.vert", es_vertex_shader);
    // Only the desktop context is too old for it.
    scratch.write("b.comp", "#version 310 es\nlayout(local_size_x = 1) in;\nbuffer B { uint n; };\n"
                            "void main() { n = 1u; }\n");
    const Json report = scratch
                            .shell("MESA_EXTENSION_OVERRIDE=-GL_ARB_ES3_1_compatibility "
                                   "glslinspect check . --driver llvmpipe --format json")
                            .json();
    CHECK(column(report["links"], "result") == "linked linked");
    CHECK(layout(block(report, "B"), "llvmpipe", "shared")["probe"] == false);
}

TEST_CASE("a machine with only OpenGL ES checks both kinds of shader") {
    const Scratch scratch;
    scratch.write("desktop.vert", desktop_vertex_shader);
    scratch.write("es.vert", es_vertex_shader);
    for (const std::string version : {"3.0", "3.2"}) {
        const Run run =
            scratch.shell(on_other_vendor("VENDOR_ONLY_ES=1 MESA_GLES_VERSION_OVERRIDE=" + version) +
                          "check . --read-back --format json");
        const Json report = run.json();
        CHECK(run.status == 0);
        CHECK(mentions(report["drivers"][0]["version"], "ES " + version));
        CHECK(figures(layout(block(report, "D"), "llvmpipe", "std140")) == "a@0 b@16[16]");
        CHECK(figures(layout(block(report, "E"), "llvmpipe", "std140")) == "a@0 b@16/16");
        CHECK(report["findings"] == Json::array());
        CHECK(run.says("did not link desktop.vert: it lacks #version 330"));
        CHECK(run.says("; 2 blocks read back;"));
    }
}

TEST_CASE("a driver that gives no more than it is asked for links a later version") {
    const Scratch scratch;
    scratch.write("a.vert", "#version 430\nvoid main() { gl_Position = vec4(0); }\n");
    scratch.write("a.frag", "#version 430\nvoid main() {}\n");
    CHECK(scratch.shell(on_other_vendor("VENDOR_EXACT=1") + "check .").says("; 1 program linked"));
}

TEST_CASE("--driver takes the path of an EGL library") {
    const Scratch scratch;
    scratch.write("a.vert", desktop_vertex_shader);
    const Json report =
        scratch
            .shell("VENDOR_SIZE=44 glslinspect a.vert --format json --driver llvmpipe --driver " +
                   built_path("other_vendor/libEGL.so.1"))
            .json();
    REQUIRE(report["drivers"].size() == 2);
    CHECK(layout(block(report, "D"), "llvmpipe", "std140")["size"] == 48);
    CHECK(layout(block(report, "D"), report["drivers"][1]["id"].get<std::string>(), "std140")["size"] == 44);

    scratch.write("text.so", "not a library");
    scratch.must("cc -shared -xc /dev/null -o empty.so");
    for (const std::string file : {"absent.so", "text.so", "empty.so"}) {
        const Run run = scratch.run("check a.vert --driver " + file);
        CHECK(run.status == 2);
        CHECK(run.says("cannot open driver " + file + ": "));
    }
}

TEST_CASE("a shader that a walk found in a string needs no driver, and is never refused") {
    const Scratch scratch;
    scratch.write("app.py", fmt::format("vertex = '''{}'''\n", desktop_vertex_shader));
    const std::string no_driver = "__EGL_VENDOR_LIBRARY_FILENAMES=absent.json glslinspect check --strict ";
    const Run missing = scratch.shell(no_driver + ".");
    CHECK(missing.status == 0);
    CHECK(missing.says("D is not checked: no driver opened"));
    CHECK(scratch.shell(no_driver + "app.py").status == 2);

    const std::string refusing = on_other_vendor("VENDOR_COMPILES='gl_Position>nothing'") + "check --strict ";
    CHECK(scratch.shell(refusing + ".").status == 0);
    CHECK(scratch.shell(refusing + "app.py").says("[driver-refused]"));

    const std::string crashing = on_other_vendor("VENDOR_DRAWS=crash") + "check --read-back ";
    CHECK(scratch.shell(crashing + ".").status == 0);
    CHECK(scratch.shell(crashing + "app.py").status == 2);
}

} // namespace glslinspect::testing
