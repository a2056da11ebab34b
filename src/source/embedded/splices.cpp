#include "source/embedded/splices.hpp"

#include "syntax/block_declarations.hpp"
#include "syntax/conditionals.hpp"
#include "syntax/outline.hpp"
#include "util/text.hpp"

#include <map>
#include <set>

namespace glslinspect::source {
namespace {

using syntax::Branch;
using syntax::Item;
using syntax::Token;
using Statement = syntax::Tokens;

/// A splice that ends a line may precede a directive. Leaves those out.
std::vector<std::string_view> without_splices_before_directives(std::vector<std::string_view> lines) {
    for (std::string_view& line : lines) {
        if (const std::size_t hash = line.find('#'); hash != std::string_view::npos) {
            const Statement before = syntax::lex_line(line.substr(0, hash), 1);
            line.remove_prefix(before.size() == 1 && before.front().has_splice() ? hash : 0);
        }
    }
    return lines;
}

bool has_any(const Statement& tokens, std::initializer_list<std::string_view> words) {
    return std::ranges::any_of(tokens, [&](const Token& token) { return is_one_of(token.text, words); });
}

/// Whether a packing and a matrix order are certain.
struct KnownLayout {
    bool packing = true;
    bool order = true;

    [[nodiscard]] KnownLayout with(const Statement& head) const {
        return {packing || has_any(head, {"std140", "std430", "scalar", "shared", "packed", "push_constant"}),
                order || has_any(head, {"row_major", "column_major"})};
    }
};

/// Which names depend on splices, or on matrices, through macros, constants and structs.
class NameGraph {
public:
    void define(std::string_view name, const Statement& definition) {
        for (const Token& token : definition) {
            if (token.is_word()) {
                uses_[std::string(name)].insert(token.text);
            }
        }
    }

    void mark_unknown(std::string_view name) { unknown_.emplace(name); }

    template <class Predicate>
    [[nodiscard]] bool reaches(const Statement& tokens, Predicate is_wanted) const {
        std::set<std::string_view> seen;
        std::vector<std::string_view> pending;
        for (const Token& token : tokens) {
            pending.push_back(token.text);
        }
        while (!pending.empty()) {
            const std::string_view name = pending.back();
            pending.pop_back();
            if (is_wanted(name)) {
                return true;
            }
            if (const auto used = uses_.find(name); used != uses_.end() && seen.insert(name).second) {
                pending.insert(pending.end(), used->second.begin(), used->second.end());
            }
        }
        return false;
    }

    [[nodiscard]] bool is_unknown(const Statement& tokens) const {
        return reaches(tokens, [&](std::string_view name) {
            return unknown_.contains(name) || name.find(splice) != std::string_view::npos;
        });
    }

private:
    std::map<std::string, std::set<std::string>, std::less<>> uses_;
    std::set<std::string, std::less<>> unknown_;
};

/// The length of such an array follows from the code that indexes it.
bool has_implicit_length(const Statement& block) {
    for (std::size_t i = 0; i + 3 < block.size(); ++i) {
        if (block[i] == "[" && block[i + 1] == "]" && block[i + 2] == ";" &&
            (block[i + 3] != "}" || contains(block, "uniform"))) {
            return true;
        }
    }
    return false;
}

class SpliceRemover {
public:
    explicit SpliceRemover(Expansion& expansion)
        : expansion_(expansion), written_(expansion.lines), removed_(expansion.lines),
          conditionals_(without_splices_before_directives(texts_of(written_))) {
        for (Line& line : removed_) {
            line.text.assign(line.text.size(), ' ');
        }
    }

