#include "rules/rule.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::lock_changed {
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
        if (!entry.change.only_adds()) {
            reporter.add_lock_change(entry, run.inputs.lock_path);
        }
    }
    for (const HostPair& pair : run.inputs.host_pairs) {
        if (pair.lock == HostPair::Lock::StructGone) {
            const std::string message = fmt::format(
                "{} is locked with struct {}{}, which is not in any --host file", pair.glsl_name(), pair.type,
                pair.type_at.file.empty() ? "" : " of " + pair.type_at.file);
            const std::string hint =
                fmt::format("if it was renamed or removed, rerun `glslinspect lock` with --host and -o {}; "
                            "otherwise pass the file that uses it, compiled with -g",
                            run.inputs.lock_path);
            reporter.add(pair.at, message, hint).block = pair.block;
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "lock-changed",
    .severity = Severity::Error,
    .summary = "a locked member or block was moved, renamed, removed, or changed type or binding, or its C++ "
               "struct is gone",
    .explanation =
        "The code that fills the buffer was written for the locked layout. Each finding describes one edit "
        "and the members that it moved. After updating that code, run `glslinspect lock` again, so that the "
        "new layout shows up in code review.",
    .bad = {{"a.vert", locked_example, ExampleFile::Role::Locked}, {"a.vert", R"(#version 330 core
layout(std140) uniform Scene { vec4 eye; vec4 fog; vec4 color; };
void main() { gl_Position = eye + color + fog; }
)"}},
    .fixed = {{"a.vert", locked_example, ExampleFile::Role::Locked}, {"a.vert", appended_example}},
    .check_run = check_run,
};

} // namespace glslinspect::rules::lock_changed
