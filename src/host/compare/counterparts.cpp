#include "host/compare/counterparts.hpp"

#include <algorithm>
#include <functional>

namespace glslinspect::host {
namespace {

using Basis = Counterpart::Basis;

/// How many inner structs are opened in a struct that is too complex: enough to tell which block it is for.
constexpr std::uint64_t max_opened_if_too_complex = 64;

/// Lists a struct's members at the nesting level of the block's members. A wrapper, or a struct that only
/// groups some of the block's members, is replaced by its contents.
class MemberFlattener {
public:
    MemberFlattener(std::span<const GlslMember> glsl_members, const TypeTable& types)
        : glsl_members_(glsl_members), types_(types) {}

    /// Fills in all but the counterparts.
    Correspondence collect(TypeId record, std::uint64_t offset) {
        may_open_ = types_.is_too_complex(record) ? max_opened_if_too_complex : max_nested_members;
        flat_members_.reserve(types_[record].members.size());
        add(record, offset, {});
        if (!std::ranges::is_sorted(flat_members_, {}, &FlatMember::offset)) {
            std::ranges::stable_sort(flat_members_, {}, &FlatMember::offset);
        }
        return {.flat_members = std::move(flat_members_), .is_partial = may_open_ == 0};
    }

private:
    struct Context {
        bool in_union = false;
        bool is_later_alternative = false;
    };

    void add(TypeId record, std::uint64_t offset, Context around) {
        const HostType& type = types_[record];
        const bool is_union = type.kind == HostKind::Union;
        for (const HostMember& member : type.members) {
            const Context context{around.in_union || is_union,
                                  around.is_later_alternative ||
                                      (is_union && &member != type.members.data())};
            if (types_[member.type].is_record() && may_open_ > 0 &&
                (member.name.empty() || is_wrapped_mirror(record, member) || only_groups(record, member))) {
                --may_open_;
                add(member.type, offset + member.offset, context);
                continue;
            }
            // Vector classes name one component x, r and s at once. Those names are unrelated to a block's.
            const bool is_component = context.in_union && member.name.size() == 1;
            static const MemberName no_name;
            const ParsedMember& parsed = types_.parsed(record, member);
            flat_members_.push_back({.member = &member,
                                     .owner = record,
                                     .offset = offset + member.offset,
                                     .name = is_component ? &no_name : &parsed.name,
                                     .is_padding = is_padding(parsed),
                                     .is_later_alternative = context.is_later_alternative});
        }
    }

    [[nodiscard]] bool is_wrapped_mirror(TypeId record, const HostMember& member) const {
        return flat_members_.empty() && types_.wrapped(record) == &member && glsl_members_.size() > 1 &&
               !glsl_members_[1].is_open &&
               types_.scalars(member.type) >= glsl_members_[0].scalars + glsl_members_[1].scalars;
    }

    /// A name that the shader uses is data, whatever it says.
    [[nodiscard]] bool is_padding(const ParsedMember& member) const {
        return member.is_named_as_padding && std::ranges::none_of(glsl_members_, [&](const GlslMember& glsl) {
                   return !glsl.is_padding && glsl.name.key == member.name.key;
               });
    }

    [[nodiscard]] bool has_glsl_name(const ParsedMember& member) const {
        return std::ranges::any_of(glsl_members_,
                                   [&](const GlslMember& glsl) { return glsl.name.key == member.name.key; });
    }

    [[nodiscard]] bool only_groups(TypeId owner, const HostMember& group) const {
        const std::vector<HostMember>& members = types_[group.type].members;
        const auto is_long_name = [](const HostMember& member) { return member.name.size() > 1; };
        return members.size() > 1 && std::ranges::all_of(members, is_long_name) &&
               !has_glsl_name(types_.parsed(owner, group)) &&
               std::ranges::none_of(glsl_members_, &GlslMember::is_struct) &&
               std::ranges::all_of(members, [&](const HostMember& member) {
                   const ParsedMember& parsed = types_.parsed(group.type, member);
                   return has_glsl_name(parsed) || parsed.is_named_as_padding;
               });
    }

    std::span<const GlslMember> glsl_members_;
    const TypeTable& types_;
    std::vector<FlatMember> flat_members_;
    std::uint64_t may_open_ = 0;
};

class CounterpartFinder {
public:
    CounterpartFinder(std::span<const GlslMember> glsl_members, const TypeTable& types,
                      Correspondence flattened)
        : glsl_members_(glsl_members), types_(types), result_(std::move(flattened)) {
        result_.counterparts.resize(glsl_members.size());
    }

    Correspondence run() {
        const auto is_same = [](const GlslMember& glsl, const FlatMember& flat) {
            return !flat.name->key.empty() && glsl.name.key == flat.name->key;
        };
        const auto is_similar = [](const GlslMember& glsl, const FlatMember& flat) {
            return !flat.is_padding && are_similar(glsl.name, *flat.name);
        };
        assign_by_name(Basis::SameName, is_same);
        assign_by_name(Basis::SimilarName, is_similar);
        confirm_similar_names();
        if (!assign_in_order()) {
            assign_by_position();
        }
        return std::move(result_);
    }

private:
    void assign(std::size_t glsl_index, const FlatMember& flat, Basis how, bool is_certain) {
        const std::size_t index = &flat - result_.flat_members.data();
        result_.counterparts[glsl_index] = {how, index, is_certain};
        result_.flat_members[index].is_counterpart = true;
    }