    SpliceEffects run() {
        const std::size_t first = remove_text_before_version();
        is_incomplete_ = std::any_of(written_.begin() + static_cast<std::ptrdiff_t>(first), written_.end(),
                                     [](const Line& line) { return contains(line.text, splice); });
        for (std::size_t line = first; line < written_.size(); ++line) {
            const Statement tokens = tokens_of(line);
            line_ = line;
            const std::size_t hash = tokens.size() > 2 && tokens[0].has_splice() && tokens[1] == "#" ? 1 : 0;
            const bool is_directive = tokens.size() > hash + 1 && tokens[hash] == "#";
            for (std::size_t i = 0; i < (is_directive ? hash : tokens.size()); ++i) {
                add_token(tokens[i]);
            }
            if (is_directive) {
                add_directive({tokens.begin() + static_cast<std::ptrdiff_t>(hash), tokens.end()});
            }
        }
        if (depth_ > 0 || (is_incomplete_ && !statement_.empty())) {
            remove(statement_);
        }
        return {is_incomplete_, blocks_in(removed_, expansion_, spliced_block({}, {}))};
    }

private:
    [[nodiscard]] Statement tokens_of(std::size_t line) const {
        return syntax::lex_line(written_[line].text, static_cast<std::uint32_t>(line + 1));
    }

    void overwrite(const Token& token, char first) {
        std::string& text = expansion_.lines[token.line - 1].text;
        text.replace(token.column - 1, token.text.size(), token.text.size(), ' ');
        text[token.column - 1] = first;
    }

    void erase(const Statement& tokens) {
        for (const Token& token : tokens) {
            overwrite(token, ' ');
        }
    }

    /// Erases code, and keeps it for the search for blocks.
    void remove(const Statement& tokens) {
        is_incomplete_ = true;
        erase(tokens);
        for (const Token& token : tokens) {
            removed_[token.line - 1].text.replace(token.column - 1, token.text.size(), token.text);
        }
    }

    /// No code can precede #version, and a version that is spliced in is like none. Returns the next line.
    std::size_t remove_text_before_version() {
        Statement before;
        for (std::size_t line = 0; line < written_.size(); ++line) {
            Statement tokens = tokens_of(line);
            const auto code = std::ranges::find_if_not(tokens, &Token::has_splice);
            before.insert(before.end(), tokens.begin(), code);
            tokens.erase(tokens.begin(), code);
            if (tokens.size() > 2 && tokens[0] == "#" && tokens[1] == "version") {
                erase(before);
                remove_spliced_version(tokens);
                return line + 1;
            }
            if (!tokens.empty() && !(tokens.size() > 1 && tokens[1] == "line")) {
                break;
            }
            append(before, std::move(tokens));
        }
        return 0;
    }

    void remove_spliced_version(const Statement& directive) {
        if (names_.is_unknown(directive) || is_in_unknown_branch()) {
            erase(directive);
            names_.mark_unknown("__VERSION__");
            names_.mark_unknown("GL_ES");
        }
    }

    [[nodiscard]] bool is_in_unknown_branch() const { return !unknown_conditionals_.empty(); }

    /// Text between declarations may define any macro, and set the default layout.
    void add_unknown_text() {
        has_unknown_text_ = true;
        uniform_layout_ = buffer_layout_ = {false, false};
        for (const std::string& macro : macros_) {
            names_.mark_unknown(macro);
        }
        macros_.clear();
    }

    [[nodiscard]] bool is_unknown_test(const Branch& branch, const Statement& directive) const {
        const auto may_be_spliced_in = [&](const Token& token) {
            return token.is_word() && token != "defined" && !macros_.contains(token.text);
        };
        return names_.is_unknown(directive) ||
               (has_unknown_text_ && !branch.is_include_guard &&
                std::any_of(directive.begin() + 2, directive.end(), may_be_spliced_in));
    }

    void add_condition(const Branch& branch, const Statement& directive) {
        const bool is_end = branch.line != line_;
        if (!is_end) {
            depth_ = depth_at_if_.try_emplace(branch.first, depth_).first->second;
            if (is_unknown_test(branch, directive)) {
                unknown_conditionals_.insert(branch.first);
            }
        }
        if (!unknown_conditionals_.contains(branch.first)) {
            return;
        }
        is_incomplete_ = true;
        is_statement_unknown_ |= !statement_.empty();
        if (is_end) {
            unknown_conditionals_.erase(branch.first);
        } else if (branch.directive.name != "else") {
            // The preprocessor accepts this test. The branches have only functions left.
            expansion_.lines[line_].text = branch.first == &branch ? "#if 0" : "#elif 0";
        }
    }

