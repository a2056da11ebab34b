#include "source/embedded/string_expressions.hpp"

#include "model/dialect.hpp"
#include "source/embedded/placeholders.hpp"
#include "source/syntax_names.hpp"

#include <utility>

namespace glslinspect::source {
namespace {

/// Methods that keep a string's code as it is, apart from placeholders.
bool keeps_text(const HostToken& method) {
    return method.is({"strip", "lstrip", "rstrip", "trim", "Trim", "trimStart", "TrimStart", "trim_start",
                      "stripIndent", "trimIndent", "format", "formatted", "substitute", "encode", "to_string",
                      "to_owned", "into", "as_bytes", "as_ptr"});
}

bool ends_operand(const HostToken& token) {
    return token.kind == HostToken::Kind::End || token.kind == HostToken::Kind::Directive ||
           token.is({"+",  "<<", ",",    ";",     ")",   "]",   "}",   "?",      ":",        "=",     ":=",
                     "+=", "if", "else", "const", "let", "var", "val", "return", "function", "export"});
}

/// Turns the host's conditions between literals into conditions of the shader whose values are not known.
class HostConditions {
public:
    void add(const HostToken& token, LiteralText& value) {
        const Directive directive{token.text};
        if (!directive.opens_condition() && !directive.switches_branch() && !directive.closes_condition()) {
            value.add_at(token.text == "include" ? std::string(1, splice) : "", token.offset);
            return;
        }
        // A line break would cut a directive of the shader short.
        if (parse_directive(std::string_view(value.text).substr(value.text.rfind('\n') + 1))) {
            value.add(splice, token.offset);
        }
        if (directive.opens_condition()) {
            ++depth_;
        } else if (depth_ == 0) {
            LiteralText opened;
            opened.add_at(opening(), value.offsets.empty() ? token.offset : value.offsets.front());
            opened.add(value);
            value = std::move(opened);
            depth_ = 1;
        }
        depth_ -= directive.closes_condition() ? 1 : 0;
        value.add_at(directive.opens_condition()    ? opening()
                     : directive.closes_condition() ? "\n#endif\n"
                                                    : "\n#else\n",
                     token.offset);
    }

    void close(LiteralText& value) {
        for (; depth_ > 0; --depth_) {
            value.add_at("\n#endif\n", value.offsets.back());
        }
    }

    [[nodiscard]] bool is_open() const { return depth_ > 0; }

private:
    static std::string opening() { return std::string("\n#if ") + splice + '\n'; }

    std::size_t depth_ = 0;
};

class ExpressionFinder {
public:
    ExpressionFinder(std::string_view file, const HostCode& code, const HostSyntax& syntax)
        : file_(file), code_(code), syntax_(syntax), is_read_(code.tokens.size()) {}

    std::vector<StringExpression> run() {
        std::vector<StringExpression> found;
        for (std::size_t i = 0; i < code_.tokens.size(); ++i) {
            const bool is_in_splice = i < operand_end_;
            if (const std::optional<LiteralText> value = read_at(i)) {
                const std::size_t first = code_[i].is({"("}) ? start_of_name(code_, i - 1) : i;
                StringExpression& expression = found.emplace_back(StringExpression{.first = first});
                if (is_in_splice || continues_other_text(first)) {
                    expression.value.add(splice, code_[i].offset);
                }
                expression.value.add(*value);
            }
        }
        return found;
    }

private:
    std::optional<LiteralText> read_at(std::size_t i) {
        if (code_[i].is_string() && !is_read_[i]) {
            LiteralText value;
            const std::size_t end = read_chain(i, value);
            const bool is_docstring = syntax_.ends_at_newline && !code_.is_interpolated &&
                                      code_[i - 1].kind == HostToken::Kind::End &&
                                      code_[end].kind == HostToken::Kind::End;
            return is_docstring ? std::nullopt : std::optional(std::move(value));
        }
        if (code_[i].close == i || i < stringified_end_) {
            return std::nullopt;
        }
        const std::optional<std::string> separator = separator_of_list(i);
        return separator ? std::optional(read_list(i, *separator)) : read_stringified(i);
    }