    [[nodiscard]] bool needs_counterpart(std::size_t glsl_index) const {
        return !glsl_members_[glsl_index].is_padding && result_.counterparts[glsl_index].basis == Basis::None;
    }

    [[nodiscard]] std::span<const FlatMember> members_at(std::uint64_t offset) const {
        return {std::ranges::lower_bound(result_.flat_members, offset, {}, &FlatMember::offset),
                std::ranges::upper_bound(result_.flat_members, offset, {}, &FlatMember::offset)};
    }

    /// Members at the same offset are tried first, so that a name with two similar names causes no false
    /// mismatch.
    template <class Fits>
    void assign_by_name(Basis how, Fits fits) {
        for (const bool in_place : {true, false}) {
            for (std::size_t n = 0; n < glsl_members_.size(); ++n) {
                for (const FlatMember& flat : in_place ? members_at(glsl_members_[n].offset)
                                                       : std::span<const FlatMember>(result_.flat_members)) {
                    if (!needs_counterpart(n)) {
                        break;
                    }
                    if (!flat.is_counterpart && fits(glsl_members_[n], flat)) {
                        assign(n, flat, how, how == Basis::SameName);
                    }
                }
            }
        }
    }

    /// A similar name is certain if the member at the expected offset is another GLSL member's counterpart,
    /// or if it has as many scalars and is only shifted by a part of its size.
    void confirm_similar_names() {
        for (std::size_t n = 0; n < glsl_members_.size(); ++n) {
            Counterpart& counterpart = result_.counterparts[n];
            if (counterpart.basis != Basis::SimilarName) {
                continue;
            }
            const GlslMember& glsl = glsl_members_[n];
            const FlatMember& flat = *result_.counterpart_of(n);
            const bool is_shifted = types_.scalars(flat.member->type) == glsl.scalars &&
                                    flat.offset < glsl.offset + glsl.extent &&
                                    glsl.offset < flat.offset + types_[flat.member->type].size;
            counterpart.is_certain |=
                is_shifted || std::ranges::any_of(members_at(glsl.offset), &FlatMember::is_counterpart);
        }
    }

    /// If both sides have the same number of members, with equal scalar counts, they correspond in order
    /// whatever their names.
    bool assign_in_order() {
        std::vector<std::pair<std::size_t, const FlatMember*>> pairs;
        pairs.reserve(glsl_members_.size());
        auto flat = result_.flat_members.begin();
        for (std::size_t n = 0; n < glsl_members_.size(); ++n) {
            if (glsl_members_[n].is_padding || glsl_members_[n].is_open) {
                continue;
            }
            flat = std::find_if(flat, result_.flat_members.end(), std::mem_fn(&FlatMember::is_data));
            if (flat == result_.flat_members.end() ||
                types_.scalars(flat->member->type) != glsl_members_[n].scalars ||
                result_.counterpart_of(n) != (flat->is_counterpart ? &*flat : nullptr)) {
                return false;
            }
            pairs.emplace_back(n, &*flat++);
        }
        if (std::any_of(flat, result_.flat_members.end(), std::mem_fn(&FlatMember::is_data))) {
            return false;
        }
        for (const auto& [glsl_index, found] : pairs) {
            assign(glsl_index, *found, std::max(result_.counterparts[glsl_index].basis, Basis::Position),
                   true);
        }
        return true;
    }

    void assign_by_position() {
        const auto is_unassigned = [](const FlatMember& flat) {
            return flat.is_data() && !flat.is_counterpart;
        };
        const std::span<const FlatMember> flat_members = result_.flat_members;
        std::size_t after_previous = 0;
        for (std::size_t n = 0; n < glsl_members_.size(); ++n) {
            if (needs_counterpart(n)) {
                const std::span<const FlatMember> here = members_at(glsl_members_[n].offset);
                const auto in_place = std::ranges::find_if(here, is_unassigned);
                const auto next = std::find_if(flat_members.begin() + after_previous, flat_members.end(),
                                               std::mem_fn(&FlatMember::is_data));
                const auto is_as_long = [&](const FlatMember& flat) {
                    return types_.scalars(flat.member->type) == glsl_members_[n].scalars;
                };
                const bool next_fits =
                    next != flat_members.end() && is_unassigned(*next) && is_as_long(*next);
                if (in_place != here.end() && (is_as_long(*in_place) || !next_fits)) {
                    assign(n, *in_place, Basis::Position, false);
                } else if (next_fits) {
                    // A vector that starts inside a member of the same length is that member, misaligned.
                    const bool straddles =
                        next->offset < glsl_members_[n].offset &&
                        glsl_members_[n].offset < next->offset + types_[next->member->type].size;
                    assign(n, *next, Basis::Position, straddles);
                }
            }
            after_previous =
                result_.counterpart_of(n) ? result_.counterparts[n].flat_index + 1 : after_previous;
        }
    }

    std::span<const GlslMember> glsl_members_;
    const TypeTable& types_;
    Correspondence result_;
};

} // namespace

Correspondence find_counterparts(std::span<const GlslMember> glsl_members, const TypeTable& types,
                                 TypeId record, std::uint64_t offset) {
    return CounterpartFinder(glsl_members, types,
                             MemberFlattener(glsl_members, types).collect(record, offset))
        .run();
}

} // namespace glslinspect::host
