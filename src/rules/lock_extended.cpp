#include "rules/rule.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::lock_extended {
namespace {

constexpr std::string_view locked_example = R"(#version 330 core
layout(std140) uniform Scene { vec4 eye; vec4 color; };
void main() { gl_Position = eye + color; }
)";

constexpr std::string_view appended_example = R"(#version 330 core
layout(std140) uniform Scene { vec4 eye; vec4 color; vec4 fog; };
void main() { gl_Position = eye + color + fog; }
)";

void check_run(const RunContext& run, Reporter& reporter) {
    for (const lock::BlockChange& entry : run.inputs.lock_changes) {
        if (entry.change.only_adds()) {
            reporter.add_lock_change(entry, run.inputs.lock_path);
        }
    }
    if (!run.inputs.lock_has_pairs) {
        return;
    }
    for (const HostPair& pair : run.inputs.host_pairs) {
        if (pair.state == HostPair::State::Paired && pair.lock == HostPair::Lock::NotStored) {
            const std::string message =
                fmt::format("the pair of {} and struct {} is not in the lock", pair.glsl_name(), pair.type);
            const std::string hint = fmt::format(
                "if this is intended, rerun `glslinspect lock` with --host and -o {}", run.inputs.lock_path);
            reporter.add(pair.at, message, hint).block = pair.block;
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "lock-extended",
    .severity = Severity::Note,
    .summary = "a block, member or pair was added since the lock, and nothing moved",
    .explanation =
        "A new block, or a new member that moves no other member, does not break the code that fills a "
        "buffer, although the buffer may have to grow. Additions are not protected until you run "
        "`glslinspect lock` again.",
    .bad = {{"a.vert", locked_example, ExampleFile::Role::Locked}, {"a.vert", appended_example}},
    .fixed = {{"a.vert", appended_example, ExampleFile::Role::Locked}, {"a.vert", appended_example}},
    .check_run = check_run,
};

} // namespace glslinspect::rules::lock_extended
