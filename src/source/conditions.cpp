#include "source/conditions.hpp"

#include "source/code_lines.hpp"
#include "util/text.hpp"

namespace glslinspect::source {

Conditions::Conditions(std::string_view text) : lines_(lines_of(text)) {
    std::optional<std::size_t> current;
    for (const std::string_view line : lines_) {
        const Directive directive = parse_directive(line).value_or(Directive{});
        if (directive.opens_condition()) {
            branches_.push_back({.expression = directive.rest, .outer = current});
            current = branches_.size() - 1;
        } else if (directive.switches_branch() && current) {
            branches_.push_back({directive.rest, current, branches_[*current].outer});
            current = branches_.size() - 1;
        } else if (directive.closes_condition() && current) {
            current = branches_[*current].outer;
        }
        branch_of_line_.push_back(current);
    }
}

std::vector<std::string_view> Conditions::around(std::size_t line, std::size_t depth) const {
    std::vector<std::string_view> expressions;
    for (std::optional<std::size_t> at = branch_of_line_.at(line); at && depth > 0;) {
        const Branch& branch = branches_[*at];
        expressions.push_back(branch.expression);
        depth -= branch.previous ? 0 : 1;
        at = branch.previous ? branch.previous : branch.outer;
    }
    return expressions;
}

} // namespace glslinspect::source