    void add_directive(const Statement& directive) {
        if (const Branch* const branch = conditionals_.of_directive(line_)) {
            add_condition(*branch, directive);
            return;
        }
        const syntax::Directive kind{directive[1].text};
        if (kind.name == "version") {
            remove_spliced_version(directive);
            return;
        }
        const bool has_splice = std::ranges::any_of(directive, &Token::has_splice);
        const bool names_macro = is_one_of(kind.name, {"define", "undef"}) && directive.size() > 2;
        if (names_macro && !directive[2].has_splice()) {
            names_.define(directive[2].text, {directive.begin() + 3, directive.end()});
            macros_.insert(directive[2].text);
            if (is_in_unknown_branch()) {
                names_.mark_unknown(directive[2].text);
            }
        } else if (has_splice && !is_one_of(kind.name, {"extension", "line", "pragma"})) {
            add_unknown_text();
            is_statement_unknown_ |= !statement_.empty();
        }
        if (has_splice || is_in_unknown_branch()) {
            remove(directive);
        }
    }

    void add_token(const Token& token) {
        const bool is_only_splices = token.text.find_first_not_of(splice) == std::string_view::npos;
        if (statement_.empty() && token.has_splice()) {
            add_unknown_text();
            // A splice that ends a line may precede a word.
            const std::size_t length = std::min(token.text.find_first_not_of(splice), token.text.size());
            if (length > 0) {
                erase({{token.text.substr(0, length), token.line, token.column}});
                if (!is_only_splices) {
                    add_token({token.text.substr(length), token.line,
                               token.column + static_cast<std::uint32_t>(length)});
                }
                return;
            }
        }
        is_statement_unknown_ |= is_in_unknown_branch();
        if (token == "{" && depth_ == 0) {
            is_function_ = !statement_.empty() && statement_.back() == ")" &&
                           !has_any(statement_, {"uniform", "buffer"});
        }
        statement_.push_back(token);
        depth_ += static_cast<int>(token == "{") - static_cast<int>(token == "}");
        if (depth_ < 0) {
            // The declaration began in another piece.
            is_statement_unknown_ = true;
            depth_ = 0;
        }
        if (depth_ == 0 && (token == ";" || (token == "}" && is_function_))) {
            end_statement();
        }
    }

    void end_statement() {
        if (is_function_) {
            // An undeclared name keeps the function from being read, and the rest still tells the stage.
            for (const Token& token : statement_) {
                if (token.has_splice()) {
                    overwrite(token, '_');
                }
            }
        } else {
            end_declaration();
        }
        statement_.clear();
        is_function_ = is_statement_unknown_ = false;
    }

    /// A binding does not affect the layout, so only it is lost.
    void erase_unknown_binding() {
        const auto name = std::find(statement_.begin(), statement_.end(), "binding");
        const auto end = std::find_if(name, statement_.end(), [](const Token& token) {
            return is_one_of(token.text, {",", "(", ")", "{"});
        });
        if (end == statement_.end() || name - statement_.begin() < 2 || !is_one_of(end->text, {",", ")"}) ||
            *(name + 1) != "=" || !names_.is_unknown({name, end})) {
            return;
        }
        const bool is_alone = *(name - 1) == "(" && *end == ")";
        const auto first = name - (is_alone ? 2 : *end == "," ? 0 : 1);
        const auto last = end + (is_alone || *end == "," ? 1 : 0);
        erase({first, last});
        statement_.erase(first, last);
    }

