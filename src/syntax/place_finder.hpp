#pragma once

#include "syntax/literal_places.hpp"
#include "syntax/literal_text.hpp"
#include "util/encoding.hpp"

namespace glslinspect::syntax {

/// Finds the lines and columns of offsets. It is fast for those that ascend, even on one long line.
class PlaceFinder {
public:
    explicit PlaceFinder(std::string_view file) : file_(file) {}

    LiteralPlaces::Place place_of(std::size_t offset) {
        offset = std::min(offset, file_.size());
        if (offset < offset_) {
            const std::size_t line_start = file_.substr(0, offset).rfind('\n') + 1;
            place_.line -= static_cast<std::uint32_t>(
                std::ranges::count(file_.substr(line_start, offset_ - line_start), '\n'));
            place_.column = 1;
            offset_ = line_start;
        }
        for (; offset_ < offset; ++offset_) {
            place_ = file_[offset_] == '\n'
                         ? LiteralPlaces::Place{place_.line + 1, 1}
                         : LiteralPlaces::Place{
                               place_.line, place_.column + (starts_utf8_character(file_[offset_]) ? 1 : 0)};
        }
        return place_;
    }

    /// Precondition: the value is not empty.
    LiteralPlaces places_of(const LiteralText& value) {
        LiteralPlaces places;
        places.lines.emplace_back();
        for (std::size_t i = 0; i < value.text.size(); ++i) {
            if (starts_utf8_character(value.text[i])) {
                places.lines.back().push_back(place_of(value.offsets[i]));
            }
            if (value.text[i] == '\n') {
                places.lines.emplace_back();
            }
        }
        places.lines.back().push_back(place_of(value.offsets.back()));
        return places;
    }

private:
    std::string_view file_;
    std::size_t offset_ = 0;
    LiteralPlaces::Place place_{1, 1};
};

} // namespace glslinspect::syntax
