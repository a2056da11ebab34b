#include "layout/observed.hpp"

#include "layout/compute.hpp"
#include "layout/listed_names.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <map>

namespace glslinspect::layout {
namespace {

using Indices = std::vector<std::uint64_t>;

/// The elements of one member that a driver lists, by their indices along the path.
using Elements = std::map<Indices, const ActiveVariable*>;

/// The stride of one dimension, from listed elements that differ only in that index, or 0 if there are none.
/// If they disagree, it is one that differs from `expected`.
std::uint64_t stride_between(const std::vector<const Elements*>& members, std::size_t dimension,
                             std::uint64_t expected) {
    std::uint64_t stride = 0;
    for (const Elements* const elements : members) {
        std::map<Indices, std::pair<std::uint64_t, std::uint64_t>> firsts; // their index and offset
        for (const auto& [indices, variable] : *elements) {
            Indices others = indices;
            others[dimension] = 0;
            const auto [index, offset] =
                firsts.try_emplace(std::move(others), indices[dimension], variable->offset).first->second;
            if (index != indices[dimension] && (stride == 0 || stride == expected)) {
                stride = (variable->offset - offset) / (indices[dimension] - index);
            }
        }
    }
    return stride;
}

class Observer {
public:
    Observer(const Block& block, const ActiveBlock& active) {
        const ListedNames names(block);
        for (const ActiveVariable& variable : active.variables) {
            if (std::optional<ListedName> listed = names.find(variable.name)) {
                listed_[listed->path].emplace(std::move(listed->indices), &variable);
            }
        }
    }

    /// `rules` has the members' fields if the specification fixes them, and is null otherwise.
    std::vector<Field> fields_of(const std::vector<Variable>& members, const std::vector<Field>* rules) {
        std::vector<Field> fields;
        add_members(members, rules, "", {}, fields);
        return fields;
    }

private:
    /// Returns the elements of every listed member that is not a struct, which show the strides of the
    /// structs around them. `prefix` has no indices. `outer_strides` are by the rules, or else 0.
    std::vector<const Elements*> add_members(const std::vector<Variable>& members,
                                             const std::vector<Field>* rules, const std::string& prefix,
                                             const Indices& outer_strides, std::vector<Field>& fields) {
        std::vector<const Elements*> listed;
        for (std::size_t i = 0; i < members.size(); ++i) {
            append(listed, add_member(members[i], rules == nullptr ? nullptr : &(*rules)[i],
                                      prefix + members[i].name, outer_strides, fields));
        }
        return listed;
    }

    std::vector<const Elements*> add_member(const Variable& member, const Field* rule,
                                            const std::string& path, const Indices& outer_strides,
                                            std::vector<Field>& fields) {
        const Type& type = member.type;
        Field field{.name = member.name, .type = type_name(type), .array = lengths_of(type.array)};
        Indices strides = outer_strides;
        append(strides, rule == nullptr ? Indices(type.array.size()) : rule->array_strides);
        std::vector<const Elements*> listed =
            type.is_struct() ? add_members(type.members, rule == nullptr ? nullptr : &rule->members,
                                           path + '.', strides, field.members)
                             : place_leaf(type, path, strides, field);
        if (listed.empty()) {
            return listed;
        }
        if (type.is_struct()) {
            field.offset = std::ranges::min_element(field.members, {}, &Field::offset)->offset;
            field.size = end_of(field.members) - field.offset;
        }
        const ActiveVariable& first = *listed.front()->begin()->second;
        field.array_strides.resize(field.array.size());
        for (std::size_t d = field.array.size(); d-- > 0;) {
            const std::size_t dimension = outer_strides.size() + d;
            std::uint64_t& stride = field.array_strides[d];
            stride = !type.is_struct() && d + 1 == field.array.size()
                         ? first.array_stride
                         : stride_between(listed, dimension, strides[dimension]);
            if (stride == 0 && d == 0 && path == member.name) {
                stride = first.top_level_stride;
            }
            field.size = field.array[d] * (stride == 0 ? field.size : stride);
        }
        fields.push_back(std::move(field));
        return listed;
    }

    /// Fields describe element 0. If only later elements are listed, it follows from them by the strides of
    /// the rules, and without rules the member has no field.
    std::vector<const Elements*> place_leaf(const Type& type, const std::string& path, const Indices& strides,
                                            Field& field) const {
        const auto found = listed_.find(path);
        if (found == listed_.end()) {
            return {};
        }
        const auto& [indices, first] = *found->second.begin();
        std::uint64_t distance = 0;
        for (std::size_t d = 0; d < indices.size(); ++d) {
            if (indices[d] != 0 && strides[d] == 0) {
                return {};
            }
            distance += indices[d] * strides[d];
        }
        field.offset = first->offset - (distance <= first->offset ? distance : 0);
        field.matrix_stride = type.is_matrix() ? first->matrix_stride : 0;
        field.row_major = type.is_matrix() && first->row_major;
        field.size = leaf_size(type, field.matrix_stride, field.row_major);
        return {&found->second};
    }

    std::map<std::string, Elements> listed_;
};

} // namespace

Layout observed_layout(const Block& block, Packing packing, const ActiveBlock& active) {
    const Layout rules = is_portable(packing) ? compute(block, packing) : Layout{};
    Layout observed{.size = active.size,
                    .members =
                        Observer(block, active)
                            .fields_of(block.members, is_portable(packing) ? &rules.members : nullptr)};
    observed.extent = end_of(observed.members);
    return observed;
}

std::string first_unknown_name(const Block& block, const ActiveBlock& active) {
    const ListedNames names(block);
    const auto unknown = std::ranges::find_if(
        active.variables, [&](const ActiveVariable& variable) { return !names.find(variable.name); });
    return unknown == active.variables.end() ? "" : unknown->name;
}

} // namespace glslinspect::layout
