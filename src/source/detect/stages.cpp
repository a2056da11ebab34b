#include "source/detect/stages.hpp"

#include "source/detect/language.hpp"
#include "source/stage_names.hpp"
#include "syntax/conditionals.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <array>
#include <map>
#include <set>
#include <unordered_set>

namespace glslinspect::source {
namespace {

using StageMacros = std::map<Stage, std::vector<std::string>>;

struct StageKeywords {
    Stage stage;
    std::string_view words;
};

/// Most specific first: many stages also write gl_Position or set a workgroup size. `in:quads` stands for
/// `layout(quads) in;`.
constexpr std::array<StageKeywords, 15> stage_keywords{{
    {Stage::Mesh, "SetMeshOutputsEXT gl_MeshVerticesEXT gl_MeshVerticesNV max_primitives "
                  "out:triangles out:lines"},
    {Stage::Task, "EmitMeshTasksEXT gl_TaskCountNV"},
    {Stage::Intersection, "reportIntersectionEXT reportIntersectionNV"},
    {Stage::AnyHit, "ignoreIntersectionEXT terminateRayEXT ignoreIntersectionNV terminateRayNV"},
    {Stage::Callable, "callableDataInEXT callableDataInNV"},
    {Stage::ClosestHit,
     "hitAttributeEXT hitAttributeNV gl_HitTEXT gl_InstanceCustomIndexEXT gl_ObjectToWorldEXT"},
    {Stage::Miss, "rayPayloadInEXT rayPayloadInNV"},
    {Stage::RayGeneration, "rayPayloadEXT rayPayloadNV gl_LaunchIDEXT gl_LaunchIDNV"},
    {Stage::Compute, "local_size_x local_size_y local_size_x_id gl_GlobalInvocationID gl_LocalInvocationID "
                     "gl_LocalInvocationIndex gl_WorkGroupID"},
    {Stage::Geometry, "EmitVertex EmitStreamVertex max_vertices in:points in:lines in:lines_adjacency "
                      "in:triangles_adjacency in:invocations out:points out:line_strip out:triangle_strip "
                      "GL_NV_geometry_shader_passthrough gl_PrimitiveIDIn"},
    // A geometry shader may take triangles too, but it also declares what it emits.
    {Stage::TessEvaluation, "gl_TessCoord equal_spacing fractional_even_spacing fractional_odd_spacing "
                            "in:triangles in:quads in:isolines in:cw in:ccw in:point_mode"},
    {Stage::TessControl, "gl_out out:vertices gl_TessLevelOuter gl_TessLevelInner"},
    {Stage::Vertex,
     "gl_Position gl_VertexID gl_VertexIndex gl_InstanceID gl_InstanceIndex gl_PointSize attribute"},
    {Stage::Fragment,
     "gl_FragCoord gl_FragColor gl_FragData gl_FragDepth gl_FrontFacing gl_PointCoord gl_SampleID "
     "discard early_fragment_tests subpassLoad"},
    {Stage::Fragment, "dFdx dFdy fwidth"},
}};

/// "in:quads" and "in:cw" for `layout(quads, cw) in;`, which declares no variable.
std::vector<std::string> stage_layouts(std::string_view code) {
    std::vector<std::string> found;
    for (const std::string_view statement : split(code, ";{}")) {
        const std::size_t start = statement.find("layout");
        const std::vector<std::string_view> words =
            words_of(start == std::string_view::npos ? "" : statement.substr(start));
        if (words.size() > 2 && is_one_of(words.back(), {"in", "out"})) {
            for (const std::string_view word : words) {
                found.push_back(fmt::format("{}:{}", words.back(), word));
            }
        }
    }
    return found;
}

std::string as_written(std::string_view keyword) {
    const std::vector<std::string_view> parts = split(keyword, ":");
    return parts.size() == 1 ? std::string(keyword) : fmt::format("layout({}) {}", parts[1], parts[0]);
}

std::optional<StageGuess> stage_from_content(const std::vector<Line>& lines) {
    // Try without includes first: a shared header may have code for every stage.
    for (const bool skip_includes : {true, false}) {
        std::string code;
        for (const Line& line : lines) {
            if (!skip_includes || line.origin.file == 0) {
                code += line.text;
                code += '\n';
            }
        }
        const std::vector<std::string> layouts = stage_layouts(code);
        const std::vector<std::string_view> all_words = words_of(code);
        std::unordered_set<std::string_view> words(all_words.begin(), all_words.end());
        words.insert(layouts.begin(), layouts.end());
        for (const StageKeywords& keywords : stage_keywords) {
            for (const std::string_view word : split(keywords.words, " ")) {
                if (words.contains(word)) {
                    return StageGuess{keywords.stage, "because it uses " + as_written(word)};
                }
            }
        }
    }
    return std::nullopt;
}

/// The stage that may override a file's name or extension.
std::optional<StageGuess> stage_against_name(const std::vector<Line>& lines, Stage named) {
    std::optional<StageGuess> guess = stage_from_content(lines);
    // Most fragment shaders with a stray gl_InstanceID compile as vertex shaders, which would hide the error.
    if (guess && guess->stage == Stage::Vertex && named == Stage::Fragment &&
        !guess->reason.ends_with("gl_Position")) {
        guess.reset();
    }
    return guess;
}

struct MainDefinitions {
    std::size_t count = 0;
    bool unconditional = false;
};

MainDefinitions find_mains(const std::vector<Line>& lines) {
    MainDefinitions mains;
    const syntax::Conditionals conditionals(texts_of(lines));
    std::string_view previous;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const Line& line = lines[i];
        if (previous != "void" && line.text.find("void") == std::string::npos &&
            line.text.find("main") == std::string::npos) {
            continue;
        }
        for (const std::string_view word : words_of(line.text)) {
            // `#define entry main` renames the entry point.
            if (word == "main" &&
                (previous == "void" || parse_directive(line.text).value_or(Directive{}).name == "define")) {
                ++mains.count;
                mains.unconditional |= conditionals.innermost(i) == nullptr;
            }
            previous = word;
        }
    }
    return mains;
}

std::vector<StagePart> split_at_markers(const Expansion& expansion) {
    std::vector<StagePart> parts;
    std::vector<const Line*> common;
    std::vector<const Line*> unused;
    std::vector<const Line*>* section = &common;
    const syntax::Conditionals conditionals(texts_of(expansion.lines));
    const auto is_disabled = [](const syntax::Branch* branch) {
        return branch->directive.name == "if" && branch->directive.rest == "0";
    };
    for (std::size_t i = 0; i < expansion.lines.size(); ++i) {
        const Line& line = expansion.lines[i];
        const Directive directive = parse_directive(line.text).value_or(Directive{});
        const std::optional<std::string_view> name = directive.section_name();
        if (!name || std::ranges::any_of(conditionals.around(i), is_disabled)) {
            section->push_back(&line);
        } else if (const std::optional<Stage> stage = parse_stage(*name)) {
            const auto known = std::ranges::find(parts, *stage, &StagePart::stage);
            section =
                known != parts.end() ? &known->lines : &parts.emplace_back(StagePart{*stage, common}).lines;
        } else if (directive.name.empty()) {
            section = &unused; // engines also use `#[name]` for sections that are not shaders
        } else {
            throw InputError(expansion.locate(line.origin), fmt::format("{} is not a shader stage", *name),
                             "use vertex, fragment, geometry, tess_control, tess_evaluation or compute");
        }
    }
    return parts;
}

/// The stage macros that the text tests but does not define.
StageMacros tested_macros(const Expansion& expansion, bool skip_includes) {
    StageMacros macros;
    std::set<std::string_view> defined;
    for (const Line& line : expansion.lines) {
        const Directive directive = parse_directive(line.text).value_or(Directive{});
        if (directive.name == "define") {
            defined.insert(directive.first_word());
        }
        const bool tests = directive.opens_condition() || directive.name == "elif";
        if (!tests || (skip_includes && line.origin.file != 0)) {
            continue;
        }
        const bool compares = directive.rest.find("==") != std::string_view::npos;
        std::string_view previous;
        for (const std::string_view word : words_of(directive.rest)) {
            const bool is_switch = !defined.contains(word) && (!compares || previous == "defined");
            const std::optional<Stage> stage = is_switch ? stage_from_macro(word) : std::nullopt;
            if (stage && !contains(macros[*stage], word)) {
                macros[*stage].emplace_back(word);
            }
            previous = word;
        }
    }
    return macros;
}

StagePart whole_file(const Expansion& expansion, Stage stage, std::string assumption = {}) {
    StagePart part{.stage = stage, .assumption = std::move(assumption)};
    for (const Line& line : expansion.lines) {
        part.lines.push_back(&line);
    }
    return part;
}

StagePart selected_by(const Expansion& expansion, Stage stage, const std::vector<std::string>& macros) {
    const std::string how = macros.empty() ? "with no stage macro" : "with " + list_in_words(macros);
    StagePart part =
        whole_file(expansion, stage, fmt::format("stage {}, compiled {} defined", to_string(stage), how));
    part.macros = macros;
    return part;
}

std::vector<StagePart> split_by_macros(const Expansion& expansion, StageMacros macros,
                                       const MainDefinitions& mains, const config::Settings& settings) {
    std::vector<StagePart> parts;
    for (const auto& [stage, names] : macros) {
        if (std::ranges::any_of(settings.defines, [&, &names = names](const std::string& define) {
                return contains(names, config::macro_name(define));
            })) {
            return {whole_file(
                expansion, stage,
                fmt::format("stage {}, because {} is defined", to_string(stage), join(names, " or ")))};
        }
    }
    // `#ifdef VERTEX ... #else ... #endif` names one stage but contains two.
    if (mains.count > macros.size() && (macros.contains(Stage::Vertex) || macros.contains(Stage::Fragment))) {
        macros.try_emplace(Stage::Vertex);
        macros.try_emplace(Stage::Fragment);
    }
    for (const auto& [stage, names] : macros) {
        parts.push_back(selected_by(expansion, stage, names));
    }
    return parts;
}

} // namespace

