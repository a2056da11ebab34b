#pragma once

#include "syntax/tokens.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::syntax {

/// The value of one or more string literals.
struct LiteralText {
    std::string text;
    std::vector<std::uint32_t> offsets; ///< in the file, of each byte of `text`

    void add(char c, std::size_t offset) {
        text += c;
        offsets.push_back(static_cast<std::uint32_t>(offset));
    }

    /// Adds text that is not written where it ends up, such as the separator of joined lines.
    void add_at(std::string_view more, std::size_t offset) {
        text += more;
        offsets.resize(text.size(), static_cast<std::uint32_t>(offset));
    }

    /// Adds a part of a file as it is.
    void add_range(std::string_view file, std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            add(file[i], i);
        }
    }

    void add(const LiteralText& more) {
        text += more.text;
        offsets.insert(offsets.end(), more.offsets.begin(), more.offsets.end());
    }
};

} // namespace glslinspect::syntax
