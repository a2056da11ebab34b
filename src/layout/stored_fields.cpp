#include "layout/stored_fields.hpp"

#include "util/json_reading.hpp"

namespace glslinspect::layout {
namespace {

/// A recursion over the tree must not run out of stack. No report that can be parsed has deeper structs.
constexpr std::size_t max_struct_depth = json::max_depth / 2;

Field read_field(const json::Json& row, std::string name) {
    return {.name = std::move(name),
            .type = json::text_at(row, "type"),
            .array = json::numbers_at(row, "array"),
            .offset = json::number_at(row, "offset"),
            .size = row.contains("size") ? json::number_at(row, "size") : 0,
            .array_strides = json::numbers_at(row, "array_strides"),
            .matrix_stride = row.contains("matrix_stride") ? json::number_at(row, "matrix_stride") : 0,
            .row_major = json::flag_at(row, "row_major")};
}

} // namespace

std::vector<Field> read_fields(const json::Json& rows) {
    std::vector<Field> members;
    for (const json::Json& row : rows) {
        const std::string path = json::text_at(row, "path");
        const auto depth = static_cast<std::size_t>(std::ranges::count(path, '.'));
        if (depth > max_struct_depth) {
            throw json::Malformed("structs are nested deeper than the limit of " +
                                  std::to_string(max_struct_depth));
        }
        // A struct's members follow it, so at each depth the last field so far is the parent.
        std::vector<Field>* siblings = &members;
        for (std::size_t level = 0; level < depth; ++level) {
            if (siblings->empty()) {
                throw json::Malformed("field " + path + " is not inside a struct");
            }
            siblings = &siblings->back().members;
        }
        const Field& field = siblings->emplace_back(read_field(row, path.substr(path.rfind('.') + 1)));
        if (field.array.size() != field.array_strides.size()) {
            throw json::Malformed("field " + path + " does not have one stride per dimension");
        }
    }
    return members;
}

} // namespace glslinspect::layout
