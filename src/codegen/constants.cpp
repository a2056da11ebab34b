#include "codegen/constants.hpp"

#include "codegen/name_suffixes.hpp"
#include "layout/arithmetic.hpp"

#include <fmt/core.h>

namespace glslinspect::codegen {
namespace {

using OptionalNumber = std::optional<std::uint64_t>;

OptionalNumber set_of(const DeclaredBlock& declared) {
    const bool has_default = declared.shader->target == Target::Vulkan && declared.block->is_bound();
    const OptionalNumber written = declared.block->qualifiers.set;
    return has_default ? written.value_or(0) : written;
}

OptionalNumber binding_of(const DeclaredBlock& declared) {
    return declared.block->qualifiers.binding;
}

OptionalNumber instance_count_of(const DeclaredBlock& declared) {
    std::uint64_t count = declared.block->array.empty() ? 0 : 1;
    for (const Dimension& dimension : declared.block->array) {
        // An implicit length is the highest index used, not the number of blocks bound.
        count *= dimension.sizing == Sizing::Implicit ? 0 : dimension.length;
    }
    return count == 0 ? std::nullopt : OptionalNumber(count);
}

class ConstantList {
public:
    ConstantList(const Record& record, cpp::Scope& scope) : record_(record), scope_(scope) {}

    /// Returns the name that was claimed.
    std::string add(std::string_view type, std::string_view wanted, const std::string& value,
                    std::string note = {}) {
        std::string name = scope_.claim(wanted);
        lines.push_back({fmt::format("static constexpr {} {} = {};", type, name, value), std::move(note)});
        return name;
    }

    /// Adds one constant if all shaders that set the value agree, and otherwise one per shader.
    void add_per_shader(const std::string& name, OptionalNumber (*number_of)(const DeclaredBlock&),
                        const FileLabels& labels) {
        std::vector<const Use*> uses;
        std::vector<std::string> values;
        for (const Use& use : record_.uses) {
            if (const OptionalNumber number = number_of(*use.declared)) {
                uses.push_back(&use);
                values.push_back(std::to_string(*number));
            }
        }
        const std::vector<std::string> suffixes = shader_suffixes(uses, values, labels);
        std::set<std::pair<std::string, std::string>> constants;
        for (std::size_t i = 0; i < uses.size(); ++i) {
            constants.emplace(cpp::with_suffix(name, suffixes[i]), values[i]);
        }
        for (const auto& [wanted, value] : constants) {
            add("std::uint32_t", wanted, value);
        }
    }

    void add_lengths(const RecordMember& member) {
        const std::vector<Dimension>& array = member.type().array;
        for (std::size_t d = member.first_dimension(); d < array.size(); ++d) {
            std::string note;
            if (array[d].sizing == Sizing::Specialized) {
                note = "with specialization constants at their defaults";
            } else if (array[d].sizing == Sizing::Implicit) {
                note = "by the highest index that the shader uses";
            }
            add("std::size_t",
                cpp::with_suffix(member.variable->name, d == 0 ? "length" : fmt::format("length_{}", d)),
                std::to_string(array[d].length), note);
        }
    }

    /// Vulkan requires the offset and size to be multiples of 4.
    void add_push_range() {
        const RecordMember& last = record_.members.back();
        const std::uint64_t start = record_.members.front().offset / 4 * 4;
        const std::uint64_t end = layout::Alignment(4).round_up(last.offset + last.size);
        const std::string offset = add("std::uint32_t", "range_offset", std::to_string(start));
        add("std::uint32_t", "range_size", std::to_string(end - start));
        lines.push_back(
            {fmt::format("const void* {}() const {{ return reinterpret_cast<const char*>(this) + {}; }}",
                         scope_.claim("range_data"), offset)});
    }

    void add_runtime_array(const RecordMember& array) {
        const std::string offset = add("std::size_t", "element_offset", std::to_string(array.offset));
        const std::string stride =
            add("std::size_t", "element_stride", std::to_string(array.strides.front()));
        const std::string function = scope_.claim("size_for");
        lines.push_back(
            {fmt::format("static constexpr std::size_t {0}(std::size_t {1}) {{ return {2} + {1} * {3}; }}",
                         function, scope_.claim("count"), offset, stride)});
    }

    void add_slot_size() {
        const std::string function = scope_.claim("slot_size");
        lines.push_back({fmt::format(
            "static constexpr std::size_t {0}(std::size_t {1}) {{ return ({2} + {1} - 1) / {1} * {1}; }}",
            function, scope_.claim("align"), record_.size)});
    }

    std::vector<CodeLine> lines;

private:
    const Record& record_;
    cpp::Scope& scope_;
};

} // namespace

std::vector<CodeLine> constants_of(const Record& record, const FileLabels& labels, Edition edition,
                                   cpp::Scope& scope) {
    ConstantList list(record, scope);
    if (record.is_block) {
        list.add("const char*", "block_name", '"' + percent_escaped(record.glsl_name) + '"');
        list.add_per_shader("set", set_of, labels);
        list.add_per_shader("binding", binding_of, labels);
        list.add_per_shader("instance_count", instance_count_of, labels);
    }
    if (record.is_block_of(Storage::PushConstant) && !record.members.empty()) {
        list.add_push_range();
    }
    for (const RecordMember& member : record.members) {
        list.add_lengths(member);
    }
    if (record.runtime_array) {
        list.add_lengths(*record.runtime_array);
        list.add_runtime_array(*record.runtime_array);
    } else if (edition == Edition::Current &&
               (record.is_block_of(Storage::Uniform) || record.is_block_of(Storage::Buffer))) {
        list.add_slot_size();
    }
    return std::move(list.lines);
}

} // namespace glslinspect::codegen
