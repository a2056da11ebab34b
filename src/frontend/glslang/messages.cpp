#include "frontend/glslang/messages.hpp"

#include "util/text.hpp"

#include <array>
#include <map>

namespace glslinspect::frontend {
namespace {

constexpr auto patterns = std::to_array<MessagePattern>({
    {ErrorKind::ErrorDirective, "#error", "*", "*"},
    {ErrorKind::MacroRedefined, "#define", "Macro redefined*", "*"},
    {ErrorKind::UndefinedInEsIf, "*", "undefined macro in expression*", "*"},
    {ErrorKind::InvalidCharacter, "<bad token>", "*", "*"},
    {ErrorKind::UnknownExtension, "*", "extension not supported:", "*"},
    {ErrorKind::BuiltinBlockRedeclared, "built-in block redeclaration", "*", "*"},
    {ErrorKind::SampleMaskRedeclared, "redeclaration", "*", "gl_SampleMask"},
    {ErrorKind::ExtraSemicolon, "extraneous semicolon", "*", "*"},
    {ErrorKind::MissingLocation, "*", "SPIR-V requires location*", "*"},
    {ErrorKind::MissingBinding, "binding", "*layout(binding=X)", "*"},
    {ErrorKind::UndeclaredIdentifier, "*", "undeclared identifier", "*"},
    {ErrorKind::ExpectedBlockBody, "*", "*", "syntax error, unexpected IDENTIFIER, expecting LEFT_BRACE*",
     15},
    {ErrorKind::ExpectedSeparator, "*", "*",
     "syntax error, unexpected IDENTIFIER, expecting COMMA or SEMICOLON"},
    {ErrorKind::UnexpectedIdentifier, "*", "*", "syntax error, unexpected IDENTIFIER"},
    {ErrorKind::Syntax, "*", "*", "syntax error*"},
    {ErrorKind::NeedsExplicitPacking, "offset/align", "*", "*"},
    {ErrorKind::NeedsExplicitPacking, "align", "*std140*", "*"},
    {ErrorKind::OffsetOnBlock, "offset", "*block*", "*"},
    {ErrorKind::OffsetOutOfOrder, "*", "*cannot lie in previous members*", "*"},
    {ErrorKind::VulkanOnly, "*", "*only allowed when using GLSL for Vulkan*", "*"},
    {ErrorKind::VulkanOnly, "*", "*only allowed when generating SPIR-V*", "*"},
    {ErrorKind::Recursion, "", "Recursion*", "*"},
    {ErrorKind::BadFunctionName, "*", "*function*", "*"},
});

// Text that we cut messages at: "ERROR: Linking vertex stage: ...", "syntax error, ..., expecting COMMA".
constexpr std::string_view link_error_start = "ERROR: Linking";
constexpr std::string_view link_reason_start = " stage: ";
constexpr std::string_view expected_start = "expecting ";

bool matches(std::string_view pattern, std::string_view text) {
    const bool any_start = pattern.starts_with('*');
    pattern.remove_prefix(any_start ? 1 : 0);
    const bool any_end = pattern.ends_with('*');
    pattern.remove_suffix(any_end ? 1 : 0);
    if (any_start) {
        return any_end ? text.find(pattern) != std::string_view::npos : text.ends_with(pattern);
    }
    return any_end ? text.starts_with(pattern) : text == pattern;
}

} // namespace

std::string CompileError::expected() const {
    // Bison uses the grammar's names for tokens: "expecting COMMA or SEMICOLON".
    static const std::map<std::string_view, std::string_view> spellings{
        {"COMMA", "','"},      {"SEMICOLON", "';'"},   {"LEFT_BRACE", "'{'"},   {"RIGHT_BRACE", "'}'"},
        {"LEFT_PAREN", "'('"}, {"RIGHT_PAREN", "')'"}, {"LEFT_BRACKET", "'['"}, {"RIGHT_BRACKET", "']'"},
        {"COLON", "':'"},      {"EQUAL", "'='"},       {"IDENTIFIER", "a name"}};
    const std::size_t start = detail.find(expected_start);
    if (start == std::string::npos) {
        return {};
    }
    std::string text;
    for (const std::string_view word :
         words_of(std::string_view(detail).substr(start + expected_start.size()))) {
        text += text.empty() ? "" : " ";
        text += spellings.contains(word) ? std::string(spellings.at(word)) : to_lower(word);
    }
    return text;
}

std::span<const MessagePattern> message_patterns() {
    return patterns;
}

const MessagePattern* find_pattern(const CompileError& error) {
    for (const MessagePattern& pattern : patterns) {
        if (matches(pattern.quoted, error.quoted) && matches(pattern.reason, error.reason) &&
            matches(pattern.detail, error.detail)) {
            return &pattern;
        }
    }
    return nullptr;
}

CompileError classified(CompileError error) {
    const MessagePattern* const pattern = find_pattern(error);
    error.kind = pattern == nullptr ? ErrorKind::Other : pattern->kind;
    return error;
}

std::vector<CompileError> parse_link_log(std::string_view log) {
    std::vector<CompileError> errors;
    const std::vector<std::string_view> lines = lines_of(log);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const std::size_t start = lines[i].find(link_reason_start);
        if (!lines[i].starts_with(link_error_start) || start == std::string_view::npos) {
            continue;
        }
        const std::string_view reason = trim(lines[i].substr(start + link_reason_start.size()));
        const bool continues = reason.ends_with(':') && i + 1 < lines.size();
        CompileError& error = errors.emplace_back(classified(
            {.reason = std::string(reason), .detail = std::string(continues ? lines[i + 1] : "")}));
        error.kind = error.kind == ErrorKind::Recursion ? error.kind : ErrorKind::Link;
    }
    return errors;
}

} // namespace glslinspect::frontend
