#include "frontend/glslang/parser.hpp"

#include "util/text.hpp"

#include <glslang/MachineIndependent/Scan.h>

#include <array>

namespace glslinspect::frontend {
namespace {

EShLanguage language_of(Stage stage) {
    static constexpr std::array in_stage_order{
        EShLangVertex, EShLangTessControl, EShLangTessEvaluation, EShLangGeometry, EShLangTask,
        EShLangMesh,   EShLangFragment,    EShLangCompute,        EShLangRayGen,   EShLangIntersect,
        EShLangAnyHit, EShLangClosestHit,  EShLangMiss,           EShLangCallable};
    return in_stage_order.at(static_cast<std::size_t>(stage));
}

EProfile profile_of(Profile profile) {
    static constexpr std::array in_profile_order{ENoProfile, ECoreProfile, ECompatibilityProfile, EEsProfile};
    return in_profile_order.at(static_cast<std::size_t>(profile));
}

CompileError make_error(const glslang::TSourceLoc& at, const char* reason, const char* quoted,
                        const char* format, va_list arguments) {
    std::array<char, 2048> detail{};
    std::vsnprintf(detail.data(), detail.size(), format, arguments);
    return classified({.line = static_cast<std::uint32_t>(std::max(at.line, 0)),
                       .column = static_cast<std::uint32_t>(std::max(at.column, 0)),
                       .quoted = quoted,
                       .reason = reason,
                       .detail = detail.data()});
}

constexpr const char* extension_not_requested = "required extension not requested:";

std::string alternatives(const char* const* extensions, int count) {
    return join(std::vector<std::string>(extensions, extensions + count), " or ");
}

} // namespace

PoolScope::PoolScope(glslang::TPoolAllocator& pool) {
    [[maybe_unused]] static const bool keywords_are_known = glslang::InitializeProcess();
    previous_ = &glslang::GetThreadPoolAllocator();
    glslang::SetThreadPoolAllocator(&pool);
}

PoolScope::~PoolScope() {
    glslang::SetThreadPoolAllocator(previous_);
}

GlslangDialect::GlslangDialect(const Dialect& dialect, std::optional<Environment> environment)
    : language(language_of(dialect.stage)), version(dialect.version.number),
      profile(profile_of(dialect.version.profile)) {
    if (dialect.target == Target::Vulkan) {
        // Subgroups, ray tracing and mesh shaders need Vulkan 1.1. No layout depends on the version.
        const bool is_first = environment == Environment::Vulkan10;
        spirv.spv = is_first ? glslang::EShTargetSpv_1_0 : glslang::EShTargetSpv_1_5;
        spirv.vulkan = is_first ? glslang::EShTargetVulkan_1_0 : glslang::EShTargetVulkan_1_2;
        spirv.vulkanGlsl = 100;
    }
}

ParseContext::ParseContext(glslang::TSymbolTable& symbols, glslang::TIntermediate& ast, TInfoSink& log,
                           const GlslangDialect& dialect, Purpose purpose)
    : TParseContext(symbols, ast, purpose == Purpose::Builtins, dialect.version, dialect.profile,
                    dialect.spirv, dialect.language, log),
      purpose_(purpose) {}

// NOLINTBEGIN(cert-dcl50-cpp): glslang's interface is variadic.
void ParseContext::error(const glslang::TSourceLoc& at, const char* reason, const char* quoted,
                         const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CompileError found = make_error(at, reason, quoted, format, arguments);
    va_end(arguments);
    if (purpose_ == Purpose::Preprocessing) {
        return; // the parser will report it again
    }
    note_extension(found);
    const auto is_repeat = [&](const CompileError& other) {
        return other.kind == found.kind && other.detail == found.detail;
    };
    if (!tolerates(found.kind)) {
        stop_at(std::move(found));
    } else if (std::ranges::none_of(tolerated, is_repeat)) {
        tolerated.push_back(std::move(found));
    }
}

void ParseContext::ppError(const glslang::TSourceLoc& at, const char* reason, const char* quoted,
                           const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    CompileError found = make_error(at, reason, quoted, format, arguments);
    va_end(arguments);
    if (found.kind == ErrorKind::ErrorDirective && found.reason.empty() && found.line > 1) {
        --found.line; // with no text, glslang has read the end of the line already
    }
    if (passed_errors != nullptr) {
        passed_errors->push_back(std::move(found));
    } else {
        stop_at(std::move(found));
    }
}

void ParseContext::warn(const glslang::TSourceLoc& at, const char* reason, const char* quoted,
                        const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    note_extension(make_error(at, reason, quoted, format, arguments));
    va_end(arguments);
}
// NOLINTEND(cert-dcl50-cpp)

// Where any of several extensions will do, glslang's own two functions write the names only to its log.
void ParseContext::requireExtensions(const glslang::TSourceLoc& at, int count, const char* const* extensions,
                                     const char* feature) {
    if (!checkExtensionsRequested(at, count, extensions, feature)) {
        error(at, extension_not_requested, feature, "%s", alternatives(extensions, count).c_str());
    }
}

void ParseContext::ppRequireExtensions(const glslang::TSourceLoc& at, int count,
                                       const char* const* extensions, const char* feature) {
    if (!checkExtensionsRequested(at, count, extensions, feature)) {
        ppError(at, extension_not_requested, feature, "%s", alternatives(extensions, count).c_str());
    }
}

void ParseContext::note_extension(const CompileError& error) {
    if (error.kind == ErrorKind::UnknownExtension && !contains(unknown_extensions, error.detail)) {
        unknown_extensions.push_back(error.detail);
    }
}

bool ParseContext::tolerates(ErrorKind kind) const {
    switch (kind) {
    case ErrorKind::UnknownExtension:
    case ErrorKind::SampleMaskRedeclared:
    case ErrorKind::ExtraSemicolon:
    case ErrorKind::MissingLocation:
    case ErrorKind::MissingBinding: return true;
    case ErrorKind::BuiltinBlockRedeclared: return !isEsProfile();
    default: return false;
    }
}

void ParseContext::stop_at(CompileError error) {
    if (!first_error) {
        first_error = std::move(error);
    }
    addError();
    getScanner()->setEndOfInput();
}

GlslangRun::GlslangRun(glslang::TSymbolTable& symbols, const GlslangDialect& dialect, Purpose purpose)
    : ast(dialect.language, dialect.version, dialect.profile), context(symbols, ast, log, dialect, purpose),
      preprocessor(context, "", includer), scanner(context) {
    ast.setSource(glslang::EShSourceGlsl);
    context.setScanContext(&scanner);
    context.setPpContext(&preprocessor);
    if (purpose != Purpose::Builtins) {
        ast.setEntryPointName("main");
        ast.setSpv(dialect.spirv);
        if (dialect.spirv.vulkan > 0) {
            ast.setOriginUpperLeft();
        }
    }
    if (purpose == Purpose::Parsing) {
        context.initializeExtensionBehavior();
    }
}

bool GlslangRun::parse(std::string_view text, std::string_view preamble) {
    const std::array starts{preamble.data(), text.data()};
    std::array lengths{preamble.size(), text.size()};
    glslang::TInputScanner input(2, starts.data(), lengths.data(), nullptr, 1);
    return context.parseShaderStrings(preprocessor, input);
}

} // namespace glslinspect::frontend
