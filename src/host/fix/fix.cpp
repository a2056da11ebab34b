#include "host/fix/fix.hpp"

#include "host/fix/causes.hpp"
#include "host/fix/declarations.hpp"
#include "host/fix/simulation.hpp"

#include <algorithm>
#include <bit>

namespace glslinspect::host {
namespace {

using Action = HostEdit::Action;
using Assume = Simulation::Assume;

/// Beyond this, switching to a generated struct is the smaller change.
constexpr std::size_t max_edits = 24;

/// Lists the edits that might remove one difference, the smallest first.
class Proposer {
public:
    Proposer(const Difference& difference, TypeTable& types, SourceFacts& facts)
        : difference_(difference), glsl_(difference.glsl()), flat_(difference.flat()), types_(types),
          facts_(facts) {}

    std::vector<Edits> propose() {
        if (difference_.is_about_total_size()) {
            resize(difference_.record, difference_.expected);
        } else if (!flat_) {
            insert_missing();
        } else if (difference_.kind != Difference::Kind::Offset) {
            retype();
        } else if (flat_->offset < glsl_.offset) {
            move_later();
        } else {
            move_earlier();
        }
        return std::move(options_);
    }

private:
    /// A member that the shader uses is not padding, whatever its name.
    [[nodiscard]] bool is_padding(const HostMember& member) const {
        return is_padding_name(member.name) &&
               std::ranges::none_of(difference_.correspondence.flat_members, [&](const FlatMember& flat) {
                   return flat.member == &member && !flat.is_padding;
               });
    }

    [[nodiscard]] const HostMember* neighbour(const FlatMember& flat, std::ptrdiff_t step) const {
        const std::vector<HostMember>& members = types_[flat.owner].members;
        const std::ptrdiff_t index = flat.member - members.data() + step;
        return index >= 0 && index < std::ssize(members) ? &members[index] : nullptr;
    }

    [[nodiscard]] std::uint64_t end_of(const HostMember* member) const {
        return member ? member->offset + types_[member->type].size : 0;
    }

    /// The greatest power of two that divides the offset, up to a vec4's alignment.
    static std::uint64_t alignment_for(std::uint64_t offset) {
        return std::uint64_t{1} << std::min(std::countr_zero(offset), 4);
    }

    /// Moves `member`, or the end of the struct, to `offset` in its owner by changing only padding.
    void pad_up_to(TypeId owner, const HostMember* previous, const HostMember* member, std::uint64_t offset) {
        if (previous && is_padding(*previous) && previous->offset <= offset) {
            options_.push_back({{Action::Remove, owner, previous}});
            HostMember padding = padding_member(offset - previous->offset, owner, types_);
            padding.name = previous->name;
            padding.alignment = previous->alignment;
            if (previous->offset < offset) {
                options_.push_back(
                    {{.action = Action::Redeclare, .owner = owner, .member = previous, .declared = padding}});
            }
        }
        if (end_of(previous) < offset) {
            options_.push_back({{.action = Action::Insert,
                                 .owner = owner,
                                 .member = member,
                                 .declared = padding_member(offset - end_of(previous), owner, types_)}});
        }
    }

    void resize(TypeId record, std::uint64_t size) {
        const HostType& type = types_[record];
        if (type.members.empty()) {
            return;
        }
        options_.push_back({{Action::AlignStruct, record, nullptr,
                             std::max(alignment_for(size), types_.alignment(record))}});
        pad_up_to(record, &type.members.back(), nullptr, size);
        if (type.members.back().offset >= size) {
            options_.push_back({{Action::Remove, record, &type.members.back()}});
        }
    }

