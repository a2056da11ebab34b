#include "source/embedded/literals.hpp"

#include "source/embedded/glsl_content.hpp"
#include "source/embedded/placeholders.hpp"
#include "source/embedded/script_elements.hpp"
#include "source/embedded/string_expressions.hpp"
#include "syntax/place_finder.hpp"

#include <fmt/core.h>

namespace glslinspect::source {
namespace {

/// Separate statements may append a block's name and its brace.
void complete_block_head(LiteralText& value, const LiteralText& next) {
    const std::size_t brace = next.text.find_first_not_of(std::string(" \t\n") + splice);
    if (brace == std::string::npos || next.text[brace] != '{') {
        return;
    }
    const std::vector<std::string_view> words = words_of(value.text);
    if (words.size() > 1 && is_one_of(words[words.size() - 2], {"uniform", "buffer"}) &&
        trim(value.text).ends_with(words.back())) {
        value.add_at(std::string(" {") + splice, value.offsets.back());
    }
}

/// Text that has `main` or the start of a block stays, or the shader would no longer be found.
LiteralText with_replacement(LiteralText value, const std::string& replaced) {
    const bool is_affected = value.text != replaced && value.text.find(replaced) != std::string::npos &&
                             std::ranges::none_of(words_of(replaced), [](std::string_view word) {
                                 return is_one_of(word, {"main", "uniform", "buffer"});
                             });
    return is_affected ? mark_occurrences(value, replaced) : std::move(value);
}

class LiteralFinder {
public:
    LiteralFinder(std::string_view file, const HostSyntax& syntax)
        : file_(file), syntax_(syntax), places_(file) {}

    std::vector<ShaderLiteral> run() {
        if (!syntax_.is_markup) {
            add_code(0, file_.size());
        }
        for (const ScriptElement& script :
             syntax_.is_markup ? find_script_elements(file_) : std::vector<ScriptElement>()) {
            if (script.is_javascript()) {
                add_code(script.begin, script.end);
            } else {
                add_script(script);
            }
        }
        std::ranges::stable_sort(found_, {}, [](const ShaderLiteral& literal) {
            return std::pair(literal.start.line, literal.start.column);
        });
        return std::move(found_);
    }

private:
    /// Returns null if the text is not GLSL.
    ShaderLiteral* add(const LiteralText& value, std::size_t start) {
        CodeLines code = may_hold_glsl(value.text) ? strip_comments(value.text) : CodeLines();
        const GlslContent content = find_glsl_content(code);
        if (!content.any()) {
            return nullptr;
        }
        const LiteralPlaces::Place place = places_.place_of(start);
        code.literal = places_.places_of(value);
        return &found_.emplace_back(ShaderLiteral{std::move(code), place, {}, content.has_main});
    }

    void add_code(std::size_t begin, std::size_t end) {
        tokenize_host(file_, begin, end, syntax_, [&](const HostCode& code) {
            std::vector<StringExpression> expressions = find_string_expressions(file_, code, syntax_);
            std::vector<std::string> replaced = find_replaced_texts(code);
            // The rest of the shader does not depend on how its version is changed.
            std::erase_if(replaced,
                          [](const std::string& text) { return trim(text).starts_with("#version"); });
            for (std::size_t i = 0; i < expressions.size(); ++i) {
                StringExpression& expression = expressions[i];
                for (const std::string& text : replaced) {
                    expression.value = with_replacement(std::move(expression.value), text);
                }
                if (i + 1 < expressions.size()) {
                    complete_block_head(expression.value, expressions[i + 1].value);
                }
                if (ShaderLiteral* const literal = add(expression.value, code[expression.first].offset)) {
                    literal->hints = hints_around(code, expression.first, syntax_);
                }
            }
        });
    }

    void add_script(const ScriptElement& script) {
        LiteralText value;
        value.add_range(file_, script.begin, script.end);
        if (ShaderLiteral* const literal = add(mark_placeholders(value), script.begin)) {
            const std::optional<Stage> by_type = stage_in_name(script.type).stage;
            literal->hints = {.name = script.id,
                              .stage = by_type ? by_type : stage_in_name(script.id).stage,
                              .stage_reason = fmt::format("from the script's {}", by_type ? "type" : "id")};
        }
    }

    std::string_view file_;
    const HostSyntax& syntax_;
    syntax::PlaceFinder places_;
    std::vector<ShaderLiteral> found_;
};

} // namespace

std::vector<ShaderLiteral> find_shader_literals(std::string_view file, const HostSyntax& syntax) {
    return LiteralFinder(file, syntax).run();
}

} // namespace glslinspect::source
