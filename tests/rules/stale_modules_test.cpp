#include "support/report.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

constexpr std::string_view fog_shader = R"(#version 450
layout(set = 0, binding = 0) uniform Fog { vec4 tint; bool is_on; mat2 turn; } fog;
layout(set = 0, binding = 1) uniform sampler2D noise;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 c;
void main() { c = fog.tint * texture(noise, uv.xy); }
)";

/// The findings after `edit`, a command of sed, changed the source of the module.
Json findings_after(const std::string& edit, const std::string& module, const std::string& flags = "",
                    const std::string& arguments = "shaders") {
    const Scratch scratch;
    scratch.write("shaders/fog.frag", fog_shader);
    scratch.write(".gitignore", "out/\n");
    scratch.must(fmt::format("rm -rf .git && git init -q && mkdir -p $(dirname {0}) && glslangValidator -V "
                             "{1} shaders/fog.frag -o {0} && "
                             "sed -i '{2}' shaders/fog.frag",
                             module, flags, edit));
    return scratch.report("check --allow wasted-padding " + arguments)["findings"];
}

} // namespace

TEST_CASE("a module is compared with its source in blocks, bindings and interface") {
    const auto message_after = [](const std::string& edit) {
        CHECK(findings_after(edit, "shaders/fog.spv", "-g0").size() == (edit.empty() ? 0 : 1));
        return column(findings_after(edit, "shaders/fog.spv"), "message");
    };
    CHECK(message_after("") == "");
    CHECK(message_after("s/bool/float depth; bool/") ==
          "Fog.depth is declared here, but missing in shaders/fog.spv");
    CHECK(message_after("s/bool is_on;//") == "Fog.is_on is missing here, but declared in shaders/fog.spv");
    CHECK(message_after("s/mat2/mat3/") == "Fog.turn is mat3 here, but mat2 in shaders/fog.spv");
    CHECK(mentions(message_after("s/mat2/layout(row_major) mat2/"), "laid out otherwise"));
    CHECK(mentions(message_after("s/binding = 1/binding = 2/"),
                   "noise has set 0, binding 2 here, but set 0, binding 1"));
    CHECK(mentions(message_after("s/0) in vec2/1) in vec2/"), "uv has location 1 here"));
    CHECK(mentions(message_after("s/in vec2/in vec3/"), "uv is vec3 here, but vec2"));
}

TEST_CASE("a module is found by its name, beside its source or in a folder for SPIR-V") {
    const std::string edit = "s/mat2/mat3/";
    for (const char* const module : {"shaders/fog.frag.spv", "shaders/fog_frag.spv", "shaders/frag.spv",
                                     "shaders/compiled/fog.frag.spv", "spirv/fog.frag.spv"}) {
        INFO(module);
        CHECK(column(findings_after(edit, module), "rule") == "spirv-stale");
    }
    for (const char* const module : {"shaders/smoke.frag.spv", "other/fog.frag.spv", "out/fog.frag.spv"}) {
        INFO(module);
        CHECK(findings_after(edit, module).empty());
    }
    CHECK(findings_after(edit, "out/fog.frag.spv", "", "shaders out/fog.frag.spv").size() == 1);
}

TEST_CASE("a module that may come from other macros gets a note") {
    const std::string edit = R"(s/bool is_on;/\n#ifdef SWITCH\n&\n#endif\n/)";
    const std::string arguments = "shaders --allow undefined-macro";
    CHECK(column(findings_after(edit, "shaders/fog.spv", "", arguments), "severity") == "note");
    CHECK(findings_after(edit, "shaders/fog.spv", "", arguments + " -DSWITCH").empty());
}

TEST_CASE("what a module lacks is only a note if an optimizer may have removed it") {
    const Scratch scratch;
    const std::string start = "#version 450\nlayout(binding = 0) buffer Kept { float kept; };\n";
    const std::string source = start + "layout(binding = 1) uniform Idle { float idle; };\n"
                                       "void main() { float dead = idle; kept = 1.0; }\n";
    const auto severity_of_module = [&](const std::string& text, const std::string& flags) {
        scratch.write("a.comp", text);
        scratch.must("glslangValidator -V a.comp -o a.spv " + flags);
        scratch.write("a.comp", source);
        return column(scratch.report("check . --target vulkan")["findings"], "severity");
    };
    CHECK(severity_of_module(source, "-Os") == "note");
    CHECK(severity_of_module(start + "void main() { float one = 1.0; kept = one; }\n", "") == "warning");
    scratch.write("a.spv", "a pointer to a large file");
    CHECK(
        scratch.run("check . --driver none").says("a.spv was not compared with its source: invalid SPIR-V"));
}

TEST_CASE("an array's length may be a component of the work group's size") {
    const Scratch scratch;
    scratch.write("a.comp", "#version 450\nlayout(local_size_x = 4, local_size_x_id = 0) in;\n"
                            "layout(binding = 0) buffer B { float sums[gl_WorkGroupSize.x]; };\n"
                            "void main() { sums[0] = 1.0; }\n");
    scratch.must("glslangValidator -V a.comp -o a.spv");
    CHECK(layout(block(scratch.report("a.spv"), "B"), "spirv")["size"] == 16);
}

} // namespace glslinspect::testing
