#include "frontend/glsl/dependencies.hpp"

#include "syntax/block_declarations.hpp"
#include "util/text.hpp"

namespace glslinspect::frontend {
namespace {

/// The words of a line that can affect a layout.
std::vector<std::string_view> layout_words(std::string_view line) {
    std::vector<std::string_view> kept;
    std::size_t skipped_to = 0;
    for (const std::string_view word : words_of(line)) {
        const auto start = static_cast<std::size_t>(word.data() - line.data());
        if (is_one_of(word, {"binding", "set"}) && trim(line.substr(start + word.size())).starts_with('=')) {
            skipped_to = line.find_first_of(",)", start);
        }
        if (start >= skipped_to &&
            !is_one_of(word, {"layout", "readonly", "writeonly", "restrict", "coherent", "volatile", "lowp",
                              "mediump", "highp", "precision"})) {
            kept.push_back(word);
        }
    }
    return kept;
}

/// The struct or constant whose declaration starts on this line.
std::optional<std::string_view> declared_on(std::string_view line) {
    const std::vector<std::string_view> words = words_of(line);
    const auto keyword = std::ranges::find_if(
        words, [](std::string_view word) { return word == "struct" || word == "const"; });
    if (keyword == words.end() || keyword + 1 == words.end()) {
        return std::nullopt;
    }
    const std::string_view rest = line.substr(static_cast<std::size_t>(keyword->data() - line.data()));
    return *keyword == "struct" ? *(keyword + 1) : words_of(rest.substr(0, rest.find_first_of("=["))).back();
}

bool is_default_layout(std::string_view line) {
    const std::vector<std::string_view> words = words_of(line);
    return words.size() > 1 && trim(line).ends_with(';') && is_one_of(words.back(), {"uniform", "buffer"});
}

} // namespace

class DependencyFinder::Search {
public:
    Search(const DependencyFinder& finder, Scope scope, std::size_t own_line)
        : finder_(finder), branches_(finder.branches_), scope_(scope), own_line_(own_line) {}

    Dependencies run(const Item& item) {
        add_item(item);
        for (const std::size_t line : finder_.default_layouts_) {
            if (line < own_line_) {
                add_line(line, own_line_);
            }
        }
        while (!pending_.empty()) {
            const std::string_view name = pending_.back();
            pending_.pop_back();
            follow(name);
        }
        return std::move(found_);
    }

private:
    [[nodiscard]] std::vector<std::string_view> words_in(std::string_view text) const {
        return scope_ == Scope::Layout ? layout_words(text) : words_of(text);
    }

    void add_name(std::string_view name) {
        if (found_.names.insert(name).second) {
            pending_.push_back(name);
        }
    }

    /// Adds the conditions around `line`. One that is also around `shared_line` keeps or drops both.
    void add_conditions(std::size_t line, std::size_t shared_line) {
        for (const Branch* const branch : branches_.around(line)) {
            const bool is_shared = scope_ == Scope::Layout && branch->contains(shared_line);
            if (!is_shared && !branch->is_include_guard && conditionals_.insert(branch->first).second) {
                std::ranges::for_each(branches_.evaluated(*branch),
                                      [&](const Branch* one) { add_test(*one); });
            }
            if (!branches_.is_taken(*branch)) {
                break; // the conditions inside it were not evaluated
            }
        }
    }

    void add_test(const Branch& branch) {
        for (const std::string_view word : words_of(branch.directive.rest)) {
            if (branches_.is_left_undefined(word, branch.line)) {
                found_.undefined_macros.try_emplace(word, &branch);
            }
            // Even a definition with no value matters to a condition, so the name is followed once more.
            if (tested_.insert(word).second) {
                found_.names.insert(word);
                pending_.push_back(word);
            }
        }
    }

    void add_line(std::size_t line, std::size_t shared_line) {
        const std::vector<std::string_view> words = words_in(branches_.lines()[line]);
        if (!words.empty()) {
            add_conditions(line, shared_line);
        }
        for (const std::string_view word : branches_.is_on(line) ? words : std::vector<std::string_view>()) {
            add_name(word);
        }
    }

