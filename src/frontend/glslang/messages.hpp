#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::frontend {

enum class ErrorKind {
    Other,
    // From the preprocessor.
    ErrorDirective,
    MacroRedefined,  ///< `detail` is the macro
    UndefinedInEsIf, ///< `detail` is the macro
    InvalidCharacter,
    // Drivers accept these, so the parser tolerates them.
    UnknownExtension,
    EmulatedExtension, ///< an unknown extension whose effect on layouts we apply ourselves
    BuiltinBlockRedeclared,
    SampleMaskRedeclared,
    ExtraSemicolon,
    MissingLocation,
    MissingBinding,
    // From the parser.
    UndeclaredIdentifier,
    ExpectedBlockBody,    ///< a syntax error: `uniform Unknown name` parses as the start of a block
    ExpectedSeparator,    ///< a name follows a name; `compile` returns ExpectedBlockBody or Syntax instead
    UnexpectedIdentifier, ///< a syntax error at a name that could be an undeclared type
    Syntax,               ///< any other syntax error
    NeedsExplicitPacking,
    OffsetOnBlock,
    OffsetOutOfOrder,
    VulkanOnly,
    BadFunctionName,
    // From the linker.
    Recursion,
    Link,
};

/// An error, in the three parts that glslang builds its messages from.
struct CompileError {
    ErrorKind kind = ErrorKind::Other;
    std::uint32_t line = 0; ///< in the text passed to glslang; 0 if unknown
    std::uint32_t column = 0;
    std::string quoted; ///< the name or construct that glslang prints in quotes
    std::string reason;
    std::string detail;

    /// The index of the offending token. `compile` passes glslang one token per line.
    [[nodiscard]] std::size_t token() const { return line == 0 ? 0 : line - 1; }

    /// For a syntax error, what the parser expected: "',' or ';'". Empty if it did not say.
    [[nodiscard]] std::string expected() const;
};

/// One of glslang's messages. Each part must match in full, and `*` at either end matches any text.
struct MessagePattern {
    ErrorKind kind;
    std::string_view quoted;
    std::string_view reason;
    std::string_view detail;
    int last_version = std::numeric_limits<int>::max(); ///< the last major version of glslang that has it
};

/// Every message that we recognize. tests/frontend/messages_test.cpp makes glslang produce each one.
std::span<const MessagePattern> message_patterns();

/// The first pattern that matches, or null.
const MessagePattern* find_pattern(const CompileError& error);

/// Returns the error with its `kind` set from its text.
CompileError classified(CompileError error);

/// The errors in the linker's log, which is the only form in which glslang reports them.
std::vector<CompileError> parse_link_log(std::string_view log);

} // namespace glslinspect::frontend
