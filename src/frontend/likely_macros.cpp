#include "frontend/likely_macros.hpp"

#include "syntax/code_lines.hpp"
#include "syntax/conditionals.hpp"
#include "util/text.hpp"

#include <set>

namespace glslinspect::frontend {
namespace {

/// Each may cost one more compilation.
constexpr std::size_t max_likely_macros = 12;

bool is_for_the_user_to_define(std::string_view word) {
    return !is_digit(word.front()) && !word.starts_with("GL_") && !word.starts_with("gl_") &&
           !is_one_of(word, {"defined", "VULKAN", "__cplusplus", "__VERSION__", "__LINE__", "__FILE__"});
}

/// Whether a word of an #if expression is compared or computed with, and not only tested for truth.
bool is_operand(std::string_view expression, std::string_view word) {
    const std::size_t start = word.data() - expression.data();
    const std::size_t before = expression.substr(0, start).find_last_not_of(" \t(");
    const std::size_t after = expression.find_first_not_of(" \t)", start + word.size());
    const auto is_operator = [&](std::size_t i) {
        const bool is_logical = i != std::string_view::npos &&
                                contains(std::string_view("&|"), expression[i]) &&
                                (expression.substr(i + 1).starts_with(expression[i]) ||
                                 expression.substr(0, i).ends_with(expression[i]));
        return i != std::string_view::npos && !is_logical && !is_word_character(expression[i]) &&
               (expression[i] != '!' || i == after);
    };
    return is_operator(before) || is_operator(after);
}

/// How a text uses its words.
struct WordUses {
    std::set<std::string_view> defined;
    std::set<std::string_view> tested;
    std::set<std::string_view> values; ///< in code, in a macro's body or as an operand

    explicit WordUses(const std::vector<std::string_view>& lines) {
        for (const std::string_view line : lines) {
            const syntax::Directive directive = syntax::parse_directive(line).value_or(syntax::Directive{});
            const bool is_test = directive.opens_condition() || directive.switches_branch();
            if (directive.name == "define") {
                defined.insert(directive.first_word());
            }
            if (is_one_of(directive.name, {"error", "endif", "undef", "pragma"})) {
                continue;
            }
            for (const std::string_view word : words_of(is_test ? directive.rest : line)) {
                if (is_test) {
                    tested.insert(word);
                }
                if (!is_test || is_operand(directive.rest, word)) {
                    values.insert(word);
                }
            }
        }
    }
};

/// "N" of "'N': undeclared identifier".
std::string_view quoted_name(std::string_view message) {
    return message.starts_with('\'') ? message.substr(1, message.find('\'', 1) - 1) : "";
}

} // namespace

std::vector<LikelyMacro> likely_macros(const source::Unit& unit, const Problem& problem) {
    const syntax::Conditionals conditions(lines_of(unit.text));
    const std::vector<std::string_view>& lines = conditions.lines();
    const WordUses uses(lines);
    std::vector<LikelyMacro> macros;
    const auto add = [&](std::string_view text) {
        for (const std::string_view word : words_of(text)) {
            if (macros.size() < max_likely_macros && is_for_the_user_to_define(word) &&
                !uses.defined.contains(word) &&
                std::ranges::find(macros, word, &LikelyMacro::name) == macros.end()) {
                macros.push_back({std::string(word), uses.tested.contains(word), uses.values.contains(word)});
            }
        }
    };
    const auto add_around = [&](std::size_t index) {
        std::ranges::for_each(conditions.expressions_for(index, SIZE_MAX), add);
    };

    std::vector<std::string_view> names;
    for (const std::size_t line : unit.lines_from(problem.at)) {
        const syntax::Directive directive =
            syntax::parse_directive(lines[line - 1]).value_or(syntax::Directive{});
        add_around(line - 1);
        if (directive.name == "if" || directive.name == "elif") {
            add(directive.rest);
        }
        append(names, words_of(lines[line - 1]));
    }
    const std::string_view quoted = quoted_name(problem.message);
    if (problem.message.ends_with("undeclared identifier")) {
        add(quoted);
    }
    for (const bool only_macros : {true, false}) {
        for (std::size_t i = 0; i < lines.size(); ++i) {
            const syntax::Directive directive =
                syntax::parse_directive(lines[i]).value_or(syntax::Directive{});
            const bool may_declare =
                only_macros ? directive.name == "define" && (directive.first_word() == quoted ||
                                                             contains(names, directive.first_word()))
                            : !quoted.empty() && lines[i].find(quoted) != std::string_view::npos &&
                                  contains(words_of(lines[i]), quoted);
            if (may_declare) {
                add_around(i);
            }
        }
    }
    return macros;
}

} // namespace glslinspect::frontend
