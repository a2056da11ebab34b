#include "report/shader_grids.hpp"

#include "layout/compare.hpp"
#include "layout/compute.hpp"
#include "layout/feedback.hpp"
#include "layout/padding.hpp"
#include "layout/reference.hpp"
#include "report/summary.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <span>

namespace glslinspect::report {
namespace {

constexpr auto right = Justify::Right;

bool has_strides(const std::vector<Field>& fields) {
    return std::ranges::any_of(
        fields, [](const Field& field) { return !strides_of(field).empty() || has_strides(field.members); });
}

class LayoutGridBuilder {
public:
    explicit LayoutGridBuilder(const Block& block)
        : block_(block), computed_(block.computed()),
          reported_(std::span(block.layouts).subspan(has_rules() ? 1 : block.layouts.size())),
          has_strides_(has_strides(computed_.members)) {}

    Grid build() {
        add_columns();
        std::vector<FieldsByName> reported;
        reported.reserve(reported_.size());
        for (const Layout& layout : reported_) {
            reported.emplace_back(layout.members);
        }
        add_members(computed_.members, reported, "", 0,
                    block_.members.back().type.is_runtime_array() ? 0 : computed_.size);
        add_block_size();
        return std::move(grid_);
    }

private:
    /// Without packing rules there are no alignments, and the SPIR-V has nothing to be compared with.
    [[nodiscard]] bool has_rules() const { return block_.packing != Packing::Explicit; }

    void add_columns() {
        const std::string computed = is_portable(block_.packing) ? "computed" : "computed as std140";
        const std::string heading = has_rules() ? computed : std::string(spirv_source);
        grid_.columns = {{"", "member"}, {"", "type"}, {heading, "offset", right}, {heading, "size", right}};
        if (has_rules()) {
            grid_.columns.push_back({heading, "align", right});
        }
        if (has_strides_) {
            grid_.columns.push_back({heading, "stride", right});
        }
        for (const Layout& layout : reported_) {
            grid_.columns.push_back(
                {printable(layout.source), std::string(to_string(layout.packing)) + ' ', right});
        }
    }

    /// Adds the members of one block or struct by offset, with the padding between `start` and `end`.
    /// `reported` has the same members in each of `reported_`.
    void add_members(const std::vector<Field>& fields, const std::vector<FieldsByName>& reported,
                     const std::string& indent, std::uint64_t start, std::uint64_t end) {
        std::vector<const Field*> by_offset;
        by_offset.reserve(fields.size());
        for (const Field& field : fields) {
            by_offset.push_back(&field);
        }
        std::ranges::stable_sort(by_offset, {}, &Field::offset);
        for (const Field* const field : by_offset) {
            add_padding(indent, start, field->offset);
            add_field(indent, *field, reported);
            if (!field->members.empty()) {
                add_members(field->members, members_of(field->name, reported), indent + "  ", field->offset,
                            field->offset +
                                (field->array.empty() ? field->size : field->array_strides.back()));
            }
            start = field->offset + field->size;
        }
        add_padding(indent, start, end);
    }

    /// The members of the struct `name` in each reported layout.
    static std::vector<FieldsByName> members_of(std::string_view name,
                                                const std::vector<FieldsByName>& reported) {
        static const std::vector<Field> none;
        std::vector<FieldsByName> members;
        members.reserve(reported.size());
        for (const FieldsByName& fields : reported) {
            const Field* const field = fields.find(name);
            members.emplace_back(field == nullptr ? none : field->members);
        }
        return members;
    }

    void add_padding(const std::string& indent, std::uint64_t start, std::uint64_t end) {
        if (end > start) {
            grid_.rows.push_back({{indent + "(padding)", Ink::Faint},
                                  {},
                                  {std::to_string(start), Ink::Faint},
                                  {std::to_string(end - start), Ink::Faint}});
        }
    }

    void add_field(const std::string& indent, const Field& field, const std::vector<FieldsByName>& reported) {
        std::vector<Cell> row{{indent + printable(field.name)},
                              {printable(field.type) + array_suffix(field.array), Ink::Remark},
                              {std::to_string(field.offset)},
                              {field.is_runtime_array() ? fmt::format("{}n", field.array_strides.front())
                                                        : std::to_string(field.size)}};
        if (has_rules()) {
            row.push_back({std::to_string(field.alignment)});
        }
        if (has_strides_) {
            row.push_back({strides_of(field)});
        }
        for (std::size_t i = 0; i < reported.size(); ++i) {
            const Field* const other = reported[i].find(field.name);
            row.push_back(other == nullptr ? Cell{"- ", Ink::Faint}
                                           : offset_cell(field, *other, reported_[i]));
        }
        grid_.rows.push_back(std::move(row));
    }

    /// The reported offset, and the reported strides if they differ from the computed ones.
    [[nodiscard]] Cell offset_cell(const Field& computed, Field reported, const Layout& layout) const {
        const std::string offset = std::to_string(reported.offset);
        if (!layout::compare(computed, reported)) {
            return {offset + ' '};
        }
        reported.offset = computed.offset;
        return differing_cell(
            offset + (layout::compare(computed, reported) ? " by " + strides_of(reported) : ""), layout);
    }

