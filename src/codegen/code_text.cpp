#include "codegen/code_text.hpp"

#include "cpp/identifiers.hpp"
#include "util/columns.hpp"
#include "util/comments.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <cstdint>

namespace glslinspect::codegen {
namespace {

constexpr std::size_t comment_width = 100;

} // namespace

std::string fingerprint(std::string_view code) {
    // FNV-1a, because std::hash differs between platforms.
    std::uint32_t hash = 2166136261U;
    for (const std::string_view line : lines_of(code)) {
        for (const char c : trim(split_at_comment(line).code)) {
            hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
        }
    }
    return fmt::format("{:08X}", hash);
}

std::string percent_escaped(std::string_view text) {
    std::string safe;
    for (const char c : text) {
        // `fingerprint` would take "//" for a comment.
        const bool is_plain = is_word_character(c) || contains(std::string_view(" .,:+-=@~()[]<>"), c) ||
                              (c == '/' && !safe.ends_with('/'));
        safe += is_plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
    return safe;
}

std::string comment(std::string_view text) {
    return "// " + join(fill_lines(split(text, " "), comment_width - 3), "\n// ") + '\n';
}

void CodeWriter::indented(const std::vector<CodeLine>& lines) {
    std::vector<std::vector<std::string>> rows;
    rows.reserve(lines.size());
    for (const CodeLine& one : lines) {
        rows.push_back({"    " + one.code});
        if (!one.comment.empty()) {
            rows.back().push_back(one.comment);
        }
    }
    text_ += aligned_rows(rows, " // ");
}

std::string guarded(std::string_view name, std::string_view code, std::string_view identity) {
    // The name is hashed too, because `cpp::as_word` maps "a::b" and "a_b" to the same word.
    return fmt::format("#ifndef GLSLINSPECT_{0}_{1}\n#define GLSLINSPECT_{0}_{1}\n{2}#endif\n",
                       cpp::as_word(name), fingerprint(fmt::format("{}\n{}", name, identity)), code);
}

} // namespace glslinspect::codegen
