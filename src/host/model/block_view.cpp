#include "host/model/block_view.hpp"

#include "cpp/mirror_options.hpp"
#include "cpp/types.hpp"
#include "layout/reference.hpp"

#include <algorithm>

namespace glslinspect::host {
namespace {

constexpr std::uint64_t reference_bytes = 8;

void measure(GlslMember& glsl) {
    glsl.scalars = glsl.is_struct() ? 0 : glsl.components.count;
    glsl.extent = glsl.is_struct() ? 0 : glsl.components.count * glsl.components.stride;
    for (const GlslMember& member : glsl.members) {
        glsl.scalars += member.is_padding ? 0 : member.scalars;
        glsl.extent = std::max(glsl.extent, member.offset - glsl.offset + member.extent);
    }
    std::vector<StridedRange> ranges = glsl.array;
    ranges.push_back(glsl.vectors.value_or(StridedRange{}));
    for (const StridedRange& range : ranges) {
        glsl.scalars *= range.count;
        glsl.extent += (range.count - 1) * range.stride;
    }
}

std::vector<GlslMember> glsl_members_of(const std::vector<Variable>& members,
                                        const std::vector<Field>& fields, const std::string& prefix);

/// Combines a member's declaration with its layout.
GlslMember glsl_member_of(const Variable& member, const FieldRow& row) {
    const Type& type = member.type;
    const Field& field = *row;
    GlslMember glsl{.variable = &member,
                    .path = row.path,
                    .name = MemberName(member.name),
                    .offset = field.offset,
                    .alignment = field.alignment,
                    .components = {type.is_matrix() && field.row_major ? type.columns : type.rows,
                                   byte_width(cpp::scalar_of(type))},
                    .members = glsl_members_of(type.members, field.members, row.member_prefix()),
                    .is_padding = is_padding_name(member.name) && member.used != true && member.read != true,
                    .is_row_major = field.row_major};
    for (std::size_t d = 0; d < field.array.size(); ++d) {
        const std::uint64_t stride = field.array_strides[d];
        glsl.array.push_back({stride == 0 ? 1 : std::max<std::uint64_t>(field.array[d], 1), stride});
    }
    if (type.is_matrix()) {
        glsl.vectors = {field.row_major ? type.rows : type.columns, field.matrix_stride};
    }
    measure(glsl);
    return glsl;
}

std::vector<GlslMember> glsl_members_of(const std::vector<Variable>& members,
                                        const std::vector<Field>& fields, const std::string& prefix) {
    const FieldsByName by_name(fields);
    std::vector<GlslMember> glsl_members;
    for (const Variable& member : members) {
        // A driver does not list the members that it optimized away.
        if (const Field* const field = by_name.find(member.name)) {
            glsl_members.push_back(glsl_member_of(member, {field, prefix + member.name}));
        }
    }
    std::ranges::stable_sort(glsl_members, {}, &GlslMember::offset);
    return glsl_members;
}

/// Makes offsets relative to `origin`, removes the first `skipped` characters of paths, and numbers the
/// members.
void rebase(std::vector<GlslMember>& glsl_members, std::uint64_t origin, std::size_t skipped,
            std::size_t& step) {
    for (GlslMember& glsl : glsl_members) {
        glsl.offset -= origin;
        glsl.path.erase(0, skipped);
        glsl.walk_entry = step++;
        rebase(glsl.members, origin, skipped, step);
        glsl.walk_exit = step++;
    }
}

BlockView rebased(BlockView view, std::size_t skipped = 0) {
    std::size_t step = 0;
    rebase(view.members, view.origin, skipped, step);
    return view;
}

/// The view of a struct member, or of one element of an array.
BlockView inside(const GlslMember& glsl, Storage storage) {
    const Variable& variable = *glsl.variable;
    BlockView view{.kind = glsl.array.empty() ? BlockView::Kind::OnlyMember : BlockView::Kind::Element,
                   .storage = storage,
                   .member_name = variable.name + (glsl.array.empty() ? "" : "[]"),
                   .at = variable.at,
                   .origin = glsl.offset};
    if (glsl.is_struct()) {
        view.type_names = {variable.type.name};
        view.variable_names = {variable.name};
        view.struct_name = variable.type.name;
        view.members = glsl.members;
        view.stride = glsl.array.empty() ? 0 : glsl.array.back().stride;
        return rebased(std::move(view),
                       glsl.path.size() + std::string_view("[0]").size() * glsl.array.size() + 1);
    }
    GlslMember& element = view.members.emplace_back(glsl);
    element.array.erase(element.array.begin());
    element.is_open = false;
    measure(element);
    view.stride = glsl.array.front().stride;
    view.needs_map = true;
    return rebased(std::move(view));
}

} // namespace

bool GlslMember::is_float() const {
    const Type& type = variable->type;
    return type.kind == TypeKind::Numeric && is_floating_point(type.scalar);
}

bool GlslMember::may_be_handle() const {
    const bool is_pair = variable->type.scalar == Scalar::Uint && components.count == 2;
    return !is_struct() && !is_float() && (components.stride == reference_bytes || is_pair);
}

std::vector<ViewGroup> view_groups_of(const Block& block, const Layout& layout) {
    BlockView whole{.storage = block.storage,
                    .type_names = {block.name},
                    .variable_names = {block.instance},
                    .at = block.at,
                    .members = glsl_members_of(block.members, layout.members, ""),
                    .stride = layout::index_stride(block),
                    .min_size = block.storage == Storage::Uniform ? layout.size : 0};
    if (whole.members.empty()) {
        return {};
    }
    GlslMember& last = whole.members.back();
    const cpp::MirrorOptions options = cpp::mirror_options(block, layout);
    if (options.open_array) {
        last.is_open = true;
        last.array.front().count = 1;
        measure(last);
        whole.min_size = 0;
    }

    std::vector<ViewGroup> groups{{rebased(whole)}};
    if (options.push_range_start > 0) {
        BlockView range = whole;
        range.kind = BlockView::Kind::PushRange;
        range.origin = options.push_range_start;
        groups[0].push_back(rebased(std::move(range)));
    }
    if (options.only_member) {
        BlockView& only = groups[0].emplace_back(inside(last, block.storage));
        only.type_names.push_back(block.name);
        only.variable_names.push_back(block.instance);
        only.min_size = last.array.empty() && last.offset == 0 ? whole.min_size : 0;
        only.stride = last.array.empty() && last.offset == 0 ? whole.stride : only.stride;
    } else if (options.open_array) {
        groups.push_back({inside(last, block.storage)});
    }
    return groups;
}

const Layout* layout_to_mirror(const Block& block) {
    if (is_portable(block.packing)) {
        return &block.computed();
    }
    const auto found = std::ranges::find_if(block.layouts, [&](const Layout& layout) {
        return layout.is_from_driver() && layout.packing == block.packing;
    });
    return found == block.layouts.end() ? nullptr : &*found;
}

} // namespace glslinspect::host
