#include "source/embedded/host_hints.hpp"

#include "source/embedded/string_expressions.hpp"
#include "util/names.hpp"

#include <fmt/core.h>

namespace glslinspect::source {
namespace {

/// How far from a literal its name and its sibling arguments are looked for.
constexpr std::size_t max_tokens_away = 64;
constexpr std::size_t max_annotation_tokens = 6;

/// The last token of the name that `sign` assigns to.
std::size_t assigned_name(const HostCode& code, std::size_t sign, const HostSyntax& syntax) {
    const bool may_be_annotated = syntax.annotates_names && code[sign].is({"="});
    for (std::size_t i = sign - 1; may_be_annotated && sign - i <= max_annotation_tokens; --i) {
        if (code[i].is({":"})) {
            return i - 1;
        }
        if (!code[i].is_word() && !code[i].is({"&", "'", "[", "]"})) {
            break;
        }
    }
    // An array's brackets
    return code[sign - 1].is({"]"}) && code[sign - 2].is({"["}) ? sign - 3 : sign - 1;
}

bool is_only_argument(const HostCode& code, std::size_t open) {
    for (std::size_t i = open + 1, count = 0; i < code[open].close; i = code[i].close + 1) {
        if ((code[i].is({","}) && i + 1 < code[open].close) || ++count > max_tokens_away * max_tokens_away) {
            return false;
        }
    }
    return true;
}

/// Steps out of what only wraps the value: `dedent(`, `format!(`, an array of one, a template's tag.
std::size_t start_of_value(const HostCode& code, std::size_t first, const HostSyntax& syntax) {
    for (;;) {
        const HostToken& before = code[first - 1];
        const bool is_in_call =
            before.is({"("}) && (code[first - 2].is({"!"}) || is_only_argument(code, first - 1));
        if (is_in_call || (before.is({"+"}) && code[first - 2].is_word())) {
            first = start_of_name(code, first - 2);
        } else if ((before.is({"{", "["}) && is_only_argument(code, first - 1)) ||
                   (syntax.runs_in_browser && before.is_word() && code[first].text.starts_with('`'))) {
            --first;
        } else {
            return first;
        }
    }
}

/// The value of `key:` among the members of the braces at `open`, or 0.
std::size_t member_value(const HostCode& code, std::size_t open, std::string_view key) {
    for (std::size_t i = open + 1; i < code[open].close; i = code[i].close + 1) {
        if (code[i].is({key}) && code[i + 1].is({":"})) {
            return i + 2;
        }
    }
    return 0;
}

/// `shader! { ty: "vertex", define: [("N", "4")], src: "" }`, or the same with `shaders: { name: { } }`.
void read_vulkano_macro(const HostCode& code, std::size_t members, HostHints& hints) {
    const std::size_t outer = code[code[members].parent].parent;
    const std::size_t macro = code[members - 1].is({"!"}) ? members : outer;
    if (!code[macro - 1].is({"!"}) || !code[macro - 2].is({"shader"})) {
        return;
    }
    const std::size_t named = macro == members ? code[macro].parent - 1 : members - 2;
    if (macro != members || code[named - 1].is({"mod"})) {
        hints.name = code[named].text;
    }
    const std::string& type = code[member_value(code, members, "ty")].value.text;
    hints.stage = parse_stage(type);
    hints.stage_reason = fmt::format("from ty: \"{}\"", type);
    hints.list = 0;
    for (const std::size_t open : {macro, macro == members ? 0 : members}) {
        const std::size_t list = member_value(code, open, "define");
        for (std::size_t i = list + 1; i < code[list].close; i = code[i].close + 1) {
            if (code[i].is({"("}) && code[i + 1].is_string() && code[i + 3].is_string()) {
                hints.defines.push_back(code[i + 1].value.text + '=' + code[i + 3].value.text);
            }
        }
    }
}

/// `compile(GL_VERTEX_SHADER, "")`
void read_stage_argument(const HostCode& code, std::size_t open, HostHints& hints) {
    std::vector<std::string_view> names;
    for (std::size_t i = open + 1; i < code[open].close && i < open + max_tokens_away;
         i = code[i].close + 1) {
        const bool names_constant = code[i].text.ends_with("_SHADER") || code[i - 1].is({".", "::"});
        if (code[i].is_word() && names_constant && code[i + 1].is({",", ")"}) &&
            stage_in_name(code[i].text).rest.empty() && stage_in_name(code[i].text).stage) {
            names.push_back(code[i].text);
        }
    }
    if (names.size() == 1) {
        hints.stage = stage_in_name(names.front()).stage;
        hints.stage_reason = fmt::format("because it is passed with {}", names.front());
    }
}

} // namespace

HostHints hints_around(const HostCode& code, std::size_t first, const HostSyntax& syntax) {
    HostHints hints;
    std::size_t start = start_of_value(code, first, syntax);
    const bool is_macro = code[start - 2].kind == HostToken::Kind::Directive && code[start - 1].is_word();
    if (is_macro || code[start - 1].is({"=", ":", ":=", "+="})) {
        const std::size_t last = is_macro ? start - 1 : assigned_name(code, start - 1, syntax);
        hints.name = code[last].value.text;
        start = code[last].is_string() ? last : start_of_name(code, last);
        for (std::size_t i = start; i <= last && i < code.tokens.size() && !code[last].is_string(); ++i) {
            hints.name += code[i].text;
        }
        start -= code[start - 1].is({"."}) ? 1 : 0;
    }
    const std::size_t open = code[start].parent;
    if (code[start - 1].is({",", "(", "{", "["}) && open != 0) {
        hints.list = code[open].offset + 1;
        hints.is_argument = code[open].is({"("});
    }
    hints.stage = stage_in_name(hints.name).stage;
    hints.stage_reason = "from the name " + hints.name;
    if (hints.name == "src") {
        read_vulkano_macro(code, open, hints);
    }
    if (!hints.stage && hints.is_argument) {
        read_stage_argument(code, open, hints);
    }
    return hints;
}

NamedStagePart stage_in_name(std::string_view name) {
    std::vector<std::string> words = name_words(name);
    std::erase_if(words, [](const std::string& word) {
        return is_one_of(word,
                         {"source", "src", "code", "text", "string", "str", "glsl", "gl", "self", "this"});
    });
    NamedStagePart found;
    // The last stage counts, as in per_vertex_fs, and its longest spelling, as in tess_control.
    for (std::size_t end = words.size(); end > 0 && !found.stage; --end) {
        for (std::size_t count = std::min<std::size_t>(end, 2); count > 0 && !found.stage; --count) {
            const bool is_expected = words.size() == count || (end < words.size() && words[end] == "shader");
            found.stage = find_stage((count == 2 ? words[end - 2] : "") + words[end - 1], is_expected);
            if (found.stage) {
                const auto last = words.begin() + static_cast<std::ptrdiff_t>(end);
                words.erase(last - static_cast<std::ptrdiff_t>(count), last);
            }
        }
    }
    std::erase(words, "shader");
    found.rest = join(words, "_");
    return found;
}

std::optional<ApiName> find_api_name(std::string_view file) {
    const auto first_of = [&](Target target, std::string_view names) -> std::optional<ApiName> {
        for (const std::string_view name : split(names, " ")) {
            if (file.find(name) != std::string_view::npos) {
                return ApiName{target, name};
            }
        }
        return std::nullopt;
    };
    const std::optional<ApiName> vulkan = first_of(
        Target::Vulkan, "vulkano VkShaderModule vk::ShaderModule VK_SHADER_STAGE_ VkPipeline wgpu::");
    const std::optional<ApiName> opengl = first_of(
        Target::OpenGL, "glShaderSource gl.shaderSource gl::ShaderSource GL.ShaderSource glUseProgram "
                        "GL_VERTEX_SHADER GL_COMPUTE_SHADER moderngl pyglet glium");
    return vulkan && opengl ? std::nullopt : vulkan ? vulkan : opengl;
}

} // namespace glslinspect::source
