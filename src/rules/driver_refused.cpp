#include "link/guessed_programs.hpp"
#include "rules/rule.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::driver_refused {
namespace {

/// The words of a driver's message that may be the user's names: those in quotes, and those after "uniform"
/// and the like.
std::vector<std::string_view> names_in(std::string_view message) {
    std::vector<std::string_view> names;
    std::string previous;
    for (const std::string_view word : words_of(message)) {
        const std::size_t start = word.data() - message.data();
        if ((start > 0 && is_one_of(message.substr(start - 1, 1), {"`", "'", "\""})) ||
            word.starts_with("gl_") ||
            is_one_of(previous, {"uniform", "block", "counter", "variable", "varying", "input", "output"})) {
            names.push_back(word);
        }
        previous = to_lower(word);
    }
    return names;
}

std::optional<Location> place_of_name(const Shader& shader, std::string_view name) {
    std::vector<const std::vector<Variable>*> lists{&shader.uniforms, &shader.inputs, &shader.outputs};
    for (const Block& block : shader.blocks) {
        if (block.name == name || block.instance == name) {
            return block.at;
        }
        lists.push_back(&block.members);
    }
    for (const std::vector<Variable>* const variables : lists) {
        if (const auto found = std::ranges::find(*variables, name, &Variable::name);
            found != variables->end()) {
            return found->at;
        }
    }
    const Builtin* const builtin = shader.find_builtin(name);
    return builtin == nullptr ? std::nullopt : std::optional(builtin->at);
}

Location place_of_main(const Shader& shader) {
    return shader.behaviour.main.value_or(Location{shader.path});
}

/// Linkers rarely give a line. This is the declaration that the message names, or else `main`, preferably in
/// the first stage that it names.
Location likely_place(link::Stages stages, const std::string& message) {
    const std::string text = to_lower(message);
    std::ranges::stable_sort(stages, {}, [&](const Shader* shader) {
        const std::string_view stage = to_string(shader->stage.value_or(Stage::Vertex));
        return text.find(stage.substr(stage.find('_') + 1)); // "control" of "tess_control"
    });
    for (const std::string_view name : names_in(message)) {
        for (const Shader* const shader : stages) {
            if (const std::optional<Location> at = place_of_name(*shader, name); at && at->line != 0) {
                return *at;
            }
        }
    }
    return place_of_main(*stages.front());
}

/// The mismatches that may be the cause of a refusal: every error, and warnings about what the driver names.
link::Mismatches likely_causes(const link::LinkResult& program, const std::vector<std::string_view>& words) {
    link::Mismatches causes;
    for (const link::Mismatches* const list :
         {&program.interfaces, &program.definitions, &program.precisions}) {
        std::ranges::copy_if(*list, std::back_inserter(causes), [&](const link::Mismatch& mismatch) {
            return mismatch.severity == Severity::Error || contains(words, mismatch.name) ||
                   contains(words, mismatch.member);
        });
    }
    return causes;
}

/// The mismatches, and whatever the message names in the files of the stages.
std::vector<LinkFault> possible_causes(const link::Mismatches& mismatches, const link::Stages& stages,
                                       const std::vector<std::string_view>& words) {
    std::vector<LinkFault> faults;
    for (const link::Mismatch& mismatch : mismatches) {
        faults.push_back({mismatch.at});
    }
    for (const Shader* const shader : stages) {
        for (const std::string_view word : words) {
            faults.push_back({{shader->path}, std::string(word)});
            for (const std::string& include : shader->includes) {
                faults.push_back({{include}, std::string(word)});
            }
        }
    }
    return faults;
}

std::string hint_for(const link::Stages& stages, bool is_guessed_program) {
    std::vector<std::string> hints;
    const auto with_defines =
        std::ranges::find_if(stages, [](const Shader* one) { return !one->defines.empty(); });
    if (with_defines != stages.end()) {
        hints.push_back("this is with the defines " + join((*with_defines)->defines, " "));
    }
    if (is_guessed_program) {
        hints.emplace_back(
            "the program was guessed from file names: if that is wrong, list the stages with --program");
    }
    if (std::ranges::all_of(stages, &Shader::target_guessed)) {
        hints.emplace_back("if this is not for OpenGL, pass --target vulkan");
    }
    return join(hints, "; ");
}

void report_compiling(const Shader& shader, const std::string& driver, const DriverRefusal& refusal,
                      Reporter& reporter) {
    Finding& finding =
        reporter.add(refusal.at.line == 0 ? likely_place({&shader}, refusal.message) : refusal.at,
                     fmt::format("{} does not compile the shader: {}", driver, refusal.message),
                     hint_for({&shader}, false));
    if (finding.at.file != shader.path) {
        finding.related.push_back({"included by this shader", {shader.path}});
    }
}

void report_linking(const RunContext& run, const DriverLink& link, const DriverRefusal& refusal,
                    Reporter& reporter) {
    const link::Stages stages = link::stages_of(link.shaders, run.shaders);
    const std::vector<std::string_view> words = words_of(refusal.message);
    const auto program = std::ranges::find_if(run.programs.accepted, [&](const link::LinkedProgram& known) {
        return known.program.shaders == link.shaders;
    });
    const bool is_program = program != run.programs.accepted.end();
    const link::Mismatches causes = is_program ? likely_causes(program->result, words) : link::Mismatches();
    Finding& finding = reporter.add(refusal.at.line == 0 ? likely_place(stages, refusal.message) : refusal.at,
                                    fmt::format("{} does not link the {}: {}", link.driver,
                                                is_program ? "program" : "shader", refusal.message),
                                    hint_for(stages, is_program && program->program.is_guessed));
    finding.possible_causes = possible_causes(causes, stages, words);
    // If this is shown, the user accepts the mismatch. But it may hide further errors, since drivers stop at
    // the first.
    if (!causes.empty()) {
        finding.severity = Severity::Note;
    }
    for (const Shader* const shader : stages) {
        if (shader->path != finding.at.file) {
            finding.related.push_back(
                {fmt::format("the {} stage is here", to_string(shader->stage.value_or(Stage::Vertex))),
                 place_of_main(*shader)});
        }
    }
}

void check_run(const RunContext& run, Reporter& reporter) {
    for (const DriverLink& link : run.driver_links) {
        for (const DriverRefusal& refusal : link.refusals) {
            if (refusal.shader) {
                report_compiling(run.shaders[*refusal.shader], link.driver, refusal, reporter);
            } else {
                report_linking(run, link, refusal, reporter);
            }
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "driver-refused",
    .severity = Severity::Warning,
    .summary = "a driver does not compile a shader or link a program",
    .explanation =
        "`check` compiles every OpenGL shader and links every program with the driver, and reports its "
        "first error. That finds exceeded limits, overlapping locations and offsets, and stages that cannot "
        "be combined. It is a warning because another driver may have higher limits or be more lenient. A "
        "version or extension that the driver lacks is not reported, and neither is what another rule "
        "reports.",
    .bad = {{"a.vert", "#version 300 es\nvoid main() { gl_Position = vec4(0.0); }\n"},
            {"a.frag", "#version 310 es\nout lowp vec4 pixel;\nvoid main() { pixel = vec4(1.0); }\n"}},
    .fixed = {{"a.vert", "#version 310 es\nvoid main() { gl_Position = vec4(0.0); }\n"},
              {"a.frag", "#version 310 es\nout lowp vec4 pixel;\nvoid main() { pixel = vec4(1.0); }\n"}},
    .check_run = check_run,
};

} // namespace glslinspect::rules::driver_refused
