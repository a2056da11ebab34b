#include "source/stage_names.hpp"

#include "model/text.hpp"

#include <array>
#include <span>

namespace glslinspect::source {
namespace {

struct StageWords {
    Stage stage;
    std::string_view telling;  ///< these mean the stage wherever they end a name
    std::string_view ordinary; ///< these are common words too, and count only where a stage is expected
};

constexpr std::array<StageWords, 14> stage_words{{
    {Stage::Vertex, "vert vertex vs vsh vshader vertexshader glslv", "vp vtx"},
    {Stage::TessControl, "tesc tcs tesscontrol tessctrl tessellationcontrol tesselationcontrol",
     "cont tc hull control"},
    {Stage::TessEvaluation, "tese tes tesseval tessevaluation tessellationevaluation tesselationevaluation",
     "eval te domain evaluation"},
    {Stage::Geometry, "geom gs gsh gshader geometryshader glslg", "geo geometry gp"},
    {Stage::Task, "taskshader", "task"},
    {Stage::Mesh, "meshshader", "mesh"},
    {Stage::Fragment, "frag fragment fs fsh fshader fragmentshader glslf pixelshader ps psh", "fp pixel"},
    {Stage::Compute, "comp cs csh computeshader", "compute"},
    {Stage::RayGeneration, "rgen raygen raygeneration", ""},
    {Stage::Intersection, "rint", "intersection intersect"},
    {Stage::AnyHit, "rahit anyhit", ""},
    {Stage::ClosestHit, "rchit closesthit", "closest"},
    {Stage::Miss, "rmiss", "miss"},
    {Stage::Callable, "rcall", "callable"},
}};

std::optional<Stage> find_stage(std::string_view word, bool ordinary_too) {
    for (const StageWords& entry : stage_words) {
        if (contains(split(entry.telling, " "), word) ||
            (ordinary_too && contains(split(entry.ordinary, " "), word))) {
            return entry.stage;
        }
    }
    return std::nullopt;
}

struct NameWord {
    std::string text; ///< in lower case
    std::size_t start = 0;
};

/// Splits at anything but a letter, and before a capital that follows a small letter.
std::vector<NameWord> name_words(std::string_view name) {
    const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
    const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
    std::vector<NameWord> words;
    for (std::size_t i = 0; i < name.size(); ++i) {
        if (!is_small(name[i]) && !is_capital(name[i])) {
            continue;
        }
        const char before = i == 0 ? ' ' : name[i - 1];
        if (!is_capital(before) && (!is_small(before) || is_capital(name[i]))) {
            words.push_back({"", i});
        }
        words.back().text += to_lower(name.substr(i, 1));
    }
    return words;
}

std::string joined(std::span<const NameWord> words) {
    std::string text;
    for (const NameWord& word : words) {
        text += word.text;
    }
    return text;
}

/// A stage that a file's stem names, and what is left of the stem.
struct NamedStage {
    Stage stage;
    std::string rest;
};

std::optional<NamedStage> stage_in_stem(const std::string& stem) {
    const std::vector<NameWord> words = name_words(stem);
    const auto before = [&](std::size_t start) {
        return stem.substr(0, start == 0 ? 0 : stem.find_last_not_of("._- ", start - 1) + 1);
    };
    // The longest ending first, so that "tess_eval" is not read as "eval".
    for (std::size_t first = words.size() - std::min<std::size_t>(words.size(), 3); first < words.size();
         ++first) {
        std::span<const NameWord> ending = std::span(words).subspan(first);
        const bool says_shader = ending.size() > 1 && ending.back().text == "shader";
        ending = ending.first(ending.size() - (says_shader ? 1 : 0));
        const std::size_t start = ending.front().start;
        if (const std::optional<Stage> stage =
                find_stage(joined(ending), says_shader || (start > 0 && stem[start - 1] == '.'))) {
            const std::size_t end = words.back().start + words.back().text.size();
            return NamedStage{*stage, before(start) + stem.substr(end)};
        }
    }
    if (words.size() > 1 && is_one_of(words[0].text, {"vs", "fs", "ps", "gs", "cs", "vert", "frag"})) {
        if (const std::optional<Stage> stage = find_stage(words[0].text, false)) {
            return NamedStage{*stage, stem.substr(words[1].start)};
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Stage> parse_stage(std::string_view word) {
    std::string plain = to_lower(word);
    std::erase_if(plain, [](char c) { return c == '_' || c == '-' || c == ' '; });
    return find_stage(plain, true);
}

std::optional<Stage> stage_from_extension(const Path& path) {
    return find_stage(extension_of(path), true);
}

std::optional<Stage> stage_from_name(const Path& path) {
    const std::optional<NamedStage> named = stage_in_stem(path.stem().string());
    return named ? std::optional(named->stage) : std::nullopt;
}

std::optional<Stage> stage_from_macro(std::string_view macro) {
    std::vector<NameWord> words = name_words(macro);
    const std::size_t fillers = std::erase_if(words, [](const NameWord& word) {
        return is_one_of(word.text, {"shader", "stage", "type", "compile", "compiling", "program", "is",
                                     "build", "gl", "glsl"});
    });
    const std::string word = joined(words);
    // Alone, MESH or DOMAIN is more likely a feature's switch than a stage's.
    return find_stage(word, fillers > 0 || is_one_of(word, {"geometry", "compute", "pixel"}));
}

std::string program_stem(const Path& path) {
    const Path file = extension_of(path) == "spv" ? Path(path).replace_extension() : path;
    const std::string stem = file.stem().string();
    const std::optional<NamedStage> named = stage_in_stem(stem);
    // In blur_vs.vert the stem repeats the extension, but in per_vertex.frag it names something else.
    const bool names_own_stage = named && stage_from_extension(file).value_or(named->stage) == named->stage;
    return (file.parent_path() / (names_own_stage ? named->rest : stem)).generic_string();
}

} // namespace glslinspect::source