    void add_block_size() {
        std::vector<Cell> row{{"block size", Ink::Strong}, {}, {}, {size_of(block_), Ink::Strong}};
        row.resize(grid_.columns.size() - reported_.size());
        for (const Layout& layout : reported_) {
            const std::string size = std::to_string(layout.size);
            if (layout.members.empty()) {
                row.push_back({"- ", Ink::Faint});
            } else if (layout::is_too_short(layout, computed_) ||
                       (layout.size != computed_.size && !layout::compare(computed_, layout).empty())) {
                row.push_back(differing_cell(size, layout));
            } else {
                row.push_back({size + ' '});
            }
        }
        grid_.rows.push_back(std::move(row));
    }

    /// Ends in '*'. The other cells of its column end in a space, so that the digits line up.
    [[nodiscard]] Cell differing_cell(const std::string& text, const Layout& layout) const {
        const bool must_match = is_portable(block_.packing) && layout.packing == block_.packing;
        return {text + '*', must_match ? Ink::Bad : Ink::Caution};
    }

    const Block& block_;
    const Layout& computed_;
    std::span<const Layout> reported_; ///< by drivers and SPIR-V
    bool has_strides_;
    Grid grid_;
};

std::vector<std::string> qualifier_words(const Qualifiers& qualifiers) {
    std::vector<std::string> words;
    for (const auto& [name, value] : {std::pair{"set", qualifiers.set},
                                      {"binding", qualifiers.binding},
                                      {"location", qualifiers.location},
                                      {"component", qualifiers.component}}) {
        if (value) {
            words.push_back(fmt::format("{} {}", name, *value));
        }
    }
    if (qualifiers.offset) {
        words.push_back(fmt::format("offset {}", *qualifiers.offset));
    }
    if (qualifiers.interpolation == Interpolation::Flat ||
        qualifiers.interpolation == Interpolation::NoPerspective) {
        words.emplace_back(to_string(qualifiers.interpolation));
    }
    if (qualifiers.precision != Precision::None) {
        words.emplace_back(to_string(qualifiers.precision));
    }
    words.insert(words.end(), qualifiers.keywords.begin(), qualifiers.keywords.end());
    return words;
}

std::string size_in_words(const Block& block) {
    const Layout& computed = block.computed();
    if (block.members.back().type.is_runtime_array()) {
        return size_of(block) + " bytes";
    }
    const std::string size = count_of(computed.size, "byte");
    return computed.extent == computed.size ? size
                                            : fmt::format("{}, data ends at {}", size, computed.extent);
}

Grid builtin_grid(const Shader& shader) {
    Grid grid{.columns = {{}, {}, {}, {}}};
    for (const Builtin& builtin : shader.builtins) {
        const std::string_view written = builtin.access == Access::Write ? "written" : "read and written";
        grid.rows.push_back({{printable(builtin.name)},
                             {std::string(writes(builtin.access) ? written : "read"), Ink::Remark},
                             {place_in(shader, builtin.at), Ink::Faint},
                             {join(builtin.qualifiers, ", ")}});
    }
    return grid;
}

void add_member_rows(Grid& grid, const Type& type, const std::string& indent) {
    for (const Variable& member : type.members) {
        grid.rows.push_back(
            {{indent + printable(member.name)}, {printable(full_type_name(member.type)), Ink::Remark}});
        add_member_rows(grid, member.type, indent + "  ");
    }
}

/// One section for each kind. Stages must agree on the members of a payload, so those are listed too.
std::vector<std::pair<std::string, Grid>> payload_sections(const Shader& shader) {
    std::vector<std::pair<std::string, Grid>> sections;
    for (const Payload& payload : shader.payloads) {
        if (payload.variable.qualifiers.has("task")) {
            continue; // a taskNV block is shown among the blocks
        }
        const std::string title = in_words(payload.kind);
        auto section = std::ranges::find(sections, title, &std::pair<std::string, Grid>::first);
        if (section == sections.end()) {
            section = sections.emplace(section, title, variable_grid({}));
        }
        Variable variable = payload.variable;
        variable.name = variable.name.empty() ? "(block)" : variable.name;
        append(section->second.rows, variable_grid({variable}).rows);
        add_member_rows(section->second, variable.type, "  ");
    }
    return sections;
}

Grid spec_constant_grid(const Shader& shader) {
    Grid grid{
        .columns = {{"", "id", right}, {"", "name"}, {"", "type"}, {"", "size", right}, {"", "default"}}};
    for (const SpecConstant& constant : shader.spec_constants) {
        grid.rows.push_back({{std::to_string(constant.id)},
                             {constant.name.empty() ? "(no name)" : printable(constant.name)},
                             {type_name({.scalar = constant.scalar}), Ink::Remark},
                             {std::to_string(byte_width(constant.scalar))},
                             {constant.default_value}});
    }
    return grid;
}

Grid feedback_grid(const layout::FeedbackBuffer& buffer) {
    Grid grid{.columns = {{"", "output"}, {"", "type"}, {"", "offset", right}, {"", "size", right}}};
    for (const layout::CapturedOutput& output : buffer.outputs) {
        grid.rows.push_back({{printable(output.name)},
                             {printable(full_type_name(output.variable->type)), Ink::Remark},
                             {std::to_string(output.offset)},
                             {std::to_string(output.size)}});
    }
    return grid;
}

} // namespace

std::string strides_of(const Field& field) {
    std::vector<std::string> strides;
    for (const std::uint64_t stride : field.array_strides) {
        strides.push_back(stride == 0 ? "?" : std::to_string(stride));
    }
    if (field.matrix_stride != 0) {
        strides.push_back(fmt::format("{}/{}", field.matrix_stride, field.row_major ? "row" : "col"));
    }
    return join(strides, ",");
}

std::string size_of(const Block& block) {
    const Field* const array = layout::runtime_array_of(block);
    return array == nullptr ? std::to_string(block.computed().size)
                            : fmt::format("{} + {}n", array->offset, array->array_strides.front());
}

Grid layout_grid(const Block& block) {
    return LayoutGridBuilder(block).build();
}

Grid merge_identical_columns(const Grid& grid) {
    Grid joined = grid;
    for (std::size_t end = grid.columns.size(); end > 0;) {
        std::size_t first = end - 1;
        while (first > 0 && grid.columns[first - 1].group == grid.columns[first].group) {
            --first;
        }
        const auto is_alike = [&](const std::vector<Cell>& row) {
            return row.size() <= first ||
                   (row.size() >= end &&
                    std::all_of(&row[first], &row[first] + (end - first),
                                [&](const Cell& cell) { return cell.text == row[first].text; }));
        };
        if (end - first > 1 && std::ranges::all_of(grid.rows, is_alike)) {
            const auto drop_rest = [&](auto& cells) {
                cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(first) + 1,
                            cells.begin() + static_cast<std::ptrdiff_t>(end));
            };
            drop_rest(joined.columns);
            joined.columns[first].title = "all ";
            for (std::vector<Cell>& row : joined.rows) {
                if (row.size() > first) {
                    drop_rest(row);
                }
            }
        }
        end = first;
    }
    return joined;
}

