#include "analysis/inputs.hpp"

#include "source/detect/language.hpp"
#include "source/discover/walk.hpp"
#include "source/embedded/other_files.hpp"
#include "util/text.hpp"

namespace glslinspect::analysis {
namespace {

/// The files under a folder that are shaders or hold some.
source::Walk walk_for_shaders(const std::string& folder, const Context& context) {
    const vfs::FileSystem& files = context.files();
    std::vector<FileJob> searches;
    const auto wants = [&](const Path& path) {
        if (source::may_be_shader(path, files)) {
            return true;
        }
        const bool is_searched = source::is_worth_searching(path, files);
        if (is_searched) {
            searches.push_back({.path = files.tidy(path), .task = Task::Search});
        }
        return is_searched;
    };
    const auto excludes = [&](const Path& path, bool is_folder) {
        return context.configs.excludes(path, is_folder)
                   ? std::optional(context.configs.nearest(path.parent()).file + " excludes it")
                   : std::nullopt;
    };
    source::Walk walk = source::walk(folder, {wants, excludes}, files);

    const std::vector<FileResult> results = context.executor.run(searches, context.request.progress);
    const std::set<std::string> walked(walk.files.begin(), walk.files.end());
    std::set<std::string> without_glsl;
    std::vector<Skipped> unsearched;
    for (std::size_t i = 0; i < searches.size(); ++i) {
        if (!results[i].holds_glsl) {
            without_glsl.insert(searches[i].path);
        }
        if (const std::optional<Problem>& failure = results[i].failure;
            failure && walked.contains(searches[i].path)) {
            unsearched.push_back({searches[i].path, failure->message, true});
        }
    }
    std::erase_if(walk.files, [&](const std::string& file) { return without_glsl.contains(file); });
    std::erase_if(walk.skipped, [&](const Skipped& one) { return without_glsl.contains(one.path); });
    append(walk.skipped, std::move(unsearched));
    return walk;
}

} // namespace

Inputs find_inputs(const Context& context) {
    Inputs inputs;
    std::map<Path, std::size_t> known;
    const auto add = [&](const std::string& path, const std::string& walked_folder) {
        const auto [entry, is_new] = known.try_emplace(context.files().absolute(path), inputs.jobs.size());
        if (is_new) {
            inputs.jobs.push_back(context.job_for(path, walked_folder));
        } else if (walked_folder.empty()) {
            inputs.jobs[entry->second].walked_folder.clear();
        }
    };
    for (const std::string& path : context.request.paths) {
        if (path == "-" || !context.files().is_folder(path)) {
            add(path == "-" ? std::string(standard_input_name) : path, "");
            continue;
        }
        source::Walk walk = walk_for_shaders(path, context);
        for (const std::string& file : walk.files) {
            add(file, path);
        }
        // A walk leaves out SPIR-V, unless the folder's own configuration lists it.
        if (const config::Config& config = context.configs.nearest(path);
            config.folder == context.files().absolute(path)) {
            for (const std::string& listed : config.paths) {
                if (extension_of(listed) == "spv" &&
                    path_within(config.folder, context.files().absolute(listed))) {
                    add(listed, "");
                }
            }
        }
        append(inputs.skipped, std::move(walk.skipped));
        append(inputs.problems, std::move(walk.problems));
    }
    return inputs;
}

} // namespace glslinspect::analysis