    void add_item(const Item& item) {
        const Tokens& tokens = finder_.code_.tokens;
        const std::vector<std::string_view>& lines = branches_.lines();
        const std::size_t last = tokens[item.range.end - 1].line - 1;
        // Its first qualifiers may be in a branch that is off, and so before its first token.
        std::size_t first = tokens[item.range.begin].line - 1;
        for (; first > 0; --first) {
            const std::string_view before = trim(lines[first - 1]);
            if (!before.starts_with('#') &&
                (branches_.is_on(first - 1) || before.ends_with(';') || before.ends_with('}'))) {
                break;
            }
        }
        for (std::size_t line = first; line <= last; ++line) {
            if (!trim(lines[line]).starts_with('#')) {
                add_line(line, last);
            }
        }
    }

    void follow_macro(std::string_view name) {
        const std::vector<std::size_t> definitions = branches_.definitions(name);
        const auto value_at = [&](std::size_t line) {
            const std::string_view text = branches_.lines()[line];
            return words_in(
                syntax::parse_directive(text).value_or(syntax::Directive{}).rest.substr(name.size()));
        };
        const bool matters =
            tested_.contains(name) ||
            std::ranges::any_of(definitions, [&](std::size_t line) { return !value_at(line).empty(); });
        for (const std::size_t line : definitions) {
            if (matters && line <= own_line_) {
                add_conditions(line, own_line_);
                for (const std::string_view word :
                     branches_.is_on(line) ? value_at(line) : std::vector<std::string_view>()) {
                    add_name(word);
                }
            }
        }
    }

    void follow(std::string_view name) {
        follow_macro(name);
        for (auto [entry, end] = finder_.items_.equal_range(name); entry != end; ++entry) {
            if (finder_.code_.tokens[entry->second->range.begin].line - 1 <= own_line_) {
                add_item(*entry->second);
            }
        }
        for (auto [entry, end] = finder_.off_lines_.equal_range(name); entry != end; ++entry) {
            add_conditions(entry->second, own_line_);
        }
    }

    const DependencyFinder& finder_;
    const Branches& branches_;
    Scope scope_;
    std::size_t own_line_; ///< the last one of the declaration that the search is for
    Dependencies found_;
    std::vector<std::string_view> pending_;
    std::set<std::string_view> tested_;
    std::set<const Branch*> conditionals_;
};

DependencyFinder::DependencyFinder(const Branches& branches, const Code& code)
    : branches_(branches), code_(code) {
    for (const Item& item : code.outline.items) {
        if (item.kind == Item::Kind::Struct && item.name) {
            items_.emplace(code.tokens[*item.name].text, &item);
        } else if (item.kind == Item::Kind::Other && has_top_level_word(code.tokens, item.head, {"const"})) {
            for (const std::size_t name : variable_names(code.tokens, item)) {
                items_.emplace(code.tokens[name].text, &item);
            }
        }
    }
    const std::vector<std::string_view>& lines = branches.lines();
    for (std::size_t line = 0; line < lines.size(); ++line) {
        if (trim(lines[line]).starts_with('#')) {
            continue;
        }
        if (is_default_layout(lines[line])) {
            default_layouts_.push_back(line);
        } else if (const auto name = branches.is_on(line) ? std::nullopt : declared_on(lines[line]);
                   name && items_.contains(*name)) {
            off_lines_.emplace(*name, line);
        }
    }
    for (syntax::BlockDeclaration& block : syntax::find_block_declarations(lines)) {
        if (!branches.is_on(block.name_line)) {
            off_lines_.emplace(std::move(block.name), block.name_line);
        }
    }
}

Dependencies DependencyFinder::of(const Item& item, Scope scope) const {
    return Search(*this, scope, code_.tokens[item.range.end - 1].line - 1).run(item);
}

} // namespace glslinspect::frontend
