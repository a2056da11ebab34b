#include "syntax/conditionals.hpp"

#include "util/text.hpp"

namespace glslinspect::syntax {

Conditionals::Conditionals(std::vector<std::string_view> lines) : lines_(std::move(lines)) {
    std::vector<Branch*> open;
    places_.reserve(lines_.size());
    for (std::size_t line = 0; line < lines_.size(); ++line) {
        const Directive directive = parse_directive(lines_[line]).value_or(Directive{});
        Branch* previous = nullptr;
        if ((directive.switches_branch() || directive.closes_condition()) && !open.empty()) {
            previous = open.back();
            previous->end = line;
            open.pop_back();
        }
        Place& place = places_.emplace_back(Place{open.empty() ? nullptr : open.back(), previous});
        if (directive.opens_condition() || (directive.switches_branch() && previous != nullptr)) {
            Branch& branch = branches_.emplace_back(Branch{directive, line, lines_.size(), place.innermost});
            branch.first = previous == nullptr ? &branch : previous->first;
            if (previous != nullptr) {
                previous->next = &branch;
            }
            open.push_back(&branch);
            place.own = &branch;
        }
    }
    for (Branch& branch : branches_) {
        if (branch.first == &branch && branch.next == nullptr) {
            find_guard(branch);
        }
    }
}

void Conditionals::find_guard(Branch& branch) const {
    const auto next_content = [&](std::size_t line) {
        do {
            ++line;
        } while (line < branch.end && (trim(lines_[line]).empty() ||
                                       parse_directive(lines_[line]).value_or(Directive{}).name == "pragma"));
        return line;
    };
    const std::size_t line = next_content(branch.line);
    const Directive define =
        line < branch.end ? parse_directive(lines_[line]).value_or(Directive{}) : Directive{};
    if (define.name == "define" && branch.directive.tests_only_absence_of(define.first_word())) {
        branch.guard = define.first_word();
        branch.is_include_guard = is_one_of(trim(define.rest.substr(branch.guard.size())), {"", "1"}) &&
                                  next_content(line) < branch.end;
    }
}

std::vector<const Branch*> Conditionals::around(std::size_t line) const {
    std::vector<const Branch*> path;
    for (const Branch* branch = innermost(line); branch != nullptr; branch = branch->parent) {
        path.push_back(branch);
    }
    std::ranges::reverse(path);
    return path;
}

std::vector<std::string_view> Conditionals::expressions_for(std::size_t line, std::size_t depth) const {
    std::vector<std::string_view> expressions;
    const Branch* const own = of_directive(line);
    for (const Branch* branch = own != nullptr && own->line == line ? own : innermost(line);
         branch != nullptr && depth > 0; branch = branch->parent, --depth) {
        const auto outer_start = static_cast<std::ptrdiff_t>(expressions.size());
        for (const Branch* earlier = branch->first; earlier != branch->next; earlier = earlier->next) {
            expressions.push_back(earlier->directive.rest);
        }
        std::reverse(expressions.begin() + outer_start, expressions.end());
    }
    return expressions;
}

const Branch* Conditionals::file_guard() const {
    if (branches_.empty() || branches_.front().guard.empty() || branches_.front().end == lines_.size()) {
        return nullptr;
    }
    const Branch& branch = branches_.front();
    for (std::size_t line = 0; line < lines_.size(); ++line) {
        if ((line < branch.line || line > branch.end) && !trim(lines_[line]).empty()) {
            return nullptr;
        }
    }
    return &branch;
}

} // namespace glslinspect::syntax
