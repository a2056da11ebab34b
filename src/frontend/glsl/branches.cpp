#include "frontend/glsl/branches.hpp"

#include "util/text.hpp"

namespace glslinspect::frontend {
namespace {

syntax::Directive directive_in(std::string_view line) {
    return syntax::parse_directive(line).value_or(syntax::Directive{});
}

} // namespace

Branches::Branches(const source::Unit& unit, std::vector<std::size_t> taken)
    : Conditionals(lines_of(unit.text)), taken_(std::move(taken)) {
    for (std::size_t line = 0; line < lines().size(); ++line) {
        if (const syntax::Directive directive = directive_in(lines()[line]);
            is_one_of(directive.name, {"define", "undef"})) {
            definitions_.emplace(directive.first_word(), line);
        }
    }
}

bool Branches::is_taken(const Branch& branch) const {
    return std::ranges::binary_search(taken_, branch.line);
}

bool Branches::is_on(std::size_t line) const {
    return innermost(line) == nullptr || is_taken(*innermost(line));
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
            defined = directive_in(lines()[definition]).name == "define";
        }
    }
    return defined;
}

bool Branches::is_left_undefined(std::string_view word, std::size_t line) const {
    const bool is_compilers = word.starts_with("GL_") || is_one_of(word, {"VULKAN", "__VERSION__", "__LINE__",
                                                                          "__FILE__", "__cplusplus"});
    return !is_compilers && !is_digit(word.front()) && word != "defined" && !is_defined(word, line);
}

std::vector<const Branch*> Branches::evaluated(const Branch& any) const {
    std::vector<const Branch*> found{any.first};
    while (!is_taken(*found.back()) && found.back()->next != nullptr) {
        found.push_back(found.back()->next);
    }
    return found;
}

} // namespace glslinspect::frontend
