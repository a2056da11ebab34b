#include "layout/elements.hpp"

#include "util/text.hpp"

#include <charconv>
#include <map>

namespace glslinspect::layout {
namespace {

/// Of an array's dimensions, and then of a matrix's columns and a vector's components.
std::vector<std::uint64_t> strides_of(const Field& field) {
    std::vector<std::uint64_t> strides = field.array_strides;
    if (const Type* const type = numeric_type(field)) {
        const std::uint64_t width = byte_width(type->scalar);
        if (type->is_matrix()) {
            strides.push_back(field.row_major ? width : field.matrix_stride);
        }
        strides.push_back(field.row_major ? field.matrix_stride : width);
    }
    return strides;
}

std::optional<ScalarPlace> first_scalar(const std::vector<Field>& fields, std::uint64_t shift,
                                        std::uint64_t offset);

/// In one element of `field`, which lies `shift` bytes after element 0.
std::optional<ScalarPlace> first_scalar_of_element(const Field& field, std::uint64_t shift,
                                                   std::uint64_t offset) {
    if (!field.members.empty()) {
        std::optional<ScalarPlace> inner = first_scalar(field.members, shift, offset);
        if (inner) {
            inner->path.insert(0, ".");
        }
        return inner;
    }
    const Type* const type = numeric_type(field);
    const std::uint64_t start = field.offset + shift;
    const std::uint64_t width = type == nullptr ? data_size(field) : byte_width(type->scalar);
    const std::uint64_t components = type == nullptr ? 1 : field.row_major ? type->columns : type->rows;
    for (std::uint64_t i = 0; i < (type == nullptr ? 1 : type->rows * type->columns); ++i) {
        const std::uint64_t at = start + i / components * field.matrix_stride + i % components * width;
        if (at + width > offset) {
            return ScalarPlace{.field = &field, .member_offset = start, .offset = at, .size = width};
        }
    }
    return std::nullopt;
}

std::optional<ScalarPlace> first_scalar_of_array(const Field& field, std::size_t dimension,
                                                 std::uint64_t shift, std::uint64_t offset) {
    if (dimension == field.array.size()) {
        return first_scalar_of_element(field, shift, offset);
    }
    const std::uint64_t stride = field.array_strides[dimension];
    const std::uint64_t start = field.offset + shift;
    const std::uint64_t first = offset <= start || stride == 0 ? 0 : (offset - start) / stride;
    // The offset may be in the padding that ends an element.
    for (std::uint64_t i = first;
         i <= first + 1 && (i < field.array[dimension] || field.array[dimension] == 0); ++i) {
        if (std::optional<ScalarPlace> found =
                first_scalar_of_array(field, dimension + 1, shift + i * stride, offset)) {
            found->path.insert(0, '[' + std::to_string(i) + ']');
            return found;
        }
    }
    return std::nullopt;
}

std::optional<ScalarPlace> first_scalar(const std::vector<Field>& fields, std::uint64_t shift,
                                        std::uint64_t offset) {
    std::optional<ScalarPlace> first;
    for (const Field& field : fields) {
        // A driver need not keep the members in order.
        if (first && field.offset + shift > first->offset) {
            continue;
        }
        if (std::optional<ScalarPlace> found = first_scalar_of_array(field, 0, shift, offset);
            found && (!first || found->offset < first->offset)) {
            found->path.insert(0, field.name);
            found->top = &field;
            first = std::move(found);
        }
    }
    return first;
}

} // namespace

const Type* numeric_type(const Field& field) {
    static const auto types = [] {
        std::map<std::string, Type> by_name;
        for (int scalar = 0; scalar <= static_cast<int>(Scalar::FloatE5M2); ++scalar) {
            for (std::uint32_t shape = 0; shape < 16; ++shape) {
                const Type type{
                    .scalar = static_cast<Scalar>(scalar), .rows = 1 + shape % 4, .columns = 1 + shape / 4};
                by_name.emplace(type_name(type), type);
            }
        }
        return by_name;
    }();
    const auto found = types.find(field.type);
    return found == types.end() || !field.members.empty() ? nullptr : &found->second;
}

std::uint64_t data_size(const Field& field) {
    const Type* const type = numeric_type(field);
    if (type == nullptr) {
        return sizeof(std::uint64_t); // a handle or a reference
    }
    const std::uint64_t vectors = field.row_major ? type->rows : type->columns;
    const std::uint64_t components = field.row_major ? type->columns : type->rows;
    return (vectors - 1) * field.matrix_stride + components * byte_width(type->scalar);
}

std::vector<PathStep> steps_of(std::string_view path) {
    std::vector<PathStep> steps;
    for (const std::string_view part : split(path, ".")) {
        PathStep& step = steps.emplace_back(PathStep{part.substr(0, part.find('['))});
        for (const std::string_view index : split(part.substr(step.name.size()), "[] ")) {
            std::from_chars(index.data(), index.data() + index.size(), step.indices.emplace_back());
        }
    }
    return steps;
}

std::optional<std::uint64_t> scalar_offset(const Layout& layout, std::string_view path) {
    const std::vector<Field>* scope = &layout.members;
    std::uint64_t first_element = 0;
    std::uint64_t distance = 0;
    for (const PathStep& step : steps_of(path)) {
        const auto field = std::ranges::find(*scope, step.name, &Field::name);
        if (field == scope->end()) {
            return std::nullopt;
        }
        const std::vector<std::uint64_t> strides = strides_of(*field);
        for (std::size_t d = 0; d < step.indices.size(); ++d) {
            if (d >= strides.size() || (strides[d] == 0 && step.indices[d] != 0)) {
                return std::nullopt;
            }
            distance += step.indices[d] * strides[d];
        }
        first_element = field->offset;
        scope = &field->members;
    }
    return first_element + distance;
}

std::optional<ScalarPlace> scalar_from(const Layout& layout, std::uint64_t offset) {
    return first_scalar(layout.members, 0, offset);
}

} // namespace glslinspect::layout
