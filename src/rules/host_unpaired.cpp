#include "rules/rule.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::host_unpaired {
namespace {

constexpr ExampleFile sky_shader{"a.vert", R"(#version 330 core
layout(std140) uniform Sun { vec4 direction; };
layout(std140) uniform Haze { vec4 tint; vec4 falloff; };
void main() { gl_Position = direction + tint * falloff; }
)"};

void check_run(const RunContext& run, Reporter& reporter) {
    for (const HostPair& pair : run.inputs.host_pairs) {
        if (pair.state != HostPair::State::Suggested) {
            continue;
        }
        Finding& finding = reporter.add(
            pair.at,
            fmt::format("{} was not compared with its likely struct {}: {}", pair.glsl_name(), pair.type,
                        pair.reason),
            pair.needs_driver
                ? std::string(needs_driver_hint)
                : fmt::format("to compare them, pass --map {}; if it is not the block's struct, --map {}",
                              shell_word(pair.map), shell_word(pair.rejecting_map)));
        finding.block = pair.block;
        if (!pair.type_at.file.empty()) {
            finding.related = {{fmt::format("{} is defined here", pair.type), pair.type_at}};
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "host-unpaired",
    .severity = Severity::Warning,
    .summary = "a block has a likely C++ struct, which was not compared",
    .explanation = "With --host, blocks and structs are paired by their names, members and source files. If "
                   "those leave a "
                   "doubt, the struct is not compared, and a wrong layout would go unnoticed. A map settles "
                   "it: name the "
                   "struct, or `none`, with --map or under [host.map] in glslinspect.toml.",
    .bad = {sky_shader,
            {"host.cpp", R"(struct Sun { float direction[4]; };
struct Haze { const char* name; float tint[4]; float falloff[4]; };
)",
             ExampleFile::Role::Host}},
    .fixed = {sky_shader,
              {"host.cpp", R"(struct Sun { float direction[4]; };
struct HazeData { float tint[4]; float falloff[4]; };
struct Haze { const char* name; HazeData data; };
)",
               ExampleFile::Role::Host}},
    .check_run = check_run,
};

} // namespace glslinspect::rules::host_unpaired
