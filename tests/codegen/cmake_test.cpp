// glslinspect_generate_header, and the sample application that is built with it.
#include "support/scratch.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {

TEST_CASE("the CMake function regenerates on each change, and on nothing else") {
    for (const char* const generator : {"Ninja", "Unix Makefiles"}) {
        INFO(std::string(generator));
        const Scratch scratch;
        // A copy of the header replaces a compile step, which keeps a compiler out of the test.
        scratch.write("my app/CMakeLists.txt",
                      fmt::format(R"(cmake_minimum_required(VERSION 3.21)
            project(app NONE)
            add_executable(glslinspect::glslinspect IMPORTED)
            set_target_properties(glslinspect::glslinspect PROPERTIES IMPORTED_LOCATION "{}")
            include("{}")
            add_library(blocks INTERFACE)
            glslinspect_generate_header(blocks OUTPUT gen/gpu.hpp SHADERS shaders NAMESPACE gpu TYPES glm
                                        INCLUDE_DIRS lib DEFINES N=3 OPTIONS --target opengl)
            add_custom_command(OUTPUT copy COMMAND ${{CMAKE_COMMAND}} -E copy gen/gpu.hpp copy
                               DEPENDS ${{CMAKE_BINARY_DIR}}/gen/gpu.hpp COMMENT Compiling)
            add_custom_target(app ALL DEPENDS copy)
            add_dependencies(app blocks))",
                                  program_path(), project_path("tools/cmake/GlslinspectHeader.cmake")));
        scratch.write("my app/shaders/a.vert", "#version 450\n#include \"u.glsl\"\nvoid main() {}\n");
        scratch.write("my app/lib/u.glsl", "layout(std140) uniform U { vec4 first[N]; };\n");
        scratch.must(fmt::format("cmake -S 'my app' -B build -G '{}'", generator));

        // Returns the steps that ran after a change. The pause exceeds the timestamp resolution.
        const auto steps_after = [&](const std::string& change) {
            return scratch.must("sleep 0.05 && (cd 'my app' && " + change +
                                ") && cmake --build build > log && "
                                "grep -oE 'Generating gen|Compiling' log | xargs");
        };
        const auto header_has = [&](std::string_view text) {
            return scratch.read("build/copy").find(text) != std::string::npos;
        };
        const std::string both = "Generating gen Compiling\n";
        CHECK(steps_after("true") == both);
        CHECK((header_has("glm::vec4 first[3]") && header_has("namespace gpu")));
        CHECK(steps_after("echo '// note' >> lib/u.glsl") == "Generating gen\n");
        CHECK(steps_after("true") == "\n");
        CHECK(steps_after("sed -i s/first/second/ lib/u.glsl") == both);
        CHECK(steps_after(R"(printf '[header.types]\nvec4 = "Mine"\n' > glslinspect.toml)") == both);
        CHECK(steps_after("sed -i s/Mine/Ours/ glslinspect.toml") == both);
        CHECK(header_has("Ours second[3]"));
        CHECK(
            steps_after(
                "sed 's/#include.*/layout(std140) uniform V { int i; };/' shaders/a.vert > shaders/b.vert") ==
            both);
        CHECK(steps_after("rm shaders/a.vert lib/u.glsl") == both);
        CHECK((header_has("struct V {") && !header_has("struct U {")));
    }
}

TEST_CASE("the CMake function writes one runtime file for several headers") {
    for (const char* const generator : {"Ninja", "Unix Makefiles"}) {
        INFO(std::string(generator));
        const Scratch scratch;
        scratch.write("app/CMakeLists.txt",
                      fmt::format(R"(cmake_minimum_required(VERSION 3.21)
            project(app NONE)
            add_executable(glslinspect::glslinspect IMPORTED)
            set_target_properties(glslinspect::glslinspect PROPERTIES IMPORTED_LOCATION "{}")
            include("{}")
            add_library(blocks INTERFACE)
            glslinspect_generate_header(blocks OUTPUT gen/a.hpp SHADERS a.vert RUNTIME lib/glsl.hpp)
            glslinspect_generate_header(blocks OUTPUT ${{CMAKE_SOURCE_DIR}}/b.hpp SHADERS b.vert RUNTIME lib/glsl.hpp)
            add_custom_target(app ALL)
            add_dependencies(app blocks))",
                                  program_path(), project_path("tools/cmake/GlslinspectHeader.cmake")));
        scratch.write("app/a.vert", "#version 450\nlayout(std140) uniform A { bool on; };\nvoid main() {}\n");
        scratch.write("app/b.vert", "#version 450\nlayout(std140) uniform B { mat3 m; };\nvoid main() {}\n");
        scratch.must(fmt::format("cmake -S app -B build -G '{}' && cmake --build build", generator));
        CHECK(scratch.must("grep -h -e '^template' -e '#include \"' build/gen/a.hpp app/b.hpp") ==
              "#include \"../lib/glsl.hpp\"\n#include \"../build/lib/glsl.hpp\"\n");
        CHECK(scratch.must("cmake --build build").find("Generating") == std::string::npos);
        scratch.must("rm build/lib/glsl.hpp && cmake --build build && "
                     "g++ -std=c++17 -fsyntax-only -include build/gen/a.hpp -xc++ app/b.hpp");
        CHECK(scratch.shell("echo 'int mine;' > build/lib/glsl.hpp && cmake build")
                  .says("RUNTIME would overwrite"));
    }
}

TEST_CASE("the sample application draws four programs from one buffer") {
    const Scratch scratch;
    scratch.must(fmt::format("'{}' '{}' picture.ppm", built_path("samples/matrices_app/matrices_app"),
                             project_path("samples/matrices")));

    // From 2 units away, with a 90 degree field of view, a unit is 16 of the 64 pixels.
    std::string expected = "P6\n64 64\n255\n";
    const auto is_covered = [](int pixel) { return pixel % 32 >= 8 && pixel % 32 < 24; };
    const std::array<std::string_view, 4> colors{
        {{"\xFF\0\0", 3}, {"\0\xFF\0", 3}, {"\0\0\xFF", 3}, {"\xFF\xFF\0", 3}}};
    for (int y = 0; y < 64; ++y) {
        for (int x = 0; x < 64; ++x) {
            expected += is_covered(x) && is_covered(y) ? colors.at(y / 32 * 2 + x / 32)
                                                       : std::string_view("\0\0\0", 3);
        }
    }
    CHECK((scratch.read("picture.ppm") == expected));
}

} // namespace glslinspect::testing
