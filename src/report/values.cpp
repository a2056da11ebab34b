#include "report/values.hpp"

#include "layout/elements.hpp"
#include "report/grid.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <bit>
#include <cmath>

namespace glslinspect::report {
namespace {

/// Of one array, in a table.
constexpr std::uint64_t max_elements_shown = 16;

/// For a float with a sign bit, `exponent_bits` and `fraction_bits`, apart from its infinities.
double small_float(std::uint64_t bits, int exponent_bits, int fraction_bits) {
    const auto fraction = static_cast<double>(bits & ((1U << fraction_bits) - 1));
    const int exponent = static_cast<int>(bits >> fraction_bits) & ((1 << exponent_bits) - 1);
    const int bias = (1 << (exponent_bits - 1)) - 1;
    double value = std::ldexp(exponent == 0 ? fraction : fraction + (1U << fraction_bits),
                              std::max(exponent, 1) - bias - fraction_bits);
    // E4M3 has no infinity, and only one NaN.
    if (exponent == (1 << exponent_bits) - 1 && (exponent_bits != 4 || fraction == 7)) {
        value = fraction == 0 ? INFINITY : NAN;
    }
    return (bits >> (exponent_bits + fraction_bits) & 1U) != 0 ? -value : value;
}

/// JSON has no numbers for the infinities and NaN.
json::Json float_json(double value, bool is_double) {
    if (!std::isfinite(value)) {
        return std::isnan(value) ? "NaN" : value > 0 ? "Infinity" : "-Infinity";
    }
    // The shortest digits of a float are not those of the equal double.
    return is_double ? json::Json(value) : json::Json::parse(fmt::format("{}", static_cast<float>(value)));
}

class ValueReader {
public:
    explicit ValueReader(std::string_view bytes) : bytes_(bytes) {}

    /// `shift` is the distance from element 0 of all the arrays around the field.
    [[nodiscard]] json::Json value_of(const Field& field, std::uint64_t shift,
                                      std::size_t dimension = 0) const {
        json::Json value = json::Json::array();
        if (dimension < field.array.size()) {
            for (std::uint64_t i = 0; i < length_of(field, shift, dimension); ++i) {
                value.push_back(value_of(field, shift + i * field.array_strides[dimension], dimension + 1));
            }
            return value;
        }
        return field.members.empty() ? leaf(field, field.offset + shift) : object_of(field.members, shift);
    }

    [[nodiscard]] json::Json object_of(const std::vector<Field>& members, std::uint64_t shift) const {
        json::Json object = json::Json::object();
        for (const Field& member : members) {
            object[member.name] = value_of(member, shift);
        }
        return object;
    }

    void add_rows(Grid& grid, const Field& field, const std::string& path, std::uint64_t shift,
                  std::size_t dimension = 0) const {
        if (dimension < field.array.size()) {
            const std::uint64_t length = length_of(field, shift, dimension);
            const std::uint64_t shown = std::min(length, max_elements_shown);
            for (std::uint64_t i = 0; i < shown; ++i) {
                add_rows(grid, field, fmt::format("{}[{}]", path, i),
                         shift + i * field.array_strides[dimension], dimension + 1);
            }
            if (const std::uint64_t all = std::max(length, field.array[dimension]); shown < all) {
                grid.rows.push_back({{printable(fmt::format("{}[{}..{}]", path, shown, all - 1))},
                                     {},
                                     {},
                                     {shown < length ? "(in --format json)" : "(past the end)", Ink::Faint}});
            }
            return;
        }
        for (const Field& member : field.members) {
            add_rows(grid, member, path + '.' + member.name, shift);
        }
        if (field.members.empty()) {
            const json::Json value = leaf(field, field.offset + shift);
            grid.rows.push_back({{printable(path)},
                                 {printable(field.type)},
                                 {std::to_string(field.offset + shift)},
                                 {text_of(value) + float_remark(field, value)}});
        }
    }

private:
    /// The elements that start within the bytes.
    [[nodiscard]] std::uint64_t length_of(const Field& field, std::uint64_t shift,
                                          std::size_t dimension) const {
        const std::uint64_t start = field.offset + shift;
        const std::uint64_t stride = field.array_strides[dimension];
        const std::uint64_t present = start >= bytes_.size() ? 0
                                      : stride == 0          ? 1
                                                             : (bytes_.size() - start - 1) / stride + 1;
        return field.array[dimension] == 0 ? present : std::min(present, field.array[dimension]);
    }

