#include "config/config.hpp"

#include "config/config_reader.hpp"
#include "util/glob.hpp"

#include <algorithm>

namespace glslinspect::config {

bool Configs::any_covers(const std::vector<std::string>& globs, const Path& folder, const Path& path,
                         bool is_folder) const {
    const std::optional<std::string> relative =
        globs.empty() ? std::nullopt : path_within(folder, files_.absolute(path));
    return relative && std::ranges::any_of(globs, [&](const std::string& glob) {
               return glob_covers(glob, *relative, is_folder);
           });
}

Settings Configs::settings_for(const Path& path) {
    const Config& config = nearest(path.parent());
    Settings result = config.settings;
    for (const Override& entry : config.overrides) {
        if (any_covers(entry.files, config.folder, path, false)) {
            result = overlay(std::move(result), entry.settings);
        }
    }
    return result;
}

std::optional<RuleLevel> Configs::level_for(std::string_view rule, const Path& path) {
    const Config& config = nearest(path.parent());
    const std::vector<RuleLevel>& rules = config.rules;
    const auto found = std::find_if(rules.rbegin(), rules.rend(), [&](const RuleLevel& level) {
        return level.rule == rule &&
               (level.files.empty() || any_covers(level.files, config.folder, path, false));
    });
    return found == rules.rend() ? std::nullopt : std::optional(*found);
}

bool Configs::excludes(const Path& path, bool is_folder) {
    const Config& config = nearest(path.parent());
    return any_covers(config.exclude, config.folder, path, is_folder);
}

bool Configs::is_in_excluded_folder(const Path& file) const {
    return std::ranges::any_of(all(), [&](const Config* config) {
        return any_covers(config->exclude, config->folder, file.parent(), true);
    });
}

std::vector<const Config*> Configs::all() const {
    std::vector<const Config*> configs;
    for (const auto& [home, config] : by_home_) {
        configs.push_back(&config);
    }
    return configs;
}

void Configs::assume(Config config) {
    assumed_home_ = config.folder;
    by_home_.insert_or_assign(*assumed_home_, std::move(config));
}

const Config& Configs::nearest(const Path& folder) {
    const Path absolute = files_.absolute(folder);
    if (const auto known = by_folder_.find(absolute); known != by_folder_.end()) {
        return *known->second;
    }
    std::optional<Path> home = files_.nearest_folder_with(absolute, config_file_name);
    if (assumed_home_ && path_within(*assumed_home_, absolute) &&
        (!home || path_within(*home, *assumed_home_))) {
        home = assumed_home_;
    }
    if (home && !by_home_.contains(*home)) {
        const std::string file = files_.in_style_of(*home / std::string(config_file_name), folder);
        by_home_.emplace(*home, parse_config(files_.read_text(file), file, files_));
    }
    return *by_folder_.emplace(absolute, home ? &by_home_.at(*home) : &none_).first->second;
}

} // namespace glslinspect::config
