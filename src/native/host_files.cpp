#include "native/host_files.hpp"

#include "native/debuginfo/compiled_file.hpp"
#include "native/model_wire.hpp"
#include "native/platform/file_system.hpp"
#include "native/platform/worker_pool.hpp"

#include <fmt/core.h>

GLSLINSPECT_WIRE(glslinspect::host::HostMember, name, type, spelling, offset, alignment, at, position);
GLSLINSPECT_WIRE(glslinspect::host::HostType, kind, name, size, alignment, element, length, members, at,
                 language, unit_file, pack, has_destructor);
GLSLINSPECT_WIRE(glslinspect::host::NamedStruct, name, type);
GLSLINSPECT_WIRE(glslinspect::host::FileTypes, types, structs);
GLSLINSPECT_WIRE(glslinspect::analysis::HostFileResult, file, problem);

namespace glslinspect::native {
namespace {

using analysis::HostFileResult;

/// A whole program takes much longer to read than a shader.
constexpr double host_file_timeout_factor = 30;

std::string read_and_encode(std::string_view path) {
    HostFileResult result;
    try {
        result.file = host::read_compiled_file(std::string(path));
    } catch (const InputError& error) {
        result.problem = error.problem();
    }
    return wire::encode(result);
}

std::size_t memory_limit_for(const std::vector<std::string>& paths) {
    std::uint64_t largest = 0;
    for (const std::string& path : paths) {
        largest = std::max(largest, platform::file_size(path));
    }
    return limits::host_worker_memory_bytes + limits::host_worker_memory_per_byte * largest;
}

HostFileResult result_of(const platform::Outcome& outcome, const std::string& path, std::size_t memory) {
    HostFileResult result;
    if (outcome.replied()) {
        result = wire::decode<HostFileResult>(outcome.text);
    } else if (outcome.kind == platform::Outcome::Kind::TimedOut) {
        result.problem = {
            {path}, "reading its debug information timed out after " + outcome.text, "raise --timeout"};
    } else if (outcome.kind == platform::Outcome::Kind::OutOfMemory) {
        result.problem = {
            {path},
            fmt::format("reading its debug information needs more memory than the limit of {} MiB",
                        memory >> 20U),
            "pass only the object files that define the structs; if it is small, it is damaged: rebuild it"};
    } else {
        result.problem = {{path},
                          fmt::format("reading its debug information failed ({})", outcome.text),
                          "the file may be damaged: rebuild it"};
    }
    return result;
}

} // namespace

std::vector<HostFileResult> read_host_files(const std::vector<std::string>& paths, WorkerLimits limits) {
    std::vector<HostFileResult> results(paths.size());
    const std::size_t memory = memory_limit_for(paths);
    platform::WorkerPool pool({host_reader_role},
                              {.workers = limits.workers,
                               .request_timeout = limits.file_timeout * host_file_timeout_factor,
                               .memory_bytes = memory});
    platform::WorkerPool::run({{&pool, paths.size(), [&](std::size_t i) { return paths[i]; },
                                [&](std::size_t i, const platform::Outcome& outcome) {
                                    results[i] = result_of(outcome, paths[i], memory);
                                }}});
    return results;
}

platform::Handler make_host_reader() {
    return read_and_encode;
}

} // namespace glslinspect::native
