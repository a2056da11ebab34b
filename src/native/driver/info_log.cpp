#include "native/driver/info_log.hpp"

#include "util/text.hpp"

#include <array>
#include <charconv>

namespace glslinspect::driver {
namespace {

bool skip_prefix(std::string_view& text, std::string_view prefix) {
    const bool found = to_lower(text.substr(0, prefix.size())) == prefix;
    if (found) {
        text = trim(text.substr(prefix.size()));
    }
    return found;
}

std::optional<std::uint32_t> take_number(std::string_view& text) {
    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    text.remove_prefix(end - text.data());
    return error == std::errc() ? std::optional(number) : std::nullopt;
}

/// Takes "0:12(5):", "0:12:", "0(12) :" or "(12) :" off the text, and returns the 12.
std::optional<std::uint32_t> take_place(std::string_view& text) {
    std::string_view rest = text;
    take_number(rest);
    const std::optional<std::uint32_t> line =
        skip_prefix(rest, ":") || skip_prefix(rest, "(") ? take_number(rest) : std::nullopt;
    if (skip_prefix(rest, "(")) {
        take_number(rest);
    }
    skip_prefix(rest, ")");
    if (!line || !skip_prefix(rest, ":")) {
        return std::nullopt;
    }
    text = rest;
    return line;
}

/// "Vertex info"
std::optional<Stage> stage_of_heading(std::string_view line) {
    static constexpr auto headings = std::to_array<std::pair<std::string_view, Stage>>(
        {{"vertex info", Stage::Vertex},
         {"tessellation control info", Stage::TessControl},
         {"tessellation evaluation info", Stage::TessEvaluation},
         {"geometry info", Stage::Geometry},
         {"fragment info", Stage::Fragment},
         {"compute info", Stage::Compute}});
    for (const auto& [heading, stage] : headings) {
        if (to_lower(line) == heading) {
            return stage;
        }
    }
    return std::nullopt;
}

} // namespace

LogError first_error_in(std::string_view log) {
    std::optional<Stage> stage;
    std::optional<LogError> unmarked;
    for (std::string_view line : split(log, "\r\n")) {
        line = trim(line);
        if (const std::optional<Stage> heading = stage_of_heading(line)) {
            stage = heading;
            continue;
        }
        bool is_error = skip_prefix(line, "error:");
        const std::optional<std::uint32_t> place = take_place(line);
        skip_prefix(line, "preprocessor ");
        if (line.find_first_not_of('-') == std::string_view::npos || skip_prefix(line, "warning")) {
            continue;
        }
        is_error |= skip_prefix(line, "error:") || skip_prefix(line, "error ");
        // Mesa lists overloads on the lines that follow.
        LogError error{std::string(line.substr(0, line.find("; candidates are"))), place.value_or(0), stage};
        if (is_error || place) {
            return error;
        }
        // A line that ends in a colon only introduces the errors.
        if (!unmarked || unmarked->message.ends_with(':')) {
            unmarked = error;
        }
    }
    return unmarked.value_or(LogError{"its log is empty"});
}

std::string first_sentence(const LogError& error) {
    std::string_view message = error.message;
    message = message.starts_with("#error") ? trim(message.substr(6)) : message;
    return std::string(message.substr(0, message.find(". ")));
}

} // namespace glslinspect::driver
