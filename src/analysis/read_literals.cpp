#include "analysis/read_literals.hpp"

#include "analysis/literal_programs.hpp"
#include "frontend/read_shaders.hpp"
#include "source/embedded/literals.hpp"
#include "source/embedded/splices.hpp"
#include "source/include/includes.hpp"

#include <fmt/core.h>

namespace glslinspect::analysis {
namespace {

using frontend::TargetDecision;

/// A shader file may be one raw literal, for C++ to #include.
const syntax::HostSyntax* syntax_of(const FileJob& job, std::string_view text) {
    const syntax::HostSyntax* const syntax = syntax::host_syntax_of(job.path);
    return syntax == nullptr && trim(text).starts_with("R\"") ? &syntax::cpp_syntax() : syntax;
}

/// Its blocks, as written, with no includes.
std::vector<UncheckedBlock> blocks_of(const source::ShaderLiteral& literal, const std::string& path,
                                      const Problem& problem) {
    return source::blocks_in(
        literal.code, path,
        {.cause = UncheckedBlock::Cause::NotRead, .reason = problem.message, .hint = problem.hint});
}

/// Any such call of the file may be given a shader. Other languages' long literals can drop their first
/// break.
bool may_trim_literals(std::string_view text, const syntax::HostSyntax& syntax) {
    return !syntax.runs_in_browser || text.find(".trim") != std::string_view::npos ||
           text.find(".replace(/^") != std::string_view::npos;
}

/// A literal on its way to the compiler.
struct LiteralShader {
    const source::ShaderLiteral* literal = nullptr;
    std::vector<source::Unit> units;
    bool is_incomplete = false;
    std::optional<TargetDecision> decision;
    Embedding embedding;
    std::vector<frontend::ShaderResult> results;
};

class LiteralReader {
public:
    LiteralReader(const FileJob& job, std::string_view text, const syntax::HostSyntax& syntax,
                  source::IncludeSearch& search)
        : job_(job), syntax_(syntax), search_(search), api_(source::find_api_name(text)),
          may_be_trimmed_(may_trim_literals(text, syntax)) {}

    FileResult run(const std::vector<source::ShaderLiteral>& literals) {
        for (const source::ShaderLiteral& literal : literals) {
            try {
                shaders_.push_back(prepare(literal, literals.size() == 1));
            } catch (const InputError& error) {
                if (is_named()) {
                    throw;
                }
                append(result_.unchecked, blocks_of(literal, job_.path, error.problem()));
            }
        }
        std::erase_if(shaders_, [](const LiteralShader& shader) { return shader.units.empty(); });
        if (shaders_.empty() && is_named() && job_.settings.stage) {
            throw InputError({job_.path},
                             fmt::format("the file has no {} shader", to_string(*job_.settings.stage)),
                             "remove --stage");
        }
        if (!decide_remaining_targets()) {
            return {.needs_target = true};
        }
        std::vector<LiteralStage> stages;
        for (LiteralShader& shader : shaders_) {
            shader.results = frontend::read_units(shader.units, shader.decision.value_or(TargetDecision{}));
            add_stages(shader, stages);
        }
        pair_literals(stages, is_named());
        for (LiteralShader& shader : shaders_) {
            for (frontend::ShaderResult& entry : shader.results) {
                add_result(shader, std::move(entry));
            }
        }
        return std::move(result_);
    }

private:
    [[nodiscard]] bool is_named() const { return job_.walked_folder.empty(); }

    LiteralShader prepare(const source::ShaderLiteral& literal, bool is_only_one) {
        const auto expansion = std::make_shared<source::Expansion>(
            source::expand_includes(literal.code, job_.settings.preamble, job_.search_paths(), search_));
        source::SpliceEffects effects = source::remove_splices(*expansion);
        config::Settings settings = job_.settings;
        settings.defines.insert(settings.defines.begin(), literal.hints.defines.begin(),
                                literal.hints.defines.end());
        std::erase_if(settings.defines,
                      [](const std::string& define) { return !config::is_valid_define(define); });
        settings.stage = is_only_one ? settings.stage : std::nullopt;

        LiteralShader shader{
            .literal = &literal,
            .units = source::make_units(expansion, settings),
            .is_incomplete = effects.is_incomplete,
            .embedding = {literal.hints.name, {job_.path, literal.start.line, literal.start.column}}};
        const std::optional<Version> version = shader.units.front().version;
        if (version ? version->is_es() && shader.is_incomplete : syntax_.runs_in_browser) {
            // The text that is missing has one, and it changes no layout.
            expansion->preamble.push_back({"precision highp float;"});
            shader.units = source::make_units(expansion, settings);
        }
        for (source::Unit& unit : shader.units) {
            apply_stage_hint(unit, literal.hints);
        }
        decide_own_target(shader);
        std::erase_if(shader.units, [&](const source::Unit& unit) {
            return job_.settings.stage.value_or(unit.stage) != unit.stage;
        });
        if (!shader.units.empty()) {
            append(result_.unchecked, std::move(effects.unchecked));
        }
        return shader;
    }

    /// A hint outranks a guess from the content, which stays as the alternative.
    static void apply_stage_hint(source::Unit& unit, const source::HostHints& hints) {
        if (!hints.stage || unit.stage_assumption.empty() || unit.selected_by_macro) {
            return;
        }
        if (unit.stage != hints.stage) {
            unit.alternative_stage = {unit.stage, "because it compiles as one"};
        }
        unit.stage = *hints.stage;
        unit.stage_assumption = fmt::format("stage {}, {}", to_string(unit.stage), hints.stage_reason);
    }

