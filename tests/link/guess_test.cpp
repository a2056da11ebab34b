#include "link/declarations.hpp"
#include "link/programs.hpp"
#include "util/text.hpp"
#include "vfs/memory_file_system.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {
namespace {

Shader vertex_shader(const char* path, const char* output) {
    return shader_of(path, Stage::Vertex, {}, {vec(1, output)});
}

Shader geometry_shader(const char* path, const char* input, const char* output) {
    return shader_of(path, Stage::Geometry, {vec(1, input)}, {vec(1, output)});
}

Shader fragment_shader(const char* path, const char* input) {
    return shader_of(path, Stage::Fragment, {vec(1, input)});
}

/// "a.vert a.frag links; a.vert a.geom a.frag is rejected"
std::string programs_in(const std::vector<Shader>& shaders,
                        const std::vector<config::ProgramFiles>& declared = {}) {
    const link::Programs programs = link::find_programs(shaders, declared, vfs::MemoryFileSystem("/project"));
    std::vector<std::string> entries;
    const auto add = [&](const link::LinkedProgram& linked, const char* outcome) {
        std::string& entry = entries.emplace_back();
        for (const std::size_t index : linked.program.shaders) {
            entry += shaders[index].path + ' ';
        }
        entry += outcome;
    };
    for (const link::LinkedProgram& linked : programs.accepted) {
        add(linked, linked.result.succeeded() ? "links" : "fails");
    }
    for (const link::LinkedProgram& linked : programs.rejected) {
        add(linked, "is rejected");
    }
    return join(entries, "; ");
}

} // namespace

TEST_CASE("files with the same folder and stem are a program") {
    CHECK(programs_in({fragment_shader("a.frag", "u"), vertex_shader("a.vert", "u")}) ==
          "a.vert a.frag links");
    CHECK(programs_in({vertex_shader("a_vs.glsl", "u"), fragment_shader("a_fs.glsl", "v")}) ==
          "a_vs.glsl a_fs.glsl fails");
    CHECK(programs_in({vertex_shader("x/a.vert", "u"), fragment_shader("y/a.frag", "u")}) == "");
}

TEST_CASE("a guess is rejected if its files link in another combination") {
    const std::vector<Shader> shaders{vertex_shader("a.vert", "u"), geometry_shader("a.geom", "u", "w"),
                                      fragment_shader("a.frag", "u")};
    CHECK(programs_in(shaders) == "a.vert a.frag links; a.vert a.geom a.frag is rejected");
    CHECK(programs_in(shaders, {{{"a.vert", "a.geom", "a.frag"}}}) == "a.vert a.geom a.frag fails");
    CHECK(programs_in({vertex_shader("a.vert", "u"), fragment_shader("a.frag", "v"),
                       vertex_shader("quad.vert", "v")}) == "a.vert a.frag is rejected");
}

TEST_CASE("no program is guessed if one of its shaders failed to compile") {
    std::vector<Shader> shaders{vertex_shader("a.vert", "u"), geometry_shader("a.geom", "u", "v"),
                                fragment_shader("a.frag", "v")};
    CHECK(programs_in(shaders) == "a.vert a.geom a.frag links");
    shaders[1].status = Status::Failed;
    CHECK(programs_in(shaders) == "");
}

} // namespace glslinspect::testing
