#include "frontend/glsl/driver_text.hpp"

#include "model/layout.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::frontend {
namespace {

/// Starts a line for each of the user's lines and statements, so that a driver's line number leads back.
class DriverTextWriter {
public:
    DriverTextWriter(const source::Unit& unit, const Tokens& tokens, DriverSource& source)
        : unit_(unit), tokens_(tokens), source_(source) {}

    void add_line(std::string_view text, const Token& token = {}) {
        start_line(token);
        source_.text += text;
        end_line();
    }

    void add_tokens(Range range) {
        for (std::size_t i = range.begin; i < range.end; ++i) {
            const Token& token = tokens_[i];
            if (!token.is_directive()) {
                add_word(token.text, token);
            } else if (token.text.starts_with("#extension") &&
                       files_with_code_.contains(origin_of(token).file)) {
                // Only code in its own file counts, since an application may move it above included code too.
                add_line(std::string(DriverSource::late_directive) + token.text.substr(1), token);
            }
        }
    }

    /// Merges a block's layout qualifiers into one, because GLSL before 420 allows only one.
    void add_block(const Item& block, const std::string& name) {
        const std::vector<LayoutEntry> entries = layout_entries(tokens_, block.head);
        add_word("layout(", tokens_[block.range.begin]);
        source_.slots.push_back(
            {name, has_top_level_word(tokens_, block.head, {"buffer"}), source_.text.size()});
        for (const LayoutEntry& entry : entries) {
            if (!parse_packing(entry.name)) {
                source_.text += ", ";
                add_tokens(entry.entry);
            }
        }
        source_.text += ") ";
        std::size_t next = block.range.begin;
        for (const LayoutEntry& entry : entries) {
            add_tokens({next, entry.layout.begin});
            next = entry.layout.end;
        }
        add_tokens({next, block.range.end});
    }

    void end_line() {
        if (open_line_) {
            source_.text += '\n';
            open_line_.reset();
        }
    }

private:
    [[nodiscard]] DriverSource::Origin origin_of(const Token& token) const {
        if (token.line == 0 || token.line > unit_.origins.size()) {
            return {};
        }
        const source::Origin origin = unit_.origins[token.line - 1];
        const Location at = unit_.expansion->locate(origin, token.column);
        return {origin.file, at.line, at.column};
    }

    void start_line(const Token& token) {
        end_line();
        source_.origins.push_back(origin_of(token));
        open_line_ = token.line;
    }

    void add_word(std::string_view text, const Token& token) {
        if (open_line_ != token.line) {
            start_line(token);
            files_with_code_.insert(source_.origins.back().file);
        }
        source_.text += text;
        source_.text += ' ';
        if (text == ";") {
            end_line();
        }
    }

    const source::Unit& unit_;
    const Tokens& tokens_;
    DriverSource& source_;
    std::optional<std::uint32_t> open_line_; ///< the line of the unit that is being written
    std::set<std::uint32_t> files_with_code_;
};

std::vector<std::string> prototype_names(const Code& code) {
    std::vector<std::string> names;
    for (const Item& item : code.outline.items) {
        if (item.kind != Item::Kind::Other || item.head.empty() || code.tokens[item.head.end - 1] != ")" ||
            has_top_level_word(code.tokens, item.head, {"="})) {
            continue;
        }
        for (std::size_t i = item.head.begin + 1; i < item.head.end; ++i) {
            if (code.tokens[i] == "(" && past_closing(code.tokens, i) == item.head.end) {
                names.push_back(code.tokens[i - 1].text);
            }
        }
    }
    return names;
}

std::string reason_incomplete(const source::Unit& unit, const Code& code) {
    if (unit.text.find(source::placeholder_marker) != std::string::npos) {
        return "the application replaces a directive in it";
    }
    return !unit.stage_assumption.empty() && !find_main(code) ? "its stage is a guess" : "";
}

} // namespace

DriverSource make_driver_source(const source::Unit& unit, const Code& code, Version version,
                                const std::vector<TestedExtension>& tested) {
    const Tokens& tokens = code.tokens;
    DriverSource source{.files = unit.expansion->files,
                        .extensions = enabled_extensions(tokens),
                        .prototypes = prototype_names(code),
                        .is_version_guessed = !unit.version,
                        .incomplete_because = reason_incomplete(unit, code)};
    std::erase(source.extensions, "all");
    DriverTextWriter writer(unit, tokens, source);
    writer.add_line("#version " + to_string(version));
    for (const TestedExtension& extension : tested) {
        writer.add_line((extension.is_defined ? "#ifndef " : "#ifdef ") + extension.name);
        writer.add_line(
            fmt::format("#error this driver {} {}, unlike glslang, so it would compile different code",
                        extension.is_defined ? "lacks" : "has", extension.name));
        writer.add_line("#endif");
    }
    source.prologue_size = source.text.size();
    // Mesa accepts #extension only before the first declaration.
    for (const Token& token : tokens) {
        if (token.is_directive()) {
            writer.add_line(token.text, token);
        }
    }
    for (const Item& item : code.outline.items) {
        if (item.kind == Item::Kind::Block && item.name &&
            has_top_level_word(tokens, item.head, {"uniform", "buffer"})) {
            writer.add_block(item, tokens[*item.name].text);
        } else {
            writer.add_tokens(item.range);
        }
    }
    writer.end_line();
    return source;
}

} // namespace glslinspect::frontend
