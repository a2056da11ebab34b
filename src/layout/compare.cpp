#include "layout/compare.hpp"

#include "layout/arithmetic.hpp"

#include <algorithm>
#include <unordered_map>

namespace glslinspect::layout {

std::optional<Difference> compare(const Field& expected, const Field& actual) {
    const auto strides_differ = [](std::uint64_t a, std::uint64_t b) { return a != b && a != 0 && b != 0; };
    if (expected.offset != actual.offset) {
        return Difference{expected.path, Aspect::Offset, expected.offset, actual.offset};
    }
    if (expected.row_major != actual.row_major) {
        return Difference{expected.path, Aspect::Majorness, expected.row_major ? 1U : 0U,
                          actual.row_major ? 1U : 0U};
    }
    if (strides_differ(expected.matrix_stride, actual.matrix_stride)) {
        return Difference{expected.path, Aspect::MatrixStride, expected.matrix_stride, actual.matrix_stride};
    }
    // Innermost first, since an outer stride follows from the inner ones.
    for (std::size_t i = std::min(expected.array_strides.size(), actual.array_strides.size()); i-- > 0;) {
        if (strides_differ(expected.array_strides[i], actual.array_strides[i])) {
            return Difference{expected.path, Aspect::ArrayStride, expected.array_strides[i],
                              actual.array_strides[i]};
        }
    }
    return std::nullopt;
}

std::vector<Difference> compare(const Layout& expected, const Layout& actual) {
    std::unordered_map<std::string_view, const Field*> actual_fields;
    for (const Field& field : actual.fields) {
        actual_fields.emplace(field.path, &field);
    }
    std::vector<Difference> differences;
    for (const Field& field : expected.fields) {
        const auto other = actual_fields.find(field.path);
        if (other == actual_fields.end()) {
            continue;
        }
        if (std::optional<Difference> difference = compare(field, *other->second)) {
            differences.push_back(std::move(*difference));
        }
    }
    return differences;
}

bool is_too_short(const Layout& driver, const Layout& computed) {
    std::uint64_t last_data = 0;
    std::vector<std::uint64_t> to_last_element{0}; // by depth, through the arrays of structs around a field
    for (std::size_t i = 0; i < computed.fields.size(); ++i) {
        const Field& field = computed.fields[i];
        to_last_element.resize(field.depth() + 1);
        std::uint64_t shift = to_last_element.back();
        if (i + 1 == computed.fields.size() || computed.fields[i + 1].depth() <= field.depth()) {
            last_data = std::max(last_data, field.offset + shift + field.size);
        }
        for (std::size_t d = 0; d < field.array.size(); ++d) {
            shift += (std::max<std::uint64_t>(field.array[d], 1) - 1) * field.array_strides[d];
        }
        to_last_element.push_back(shift);
    }
    return driver.size < std::min(computed.extent, Alignment(16).round_up(last_data));
}

std::pair<std::string, std::string> phrases_of(const Difference& difference) {
    const auto majorness = [](std::uint64_t row) {
        return std::string(row != 0 ? "row-major" : "column-major");
    };
    const std::string actual = std::to_string(difference.actual);
    const std::string expected = std::to_string(difference.expected);
    switch (difference.aspect) {
    case Aspect::Offset: return {"is at offset " + actual, "at " + expected};
    case Aspect::Majorness: return {"is " + majorness(difference.actual), majorness(difference.expected)};
    case Aspect::MatrixStride: return {"has matrix stride " + actual, expected};
    case Aspect::ArrayStride: break;
    }
    return {"has array stride " + actual, expected};
}

std::string describe(const Difference& difference, std::string_view actual_side,
                     std::string_view expected_side) {
    const auto [actual, expected] = phrases_of(difference);
    return difference.path + ' ' + actual + ' ' + std::string(actual_side) + ", but " + expected + ' ' +
           std::string(expected_side);
}

} // namespace glslinspect::layout
