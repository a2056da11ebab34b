#include <cstdint>
#include <cstring>
#include <type_traits>

// clang-format would join the attribute to the constructor.
// clang-format off
namespace glslinspect_v1 {

#ifndef GLSLINSPECT_V1_HALF
#define GLSLINSPECT_V1_HALF
// A 16-bit float. A float is rounded to the nearest, and to the even one of two.
struct Half {
    std::uint16_t bits = 0;

    constexpr Half() = default;

    Half(float value) {
        std::uint32_t wide = 0;
        std::memcpy(&wide, &value, sizeof wide);
        const std::uint32_t exponent = (wide >> 23U) & 0xFFU;
        const std::uint32_t fraction = wide & 0x7FFFFFU;
        std::uint32_t magnitude = 0;
        if (exponent > 142) { // too large, infinite or not a number
            magnitude = exponent == 0xFFU && fraction != 0 ? 0x7E00U : 0x7C00U;
        } else if (exponent > 101) {
            const bool is_normal = exponent > 112;
            const std::uint32_t exact = fraction | (is_normal ? exponent - 112 : 1U) << 23U;
            const std::uint32_t lost = is_normal ? 13 : 126 - exponent;
            magnitude = (exact + (1U << (lost - 1)) - 1 + ((exact >> lost) & 1U)) >> lost;
        }
        bits = static_cast<std::uint16_t>(((wide >> 16U) & 0x8000U) | magnitude);
    }

    template <class T, std::enable_if_t<std::is_same_v<T, std::uint16_t>, int> = 0>
    [[deprecated("converts the integer's value: use from_bits(x) for bits, or float(x) for a number")]]
    Half(T value) : Half(static_cast<float>(value)) {}

    static constexpr Half from_bits(std::uint16_t pattern) {
        Half result;
        result.bits = pattern;
        return result;
    }

    operator float() const {
        const std::uint32_t all = bits;
        const std::uint32_t exponent = (all >> 10U) & 0x1FU;
        const std::uint32_t fraction = all & 0x3FFU;
        float magnitude = static_cast<float>(fraction) * 0x1p-24F;
        if (exponent != 0) {
            const std::uint32_t wide = (exponent == 0x1FU ? 0xFFU : exponent + 112) << 23U | fraction << 13U;
            std::memcpy(&magnitude, &wide, sizeof wide);
        }
        return (all & 0x8000U) != 0 ? -magnitude : magnitude;
    }
};
#endif

} // namespace glslinspect_v1
