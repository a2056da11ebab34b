#include "frontend/plain_code.hpp"

#include "util/text.hpp"

#include <array>

namespace glslinspect::frontend {
namespace {

/// Whether it can be neither a predefined macro, nor a number that a name follows with no space.
bool is_plain_word(std::string_view word) {
    return is_digit(word.front())
               ? std::ranges::all_of(word,
                                     [](char c) {
                                         return is_digit(c) ||
                                                contains(std::string_view("abcdefABCDEFxXuUlL"), c);
                                     })
               : !word.starts_with("GL_") && !word.starts_with("__") && word != "VULKAN";
}

class PlainScanner {
public:
    explicit PlainScanner(std::string_view text) : rest_(text) {
        tokens_.reserve(recent_words_.size());
        inner_words_.reserve(recent_words_.size());
    }

    std::optional<PlainCode> run() {
        while (!rest_.empty()) {
            const std::size_t length = scan_next();
            if (length == refused) {
                return std::nullopt;
            }
            rest_.remove_prefix(length);
        }
        if (!version_) {
            return std::nullopt;
        }
        PlainCode plain{*version_, Code(std::move(tokens_))};
        append(plain.code.tokens, std::move(inner_words_));
        return plain;
    }

private:
    static constexpr std::size_t refused = 0;

    /// This and the functions below return how many characters they took.
    std::size_t scan_next() {
        switch (rest_.front()) {
        case ' ':
        case '\t':
        case '\r':
        case '\n': return 1;
        case '#': return scan_version();
        case '/': return scan_slash();
        case '(':
        case '[': return scan_symbol(1);
        case ')':
        case ']': return scan_symbol(-1);
        case '{':
        case '}': return scan_brace();
        case '=': return braces_ > 0 || is_assignment() ? scan_symbol() : refused;
        default: break;
        }
        if (is_word_character(rest_.front())) {
            return scan_word();
        }
        return contains(std::string_view(";.,+-*<>!&|?:%^~"), rest_.front()) ? scan_symbol() : refused;
    }

    std::size_t scan_slash() {
        if (rest_.starts_with("/*")) {
            const std::size_t end = rest_.find("*/", 2);
            return end == std::string_view::npos ? refused : end + 2;
        }
        return rest_.starts_with("//") ? line().size() : scan_symbol();
    }

    [[nodiscard]] std::string_view line() const { return rest_.substr(0, rest_.find('\n')); }

    std::size_t scan_version() {
        constexpr std::string_view directive = "#version ";
        if (version_ || !tokens_.empty() || !rest_.starts_with(directive)) {
            return refused;
        }
        version_ = parse_version(line().substr(directive.size()));
        return version_ ? line().size() : refused;
    }

    std::size_t scan_word() {
        const std::string_view word(
            rest_.begin(), std::ranges::find_if_not(rest_, [](char c) { return is_word_character(c); }));
        // Between braces it only matters which words occur, so most repeats can be dropped.
        std::string_view& recent =
            recent_words_[(word.size() + word.front() + word.back()) % recent_words_.size()];
        if (braces_ > 0 && word == recent) {
            return word.size();
        }
        recent = word;
        (braces_ > 0 ? inner_words_ : tokens_).push_back({std::string(word)});
        return is_plain_word(word) ? word.size() : refused;
    }

    /// Each symbol is a token here, so the end of `<=` would pass for the start of an initializer.
    [[nodiscard]] bool is_assignment() const {
        return !rest_.starts_with("==") && !tokens_.empty() &&
               (tokens_.back().is_word() || tokens_.back() == "]");
    }

    std::size_t scan_symbol(int opened_brackets = 0) {
        if (braces_ == 0) {
            brackets_ += opened_brackets;
            tokens_.push_back({std::string(1, rest_.front())});
        }
        return brackets_ < 0 ? refused : 1;
    }

    std::size_t scan_brace() {
        braces_ -= static_cast<int>(rest_.front() == '}');
        // Inside other brackets, the symbols between braces would decide where those end.
        if (braces_ < 0 || brackets_ > 0) {
            return refused;
        }
        scan_symbol();
        braces_ += static_cast<int>(rest_.front() == '{');
        return 1;
    }

    std::string_view rest_;
    std::optional<Version> version_;
    Tokens tokens_; ///< outside braces
    Tokens inner_words_;
    std::array<std::string_view, 128> recent_words_;
    int braces_ = 0;
    int brackets_ = 0; ///< round and square ones, outside braces
};

} // namespace

std::optional<PlainCode> scan_plain_code(std::string_view text) {
    // A carriage return alone would end a comment, and a backslash may continue one.
    for (std::size_t i = text.find('\r'); i != std::string_view::npos; i = text.find('\r', i + 1)) {
        if (!text.substr(i + 1).starts_with('\n')) {
            return std::nullopt;
        }
    }
    return text.find('\\') == std::string_view::npos ? PlainScanner(text).run() : std::nullopt;
}

} // namespace glslinspect::frontend
