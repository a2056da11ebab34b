#include "source/detect/unit.hpp"

#include "source/syntax_names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::source {
namespace {

void add_line(Unit& unit, std::string_view text, Origin origin) {
    unit.line_starts.push_back(unit.text.size());
    unit.text += text;
    unit.text += '\n';
    unit.origins.push_back(origin);
}

void add_define(Unit& unit, std::string_view define) {
    const std::size_t equals = define.find('=');
    const std::string_view value = equals == std::string_view::npos ? "1" : define.substr(equals + 1);
    add_line(unit, fmt::format("#undef {}", config::macro_name(define)), {});
    add_line(unit, fmt::format("#define {} {}", define.substr(0, equals), value), {});
}

/// Engines insert text at lines such as `#VERSION_DEFINES`. GLSL's own directives are lower case.
bool is_placeholder(const Directive& directive) {
    const auto is_capital = [](char c) { return (c >= 'A' && c <= 'Z') || c == '_'; };
    return !directive.name.empty() && std::ranges::all_of(directive.name, is_capital) &&
           !is_one_of(directive.name, {"DEFINE", "UNDEF", "INCLUDE", "IF", "IFDEF", "IFNDEF", "ELIF", "ELSE",
                                       "ENDIF", "VERSION"});
}

/// Returns the first #version line. It is not added, since it may not be at the top.
const Line* add_lines(Unit& unit, const std::vector<const Line*>& lines) {
    const Line* version = nullptr;
    for (const Line* const line : lines) {
        const Directive directive = parse_directive(line->text).value_or(Directive{});
        // An application's pragmas may not be valid GLSL tokens, and #line would hide the real line numbers.
        const bool is_dropped =
            directive.name == "line" ||
            (directive.name == "pragma" &&
             !is_one_of(directive.first_word(),
                        {"STDGL", "use_storage_buffer", "use_vulkan_memory_model", "use_variable_pointers"}));
        if (directive.name == "version") {
            version = version == nullptr ? line : version;
        } else if (is_placeholder(directive)) {
            add_line(unit, fmt::format("#pragma {} {}", placeholder_marker, directive.name), line->origin);
        } else if (!is_dropped) {
            add_line(unit, line->text, line->origin);
        }
        if (directive.opens_condition() || directive.switches_branch()) {
            add_line(unit, fmt::format("#pragma {}", branch_marker), line->origin);
        }
    }
    return version;
}

void resolve_version(Unit& unit, const Line* own, const Line* from_preamble,
                     const config::Settings& settings) {
    const Line* const line = own != nullptr || settings.version ? own : from_preamble;
    const std::string_view written =
        line == nullptr ? "" : parse_directive(line->text).value_or(Directive{}).rest;
    unit.version = parse_version(written);
    if (!unit.version) {
        unit.version = settings.version;
    }
    if (!unit.version && line != nullptr) {
        const bool lacks_es = parse_version(std::string(written) + " es").has_value();
        unit.error = Problem{unit.expansion->locate(line->origin),
                             fmt::format("\"{}\" is not a GLSL version", written),
                             lacks_es ? fmt::format("write #version {} es", written)
                                      : "if the application replaces this line, pass --glsl-version"};
    }
}

Unit make_unit(const std::shared_ptr<const Expansion>& expansion, const StagePart& part,
               const config::Settings& settings, const std::vector<std::string>& define_set) {
    Unit unit{.stage = part.stage,
              .environment = settings.target,
              .define_set = define_set,
              .stage_assumption = part.assumption,
              .assumptions = expansion->assumptions,
              .selected_by_macro = !part.macros.empty(),
              .alternative_stage = part.alternative_stage,
              .expansion = expansion};
    for (const auto* const defines : {&part.macros, &settings.defines, &define_set}) {
        for (const std::string& define : *defines) {
            add_define(unit, define);
        }
    }
    std::vector<const Line*> preamble;
    for (const Line& line : expansion->preamble) {
        preamble.push_back(&line);
    }
    const Line* const preamble_version = add_lines(unit, preamble);
    resolve_version(unit, add_lines(unit, part.lines), preamble_version, settings);

    if (expansion->has_continuation && unit.version &&
        unit.version->number < (unit.version->is_es() ? 300 : 420)) {
        unit.assumptions.emplace_back("a backslash continues a line before GLSL 420, as drivers allow");
    }
    return unit;
}

} // namespace

Location Unit::locate(std::size_t line, std::uint32_t column) const {
    if (line == 0 || origins.empty()) {
        return {path()};
    }
    if (line > origins.size() || column == 0) {
        return expansion->locate(origins[std::min(line, origins.size()) - 1]);
    }
    // GLSL is ASCII, so the column need not be counted out, which would be slow on one long line.
    const std::string_view rest =
        std::string_view(text).substr(std::min(line_starts[line - 1] + column - 1, text.size()));
    return expansion->locate(origins[line - 1], column, token_length_at(rest, 1));
}

std::vector<std::size_t> Unit::lines_from(const Location& at) const {
    std::vector<std::size_t> lines;
    for (std::size_t line = 1; at.line > 0 && line <= origins.size(); ++line) {
        if (origins[line - 1].line == at.line && locate(line, 0).file == at.file) {
            lines.push_back(line);
        }
    }
    return lines;
}

std::vector<Unit> make_units(const std::shared_ptr<const Expansion>& expansion,
                             const config::Settings& settings) {
    std::vector<Unit> units;
    const std::vector<StagePart> parts = split_stages(*expansion, settings);
    const std::vector<std::vector<std::string>> one_empty_set(1);
    for (const std::vector<std::string>& set :
         settings.define_sets.empty() ? one_empty_set : settings.define_sets) {
        for (const StagePart& part : parts) {
            units.push_back(make_unit(expansion, part, settings, set));
        }
    }
    return units;
}

bool has_version_line(const Expansion& expansion) {
    return std::ranges::any_of(expansion.lines, [](const Line& line) {
        return parse_directive(line.text).value_or(Directive{}).name == "version";
    });
}

} // namespace glslinspect::source
