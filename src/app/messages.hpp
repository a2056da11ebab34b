#pragma once

#include "app/read_file.hpp"
#include "driver/client.hpp"
#include "driver/linker.hpp"

namespace glslinspect::app {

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

/// For FileJob, FileResult, DriverRequest and its answers.
template <class Message>
std::string encode(const Message& message);

template <class Message>
Message decode(std::string_view bytes);

} // namespace glslinspect::app
