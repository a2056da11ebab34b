#include "report/shorten.hpp"

#include "util/columns.hpp"
#include "util/encoding.hpp"

#include <algorithm>

namespace glslinspect::report {
namespace {

/// The bytes of the first `characters`.
std::size_t bytes_of_first(std::string_view text, std::size_t characters) {
    std::size_t bytes = 0;
    for (; characters > 0 && bytes < text.size(); --characters) {
        bytes += std::max<std::size_t>(utf8_length(text.substr(bytes)), 1);
    }
    return bytes;
}

} // namespace

std::string keep_end(std::string_view text, std::size_t width, std::string_view mark) {
    const std::size_t length = width_of(text);
    return length <= width ? std::string(text)
                           : std::string(mark).append(text.substr(bytes_of_first(text, length - width + 1)));
}

std::string keep_both_ends(std::string_view text, std::size_t width, std::string_view mark) {
    const std::size_t start = (width - 1) / 2;
    const std::size_t bytes = bytes_of_first(text, start);
    return std::string(text.substr(0, bytes)) + keep_end(text.substr(bytes), width - start, mark);
}

} // namespace glslinspect::report