    void decide_own_target(LiteralShader& shader) const {
        shader.decision =
            frontend::decide_target(shader.units, target_of(job_.settings.target), std::nullopt);
        const std::optional<Version> version = shader.units.front().version;
        const bool is_for_vulkan = shader.decision && shader.decision->choice.target == Target::Vulkan;
        if (syntax_.runs_in_browser && !job_.settings.target && !is_for_vulkan &&
            (!version || version == Version{300, Profile::Es})) {
            shader.decision = {{Target::OpenGL}, TargetDecision::Basis::User};
            for (source::Unit& unit : shader.units) {
                unit.environment = Environment::WebGL2;
                unit.assumptions.emplace_back("target webgl2, because it is in JavaScript or HTML");
            }
        } else if (!shader.decision && api_) {
            shader.decision =
                TargetDecision{{api_->target, fmt::format("because its file uses {}", api_->name)}};
        }
    }

    /// Returns false if only other files can decide.
    bool decide_remaining_targets() {
        source::TargetPoll poll;
        for (const LiteralShader& shader : shaders_) {
            if (shader.decision && shader.decision->basis != TargetDecision::Basis::Guess) {
                poll.add({job_.path, shader.decision->choice.target});
            }
        }
        std::optional<source::TargetChoice> choice = poll.within_tree();
        choice = choice ? source::TargetChoice{choice->target, "from the other shaders in its file"}
                        : job_.fallback_target;
        for (LiteralShader& shader : shaders_) {
            if (!shader.decision && !choice) {
                return false;
            }
            shader.decision = shader.decision ? shader.decision : TargetDecision{*choice};
        }
        return true;
    }

    /// A literal has one result for each stage and define set.
    static void add_stages(LiteralShader& shader, std::vector<LiteralStage>& stages) {
        const bool is_whole =
            !shader.is_incomplete && std::ranges::all_of(shader.results, [](const auto& entry) {
                return entry.shader.status == Status::Ok;
            });
        std::vector<Stage> seen;
        for (const frontend::ShaderResult& entry : shader.results) {
            const Stage stage = entry.shader.stage.value_or(Stage::Vertex);
            if (shader.literal->has_main && !contains(seen, stage)) {
                seen.push_back(stage);
                stages.push_back({stage, &shader.literal->hints, &shader.embedding, is_whole});
            }
        }
    }

    void add_result(const LiteralShader& source, frontend::ShaderResult entry) {
        Shader& shader = entry.shader;
        shader.container = Container::Literal;
        shader.is_incidental = !is_named();
        shader.embedding = source.embedding;
        if (may_be_trimmed_ || source.is_incomplete) {
            shader.late_version.reset();
        }
        if (source.is_incomplete) {
            mark_incomplete(entry);
        }
        // A piece need not compile by itself.
        if (source.is_incomplete || !source.literal->has_main) {
            entry.problems.clear();
            entry.driver_source.incomplete_because = "it is only a piece of a shader";
        }
        if (shader.status == Status::Failed && entry.problems.empty()) {
            append(result_.unchecked, std::move(entry.unchecked));
        } else {
            result_.shaders.push_back(std::move(entry));
        }
    }

    static void mark_incomplete(frontend::ShaderResult& entry) {
        Shader& shader = entry.shader;
        shader.status = std::max(shader.status, Status::Partial);
        shader.rejected_target.reset();
        frontend::clear_usage(shader);
        std::erase_if(shader.assumptions, [](const std::string& text) {
            return text.starts_with("only the declarations were read");
        });
        shader.assumptions.emplace_back(
            "only the declarations were read, because the application splices in more text");
        for (UncheckedBlock& block : entry.unchecked) {
            if (block.cause == UncheckedBlock::Cause::CompileError) {
                block = source::spliced_block(block.block, block.at);
            }
        }
    }

    const FileJob& job_;
    const syntax::HostSyntax& syntax_;
    source::IncludeSearch& search_;
    std::optional<source::ApiName> api_;
    bool may_be_trimmed_;
    std::vector<LiteralShader> shaders_;
    FileResult result_;
};

} // namespace

std::optional<FileResult> read_literals(const FileJob& job, std::string_view text,
                                        source::IncludeSearch& search) {
    const syntax::HostSyntax* const syntax = syntax_of(job, text);
    const std::vector<source::ShaderLiteral> literals = syntax == nullptr
                                                            ? std::vector<source::ShaderLiteral>()
                                                            : source::find_shader_literals(text, *syntax);
    if (literals.empty()) {
        return std::nullopt;
    }
    // Literals have no vote on the target of shader files.
    return job.task == Task::Vote ? FileResult{} : LiteralReader(job, text, *syntax, search).run(literals);
}

std::optional<std::vector<UncheckedBlock>> unread_literals(const FileJob& job, std::string_view text,
                                                           const Problem& problem) {
    const syntax::HostSyntax* const syntax = syntax::host_syntax_of(job.path);
    if (syntax == nullptr || job.walked_folder.empty()) {
        return std::nullopt;
    }
    const std::vector<source::ShaderLiteral> literals = source::find_shader_literals(text, *syntax);
    if (literals.empty()) {
        return std::nullopt;
    }
    std::vector<UncheckedBlock> blocks;
    for (const source::ShaderLiteral& literal : literals) {
        append(blocks, blocks_of(literal, job.path, problem));
    }
    return blocks;
}

} // namespace glslinspect::analysis