    void end_declaration() {
        erase_unknown_binding();
        const syntax::Code code(statement_);
        const Item& item = code.outline.items.front();
        const Statement head(statement_.begin(), std::find(statement_.begin(), statement_.end(), "{"));
        bool is_unknown = is_statement_unknown_ || names_.is_unknown(statement_);
        KnownLayout& defaults = contains(head, "buffer") ? buffer_layout_ : uniform_layout_;
        if (syntax::memory_block_name(code, item)) {
            const KnownLayout known = defaults.with(head);
            const auto is_matrix = [](std::string_view word) {
                const std::size_t at = word.find("mat");
                return at <= 3 && at + 3 < word.size() && is_digit(word[at + 3]);
            };
            is_unknown |= !known.packing || (!known.order && names_.reaches(statement_, is_matrix)) ||
                          (is_incomplete_ && has_implicit_length(statement_));
            // A buffer reference is a type too.
            if (is_unknown && contains(head, "buffer_reference")) {
                names_.mark_unknown(head.back().text);
            }
        } else if (head.size() > 1 && is_one_of(head[head.size() - 2].text, {"uniform", "buffer"})) {
            defaults = is_unknown                                  ? KnownLayout{false, false}
                       : conditionals_.innermost(line_) == nullptr ? defaults.with(head)
                                                                   : defaults;
        } else {
            define_names(item, is_unknown);
        }
        if (is_unknown) {
            remove(statement_);
        }
    }

    /// The struct and the constants that the statement declares.
    void define_names(const Item& item, bool is_unknown) {
        std::vector<std::size_t> names = contains(statement_, "const")
                                             ? syntax::variable_names(statement_, item)
                                             : std::vector<std::size_t>();
        if (item.kind == Item::Kind::Struct && item.name) {
            names.push_back(*item.name);
        }
        for (const std::size_t name : names) {
            names_.define(statement_[name].text, statement_);
            if (is_unknown) {
                names_.mark_unknown(statement_[name].text);
            }
        }
    }

    Expansion& expansion_;
    const std::vector<Line> written_;
    std::vector<Line> removed_; ///< blank, except for what was removed
    const syntax::Conditionals conditionals_;
    std::size_t line_ = 0;
    bool is_incomplete_ = false;

    NameGraph names_;
    std::set<std::string> macros_; ///< defined since the last unknown text
    bool has_unknown_text_ = false;
    KnownLayout uniform_layout_;
    KnownLayout buffer_layout_;
    std::set<const Branch*> unknown_conditionals_; ///< of those that are open
    std::map<const Branch*, int> depth_at_if_;     ///< of brackets, at which each branch starts

    Statement statement_;
    int depth_ = 0;
    bool is_function_ = false;
    bool is_statement_unknown_ = false;
};

} // namespace

SpliceEffects remove_splices(Expansion& expansion) {
    return SpliceRemover(expansion).run();
}

UncheckedBlock spliced_block(std::string name, Location at) {
    return {.block = std::move(name),
            .at = std::move(at),
            .cause = UncheckedBlock::Cause::Spliced,
            .reason = "its layout may depend on text that the application splices in",
            .hint = "run glslinspect on the text that the application generates"};
}

std::vector<UncheckedBlock> blocks_in(const std::vector<Line>& lines, const Expansion& expansion,
                                      const UncheckedBlock& like) {
    std::vector<UncheckedBlock> blocks;
    for (const syntax::BlockDeclaration& found : syntax::find_block_declarations(texts_of(lines))) {
        const Line& line = lines[found.name_line];
        UncheckedBlock& block = blocks.emplace_back(like);
        block.block = found.name;
        std::ranges::replace(block.block, splice, '*');
        block.at = expansion.locate(line.origin, found.column, token_length_at(line.text, found.column));
    }
    return blocks;
}

std::vector<UncheckedBlock> blocks_in(const CodeLines& code, const std::string& path,
                                      const UncheckedBlock& like) {
    Expansion expansion{.files = {path}, .literal = code.literal};
    for (const std::string& line : code.lines) {
        expansion.lines.push_back({line, {0, static_cast<std::uint32_t>(expansion.lines.size() + 1)}});
    }
    return blocks_in(expansion.lines, expansion, like);
}

} // namespace glslinspect::source