    /// Declares the block's member at `index` before `next`, or at the end if that is null.
    void insert(std::size_t index, const FlatMember* next) {
        const GlslMember& glsl = difference_.siblings[index];
        const TypeId owner = next ? next->owner : difference_.record;
        const std::string name = safe_name(difference_.siblings, index, types_[owner].language);
        const std::optional<HostMember> declared = member_for(glsl, name, nullptr, owner, types_, facts_);
        const auto has_name = [&](const HostMember& member) {
            return member.name == name || member.name == glsl.variable->name;
        };
        if (declared && std::ranges::none_of(types_[owner].members, has_name)) {
            const Edit edit{.action = Action::Insert,
                            .owner = owner,
                            .member = next ? next->member : nullptr,
                            .declared = *declared};
            options_.push_back({edit});
            if (next && next->is_padding) {
                options_.push_back({edit, {Action::Remove, owner, next->member}});
            }
            insert_after_gap(edit, glsl, next);
        }
    }

    /// Adds the options that also move an inserted member up to its offset.
    void insert_after_gap(const Edit& insertion, const GlslMember& glsl, const FlatMember* next) {
        std::uint64_t end = 0;
        for (const FlatMember& flat : difference_.correspondence.flat_members) {
            if (!next || flat.offset < next->offset) {
                end = std::max(end, flat.offset + types_[flat.member->type].size);
            }
        }
        if (end > 0 && end < glsl.offset) {
            options_.push_back({insertion});
            options_.back()[0].declared.alignment =
                std::max(glsl.alignment, types_.alignment(insertion.declared.type));
            options_.push_back({insertion, insertion});
            options_.back()[0].declared = padding_member(glsl.offset - end, insertion.owner, types_);
        }
    }

    void redeclare(const GlslMember& glsl, const FlatMember& flat) {
        const std::optional<HostMember> resized = with_length_of(glsl, *flat.member, types_);
        if (const std::optional<HostMember> declared =
                resized ? resized
                        : member_for(glsl, flat.member->name, flat.member, flat.owner, types_, facts_)) {
            const Edit edit{.action = resized ? Action::Resize : Action::Redeclare,
                            .owner = flat.owner,
                            .member = flat.member,
                            .declared = *declared};
            options_.push_back({edit});
            if (const HostMember* const next = neighbour(flat, 1); next && is_padding(*next)) {
                options_.push_back({edit, {Action::Remove, flat.owner, next}});
            }
        }
    }

    void insert_missing() {
        const std::vector<FlatMember>& flat_members = difference_.correspondence.flat_members;
        const auto next = std::ranges::find_if(flat_members, [&](const FlatMember& flat) {
            return flat.offset + types_[flat.member->type].size > glsl_.offset;
        });
        insert(difference_.index, next == flat_members.end() ? nullptr : &*next);
    }

    void retype() {
        // Such a member only happens to lie there, and the program still needs it.
        if (!types_.is_plain_data(flat_->member->type) &&
            !difference_.correspondence.counterparts[difference_.index].is_by_name()) {
            options_.push_back({{Action::Move, flat_->owner, flat_->member}});
            insert(difference_.index, flat_);
        }
        if (glsl_.is_struct() && !glsl_.array.empty()) {
            resize(element_type(glsl_, types_, flat_->member->type), glsl_.array.back().stride);
        }
        redeclare(glsl_, *flat_);
    }

    void move_later() {
        const std::uint64_t wanted = flat_->member->offset + (glsl_.offset - flat_->offset);
        std::size_t missing = difference_.index;
        while (missing > 0 && !difference_.correspondence.counterpart_of(missing - 1) &&
               difference_.siblings[missing - 1].offset >= flat_->offset) {
            --missing;
        }
        if (missing < difference_.index && !difference_.siblings[missing].is_padding) {
            insert(missing, flat_);
        }
        options_.push_back({{Action::Align, flat_->owner, flat_->member,
                             std::max(glsl_.alignment, types_.alignment(flat_->member->type))}});
        if (glsl_.is_struct()) {
            const TypeId element = element_type(glsl_, types_, flat_->member->type);
            if (types_[element].is_record()) {
                options_.push_back({{Action::AlignStruct, element, nullptr,
                                     std::max(glsl_.alignment, types_.alignment(element))}});
            }
        }
        pad_up_to(flat_->owner, neighbour(*flat_, -1), flat_->member, wanted);
    }

