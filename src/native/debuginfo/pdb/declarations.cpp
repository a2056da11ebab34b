#include "native/debuginfo/pdb/declarations.hpp"

#include "host/model/found_structs.hpp"
#include "native/debuginfo/pdb/alignments.hpp"
#include "syntax/host_tokens.hpp"
#include "syntax/place_finder.hpp"
#include "util/text.hpp"

#include <charconv>
#include <optional>

namespace glslinspect::host::pdb {
namespace {

struct CppToken {
    std::string_view text;
    std::uint32_t line = 0;
    std::uint32_t column = 0;
    std::size_t next =
        0; ///< the index of the next token, or for an opening bracket, of the one after its partner

    [[nodiscard]] bool is_name() const { return is_word_character(text[0]) && !is_digit(text[0]); }
};

std::vector<CppToken> tokens_of(std::string_view text) {
    const syntax::HostCode code = syntax::code_without_directives(text, syntax::cpp_syntax());
    syntax::PlaceFinder places(text);
    std::vector<CppToken> tokens;
    // Leaving out the first token, which is `End`, turns each index into that of the next token.
    for (std::size_t i = 1; i + 1 < code.tokens.size(); ++i) {
        const auto [line, column] = places.place_of(code[i].offset);
        tokens.push_back({code[i].text, line, column, code[i].close});
    }
    return tokens;
}

bool is_class_key(std::string_view word) {
    return word == "struct" || word == "class" || word == "union";
}

bool is_builtin_word(std::string_view word) {
    return is_one_of(word, {"signed", "unsigned", "short", "long", "int", "char", "float", "double", "bool"});
}

/// Indices of tokens that are outside all brackets, and of opening brackets.
using Outline = std::vector<std::size_t>;

class ClassScanner {
public:
    explicit ClassScanner(std::string_view text) : tokens_(tokens_of(text)) {}

    [[nodiscard]] std::vector<DeclaredClass> classes() const {
        std::vector<DeclaredClass> found;
        for (std::size_t i = 0; i < tokens_.size(); ++i) {
            if (is_class_key(text(i)) && text(i - 1) != "enum") {
                add_class(i, found);
            }
        }
        return found;
    }

private:
    [[nodiscard]] std::string_view text(std::size_t i) const {
        return i < tokens_.size() ? tokens_[i].text : "";
    }

    /// If an attribute starts at `i`, notes its alignment and returns the index after it. Otherwise returns
    /// `i`.
    std::size_t skip_attribute(std::size_t i, std::uint64_t& alignment) const {
        const bool has_keyword =
            text(i + 1) == "(" && is_one_of(text(i), {"alignas", "_Alignas", "__declspec", "__attribute__"});
        if (!has_keyword && (text(i) != "[" || text(i + 1) != "[")) {
            return i;
        }
        const std::size_t end = tokens_[has_keyword ? i + 1 : i].next;
        for (; i < end; ++i) {
            if (text(i + 1) == "(" && is_one_of(text(i), {"alignas", "_Alignas", "align", "aligned"})) {
                const std::string_view number = text(i + 2);
                std::uint64_t value = 0;
                std::from_chars(number.data(), number.data() + number.size(), value);
                alignment = std::max(alignment, value > 0 && text(i + 3) == ")" ? value : likely_alignment);
            }
        }
        return end;
    }

    void add_class(std::size_t key, std::vector<DeclaredClass>& found) const {
        DeclaredClass declared{.first_line = tokens_[key].line};
        const CppToken* name = &tokens_[key];
        bool is_past_name = false;
        for (std::size_t i = key + 1; i < tokens_.size() && !is_class_key(text(i));) {
            if (const std::size_t end = skip_attribute(i, declared.alignment); end != i) {
                i = end;
                continue;
            }
            const std::string_view word = text(i);
            if (word == "{") {
                declared.name = name == &tokens_[key] ? "" : name->text;
                declared.last_line = tokens_[i].line;
                declared.line = name->line;
                declared.column = name->column;
                add_members(i, declared, 0);
                found.push_back(std::move(declared));
                return;
            }
            is_past_name |= word == ":" || word == "<";
            if (is_one_of(word, {";", "=", ")", "}"}) ||
                (!is_past_name && is_one_of(word, {",", ">", "*", "&"}))) {
                return;
            }
            if (!is_past_name && tokens_[i].is_name() && word != "final" && text(i + 1) != "(") {
                name = &tokens_[i];
            }
            i = tokens_[i].next;
        }
    }

    void add_members(std::size_t brace, DeclaredClass& declared, std::size_t depth) const {
        Outline statement;
        bool has_parameters = false;
        for (std::size_t i = brace + 1; i + 1 < tokens_[brace].next;) {
            std::uint64_t ignored = 0;
            const std::size_t after_attribute = skip_attribute(i, ignored);
            const std::size_t next = std::max(after_attribute, tokens_[i].next);
            const bool is_label =
                text(i) == ":" && is_one_of(text(i - 1), {"public", "private", "protected"});
            // A constructor's initializers may have braces too.
            const bool ends_function =
                has_parameters && text(i) == "{" && !is_one_of(text(next), {",", "{", ";"});
            if (text(i) == ";") {
                add_statement(statement, declared, depth);
            }
            has_parameters |= text(i) == "(";
            statement.push_back(i);
            if (text(i) == ";" || is_label || ends_function) {
                statement.clear();
                has_parameters = false;
            }
            i = next;
        }
    }

