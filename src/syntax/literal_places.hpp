#pragma once

#include "model/location.hpp"

#include <algorithm>
#include <vector>

namespace glslinspect::syntax {

/// Where each character of a string literal's value is written in its file.
struct LiteralPlaces {
    struct Place {
        std::uint32_t line = 0;
        std::uint32_t column = 0;
    };

    /// For each line of the value, the places of its characters and of its end.
    std::vector<std::vector<Place>> lines;

    [[nodiscard]] bool empty() const { return lines.empty(); }

    /// Precondition: there are lines, and `line` is not 0.
    [[nodiscard]] Location locate(const std::string& file, std::uint32_t line, std::uint32_t column) const {
        const std::vector<Place>& places = lines[std::min<std::size_t>(line, lines.size()) - 1];
        const Place place = places[std::clamp<std::size_t>(column, 1, places.size()) - 1];
        return {file, place.line, column == 0 ? 0 : place.column};
    }
};

} // namespace glslinspect::syntax
