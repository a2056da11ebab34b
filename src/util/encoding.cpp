#include "util/encoding.hpp"

#include "util/legacy_encodings.hpp"

#include <utf8.h>

#include <algorithm>
#include <array>

namespace glslinspect {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr char32_t replacement = 0xFFFD;

/// UTF-16 or UTF-32.
struct WideForm {
    std::size_t unit_bytes = 2;
    bool big_endian = false;
};

void append_utf8(std::string& text, char32_t code) {
    const bool is_character = code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    utf8::append(is_character ? code : replacement, text);
}

std::optional<WideForm> wide_form_of(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return WideForm{4, bytes[0] == '\0'};
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return WideForm{2, bytes[0] == '\xFE'};
    }
    // With no mark, UTF-16 shows in a shader's first two characters, which are ASCII.
    for (const std::size_t high : {0U, 1U}) {
        const std::size_t low = 1 - high;
        if (bytes.size() >= 4 && bytes[high] == 0 && bytes[high + 2] == 0 && bytes[low] != 0 &&
            bytes[low + 2] != 0) {
            return WideForm{2, high == 0};
        }
    }
    return std::nullopt;
}

std::string from_wide(std::string_view bytes, WideForm form) {
    const auto unit_at = [&](std::size_t start) {
        char32_t unit = 0;
        for (std::size_t i = 0; i < form.unit_bytes && start + form.unit_bytes <= bytes.size(); ++i) {
            const char byte = bytes[start + (form.big_endian ? i : form.unit_bytes - 1 - i)];
            unit = (unit << 8U) | static_cast<unsigned char>(byte);
        }
        return unit;
    };
    std::string text;
    for (std::size_t i = 0; i + form.unit_bytes <= bytes.size(); i += form.unit_bytes) {
        const std::array units{unit_at(i), unit_at(i + form.unit_bytes)};
        if ((units[0] & ~0x3FFU) == 0xD800 && (units[1] & ~0x3FFU) == 0xDC00) {
            utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
            i += form.unit_bytes;
        } else {
            append_utf8(text, units[0]);
        }
    }
    return text;
}

std::string with_plain_lines(std::string_view text) {
    if (text.find('\r') == std::string_view::npos && text.find(utf8_mark) == std::string_view::npos) {
        return std::string(text);
    }
    std::string plain;
    plain.reserve(text.size());
    for (std::size_t i = 0; i < text.size(); ++i) {
        // Joining files leaves a byte-order mark at the start of any line.
        if ((plain.empty() || plain.back() == '\n') && text.substr(i).starts_with(utf8_mark)) {
            i += utf8_mark.size() - 1;
        } else if (text[i] != '\r') {
            plain += text[i];
        } else if (!text.substr(i + 1).starts_with('\n')) {
            plain += '\n';
        }
    }
    return plain;
}

} // namespace

std::optional<std::string> decode_text(std::string_view bytes) {
    std::string text;
    if (const std::optional<WideForm> form = wide_form_of(bytes)) {
        text = from_wide(bytes, *form);
    } else {
        bytes.remove_prefix(bytes.starts_with(utf8_mark) ? utf8_mark.size() : 0);
        text = utf8::is_valid(bytes) ? std::string(bytes) : from_legacy_encoding(bytes);
    }
    // A C string's terminator, or DOS's end-of-file mark, with any line ends that an editor put after it.
    const std::size_t end = text.find_last_not_of("\0\x1A\r\n"sv) + 1;
    text.resize(std::min(text.find_first_of("\0\x1A"sv, end), text.size()));
    if (text.find('\0') != std::string::npos) {
        return std::nullopt;
    }
    return with_plain_lines(text);
}

std::size_t utf8_length(std::string_view text) {
    const std::string_view start = text.substr(0, 4);
    const char* next = start.data();
    if (start.empty() || utf8::find_invalid(start) == 0) {
        return 0;
    }
    utf8::unchecked::next(next);
    return next - start.data();
}

} // namespace glslinspect
