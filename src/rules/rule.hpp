#pragma once

#include "link/programs.hpp"
#include "rules/call_reporter.hpp"
#include "rules/check.hpp"
#include "rules/reporter.hpp"

namespace glslinspect::rules {

struct ExampleFile {
    enum class Role {
        Shader,
        Locked,      ///< the shader as it was when the lock was written
        Compiled,    ///< the shader as it was when its .spv file was made
        Host,        ///< C++, to compile with debug information
        Calls,       ///< C, which `run` watches while it draws with the shaders
        VulkanCalls, ///< the same, for Vulkan
    };

    std::string_view name;
    std::string_view text;
    Role role = Role::Shader;
};

/// The input of the checks that look at a whole run.
struct RunContext {
    const std::vector<Shader>& shaders;
    const std::vector<DriverLink>& driver_links;
    const std::vector<UncheckedBlock>& unchecked;
    const RunInputs& inputs;
    link::Programs programs;
};

/// Each rule is defined in the file of its name. `explain` prints its texts, and the tests run its examples.
struct Rule {
    std::string_view name;
    Severity severity = Severity::Error;
    std::string_view summary; ///< when it fires, in one line
    std::string_view explanation;
    std::vector<ExampleFile> bad;
    std::vector<ExampleFile> fixed;

    /// Runs on each block in memory.
    void (*check_block)(const Shader&, const Block&, Reporter&) = nullptr;
    void (*check_shader)(const Shader&, Reporter&) = nullptr;
    /// Runs on each program, and on each shader that is in no program.
    void (*check_program)(const link::LinkResult&, Reporter&) = nullptr;
    void (*check_run)(const RunContext&, Reporter&) = nullptr;
    /// Runs on what `run` recorded, and then replaces the checks above.
    void (*check_calls)(const capture::Observations&, CallReporter&) = nullptr;
    /// Whether it is a fault depends on the application's calls, which other rules judge in a run. There it
    /// is a note.
    bool depends_on_calls = false;
};

/// Errors first, in the order of docs/reference/rules.md.
const std::vector<const Rule*>& all_rules();

/// Throws InputError at `at` if there is no such rule.
const Rule& rule_named(std::string_view name, const Location& at = {});

/// Null if the shader does not write the built-in variable.
inline const Builtin* written_builtin(const Shader& shader, std::string_view name) {
    const Builtin* const builtin = shader.find_builtin(name);
    return builtin != nullptr && writes(builtin->access) ? builtin : nullptr;
}

} // namespace glslinspect::rules