    void move_earlier() {
        const std::uint64_t excess = flat_->offset - glsl_.offset;
        if (flat_->member->alignment != 0) {
            options_.push_back({{Action::Unalign, flat_->owner, flat_->member}});
        }
        if (excess <= flat_->member->offset) {
            pad_up_to(flat_->owner, neighbour(*flat_, -1), flat_->member, flat_->member->offset - excess);
        }
        if (const FlatMember* const previous =
                difference_.index > 0 ? difference_.correspondence.counterpart_of(difference_.index - 1)
                                      : nullptr) {
            redeclare(difference_.siblings[difference_.index - 1], *previous);
        }
        redeclare(glsl_, *flat_);
        const std::uint64_t previous_start =
            difference_.index > 0 ? difference_.siblings[difference_.index - 1].offset : 0;
        for (const FlatMember& other : difference_.correspondence.flat_members) {
            if (other.owner == flat_->owner && other.offset < flat_->offset &&
                other.offset >= previous_start && other.offset <= glsl_.offset) {
                options_.push_back({{.action = Action::Move,
                                     .owner = other.owner,
                                     .member = flat_->member,
                                     .before = other.member}});
                options_.push_back({{.action = Action::Move, .owner = other.owner, .member = other.member}});
            }
        }
    }

    const Difference& difference_;
    const GlslMember& glsl_;
    const FlatMember* flat_;
    TypeTable& types_;
    SourceFacts& facts_;
    std::vector<Edits> options_;
};

/// Ranks an attempt by how late its first difference comes, and then by how many members it has by name.
std::pair<std::size_t, std::size_t> rank_of(const std::optional<Difference>& difference) {
    const auto named =
        difference ? std::ranges::count_if(difference->correspondence.counterparts, &Counterpart::is_by_name)
                   : 0;
    return {progress_of(difference), named};
}

/// Edits of one struct, and the root after them.
struct Step {
    Edits edits;
    TypeId root = 0;
};

std::optional<Step> best_step(const Difference& difference, const BlockView& view, TypeTable& types,
                              TypeId root, Simulation& simulation, SourceFacts& facts) {
    // Other edits could only work around such a cause.
    if (const std::optional<Edit> cause = hidden_cause(difference, types, root)) {
        const std::optional<TypeId> tried = simulation.apply({*cause}, root, Assume::Tightest);
        return tried ? std::optional(Step{{*cause}, *tried}) : std::nullopt;
    }
    std::optional<Step> best;
    auto best_rank = rank_of(difference);
    for (Edits& edits : Proposer(difference, types, facts).propose()) {
        const std::optional<TypeId> tried = simulation.apply(edits, root, Assume::Tightest);
        if (const auto rank = tried ? rank_of(compare(view, types, *tried)) : best_rank; rank > best_rank) {
            best = {std::move(edits), *tried};
            best_rank = rank;
        }
    }
    return best;
}

} // namespace

std::vector<HostEdit> find_fix(const BlockView& view, TypeTable& types, TypeId root, SourceFacts& facts,
                               std::vector<TypeId>* others) {
    Simulation simulation(types, facts);
    Edits edits;
    // A struct that only may be packed has to pass either way.
    std::optional<TypeId> loosest = root;
    while (const std::optional<Difference> difference = compare(view, types, root)) {
        std::optional<Step> step = best_step(*difference, view, types, root, simulation, facts);
        loosest = step ? simulation.apply(step->edits, *loosest, Assume::Loosest) : std::nullopt;
        if (!loosest || edits.size() + step->edits.size() > max_edits) {
            return {};
        }
        for (std::size_t i = 0; others && i < others->size(); ++i) {
            (*others)[i] =
                simulation.apply(step->edits, (*others)[i], Assume::Loosest).value_or((*others)[i]);
        }
        for (Edit& edit : step->edits) {
            edit.owner = simulation.original_of(edit.owner);
            edits.push_back(std::move(edit));
        }
        root = step->root;
    }
    std::vector<HostEdit> fix;
    if (!compare(view, types, *loosest)) {
        for (const Edit& edit : merged(edits, types)) {
            fix.push_back(describe(edit, types));
        }
    }
    return fix;
}

} // namespace glslinspect::host
