#include "support/filled_block.hpp"

#include "layout/elements.hpp"
#include "layout/stored_fields.hpp"
#include "model/type.hpp"

#include <fmt/format.h>

namespace glslinspect::testing {
namespace {

constexpr std::uint64_t runtime_elements = 2;

/// One value, as the two languages name it.
struct ValuePath {
    std::string glsl;
    std::string cpp;
    std::uint64_t shift = 0; ///< the offset from element 0
};

class BlockFiller {
public:
    explicit BlockFiller(bool with_glm) : with_glm_(with_glm) {}

    void fill_members(const std::vector<Field>& fields, const ValuePath& owner) {
        for (const Field& field : fields) {
            fill(field, 0, {owner.glsl + field.name, owner.cpp + field.name, owner.shift});
        }
    }

    FilledBlock result;
    bool has_runtime_array = false;

private:
    void fill(const Field& field, std::size_t dimension, const ValuePath& path) {
        if (dimension < field.array.size()) {
            const std::uint64_t length = field.array[dimension];
            const std::uint64_t stride = field.array_strides[dimension];
            has_runtime_array |= length == 0;
            for (std::uint64_t i = 0; i < (length == 0 ? runtime_elements : length); ++i) {
                fill(field, dimension + 1,
                     {fmt::format("{}[{}]", path.glsl, i),
                      length == 0 ? fmt::format("unpadded(elements[{}])", i)
                                  : fmt::format("{}[{}]", path.cpp, i),
                      path.shift + i * stride});
            }
        } else if (const Type* const type = layout::numeric_type(field)) {
            fill_numeric(field, *type, path);
        } else {
            fill_members(field.members, {path.glsl + '.', path.cpp + '.', path.shift});
        }
    }

    void fill_numeric(const Field& field, Type type, const ValuePath& path) {
        const std::uint64_t width = byte_width(type.scalar);
        const std::uint64_t stride = field.matrix_stride;
        const bool row_major = field.row_major;
        const bool is_whole = with_glm_ && type.rows > 1;
        std::vector<std::string> values;
        for (std::uint64_t i = 0; i < std::uint64_t{type.rows} * type.columns; ++i) {
            const std::uint64_t column = i / type.rows;
            const std::uint64_t row = i % type.rows;
            const std::string index = (type.is_matrix() ? fmt::format("[{}]", column) : "") +
                                      (type.rows > 1 ? fmt::format("[{}]", row) : "");
            // Every type holds 1 to 127 exactly.
            const int count = static_cast<int>(result.scalars.size() % 127) + 1;
            const int value = type.scalar == Scalar::Bool ? static_cast<int>(count % 3 != 0) : count;
            result.scalars.push_back(
                {path.glsl + index, type_name({.scalar = type.scalar}), value,
                 field.offset + path.shift +
                     (row_major ? row * stride + column * width : column * stride + row * width)});
            values.push_back(std::to_string(value));
            result.code += is_whole ? "" : fmt::format("{}{} = {};\n", path.cpp, index, value);
        }
        if (is_whole) {
            type.scalar = type.scalar == Scalar::Float16 ? Scalar::Float : type.scalar;
            result.code +=
                fmt::format("assign({}, glm::{}({}));\n", path.cpp, type_name(type), fmt::join(values, ", "));
        }
    }

    bool with_glm_;
};

} // namespace

FilledBlock filled_block(const std::string& name, const Json& layout, bool with_glm) {
    BlockFiller filler(with_glm);
    filler.fill_members(layout::read_fields(json::Json(layout.at("fields"))), {.cpp = "b."});
    const std::string elements = fmt::format("B::Element elements[{}]{{}};\n", runtime_elements);
    const std::string two_parts =
        fmt::format("save(\"{0}\", &b, B::element_offset);\n"
                    "save(\"{0}\", elements, B::size_for({1}) - B::element_offset);",
                    name, runtime_elements);
    filler.result.code =
        fmt::format("{{\nusing B = shaders::{};\nB b;\n{}{}{}\n}}\n", name,
                    filler.has_runtime_array ? elements : "", filler.result.code,
                    filler.has_runtime_array ? two_parts : fmt::format("save(\"{}\", &b, sizeof b);", name));
    return std::move(filler.result);
}

} // namespace glslinspect::testing
