#include "source/embedded/script_elements.hpp"

#include "util/text.hpp"

namespace glslinspect::source {
namespace {

constexpr std::string_view markup_space = " \t\n";

/// Reads the attributes that start at `at`. Returns the offset after the tag.
std::size_t read_attributes(std::string_view page, std::size_t at, ScriptElement& script) {
    const auto limited = [&](std::size_t offset) { return std::min(offset, page.size()); };
    while ((at = limited(page.find_first_not_of(markup_space, at))) < page.size() && page[at] != '>') {
        const std::size_t name_end = limited(page.find_first_of(" \t\n=>", at + 1));
        const std::string name = to_lower(page.substr(at, name_end - at));
        at = limited(page.find_first_not_of(markup_space, name_end));
        if (!page.substr(at).starts_with('=')) {
            continue;
        }
        at = limited(page.find_first_not_of(markup_space, at + 1));
        const std::size_t quotes = is_one_of(page.substr(at, 1), {"\"", "'"}) ? 1 : 0;
        const std::size_t end =
            limited(quotes > 0 ? page.find(page[at], at + 1) : page.find_first_of(" \t\n>", at));
        const std::string_view value = page.substr(at + quotes, end - at - quotes);
        script.type = name == "type" ? to_lower(value) : script.type;
        script.id = name == "id" ? value : script.id;
        at = end + quotes;
    }
    return limited(at + 1);
}

/// XHTML wraps a script's text in a CDATA section.
void remove_cdata_marks(std::string_view page, ScriptElement& script) {
    constexpr std::string_view opening = "<![CDATA[";
    const std::string_view text = trim(page.substr(script.begin, script.end - script.begin));
    if (text.starts_with(opening) && text.ends_with("]]>")) {
        script.end = text.data() - page.data() + text.rfind("]]>");
        script.begin = text.data() - page.data() + opening.size();
    }
}

} // namespace

bool ScriptElement::is_javascript() const {
    return is_one_of(type, {"", "module", "text/javascript", "application/javascript", "text/ecmascript",
                            "text/typescript", "text/babel", "text/jsx"});
}

std::vector<ScriptElement> find_script_elements(std::string_view page) {
    const std::string lower = to_lower(page);
    std::vector<ScriptElement> scripts;
    for (std::size_t at = 0; (at = lower.find('<', at)) != std::string::npos;) {
        const std::string_view rest = std::string_view(lower).substr(at);
        if (rest.starts_with("<!--")) {
            at = lower.find("-->", at);
        } else if (rest.starts_with("<script") && is_one_of(rest.substr(7, 1), {" ", "\t", "\n", ">"})) {
            ScriptElement& script = scripts.emplace_back();
            script.begin = read_attributes(page, at + 7, script);
            const bool closes_itself = page.substr(0, script.begin).ends_with("/>");
            script.end =
                closes_itself ? script.begin : std::min(lower.find("</script", script.begin), page.size());
            at = script.end;
            remove_cdata_marks(page, script);
        } else {
            ++at;
        }
    }
    return scripts;
}

} // namespace glslinspect::source
