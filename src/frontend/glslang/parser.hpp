#pragma once

#include "frontend/glslang/messages.hpp"
#include "model/dialect.hpp"

#include <glslang/MachineIndependent/ParseHelper.h>
#include <glslang/MachineIndependent/ScanContext.h>
#include <glslang/MachineIndependent/preprocessor/PpContext.h>

#include <cstdarg>

namespace glslinspect::frontend {

/// Makes glslang allocate from a pool until the end of the scope.
class PoolScope {
public:
    explicit PoolScope(glslang::TPoolAllocator& pool);
    PoolScope(const PoolScope&) = delete;
    PoolScope& operator=(const PoolScope&) = delete;
    ~PoolScope();

private:
    glslang::TPoolAllocator* previous_;
};

/// A dialect in glslang's terms.
struct GlslangDialect {
    explicit GlslangDialect(const Dialect& dialect, std::optional<Environment> environment = {});

    EShLanguage language;
    int version;
    EProfile profile;
    glslang::SpvVersion spirv;
};

enum class Purpose { Builtins, Preprocessing, Parsing };

/// glslang's parser, changed to return errors as data and to accept what real drivers accept.
class ParseContext : public glslang::TParseContext {
public:
    ParseContext(glslang::TSymbolTable& symbols, glslang::TIntermediate& ast, TInfoSink& log,
                 const GlslangDialect& dialect, Purpose purpose);

    void error(const glslang::TSourceLoc& at, const char* reason, const char* quoted, const char* format,
               ...) override;
    void ppError(const glslang::TSourceLoc& at, const char* reason, const char* quoted, const char* format,
                 ...) override;
    void warn(const glslang::TSourceLoc& at, const char* reason, const char* quoted, const char* format,
              ...) override;
    bool lineContinuationCheck(const glslang::TSourceLoc& /*at*/, bool /*ends_comment*/) override {
        return true;
    }
    void reservedPpErrorCheck(const glslang::TSourceLoc& /*at*/, const char* /*name*/,
                              const char* /*directive*/) override {}
    void requireExtensions(const glslang::TSourceLoc& at, int count, const char* const* extensions,
                           const char* feature) override;
    void ppRequireExtensions(const glslang::TSourceLoc& at, int count, const char* const* extensions,
                             const char* feature) override;
    using TParseContext::requireSpv;
    /// From Vulkan 1.1, an application can use the SPIR-V version that an extension needs.
    void requireSpv(const glslang::TSourceLoc& at, const char* feature, unsigned int needed) override {
        if (spvVersion.spv <= glslang::EShTargetSpv_1_0) {
            TParseContext::requireSpv(at, feature, needed);
        }
    }

    std::optional<CompileError> first_error;
    std::vector<CompileError> tolerated; ///< without repeats
    std::vector<std::string> unknown_extensions;
    /// If set, preprocessing goes on after an error, and lists it here.
    std::vector<CompileError>* passed_errors = nullptr;

private:
    [[nodiscard]] bool tolerates(ErrorKind kind) const;
    void note_extension(const CompileError& error);
    void stop_at(CompileError error);

    Purpose purpose_;
};

/// The objects needed to run glslang over one text. glslang's own TShader would first build the built-in
/// tables of every stage, and would report errors only as a log.
/// Precondition: a PoolScope outlives it.
class GlslangRun {
public:
    GlslangRun(glslang::TSymbolTable& symbols, const GlslangDialect& dialect, Purpose purpose);

    /// Parses into `ast`, and returns whether there was no error. `preamble` does not count in line numbers.
    bool parse(std::string_view text, std::string_view preamble = "\n");

    TInfoSink log;
    glslang::TIntermediate ast;
    ParseContext context;
    glslang::TShader::ForbidIncluder includer;
    glslang::TPpContext preprocessor;
    glslang::TScanContext scanner;
};

} // namespace glslinspect::frontend
