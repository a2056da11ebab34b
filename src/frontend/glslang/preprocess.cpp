#include "frontend/glslang/adapter.hpp"
#include "frontend/glslang/parser.hpp"
#include "model/limits.hpp"
#include "syntax/code_lines.hpp"
#include "util/text.hpp"

#include <glslang/MachineIndependent/Scan.h>
#include <glslang/MachineIndependent/preprocessor/PpTokens.h>

#include <fmt/core.h>

#include <array>

namespace glslinspect::frontend {
namespace {

/// The definitions of the predefined macros that the text mentions. Parsing the other 150 would take longer
/// than parsing most shaders.
std::string predefined_macros(ParseContext& context, const std::string& text) {
    std::string all;
    context.getPreamble(all);
    std::string named = "\n";
    // Token pasting can form any name.
    const bool pastes = text.find("##") != std::string::npos;
    const bool mentions_any =
        text.find("GL_") != std::string::npos || text.find("VULKAN") != std::string::npos;
    for (const std::string_view line :
         pastes || mentions_any ? lines_of(all) : std::vector<std::string_view>()) {
        const std::vector<std::string_view> words = words_of(line);
        if (words.size() > 1 && (pastes || text.find(words[1]) != std::string::npos)) {
            named += fmt::format("{}\n", line);
        }
    }
    return named;
}

std::vector<TestedExtension> tested_extensions(const std::string& text, const std::string& predefined) {
    std::vector<TestedExtension> tested;
    for (const std::string_view line :
         text.find("GL_") == std::string::npos ? std::vector<std::string_view>() : lines_of(text)) {
        const syntax::Directive directive = syntax::parse_directive(line).value_or(syntax::Directive{});
        for (const std::string_view word :
             words_of(directive.opens_condition() || directive.name == "elif" ? directive.rest : "")) {
            // GL_ES and GL_core_profile follow from the version, and are the same everywhere.
            const bool is_extension =
                word.starts_with("GL_") && to_lower(word.substr(3, 1)) != word.substr(3, 1) &&
                word.find_first_of("abcdefghijklmnopqrstuvwxyz") != std::string_view::npos;
            const std::string definition = fmt::format("#define {} ", word);
            if (is_extension && text.find(definition) == std::string::npos &&
                std::ranges::find(tested, word, &TestedExtension::name) == tested.end()) {
                tested.push_back({std::string(word), predefined.find(definition) != std::string::npos});
            }
        }
    }
    return tested;
}

void keep_directives(ParseContext& context, Tokens& tokens, std::vector<std::size_t>& taken_branches) {
    context.setExtensionCallback([&](int line, const char* name, const char* behaviour) {
        // Includes are already expanded, and drivers lack most of these extensions.
        if (!is_one_of(name, {"GL_GOOGLE_include_directive", "GL_GOOGLE_cpp_style_line_directive",
                              "GL_ARB_shading_language_include"})) {
            tokens.push_back(
                {fmt::format("#extension {} : {}", name, behaviour), static_cast<std::uint32_t>(line), 1});
        }
    });
    context.setPragmaCallback([&](int line, const glslang::TVector<glslang::TString>& words) {
        if (!words.empty() && words[0].c_str() == source::branch_marker) {
            taken_branches.push_back(static_cast<std::size_t>(line) - 2);
            return;
        }
        Token& pragma = tokens.emplace_back(Token{"#pragma", static_cast<std::uint32_t>(line), 1});
        for (const glslang::TString& word : words) {
            pragma.text += fmt::format(" {}", word.c_str());
        }
    });
}

std::string quoted(std::string_view text) {
    std::string literal = "\"";
    for (const char c : text) {
        // Strings are only used for debug printing, so their escapes need not be kept.
        literal += c == '"' || c == '\\' || c == '\n' || c == '\r' ? ' ' : c;
    }
    return literal + '"';
}

} // namespace

TooManyTokens::TooManyTokens(Location place)
    : std::runtime_error(fmt::format("macro expansion exceeds the limit of {} tokens", limits::tokens)),
      at(std::move(place)) {}

Preprocessed preprocess(const source::Unit& unit, const Dialect& dialect, OnError on_error) {
    glslang::TPoolAllocator pool;
    const PoolScope scope(pool);
    glslang::TSymbolTable no_symbols;
    no_symbols.push();
    GlslangRun run(no_symbols, GlslangDialect(dialect), Purpose::Preprocessing);
    // Filling the table of extensions takes as long as preprocessing a short shader.
    if (unit.text.find("extension") != std::string::npos) {
        run.context.initializeExtensionBehavior();
    }

    const std::string macros = predefined_macros(run.context, unit.text);
    const std::array starts{macros.c_str(), unit.text.c_str()};
    std::array lengths{macros.size(), unit.text.size()};
    glslang::TInputScanner input(2, starts.data(), lengths.data(), nullptr, 1);
    run.context.setScanner(&input);
    run.preprocessor.setInput(input, false);

    Preprocessed result{.tested_extensions = tested_extensions(unit.text, macros)};
    Tokens tokens;
    keep_directives(run.context, tokens, result.taken_branches);
    run.context.passed_errors = on_error == OnError::Continue ? &result.passed_errors : nullptr;
    glslang::TPpToken token;
    for (int kind = run.preprocessor.tokenize(token); kind != glslang::EndOfInput;
         kind = run.preprocessor.tokenize(token)) {
        const auto line = static_cast<std::uint32_t>(std::max(token.loc.line, 1));
        const auto column = static_cast<std::uint32_t>(std::max(token.loc.column, 0));
        // The preprocessor has no message for an invalid character: it gives the token a made-up name.
        if (kind == glslang::PpAtomBadToken ||
            (token.name[0] == '<' &&
             classified({.quoted = token.name}).kind == ErrorKind::InvalidCharacter)) {
            result.error = {ErrorKind::InvalidCharacter, line, column, token.name};
            break;
        }
        if (tokens.size() >= limits::tokens) {
            throw TooManyTokens(unit.locate(line, 0));
        }
        tokens.push_back(
            {kind == glslang::PpAtomConstString ? quoted(token.name) : token.name, line, column});
    }
    if (!result.error) {
        result.error = run.context.first_error;
    }
    result.code = Code(std::move(tokens));
    return result;
}

} // namespace glslinspect::frontend
