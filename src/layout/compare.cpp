#include "layout/compare.hpp"

#include "layout/elements.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glslinspect::layout {
namespace {

void add_differences(const std::vector<Field>& expected, const std::vector<Field>& actual,
                     const std::string& prefix, std::vector<Difference>& differences) {
    const FieldsByName actual_fields(actual);
    for (const Field& field : expected) {
        const Field* const other = actual_fields.find(field.name);
        if (other == nullptr) {
            continue;
        }
        if (std::optional<Difference> difference = compare(field, *other)) {
            difference->path.insert(0, prefix);
            differences.push_back(std::move(*difference));
        }
        if (!field.members.empty()) {
            add_differences(field.members, other->members, prefix + row_of(field).member_prefix(),
                            differences);
        }
    }
}

std::uint64_t end_of_data(const std::vector<Field>& reported, const std::vector<Field>& computed) {
    const FieldsByName computed_fields(computed);
    std::uint64_t end = 0;
    for (const Field& listed : reported) {
        const Field* const field = computed_fields.find(listed.name);
        if (field == nullptr || field->is_runtime_array()) {
            end = std::max(end, field == nullptr ? 0 : field->offset);
            continue;
        }
        // Without a stride, the driver may have listed only one element.
        std::uint64_t to_last_element = 0;
        for (std::size_t d = 0; d < std::min(field->array.size(), listed.array_strides.size()); ++d) {
            to_last_element +=
                listed.array_strides[d] == 0 ? 0 : (field->array[d] - 1) * field->array_strides[d];
        }
        end = std::max(end, to_last_element + (field->members.empty()
                                                   ? field->offset + data_size(*field)
                                                   : end_of_data(listed.members, field->members)));
    }
    return end;
}

bool has_strides(const Field& expected, const Field& actual) {
    for (std::size_t d = 0; d < expected.array.size(); ++d) {
        if (expected.array[d] != 1 && (d >= actual.array_strides.size() || actual.array_strides[d] == 0)) {
            return false;
        }
    }
    return expected.matrix_stride == 0 || actual.matrix_stride != 0;
}

void add_coverage(const std::vector<Field>& expected, const std::vector<Field>& actual,
                  bool has_outer_strides, Coverage& total) {
    static const std::vector<Field> none;
    const FieldsByName actual_fields(actual);
    for (const Field& field : expected) {
        const Field* const other = actual_fields.find(field.name);
        const bool is_compared = other != nullptr && has_outer_strides && has_strides(field, *other);
        if (field.members.empty()) {
            ++total.members;
            total.listed += other == nullptr ? 0 : 1;
            total.compared += is_compared ? 1 : 0;
        } else {
            add_coverage(field.members, other == nullptr ? none : other->members, is_compared, total);
        }
    }
}

bool lists_first_member(const Field& listed, const Field& computed) {
    return computed.members.empty() ||
           (!listed.members.empty() && listed.members.front().name == computed.members.front().name &&
            lists_first_member(listed.members.front(), computed.members.front()));
}

void place_struct_fields(std::vector<Field>& reported, const std::vector<Field>& computed) {
    const FieldsByName computed_fields(computed);
    for (Field& listed : reported) {
        const Field* const field = computed_fields.find(listed.name);
        if (field == nullptr || field->members.empty()) {
            continue;
        }
        place_struct_fields(listed.members, field->members);
        if (!lists_first_member(listed, *field) && field->offset < listed.offset) {
            listed.size += listed.array.empty() ? listed.offset - field->offset : 0;
            listed.offset = field->offset;
        }
    }
}

} // namespace

std::optional<Difference> compare(const Field& expected, const Field& actual) {
    const auto strides_differ = [](std::uint64_t a, std::uint64_t b) { return a != b && a != 0 && b != 0; };
    if (expected.offset != actual.offset) {
        return Difference{expected.name, Aspect::Offset, expected.offset, actual.offset};
    }
    if (expected.row_major != actual.row_major) {
        return Difference{expected.name, Aspect::MatrixOrder, expected.row_major ? 1U : 0U,
                          actual.row_major ? 1U : 0U};
    }
    if (strides_differ(expected.matrix_stride, actual.matrix_stride)) {
        return Difference{expected.name, Aspect::MatrixStride, expected.matrix_stride, actual.matrix_stride};
    }
    // Innermost first, since an outer stride follows from the inner ones.
    for (std::size_t i = std::min(expected.array_strides.size(), actual.array_strides.size()); i-- > 0;) {
        if (strides_differ(expected.array_strides[i], actual.array_strides[i])) {
            return Difference{expected.name, Aspect::ArrayStride, expected.array_strides[i],
                              actual.array_strides[i]};
        }
    }
    return std::nullopt;
}

std::vector<Difference> compare(const Layout& expected, const Layout& actual) {
    std::vector<Difference> differences;
    add_differences(expected.members, actual.members, "", differences);
    return differences;
}

std::uint64_t needed_size(const Layout& reported, const Layout& computed) {
    return end_of_data(reported.members, computed.members);
}

bool is_too_short(const Layout& driver, const Layout& computed) {
    return driver.size < needed_size(driver, computed);
}

Coverage coverage(const Layout& expected, const Layout& actual) {
    Coverage total;
    add_coverage(expected.members, actual.members, true, total);
    return total;
}

void place_structs(Layout& driver, const Layout& computed) {
    place_struct_fields(driver.members, computed.members);
}

std::string describe(const Difference& difference, std::string_view actual_side,
                     std::string_view expected_side) {
    const auto sentence = [&](std::string_view verb, const auto& actual, const auto& expected) {
        return fmt::format("{} {} {} {}, but {} {}", difference.path, verb, actual, actual_side, expected,
                           expected_side);
    };
    const auto order = [](std::uint64_t is_row_major) {
        return is_row_major != 0 ? "row-major" : "column-major";
    };
    switch (difference.aspect) {
    case Aspect::Offset:
        return sentence("is at offset", difference.actual, fmt::format("at {}", difference.expected));
    case Aspect::MatrixOrder: return sentence("is", order(difference.actual), order(difference.expected));
    case Aspect::MatrixStride: return sentence("has matrix stride", difference.actual, difference.expected);
    case Aspect::ArrayStride: break;
    }
    return sentence("has array stride", difference.actual, difference.expected);
}

} // namespace glslinspect::layout
