#include "rules/rule.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glslinspect::rules::position_unwritten {
namespace {

void check_program(const link::LinkResult& program, Reporter& reporter) {
    const auto writes_position = [](const Builtin& builtin) {
        return builtin.name.starts_with("gl_Position") && writes(builtin.access);
    };
    for (const link::AdjacentStages& pair : link::adjacent_stages(program.stages)) {
        const Shader& shader = *pair.producer.front();
        if (pair.consumer.front()->stage == Stage::Fragment && pair.producer.size() == 1 &&
            shader.status == Status::Ok && std::ranges::none_of(shader.builtins, writes_position)) {
            Finding& finding = reporter.add(
                shader.behaviour.main.value_or(Location{shader.path}),
                fmt::format(
                    "the {} stage never writes gl_Position, but is the last before the fragment shader",
                    to_string(shader.stage.value_or(Stage::Vertex))),
                "write it in main or in a function that main calls; allow this rule if rasterization is off, "
                "as for transform feedback");
            finding.link_fault = {{finding.at.file}, "gl_Position"};
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "position-unwritten",
    .severity = Severity::Warning,
    .summary = "the last stage before the fragment shader never writes gl_Position",
    .explanation =
        "The rasterizer then receives undefined positions, and usually draws nothing. A write in a function "
        "that main never calls does not count.",
    .bad = {{"a.vert", R"(#version 330 core
in vec4 position;
void place() { gl_Position = position; }
void main() {}
)"},
            {"a.frag", "#version 330 core\nvoid main() {}\n"}},
    .fixed = {{"a.vert", R"(#version 330 core
in vec4 position;
void place() { gl_Position = position; }
void main() { place(); }
)"},
              {"a.frag", "#version 330 core\nvoid main() {}\n"}},
    .check_program = check_program,
    .depends_on_calls = true,
};

} // namespace glslinspect::rules::position_unwritten
