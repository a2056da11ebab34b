#include "support/scratch.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {

TEST_CASE("an include that goes against the architecture fails the build") {
    const Scratch scratch;
    scratch.must(fmt::format("mkdir tools && cp -r '{}' tools", project_path("tools/cmake")));
    scratch.write("CMakeLists.txt", R"(cmake_minimum_required(VERSION 3.21)
        project(layers NONE)
        include(tools/cmake/libraries.cmake)
        glslinspect_limit_includes(low ${PROJECT_SOURCE_DIR}/src/low USES low base HEADERS fmt/))");
    const auto build_with = [&](std::string_view header) {
        scratch.write("src/low/a.cpp", fmt::format("#include {}\n", header));
        return scratch.shell(
            "rm -rf build && cmake -B build -G Ninja && ninja -C build glslinspect_architecture");
    };
    for (const char* const header : {"<vector>", "<fmt/core.h>", "\"low/a.hpp\"", "\"base/b.hpp\""}) {
        CHECK_MESSAGE(build_with(header).status == 0, header);
    }
    for (const char* const header : {"\"high/c.hpp\"", "\"../high/c.hpp\"", "\"base/inner/d.hpp\"",
                                     "<unistd.h>", "<filesystem>", "<fstream>"}) {
        const Run run = build_with(header);
        CHECK_MESSAGE(run.status != 0, header);
        CHECK(run.says("a.cpp: error: this folder may not include"));
    }
}

} // namespace glslinspect::testing
