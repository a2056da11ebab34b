#include "host/match/uploads.hpp"

#include "host/model/system_headers.hpp"

namespace glslinspect::host {
namespace {

/// A struct that is one array of integers only stores bytes, which the program lays out by hand.
bool says_layout(TypeId id, const HostStructs& structs) {
    const TypeTable& types = structs.types;
    const HostType* const array = types.array_in(id);
    return structs.names.contains(id) && !is_library_header(types[id].at.file) && !types.is_too_complex(id) &&
           types.undefined_class(id) == nullptr &&
           (array == nullptr || types[types.innermost_element(array->element)].kind != HostKind::Integer);
}

bool starts_view(const BlockUpload& upload, std::uint64_t struct_size, const BlockView& view) {
    if (view.kind != BlockView::Kind::Element) {
        return upload.start == view.origin && struct_size == upload.size;
    }
    return view.stride > 0 && upload.start >= view.origin && (upload.start - view.origin) % view.stride == 0;
}

/// Programs also write a block piece by piece. Such a piece is shorter than the view, and right as far as it
/// goes.
bool is_only_a_piece(const Candidate& candidate, const BlockView& view, const TypeTable& types) {
    const std::uint64_t size = types[candidate.type].size;
    const auto is_right_so_far = [&](const GlslMember& glsl) {
        const std::optional<MissingScalar> missing =
            glsl.is_padding ? std::nullopt : first_missing_scalar(glsl, types, candidate.type);
        return !missing || missing->offset >= size;
    };
    const GlslMember& last = view.members.back();
    const bool is_for_all = candidate.members.is_one_to_one() && view.members.size() > 1 && !last.is_open;
    return !candidate.passes && size < last.offset + last.extent && !is_for_all &&
           std::ranges::all_of(view.members, is_right_so_far);
}

} // namespace

std::vector<Candidate> uploaded_candidates(const BlockUpload& upload, const ViewGroup& group,
                                           const HostStructs& structs) {
    std::vector<Candidate> found;
    for (const TypeId type : upload.structs.types) {
        ViewGroup views;
        std::vector<std::size_t> indices;
        for (std::size_t i = 0; says_layout(type, structs) && i < group.size(); ++i) {
            const bool is_other_array =
                group[i].members.front().is_open && !declares_open_array(group[i], structs.types, type);
            if (starts_view(upload, structs.types[type].size, group[i]) && !is_other_array) {
                views.push_back(group[i]);
                indices.push_back(i);
            }
        }
        std::optional<Candidate> candidate =
            views.empty() ? std::nullopt : best_view(views, structs, type, Origin::Known);
        if (!candidate) {
            continue;
        }
        const BlockView& view = views[candidate->view_index];
        // An array of vectors or words may be filled with anything, and a size alone may be chance.
        const bool is_likely = upload.structs.is_traced
                                   ? !view.needs_map || candidate->members.is_one_to_one()
                                   : candidate->passes || candidate->members.is_one_to_one() ||
                                         (candidate->members.is_close && candidate->members.points > 0);
        if (is_likely && !is_only_a_piece(*candidate, view, structs.types)) {
            candidate->view_index = indices[candidate->view_index];
            found.push_back(*candidate);
        }
        if (upload.structs.is_traced) {
            break; // the others are inside this one
        }
    }
    return found;
}

} // namespace glslinspect::host
