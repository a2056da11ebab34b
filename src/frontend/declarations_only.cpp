#include "frontend/declarations_only.hpp"

#include "frontend/outline.hpp"

namespace glslinspect::frontend {
namespace {

/// Each dropped declaration costs a parse.
constexpr int most_dropped = 200;

bool is_dispensable(const Tokens& tokens, const Item& item) {
    if (item.kind == Item::Kind::Block ||
        has_outer_word(tokens, item.head, {"uniform", "buffer", "attribute", "varying"})) {
        return false;
    }
    // `layout(local_size_x = N) in;` declares nothing.
    const bool is_setting =
        !item.head.empty() && (tokens[item.head.end - 1] == "in" || tokens[item.head.end - 1] == "out");
    const std::vector<std::size_t> names = variable_names(tokens, item);
    const bool redeclares_builtin = !names.empty() && tokens[names.front()].text.starts_with("gl_");
    return is_setting || redeclares_builtin || !has_outer_word(tokens, item.head, {"in", "out"});
}

Tokens without_functions(const Tokens& tokens, const Outline& outline) {
    std::vector<Range> functions;
    for (const Item& item : outline.items) {
        // `BLOCK(Name) { ... };` under a macro that we lack looks like a function, but for its semicolon.
        const bool may_be_block =
            item.range.end < tokens.size() && tokens[item.range.end] == ";" && item.name == item.range.begin;
        if (item.kind == Item::Kind::Function && !may_be_block &&
            !has_outer_word(tokens, item.head, {"uniform", "buffer"})) {
            functions.push_back(item.range);
        }
    }
    return without(tokens, functions);
}

} // namespace

Declarations compile_declarations(const source::Unit& unit, const Dialect& dialect, const Tokens& tokens) {
    const Outline whole = outline_of(tokens);
    if (!whole.balanced) {
        return {};
    }
    Tokens kept = without_functions(tokens, whole);
    std::map<std::string, Problem> causes; // why each dropped name is gone
    for (int dropped = 0; dropped <= most_dropped; ++dropped) {
        Compiled compiled = compile(unit, dialect, kept);
        if (!compiled.error) {
            return {std::move(compiled)};
        }
        const auto cause = causes.find(unknown_identifier(*compiled.error, kept).value_or(""));
        Problem problem = cause != causes.end() ? cause->second : explain(*compiled.error, unit, kept);

        const Outline outline = outline_of(kept);
        const Item* const item =
            compiled.error->line == 0 ? nullptr : outline.item_at(compiled.error->token());
        if (item == nullptr || item->kind == Item::Kind::Function || !is_dispensable(kept, *item)) {
            return {.problem = std::move(problem)};
        }
        std::vector<std::size_t> names = variable_names(kept, *item);
        if (item->name) {
            names.push_back(*item->name);
        }
        for (const std::size_t name : names) {
            causes.emplace(kept[name].text, problem);
        }
        kept = without(kept, {item->range});
    }
    return {};
}

} // namespace glslinspect::frontend
