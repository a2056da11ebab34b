#include "rules/written_bytes.hpp"

#include "layout/compute.hpp"

namespace glslinspect::rules {

std::optional<Misplacement> find_misplacement(const capture::Write& write, const Layout& layout) {
    const auto start = static_cast<std::uint64_t>(write.start);
    const auto end = static_cast<std::uint64_t>(write.end);
    // What follows the last member may be another block's.
    const std::optional<layout::ScalarPlace> first = layout::scalar_from(layout, start);
    if (!first) {
        return std::nullopt;
    }
    // Explicit offsets may leave a gap at the start, which a whole upload covers.
    if (first->offset != start && start != 0) {
        return Misplacement{first->offset > start ? Misplacement::Kind::StartsInPadding
                                                  : Misplacement::Kind::StartsInScalar,
                            *first};
    }
    const std::optional<layout::ScalarPlace> last = layout::scalar_from(layout, end);
    return last && last->offset < end ? std::optional(Misplacement{Misplacement::Kind::EndsInScalar, *last})
                                      : std::nullopt;
}

std::vector<layout::ScalarPlace> unwritten_members(const capture::BlockUse& use,
                                                   const capture::ObservedBlock& observed) {
    std::vector<layout::ScalarPlace> members;
    if (observed.block() == nullptr || observed.is_buffer() || use.unwritten.empty()) {
        return members;
    }
    const auto is_read = [&](const std::string& path) {
        return std::ranges::any_of(observed.declarations, [&](const Block* block) {
            const Variable* const member = block->find_member(path);
            return member != nullptr && member->read == true;
        });
    };
    const auto ends_other_layout = [&](std::uint64_t end) {
        return !other_layout_that(observed, [&](const Layout& layout) {
                    return layout.extent == end;
                }).empty();
    };
    for (const FieldRow& row : flatten(observed.layout.members)) {
        const bool is_single =
            row->members.empty() && row->array.empty() && row.path.find('[') == std::string::npos;
        // A vector is often written without its last components, and a matrix without its last column.
        const std::uint64_t size = layout::data_size(*row);
        const auto covers = [&](const capture::Write& gap) {
            const auto start = static_cast<std::uint64_t>(gap.start);
            const bool is_cut_short =
                start < row->offset + size / 2 && (row->matrix_stride != 0 || ends_other_layout(start));
            return (start <= row->offset || is_cut_short) &&
                   row->offset + size <= static_cast<std::uint64_t>(gap.end);
        };
        if (const auto gap = is_single ? std::ranges::find_if(use.unwritten, covers) : use.unwritten.end();
            gap != use.unwritten.end() && is_read(row.path) &&
            observed.uses(row.path.substr(0, row.path.find('.'))) == true) {
            members.push_back({.path = row.path,
                               .member_offset = row->offset,
                               .offset = std::max<std::uint64_t>(row->offset, gap->start)});
        }
    }
    return members;
}

std::string other_layout_that(const capture::ObservedBlock& observed,
                              const std::function<bool(const Layout&)>& fits) {
    for (const Packing packing : {Packing::Scalar, Packing::Std430, Packing::Std140}) {
        try {
            if (packing != observed.layout.packing && fits(layout::compute(*observed.block(), packing))) {
                return packing == Packing::Scalar ? "a tightly packed struct"
                                                  : std::string(to_string(packing));
            }
        } catch (const InputError&) {
            // The block's explicit offsets do not suit this packing.
        }
    }
    return {};
}

std::string member_name(const Block& block, const std::string& block_name, const std::string& path) {
    return block.is_unnamed ? path + " of " + block_name : block_name + '.' + path;
}

Location place_of(const capture::ObservedBlock& observed, std::string_view member) {
    if (observed.block() == nullptr) {
        return {};
    }
    const Variable* const variable = member.empty() ? nullptr : observed.block()->find_member(member);
    return variable != nullptr ? variable->at : observed.block()->at;
}

} // namespace glslinspect::rules
