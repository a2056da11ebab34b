#include <cmath>
#include <cstdint>
#include <type_traits>

// clang-format would join the attribute to the constructor.
// clang-format off
namespace glslinspect_v1 {

#ifndef GLSLINSPECT_V1_SMALL_FLOAT
#define GLSLINSPECT_V1_SMALL_FLOAT
// A float with fewer bits. Conversion rounds to nearest, ties to even. A value that is too large becomes
// infinite, or NaN if the format has no infinity.
template <class Bits, int ExponentBits, int FractionBits, bool HasInfinity>
struct SmallFloat {
    Bits bits = 0;

    constexpr SmallFloat() = default;

    SmallFloat(float value) {
        int code = std::isnan(value) ? nan : overflow;
        if (std::isfinite(value)) {
            const float magnitude = std::fabs(value);
            const bool is_normal = magnitude >= std::ldexp(1.0F, min_exponent);
            const int exponent = is_normal ? std::ilogb(magnitude) : min_exponent;
            const long significand = std::lrint(std::ldexp(magnitude, FractionBits - exponent));
            const int rounded = (exponent - min_exponent) * one + static_cast<int>(significand);
            code = rounded < overflow ? rounded : overflow;
        }
        bits = static_cast<Bits>(std::signbit(value) ? sign | code : code);
    }

    template <class T, std::enable_if_t<std::is_same_v<T, Bits>, int> = 0>
    [[deprecated("converts the integer's value: use from_bits(x) for bits, or float(x) for a number")]]
    SmallFloat(T value) : SmallFloat(static_cast<float>(value)) {}

    static constexpr SmallFloat from_bits(Bits pattern) {
        SmallFloat result;
        result.bits = pattern;
        return result;
    }

    operator float() const {
        const int code = bits & nan;
        float magnitude = HasInfinity && code == overflow ? INFINITY : NAN;
        if (code < overflow) {
            const int steps = code < one ? 0 : code / one - 1;
            magnitude =
                std::ldexp(static_cast<float>(code - steps * one), min_exponent + steps - FractionBits);
        }
        return (bits & sign) != 0 ? -magnitude : magnitude;
    }

private:
    static constexpr int one = 1 << FractionBits;
    static constexpr int sign = one << ExponentBits;
    static constexpr int nan = sign - 1;
    static constexpr int overflow = HasInfinity ? sign - one : nan;
    static constexpr int min_exponent = 2 - (1 << (ExponentBits - 1));
};

using BFloat16 = SmallFloat<std::uint16_t, 8, 7, true>;
using FloatE4M3 = SmallFloat<std::uint8_t, 4, 3, false>;
using FloatE5M2 = SmallFloat<std::uint8_t, 5, 2, true>;
#endif

} // namespace glslinspect_v1
