#include "analysis/stored_modules.hpp"

#include "source/discover/walk.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <array>
#include <set>

namespace glslinspect::analysis {
namespace {

using Words = std::vector<std::string>;

/// `haze.frag.glsl`, `haze.frag.spv` and `haze_frag.spv` have the same ones.
Words words_in_name(const Path& file) {
    const std::string name = file.filename();
    Words words;
    for (const std::string_view word : split(name, "._")) {
        if (!is_one_of(word, {"spv", "glsl", ""})) {
            words.emplace_back(word);
        }
    }
    return words;
}

bool is_named_for_modules(const Path& folder) {
    const std::string name = to_lower(folder.filename());
    return is_one_of(name, {"bin", "out"}) ||
           std::ranges::any_of(std::array{"spv", "spir", "compiled"},
                               [&](const char* part) { return name.find(part) != std::string::npos; });
}

/// Pairs modules and sources by their names and folders, which are all absolute.
class ModuleFinder {
public:
    explicit ModuleFinder(const Context& context) : context_(context), files_(context.files()) {}

    void add_named_module(const Path& module) { named_.insert(module); }

    void add_source(const Path& source) {
        const Path folder = source.parent();
        std::vector<Path> folders{folder};
        for (const Path& holder : {folder, folder.parent()}) {
            append(folders, listing_of(holder).module_folders);
        }
        if (is_one_of(folder.filename(), {"src", "source", "glsl"})) {
            folders.push_back(folder.parent());
        }
        for (const Words& name : module_names_of(source)) {
            bool is_found = false;
            for (const Path& near : folders) {
                for (auto [entry, end] = listing_of(near).modules.equal_range(name); entry != end; ++entry) {
                    is_found |= claim(entry->second, source);
                }
            }
            for (const Path& module : named_) {
                if (words_in_name(module) == name) {
                    is_found |= claim(module, source);
                }
            }
            if (is_found) {
                return; // one under a shorter name is left over, or is another stage's
            }
        }
    }

    /// By module.
    std::map<Path, std::set<Path>> sources;

private:
    struct Listing {
        std::multimap<Words, Path> modules;
        std::set<std::string> first_words;     ///< of its other files
        std::multiset<std::string> last_words; ///< the same
        std::vector<Path> module_folders;
    };

    const Listing& listing_of(const Path& folder) {
        const auto [known, is_new] = listings_.try_emplace(folder);
        Listing& listing = known->second;
        for (const Path& entry : is_new ? files_.list(folder).entries : std::vector<Path>()) {
            if (const Words words = words_in_name(entry); extension_of(entry) == "spv") {
                listing.modules.emplace(words, entry);
            } else if (is_named_for_modules(entry) && files_.is_folder(entry)) {
                listing.module_folders.push_back(entry);
            } else if (!words.empty()) {
                listing.first_words.insert(words.front());
                listing.last_words.insert(words.back());
            }
        }
        return listing;
    }

    /// For `haze.frag`, also `haze.spv`, and glslang's default of `frag.spv` if no other file gets that.
    std::vector<Words> module_names_of(const Path& source) {
        const Words words = words_in_name(source);
        std::vector<Words> names{words};
        if (words.size() > 1 && source.filename().find('.' + words.back()) != std::string::npos) {
            names.emplace_back(words.begin(), words.end() - 1);
            if (listing_of(source.parent()).last_words.count(words.back()) == 1) {
                names.push_back({words.back()});
            }
        }
        return names;
    }

    bool claim(const Path& module, const Path& source) {
        const Words words = words_in_name(module);
        const bool has_own_source = module.parent() != source.parent() && !words.empty() &&
                                    listing_of(module.parent()).first_words.contains(words.front());
        if (has_own_source || !(named_.contains(module) || is_kept(module, source))) {
            return false;
        }
        sources[module].insert(source);
        return true;
    }