    [[nodiscard]] bool is_macro_end(std::size_t i) const {
        if (code_[i].is({")"})) {
            return !code_[i - 1].is({"*"}); // not a cast
        }
        return code_[i].is_word() && !code_[i].is({"return", "else"}) &&
               code_[i - 1].kind != HostToken::Kind::Directive;
    }

    /// Whether the application puts more text in front of the expression that starts at `first`.
    [[nodiscard]] bool continues_other_text(std::size_t first) const {
        if (code_.is_interpolated ||
            (syntax_.has_macros && code_[first].is_string() && is_macro_end(first - 1))) {
            return true;
        }
        while (code_[first - 1].is({"("})) {
            if (code_[first - 2].is({"append", "Append", "AppendLine", "AppendFormat", "concat", "push",
                                     "push_str", "push_back", "strcat", "write", "WriteString"})) {
                return true;
            }
            first = start_of_name(code_, first - 2);
        }
        return code_[first - 1].is({"+", "+=", "<<"});
    }

    /// The literals inside are pieces of the text, and are read later by themselves.
    std::size_t skip_operand(std::size_t i) {
        while (!ends_operand(code_[i]) && !(code_[i].is_string() && syntax_.joins_adjacent)) {
            i = code_[i].close + 1;
        }
        operand_end_ = std::max(operand_end_, i);
        return i;
    }

    /// Applies the methods and operators that follow a literal. Returns the token after them.
    std::size_t read_suffixes(std::size_t i, LiteralText& value) {
        const std::size_t end = code_[i - 1].offset + code_[i - 1].text.size();
        i += code_[i].is_word() && code_[i].offset == end && code_[i].text == to_lower(code_[i].text) ? 1 : 0;
        for (; code_[i].is({"."}) && code_[i + 2].is({"("}); i = code_[i + 2].close + 1) {
            if (code_[i + 1].is({"replace", "Replace", "replaceAll"}) && code_[i + 3].is_string()) {
                value = mark_occurrences(value, code_[i + 3].value.text);
            } else if (code_[i + 1].is({"concat", "join"})) {
                value.add(splice, code_[i].offset);
            } else if (!keeps_text(code_[i + 1])) {
                value = between_splices(value, code_[i].offset);
            }
        }
        if (code_[i].is({"*"})) {
            value = between_splices(value, code_[i].offset);
        }
        return code_[i].is({"%", "*"}) ? skip_operand(i + 1) : i;
    }

    static LiteralText between_splices(const LiteralText& value, std::size_t offset) {
        LiteralText wrapped;
        wrapped.add(splice, value.offsets.empty() ? offset : value.offsets.front());
        wrapped.add(value);
        wrapped.add(splice, offset);
        return wrapped;
    }

    /// Reads adjacent literals, which are one to a method or a format.
    std::size_t read_literals(std::size_t i, LiteralText& value) {
        LiteralText joined;
        do {
            is_read_[i] = true;
            joined.add(code_[i++].value);
        } while (syntax_.joins_adjacent && code_[i].is_string());
        i = read_suffixes(i, joined);
        value.add(mark_placeholders(joined));
        return i;
    }

    /// Whether the directives at `i` stand between two parts of one string.
    [[nodiscard]] bool continues_after_directives(std::size_t i, const HostConditions& conditions,
                                                  const LiteralText& value) const {
        // Each branch may have a whole shader.
        if (Directive{code_[i].text}.switches_branch() && !conditions.is_open() &&
            value.text.find("main") != std::string::npos) {
            return false;
        }
        while (code_[i].kind == HostToken::Kind::Directive && code_[i].text != "define") {
            ++i;
        }
        return code_[i].is_string() || code_[i].is({"+", "<<"}) ||
               (code_[i].is_word() && code_[i + 1].is_string());
    }

    /// Reads the operands of a concatenation, from a literal on. Returns the token after them.
    std::size_t read_chain(std::size_t i, LiteralText& value) {
        HostConditions conditions;
        bool expects_operand = true;
        for (;;) {
            const HostToken& token = code_[i];
            if (token.is({"+", "<<"})) {
                expects_operand = true;
                ++i;
            } else if (token.kind == HostToken::Kind::Directive &&
                       continues_after_directives(i, conditions, value)) {
                for (; code_[i].kind == HostToken::Kind::Directive; ++i) {
                    conditions.add(code_[i], value);
                }
            } else if (token.is_string() && (expects_operand || syntax_.joins_adjacent)) {
                i = read_literals(i, value);
                expects_operand = false;
            } else if (!ends_operand(token) && (expects_operand || (syntax_.has_macros && token.is_word()))) {
                i = skip_operand(i);
                value.add(code_[i - 1].is({"endl", "NewLine"}) ? '\n' : splice, token.offset);
                expects_operand = false;
            } else {
                conditions.close(value);
                return i;
            }
        }
    }

