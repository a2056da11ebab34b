#include "frontend/glsl/enabling_defines.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

#include <charconv>

namespace glslinspect::frontend {
namespace {

/// What has to be defined to give an expression a value, or nothing if no define can.
using Needs = std::optional<std::vector<std::string>>;

/// The operands of a two-character operator outside all parentheses.
std::vector<std::string_view> operands_of(std::string_view expression, std::string_view separator) {
    std::vector<std::string_view> operands;
    std::size_t start = 0;
    int depth = 0;
    for (std::size_t i = 0; i < expression.size(); ++i) {
        depth += static_cast<int>(expression[i] == '(') - static_cast<int>(expression[i] == ')');
        if (depth == 0 && i >= start && expression.substr(i).starts_with(separator)) {
            operands.push_back(expression.substr(start, i - start));
            start = i + separator.size();
        }
    }
    operands.push_back(expression.substr(start));
    return operands;
}

void add_needs(Needs& all, const Needs& more) {
    if (!all || !more) {
        all.reset();
        return;
    }
    for (const std::string& define : *more) {
        if (!contains(*all, define)) {
            all->push_back(define);
        }
    }
}

std::optional<bool> compare(long long left, std::string_view relation, long long right) {
    if (!is_one_of(relation, {"==", "!=", "<", "<=", ">", ">="})) {
        return std::nullopt;
    }
    const char sign = left < right ? '<' : '>';
    return left == right ? relation.ends_with('=') && relation != "!="
                         : relation == "!=" || relation[0] == sign;
}

/// Works out the needs of the conditions on one line.
class ConditionSolver {
public:
    ConditionSolver(const Branches& branches, std::size_t line) : branches_(branches), line_(line) {}

    [[nodiscard]] Needs of_directive(const syntax::Directive& directive, bool value) const {
        if (directive.name == "ifdef" || directive.name == "ifndef") {
            return of_defined(directive.first_word(), value == (directive.name == "ifdef"));
        }
        return of_expression(directive.rest, value);
    }

private:
    [[nodiscard]] Needs of_defined(std::string_view macro, bool value) const {
        if (macro.empty() || !branches_.is_left_undefined(macro, line_)) {
            const bool cannot_hold = !value && branches_.is_defined(macro, line_);
            return cannot_hold ? Needs() : Needs(std::in_place);
        }
        return value ? Needs({std::string(macro)}) : Needs(std::in_place);
    }

    /// `COUNT >= 2`, or `COUNT` by itself.
    [[nodiscard]] Needs of_comparison(std::string_view term, bool value) const {
        const std::vector<std::string_view> words = words_of(term);
        if (words.empty() || words.size() > 2 || !term.starts_with(words[0]) ||
            !term.ends_with(words.back()) || !branches_.is_left_undefined(words[0], line_)) {
            return Needs(std::in_place);
        }
        int limit = 0;
        std::string_view relation = "!=";
        if (words.size() == 2) {
            relation = trim(term.substr(words[0].size(), term.size() - words[0].size() - words[1].size()));
            if (std::from_chars(words[1].data(), words[1].data() + words[1].size(), limit).ec !=
                std::errc()) {
                return Needs(std::in_place);
            }
        }
        for (const long long number : {0LL, static_cast<long long>(limit), limit + 1LL}) {
            if (compare(number, relation, limit) == value) {
                const std::string define =
                    words.size() == 1 ? std::string(words[0]) : fmt::format("{}={}", words[0], number);
                return number == 0 ? Needs(std::in_place) : Needs({define});
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] Needs of_operands(const std::vector<std::string_view>& operands, bool value,
                                    bool needs_all) const {
        Needs result = needs_all ? Needs(std::in_place) : Needs();
        for (const std::string_view operand : operands) {
            const Needs needs = of_expression(operand, value);
            if (needs_all) {
                add_needs(result, needs);
            } else if (needs && (!result || result->empty())) {
                result = needs;
            }
        }
        return result;
    }

    [[nodiscard]] Needs of_expression(std::string_view expression, bool value) const {
        expression = trim(expression);
        for (const std::string_view separator : {"||", "&&"}) {
            if (const auto operands = operands_of(expression, separator); operands.size() > 1) {
                return of_operands(operands, value, value == (separator == "&&"));
            }
        }
        if (expression.starts_with('!')) {
            return of_expression(expression.substr(1), !value);
        }
        if (expression.starts_with('(') && expression.ends_with(')')) {
            return of_expression(expression.substr(1, expression.size() - 2), value);
        }
        const std::vector<std::string_view> words = words_of(expression);
        if (expression == "0" || expression == "1") {
            return value == (expression == "1") ? Needs(std::in_place) : Needs();
        }
        return words.size() == 2 && words[0] == "defined" ? of_defined(words[1], value)
                                                          : of_comparison(expression, value);
    }

    const Branches& branches_;
    std::size_t line_;
};

/// Its own condition has to be true, and those before it false.
Needs needs_of(const Branches& branches, const Branch& branch) {
    Needs needs(std::in_place);
    for (const Branch* other = branch.first; other != branch.next; other = other->next) {
        if (other->directive.name != "else") {
            add_needs(
                needs,
                ConditionSolver(branches, other->line).of_directive(other->directive, other == &branch));
        }
    }
    return needs;
}

} // namespace

std::vector<std::string> enabling_defines(const Branches& branches, std::size_t line) {
    Needs all(std::in_place);
    for (const Branch* const branch : branches.around(line)) {
        if (!branches.is_taken(*branch)) {
            add_needs(all, needs_of(branches, *branch));
            if (!all || all->empty()) {
                return {};
            }
        }
    }
    return all.value_or(std::vector<std::string>());
}

} // namespace glslinspect::frontend