    /// What git ignores is a build's output, which may be about to be replaced.
    bool is_kept(const Path& module, const Path& source) {
        const Path top = path_within(source.parent(), module) ? source.parent() : source.parent().parent();
        const auto [kept, is_new] = kept_.try_emplace({top, module.parent()});
        if (is_new) {
            const source::WalkFilters filters{
                .wants = [&](const Path& path) { return extension_of(path) == "spv"; },
                .excludes =
                    [&](const Path& path, bool is_folder) {
                        const bool is_aside = is_folder && !path_within(files_.absolute(path), module);
                        return is_aside || context_.configs.excludes(path, is_folder)
                                   ? std::optional<std::string>("")
                                   : std::nullopt;
                    }};
            for (const std::string& file : source::walk(top, filters, files_).files) {
                kept->second.insert(files_.absolute(file));
            }
        }
        return kept->second.contains(module);
    }

    const Context& context_;
    const vfs::FileSystem& files_;
    std::set<Path> named_;
    std::map<Path, Listing> listings_;
    std::map<std::pair<Path, Path>, std::set<Path>> kept_; ///< by the folders that a walk starts and ends in
};

/// Returns nothing if the module fits one of the source's define sets.
std::optional<link::Staleness> compare_variants(const Shader& module,
                                                const std::vector<const Shader*>& variants) {
    std::optional<link::Staleness> first;
    for (const Shader* const source : variants) {
        std::optional<link::Staleness> found = link::compare_with_source(module, *source);
        if (!found) {
            return std::nullopt;
        }
        first = first ? first : found;
    }
    return first;
}

} // namespace

std::vector<link::Staleness> compare_stored_modules(const Context& context, Report& report,
                                                    std::vector<std::string>& notices) {
    const vfs::FileSystem& files = context.files();
    ModuleFinder finder(context);
    std::map<Path, std::vector<const Shader*>> by_file;
    for (const Shader& shader : report.shaders) {
        if (shader.is_spirv()) {
            finder.add_named_module(files.absolute(shader.path));
        } else if (shader.container == Container::ShaderFile && shader.status == Status::Ok &&
                   shader.has_main && shader.path != standard_input_name) {
            by_file[files.absolute(shader.path)].push_back(&shader);
        }
    }
    for (const auto& [file, shaders] : by_file) {
        finder.add_source(file);
    }
    std::vector<FileJob> jobs;
    for (const auto& [module, sources] : finder.sources) {
        jobs.push_back(
            context.job_for(files.in_style_of(module, by_file.at(*sources.begin()).front()->path), ""));
    }
    const std::vector<FileResult> results = jobs.empty() ? std::vector<FileResult>() : context.read(jobs);

    std::vector<link::Staleness> stale;
    std::size_t next = 0;
    for (const auto& [module_file, sources] : finder.sources) {
        const FileJob& job = jobs[next];
        const std::vector<frontend::ShaderResult>& entry_points = results[next++].shaders;
        if (entry_points.size() != 1 || entry_points.front().shader.status != Status::Ok) {
            notices.push_back(fmt::format("{} was not compared with its source: {}", job.path,
                                          entry_points.empty() || entry_points.front().problems.empty()
                                              ? "it does not have one entry point"
                                              : entry_points.front().problems.front().message));
            continue;
        }
        const Shader& module = entry_points.front().shader;
        std::vector<const Shader*> variants;
        for (const Path& file : sources) {
            // One from another folder has to say that it is from GLSL.
            std::ranges::copy_if(by_file.at(file), std::back_inserter(variants),
                                 [&, folder = module_file.parent()](const Shader* source) {
                                     return source->stage == module.stage &&
                                            (module.version || file.parent() == folder);
                                 });
        }
        report.compared_modules += variants.empty() ? 0 : 1;
        if (std::optional<link::Staleness> found = compare_variants(module, variants)) {
            stale.push_back(std::move(*found));
        }
    }
    return stale;
}

} // namespace glslinspect::analysis
