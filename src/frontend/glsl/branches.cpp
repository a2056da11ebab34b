#include "frontend/glsl/branches.hpp"

#include "util/text.hpp"

namespace glslinspect::frontend {
namespace {

source::Directive directive_in(std::string_view line) {
    return source::parse_directive(line).value_or(source::Directive{});
}

} // namespace

Branches::Branches(const source::Unit& unit, const std::vector<std::size_t>& taken)
    : lines_(lines_of(unit.text)) {
    std::vector<Branch*> open;
    for (std::size_t line = 0; line < lines_.size(); ++line) {
        const source::Directive directive = directive_in(lines_[line]);
        Branch* previous = nullptr;
        if ((directive.switches_branch() || directive.closes_condition()) && !open.empty()) {
            previous = open.back();
            previous->end = line;
            open.pop_back();
        }
        const Branch* const parent = open.empty() ? nullptr : open.back();
        innermost_.push_back(parent);
        if (directive.opens_condition() || (directive.switches_branch() && previous != nullptr)) {
            Branch& branch =
                branches_.emplace_back(Branch{.directive = directive,
                                              .line = line,
                                              .end = lines_.size(),
                                              .parent = parent,
                                              .is_taken = std::ranges::binary_search(taken, line)});
            branch.first = previous == nullptr ? &branch : previous->first;
            if (previous != nullptr) {
                previous->next = &branch;
            }
            open.push_back(&branch);
        } else if (directive.name == "define" || directive.name == "undef") {
            definitions_.emplace(directive.first_word(), line);
        }
    }
    mark_include_guards();
}

void Branches::mark_include_guards() {
    for (Branch& branch : branches_) {
        // The line after the directive is the unit's marker. With no more than the #define, it is a default.
        const std::size_t first_line = branch.line + 2;
        if (branch.first != &branch || branch.next != nullptr || first_line + 1 >= branch.end) {
            continue;
        }
        const source::Directive define = directive_in(lines_[first_line]);
        const std::vector<std::string_view> words = words_of(define.rest);
        const bool is_flag =
            define.name == "define" && (words.size() == 1 || (words.size() == 2 && words[1] == "1"));
        branch.is_include_guard = is_flag && branch.directive.tests_only_absence_of(words[0]);
    }
}

std::vector<const Branch*> Branches::around(std::size_t line) const {
    std::vector<const Branch*> path;
    for (const Branch* branch = innermost_.at(line); branch != nullptr; branch = branch->parent) {
        path.push_back(branch);
    }
    std::ranges::reverse(path);
    return path;
}

bool Branches::is_on(std::size_t line) const {
    return innermost_.at(line) == nullptr || innermost_[line]->is_taken;
}

std::vector<std::size_t> Branches::definitions(std::string_view macro) const {
    std::vector<std::size_t> found;
    for (auto [entry, end] = definitions_.equal_range(macro); entry != end; ++entry) {
        found.push_back(entry->second);
    }
    return found;
}

bool Branches::is_defined(std::string_view macro, std::size_t line) const {
    bool defined = false;
    for (const std::size_t definition : definitions(macro)) {
        if (definition < line && is_on(definition)) {
            defined = directive_in(lines_[definition]).name == "define";
        }
    }
    return defined;
}

bool Branches::is_left_undefined(std::string_view word, std::size_t line) const {
    const bool is_compilers = word.starts_with("GL_") || is_one_of(word, {"VULKAN", "__VERSION__", "__LINE__",
                                                                          "__FILE__", "__cplusplus"});
    return !is_compilers && !is_digit(word.front()) && word != "defined" && !is_defined(word, line);
}

std::vector<const Branch*> evaluated_branches(const Branch& any) {
    std::vector<const Branch*> evaluated{any.first};
    while (!evaluated.back()->is_taken && evaluated.back()->next != nullptr) {
        evaluated.push_back(evaluated.back()->next);
    }
    return evaluated;
}

} // namespace glslinspect::frontend
