#include "host/model/names.hpp"

#include "util/text.hpp"

namespace glslinspect::host {
namespace {

bool abbreviates(std::string_view a, std::string_view b) {
    return a == b ||
           (std::min(a.size(), b.size()) >= 3 && !is_digit(a[0]) && (a.starts_with(b) || b.starts_with(a)));
}

/// Words that the blocks and the classes of any renderer have.
bool is_common_word(std::string_view word) {
    return word.size() == 1 || is_digit(word[0]) ||
           is_one_of(
               word,
               {"position",    "pos",      "color",          "colour",     "normal", "uv",     "texcoord",
                "tangent",     "width",    "height",         "depth",      "size",   "count",  "offset",
                "index",       "type",     "flags",          "id",         "min",    "max",    "data",
                "value",       "values",   "first",          "second",     "time",   "scale",  "translate",
                "translation", "rotation", "transform",      "direction",  "radius", "model",  "view",
                "modelview",   "viewproj", "viewprojection", "projection", "proj",   "mvp",    "world",
                "matrix",      "mat",      "inverse",        "inv",        "light",  "camera", "cam",
                "buffer"});
}

} // namespace

MemberName::MemberName(std::string_view written) : words(name_words(written)) {
    if (words.size() > 1 && is_one_of(words[0], {"m", "u", "g"}) && !is_digit(words[1][0])) {
        words.erase(words.begin());
    }
    key = join(words, "");
    is_common = std::ranges::all_of(words, is_common_word);
}

bool are_similar(const MemberName& a, const MemberName& b) {
    const bool a_is_shorter = a.words.size() <= b.words.size();
    const std::vector<std::string>& few = a_is_shorter ? a.words : b.words;
    const std::vector<std::string>& many = a_is_shorter ? b.words : a.words;
    if (few.empty() || a.key == b.key || (few.size() == 1 && few[0].size() == 1)) {
        return !few.empty() && a.key == b.key;
    }
    return many.size() <= 2 * few.size() + 1 && std::ranges::all_of(few, [&](const std::string& word) {
               return std::ranges::any_of(many,
                                          [&](const std::string& other) { return abbreviates(word, other); });
           });
}

std::string_view unqualified(std::string_view name) {
    std::size_t start = 0;
    std::size_t end = name.size();
    std::size_t depth = 0;
    for (std::size_t i = 0; i < name.size(); ++i) {
        if (name[i] == '<' && depth++ == 0) {
            end = i;
        } else if (name[i] == '>' && depth > 0) {
            --depth;
        } else if (name[i] == ':' && depth == 0) {
            start = i + 1;
            end = name.size();
        }
    }
    return name.substr(start, end - start);
}

std::vector<std::string> descriptive_words(std::string_view name) {
    std::vector<std::string> words = name_words(name);
    if (contains(words, "buffer")) {
        std::erase(words, "object");
    }
    std::erase_if(words, [](const std::string& word) {
        return (word.size() == 1 && !is_digit(word[0])) ||
               is_one_of(word,
                         {"ubo",    "ssbo",       "uniform", "uniforms", "buffer", "buf",      "block",
                          "data",   "push",       "pc",      "const",    "consts", "constant", "constants",
                          "params", "parameters", "gpu",     "cpu",      "host",   "shader",   "struct",
                          "cb",     "ub",         "info",    "values"});
    });
    return words;
}

} // namespace glslinspect::host