    /// For a list that is joined later: it starts with the only #version, and has no second `main`.
    [[nodiscard]] std::optional<std::string> separator_of_lines(std::size_t open) const {
        if (code_[open].is({"("}) || !trim(code_[open + 1].value.text).starts_with("#version")) {
            return std::nullopt;
        }
        std::size_t versions = 0;
        std::size_t mains = 0;
        for (std::size_t i = open + 1; i < code_[open].close; i = code_[i].close + 1) {
            versions += code_[i].value.text.find("#version") == std::string::npos ? 0 : 1;
            mains += contains(words_of(code_[i].value.text), "main") ? 1 : 0;
        }
        const bool has_line_ends = code_[open + 1].value.text.ends_with('\n');
        return versions == 1 && mains <= 1 ? std::optional(has_line_ends ? "" : "\n") : std::nullopt;
    }

    /// What stands between the elements of the list at `open`, if they are joined into one string.
    [[nodiscard]] std::optional<std::string> separator_of_list(std::size_t open) const {
        const auto text_of = [&](std::size_t i) {
            return code_[i].is_string() ? code_[i].value.text : std::string("\n");
        };
        const std::size_t close = code_[open].close;
        if (code_[open].is({"["}) && code_[close + 1].is({"."}) && code_[close + 2].is({"join", "concat"})) {
            return code_[close + 4].is({")"}) ? "" : text_of(close + 4);
        }
        if (code_[open - 1].is({"!"}) && code_[open - 2].is({"concat"})) {
            return "";
        }
        // The list is the arguments of the call, or the last of them.
        const std::size_t call = is_join(open) ? open : code_[open].parent;
        const bool is_joined = call == open ? code_[open + 3].is_string() && code_[open + 2].is({","})
                                            : is_join(call) && close + 1 == code_[call].close;
        if (is_joined) {
            return text_of(code_[call - 3].is_string() ? call - 3 : call + 1);
        }
        return separator_of_lines(open);
    }

    /// `"\n".join(` and `String.join(`
    [[nodiscard]] bool is_join(std::size_t open) const {
        return code_[open].is({"("}) && code_[open - 1].is({"join", "Join"}) &&
               (code_[open - 3].is_string() || code_[open - 3].is({"String", "string"}));
    }

    LiteralText read_list(std::size_t open, const std::string& separator) {
        LiteralText value;
        int conditions = 0;
        // String.join takes the separator first.
        bool is_separator = is_join(open) && !code_[open - 3].is_string();
        for (std::size_t first = open + 1, end = first; first < code_[open].close; first = ++end) {
            bool is_plain = code_[first].is_string() && conditions == 0;
            for (; end < code_[open].close && !code_[end].is({","}); end = code_[end].close + 1) {
                const Directive directive{code_[end].kind == HostToken::Kind::Directive ? code_[end].text
                                                                                        : ""};
                conditions += static_cast<int>(directive.opens_condition()) -
                              static_cast<int>(directive.closes_condition());
                is_plain &= !code_[end].is({"if", "for", "?", "&", "|"});
            }
            if (std::exchange(is_separator, false) || code_[first].is({"NULL", "nullptr"})) {
                continue;
            }
            if (!is_plain || read_chain(first, value) < end) {
                value.add(splice, code_[first].offset);
                operand_end_ = std::max(operand_end_, end);
            }
            value.add_at(separator, code_[end].offset);
        }
        return value;
    }

    /// The parameter list of the latest macro that has the name at `use`.
    [[nodiscard]] std::optional<std::size_t> definition_of(std::size_t use) const {
        for (std::size_t i = use; i-- > 1;) {
            if (code_[i].text == code_[use].text && code_[i - 1].kind == HostToken::Kind::Directive &&
                code_[i - 1].text == "define" && code_[i + 1].is({"("})) {
                return i + 1;
            }
        }
        return std::nullopt;
    }

