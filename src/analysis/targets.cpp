#include "analysis/targets.hpp"

#include "source/detect/language.hpp"
#include "source/file_kinds.hpp"

#include <set>

namespace glslinspect::analysis {
namespace {

struct Folder {
    source::TargetPoll poll;
    source::ModuleTargets modules;
};

source::ModuleTargets modules_among(const std::vector<Path>& entries, const Context& context) {
    std::vector<FileJob> jobs;
    for (const Path& entry : entries) {
        if (extension_of(entry) == "spv" && !source::is_editor_file(entry)) {
            jobs.push_back({.path = entry.string(), .task = Task::Vote});
        }
    }
    const std::vector<FileResult> results = context.executor.run(jobs, context.request.progress);
    source::ModuleTargets modules;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        const std::optional<source::TargetChoice>& own = results[i].module_target;
        modules[Path(jobs[i].path).filename()] = own ? std::optional(own->target) : std::nullopt;
    }
    return modules;
}

Path folder_of(const FileJob& job, const Context& context) {
    return context.files().absolute(Path(job.path).parent());
}

void add_vote(source::TargetPoll& poll, const FileJob& job, const FileResult& result,
              const Context& context) {
    if (result.vote) {
        poll.add({context.files().absolute(job.path).string(), *result.vote});
    }
}

/// A file that is named on its own gets the same target as in a walk, so its neighbours vote too.
void add_unread_neighbours(std::map<Path, Folder>& folders, const std::vector<FileJob>& jobs,
                           const Context& context) {
    const vfs::FileSystem& files = context.files();
    std::set<Path> read;
    std::set<Path> walked;
    for (const FileJob& job : jobs) {
        read.insert(files.absolute(job.path));
        if (!job.walked_folder.empty()) {
            walked.insert(folder_of(job, context));
        }
    }
    std::vector<FileJob> neighbours;
    for (auto& [path, folder] : folders) {
        const std::vector<Path> entries = files.list(path).entries;
        folder.modules = modules_among(entries, context);
        for (const Path& entry : entries) {
            if (extension_of(entry) != "spv" && !walked.contains(path) && !read.contains(entry) &&
                source::may_be_shader(entry, files) && !context.configs.excludes(entry, false)) {
                neighbours.push_back(context.job_for(entry.string(), path.string(), Task::Vote));
            }
        }
    }
    const std::vector<FileResult> votes = context.executor.run(neighbours, context.request.progress);
    for (std::size_t i = 0; i < neighbours.size(); ++i) {
        add_vote(folders[neighbours[i].walked_folder].poll, neighbours[i], votes[i], context);
    }
}

source::TargetChoice target_of_neighbours(const FileJob& job, std::map<Path, source::ModuleTargets>& folders,
                                          const Context& context) {
    if (job.is_standard_input()) {
        return {Target::Vulkan};
    }
    const auto [folder, is_new] = folders.try_emplace(folder_of(job, context));
    if (is_new) {
        folder->second = modules_among(context.files().list(folder->first).entries, context);
    }
    return source::target_of_module(Path(job.path).filename(), folder->second);
}

} // namespace

void mark_opengl_modules(const std::vector<FileJob>& jobs, std::vector<FileResult>& results,
                         const Context& context) {
    std::map<Path, source::ModuleTargets> folders;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        std::vector<frontend::ShaderResult>& entries = results[i].shaders;
        if (jobs[i].settings.target || entries.empty() || !entries.front().shader.is_spirv()) {
            continue;
        }
        const std::optional<source::TargetChoice>& own = results[i].module_target;
        const source::TargetChoice choice = own ? *own : target_of_neighbours(jobs[i], folders, context);
        if (choice.target == Target::OpenGL) {
            for (frontend::ShaderResult& entry : entries) {
                entry.shader.target = Target::OpenGL;
                entry.shader.assumptions.push_back("target opengl, " + choice.reason);
            }
        }
    }
}

void read_undecided(const std::vector<FileJob>& jobs, std::vector<FileResult>& results,
                    const Context& context) {
    std::map<Path, Folder> folders;
    std::vector<std::size_t> undecided;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        if (results[i].needs_target) {
            undecided.push_back(i);
            if (!jobs[i].is_standard_input()) {
                folders[folder_of(jobs[i], context)];
            }
        }
    }
    if (undecided.empty()) {
        return;
    }
    add_unread_neighbours(folders, jobs, context);
    std::map<std::string, source::TargetPoll> walks;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        add_vote(folders[folder_of(jobs[i], context)].poll, jobs[i], results[i], context);
        add_vote(walks[jobs[i].walked_folder], jobs[i], results[i], context);
    }

    std::vector<FileJob> again;
    for (const std::size_t i : undecided) {
        FileJob& job = again.emplace_back(jobs[i]);
        if (!job.is_standard_input()) {
            const Folder& folder = folders[folder_of(job, context)];
            job.fallback_target =
                folder.poll.within_folder(context.files().absolute(job.path).string(), folder.modules);
        }
        if (!job.fallback_target && !job.walked_folder.empty()) {
            job.fallback_target = walks[job.walked_folder].within_tree();
        }
        job.fallback_target = job.fallback_target.value_or(source::TargetChoice{});
    }
    std::vector<FileResult> read = context.read(again);
    for (std::size_t i = 0; i < undecided.size(); ++i) {
        results[undecided[i]] = std::move(read[i]);
    }
}

} // namespace glslinspect::analysis
