#include "init/globs.hpp"

#include "platform/glob.hpp"
#include "util/encoding.hpp"
#include "util/names.hpp"
#include "util/text.hpp"

#include <map>

namespace glslinspect::init {
namespace {

/// A wildcard also covers files that are added later, so a short list names each file in full.
constexpr std::size_t max_full_paths = 8;
constexpr std::size_t min_files_per_wildcard = 3;

std::string literal_glob(std::string_view path) {
    std::string glob;
    while (!path.empty()) {
        const std::size_t length = utf8_length(path);
        if (length == 0) {
            glob += '?'; // TOML cannot hold this byte
        } else if (contains(std::string_view("*?["), path.front())) {
            glob += {'[', path.front(), ']'};
        } else {
            glob += path.front() == '\\' ? R"(\\)" : path.substr(0, length);
        }
        path.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return glob;
}

/// The names in `folder` that start with `start` and end with `ending`, and all that is in them.
struct Wildcard {
    std::string folder; ///< empty, or with a slash at its end
    std::string start;
    std::string ending;
};

/// The widest first: the file's folder, its extension, then the first words of its name.
std::vector<Wildcard> wildcards_for(const std::string& file) {
    const std::size_t name_start = file.rfind('/') + 1;
    const std::string folder = file.substr(0, name_start);
    const std::string name = file.substr(name_start);
    const std::size_t dot = std::min(name.rfind('.'), name.size());
    std::vector<Wildcard> wildcards;
    if (!folder.empty()) {
        wildcards.push_back({folder});
    }
    wildcards.push_back({folder, "", name.substr(dot)});
    for (const NameWord& word : split_name(name.substr(0, dot), Acronyms::Split)) {
        wildcards.push_back({folder, name.substr(0, word.start + word.text.size()), name.substr(dot)});
    }
    return wildcards;
}

/// Nothing if it covers a file that is not wanted.
Files files_of(const Wildcard& wildcard, const Files& wanted, const Files& all) {
    const std::string prefix = wildcard.folder + wildcard.start;
    Files covered;
    for (auto file = all.lower_bound(prefix); file != all.end() && file->starts_with(prefix); ++file) {
        if (std::string_view(*file).substr(0, file->find('/', prefix.size())).ends_with(wildcard.ending)) {
            if (!wanted.contains(*file)) {
                return {};
            }
            covered.insert(*file);
        }
    }
    return covered;
}

std::string anchored(std::string_view folder, const std::string& name) {
    return (folder.empty() ? "./" : literal_glob(folder)) + name;
}

/// The glob without its folder, if it then covers nothing more.
std::string shortest_glob(const Wildcard& wildcard, const Files& wanted, const Files& all) {
    const std::string name = literal_glob(wildcard.start) + '*' + literal_glob(wildcard.ending);
    const bool needs_folder =
        wildcard.start.empty() || std::ranges::any_of(all, [&](const std::string& file) {
            return !wanted.contains(file) && platform::glob_covers(name, file, false);
        });
    return needs_folder ? anchored(wildcard.folder, name) : name;
}

} // namespace

std::vector<std::string> globs_for(const Files& wanted, const Files& all) {
    const bool is_long = wanted.size() > max_full_paths;
    std::map<std::string_view, std::size_t> uses_of_name;
    for (const std::string& file : all) {
        for (const std::string_view name : split(file, "/")) {
            ++uses_of_name[name];
        }
    }
    std::vector<std::string> globs;
    Files done;
    for (const std::string& file : wanted) {
        for (const Wildcard& wildcard : is_long ? wildcards_for(file) : std::vector<Wildcard>()) {
            Files covered = done.contains(file) ? Files() : files_of(wildcard, wanted, all);
            if (covered.size() >= min_files_per_wildcard) {
                globs.push_back(shortest_glob(wildcard, wanted, all));
                done.merge(covered);
            }
        }
        if (!done.contains(file)) {
            const std::string_view name = std::string_view(file).substr(file.rfind('/') + 1);
            globs.push_back(is_long && uses_of_name[name] == 1
                                ? literal_glob(name)
                                : anchored(file.substr(0, file.size() - name.size()), literal_glob(name)));
        }
    }
    return globs;
}

} // namespace glslinspect::init