    void add_statement(const Outline& statement, DeclaredClass& declared, std::size_t depth) const {
        const auto has_word = [&](std::initializer_list<std::string_view> words) {
            return std::ranges::any_of(statement, [&](std::size_t i) { return is_one_of(text(i), words); });
        };
        if (statement.empty() || has_word({"typedef", "using", "static", "friend", "template", "operator"})) {
            return;
        }
        if (statement.size() > 1 && text(statement.back()) == "{" &&
            is_class_key(text(statement.back() - 1))) {
            if (depth < max_nesting) {
                add_members(statement.back(), declared, depth + 1);
            }
            return;
        }
        // The first declarator also has the type that the others share.
        std::optional<DeclaredMember> shared;
        for (const Outline& declarator : declarators_of(statement)) {
            add_declarator(declarator, shared, declared);
        }
    }

    /// The braces of a type's definition are followed by a declarator.
    [[nodiscard]] bool is_initializer(std::size_t i) const {
        return text(i) == "{" && is_one_of(text(tokens_[i].next), {",", ";"});
    }

    /// Without initializers, the widths of bit-fields and what is between angle brackets.
    [[nodiscard]] std::vector<Outline> declarators_of(const Outline& statement) const {
        std::vector<Outline> declarators(1);
        std::size_t angles = 0;
        bool is_value = false;
        const bool defines_type = std::ranges::any_of(
            statement, [&](std::size_t i) { return text(i) == "{" && !is_initializer(i); });
        for (const std::size_t i : statement) {
            const std::string_view word = text(i);
            const bool is_width = word == ":" && !defines_type;
            if (angles > 0) {
                angles += word == "<" ? 1 : 0;
                angles -= word == ">" ? 1 : 0;
            } else if (word == ",") {
                declarators.emplace_back();
                is_value = false;
            } else if (word == "=" || is_initializer(i) || is_width) {
                is_value = true;
            } else if (!is_value) {
                declarators.back().push_back(i);
                angles = word == "<" ? 1 : 0;
            }
        }
        return declarators;
    }

    void add_declarator(const Outline& declarator, std::optional<DeclaredMember>& shared,
                        DeclaredClass& declared) const {
        DeclaredMember member;
        std::vector<const CppToken*> names;
        bool is_one_name = true;
        for (const std::size_t i : declarator) {
            const std::string_view word = text(i);
            if (skip_attribute(i, member.alignment) != i ||
                is_one_of(word, {"const", "volatile", "mutable", "::"})) {
                continue;
            }
            if (word == "[") {
                ++member.dimensions;
            } else if (!tokens_[i].is_name()) {
                is_one_name = false;
            } else if (text(i + 1) != "::" && !is_class_key(word) && word != "enum") {
                names.push_back(&tokens_[i]);
            }
        }
        if (!shared) {
            shared = member;
            shared->type_name =
                is_one_name && names.size() == 2 && !is_builtin_word(names[0]->text) ? names[0]->text : "";
        }
        if (names.empty() || text(names.back()->next) == "(") {
            return;
        }
        member.line = names.back()->line;
        member.column = names.back()->column;
        member.alignment = std::max(member.alignment, shared->alignment);
        member.type_name = is_one_name ? shared->type_name : "";
        // Which branch of an #if was compiled is not known.
        if (const auto [known, is_new] = declared.members.emplace(names.back()->text, member); !is_new) {
            known->second = {known->second.line, known->second.column};
        }
    }

    std::vector<CppToken> tokens_;
};

} // namespace

std::vector<DeclaredClass> declared_classes(std::string_view text) {
    return ClassScanner(text).classes();
}

const DeclaredClass* find_class(const std::vector<DeclaredClass>& classes, std::uint32_t line,
                                std::string_view name, const std::vector<std::string_view>& members) {
    const DeclaredClass* best = nullptr;
    std::pair<bool, std::ptrdiff_t> best_rank{false, 0};
    // No head holds the keyword of another, so their last lines are in order.
    for (auto next = std::ranges::lower_bound(classes, line, {}, &DeclaredClass::last_line);
         next != classes.end() && next->first_line <= line; ++next) {
        const std::pair rank(!name.empty() && next->name == name,
                             std::ranges::count_if(members, [&](std::string_view member) {
                                 return next->members.contains(member);
                             }));
        // An unnamed class goes by the name of its typedef.
        if (rank > best_rank && (rank.first || next->name.empty())) {
            best = &*next;
            best_rank = rank;
        }
    }
    return best;
}

} // namespace glslinspect::host::pdb
