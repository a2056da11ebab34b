#include "app/readers.hpp"

#include "app/messages.hpp"
#include "app/workers.hpp"

#include <fmt/core.h>

namespace glslinspect::app {
namespace {

using platform::Outcome;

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

} // namespace

platform::Handler make_shader_reader() {
    return [search = std::make_shared<source::IncludeSearch>()](std::string_view request) {
        return encode(read_file(decode<FileJob>(request), *search));
    };
}

Readers::Readers(std::size_t workers, platform::Seconds file_timeout)
    : pool_({shader_reader_role}, {.workers = workers,
                                   .request_timeout = file_timeout,
                                   .memory_bytes = limits::worker_memory_bytes}) {}

std::vector<FileResult> Readers::read(const std::vector<FileJob>& jobs, const Progress& progress) {
    std::vector<FileResult> results(jobs.size());
    std::size_t done = 0;
    platform::WorkerPool::run({{&pool_, jobs.size(), [&](std::size_t i) { return encode(jobs[i]); },
                                [&](std::size_t i, const Outcome& outcome) {
                                    results[i] =
                                        outcome.replied()
                                            ? decode<FileResult>(outcome.text)
                                            : failed_file(jobs[i], reading_error(outcome, jobs[i].path));
                                    if (progress) {
                                        progress("reading", ++done, jobs.size());
                                    }
                                }}});
    return results;
}

} // namespace glslinspect::app
