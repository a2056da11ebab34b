#include "rules/rule.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::interface_mismatch {
namespace {

namespace diff = link::diff;

bool lacks_output(const link::Mismatch& mismatch) {
    return mismatch.is<diff::NoOutput>() || mismatch.is<diff::NoOutputAtSlot>();
}

std::string payload_hint(const link::Mismatch& mismatch) {
    if (mismatch.may_be_incomplete) {
        return "unless a shader outside this program sends it, make the types match; use --program to list "
               "the whole pipeline";
    }
    if (mismatch.is<diff::NotBarycentrics>()) {
        return "declare it as vec2, or add its intersection shader to the program";
    }
    if (mismatch.is<diff::NoPayload>()) {
        return "Vulkan requires it even if it is not used: declare it with rayPayloadInEXT";
    }
    if (mismatch.is<diff::NoSender>()) {
        return mismatch.payload == PayloadKind::Task ? "declare and write the same payload in that stage"
                                                     : "add the shader that calls this one to the program";
    }
    return "declare the type once, in a file that both shaders include";
}

std::string hint_for(const link::Mismatch& mismatch, const Shader& shader) {
    if (mismatch.payload) {
        return payload_hint(mismatch);
    }
    if (mismatch.is_unread && lacks_output(mismatch)) {
        return "Vulkan requires an output even for an input that is never read: remove the input, or add the "
               "output";
    }
    if (link::is_about_implicit_length(mismatch)) {
        return std::string(link::implicit_length_hint);
    }
    if (const auto* const missing = std::get_if<diff::NoOutput>(&mismatch.detail)) {
        return fmt::format("declare and write `out {} {}` in that stage", type_name(missing->type),
                           mismatch.name);
    }
    if (mismatch.is<diff::NoOutputAtSlot>()) {
        return "declare and write an output at this location in that stage";
    }
    if (mismatch.is<diff::Unwritten>()) {
        return "its value is undefined: write it in that stage";
    }
    if (mismatch.is<diff::OtherOutput>()) {
        return shader.container == Container::SokolSection
                   ? "sokol-shdc requires the same names in the same order in both stages"
                   : "give it the same location in both stages";
    }
    if (const auto* const shapes = std::get_if<diff::Shapes>(&mismatch.detail)) {
        return shapes->is_wider_vector
                   ? "a wider output needs the maintenance4 feature: use one type, or pass --target vulkan1.3"
                   : "Vulkan requires one output of the input's type, although drivers often accept this";
    }
    if (mismatch.is<diff::NoOutputBlock>()) {
        return "give both blocks the same block name; instance names are not matched";
    }
    if (mismatch.is<diff::NoPerVertexOutput>()) {
        return fmt::format("add {} to the output's gl_PerVertex", mismatch.member);
    }
    if (mismatch.is<diff::Redeclaration>()) {
        return "redeclare gl_PerVertex identically in both stages, or in neither";
    }
    return "make the input's declaration match the output's";
}

std::vector<RelatedPlace> related_to(const link::Mismatch& mismatch) {
    if (const auto* const missing = std::get_if<diff::NoOutputBlock>(&mismatch.detail)) {
        std::vector<RelatedPlace> blocks;
        blocks.reserve(missing->output_blocks.size());
        for (const auto& [name, at] : missing->output_blocks) {
            blocks.push_back({"the previous stage has output block " + name, at});
        }
        return blocks;
    }
    if (mismatch.other_at.file.empty()) {
        return {};
    }
    if (lacks_output(mismatch) || mismatch.is<diff::NoSender>()) {
        return {{"the previous stage is here", mismatch.other_at}};
    }
    return {{mismatch.payload ? "the closest match is declared here" : "the output is declared here",
             mismatch.other_at}};
}

void check_program(const link::LinkResult& program, Reporter& reporter) {
    for (const link::Mismatch& mismatch : program.interfaces) {
        Finding& finding = reporter.add_mismatch(mismatch, hint_for(mismatch, *program.stages.front()));
        finding.message.insert(0, mismatch.payload ? in_words(*mismatch.payload) + ' ' : "input ");
        finding.related = related_to(mismatch);
    }
}

} // namespace

extern const Rule rule{
    .name = "interface-mismatch",
    .severity = Severity::Error,
    .summary = "a stage's input has no matching output in the previous stage",
    .explanation =
        "OpenGL fails to link such a program, and under Vulkan the input is undefined. OpenGL matches blocks "
        "by block name and then member by member. It matches other variables by location, or by name if they "
        "have no location. Vulkan matches only by location and component. An input that is never read needs "
        "no output in OpenGL, and is a warning under Vulkan. A qualifier mismatch that only one of the "
        "specification and Mesa rejects is a warning. An incoming ray payload, incoming callable data, a hit "
        "attribute or a mesh shader's task payload must have the type that some other shader of the program "
        "sends. An input that links gets a warning if it reads components that are never written, or reads a "
        "neighbour of the output with its name.",
    .bad = {{"a.vert", R"(#version 330 core
out Carried { vec2 uv; } to_next;
void main() { to_next.uv = vec2(0.0); gl_Position = vec4(0.0); }
)"},
            {"a.frag", R"(#version 330 core
in Received { vec2 uv; } from_last;
out vec4 pixel;
void main() { pixel = from_last.uv.xyxy; }
)"}},
    .fixed = {{"a.vert", R"(#version 330 core
out Surface { vec2 uv; } to_next;
void main() { to_next.uv = vec2(0.0); gl_Position = vec4(0.0); }
)"},
              {"a.frag", R"(#version 330 core
in Surface { vec2 uv; } from_last;
out vec4 pixel;
void main() { pixel = from_last.uv.xyxy; }
)"}},
    .check_program = check_program,
};

} // namespace glslinspect::rules::interface_mismatch
