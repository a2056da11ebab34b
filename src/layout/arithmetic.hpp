#pragma once

#include <compare>
#include <cstdint>
#include <limits>
#include <stdexcept>

namespace glslinspect::layout {

/// A size or an offset does not fit 64 bits.
class Overflow : public std::overflow_error {
public:
    Overflow() : std::overflow_error("the size does not fit 64 bits") {}
};

constexpr std::uint64_t checked_add(std::uint64_t a, std::uint64_t b) {
    if (a > std::numeric_limits<std::uint64_t>::max() - b) {
        throw Overflow();
    }
    return a + b;
}

constexpr std::uint64_t checked_multiply(std::uint64_t a, std::uint64_t b) {
    if (b != 0 && a > std::numeric_limits<std::uint64_t>::max() / b) {
        throw Overflow();
    }
    return a * b;
}

/// A type of its own, so that an alignment is never taken for a size.
class Alignment {
public:
    /// Precondition: `bytes` is not 0.
    constexpr explicit Alignment(std::uint64_t bytes = 1) : bytes_(bytes) {}

    [[nodiscard]] constexpr std::uint64_t bytes() const { return bytes_; }
    [[nodiscard]] constexpr bool divides(std::uint64_t offset) const { return offset % bytes_ == 0; }
    [[nodiscard]] constexpr std::uint64_t round_up(std::uint64_t offset) const {
        return divides(offset) ? offset : checked_add(offset, bytes_ - offset % bytes_);
    }

    auto operator<=>(const Alignment&) const = default;

private:
    std::uint64_t bytes_;
};

} // namespace glslinspect::layout
