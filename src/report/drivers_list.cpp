#include "report/drivers_list.hpp"

#include "report/json_report.hpp"
#include "util/json.hpp"

#include <fmt/core.h>

namespace glslinspect::report {
namespace {

std::string offset_alignments(const Driver& driver) {
    const std::uint64_t storage = driver.storage_buffer_offset_alignment;
    return fmt::format("offset alignment {} for uniform buffers{}", driver.uniform_buffer_offset_alignment,
                       storage == 0 ? "" : fmt::format(", {} for storage buffers", storage));
}

} // namespace

std::string drivers_table(const std::vector<DriverAttempt>& attempts, const Style& style) {
    constexpr std::size_t name_columns = 10;
    const std::string indent(name_columns, ' ');
    std::string text;
    for (const DriverAttempt& attempt : attempts) {
        const std::string lead =
            padded(style.paint(attempt.name, attempt.driver ? Ink::Good : Ink::Faint), name_columns);
        if (!attempt.driver) {
            text += wrapped(lead, "unavailable: " + printable(attempt.failure), style.width);
            continue;
        }
        const Driver& driver = *attempt.driver;
        const std::string buffers =
            driver.max_buffer_block_size == 0
                ? "no buffer blocks"
                : fmt::format("buffer blocks up to {} bytes", driver.max_buffer_block_size);
        text +=
            wrapped(lead, printable(fmt::format("{}, by {}", driver.renderer, driver.vendor)), style.width) +
            wrapped(indent, printable(fmt::format("OpenGL {}, GLSL {}", driver.version, driver.glsl_version)),
                    style.width) +
            wrapped(indent,
                    fmt::format("uniform blocks up to {} bytes, {}", driver.max_uniform_block_size, buffers),
                    style.width) +
            wrapped(indent, offset_alignments(driver), style.width);
    }
    return text;
}

std::string drivers_json(const std::vector<DriverAttempt>& attempts) {
    using json::Json;
    Json document{
        {"schema", json_schema_version}, {"drivers", Json::array()}, {"unavailable", Json::array()}};
    for (const DriverAttempt& attempt : attempts) {
        Json entry =
            attempt.driver ? driver_json(*attempt.driver) : Json::object({{"reason", attempt.failure}});
        entry["name"] = attempt.name;
        document[attempt.driver ? "drivers" : "unavailable"].push_back(std::move(entry));
    }
    std::string text;
    json::append(text, document);
    return text + '\n';
}

} // namespace glslinspect::report