std::vector<StagePart> split_stages(const Expansion& expansion, const config::Settings& settings) {
    const std::string& path = expansion.files.front();
    if (std::vector<StagePart> marked = split_at_markers(expansion); !marked.empty()) {
        std::erase_if(marked,
                      [&](const StagePart& part) { return settings.stage && part.stage != settings.stage; });
        if (marked.empty() && settings.stage) {
            throw InputError({path}, fmt::format("the file has no {} section", to_string(*settings.stage)),
                             "remove --stage: the file marks its own stages");
        }
        return marked;
    }

    const std::string name = expansion.literal.empty() ? path : ""; // a host file's name tells no stage
    const MainDefinitions mains = find_mains(expansion.lines);
    // If `main` is unconditional, stage tests in shared headers say nothing about this file.
    StageMacros macros = tested_macros(expansion, mains.unconditional);
    const std::optional<Stage> certain = settings.stage ? settings.stage : stage_from_extension(name);
    const std::optional<Stage> stage = certain ? certain : stage_from_name(name);
    // A name may end in a stage name by chance, as "crt-geom" does.
    const bool name_is_misleading =
        !certain && stage && macros.size() > 1 && !macros.contains(*stage) && !mains.unconditional;
    if (stage && !name_is_misleading) {
        const bool is_combined = !stage_from_extension(name) && !stage_from_name(name);
        if (macros.contains(*stage) && (is_combined || (mains.count > 0 && !mains.unconditional))) {
            return {selected_by(expansion, *stage, macros[*stage])};
        }
        StagePart part = whole_file(
            expansion, *stage, certain ? "" : fmt::format("stage {}, from the file name", to_string(*stage)));
        if (!settings.stage && !(certain && has_glsl_extension(name))) {
            part.alternative_stage = stage_against_name(expansion.lines, *stage);
        }
        return {part};
    }
    if (macros.size() > 1 || (!macros.empty() && !mains.unconditional)) {
        return split_by_macros(expansion, std::move(macros), mains, settings);
    }
    const StageGuess guess =
        stage_from_content(expansion.lines)
            .value_or(
                mains.count > 0
                    ? StageGuess{Stage::Fragment, "because it uses nothing specific to another stage"}
                    : StageGuess{Stage::Vertex, "because it has no main, so the stage does not matter"});
    StagePart part =
        whole_file(expansion, guess.stage, fmt::format("stage {}, {}", to_string(guess.stage), guess.reason));
    // A transform feedback shader or a header may use nothing specific to its stage.
    part.alternative_stage = {guess.stage == Stage::Vertex ? Stage::Fragment : Stage::Vertex,
                              "because it compiles as one"};
    return {part};
}

bool is_header(const Expansion& expansion) {
    // An include that is missing may be the one that defines `main`.
    return find_mains(expansion.lines).count == 0 && find_mains(expansion.preamble).count == 0 &&
           (expansion.deferred.empty() || !stage_from_extension(expansion.files.front()));
}

} // namespace glslinspect::source
