#include "frontend/glsl/webgl.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::frontend {

std::vector<Version> webgl_versions() {
    return {{300, Profile::Es}, {100, Profile::Es}};
}

std::vector<Problem> apply_webgl_rules(std::vector<Block>& blocks, Version version, const Code& code,
                                       const source::Unit& unit) {
    std::vector<Problem> problems;
    if (!contains(webgl_versions(), version)) {
        problems.push_back({{unit.path()},
                            "WebGL 2 does not support #version " + to_string(version),
                            "use #version 300 es"});
    }
    for (const Item& item : code.outline.items) {
        for (const LayoutEntry& entry : layout_entries(code.tokens, item.head)) {
            if (!is_portable(parse_packing(entry.name).value_or(Packing::Std140))) {
                problems.push_back({locate(unit, code.tokens, entry.entry.begin),
                                    fmt::format("WebGL 2 does not support the {} layout", entry.name),
                                    "use std140, which is the default"});
            }
        }
    }
    for (Block& block : blocks) {
        if (block.storage == Storage::Uniform && !block.packing_written) {
            block.packing = Packing::Std140;
        }
    }
    return problems;
}

std::optional<Location> find_late_version(const source::Unit& unit) {
    const source::Expansion& text = *unit.expansion;
    const auto first =
        std::ranges::find_if(text.lines, [](const source::Line& line) { return !trim(line.text).empty(); });
    if (first == text.lines.end() || first->origin.file != 0 || first->origin.line == 1 ||
        !text.preamble.empty() || unit.version != Version{300, Profile::Es} ||
        syntax::parse_directive(first->text).value_or(syntax::Directive{}).name != "version") {
        return std::nullopt;
    }
    return text.locate(first->origin, static_cast<std::uint32_t>(first->text.find('#')) + 1);
}

} // namespace glslinspect::frontend
