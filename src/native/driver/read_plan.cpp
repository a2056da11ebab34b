#include "native/driver/read_plan.hpp"

#include "native/driver/shape.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <numeric>

namespace glslinspect::driver {
namespace {

using Lengths = std::vector<std::uint64_t>;

/// More elements cost no more code, but each is one more run of the shader.
constexpr std::uint64_t max_elements_read = 256;

/// A larger struct takes long to compile, and no shader would copy it.
constexpr std::uint64_t max_scalars_copied = 1024;

constexpr std::uint64_t runtime_elements = 3;

/// A path with a `#` for each index, and the lengths of those dimensions.
struct Place {
    std::string pattern;
    Lengths lengths;

    [[nodiscard]] Place indexed(std::uint64_t length) const {
        Place inner{pattern + "[#]", lengths};
        inner.lengths.push_back(length);
        return inner;
    }

    [[nodiscard]] Place element_of(const Variable& member, std::string_view separator) const {
        Place inner{fmt::format("{}{}{}", pattern, separator, member.name), lengths};
        for (const Dimension& dimension : member.type.array) {
            inner = inner.indexed(dimension.length == 0 ? runtime_elements : dimension.length);
        }
        return inner;
    }

    /// `index` gives the text for each dimension, by its number.
    template <class Index>
    [[nodiscard]] std::string path(const Index& index) const {
        std::string text;
        std::size_t dimension = 0;
        for (const char c : pattern) {
            text += c == '#' ? fmt::format("{}", index(dimension++)) : std::string(1, c);
        }
        return text;
    }

    /// The paths of the first element and of the last, if that is another.
    [[nodiscard]] std::vector<std::string> ends() const {
        std::vector<std::string> paths{path([](std::size_t) { return 0; })};
        if (std::string last = path([&](std::size_t d) { return lengths[d] - 1; }); last != paths.front()) {
            paths.push_back(std::move(last));
        }
        return paths;
    }
};

/// The components of a scalar or a vector that fit in one slot.
struct Part {
    std::string suffix; ///< leads to the vector from the value that a statement reads
    const Variable* member = nullptr;
    std::uint32_t first = 0;
    std::uint32_t count = 0;

    [[nodiscard]] std::uint32_t words_each() const { return byte_width(member->type.scalar) / 4; }
};

void add_vector_parts(const Variable& member, const std::string& suffix, std::vector<Part>& parts) {
    const Type& type = member.type;
    if (type.kind != TypeKind::Numeric || byte_width(type.scalar) < 4) {
        throw ReadError(fmt::format("members of type {} cannot be read back", type_name(type)));
    }
    const std::uint32_t per_slot = words_per_slot * 4 / byte_width(type.scalar);
    for (std::uint32_t first = 0; first < type.rows; first += per_slot) {
        parts.push_back({suffix, &member, first, std::min(per_slot, type.rows - first)});
    }
}

/// For one element of the member, with constant indices.
void add_parts(const Variable& member, const std::string& suffix, std::vector<Part>& parts) {
    for (const Variable& inner : member.type.members) {
        for (const std::string& path : Place{suffix}.element_of(inner, ".").ends()) {
            add_parts(inner, path, parts);
        }
    }
    for (std::uint32_t column = 0; column < member.type.columns && !member.type.is_struct(); ++column) {
        add_vector_parts(member, member.type.is_matrix() ? fmt::format("{}[{}]", suffix, column) : suffix,
                         parts);
    }
}

std::string assignment_of(const Part& part, const std::string& value) {
    constexpr std::string_view components = "xyzw";
    const Type& type = part.member->type;
    const std::string vector = value + part.suffix;
    if (part.words_each() == 1) {
        return fmt::format("read_value.{} = {}({});", components.substr(0, part.count),
                           type.scalar == Scalar::Float
                               ? "floatBitsToUint"
                               : type_name({.scalar = Scalar::Uint, .rows = type.rows}),
                           vector);
    }
    const std::string_view unpack = type.scalar == Scalar::Double  ? "unpackDouble2x32"
                                    : type.scalar == Scalar::Int64 ? "unpackInt2x32"
                                                                   : "unpackUint2x32";
    std::string code;
    for (std::size_t i = 0; i < part.count; ++i) {
        code += fmt::format("read_value.{} = uvec2({}({}{}));", components.substr(2 * i, 2), unpack, vector,
                            type.rows > 1 ? fmt::format(".{}", components[part.first + i]) : "");
    }
    return code;
}

double scalars_in(const Type& type) {
    double count = type.is_struct() ? 0 : type.rows * type.columns;
    for (const Variable& member : type.members) {
        double scalars = scalars_in(member.type);
        for (const Dimension& dimension : member.type.array) {
            scalars *= static_cast<double>(dimension.length);
        }
        count += scalars;
    }
    return count;
}

/// The elements of nested arrays that are read, numbered from 0. Half are at each end of each dimension.
class Sample {
public:
    explicit Sample(const Lengths& lengths) : lengths_(lengths), counts_(lengths) {
        for (std::uint64_t& count : counts_) {
            count = std::min(count, max_elements_read);
        }
        while (size() > max_elements_read && std::ranges::max(counts_) > 1) {
            std::uint64_t& largest = *std::ranges::max_element(counts_);
            largest = (largest + 1) / 2;
        }
    }

