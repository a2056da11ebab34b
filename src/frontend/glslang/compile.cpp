#include "frontend/glsl/small_floats.hpp"
#include "frontend/glsl/versions.hpp"
#include "frontend/glslang/adapter.hpp"
#include "frontend/glslang/ast_reader.hpp"
#include "frontend/glslang/ast_structs.hpp"
#include "frontend/glslang/builtin_table.hpp"
#include "frontend/glslang/parser.hpp"
#include "util/text.hpp"

#include <glslang/Public/ResourceLimits.h>
// A source tree comes first, because another version may be installed too.
#if __has_include(<SPIRV/GlslangToSpv.h>)
#include <SPIRV/GlslangToSpv.h>
#else
#include <glslang/SPIRV/GlslangToSpv.h>
#endif

#include <fmt/core.h>

#include <array>

namespace glslinspect::frontend {
namespace {

/// With one token per line, the line number of any node or error identifies its token.
std::string one_token_per_line(const Tokens& tokens, bool has_main) {
    std::string text;
    for (const Token& token : tokens) {
        text += token.text;
        text += '\n';
    }
    // SPIR-V needs an entry point, and the grammar needs at least one declaration.
    return has_main ? text : text + "void main() {}\n";
}

/// An OpenGL stage may be linked from several files, so most link errors in one file do not count.
std::optional<CompileError> link_stage(GlslangRun& run, Target target, bool has_main) {
    run.ast.finalCheck(run.log, false);
    for (CompileError& error : parse_link_log(run.log.info.c_str())) {
        if (error.kind == ErrorKind::Recursion || (target == Target::Vulkan && has_main)) {
            return std::move(error);
        }
    }
    return std::nullopt;
}

/// Whether a qualifier can end with this token.
bool is_qualifier_end(std::string_view token) {
    const auto has_prefix = [&](std::string_view prefix) { return token.starts_with(prefix); };
    constexpr auto extension_prefixes = std::to_array<std::string_view>(
        {"rayPayload", "callableData", "hitAttribute", "hitObjectAttribute", "taskPayloadShared",
         "perprimitive", "pervertex", "perview", "taskNV", "nonuniformEXT", "tileImageEXT"});
    return std::ranges::any_of(extension_prefixes, has_prefix) || token.ends_with("coherent") ||
           is_one_of(token,
                     {")",         "const",      "uniform",    "buffer",        "shared",    "in",
                      "out",       "inout",      "attribute",  "varying",       "centroid",  "sample",
                      "patch",     "flat",       "smooth",     "noperspective", "invariant", "precise",
                      "lowp",      "mediump",    "highp",      "volatile",      "restrict",  "readonly",
                      "writeonly", "nonprivate", "nontemporal"});
}

/// Since glslang 16, `uniform Unknown a;` has the same error as `float a b;`. The word before the two names
/// shows which it is.
CompileError with_unknown_type_detected(CompileError error, const Tokens& tokens) {
    if (error.kind != ErrorKind::ExpectedSeparator) {
        return error;
    }
    const std::size_t at = error.token();
    const bool follows_qualifier = at >= 2 && at < tokens.size() && is_qualifier_end(tokens[at - 2].text);
    error.kind = follows_qualifier ? ErrorKind::ExpectedBlockBody : ErrorKind::Syntax;
    return error;
}

/// The text to pass to glslang.
struct ParserInput {
    std::string preamble = "\n";
    std::string text;
    std::vector<std::string_view> substituted; ///< the extensions whose types were replaced
};

enum class Substitutes { None, SmallFloats };

ParserInput make_input(ParseContext& context, const Code& code, Substitutes substitutes, bool has_main) {
    if (substitutes == Substitutes::None) {
        return {.text = one_token_per_line(code.tokens, has_main)};
    }
    ParserInput input;
    Tokens tokens = code.tokens;
    for (const SmallFloat& type : small_floats()) {
        if (context.getExtensionBehavior(std::string(type.extension).c_str()) == glslang::EBhMissing &&
            substitute(type, code, tokens)) {
            input.preamble += fmt::format("#extension {} : enable\n", type.substitute_extension);
            input.substituted.push_back(type.extension);
        }
    }
    input.text = one_token_per_line(tokens, has_main);
    return input;
}

/// glslang's defaults allow fewer bindings than drivers do, and it is for the driver to refuse one.
TBuiltInResource compile_limits() {
    constexpr int max_bindings = 1024;
    TBuiltInResource limits = *GetDefaultResources();
    limits.maxAtomicCounterBindings = max_bindings;
    limits.maxCombinedTextureImageUnits = max_bindings;
    return limits;
}

Compiled compile_stage(const source::Unit& unit, const Dialect& dialect, const Code& code,
                       const IndirectCalls& calls, Substitutes substitutes) {
    // glslang checks this when it reads the #version line, which its parser never sees here.
    if (std::optional<std::string> reason = version_error(dialect)) {
        return {.error = CompileError{.reason = std::move(*reason)}};
    }
    glslang::TPoolAllocator pool;
    const PoolScope scope(pool);
    glslang::TSymbolTable symbols;
    add_builtins(symbols, dialect, code.tokens);
    GlslangRun run(symbols, GlslangDialect(dialect, unit.environment), Purpose::Parsing);
    run.context.setLimits(compile_limits());

    const bool has_main = find_main(code).has_value();
    const ParserInput input = make_input(run.context, code, substitutes, has_main);
    const bool parsed = run.parse(input.text, input.preamble);
    Compiled result{.unknown_extensions = run.context.unknown_extensions};
    if (!parsed) {
        result.error = with_unknown_type_detected(
            run.context.first_error.value_or(CompileError{.reason = run.log.info.c_str()}), code.tokens);
        return result;
    }
    // This is all that we need of postProcess. Its search for `precise` is slow, and changes no layout.
    if (glslang::TIntermAggregate* const root = run.ast.getTreeRoot()->getAsAggregate();
        root != nullptr && root->getOp() == glslang::EOpNull) {
        root->setOperator(glslang::EOpSequence);
    }

    // This must precede the link check, which sizes every array and drops uncalled functions.
    const AstSource source{
        .unit = unit, .code = code, .dialect = dialect, .has_substitutes = !input.substituted.empty()};
    result.shader = read_ast(run.ast, symbols, source, calls, result.unsupported);
    result.shader.has_main = has_main;
    if (!has_main && result.shader.blocks.empty()) {
        result.structs = read_struct_types(symbols, source);
    }
    result.tolerated = run.context.tolerated;
    for (CompileError& error : result.tolerated) {
        if (error.kind == ErrorKind::UnknownExtension &&
            (contains(input.substituted, error.detail) || error.detail == unsized_uniform_extension)) {
            error.kind = ErrorKind::EmulatedExtension;
        }
    }
    result.error = link_stage(run, dialect.target, has_main);
    if (!result.error && dialect.target == Target::Vulkan &&
        std::ranges::any_of(result.shader.blocks, &Block::in_memory)) {
        glslang::GlslangToSpv(run.ast, result.spirv);
    }
    return result;
}

} // namespace

std::string glslang_version() {
    const glslang::Version version = glslang::GetVersion();
    return fmt::format("{}.{}.{}", version.major, version.minor, version.patch);
}

Compiled compile(const source::Unit& unit, const Dialect& dialect, const Code& code,
                 const IndirectCalls& calls) {
    return compile_stage(unit, dialect, code, calls, Substitutes::None);
}

Compiled compile_with_substitutes(const source::Unit& unit, const Dialect& dialect, const Code& code) {
    return compile_stage(unit, dialect, code, {}, Substitutes::SmallFloats);
}

} // namespace glslinspect::frontend
