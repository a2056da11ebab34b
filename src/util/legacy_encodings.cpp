// In a double-byte encoding, the trail byte of a character may have the value of a backslash. Taking that for
// a backslash splices lines, and the opposite mistake loses the `\n` of a string. Either hides the next
// member.
#include "util/legacy_encodings.hpp"

#include <utf8.h>

#include <algorithm>
#include <optional>
#include <vector>

namespace glslinspect {
namespace {

using ByteTest = bool (*)(unsigned char);

/// Shift JIS has its kana and common kanji here. Other encodings have little but punctuation.
bool is_low_lead(unsigned char byte) {
    return byte >= 0x81 && byte <= 0x9F;
}

bool is_shift_jis_lead(unsigned char byte) {
    return is_low_lead(byte) || (byte >= 0xE0 && byte <= 0xFC);
}

/// Big5 and Korean code page 949 have the same form.
bool is_gbk_lead(unsigned char byte) {
    return byte >= 0x81 && byte <= 0xFE;
}

/// Which bytes end a double-byte character. Nothing if the text is not valid in that encoding.
std::optional<std::vector<bool>> trail_bytes(std::string_view bytes, ByteTest is_lead) {
    std::vector<bool> is_trail(bytes.size());
    for (std::size_t i = 1; i < bytes.size(); ++i) {
        const auto byte = static_cast<unsigned char>(bytes[i]);
        is_trail[i] = !is_trail[i - 1] && is_lead(bytes[i - 1]);
        if (is_trail[i] && (byte < 0x40 || byte == 0x7F || byte == 0xFF)) {
            return std::nullopt;
        }
    }
    return is_trail;
}

bool has_kana(std::string_view bytes, const std::vector<bool>& is_trail) {
    for (std::size_t i = 1; i < bytes.size(); ++i) {
        if (is_trail[i] && (bytes[i - 1] == '\x82' || bytes[i - 1] == '\x83')) {
            return true;
        }
    }
    return false;
}

/// Whether the quote after `backslash` has to be escaped for the line's last string to end.
bool escapes_quote(std::string_view bytes, std::size_t backslash) {
    constexpr std::size_t max_line_length = 4096; // keeps the time linear
    const std::string_view rest = bytes.substr(backslash + 2, max_line_length);
    bool closes_string = false;
    for (std::size_t i = 0; i < rest.size() && rest[i] != '\n'; ++i) {
        closes_string = closes_string != (rest[i] == '"');
        i += rest[i] == '\\' && (i == 0 || !is_gbk_lead(rest[i - 1])) ? 1 : 0;
    }
    return closes_string;
}

/// For a text that is valid both with single-byte and with double-byte characters.
bool reads_as_backslash(std::string_view bytes, std::size_t at) {
    const char before = at >= 2 ? bytes[at - 2] : ' ';
    const bool ends_latin_word = before >= 'a' && before <= 'z' && !is_low_lead(bytes[at - 1]);
    const char next = at + 1 < bytes.size() ? bytes[at + 1] : ' ';
    return next == '"' ? escapes_quote(bytes, at)
                       : next == 'n' || next == 'r' || next == 't' || ends_latin_word;
}

} // namespace

std::string from_legacy_encoding(std::string_view bytes) {
    std::optional<std::vector<bool>> is_trail;
    if (std::ranges::any_of(bytes, is_low_lead)) {
        is_trail = trail_bytes(bytes, is_shift_jis_lead);
    }
    const bool is_japanese = is_trail && has_kana(bytes, *is_trail);
    if (!is_trail) {
        is_trail = trail_bytes(bytes, is_gbk_lead);
    }
    const auto ends_character = [&](std::size_t i) {
        if (is_japanese || bytes[i] != '\\') {
            return is_japanese && (*is_trail)[i];
        }
        // A file that mixes encodings is valid in none.
        return (is_trail ? (*is_trail)[i] : i > 0 && is_low_lead(bytes[i - 1])) &&
               !reads_as_backslash(bytes, i);
    };
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const bool is_pair = i + 1 < bytes.size() && ends_character(i + 1);
        utf8::append(is_pair ? U'\uFFFD' : char32_t{static_cast<unsigned char>(bytes[i])},
                     std::back_inserter(text));
        i += is_pair ? 1 : 0;
    }
    return text;
}

} // namespace glslinspect
