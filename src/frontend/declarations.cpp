#include "frontend/declarations.hpp"

#include "frontend/diagnostics.hpp"
#include "util/text.hpp"

#include <map>
#include <span>

namespace glslinspect::frontend {
namespace {

/// Each dropped declaration costs one more parse.
constexpr int max_dropped = 200;

bool is_interface(const Tokens& tokens, const Item& item) {
    if (item.kind == Item::Kind::Block || item.kind == Item::Kind::Function ||
        has_top_level_word(tokens, item.head, {"uniform", "buffer", "attribute", "varying"})) {
        return true;
    }
    // `layout(local_size_x = N) in;` declares nothing.
    const bool is_setting =
        !item.head.empty() && (tokens[item.head.end - 1] == "in" || tokens[item.head.end - 1] == "out");
    const std::vector<std::size_t> names = variable_names(tokens, item);
    const bool redeclares_builtin = !names.empty() && tokens[names.front()].text.starts_with("gl_");
    return !is_setting && !redeclares_builtin && has_top_level_word(tokens, item.head, {"in", "out"});
}

Code without_functions(const Code& code) {
    std::vector<Range> functions;
    for (const Item& item : code.outline.items) {
        if (item.kind == Item::Kind::Function && !may_be_block(code, item)) {
            functions.push_back(item.range);
        }
    }
    return Code(without(code.tokens, functions));
}

std::vector<std::string> names_declared_by(const Tokens& tokens, const Item& item) {
    std::vector<std::string> names;
    for (const std::size_t name : variable_names(tokens, item)) {
        names.push_back(tokens[name].text);
    }
    if (item.name) {
        names.push_back(tokens[*item.name].text);
    }
    return names;
}

bool has_own_packing(const Tokens& tokens, const Item& block) {
    return std::ranges::any_of(layout_entries(tokens, block.head), [](const LayoutEntry& entry) {
        return parse_packing(entry.name).has_value();
    });
}

/// Drops one declaration after another, until the rest compiles.
class DeclarationDropper {
public:
    explicit DeclarationDropper(const Code& code) : kept_(without_functions(code)) {}

    Declarations compile_rest(const source::Unit& unit, const Dialect& dialect) {
        for (int dropped = 0; dropped <= max_dropped; ++dropped) {
            Compiled compiled = compile_with_substitutes(unit, dialect, kept_);
            if (!compiled.error) {
                result_.compiled = std::move(compiled);
                break;
            }
            const std::string undeclared = undeclared_name(*compiled.error, kept_.tokens).value_or("");
            const auto cause = causes_.find(undeclared);
            const Problem problem = cause != causes_.end()
                                        ? cause->second
                                        : explain(*compiled.error, compiled.unknown_extensions, unit, kept_);
            const Item* const item =
                compiled.error->line == 0 ? nullptr : kept_.outline.item_at(compiled.error->token());
            if (item == nullptr) {
                result_.problem = result_.problem.value_or(problem);
                break;
            }
            drop_with_dependents(*item, undeclared, problem);
        }
        return std::move(result_);
    }

private:
    /// Whether the compiler would accept `other` without `failed`, and then give a block a wrong layout.
    [[nodiscard]] bool depends_silently(const Item& other, const Item& failed,
                                        const std::string& undeclared) const {
        const Tokens& tokens = kept_.tokens;
        if (other.range.begin > failed.range.begin) {
            const bool sets_default = failed.kind == Item::Kind::Other && !failed.head.empty() &&
                                      is_one_of(tokens[failed.head.end - 1].text, {"uniform", "buffer"});
            // An unknown macro before a declaration may stand for `layout(std140) uniform;`.
            const bool may_set_default =
                tokens[failed.range.begin] == undeclared && is_interface(tokens, failed);
            return memory_block_name(kept_, other) &&
                   (sets_default || (may_set_default && !has_own_packing(tokens, other)));
        }
        // Of two different definitions, either may be the one that the application uses. This also finds the
        // forward declaration of a buffer reference.
        const auto text_of = [&](const Item& item) {
            return std::span(tokens).subspan(item.range.begin, item.range.end - item.range.begin);
        };
        const std::vector<std::string> names = names_declared_by(tokens, failed);
        const bool is_definition =
            other.kind == Item::Kind::Struct ||
            (other.kind == Item::Kind::Other && has_top_level_word(tokens, other.head, {"const", "buffer"}));
        return is_definition &&
               std::ranges::any_of(names_declared_by(tokens, other),
                                   [&](const std::string& name) { return contains(names, name); }) &&
               !std::ranges::equal(text_of(other), text_of(failed), {}, &Token::text, &Token::text);
    }

