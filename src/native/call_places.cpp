#include "native/call_places.hpp"

#include "host/model/system_headers.hpp"
#include "native/debuginfo/dwarf/code_places.hpp"
#include "native/model_wire.hpp"
#include "native/platform/file_system.hpp"
#include "native/platform/worker_pool.hpp"
#include "util/text.hpp"

#include <set>

namespace glslinspect::native {

struct AddressesInFile {
    std::string path;
    std::vector<std::uint64_t> addresses;
};

} // namespace glslinspect::native

GLSLINSPECT_WIRE(glslinspect::native::AddressesInFile, path, addresses);

namespace glslinspect::native {

platform::Handler make_call_finder() {
    return [](std::string_view bytes) {
        const auto request = wire::decode<AddressesInFile>(bytes);
        const vfs::FileSystem& files = platform::disk();
        std::vector<std::vector<Location>> all = host::places_of_code(request.path, request.addresses);
        for (std::vector<Location>& places : all) {
            std::erase_if(places,
                          [](const Location& at) { return at.line == 0 || host::is_system_header(at.file); });
            for (Location& at : places) {
                at.file =
                    path_within(files.identity("."), files.identity(at.file)).value_or(files.tidy(at.file));
            }
        }
        return wire::encode(all);
    };
}

void find_call_places(capture::Recording& recording, WorkerLimits limits) {
    std::map<std::string, std::set<std::uint64_t>> by_file;
    for (const auto& [id, call] : recording.calls) {
        for (const capture::CodeAddress& caller : call.callers) {
            by_file[caller.module].insert(caller.address);
        }
    }
    std::vector<AddressesInFile> requests;
    requests.reserve(by_file.size());
    for (const auto& [path, addresses] : by_file) {
        requests.push_back({path, {addresses.begin(), addresses.end()}});
    }
    std::map<std::pair<std::string, std::uint64_t>, std::vector<Location>> places;
    const auto take = [&](std::size_t i, const platform::Outcome& outcome) {
        auto found = outcome.replied() ? wire::decode<std::vector<std::vector<Location>>>(outcome.text)
                                       : std::vector<std::vector<Location>>();
        for (std::size_t n = 0; n < found.size(); ++n) {
            places[{requests[i].path, requests[i].addresses[n]}] = std::move(found[n]);
        }
    };
    platform::WorkerPool pool({call_finder_role}, {.workers = limits.workers,
                                                   .request_timeout = 6 * limits.file_timeout,
                                                   .memory_bytes = limits::host_worker_memory_bytes});
    platform::WorkerPool::run(
        {{&pool, requests.size(), [&](std::size_t i) { return wire::encode(requests[i]); }, take}});
    for (const auto& [id, call] : recording.calls) {
        for (const capture::CodeAddress& caller : call.callers) {
            append(recording.call_places[id], places[{caller.module, caller.address}]);
        }
    }
}

} // namespace glslinspect::native
