#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace glslinspect {

/// A file's bytes as well-formed UTF-8 with '\n' line ends, or nothing if they are not text.
std::optional<std::string> decode_text(std::string_view bytes);

/// The bytes of the well-formed UTF-8 character that `text` starts with, or 0.
std::size_t utf8_length(std::string_view text);

/// Whether the byte is not a continuation byte.
constexpr bool starts_utf8_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

} // namespace glslinspect
