#include "syntax/outline.hpp"

#include "util/text.hpp"

#include <algorithm>
#include <utility>

namespace glslinspect::syntax {
namespace {

/// The index of the opening bracket that matches the one at `close`. The search stops at `floor`.
std::size_t opening_of(const Tokens& tokens, std::size_t close, std::size_t floor) {
    const std::string_view closing = tokens[close].text;
    const std::string_view opening = closing == ")" ? "(" : "[";
    int depth = 0;
    for (std::size_t i = close; i > floor; --i) {
        depth += static_cast<int>(tokens[i] == closing) - static_cast<int>(tokens[i] == opening);
        if (depth == 0) {
            return i;
        }
    }
    return floor;
}

/// The range without the `[...]` groups at its end: array lengths, or a function's attributes.
Range without_trailing_brackets(const Tokens& tokens, Range range) {
    while (!range.empty() && tokens[range.end - 1] == "]") {
        range.end = opening_of(tokens, range.end - 1, range.begin);
    }
    return range;
}

void classify_braced(const Tokens& tokens, Item& item) {
    const Range head = without_trailing_brackets(tokens, item.head);
    std::size_t name_end = head.end;
    if (!head.empty() && tokens[head.end - 1] == ")") {
        item.kind = Item::Kind::Function;
        name_end = opening_of(tokens, head.end - 1, head.begin);
    } else {
        item.kind = has_top_level_word(tokens, head, {"struct"}) ? Item::Kind::Struct : Item::Kind::Block;
    }
    if (name_end > head.begin) {
        item.name = name_end - 1;
    }
}

/// If a bracket is never closed, the item's range ends past the last token.
Item read_item(const Tokens& tokens, std::size_t begin) {
    Item item{.range = {begin, begin + 1}, .head = {begin, begin + 1}};
    if (tokens[begin].is_directive()) {
        item.kind = Item::Kind::Directive;
        return item;
    }
    bool in_initializer = false;
    std::size_t i = begin;
    while (i < tokens.size() && tokens[i] != ";") {
        in_initializer |= tokens[i] == "=";
        const bool opens = tokens[i] == "(" || tokens[i] == "[" || tokens[i] == "{";
        const std::size_t next = opens ? past_closing(tokens, i) : i + 1;
        if (tokens[i] == "{" && !in_initializer && item.kind == Item::Kind::Other) {
            item.head = {begin, i};
            item.body = {i + 1, next - 1};
            classify_braced(tokens, item);
        }
        i = next;
        if (item.kind == Item::Kind::Function) {
            item.range.end = i;
            return item;
        }
    }
    if (item.kind == Item::Kind::Other) {
        item.head.end = std::min(i, tokens.size());
    }
    item.range.end = i + 1;
    return item;
}

void add_declaration(Redeclarations& found, const Tokens& tokens, Range declaration) {
    for (const std::size_t name : declared_names(tokens, declaration)) {
        if (!tokens[name].text.starts_with("gl_")) {
            continue;
        }
        std::vector<std::string> words;
        for (const LayoutEntry& entry : layout_entries(tokens, declaration)) {
            if (entry.value.empty()) {
                words.push_back(entry.name);
            }
        }
        for (const std::string_view word :
             {"invariant", "precise", "flat", "smooth", "noperspective", "centroid", "sample"}) {
            if (has_top_level_word(tokens, declaration, {word})) {
                words.emplace_back(word);
            }
        }
        std::vector<std::string>& known = found[tokens[name].text];
        std::ranges::copy_if(words, std::back_inserter(known),
                             [&](const std::string& word) { return !contains(known, word); });
    }
}

} // namespace

const Item* Outline::item_at(std::size_t token) const {
    const auto found =
        std::ranges::upper_bound(items, token, {}, [](const Item& item) { return item.range.end; });
    return found == items.end() ? nullptr : &*found;
}

Code::Code(Tokens all_tokens) : tokens(std::move(all_tokens)) {
    for (std::size_t next = 0; next < tokens.size(); next = outline.items.back().range.end) {
        Item& item = outline.items.emplace_back(read_item(tokens, next));
        if (item.range.end > tokens.size()) {
            item.range.end = tokens.size();
            outline.balanced = false;
        }
    }
}

std::vector<std::size_t> declared_names(const Tokens& tokens, Range declaration) {
    std::vector<std::size_t> names;
    for (const Range& declarator : split_range(tokens, declaration, ",")) {
        const std::vector<Range> sides = split_range(tokens, declarator, "=");
        const Range named = sides.empty() ? Range{} : without_trailing_brackets(tokens, sides.front());
        if (!named.empty() && tokens[named.end - 1].is_word()) {
            names.push_back(named.end - 1);
        }
    }
    return names;
}

std::vector<std::size_t> variable_names(const Tokens& tokens, const Item& item) {
    if (item.kind == Item::Kind::Block || item.kind == Item::Kind::Struct) {
        return declared_names(tokens, {item.body.end + 1, item.range.end - 1});
    }
    return item.kind == Item::Kind::Other ? declared_names(tokens, item.head) : std::vector<std::size_t>();
}

std::string written_type(const Tokens& tokens, std::size_t name) {
    std::size_t i = name;
    while (i > 0 && !is_one_of(tokens[i - 1].text, {";", "{", "}"})) {
        --i;
    }
    // The last two words before any comma are the type and the first name.
    std::string type;
    std::string last;
    for (int angles = 0; i <= name && (angles > 0 || (tokens[i] != "," && tokens[i] != "=")); ++i) {
        if (angles > 0 || tokens[i] == "<") {
            angles += static_cast<int>(tokens[i] == "<") - static_cast<int>(tokens[i] == ">");
            last += tokens[i] == "," ? ", " : tokens[i].text;
        } else if (tokens[i] == "(" || tokens[i] == "[") {
            i = past_closing(tokens, i) - 1;
        } else if (tokens[i].is_word()) {
            type = std::exchange(last, tokens[i].text);
        }
    }
    return type;
}

bool may_be_block(const Code& code, const Item& function) {
    const Tokens& tokens = code.tokens;
    const std::size_t next = function.range.end;
    const bool has_instance = next + 1 < tokens.size() && tokens[next].is_word() &&
                              (tokens[next + 1] == ";" || tokens[next + 1] == "[");
    const bool ends_like_block = has_instance || (next < tokens.size() && tokens[next] == ";");
    return (function.name == function.range.begin && ends_like_block) ||
           has_top_level_word(tokens, function.head, {"uniform", "buffer"});
}

std::optional<std::size_t> memory_block_name(const Code& code, const Item& item) {
    if (item.kind == Item::Kind::Block) {
        return has_top_level_word(code.tokens, item.head, {"uniform", "buffer"}) ? item.name : std::nullopt;
    }
    if (item.kind != Item::Kind::Function || !item.name || !may_be_block(code, item)) {
        return std::nullopt;
    }
    for (std::size_t argument = *item.name + 1; argument < item.head.end; ++argument) {
        if (code.tokens[argument].is_word()) {
            return argument;
        }
    }
    return item.name;
}

std::optional<std::size_t> find_main(const Code& code) {
    const auto found = std::ranges::find_if(code.outline.items, [&](const Item& item) {
        return item.kind == Item::Kind::Function && item.name && code.tokens[*item.name] == "main";
    });
    return found == code.outline.items.end() ? std::nullopt : found->name;
}

Redeclarations find_redeclarations(const Code& code) {
    Redeclarations found;
    for (const Item& item : code.outline.items) {
        if (item.kind == Item::Kind::Other) {
            add_declaration(found, code.tokens, item.head);
        } else if (item.kind == Item::Kind::Block) {
            for (const Range& member : split_range(code.tokens, item.body, ";")) {
                add_declaration(found, code.tokens, member);
            }
        }
    }
    return found;
}

std::optional<std::size_t> find_layout_word(const Code& code, std::string_view word) {
    for (const Item& item : code.outline.items) {
        for (const LayoutEntry& entry : layout_entries(code.tokens, item.head)) {
            if (entry.name == word) {
                return entry.entry.begin;
            }
        }
    }
    return std::nullopt;
}

} // namespace glslinspect::syntax
