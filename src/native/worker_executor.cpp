#include "native/worker_executor.hpp"

#include "native/host_files.hpp"
#include "native/messages.hpp"
#include "native/platform/file_system.hpp"

#include <fmt/core.h>

namespace glslinspect::native {
namespace {

using analysis::FileJob;
using analysis::FileResult;
using analysis::Task;
using platform::Outcome;

/// Votes and searches take less time than a message does.
constexpr std::size_t max_short_jobs_per_request = 64;

/// Short jobs often end before another worker would have started.
constexpr platform::Seconds short_jobs_patience{0.02};

/// A neighbour that takes longer has no vote. A file that timed out gets as long for the names of its blocks.
constexpr platform::Seconds short_timeout{1};

Problem reading_error(const Outcome& outcome, const std::string& path) {
    if (outcome.kind == Outcome::Kind::TimedOut) {
        return {{path},
                fmt::format("reading the file took longer than the limit of {}", outcome.text),
                "look for macros that expand exponentially, or raise --timeout"};
    }
    if (outcome.kind == Outcome::Kind::OutOfMemory) {
        return {{path},
                fmt::format("reading the file needs more memory than the limit of {} MiB",
                            limits::worker_memory_bytes >> 20U),
                "look for macros that expand exponentially, or for a huge constant array"};
    }
    return {{path},
            fmt::format("the compiler crashed on this file ({})", outcome.text),
            "split up any expression with thousands of terms or levels of nesting"};
}

class ShaderReader {
public:
    std::string answer(const ReadRequest& request) {
        while (!files_.contents().empty()) {
            files_.remove(files_.contents().begin()->first);
        }
        for (const UnsavedFile& file : request.unsaved) {
            files_.write(file.path, file.bytes);
        }
        if (std::exchange(revision_, request.revision) != request.revision) {
            executor_.changed({});
        }
        return encode(executor_.run(request.jobs, [](std::string_view, std::size_t, std::size_t) {}));
    }

private:
    vfs::MemoryFileSystem files_{&platform::disk()};
    analysis::InlineExecutor executor_{files_};
    std::uint64_t revision_ = 0;
};

} // namespace

platform::Handler make_shader_reader() {
    return [reader = std::make_shared<ShaderReader>()](std::string_view request) {
        return reader->answer(decode<ReadRequest>(request));
    };
}

WorkerExecutor::WorkerExecutor(const vfs::MemoryFileSystem& unsaved, WorkerLimits limits)
    : unsaved_(unsaved), limits_(limits),
      pool_({shader_reader_role}, {.workers = limits.workers, .memory_bytes = limits::worker_memory_bytes}) {}

std::string WorkerExecutor::request_for(Jobs jobs) const {
    ReadRequest request{.jobs = {jobs.begin(), jobs.end()}, .revision = revision_};
    for (const auto& [path, bytes] : unsaved_.contents()) {
        request.unsaved.push_back({path.string(), bytes});
    }
    return encode(request);
}

std::vector<FileResult> WorkerExecutor::send(Jobs jobs, std::size_t per_request,
                                             const analysis::Progress& progress) {
    const auto jobs_of = [&](std::size_t request) {
        const Jobs rest = jobs.subspan(request * per_request);
        return rest.first(std::min(per_request, rest.size()));
    };
    std::vector<FileResult> results(jobs.size());
    std::size_t done = 0;
    const auto take = [&](std::size_t request, const Outcome& outcome) {
        auto result = results.begin() + static_cast<std::ptrdiff_t>(request * per_request);
        done += jobs_of(request).size();
        if (outcome.replied()) {
            std::ranges::move(decode<std::vector<FileResult>>(outcome.text), result);
            return;
        }
        for (const FileJob& job : jobs_of(request)) {
            (result++)->failure = reading_error(outcome, job.path);
        }
    };
    const Task task = jobs.front().task;
    const platform::Seconds timeout = task == Task::Vote ? short_timeout
                                      : task == Task::NameBlocks
                                          ? std::max(limits_.file_timeout, short_timeout)
                                          : limits_.file_timeout;
    platform::WorkerPool::run({{&pool_, (jobs.size() + per_request - 1) / per_request,
                                [&](std::size_t request) { return request_for(jobs_of(request)); }, take,
                                timeout, per_request > 1 ? short_jobs_patience : platform::Seconds()}},
                              [&] { progress("reading", done, jobs.size()); });
    return results;
}

std::vector<FileResult> WorkerExecutor::run(const std::vector<FileJob>& jobs,
                                            const analysis::Progress& progress) {
    if (jobs.empty()) {
        return {};
    }
    const bool are_short =
        jobs.size() > 1 && (jobs.front().task == Task::Vote || jobs.front().task == Task::Search);
    std::vector<FileResult> results = send(jobs, are_short ? max_short_jobs_per_request : 1, progress);
    for (std::size_t i = 0; are_short && i < jobs.size(); ++i) {
        if (results[i].failure) { // perhaps only because of another job in its request
            results[i] = std::move(send(Jobs(jobs).subspan(i, 1), 1, progress).front());
        }
    }
    return results;
}

std::vector<analysis::HostFileResult> WorkerExecutor::read_host_files(const std::vector<std::string>& paths) {
    return native::read_host_files(paths, limits_);
}

} // namespace glslinspect::native