    [[nodiscard]] std::uint64_t size() const { return step(0); }

    [[nodiscard]] std::uint64_t index(std::uint64_t element, std::size_t d) const {
        const std::uint64_t position = element / step(d + 1) % counts_[d];
        return position < counts_[d] / 2 ? position : position + lengths_[d] - counts_[d];
    }

    /// The same as GLSL, which declares i0, i1 and so on from `element`.
    [[nodiscard]] std::string index_code() const {
        std::string code;
        for (std::size_t d = 0; d < counts_.size(); ++d) {
            code += fmt::format("    int i{} = int(element / {}u % {}u);\n", d, step(d + 1), counts_[d]);
            if (counts_[d] < lengths_[d]) {
                code += fmt::format("    i{0} += i{0} < {1} ? 0 : {2};\n", d, counts_[d] / 2,
                                    lengths_[d] - counts_[d]);
            }
        }
        return code;
    }

private:
    [[nodiscard]] std::uint64_t step(std::size_t first_dimension) const {
        return std::accumulate(counts_.begin() + static_cast<std::ptrdiff_t>(first_dimension), counts_.end(),
                               std::uint64_t{1}, std::multiplies());
    }

    Lengths lengths_;
    Lengths counts_;
};

class ReadPlanner {
public:
    explicit ReadPlanner(const Block& shape) {
        // In an array of blocks the last one gets the values, and the others zeros.
        std::string last_index;
        for (const Dimension& dimension : shape.array) {
            last_index += fmt::format("[{}]", dimension.length - 1);
        }
        instance_ = shape.instance.empty() ? "" : shape.instance + last_index + '.';
        plan.code = {.declarations = declarations_of(shape), .block = shape.name + last_index};
        for (const Variable& member : shape.members) {
            add_member(member, Place{}.element_of(member, ""));
        }
    }

    ReadPlan plan;

private:
    void add_member(const Variable& member, const Place& place) {
        const Type& type = member.type;
        for (const Variable& inner : type.members) {
            add_member(inner, place.element_of(inner, "."));
        }
        std::vector<Part> whole;
        add_parts(member, "", whole);
        if (!type.is_struct()) {
            for (const std::string& path : place.ends()) {
                add_statement(ReadMethod::ConstantIndex, {path}, type, whole);
            }
            if (type.is_matrix() || !place.lengths.empty()) {
                std::vector<Part> vector;
                add_vector_parts(member, "", vector);
                add_statement(ReadMethod::DynamicIndex,
                              type.is_matrix() ? place.indexed(type.columns) : place, type, vector);
            }
        }
        if ((type.is_struct() || type.is_matrix()) && scalars_in(type) <= max_scalars_copied) {
            add_statement(ReadMethod::Copy, place, type, whole);
        }
    }

    /// Gives one slot to each part of each sampled element.
    void add_statement(ReadMethod method, const Place& place, const Type& type,
                       const std::vector<Part>& parts) {
        const Sample sample(place.lengths);
        const std::size_t first = plan.code.slots;
        for (std::uint64_t element = 0; element < sample.size(); ++element) {
            const std::string path = place.path([&](std::size_t d) { return sample.index(element, d); });
            for (const Part& part : parts) {
                add_slot(method, path, part);
            }
        }
        std::string& code = plan.code.statements;
        code += fmt::format("if (read_slot >= {}u && read_slot < {}u) {{\n", first, plan.code.slots);
        code +=
            fmt::format("    uint element = (read_slot - {0}u) / {1}u, part = (read_slot - {0}u) % {1}u;\n",
                        first, parts.size());
        code += sample.index_code();
        std::string value = instance_ + place.path([](std::size_t d) { return fmt::format("i{}", d); });
        if (method == ReadMethod::Copy) {
            code += fmt::format("    {} copy = {};\n", type_name(type), value);
            value = "copy";
        }
        for (std::size_t i = 0; i < parts.size(); ++i) {
            code += fmt::format("    if (part == {}u) {{ {} }}\n", i, assignment_of(parts[i], value));
        }
        code += "}\n";
    }

    void add_slot(ReadMethod method, const std::string& path, const Part& part) {
        const Type& type = part.member->type;
        const Precision precision = part.member->qualifiers.precision;
        for (std::size_t i = 0; i < part.count; ++i) {
            plan.reads.push_back(
                {.path = path + part.suffix + (type.rows > 1 ? fmt::format("[{}]", part.first + i) : ""),
                 .method = method,
                 .result = plan.code.slots * words_per_slot + i * part.words_each(),
                 .words = part.words_each(),
                 .is_exact = type.scalar != Scalar::Bool && precision != Precision::Low &&
                             precision != Precision::Medium});
        }
        ++plan.code.slots;
    }

    std::string instance_;
};

} // namespace

ReadPlan plan_reads(const Block& shape) {
    return ReadPlanner(shape).plan;
}

} // namespace glslinspect::driver
