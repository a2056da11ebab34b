#include "syntax/host_tokens.hpp"

#include "util/encoding.hpp"

#include <charconv>
#include <utility>

namespace glslinspect::syntax {
namespace {

using Escapes = LiteralForm::Escapes;
using Fence = LiteralForm::Fence;
using Kind = HostToken::Kind;

/// Of literals inside interpolations. A deeper interpolation is read as text.
constexpr int max_nesting = 32;
constexpr std::size_t max_raw_tag = 16;

/// After this many tokens a part ends at a semicolon, and after half as many again also at a comma.
constexpr std::size_t tokens_per_part = 250'000;

bool is_name_character(char c) {
    return is_word_character(c) || c == '$' || c == '@' || static_cast<unsigned char>(c) >= 0x80;
}

std::size_t run_of(std::string_view text, char c) {
    return std::min(text.find_first_not_of(c), text.size());
}

struct Escape {
    std::size_t length = 2;
    char value = ' '; ///< 0 if it stands for nothing
};

/// The languages agree on every escape that GLSL's characters need.
Escape read_escape(std::string_view text) {
    const auto number = [&](std::size_t start, std::size_t digits, int base, std::size_t closing) {
        const std::string_view part = text.substr(start, digits);
        unsigned code = 0;
        const char* const end = std::from_chars(part.data(), part.data() + part.size(), code, base).ptr;
        const bool is_kept = code == 0 || code == '\n' || (code >= ' ' && code < 0x7F);
        return Escape{static_cast<std::size_t>(end - text.data()) + closing,
                      is_kept ? static_cast<char>(code) : ' '};
    };
    const char c = text.size() > 1 ? text[1] : ' ';
    if (c == 'u' && text.substr(2).starts_with('{')) {
        return number(3, 6, 16, 1);
    }
    if (c == 'x' || c == 'u' || c == 'U') {
        return number(2, c == 'x' ? 2 : c == 'u' ? 4 : 8, 16, 0);
    }
    if (c >= '0' && c <= '7') {
        return number(1, 3, 8, 0);
    }
    if (c == 'n' || c == '\n') {
        return {2, c == 'n' ? '\n' : '\0'};
    }
    return {2, is_word_character(c) ? ' ' : c};
}

void match_brackets(std::vector<HostToken>& tokens) {
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i].is({")", "]", "}"}) && !open.empty()) {
            tokens[open.back()].close = i;
            open.pop_back();
        }
        tokens[i].parent = open.empty() ? 0 : open.back();
        tokens[i].close = i;
        if (tokens[i].is({"(", "[", "{"})) {
            open.push_back(i);
        }
    }
}

class HostLexer {
public:
    using CodeTaker = std::function<void(const HostCode&)>;

    HostLexer(std::string_view file, std::size_t begin, const HostSyntax& syntax, CodeTaker take)
        : file_(file), at_(begin), syntax_(syntax), take_(std::move(take)) {}

    /// `blanked` is a copy of the file, in which it overwrites the comments.
    void run(std::string* blanked = nullptr) {
        blanked_ = blanked;
        read_code(0);
    }

private:
    struct State {
        std::vector<HostToken> tokens{1};
        int nesting = 0; ///< above 0 in an interpolation
        std::size_t brackets = 0;
        bool in_define = false;
    };

    [[nodiscard]] std::string_view rest() const { return file_.substr(std::min(at_, file_.size())); }

    void skip_to(char c) { at_ = std::min(file_.find(c, at_), file_.size()); }

    void add(State& state, Kind kind, std::size_t length) {
        state.tokens.push_back({kind, rest().substr(0, length), at_});
        at_ += length;
    }

    /// In an interpolation, stops at the brace that ends it.
    void read_code(int nesting) {
        State state{.nesting = nesting};
        while (at_ < file_.size() && (nesting == 0 || state.brackets > 0 || file_[at_] != '}')) {
            if (!skip_space(state) && !skip_comment(state) && !read_directive(state) && !read_string(state) &&
                !skip_regex(state)) {
                read_word_or_symbol(state);
                if (is_end_of_part(state.tokens)) {
                    finish_part(state);
                }
            }
        }
        finish_part(state);
    }

    static bool is_end_of_part(const std::vector<HostToken>& tokens) {
        return tokens.size() > tokens_per_part &&
               (tokens.back().is({";"}) ||
                (2 * tokens.size() > 3 * tokens_per_part && tokens.back().is({","}) &&
                 !tokens[tokens.size() - 2].is_string()));
    }

