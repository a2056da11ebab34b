#include "layout/reorder.hpp"

#include "layout/arithmetic.hpp"
#include "layout/compute.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <span>

namespace glslinspect::layout {
namespace {

/// Past this many states of the exact search, the order is chosen greedily.
constexpr std::size_t max_states = 200'000;

using Order = std::vector<std::size_t>;

std::uint64_t end_after(std::uint64_t start, const Footprint& member) {
    return checked_add(Alignment(member.alignment).round_up(start), member.size);
}

/// Members that leave the same gaps, whichever of them comes next.
struct Kind {
    Footprint footprint;
    Order members;
};

std::vector<Kind> kinds_of(const std::vector<Footprint>& members) {
    const std::uint64_t period = std::ranges::max(members, {}, &Footprint::alignment).alignment;
    std::vector<Kind> kinds;
    for (std::size_t i = 0; i < members.size(); ++i) {
        const Footprint like{(members[i].size - 1) % period + 1, members[i].alignment};
        auto kind = std::ranges::find_if(kinds, [&](const Kind& known) {
            return known.footprint.size == like.size && known.footprint.alignment == like.alignment;
        });
        (kind == kinds.end() ? kinds.emplace_back(Kind{like}) : *kind).members.push_back(i);
    }
    // Widest first, which is how people order members when it makes no difference.
    std::ranges::stable_sort(kinds, std::greater(), [](const Kind& kind) {
        return std::pair(kind.footprint.alignment, kind.footprint.size);
    });
    return kinds;
}

/// An earlier end is never worse, so for each count of members of each kind only the earliest end matters.
Order search_exactly(std::vector<Kind> kinds, const std::vector<std::size_t>& place_values,
                     std::uint64_t start) {
    std::vector<std::uint64_t> earliest(place_values.back(), UINT64_MAX);
    std::vector<std::size_t> last_kind(earliest.size());
    earliest[0] = start;
    for (std::size_t state = 1; state < earliest.size(); ++state) {
        for (std::size_t k = 0; k < kinds.size(); ++k) {
            const bool is_placed = state % place_values[k + 1] >= place_values[k];
            const std::uint64_t end =
                is_placed ? end_after(earliest[state - place_values[k]], kinds[k].footprint) : UINT64_MAX;
            if (is_placed && end <= earliest[state]) {
                earliest[state] = end;
                last_kind[state] = k;
            }
        }
    }
    Order order;
    for (std::size_t state = earliest.size() - 1; state > 0; state -= place_values[last_kind[state]]) {
        order.push_back(kinds[last_kind[state]].members.back());
        kinds[last_kind[state]].members.pop_back();
    }
    std::ranges::reverse(order);
    return order;
}

Order search_greedily(std::vector<Kind> kinds, std::uint64_t next) {
    Order order;
    for (Kind& kind : kinds) {
        std::ranges::reverse(kind.members);
    }
    while (!kinds.empty()) {
        const auto best = std::ranges::min_element(
            kinds, {}, [&](const Kind& kind) { return Alignment(kind.footprint.alignment).round_up(next); });
        next = end_after(next, best->footprint);
        order.push_back(best->members.back());
        best->members.pop_back();
        std::erase_if(kinds, [](const Kind& kind) { return kind.members.empty(); });
    }
    return order;
}

Order best_order(const std::vector<Footprint>& members, std::uint64_t start) {
    const std::vector<Kind> kinds = kinds_of(members);
    std::vector<std::size_t> place_values{1}; // a state is a number with one digit a kind
    for (const Kind& kind : kinds) {
        place_values.push_back(place_values.back() * (kind.members.size() + 1));
        if (place_values.back() > max_states) {
            return search_greedily(kinds, start);
        }
    }
    return search_exactly(kinds, place_values, start);
}

std::vector<Variable> in_best_order(std::span<const Variable> members, std::uint64_t start,
                                    std::optional<bool> row_major, Packing packing) {
    std::vector<Footprint> footprints;
    for (const Variable& member : members) {
        Footprint& own = footprints.emplace_back(
            footprint(member.type, row_major.value_or(member.qualifiers.row_major), packing));
        own.alignment = std::max(own.alignment, member.qualifiers.align.value_or(1));
    }
    std::vector<Variable> ordered;
    for (const std::size_t index : members.empty() ? Order() : best_order(footprints, start)) {
        ordered.push_back(members[index]);
    }
    return ordered;
}

class StructTightener {
public:
    explicit StructTightener(Packing packing) : packing_(packing) {}

    void keep(const Type& type) {
        if (type.is_struct()) {
            orders_[type.name] = type.members;
        }
        for (const Variable& member : type.members) {
            keep(member.type);
        }
    }

    /// A struct has one definition, so its first use decides its order.
    void tighten(Type& type, bool row_major) {
        if (!type.is_struct() || type.name == "struct" ||
            has_array_sized(Type{.members = type.members}, Sizing::Specialized)) {
            return;
        }
        if (!orders_.contains(type.name)) {
            Type tight{.kind = TypeKind::Struct, .members = type.members};
            for (Variable& member : tight.members) {
                tighten(member.type, row_major);
            }
            Type ordered{.kind = TypeKind::Struct,
                         .members = in_best_order(tight.members, 0, row_major, packing_)};
            const bool helps =
                footprint(ordered, row_major, packing_).size < footprint(tight, row_major, packing_).size;
            orders_[type.name] = std::move(helps ? ordered.members : tight.members);
        }
        type.members = orders_[type.name];
    }

private:
    Packing packing_;
    std::map<std::string, std::vector<Variable>> orders_;
};

} // namespace

Block tightest_order(Block block, std::size_t pinned) {
    std::vector<Variable>& members = block.members;
    const auto has_variable_length = [](const Variable& member) {
        return member.type.is_runtime_array() || has_array_sized(member.type, Sizing::Specialized) ||
               has_array_sized(member.type, Sizing::Implicit);
    };
    const auto last = members.end() - (has_variable_length(members.back()) ? 1 : 0);
    auto first = std::min(members.begin() + static_cast<std::ptrdiff_t>(pinned), last);
    for (auto member = members.begin(); member != members.end(); ++member) {
        if (member->qualifiers.offset || (member < last && has_variable_length(*member))) {
            first = std::clamp(member + 1, first, last);
        }
    }
    StructTightener structs(block.packing);
    for (std::size_t i = 0; i < pinned; ++i) {
        structs.keep(members[i].type);
    }
    for (Variable& member : members) {
        structs.tighten(member.type, member.qualifiers.row_major);
    }
    Layout best = compute(block, block.packing);

    const auto first_field = best.members.begin() + (first - members.begin());
    const Field* const before = first == members.begin() ? nullptr : &*(first_field - 1);
    const std::uint64_t start = before == nullptr ? 0 : before->offset + before->size;
    // Under Vulkan explicit offsets may come in any order, and then what follows them cannot move freely.
    if (std::all_of(best.members.begin(), first_field,
                    [&](const Field& field) { return field.offset < start; })) {
        Block ordered = block;
        std::ranges::copy(in_best_order({first, last}, start, std::nullopt, block.packing),
                          ordered.members.begin() + (first - members.begin()));
        if (Layout candidate = compute(ordered, block.packing); candidate.size < best.size) {
            best = std::move(candidate);
            block = std::move(ordered);
        }
    }
    block.layouts = {std::move(best)};
    return block;
}

} // namespace glslinspect::layout
