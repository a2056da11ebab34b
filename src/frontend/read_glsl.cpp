#include "frontend/read_glsl.hpp"

#include "frontend/declarations.hpp"
#include "frontend/diagnostics.hpp"
#include "frontend/glsl/driver_text.hpp"
#include "frontend/glsl/screening.hpp"
#include "frontend/glsl/subroutines.hpp"
#include "frontend/glsl/versions.hpp"
#include "frontend/glsl/webgl.hpp"
#include "frontend/glslang/adapter.hpp"
#include "frontend/retries.hpp"
#include "frontend/spirv/spirv.hpp"
#include "frontend/uncertain_macros.hpp"
#include "frontend/unchecked_blocks.hpp"
#include "frontend/undefined_macros.hpp"
#include "layout/compute.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::frontend {
namespace {

/// One attempt to compile a unit.
struct Attempt {
    Version version; ///< as declared or guessed
    Dialect dialect; ///< as passed to glslang, which may be a later version
    Code original;   ///< for drivers
    Code code;       ///< for glslang, with subroutines lowered
    IndirectCalls calls;
    std::vector<TestedExtension> tested_extensions;
    std::vector<std::size_t> taken_branches;
    std::vector<std::string> assumptions;
    Compiled compiled;

    /// How many tokens glslang accepted before its error.
    [[nodiscard]] std::size_t progress() const { return compiled.error ? compiled.error->line : SIZE_MAX; }
};

/// An attempt that is ready for the compiler. Throws InputError if the code must not be given to it.
Attempt screened(const source::Unit& unit, const Dialect& dialect, Preprocessed preprocessed) {
    Attempt attempt{.version = dialect.version,
                    .dialect = dialect,
                    .original = std::move(preprocessed.code),
                    .taken_branches = std::move(preprocessed.taken_branches)};
    attempt.assumptions = remove_placeholders(attempt.original, unit);
    attempt.tested_extensions = std::move(preprocessed.tested_extensions);
    for (const TestedExtension& extension : attempt.tested_extensions) {
        attempt.assumptions.push_back(fmt::format("{} is {}, as in glslang", extension.name,
                                                  extension.is_defined ? "defined" : "not defined"));
    }
    reject_huge_types(attempt.original, unit);
    attempt.code = attempt.original;
    attempt.calls = lower_subroutines(attempt.code);
    if (!attempt.calls.empty()) {
        attempt.assumptions.emplace_back("a subroutine uniform may call any function of its type");
    }
    return attempt;
}

/// Throws InputError if preprocessing fails.
Attempt attempt_version(const source::Unit& unit, Version version, Target target) {
    const Dialect dialect{unit.stage, version, target};
    Preprocessed preprocessed = preprocess(unit, dialect);
    if (preprocessed.error) {
        throw InputError(explain_preprocessing(*preprocessed.error, unit));
    }
    Attempt attempt = screened(unit, dialect, std::move(preprocessed));
    attempt.compiled = compile(unit, attempt.dialect, attempt.code, attempt.calls);
    return attempt;
}

Attempt attempt_declared(const source::Unit& unit, Version version, Target target) {
    Attempt attempt = attempt_version(unit, version, target);
    const std::optional<RaisedVersion> raised =
        attempt.compiled.error ? version_with_extensions(attempt.code.tokens, version) : std::nullopt;
    if (!raised) {
        return attempt;
    }
    Attempt later = attempt;
    later.dialect.version = raised->version;
    rename_later_keywords(later.code, version);
    later.compiled = compile(unit, later.dialect, later.code, later.calls);
    later.assumptions.push_back(fmt::format("compiled as GLSL {}, because glslang needs that version for {}",
                                            raised->version.number, raised->extension));
    return later.progress() > attempt.progress() ? later : attempt;
}

Attempt attempt_likely_versions(const source::Unit& unit, Target target) {
    std::optional<Attempt> best;
    std::optional<Problem> first_problem;
    for (const Version version :
         unit.environment == Environment::WebGL2 ? webgl_versions() : likely_versions(target)) {
        try {
            Attempt attempt = attempt_version(unit, version, target);
            if (!best || (attempt.progress() > best->progress() &&
                          is_same_shader(best->code, best->compiled.error->token(), attempt.code))) {
                best = std::move(attempt);
            }
        } catch (const InputError& error) {
            first_problem = first_problem.value_or(error.problem());
            if (!best && !is_refusal(unit, error.problem(), {"__VERSION__", "GL_ES"})) {
                throw;
            }
        }
        if (best && !best->compiled.error) {
            break;
        }
    }
    if (!best) {
        throw InputError(first_problem.value_or(Problem{}));
    }
    best->assumptions.insert(
        best->assumptions.begin(),
        fmt::format("version {}, because there is no #version line", to_string(best->version)));
    return std::move(*best);
}

/// What reading one unit has found so far.
struct Reading {
    std::optional<Attempt> attempt; ///< empty until the text is preprocessed
    Losses losses;
    /// An error cost some of the interface. Then the shader counts as failed unless a block is left.
    bool is_incomplete = false;
};

/// After a preprocessing error, makes an attempt of the declarations that the error cannot have changed.
bool continue_after_errors(const source::Unit& unit, Target target, Reading& reading) {
    const Dialect dialect{unit.stage, unit.version.value_or(likely_versions(target).front()), target};
    Preprocessed preprocessed = preprocess(unit, dialect, OnError::Continue);
    const Branches branches(unit, preprocessed.taken_branches);
    const UncertainMacros uncertain = find_uncertain_macros(unit, preprocessed, branches);
    if (uncertain.empty()) {
        return false;
    }
    Attempt& attempt = reading.attempt.emplace(screened(unit, dialect, std::move(preprocessed)));
    attempt.code = without_dependents(uncertain, branches, attempt.original, reading.losses);
    lower_subroutines(attempt.code);
    reading.is_incomplete = true;
    return true;
}

/// Without function bodies, the lengths of implicitly sized arrays are unknown.
std::optional<Problem> find_implicit_length(const Block& block) {
    for (const Variable& member : block.members) {
        if (block.in_memory() && !member.type.array.empty() &&
            member.type.array.front().sizing == Sizing::Implicit) {
            return Problem{
                member.at,
                fmt::format("cannot determine the length of {}: it depends on code that was not read",
                            member.name),
                "declare the array with an explicit length"};
        }
    }
    return std::nullopt;
}

/// Removes the blocks in which `find_problem` finds one, and returns those problems.
std::vector<Problem> remove_blocks(std::vector<Block>& blocks,
                                   std::optional<Problem> (*find_problem)(const Block&), Losses& losses) {
    std::vector<Problem> problems;
    std::erase_if(blocks, [&](const Block& block) {
        const std::optional<Problem> problem = find_problem(block);
        if (problem) {
            problems.push_back(*problem);
            losses.emplace(block.name, *problem);
        }
        return problem.has_value();
    });
    return problems;
}

/// Compiles only the declarations of a shader that has an error in `result`. Returns whether that succeeded.
bool fall_back_to_declarations(const source::Unit& unit, Attempt& attempt, Reading& reading,
                               ShaderResult& result) {
    Problem& first = result.problems.front();
    Declarations declarations = compile_declarations(unit, attempt.dialect, attempt.code);
    // Some drivers accept `binding` and the like in older versions, and layouts do not depend on the version.
    if (const Version latest = latest_version_like(attempt.dialect.version);
        (!declarations.compiled || declarations.lost_count > 0) && latest != attempt.dialect.version) {
        const Dialect later{unit.stage, latest, attempt.dialect.target};
        Declarations read = compile_declarations(unit, later, attempt.code);
        if (read.compiled && (!declarations.compiled || read.lost_count < declarations.lost_count)) {
            declarations = std::move(read);
            attempt.dialect = later;
            attempt.assumptions.push_back(
                fmt::format("the declarations were compiled as GLSL {}, because they need a later version",
                            to_string(latest)));
            first.hint = first.hint.empty()
                             ? "raise the #version, or enable the extension that provides this feature"
                             : first.hint;
        }
    }
    // After a preprocessing error, this error may only follow from what was dropped.
    if (declarations.problem && declarations.problem->at != first.at && !reading.is_incomplete) {
        result.problems.push_back(std::move(*declarations.problem));
    }
    result.shader.lacks_stage_variables = reading.is_incomplete || declarations.lacks_stage_variables;
    reading.is_incomplete |= declarations.lost_count > 0;
    reading.losses.merge(declarations.losses);
    if (!declarations.compiled ||
        (reading.is_incomplete &&
         std::ranges::none_of(declarations.compiled->shader.blocks, &Block::in_memory))) {
        return false;
    }
    attempt.compiled = std::move(*declarations.compiled);
    attempt.compiled.shader.has_main = find_main(attempt.code).has_value();
    attempt.assumptions.emplace_back("only the declarations were read, because the rest does not compile");
    return true;
}

void move_contents(Shader& shader, Shader parsed) {
    shader.has_main = parsed.has_main;
    shader.blocks = std::move(parsed.blocks);
    shader.builtins = std::move(parsed.builtins);
    shader.uniforms = std::move(parsed.uniforms);
    shader.inputs = std::move(parsed.inputs);
    shader.outputs = std::move(parsed.outputs);
    shader.payloads = std::move(parsed.payloads);
    shader.spec_constants = std::move(parsed.spec_constants);
    shader.feedback_strides = std::move(parsed.feedback_strides);
    shader.behaviour = std::move(parsed.behaviour);
}

/// Makes the attempt, and reports its first error. Throws InputError if there is nothing to go on with.
Attempt& first_attempt(const source::Unit& unit, Target target, Reading& reading,
                       std::vector<Problem>& problems) {
    if (unit.error) {
        throw InputError(*unit.error);
    }
    try {
        reading.attempt = unit.version ? attempt_declared(unit, *unit.version, target)
                                       : attempt_likely_versions(unit, target);
    } catch (const InputError& error) {
        if (!continue_after_errors(unit, target, reading)) {
            throw;
        }
        problems.push_back(error.problem());
    }
    Attempt& attempt = reading.attempt.value(); // NOLINT(bugprone-unchecked-optional-access): set above
    if (const std::optional<CompileError>& error = attempt.compiled.error) {
        problems.push_back(explain(*error, attempt.compiled.unknown_extensions, unit, attempt.code));
    }
    return attempt;
}

void read_into(ShaderResult& result, const source::Unit& unit, Target target, Reading& reading) {
    Attempt& attempt = first_attempt(unit, target, reading, result.problems);
    const bool compiles = result.problems.empty();
    const bool readable = compiles || fall_back_to_declarations(unit, attempt, reading, result);

    Shader& shader = result.shader;
    Shader& parsed = attempt.compiled.shader;
    shader.version = attempt.version;
    shader.assumptions.insert(shader.assumptions.end(), attempt.assumptions.begin(),
                              attempt.assumptions.end());
    for (const CompileError& tolerated : attempt.compiled.tolerated) {
        if (std::string assumption = assumption_for(tolerated); !contains(shader.assumptions, assumption)) {
            shader.assumptions.push_back(std::move(assumption));
        }
    }
    if (!readable) {
        return;
    }
    evaluate_specialized_lengths(parsed, unit, attempt.dialect, attempt.code);
    if (!compiles || !parsed.has_main) {
        std::vector<Problem> unknown_lengths =
            remove_blocks(parsed.blocks, find_implicit_length, reading.losses);
        reading.is_incomplete |= !unknown_lengths.empty();
        append(result.problems, std::move(unknown_lengths));
        if (reading.is_incomplete && std::ranges::none_of(parsed.blocks, &Block::in_memory)) {
            return;
        }
    }
    append(attempt.compiled.unsupported,
           remove_blocks(parsed.blocks, layout::find_unknown_type, reading.losses));
    shader.has_unread_blocks = reading.is_incomplete || !attempt.compiled.unsupported.empty();
    append(result.problems, std::move(attempt.compiled.unsupported));
    if (!result.problems.empty() || !parsed.has_main) {
        clear_usage(parsed);
    }
    if (unit.environment == Environment::WebGL2) {
        append(result.problems, apply_webgl_rules(parsed.blocks, attempt.version, attempt.code, unit));
        shader.environment = unit.environment;
        shader.late_version = find_late_version(unit);
    }
    for (Block& block : parsed.blocks) {
        if (block.in_memory()) {
            block.layouts.push_back(layout::compute(block, block.packing));
        }
    }
    add_spirv_layouts(parsed.blocks, std::move(attempt.compiled.spirv));
    if (target == Target::OpenGL) {
        result.driver_source =
            make_driver_source(unit, attempt.original, attempt.version, attempt.tested_extensions);
    }
    move_contents(shader, std::move(parsed));
    shader.status = result.problems.empty() ? Status::Ok : Status::Partial;
}

/// Lists the blocks that got no layout, and the undefined macros that decided the layouts of the others.
void account_for_blocks(ShaderResult& result, const source::Unit& unit, const Reading& reading) {
    if (!reading.attempt) {
        result.unchecked = all_blocks_unchecked(unit, result.problems.front());
        return;
    }
    const bool has_conditions = unit.text.find(source::branch_marker) != std::string::npos;
    if (!has_conditions && result.problems.empty()) {
        return;
    }
    const Branches branches(unit, reading.attempt->taken_branches);
    const Code& code = reading.attempt->original;
    Shader& shader = result.shader;
    result.unchecked = find_unchecked_blocks(result, unit, branches, code, reading.losses);
    if (has_conditions) {
        shader.undefined_macros = find_undefined_macros(shader.blocks, branches, code);
    }
    for (const UndefinedMacro& macro : shader.undefined_macros) {
        if (!macro.blocks.empty()) {
            shader.assumptions.push_back(fmt::format("{} is not defined, which decides the layout of {}",
                                                     macro.name, list_in_words(macro.blocks)));
        }
    }
}

} // namespace

ShaderResult read_glsl(const source::Unit& unit, Target target) {
    const std::vector<std::string>& files = unit.expansion->files;
    ShaderResult result{.shader = {.path = unit.path(),
                                   .stage = unit.stage,
                                   .version = unit.version,
                                   .target = target,
                                   .defines = unit.define_set,
                                   .assumptions = unit.assumptions,
                                   .includes = {files.begin() + 1, files.end()}}};
    if (!unit.stage_assumption.empty()) {
        result.shader.assumptions.insert(result.shader.assumptions.begin(), unit.stage_assumption);
    }
    Reading reading;
    try {
        read_into(result, unit, target, reading);
    } catch (const InputError& error) {
        result.problems.push_back(error.problem());
    }
    account_for_blocks(result, unit, reading);
    return result;
}

} // namespace glslinspect::frontend
