#include "syntax/code_lines.hpp"

#include "util/encoding.hpp"
#include "util/text.hpp"

namespace glslinspect::syntax {
namespace {

std::string_view leading_word(std::string_view text) {
    return text.substr(0, std::ranges::find_if_not(text, is_word_character) - text.begin());
}

class CommentStripper {
public:
    CodeLines run(std::string_view text) {
        for (const std::string_view line : lines_of(text)) {
            add(line);
        }
        if (state_ == State::BlockComment) {
            result_.unterminated_comment = comment_line_;
        }
        return std::move(result_);
    }

private:
    enum class State { Code, LineComment, BlockComment };

    void add(std::string_view line) {
        const bool continues = line.ends_with('\\');
        result_.lines.emplace_back();
        std::string code = blank(line.substr(0, line.size() - (continues ? 1 : 0)));
        result_.has_continuation |= continues && state_ != State::BlockComment;

        if (!directive_ && !in_statement_ && trim(code).starts_with('#')) {
            directive_ = result_.lines.size() - 1;
        }
        in_statement_ = !directive_ && continues && state_ == State::Code;
        result_.lines[directive_.value_or(result_.lines.size() - 1)] += in_statement_ ? code + '\\' : code;

        if (!continues && state_ != State::BlockComment) {
            state_ = State::Code;
            directive_.reset();
        }
    }

    /// Replaces each character of a comment with a space, which keeps the columns of the code after it.
    std::string blank(std::string_view line) {
        std::string code;
        while (!line.empty() && state_ != State::LineComment) {
            std::size_t length = 1;
            if (state_ == State::BlockComment) {
                const bool closes = line.starts_with("*/");
                length = closes ? 2 : std::max<std::size_t>(utf8_length(line), 1);
                code.append(closes ? 2 : 1, ' ');
                state_ = closes ? State::Code : state_;
            } else if (line.starts_with("//")) {
                state_ = State::LineComment;
            } else if (line.starts_with("/*")) {
                length = 2;
                code += "  ";
                state_ = State::BlockComment;
                comment_line_ = static_cast<std::uint32_t>(result_.lines.size());
            } else {
                const std::size_t closing_quote = line[0] == '"' ? line.find('"', 1) : std::string_view::npos;
                length = closing_quote == std::string_view::npos ? 1 : closing_quote + 1;
                code += line.substr(0, length);
            }
            line.remove_prefix(length);
        }
        return code;
    }

    CodeLines result_;
    State state_ = State::Code;
    std::optional<std::size_t> directive_; ///< the first line of the current multi-line directive
    bool in_statement_ = false;            ///< the previous line was code that ended in a backslash
    std::uint32_t comment_line_ = 0;
};

} // namespace

CodeLines strip_comments(std::string_view text) {
    return CommentStripper().run(text);
}

bool Directive::tests_only_absence_of(std::string_view macro) const {
    std::string condition = std::string(name) + std::string(rest);
    std::erase_if(condition, [](char c) { return c == ' ' || c == '(' || c == ')'; });
    return condition == "ifndef" + std::string(macro) || condition == "if!defined" + std::string(macro);
}

std::string_view Directive::first_word() const {
    return leading_word(rest);
}

std::optional<std::string_view> Directive::section_name() const {
    const std::vector<std::string_view> words = words_of(rest);
    if (words.empty()) {
        return std::nullopt;
    }
    const std::string keyword = to_lower(name);
    if (keyword == "type" || keyword == "shader" || (keyword.empty() && rest.starts_with('['))) {
        return words[0];
    }
    if (keyword == "pragma" && words.size() > 1 && is_one_of(to_lower(words[0]), {"stage", "shader_stage"})) {
        return words[1];
    }
    return std::nullopt;
}

std::optional<Directive> parse_directive(std::string_view line) {
    line = trim(line);
    if (!line.starts_with('#')) {
        return std::nullopt;
    }
    line = trim(line.substr(1));
    const std::string_view name = leading_word(line);
    return Directive{name, trim(line.substr(name.size()))};
}

} // namespace glslinspect::syntax
