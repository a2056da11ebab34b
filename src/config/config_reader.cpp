#include "config/config_reader.hpp"

#include "config/config_table.hpp"
#include "config/toml_nesting.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::config {
namespace {

std::vector<std::string> plain(const std::vector<ConfigText>& values) {
    std::vector<std::string> texts;
    texts.reserve(values.size());
    for (const ConfigText& value : values) {
        texts.push_back(value.text);
    }
    return texts;
}

/// On Windows a backslash separates folders. No name there has a character that it would have to escape.
std::vector<std::string> globs_of(const std::vector<ConfigText>& values) {
    std::vector<std::string> globs = plain(values);
    for (std::string& glob : globs) {
        glob = Path(glob).string();
    }
    return globs;
}

/// Paths in a configuration start from its own folder.
std::string resolved(const ConfigText& path, const vfs::FileSystem& files) {
    return files.tidy(Path(path.at.file).parent() / path.text);
}

std::vector<std::string> resolved(const std::vector<ConfigText>& paths, const vfs::FileSystem& files) {
    std::vector<std::string> result;
    result.reserve(paths.size());
    for (const ConfigText& path : paths) {
        result.push_back(resolved(path, files));
    }
    return result;
}

InputError bad_value(const ConfigText& value, std::string_view what, std::string hint) {
    return {value.at, fmt::format("\"{}\" is not {}", value.text, what), std::move(hint)};
}

std::vector<std::string> checked_defines(const std::vector<ConfigText>& defines) {
    for (const ConfigText& define : defines) {
        if (!is_valid_define(define.text)) {
            throw bad_value(define, "a define", "write NAME or NAME=VALUE");
        }
    }
    return plain(defines);
}

SizeLimits read_limits(ConfigTable& settings) {
    std::optional<ConfigTable> table = settings.table("limits");
    if (!table) {
        return {};
    }
    const SizeLimits limits{.uniform_block = table->positive_integer("max_uniform_block_size"),
                            .buffer_block = table->positive_integer("max_buffer_block_size"),
                            .push_constants = table->positive_integer("max_push_constants_size")};
    table->reject_unknown_keys();
    return limits;
}

Settings read_settings(ConfigTable& table, const vfs::FileSystem& files) {
    Settings settings{.include_dirs = resolved(table.texts("include_dirs"), files),
                      .defines = checked_defines(table.texts("defines")),
                      .limits = read_limits(table),
                      .allows_unchecked_blocks = table.boolean("allow_unchecked_blocks")};
    for (const std::vector<ConfigText>& set : table.text_lists("define_sets")) {
        settings.define_sets.push_back(checked_defines(set));
    }
    if (const std::optional<ConfigText> preamble = table.text("preamble")) {
        settings.preamble = resolved(*preamble, files);
    }
    if (const std::optional<ConfigText> pattern = table.text("include_pattern")) {
        if (const std::optional<std::string_view> fault = include_pattern_fault(pattern->text)) {
            throw bad_value(*pattern, fmt::format("a valid include_pattern: {}", *fault),
                            R"x(write the line as shaders do, with {} for the path: "UseFile({})")x");
        }
        settings.include_pattern = pattern->text;
    }
    if (const std::optional<ConfigText> version = table.text("glsl_version")) {
        settings.version = parse_version(version->text);
        if (!settings.version) {
            throw bad_value(*version, "a GLSL version", R"(write it as after #version: "450", "300 es")");
        }
    }
    if (const std::optional<ConfigText> target = table.text("target"); target && target->text != "auto") {
        settings.target = parse_environment(target->text);
        if (!settings.target) {
            throw bad_value(*target, "a target", "use " + list_in_words(target_names(), "or"));
        }
    }
    if (const std::optional<ConfigText> stage = table.text("stage")) {
        settings.stage = parse_stage(stage->text);
        if (!settings.stage) {
            throw bad_value(*stage, "a stage", "use a name such as vertex, fragment or compute");
        }
    }
    return settings;
}

void read_rules(ConfigTable& table, const std::vector<std::string>& files, std::vector<RuleLevel>& rules) {
    for (const auto& [rule, level] : table.text_pairs("rules")) {
        RuleLevel& entry = rules.emplace_back(RuleLevel{.rule = rule.text, .files = files, .at = rule.at});
        for (const Severity severity : {Severity::Note, Severity::Warning, Severity::Error}) {
            if (level.text == to_string(severity) || (level.text == "deny" && severity == Severity::Error)) {
                entry.severity = severity;
            }
        }
        if (!entry.severity && level.text != "allow") {
            throw bad_value(level, "a rule's level", "use allow, note, warning or error");
        }
    }
}

Override read_override(ConfigTable& table, std::vector<RuleLevel>& rules, const vfs::FileSystem& files) {
    Override entry{globs_of(table.texts("files")), read_settings(table, files)};
    read_rules(table, entry.files, rules);
    table.reject_unknown_keys();
    if (entry.files.empty()) {
        throw InputError(table.location(), "an override needs files, a list of globs");
    }
    return entry;
}

void read_cpp_tables(ConfigTable& table, Config& config, const vfs::FileSystem& files) {
    if (std::optional<ConfigTable> host = table.table("host")) {
        for (const auto& [block, types] : host->named_lists("map")) {
            append(config.struct_maps,
                   parse_struct_maps(block.text + '=' + join(plain(types), ","), files, block.at));
        }
        host->reject_unknown_keys();
    }
    if (std::optional<ConfigTable> header = table.table("header")) {
        for (const auto& [glsl, cpp] : header->text_pairs("types")) {
            config.header_types.push_back({glsl.text, cpp.text, glsl.at});
        }
        for (const auto& [key, cpp] : header->text_pairs("names")) {
            const std::size_t colon = key.text.rfind(':');
            if (colon == 0 || colon + 1 == key.text.size()) {
                throw bad_value(key, "a GLSL name", "write NAME or FILE:NAME");
            }
            config.header_names.push_back(
                {colon == std::string::npos ? ""
                                            : resolved(ConfigText{key.text.substr(0, colon), key.at}, files),
                 key.text.substr(colon + 1), cpp.text, key.at});
        }
        config.header_includes = plain(header->texts("includes"));
        header->reject_unknown_keys();
    }
}

toml::table parse_toml(std::string_view text, const std::string& file) {
    reject_deep_nesting(text, file);
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        throw InputError({file, error.source().begin.line, error.source().begin.column},
                         fmt::format("this is not valid TOML: {}", error.description()));
    }
}

} // namespace

Config parse_config(std::string_view text, const std::string& file, const vfs::FileSystem& files) {
    const toml::table root = parse_toml(text, file);
    ConfigTable table(root, file);
    Config config{.file = file,
                  .folder = files.absolute(Path(file).parent()),
                  .paths = resolved(table.texts("paths"), files),
                  .exclude = globs_of(table.texts("exclude")),
                  .settings = read_settings(table, files),
                  .common_blocks = plain(table.texts("common_blocks"))};
    read_rules(table, {}, config.rules);
    read_cpp_tables(table, config, files);
    for (const std::vector<ConfigText>& stages : table.text_lists("programs")) {
        config.programs.push_back(
            {resolved(stages, files), stages.empty() ? table.location() : stages.front().at});
    }
    for (ConfigTable& entry : table.tables("override")) {
        config.overrides.push_back(read_override(entry, config.rules, files));
    }
    table.reject_unknown_keys();
    return config;
}

} // namespace glslinspect::config