    void finish_part(State& state) {
        if (state.nesting == 0 || std::ranges::any_of(state.tokens, &HostToken::is_string)) {
            state.tokens.push_back({.offset = std::min(at_, file_.size())});
            match_brackets(state.tokens);
            HostCode code{std::move(state.tokens), state.nesting > 0};
            take_(code);
            state.tokens = std::move(code.tokens);
        }
        state.tokens.resize(1);
    }

    bool skip_space(State& state) {
        const char c = file_[at_];
        if (c == '\n' && (std::exchange(state.in_define, false) ||
                          (syntax_.ends_at_newline && state.brackets == 0 && state.nesting == 0))) {
            add(state, Kind::End, 1);
            return true;
        }
        const std::size_t length = c == '\\' && rest().starts_with("\\\n") ? 2
                                   : static_cast<unsigned char>(c) <= ' '  ? 1
                                                                           : 0;
        at_ += length;
        return length > 0;
    }

    bool skip_comment(const State& state) {
        const std::size_t start = at_;
        move_past_comment(state);
        for (std::size_t i = start; blanked_ != nullptr && i < std::min(at_, file_.size()); ++i) {
            (*blanked_)[i] = file_[i] == '\n' ? '\n' : ' ';
        }
        return at_ > start;
    }

    void move_past_comment(const State& state) {
        // In an interpolation, '#' is part of a format.
        if (syntax_.has_hash_comments ? file_[at_] == '#' && state.nesting == 0 : rest().starts_with("//")) {
            skip_to('\n');
            return;
        }
        if (syntax_.has_hash_comments || !rest().starts_with("/*")) {
            return;
        }
        at_ += 2;
        for (int depth = 1; depth > 0 && at_ < file_.size();) {
            const bool closes = file_[at_] == '*' && rest().starts_with("*/");
            const bool opens = syntax_.nests_comments && rest().starts_with("/*");
            depth += static_cast<int>(opens) - static_cast<int>(closes);
            at_ += opens || closes ? 2 : 1;
        }
    }

    /// Only a macro's definition has code in it.
    bool read_directive(State& state) {
        if (!syntax_.has_directives || file_[at_] != '#' || state.in_define || state.nesting > 0) {
            return false;
        }
        at_ = std::min(file_.find_first_not_of(" \t", at_ + 1), file_.size());
        add(state, Kind::Directive, name_length());
        state.in_define = state.tokens.back().text == "define";
        while (!state.in_define && at_ < file_.size() && file_[at_] != '\n') {
            if (!skip_comment(state)) {
                at_ += file_[at_] == '\\' ? 2 : 1;
            }
        }
        return true;
    }

    [[nodiscard]] std::size_t name_length() const {
        const std::string_view text = rest();
        return std::ranges::find_if_not(text, is_name_character) - text.begin();
    }

    void read_word_or_symbol(State& state) {
        if (const std::size_t length = name_length(); length > 0) {
            add(state, Kind::Word, length);
            return;
        }
        const bool is_pair = is_one_of(rest().substr(0, 2), {"+=", "++", "<<", "==", "!=", "::", ":=", "=>"});
        add(state, Kind::Symbol, is_pair ? 2 : 1);
        state.brackets += state.tokens.back().is({"(", "[", "{"}) ? 1 : 0;
        state.brackets -= state.brackets > 0 && state.tokens.back().is({")", "]", "}"}) ? 1 : 0;
    }

    /// A slash divides only if a value precedes it. "</" ends an element of JSX.
    bool skip_regex(State& state) {
        const HostToken& last = state.tokens.back();
        if (!syntax_.has_regexes || file_[at_] != '/' || last.is_string() ||
            last.is({")", "]", "}", "<", "++"}) ||
            (last.is_word() && !last.is({"return", "case", "typeof"}))) {
            return false;
        }
        const std::string_view text = rest();
        std::size_t end = 1;
        for (bool in_class = false;
             end < text.size() && text[end] != '\n' && (in_class || text[end] != '/');) {
            in_class = text[end] == '[' || (in_class && text[end] != ']');
            end += text[end] == '\\' ? 2 : 1;
        }
        add(state, Kind::Word, end + 1);
        return true;
    }

    [[nodiscard]] bool is_at_character() const {
        const std::string_view text = rest();
        return syntax_.has_characters && text.size() > 2 && text[0] == '\'' &&
               (text[1] == '\\' || text.substr(1 + utf8_length(text.substr(1))).starts_with('\''));
    }

