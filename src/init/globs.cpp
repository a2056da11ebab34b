#include "init/globs.hpp"

#include "util/encoding.hpp"
#include "util/glob.hpp"
#include "util/names.hpp"
#include "util/text.hpp"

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

/// The widest first: the file's folders, its extension, then the first words of its name.
std::vector<Wildcard> wildcards_for(const std::string& file) {
    const std::size_t name_start = file.rfind('/') + 1;
    const std::string folder = file.substr(0, name_start);
    const std::string name = file.substr(name_start);
    const std::size_t dot = std::min(name.rfind('.'), name.size());
    std::vector<Wildcard> wildcards;
    for (std::size_t slash = folder.find('/'); slash != std::string::npos;
         slash = folder.find('/', slash + 1)) {
        wildcards.push_back({folder.substr(0, slash + 1)});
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

/// The glob with as few of its folders as keep it from covering more.
std::string shortest_glob(const std::string& folder, const std::string& name, const Files& wanted,
                          const Files& all) {
    const std::vector<std::string_view> folders = split(folder, "/");
    std::string tail = name;
    for (std::size_t kept = 0; kept < folders.size(); ++kept) {
        std::string glob = kept == 0 ? tail : "**/" + tail;
        // A bare wildcard would cover too much of what is added later.
        const bool is_too_wide = kept == 0 && name.starts_with('*');
        if (!is_too_wide && std::ranges::none_of(all, [&](const std::string& file) {
                return !wanted.contains(file) && glob_covers(glob, file, false);
            })) {
            return glob;
        }
        tail.insert(0, literal_glob(folders[folders.size() - 1 - kept]) + '/');
    }
    return anchored(folder, name);
}

} // namespace

std::vector<std::string> globs_for(const Files& wanted, const Files& all) {
    const bool is_long = wanted.size() > max_full_paths;
    std::vector<std::string> globs;
    Files done;
    for (const std::string& file : is_long ? wanted : Files()) {
        for (const Wildcard& wildcard : wildcards_for(file)) {
            Files covered = done.contains(file) ? Files() : files_of(wildcard, wanted, all);
            if (covered.size() >= min_files_per_wildcard) {
                const std::string name = literal_glob(wildcard.start) + '*' + literal_glob(wildcard.ending);
                globs.push_back(shortest_glob(wildcard.folder, name, wanted, all));
                done.merge(covered);
            }
        }
    }
    for (const std::string& file : wanted) {
        const std::string folder = file.substr(0, file.rfind('/') + 1);
        const std::string name = literal_glob(file.substr(folder.size()));
        if (!done.contains(file)) {
            globs.push_back(is_long ? shortest_glob(folder, name, {file}, all) : anchored(folder, name));
        }
    }
    return globs;
}

} // namespace glslinspect::init