    void drop_with_dependents(const Item& failed, const std::string& undeclared, const Problem& problem) {
        std::vector<Range> ranges;
        for (const Item& item : kept_.outline.items) {
            if (&item == &failed || depends_silently(item, failed, undeclared)) {
                note_dropped(item, problem);
                ranges.push_back(item.range);
            }
        }
        kept_ = Code(without(kept_.tokens, ranges));
    }

    void note_dropped(const Item& item, const Problem& problem) {
        const Tokens& tokens = kept_.tokens;
        for (const std::string& name : names_declared_by(tokens, item)) {
            causes_.emplace(name, problem);
        }
        if (!is_interface(tokens, item)) {
            return;
        }
        result_.problem = result_.problem.value_or(problem);
        ++result_.lost_count;
        result_.lacks_stage_variables |= !has_top_level_word(tokens, item.head, {"uniform", "buffer"});
        if (item.name) {
            result_.losses.emplace(tokens[memory_block_name(kept_, item).value_or(*item.name)].text, problem);
        }
    }

    Code kept_;
    std::map<std::string, Problem> causes_; ///< the error that each dropped name had
    Declarations result_;
};

using DimensionList = std::vector<Dimension*>;

void collect(std::vector<Dimension>& array, DimensionList& all) {
    for (Dimension& dimension : array) {
        all.push_back(&dimension);
    }
}

void collect(std::vector<Variable>& variables, DimensionList& all) {
    for (Variable& variable : variables) {
        collect(variable.type.array, all);
        collect(variable.type.members, all);
    }
}

DimensionList dimensions_of(Shader& shader) {
    DimensionList all;
    for (Block& block : shader.blocks) {
        collect(block.array, all);
        collect(block.members, all);
    }
    for (std::vector<Variable>* const variables : {&shader.uniforms, &shader.inputs, &shader.outputs}) {
        collect(*variables, all);
    }
    for (Payload& payload : shader.payloads) {
        collect(payload.variable.type.array, all);
        collect(payload.variable.type.members, all);
    }
    return all;
}

} // namespace

Code with_plain_constants(const Code& code) {
    const Tokens& tokens = code.tokens;
    std::vector<Range> dropped;
    for (const Item& item : code.outline.items) {
        const std::vector<LayoutEntry> entries = layout_entries(tokens, item.head);
        const auto is_id = [](const LayoutEntry& entry) {
            return is_one_of(entry.name,
                             {"constant_id", "local_size_x_id", "local_size_y_id", "local_size_z_id"});
        };
        for (const LayoutEntry& entry : entries) {
            if (!is_id(entry)) {
                continue;
            }
            const auto stays = std::ranges::find_if(entries, [&](const LayoutEntry& other) {
                return other.layout.begin == entry.layout.begin && !is_id(other);
            });
            if (stays == entries.end()) {
                dropped.push_back(entry.layout);
            } else if (entry.entry.begin < stays->entry.begin) {
                dropped.push_back({entry.entry.begin, entry.entry.end + 1}); // with the comma after it
            } else {
                dropped.push_back({entry.entry.begin - 1, entry.entry.end});
            }
        }
    }
    return Code(without(tokens, dropped));
}

Declarations compile_declarations(const source::Unit& unit, const Dialect& dialect, const Code& code) {
    return code.outline.balanced ? DeclarationDropper(code).compile_rest(unit, dialect) : Declarations();
}

void evaluate_specialized_lengths(Shader& shader, const source::Unit& unit, const Dialect& dialect,
                                  const Code& code) {
    const DimensionList dimensions = dimensions_of(shader);
    if (std::ranges::none_of(dimensions,
                             [](const Dimension* one) { return one->sizing == Sizing::Specialized; })) {
        return;
    }
    Declarations plain = compile_declarations(unit, dialect, with_plain_constants(code));
    const DimensionList evaluated = plain.compiled ? dimensions_of(plain.compiled->shader) : DimensionList();
    if (evaluated.size() != dimensions.size()) {
        Problem problem = plain.problem.value_or(Problem{{unit.path()}, "cannot evaluate the array lengths"});
        problem.message += " (with specialization constants at their default values)";
        throw InputError(std::move(problem));
    }
    for (std::size_t i = 0; i < dimensions.size(); ++i) {
        if (dimensions[i]->sizing == Sizing::Specialized) {
            dimensions[i]->length = evaluated[i]->length;
        }
    }
}

} // namespace glslinspect::frontend
