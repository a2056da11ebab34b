#include "support/random_block.hpp"

#include <fmt/core.h>

#include <random>
#include <vector>

namespace glslinspect::testing {
namespace {

struct RandomType {
    std::string name;
    bool holds_matrix = false;
    std::size_t max_bytes = 0; ///< under any packing, so that a written offset can lie past it
};

class BlockGenerator {
public:
    BlockGenerator(std::uint32_t seed, const RandomFeatures& features) : engine_(seed), features_(features) {}

    RandomBlock generate() {
        RandomBlock block;
        const bool row_major = one_in(3);
        std::string body;
        std::size_t past_all = 0;
        bool after_other_majorness = false;
        const std::size_t count = 1 + below(7);
        for (std::size_t i = 0; i < count; ++i) {
            RandomType type = any_type(0);
            // One draw a statement, since compilers evaluate operands in different orders.
            std::string lengths = array_lengths(type);
            if (features_.is_buffer && i + 1 == count && one_in(3)) {
                lengths.insert(0, "[]");
            }
            std::string placement;
            // Mesa refuses offset and align on a runtime array.
            const bool may_place = features_.qualifiers && !lengths.starts_with("[]");
            if (may_place && one_in(8)) {
                placement = fmt::format("layout(align = {}) ", 4U << below(5));
            } else if (may_place && one_in(10)) {
                past_all = (past_all + 31) / 32 * 32;
                placement = fmt::format("layout(offset = {}) ", past_all);
            }
            block.has_mesa_fault |= after_other_majorness && !placement.empty();
            if (features_.qualifiers && type.holds_matrix && one_in(3)) {
                const bool own_row_major = one_in(2);
                placement += own_row_major ? "layout(row_major) " : "layout(column_major) ";
                after_other_majorness |= row_major && !own_row_major;
            }
            past_all += type.max_bytes + 64;
            body += fmt::format("    {}{} m{}{};\n", placement, type.name, i, lengths);
        }
        block.declarations =
            extensions() + structs_ +
            fmt::format("layout({}{}, binding = 0) {} Random {{\n{}}} b;\n", features_.packing,
                        row_major ? ", row_major" : "", features_.is_buffer ? "buffer" : "uniform", body);
        return block;
    }

private:
    /// The standard fixes the engine's numbers, and not those of its distributions.
    std::size_t below(std::size_t bound) { return engine_() % bound; }
    bool one_in(std::size_t odds) { return below(odds) == 0; }

    [[nodiscard]] std::string extensions() const {
        const std::string scalar =
            features_.packing == "scalar" ? "#extension GL_EXT_scalar_block_layout : require\n" : "";
        return scalar + (features_.small_types
                             ? "#extension GL_EXT_shader_explicit_arithmetic_types : require\n"
                             : "");
    }

    std::string array_lengths(RandomType& type) {
        std::string text;
        for (int dimension = 0; dimension < 3 && type.max_bytes < 600 && one_in(4); ++dimension) {
            const std::size_t length = 1 + below(3);
            text += fmt::format("[{}]", length);
            type.max_bytes *= length;
        }
        return text;
    }

    RandomType any_type(int depth) {
        if (depth < 2 && one_in(5)) {
            return new_struct(depth);
        }
        if (one_in(4)) {
            const bool is_double = one_in(5);
            const std::size_t columns = 2 + below(3);
            const std::string_view prefix = features_.small_types && one_in(4) ? "f16" : "";
            return {fmt::format("{}mat{}x{}", is_double ? "d" : prefix, columns, 2 + below(3)), true,
                    is_double ? 128U : 64U};
        }
        static const std::vector<std::pair<std::string_view, std::string_view>> scalars{
            {"float", ""},      {"float", ""},      {"int", "i"},         {"uint", "u"},
            {"bool", "b"},      {"double", "d"},    {"float16_t", "f16"}, {"int8_t", "i8"},
            {"uint8_t", "u8"},  {"int16_t", "i16"}, {"uint16_t", "u16"},  {"int64_t", "i64"},
            {"uint64_t", "u64"}};
        const auto& [scalar, prefix] = scalars[below(features_.small_types ? scalars.size() : 6)];
        const std::size_t components = 1 + below(4);
        return {components == 1 ? std::string(scalar) : fmt::format("{}vec{}", prefix, components), false,
                32};
    }

    RandomType new_struct(int depth) {
        RandomType whole{fmt::format("S{}", struct_count_++)};
        std::string body;
        for (std::size_t i = 0, count = 1 + below(4); i < count; ++i) {
            RandomType member = any_type(depth + 1);
            const std::string lengths = array_lengths(member);
            body += fmt::format(" {} f{}{};", member.name, i, lengths);
            whole.holds_matrix |= member.holds_matrix;
            whole.max_bytes += member.max_bytes;
        }
        structs_ += fmt::format("struct {} {{{} }};\n", whole.name, body);
        return whole;
    }

    std::mt19937 engine_;
    const RandomFeatures& features_;
    std::string structs_;
    int struct_count_ = 0;
};

} // namespace

RandomBlock random_block(std::uint32_t seed, const RandomFeatures& features) {
    return BlockGenerator(seed, features).generate();
}

} // namespace glslinspect::testing
