#include "native/host_files.hpp"

#include "native/debuginfo/compiled_file.hpp"
#include "native/model_wire.hpp"
#include "native/platform/file_system.hpp"
#include "native/platform/worker_pool.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

GLSLINSPECT_WIRE(glslinspect::host::HostMember, name, type, spelling, offset, alignment, at, position);
GLSLINSPECT_WIRE(glslinspect::host::HostType, kind, name, size, alignment, element, length, members, at,
                 language, unit_file, pack, has_destructor);
GLSLINSPECT_WIRE(glslinspect::host::NamedStruct, name, type);
GLSLINSPECT_WIRE(glslinspect::host::SourceUnit, file, structs);
GLSLINSPECT_WIRE(glslinspect::host::NewerSource, file, compiled_file);
GLSLINSPECT_WIRE(glslinspect::host::FileTypes, types, structs, units, newer_sources);
GLSLINSPECT_WIRE(glslinspect::host::UploadedStructs, is_traced, types);
GLSLINSPECT_WIRE(glslinspect::host::TracedUploads, file, structs);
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

/// The uploads that some block has read.
std::set<capture::EventId> uploads_in_use(const capture::Recording& recording) {
    std::set<capture::EventId> ids;
    for (const auto& [use, count] : recording.block_uses) {
        std::ranges::transform(use.new_uploads, std::inserter(ids, ids.end()),
                               &capture::PlacedUpload::upload);
    }
    for (const auto& [use, count] : recording.push_uses) {
        std::ranges::transform(use.pushes, std::inserter(ids, ids.end()), &capture::Push::upload);
    }
    ids.erase(0);
    return ids;
}

/// An address that one file traces settles the matter.
void add_traced(host::TracedUploads traced, const std::set<capture::EventId>& ids,
                analysis::RunStructs& run) {
    const std::vector<host::TypeId> types = run.structs.add(std::move(traced.file));
    auto id = ids.begin();
    for (const host::UploadedStructs& found : traced.structs) {
        host::UploadedStructs& known = run.uploads[*id++];
        if (known.is_traced && (!known.types.empty() || !found.is_traced)) {
            continue;
        }
        known = found.is_traced ? host::UploadedStructs{true} : known;
        for (const host::TypeId type : found.types) {
            if (!contains(known.types, types.at(type))) {
                known.types.push_back(types.at(type));
            }
        }
    }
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

analysis::RunStructs find_uploaded_structs(const capture::Recording& recording, WorkerLimits limits,
                                           std::vector<std::string>& notices) {
    const std::set<capture::EventId> ids = uploads_in_use(recording);
    std::vector<capture::Upload> uploads;
    std::set<std::string> modules;
    for (const capture::EventId id : ids) {
        const capture::Upload& upload = uploads.emplace_back(recording.uploads.at(id));
        for (const capture::CallerFrame& frame : upload.frames) {
            modules.insert(frame.code.module);
        }
        if (upload.static_data) {
            modules.insert(upload.static_data->module);
        }
    }
    const std::vector<std::string> paths(modules.begin(), modules.end());
    const std::size_t memory = memory_limit_for(paths);
    std::vector<host::TracedUploads> results(paths.size());
    platform::WorkerPool pool({upload_tracer_role},
                              {.workers = limits.workers,
                               .request_timeout = limits.file_timeout * host_file_timeout_factor,
                               .memory_bytes = memory});
    platform::WorkerPool::run(
        {{&pool, paths.size(), [&](std::size_t i) { return wire::encode(paths[i]) + wire::encode(uploads); },
          [&](std::size_t i, const platform::Outcome& outcome) {
              if (outcome.replied()) {
                  results[i] = wire::decode<host::TracedUploads>(outcome.text);
              } else if (const std::optional<Problem> problem =
                             result_of(outcome, paths[i], memory).problem) {
                  notices.push_back(
                      fmt::format("the structs of {} were not compared: {}", paths[i], problem->message));
              }
          }}});
    analysis::RunStructs run;
    for (host::TracedUploads& result : results) {
        add_traced(std::move(result), ids, run);
    }
    std::erase_if(run.uploads, [](const auto& entry) { return entry.second.types.empty(); });
    return run;
}

platform::Handler make_upload_tracer() {
    return [](std::string_view bytes) {
        std::string path;
        wire::take(bytes, path);
        // A library that the program has removed since, as Java does, has nothing to say.
        return wire::encode(
            platform::disk().exists(path)
                ? host::read_uploaded_structs(path, wire::decode<std::vector<capture::Upload>>(bytes))
                : host::TracedUploads());
    };
}

platform::Handler make_host_reader() {
    return read_and_encode;
}

} // namespace glslinspect::native
