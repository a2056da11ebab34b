#pragma once

#include "model/dialect.hpp"

#include <cstdint>

namespace glslinspect::driver {

/// The first error in the log of a compiler or linker. Later ones often only follow from it.
struct LogError {
    std::string message;        ///< without the place and the word "error"
    std::uint32_t line = 0;     ///< in the text that the driver got; 0 if the log has none
    std::optional<Stage> stage; ///< from a heading, as in NVIDIA's link logs
};

/// Reads the formats of Mesa, NVIDIA, AMD, Intel, Apple, ANGLE and Arm. Any other log gives its first line.
LogError first_error_in(std::string_view log);

/// For a note, which has no room for the versions that Mesa lists after its first sentence.
std::string first_sentence(const LogError& error);

} // namespace glslinspect::driver