    /// What a macro puts before its last parameter, which is the shader.
    [[nodiscard]] std::string prefix_of_macro(std::size_t parameters, std::string_view first_argument) const {
        const std::size_t close = code_[parameters].close;
        const std::string_view last = code_[close - 1].is_word() ? code_[close - 1].text : "__VA_ARGS__";
        std::string prefix;
        for (std::size_t i = close + 1; code_[i].kind != HostToken::Kind::End && code_[i].text != last; ++i) {
            if (code_[i].is_string()) {
                prefix += code_[i].value.text;
            } else if (code_[i].is({code_[parameters + 1].text}) && code_[i - 1].is({"#"})) {
                prefix += first_argument;
            } else if (code_[i].is_word() && (!code_[i + 1].is({"("}) || code_[i + 2].text != last)) {
                prefix += splice; // another macro, which does not merely pass the shader on
            }
        }
        return prefix;
    }

    /// `GLSL(330 core, ...)` and `STRINGIFY(...)`
    std::optional<LiteralText> read_stringified(std::size_t open) {
        const std::string name = to_lower(code_[open - 1].text);
        const auto has = [&](std::string_view part) { return name.find(part) != std::string::npos; };
        if (!syntax_.has_macros || !code_[open].is({"("}) || !code_[open - 1].is_word() ||
            !(has("glsl") || has("shader") || has("str") || has("source") || has("multiline"))) {
            return std::nullopt;
        }
        const std::size_t close = code_[open].close;
        bool has_code = false;
        std::size_t first = open;
        for (std::size_t i = open + 1; i < close; i = code_[i].close + 1) {
            first = first == open && i <= open + 3 && code_[i].is({","}) ? i : first;
            has_code |= (code_[i].is({"void"}) && code_[i + 1].is({"main"})) ||
                        (code_[i].is({"uniform", "buffer"}) && code_[i + 2].is({"{"}));
        }
        if (!has_code) {
            return std::nullopt;
        }
        LiteralText value;
        const std::size_t start = code_[open].offset + 1;
        const std::string_view version = file_.substr(start, std::max(code_[first].offset, start) - start);
        if (const std::optional<std::size_t> definition = definition_of(open - 1)) {
            value.add_at(prefix_of_macro(*definition, trim(version)), start);
        } else if (parse_version(version)) {
            value.add_at("#version " + std::string(trim(version)) + '\n', start);
        }
        value.add_range(file_, code_[first].offset + 1, code_[close].offset);
        stringified_end_ = close;
        return value;
    }

    std::string_view file_;
    const HostCode& code_;
    const HostSyntax& syntax_;
    std::vector<bool> is_read_;
    std::size_t operand_end_ = 0; ///< a literal before this that is not read yet is inside a splice
    std::size_t stringified_end_ = 0;
};

} // namespace

std::vector<StringExpression> find_string_expressions(std::string_view file, const HostCode& code,
                                                      const HostSyntax& syntax) {
    return ExpressionFinder(file, code, syntax).run();
}

std::vector<std::string> find_replaced_texts(const HostCode& code) {
    // Shorter ones are in nearly every shader, and are seldom placeholders.
    constexpr std::size_t min_length = 3;
    std::vector<std::string> texts;
    for (std::size_t i = 0; i < code.tokens.size(); ++i) {
        if (!code[i + 1].is({"("}) || !code[i].is_word() ||
            to_lower(code[i].text).find("replace") == std::string::npos) {
            continue;
        }
        // A function takes the string first, and a method has it already.
        const HostToken& old = code[i + 3].is({","}) && !code[i + 2].is_string() && !code[i - 1].is({"."})
                                   ? code[i + 4]
                                   : code[i + 2];
        if (old.is_string() && trim(old.value.text).size() >= min_length &&
            !contains(texts, old.value.text)) {
            texts.push_back(old.value.text);
        }
    }
    return texts;
}

std::size_t start_of_name(const HostCode& code, std::size_t last) {
    std::size_t first = code[last].is({"!"}) ? last - 1 : last;
    if (!code[first].is_word()) {
        return last + 1;
    }
    while (code[first - 1].is({".", "::"}) && code[first - 2].is_word()) {
        first -= 2;
    }
    return first;
}

} // namespace glslinspect::source
