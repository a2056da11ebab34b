#include "source/embedded/other_files.hpp"

#include "source/embedded/glsl_content.hpp"
#include "source/embedded/literals.hpp"
#include "source/file_kinds.hpp"
#include "util/encoding.hpp"
#include "util/text.hpp"

namespace glslinspect::source {
namespace {

constexpr std::string_view quote_characters = "\"'`";

/// Enough to tell a binary file, which may be large, from text.
constexpr std::size_t bytes_to_sample = 1024;

/// A text in which a line also ends at each quote and each `\n` escape.
struct BrokenLines {
    std::string text;
    std::vector<LiteralPlaces::Place> starts{{1, 1}};

    explicit BrokenLines(std::string_view written) {
        LiteralPlaces::Place next{1, 1};
        bool is_quoted = false;
        for (std::size_t i = 0; i < written.size(); ++i) {
            const char c = written[i];
            const bool is_escape = c == '\\' && is_one_of(written.substr(i + 1, 1), {"n", "r", "t"});
            // A comment may have quotes, and ends with its line or its string.
            const bool starts_comment = !is_quoted && written.substr(i).starts_with("//");
            if (starts_comment) {
                i = std::min(written.find('\n', i), written.size()) - 1;
                continue;
            }
            i += is_escape ? 1 : 0;
            next.column += is_escape ? 2 : static_cast<std::uint32_t>(starts_utf8_character(c));
            next = c == '\n' ? LiteralPlaces::Place{next.line + 1, 1} : next;
            is_quoted = c != '\n' && is_quoted != (c == '"');
            if (c == '\n' || is_escape || contains(quote_characters, c)) {
                // After a colon, the search for blocks would take a quoted value for an example in prose.
                text += c != '\n' && trim(text).ends_with(':') ? ";\n" : "\n";
                starts.push_back(next);
            } else {
                text += c;
            }
        }
    }
};

/// A zero byte at the very start may mean UTF-16 or UTF-32.
bool may_be_wide_text(std::string_view bytes) {
    return contains(bytes.substr(0, 8), '\0');
}

} // namespace

bool is_worth_searching(const Path& path, const vfs::FileSystem& files) {
    if (is_editor_file(path) ||
        (host_syntax_of(path) == nullptr && (is_prose(path) || is_asset_or_backup(path) ||
                                             !decode_text(files.read_start(path, bytes_to_sample))))) {
        return false;
    }
    // A file that is too large has to be named.
    if (files.size(path) > limits::source_bytes) {
        return true;
    }
    const std::string bytes = files.read_start(path, limits::source_bytes);
    return may_be_wide_text(bytes) || may_hold_glsl(bytes);
}

bool holds_glsl(const Path& path, const vfs::FileSystem& files) {
    const HostSyntax* const syntax = host_syntax_of(path);
    const std::string text = files.start_of_text(path);
    return (syntax != nullptr && !find_shader_literals(text, *syntax).empty()) ||
           !blocks_in_any_text(text, path.string(), {}).empty();
}

std::vector<UncheckedBlock> blocks_in_any_text(std::string_view text, const std::string& path,
                                               const UncheckedBlock& like) {
    // In a language without C's macros, all that is not prose is in the literals.
    const HostSyntax* const syntax = host_syntax_of(path);
    if (is_prose(path) || (syntax != nullptr && !syntax->has_macros) || !may_hold_glsl(text)) {
        return {};
    }
    const BrokenLines broken(text);
    CodeLines code = strip_comments(broken.text);
    for (std::string& line : code.lines) {
        if (line.find_first_not_of(" \t.,+&_") == std::string::npos) {
            line.clear(); // it joins two strings
        }
    }
    std::vector<UncheckedBlock> blocks;
    for (const syntax::BlockDeclaration& found : find_glsl_content(code).blocks) {
        const LiteralPlaces::Place start = broken.starts[found.name_line];
        UncheckedBlock& block = blocks.emplace_back(like);
        block.block = found.name;
        block.at = {path, start.line, start.column + found.column - 1};
    }
    return blocks;
}

bool has_quotes(const CodeLines& code) {
    return std::ranges::any_of(code.lines, [](const std::string& line) {
        return line.find_first_of(quote_characters) != std::string::npos && !parse_directive(line);
    });
}

} // namespace glslinspect::source
