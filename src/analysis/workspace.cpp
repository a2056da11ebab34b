#include "analysis/workspace.hpp"

#include "util/text.hpp"

namespace glslinspect::analysis {
namespace {

constexpr std::size_t max_results_per_file = 32;

/// Tells which results a change to some paths affects.
class Change {
public:
    Change(const std::vector<Path>& paths, const vfs::FileSystem& files) {
        for (const Path& path : paths) {
            paths_.insert({files.absolute(path), files.future_identity(path)});
            names_.insert(to_lower(path.filename()));
            // A folder that came or went may have had any file in it, and ignore rules may hide any.
            affects_all_names_ |= !files.is_regular_file(path) ||
                                  is_one_of(path.filename(), {".gitignore", "exclude", "index"});
        }
    }

    [[nodiscard]] bool affects(const Dependencies& dependencies) const {
        const auto is_name_changed = [&](const std::string& name) {
            return affects_all_names_ || names_.contains(name);
        };
        const auto is_path_changed = [&](const Path& own) {
            return std::ranges::any_of(
                paths_, [&](const Path& path) { return leads_to(path, own) || leads_to(own, path); });
        };
        return std::ranges::any_of(dependencies.searched_names, is_name_changed) ||
               std::ranges::any_of(dependencies.paths, is_path_changed);
    }

private:
    static bool leads_to(const Path& folder, const Path& path) {
        return path_within(folder, path).has_value();
    }

    std::set<Path> paths_;
    std::set<std::string> names_;
    bool affects_all_names_ = false;
};

} // namespace

/// Passes on the jobs that it has no result for.
class Workspace::Cache final : public Executor {
public:
    Cache(const vfs::FileSystem& files, Executor& executor) : files_(files), executor_(executor) {}

    std::vector<FileResult> run(const std::vector<FileJob>& jobs, const Progress& progress) override {
        std::vector<FileResult> results(jobs.size());
        std::vector<std::size_t> missing;
        std::vector<FileJob> new_jobs;
        for (std::size_t i = 0; i < jobs.size(); ++i) {
            if (const FileResult* const known = find(jobs[i])) {
                results[i] = *known;
            } else {
                missing.push_back(i);
                new_jobs.emplace_back(jobs[i]).lists_dependencies = true;
            }
        }
        std::vector<FileResult> fresh = executor_.run(new_jobs, progress);
        for (std::size_t n = 0; n < missing.size(); ++n) {
            const FileJob& job = jobs[missing[n]];
            // Results under earlier settings would pile up.
            if (entries_.count(job.path) >= max_results_per_file) {
                entries_.erase(entries_.lower_bound(job.path));
            }
            entries_.emplace(job.path, Entry{job, fresh[n]});
            results[missing[n]] = std::move(fresh[n]);
        }
        return results;
    }

    std::vector<HostFileResult> read_host_files(const std::vector<std::string>& paths) override {
        return executor_.read_host_files(paths);
    }

    void changed(const std::vector<Path>& paths) override {
        executor_.changed(paths);
        const Change change(paths, files_);
        for (auto item = entries_.begin(); item != entries_.end();) {
            const FileResult& result = item->second.result;
            // A job that failed did not say what it had read.
            const bool is_stale = result.failure || change.affects(result.dependencies);
            item = is_stale ? entries_.erase(item) : std::next(item);
        }
    }

private:
    struct Entry {
        FileJob job;
        FileResult result;
    };

    [[nodiscard]] const FileResult* find(const FileJob& job) const {
        const auto [first, last] = entries_.equal_range(job.path);
        const auto found =
            std::find_if(first, last, [&](const auto& item) { return item.second.job == job; });
        return found == last ? nullptr : &found->second.result;
    }

    const vfs::FileSystem& files_;
    Executor& executor_;
    std::multimap<std::string, Entry> entries_; ///< by path
};

Workspace::Workspace(const vfs::FileSystem& files, Executor& executor)
    : files_(files), cache_(std::make_unique<Cache>(files, executor)) {}

Workspace::~Workspace() = default;

Analysis Workspace::analyze(const Request& request, Drivers* drivers) {
    config::Configs configs(files_);
    return analysis::analyze({request, configs, *cache_}, drivers);
}

void Workspace::changed(const std::vector<Path>& paths) {
    cache_->changed(paths);
}

} // namespace glslinspect::analysis