    /// If a literal of this form starts here, moves past its opening and returns what closes it.
    std::optional<std::string> open_literal(const LiteralForm& form, std::string_view prefix) {
        const std::string_view text = rest().substr(prefix.size());
        const std::size_t hashes = form.fence == Fence::Hashes ? run_of(text.substr(0, 256), '#') : 0;
        if (!text.substr(hashes).starts_with(form.quote) ||
            !contains(split(form.prefixes, " "), prefix.empty() ? "-" : prefix)) {
            return std::nullopt;
        }
        std::string closing = form.fence == Fence::Quotes ? std::string(run_of(text, '"'), '"')
                                                          : std::string(form.quote).append(hashes, '#');
        if (form.fence == Fence::Tag) {
            const std::size_t parenthesis = text.substr(0, max_raw_tag + 2).find('(');
            if (parenthesis == std::string_view::npos) {
                return std::nullopt;
            }
            closing.insert(0, text.substr(1, parenthesis - 1)).insert(0, 1, ')');
        }
        at_ += prefix.size() + closing.size();
        return closing;
    }

    bool read_string(State& state) {
        const std::size_t start = at_;
        const std::string_view prefix = rest().substr(0, name_length());
        const std::string_view next = rest().substr(prefix.size(), 1);
        const auto read = [&](const LiteralForm& form, std::string_view closing) {
            LiteralText value = read_value(form, closing, state.nesting);
            state.tokens.push_back({Kind::String, file_.substr(start, at_ - start), start, std::move(value)});
            return true;
        };
        if (!is_one_of(next, {"\"", "'", "`", "#"})) {
            return false;
        }
        if (is_at_character()) {
            ++at_;
            return read({}, "'");
        }
        for (const LiteralForm& form : syntax_.forms) {
            if (const std::optional<std::string> closing = open_literal(form, prefix)) {
                return read(form, *closing);
            }
        }
        return false;
    }

    LiteralText read_value(const LiteralForm& form, std::string_view closing, int nesting) {
        LiteralText value;
        while (at_ < file_.size() && (form.spans_lines || file_[at_] != '\n')) {
            const std::string_view text = rest();
            const bool doubles_braces = form.interpolation == "{" && form.fence == Fence::None;
            if ((form.escapes == Escapes::DoubledQuote && text.starts_with("\"\"")) ||
                (doubles_braces && (text.starts_with("{{") || text.starts_with("}}")))) {
                value.add(text[0], at_);
                at_ += 2;
            } else if (text.starts_with(closing)) {
                at_ += closing.size();
                break;
            } else if (text[0] == '\\' && form.escapes == Escapes::Backslash) {
                const Escape escape = read_escape(text);
                value.add_at(std::string_view(&escape.value, escape.value == 0 ? 0 : 1), at_);
                at_ += escape.length;
            } else if (!read_interpolation(form, value, nesting)) {
                const bool protects = text[0] == '\\' && form.escapes == Escapes::KeptBackslash &&
                                      text.size() > 1 && text[1] != '{';
                value.add_range(file_, at_, at_ + (protects ? 2 : 1));
                at_ += protects ? 2 : 1;
            }
        }
        return value;
    }

    bool read_interpolation(const LiteralForm& form, LiteralText& value, int nesting) {
        const std::string_view opening = form.interpolation;
        // In a longer run of braces, the last ones start the expression.
        if (opening.empty() || nesting >= max_nesting || !rest().starts_with(opening) ||
            rest().substr(1).starts_with(opening)) {
            return false;
        }
        value.add(splice, at_);
        at_ += opening.size();
        read_code(nesting + 1);
        at_ += std::ranges::count(opening, '{');
        return true;
    }

    std::string_view file_;
    std::size_t at_;
    const HostSyntax& syntax_;
    CodeTaker take_;
    std::string* blanked_ = nullptr;
};

} // namespace

void tokenize_host(std::string_view file, std::size_t begin, std::size_t end, const HostSyntax& syntax,
                   const std::function<void(const HostCode&)>& take) {
    HostLexer(file.substr(0, end), begin, syntax, take).run();
}

HostCode code_without_directives(std::string_view file, const HostSyntax& syntax) {
    HostCode kept{std::vector<HostToken>(1)};
    bool in_define = false;
    tokenize_host(file, 0, file.size(), syntax, [&](const HostCode& code) {
        for (const HostToken& token : code.tokens) {
            if (token.kind == Kind::Directive || token.kind == Kind::End) {
                in_define = token.text == "define";
            } else if (!in_define && !code.is_interpolated) {
                kept.tokens.push_back({token.kind, token.text, token.offset});
            }
        }
    });
    kept.tokens.push_back({.offset = file.size()});
    match_brackets(kept.tokens);
    return kept;
}

std::string without_comments(std::string_view file, const HostSyntax& syntax) {
    std::string blanked(file);
    HostLexer(file, 0, syntax, [](const HostCode&) {}).run(&blanked);
    return blanked;
}

} // namespace glslinspect::syntax
