#include "frontend/diagnostics.hpp"

#include "source/file_kinds.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <array>
#include <cstdlib>

namespace glslinspect::frontend {
namespace {

constexpr auto extension_suffixes = std::to_array<std::string_view>(
    {"_t", "EXT", "KHR", "ARB", "OES", "AMD", "ARM", "HUAWEI", "INTEL", "MESA", "NV", "QCOM"});

std::string plain_message(const CompileError& error) {
    const std::string text(trim(fmt::format("{} {}", trim(error.reason), trim(error.detail))));
    return trim(error.quoted).empty() ? text : fmt::format("'{}': {}", trim(error.quoted), text);
}

std::string syntax_message(const CompileError& error, const Tokens& tokens) {
    const bool at_end = error.token() >= tokens.size() || tokens[error.token()].line == 0;
    const std::string message = at_end ? "syntax error at the end of the file"
                                       : fmt::format("syntax error at '{}'", tokens[error.token()].text);
    const std::string expected = error.expected();
    return expected.empty() ? message : message + ", expected " + expected;
}

bool is_global_variable(std::string_view name, const Code& code) {
    return std::ranges::any_of(code.outline.items, [&](const Item& item) {
        return std::ranges::any_of(variable_names(code.tokens, item),
                                   [&](std::size_t i) { return code.tokens[i] == name; });
    });
}

std::string hint_for(const CompileError& error, const Code& code) {
    switch (error.kind) {
    case ErrorKind::NeedsExplicitPacking:
        return "add layout(std140) to the block, or layout(std430) if it is a buffer";
    case ErrorKind::OffsetOnBlock: return "move offset onto the block's first member";
    case ErrorKind::OffsetOutOfOrder:
        return "declare the members in order of increasing offset, with no overlap";
    case ErrorKind::VulkanOnly: return "pass --target vulkan";
    case ErrorKind::BadFunctionName:
        return is_global_variable(error.quoted, code)
                   ? fmt::format("the variable {0} hides the function {0}(): rename the variable",
                                 error.quoted)
                   : "";
    default: return {};
    }
}

/// glslang reports a name only after it has read what follows, so this searches back for the name.
std::size_t find_name(std::string_view name, const CompileError& error, const Tokens& tokens) {
    for (std::size_t i = std::min(error.token() + 1, tokens.size()); i-- > 0;) {
        if (tokens[i] == name) {
            return i;
        }
        if (i < error.token() && (tokens[i] == ";" || tokens[i] == "{")) {
            break;
        }
    }
    return error.token();
}

/// Whether an undeclared name is more likely a keyword, type or built-in of an extension than a macro.
/// We have no list of a missing extension's names, so this relies on GLSL's naming conventions.
bool looks_like_extension_name(std::string_view name, const Tokens& tokens, std::size_t token) {
    const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
    const auto has_suffix = [&](std::string_view suffix) { return name.ends_with(suffix); };
    if (std::ranges::none_of(name, is_lower)) {
        return false; // MAX_LIGHTS
    }
    if (name.starts_with("gl_") || std::ranges::any_of(extension_suffixes, has_suffix)) {
        return true; // gl_HitTriangleVertexPositionsEXT, hitObjectEXT, bfloat16_t
    }
    // An extension's variables and constants all start with gl_. That leaves types and keywords, which are
    // not operands: `bf16vec3 v`, `coopmat<...>`, `bf16vec3[2]`, or a whole statement such as `demote;`.
    if (!is_lower(name.front()) || token + 1 >= tokens.size()) {
        return false;
    }
    const Token& next = tokens[token + 1];
    const bool is_statement =
        next == ";" && token > 0 && is_one_of(tokens[token - 1].text, {";", "{", "}", ")", "else"});
    return next.is_word() || next == "<" || next == "[" || is_statement;
}

std::string missing_extension_hint(const std::vector<std::string>& extensions) {
    return fmt::format("glslang {} does not support {}: build glslinspect with a version that does",
                       glslang_version(), list_in_words(extensions));
}

/// Whether the name starts a line such as `UseFile(lib/light.glsl)`.
bool is_called_with_path(const Tokens& tokens, std::size_t name) {
    std::string rest;
    for (std::size_t i = name + 1; i < tokens.size() && tokens[i].line == tokens[name].line; ++i) {
        rest += tokens[i].text;
    }
    const std::vector<std::string_view> words = words_of(rest);
    return (name == 0 || tokens[name - 1].line != tokens[name].line) && rest.starts_with('(') &&
           words.size() > 1 && source::is_include_extension(words.back()) && contains(rest, '.');
}

std::string undeclared_hint(const std::string& name, const Tokens& tokens, std::size_t token, Stage stage) {
    if (is_called_with_path(tokens, token)) {
        return fmt::format(
            R"x(if this is an #include, set include_pattern = "{}({{}})" in glslinspect.toml)x", name);
    }
    return name.starts_with("gl_")
               ? fmt::format("this built-in does not exist in {} shaders for this GLSL version and target",
                             to_string(stage))
               : fmt::format("if the application defines it, pass -D{}=... or --preamble", name);
}

} // namespace

std::optional<std::string> undeclared_name(const CompileError& error, const Tokens& tokens) {
    const std::size_t at = error.token();
    if (error.kind == ErrorKind::UndeclaredIdentifier) {
        return error.quoted;
    }
    if (at + 1 >= tokens.size()) {
        return std::nullopt;
    }
    if (error.kind == ErrorKind::ExpectedBlockBody && at > 0 && tokens[at - 1].is_word()) {
        return tokens[at - 1].text;
    }
    return error.kind == ErrorKind::UnexpectedIdentifier ? std::optional(tokens[at].text) : std::nullopt;
}

Problem explain(const CompileError& error, const std::vector<std::string>& unknown_extensions,
                const source::Unit& unit, const Code& code) {
    const Tokens& tokens = code.tokens;
    std::vector<std::string> missing = enabled_extensions(tokens);
    std::erase_if(missing, [&](const std::string& name) { return !contains(unknown_extensions, name); });

    if (const std::optional<std::string> name = undeclared_name(error, tokens)) {
        const std::size_t token = find_name(*name, error, tokens);
        return {locate(unit, tokens, token), fmt::format("'{}': undeclared identifier", *name),
                !missing.empty() && looks_like_extension_name(*name, tokens, token)
                    ? missing_extension_hint(missing)
                    : undeclared_hint(*name, tokens, token, unit.stage)};
    }
    const bool is_syntax_error = error.kind == ErrorKind::Syntax ||
                                 error.kind == ErrorKind::ExpectedBlockBody ||
                                 error.kind == ErrorKind::UnexpectedIdentifier;
    const std::size_t token = is_syntax_error ? error.token() : find_name(error.quoted, error, tokens);
    Problem problem{error.line == 0 ? Location{unit.path()} : locate(unit, tokens, token),
                    is_syntax_error ? syntax_message(error, tokens) : plain_message(error),
                    hint_for(error, code)};
    if (problem.hint.empty() && !missing.empty()) {
        problem.hint = missing_extension_hint(missing);
    }
    return problem;
}

Problem explain_preprocessing(const CompileError& error, const source::Unit& unit) {
    if (error.kind == ErrorKind::InvalidCharacter) {
        return {unit.locate(error.line, error.column), "invalid character in GLSL code",
                "only ASCII is allowed outside comments: look for a typographic space, dash or quote"};
    }
    const std::vector<std::string_view> words = words_of(error.reason);
    if (error.kind == ErrorKind::ErrorDirective && words.size() == 2 && words[0] == source::deferred_marker) {
        const std::size_t index = std::strtoul(std::string(words[1]).c_str(), nullptr, 10);
        if (index < unit.expansion->deferred.size()) {
            return unit.expansion->deferred[index];
        }
    }
    // glslang's own text of an #error has spaces between all its tokens.
    const std::vector<std::string_view> lines = lines_of(unit.text);
    const bool is_written =
        error.kind == ErrorKind::ErrorDirective && error.line > 0 && error.line <= lines.size();
    return {unit.locate(error.line, 0),
            is_written ? std::string(trim(lines[error.line - 1])) : plain_message(error)};
}

std::string assumption_for(const CompileError& tolerated) {
    switch (tolerated.kind) {
    case ErrorKind::UnknownExtension:
        return tolerated.detail + " does not affect block layouts (glslang does not support it)";
    case ErrorKind::EmulatedExtension:
        return tolerated.detail +
               " affects block layouts as its specification says (glslang does not support it)";
    case ErrorKind::BuiltinBlockRedeclared:
        return "gl_PerVertex may be redeclared before GLSL 410, as drivers allow";
    case ErrorKind::SampleMaskRedeclared: return "gl_SampleMask may be redeclared, as drivers allow";
    case ErrorKind::ExtraSemicolon: return "extra semicolons are ignored before GLSL 460, as drivers allow";
    case ErrorKind::MissingLocation:
        return "missing locations are assigned by the compiler's automatic mapping";
    case ErrorKind::MissingBinding:
        return "missing bindings are assigned by the compiler's automatic mapping";
    default: return plain_message(tolerated);
    }
}

} // namespace glslinspect::frontend
