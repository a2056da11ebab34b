#include "source/sokol_tag.hpp"

#include "source/syntax_names.hpp"
#include "util/text.hpp"

namespace glslinspect::source {

std::optional<SokolTag> parse_sokol_tag(std::string_view line) {
    const std::size_t at = line.find('@');
    if (at == std::string_view::npos) {
        return std::nullopt;
    }
    const std::string_view before = trim(line.substr(0, at));
    const Directive directive = parse_directive(before).value_or(Directive{});
    if (!before.empty() && (directive.name != "pragma" || directive.rest != "sokol")) {
        return std::nullopt;
    }
    const std::vector<std::string_view> words = split(line.substr(at), " \t\"");
    return SokolTag{words.front().substr(1), {words.begin() + 1, words.end()}};
}

} // namespace glslinspect::source
