#include "source/detect/language.hpp"

#include "source/file_kinds.hpp"
#include "source/stage_names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <unordered_set>

namespace glslinspect::source {
namespace {

/// Enough to get past a licence comment to the first directive.
constexpr std::size_t bytes_to_inspect = 8192;

bool starts_like_glsl(std::string_view text) {
    for (const std::string& line : strip_comments(text).lines) {
        if (const std::optional<Directive> directive = parse_directive(line)) {
            return (directive->name == "version" && parse_version(directive->rest)) ||
                   parse_stage(directive->section_name().value_or(""));
        }
        if (!trim(line).empty()) {
            break;
        }
    }
    return false;
}

std::optional<std::string_view> foreign_language(const CodeLines& code, const Path& path) {
    std::unordered_set<std::string_view> words;
    std::unordered_set<std::string_view> macros;
    for (const std::string& line : code.lines) {
        if (const std::optional<Directive> directive = parse_directive(line)) {
            if (directive->name == "version") {
                return std::nullopt;
            }
            macros.insert(directive->first_word());
        } else {
            const std::vector<std::string_view> line_words = words_of(line);
            words.insert(line_words.begin(), line_words.end());
        }
    }
    // Portable shaders define other languages' keywords as macros, so macro names are ignored.
    const auto uses = [&](std::initializer_list<std::string_view> any) {
        return std::ranges::any_of(
            any, [&](std::string_view word) { return words.contains(word) && !macros.contains(word); });
    };
    if (uses({"gl_Position", "gl_FragColor", "gl_FragCoord"}) && !uses({"class", "namespace"})) {
        return std::nullopt;
    }
    const std::string extension = extension_of(path);
    if (uses({"cbuffer", "SV_Position", "SV_POSITION", "SV_Target", "SV_TARGET", "SV_DispatchThreadID",
              "numthreads", "SamplerState", "RWStructuredBuffer", "ConstantBuffer"}) ||
        (uses({"float2", "float3", "float4", "float4x4"}) &&
         !uses({"vec2", "vec3", "vec4", "layout", "class"}))) {
        return extension == "slang" ? "Slang" : "HLSL";
    }
    if (extension == "slang" && uses({"import", "module"}) && !uses({"layout"})) {
        return "Slang";
    }
    if (extension == "cs" && uses({"using", "namespace", "class", "interface", "enum"})) {
        return "C#";
    }
    if (extension == "fs" && uses({"let", "namespace"})) {
        return "F#";
    }
    return std::nullopt;
}

} // namespace

bool may_be_shader(const Path& path, const vfs::FileSystem& files) {
    if (is_editor_file(path)) {
        return false;
    }
    const std::string extension = extension_of(path);
    if (has_glsl_extension(path) || stage_from_extension(path) ||
        is_one_of(extension, {"slang", "shader", "essl", "glslh", "glsli"})) {
        return true;
    }
    return !is_asset_or_backup(path) && !is_other_language(path) &&
           starts_like_glsl(files.start_of_text(path, bytes_to_inspect));
}

bool is_spirv(std::string_view bytes) {
    return bytes.starts_with("\x03\x02\x23\x07") || bytes.starts_with("\x07\x23\x02\x03");
}

bool has_glsl_extension(const Path& path) {
    static const std::vector<std::string> stages = stage_extensions();
    const std::string extension = extension_of(path);
    // Other formats use .mesh and .task too.
    return extension == "glsl" || (contains(stages, extension) && !is_one_of(extension, {"mesh", "task"}));
}

std::optional<std::string> reason_not_glsl(const CodeLines& code, const Path& path) {
    if (const std::optional<std::string_view> language = foreign_language(code, path)) {
        return fmt::format("it is {}, not GLSL", *language);
    }
    if (std::ranges::all_of(code.lines, [](const std::string& line) { return trim(line).empty(); }) &&
        !code.unterminated_comment) {
        return "it is empty";
    }
    return std::nullopt;
}

} // namespace glslinspect::source