    [[nodiscard]] json::Json scalar(Scalar kind, std::uint64_t offset) const {
        const std::uint64_t width = byte_width(kind);
        if (offset > bytes_.size() || width > bytes_.size() - offset) {
            return nullptr;
        }
        std::uint64_t bits = 0;
        for (std::uint64_t i = width; i-- > 0;) {
            bits = bits << 8U | static_cast<unsigned char>(bytes_[offset + i]);
        }
        switch (kind) {
        case Scalar::Bool: return bits != 0;
        case Scalar::Int8: return static_cast<std::int8_t>(bits);
        case Scalar::Int16: return static_cast<std::int16_t>(bits);
        case Scalar::Int: return static_cast<std::int32_t>(bits);
        case Scalar::Int64: return static_cast<std::int64_t>(bits);
        case Scalar::Float: return float_json(std::bit_cast<float>(static_cast<std::uint32_t>(bits)), false);
        case Scalar::Double: return float_json(std::bit_cast<double>(bits), true);
        case Scalar::Float16: return float_json(small_float(bits, 5, 10), false);
        case Scalar::BFloat16: return float_json(small_float(bits, 8, 7), false);
        case Scalar::FloatE4M3: return float_json(small_float(bits, 4, 3), false);
        case Scalar::FloatE5M2: return float_json(small_float(bits, 5, 2), false);
        default: return bits;
        }
    }

    [[nodiscard]] json::Json leaf(const Field& field, std::uint64_t offset) const {
        const Type* const type = layout::numeric_type(field);
        if (type == nullptr) {
            return scalar(Scalar::Uint64, offset); // a handle or an address
        }
        const std::uint64_t width = byte_width(type->scalar);
        const bool is_by_rows = type->is_matrix() && field.row_major;
        json::Json columns = json::Json::array();
        for (std::uint64_t c = 0; c < type->columns; ++c) {
            json::Json column = json::Json::array();
            for (std::uint64_t r = 0; r < type->rows; ++r) {
                column.push_back(
                    scalar(type->scalar, offset + (is_by_rows ? r * field.matrix_stride + c * width
                                                              : c * field.matrix_stride + r * width)));
            }
            columns.push_back(type->rows == 1 ? column.front() : column);
        }
        return type->is_matrix() ? columns : columns.front();
    }

    static std::string text_of(const json::Json& value) {
        if (!value.is_array()) {
            return value.is_null() ? "?" : value.is_string() ? value.get<std::string>() : value.dump();
        }
        std::vector<std::string> parts;
        for (const json::Json& part : value) {
            parts.push_back(text_of(part));
        }
        return '(' + join(parts, ", ") + ')';
    }

    /// A float that was written where the shader has an integer is a large number with few digits as a float.
    static std::string float_remark(const Field& field, const json::Json& value) {
        const Type* const type = layout::numeric_type(field);
        if (type == nullptr || (type->scalar != Scalar::Int && type->scalar != Scalar::Uint)) {
            return {};
        }
        std::vector<std::string> floats;
        bool has_float = false;
        for (const json::Json& part : value) {
            const float number =
                part.is_null() ? 0
                               : std::bit_cast<float>(static_cast<std::uint32_t>(part.get<std::int64_t>()));
            const std::string& text = floats.emplace_back(fmt::format("{}", number));
            const bool is_round = std::abs(number) >= 0.001F && std::abs(number) <= 1e6F && text.size() <= 6;
            if (!is_round && !part.is_null() && part != 0) {
                return {};
            }
            has_float |= is_round;
        }
        return has_float ? fmt::format(", the bits of the float{} {}", floats.size() == 1 ? "" : "s",
                                       join(floats, ", "))
                         : "";
    }

    std::string_view bytes_;
};

} // namespace

std::string values_text(const std::vector<BlockValues>& blocks, const Style& style) {
    std::string text;
    for (const BlockValues& values : blocks) {
        text += fmt::format(
            "{}  {}{}\n", style.paint(printable("values of " + values.block), Ink::Strong),
            printable(to_string(values.at)),
            values.bytes.size() < values.layout.extent
                ? fmt::format(", from only {} of its {} bytes", values.bytes.size(), values.layout.extent)
                : "");
        Grid grid{{{.title = "member"},
                   {.title = "type"},
                   {.title = "offset", .justify = Justify::Right},
                   {.title = "value"}}};
        for (const Field& member : values.layout.members) {
            ValueReader(values.bytes).add_rows(grid, member, member.name, 0);
        }
        // A value stays beside its name, however long it is.
        text +=
            render(grid, 2, {style.color, style.unicode, std::max(style.width, narrowest_width(grid) + 8)}) +
            '\n';
    }
    return text;
}

json::Json values_json(const BlockValues& values) {
    return {{"block", values.block},
            {"file", values.at.file},
            {"line", values.at.line},
            {"members", ValueReader(values.bytes).object_of(values.layout.members, 0)}};
}

} // namespace glslinspect::report
