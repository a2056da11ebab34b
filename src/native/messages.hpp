#pragma once

#include "analysis/jobs.hpp"
#include "native/driver/client.hpp"
#include "native/driver/linker.hpp"

namespace glslinspect::native {

struct UnsavedFile {
    std::string path;
    std::string bytes;
};

/// The answer is one FileResult per job.
struct ReadRequest {
    std::vector<analysis::FileJob> jobs;
    std::vector<UnsavedFile> unsaved;
    std::uint64_t revision = 0; ///< changes when files do
};

/// A driver that opened, or why it did not.
struct DriverInfo {
    std::optional<Driver> driver;
    std::string failure;
};

/// With `layouts` the answer is a DriverReply, with `link` a driver::LinkReply, with `read_back` a ReadBack,
/// and with none of them a DriverInfo.
struct DriverRequest {
    std::optional<driver::Query> layouts;
    std::optional<driver::LinkQuery> link;
    std::optional<driver::ReadBackQuery> read_back;
};

struct DriverReply {
    std::vector<driver::BlockLayouts> blocks;
};

/// For the requests and their answers.
template <class Message>
std::string encode(const Message& message);

template <class Message>
Message decode(std::string_view bytes);

} // namespace glslinspect::native