Grid variable_grid(const std::vector<Variable>& variables) {
    Grid grid{.columns = {{}, {}, {}}};
    for (const Variable& variable : variables) {
        std::vector<std::string> words = qualifier_words(variable.qualifiers);
        if (variable.used == false) {
            words.emplace_back("unused");
        }
        grid.rows.push_back({{printable(variable.name)},
                             {printable(full_type_name(variable.type)), Ink::Remark},
                             {join(words, ", "), Ink::Faint}});
    }
    return grid;
}

std::vector<std::pair<std::string, Grid>> variable_sections(const Shader& shader) {
    std::vector<std::pair<std::string, Grid>> sections{
        {"specialization constants", spec_constant_grid(shader)},
        {"uniforms", variable_grid(shader.uniforms)},
        {"inputs", variable_grid(shader.inputs)},
        {"outputs", variable_grid(shader.outputs)}};
    for (const layout::FeedbackBuffer& buffer : layout::feedback_buffers(shader)) {
        sections.emplace_back(
            fmt::format("transform feedback buffer {}, stride {}", buffer.index, buffer.stride),
            feedback_grid(buffer));
    }
    append(sections, payload_sections(shader));
    sections.emplace_back("built-ins", builtin_grid(shader));
    std::erase_if(sections, [](const auto& section) { return section.second.rows.empty(); });
    return sections;
}

std::string block_details(const Block& block) {
    std::vector<std::string> details = qualifier_words(block.qualifiers);
    if (block.in_memory()) {
        const bool is_silent_default = !block.packing_written && !is_portable(block.packing);
        details.insert(details.begin(), std::string(to_string(block.packing)) +
                                            (is_silent_default ? " by default" : "") +
                                            (block.packing == Packing::Explicit ? " layout" : ""));
        if (block.qualifiers.row_major) {
            details.insert(details.begin() + 1, "row_major");
        }
        if (is_portable(block.packing)) {
            details.push_back(size_in_words(block));
        }
        if (const std::optional<std::uint32_t> alignment = block.qualifiers.buffer_reference_align) {
            details.push_back(fmt::format("reference alignment {}", *alignment));
        }
        if (const std::optional<std::uint64_t> stride = layout::reference_stride(block)) {
            details.push_back(fmt::format("stride {}", *stride));
        }
    }
    return join(details, ", ");
}

std::string block_title(const Block& block) {
    const std::string instance =
        block.instance.empty() ? "" : ' ' + block.instance + array_suffix(lengths_of(block.array));
    return printable(fmt::format("{} {}{}", to_string(block.storage), block.name, instance));
}

} // namespace glslinspect::report
