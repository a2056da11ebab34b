#include "support/scratch.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <fstream>
#include <sstream>

#include <sys/wait.h>

namespace glslinspect::testing {

namespace fs = std::filesystem;

Json Run::json() const {
    REQUIRE_MESSAGE(Json::accept(out), "not JSON: ", out, err);
    return Json::parse(out);
}

bool Run::says(std::string_view text) const {
    return out.find(text) != std::string::npos || err.find(text) != std::string::npos;
}

Scratch::Scratch() {
    std::string name = (fs::temp_directory_path() / "glslinspect-test-XXXXXX").string();
    REQUIRE(::mkdtemp(name.data()) != nullptr);
    root_ = name;
    fs::create_directories(path(".git"));
}

Scratch::~Scratch() {
    std::error_code ignored;
    fs::remove_all(root_, ignored);
}

void Scratch::write(const std::string& name, std::string_view bytes) const {
    fs::create_directories(path(name).parent_path());
    std::ofstream(path(name), std::ios::binary) << bytes;
}

std::string Scratch::read(const std::string& name) const {
    return read_whole(path(name));
}

Run Scratch::shell(const std::string& command) const {
    std::ofstream(root_ / "command") << fmt::format(
        "cd '{}' || exit\nunset DISPLAY WAYLAND_DISPLAY NO_COLOR\nexport LC_ALL=C PATH='{}':\"$PATH\"\n"
        "export ASAN_OPTIONS=\"$ASAN_OPTIONS:detect_leaks=0:malloc_context_size=0\"\n{}\n",
        path().string(), fs::path(program_path()).parent_path().string(), command);
    const std::string line =
        fmt::format("sh '{0}/command' >'{0}/out' 2>'{0}/err' </dev/null", root_.string());
    const int status =
        std::system(line.c_str()); // NOLINT(cert-env33-c): tests run commands as users type them
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_whole(root_ / "out"),
            read_whole(root_ / "err")};
}

std::string Scratch::must(const std::string& command) const {
    Run result = shell(command);
    REQUIRE_MESSAGE(result.status == 0, command, "\n", result.out, result.err);
    return std::move(result.out);
}

Json Scratch::report(const std::string& arguments) const {
    const bool names_driver = arguments.find("--driver ") != std::string::npos;
    return run(arguments + (names_driver ? " --format json" : " --format json --driver none")).json();
}

std::string program_path() {
    const char* const other = std::getenv("GLSLINSPECT_PROGRAM");
    return other != nullptr ? other : GLSLINSPECT_PROGRAM;
}

std::string built_path(std::string_view name) {
    return (fs::path(GLSLINSPECT_PROGRAM).parent_path() / name).string();
}

std::string project_path(std::string_view name) {
    return (fs::path(GLSLINSPECT_SOURCE_DIR) / name).string();
}

std::string read_whole(const fs::path& path) {
    std::ifstream file(path, std::ios::binary);
    REQUIRE_MESSAGE(file.is_open(), "cannot read ", path.string());
    std::ostringstream bytes;
    bytes << file.rdbuf();
    return bytes.str();
}

} // namespace glslinspect::testing
