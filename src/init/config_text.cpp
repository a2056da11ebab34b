#include "init/config_text.hpp"

#include "config/toml_text.hpp"
#include "init/globs.hpp"
#include "report/style.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <map>

namespace glslinspect::init {
namespace {

using config::toml_string;

constexpr std::size_t line_width = 110;

std::vector<std::string> toml_strings(std::vector<std::string> texts) {
    std::ranges::transform(texts, texts.begin(), toml_string);
    return texts;
}

std::string toml_comment(std::string_view text, const std::string& indent = "") {
    const std::string safe = report::printable(text);
    std::string lines;
    for (const std::string& line : fill_lines(split(safe, " "), line_width - indent.size() - 2)) {
        lines += fmt::format("{}# {}\n", indent, line);
    }
    return lines;
}

/// The inside of an array that takes several lines.
std::string element_lines(std::vector<std::string> elements) {
    for (std::string& element : elements) {
        element += ',';
    }
    std::string lines;
    for (const std::string& line : fill_lines({elements.begin(), elements.end()}, line_width - 4)) {
        lines += fmt::format("  {}\n", line);
    }
    return lines;
}

std::string toml_array(std::string_view key, const std::vector<std::string>& elements) {
    const std::string line = fmt::format("{} = [{}]\n", key, join(elements, ", "));
    return line.size() < line_width ? line : fmt::format("{} = [\n{}]\n", key, element_lines(elements));
}

class ConfigWriter {
public:
    explicit ConfigWriter(const Plan& plan) : plan_(plan) {}

    std::string write() {
        text_ = "# Written by `glslinspect init`. Paths and globs start from this file's folder.\n" +
                toml_array("paths", {toml_string(plan_.from_home(plan_.path))});
        std::map<Files, std::vector<const Addition*>> by_files;
        for (const Addition& addition : plan_.additions) {
            by_files[addition.is_for_all ? Files() : addition.files].push_back(&addition);
        }
        if (const auto for_all = by_files.extract(Files())) {
            text_ += '\n';
            add_settings(for_all.mapped());
        }
        add_failing_files(Treatment::Exclude, "# These cannot be listed.\nexclude");
        for (const auto& [files, additions] : by_files) {
            text_ += '\n' + override_for(files);
            add_settings(additions);
        }
        add_failing_files(Treatment::AllowError,
                          "# These do not compile as they are, but all their blocks are laid out.\n"
                          "[[override]]\nrules.compile-error = \"allow\"\nfiles");
        add_failing_files(
            Treatment::AllowUncheckedBlocks,
            "# These do not compile as they are. `check` counts the blocks that it cannot lay out.\n"
            "[[override]]\nallow_unchecked_blocks = true\nfiles");
        std::ranges::for_each(plan_.suggestions, [&](const Suggestion& one) { add_suggestion(one); });
        return text_;
    }

private:
    using Treatment = FailingFiles::Treatment;

    [[nodiscard]] std::vector<std::string> globs(const Files& files) const {
        return toml_strings(globs_for(files, plan_.all_files));
    }

    [[nodiscard]] std::string override_for(const Files& files) const {
        return "[[override]]\n" + toml_array("files", globs(files));
    }

    void add_settings(const std::vector<const Addition*>& additions) {
        config::Settings all;
        std::string defines;
        for (const Addition* const addition : additions) {
            all = overlay(std::move(all), addition->settings);
            if (!addition->settings.defines.empty()) {
                defines += toml_comment(addition->reason, "  ") +
                           element_lines(toml_strings(addition->settings.defines));
            } else {
                text_ += toml_comment(addition->reason);
            }
        }
        for (const auto& [key, value] :
             {std::pair{"include_pattern", all.include_pattern},
              {"preamble", all.preamble.empty() ? "" : plan_.from_home(all.preamble)},
              {"glsl_version", all.version ? to_string(*all.version) : ""},
              {"target", all.target ? target_name(*all.target) : ""}}) {
            text_ += value.empty() ? "" : fmt::format("{} = {}\n", key, toml_string(value));
        }
        for (std::string& folder : all.include_dirs) {
            folder = toml_string(plan_.from_home(folder));
        }
        text_ += all.include_dirs.empty() ? "" : toml_array("include_dirs", all.include_dirs);
        text_ += defines.empty() ? "" : fmt::format("defines = [\n{}]\n", defines);
    }

    static std::string target_name(Environment environment) {
        const std::vector<std::string> names = target_names();
        return *std::ranges::find(names, environment, parse_environment);
    }

    /// `lead` ends with the key that takes the list of files.
    void add_failing_files(Treatment treatment, std::string_view lead) {
        std::string lines;
        for (const FailingFiles& group : plan_.failing) {
            if (group.treatment == treatment) {
                lines += toml_comment(
                             fmt::format("{}: {}", count_of(group.files.size(), "file"), group.cause), "  ") +
                         element_lines(globs(group.files));
            }
        }
        if (!lines.empty()) {
            text_ += fmt::format("\n{} = [\n{}]\n", lead, lines);
        }
    }

    void add_suggestion(const Suggestion& suggestion) {
        std::vector<std::string> sets;
        sets.reserve(suggestion.define_sets.size());
        for (const std::vector<std::string>& set : suggestion.define_sets) {
            sets.push_back('[' + join(toml_strings(set), ", ") + ']');
        }
        // The reason stays a comment when one "# " is removed from each line.
        const std::string section = toml_comment(suggestion.reason) + override_for(suggestion.files) +
                                    toml_array("define_sets", sets);
        text_ += '\n';
        for (const std::string_view line : split(section, "\n")) {
            text_ += fmt::format("# {}\n", line);
        }
    }

    const Plan& plan_;
    std::string text_;
};

} // namespace

std::string config_text(const Plan& plan) {
    return ConfigWriter(plan).write();
}

} // namespace glslinspect::init
