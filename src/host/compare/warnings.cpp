#include "host/compare/warnings.hpp"

#include "host/compare/compare.hpp"
#include "util/text.hpp"

#include <array>

namespace glslinspect::host {
namespace {

constexpr std::array<std::string_view, 2> component_sets{"xyzw", "rgba"};

/// A member's name as that of a component: `rotW` is the component w of "rot", and `red` is r.
struct ComponentName {
    std::string stem;
    char letter = 0;
};

ComponentName as_component(const HostMember& member) {
    std::vector<std::string> words = MemberName(member.name).words;
    if (words.empty() ||
        (words.back().size() > 1 && !is_one_of(words.back(), {"red", "green", "blue", "alpha"}))) {
        return {};
    }
    const char letter = words.back()[0];
    words.pop_back();
    return {join(words, ""), letter};
}

/// What a struct calls the components of one vector, in one of the `component_sets`.
struct NamedComponents {
    std::vector<std::string> names;
    std::vector<std::string> glsl_names;
    std::string letters;
    std::vector<std::size_t> indices; ///< of the letters in their set
};

class WarningFinder {
public:
    WarningFinder(const TypeTable& types, TypeId root) : types_(types), root_(root) {}

    /// `is_in_read_member` is false if a struct around `glsl` is known not to be read.
    void visit(const GlslMember& glsl, bool is_in_read_member) {
        const Variable& variable = *glsl.variable;
        const std::optional<bool> read = variable.read ? variable.read : variable.used;
        if (glsl.is_padding) {
            if (!read && is_in_read_member && first_missing_scalar(glsl, types_, root_) &&
                !is_named_as_padding_at(glsl.offset)) {
                found.push_back({Warning::Kind::MayReadPadding, &glsl, member_for(glsl)});
            }
            return;
        }
        const bool may_be_read = is_in_read_member && read.value_or(true);
        enclosing_.push_back(&glsl);
        for (const GlslMember& member : glsl.members) {
            visit(member, may_be_read);
        }
        if (!glsl.is_struct()) {
            if (const HostMember* const padding = may_be_read ? padding_under(glsl) : nullptr) {
                found.push_back({Warning::Kind::ReadsPadding, &glsl, padding});
            }
            if (!glsl.vectors) {
                check_components(glsl);
            } else {
                check_matrix_order(glsl);
            }
        }
        enclosing_.pop_back();
    }

    std::vector<Warning> found;

private:
    /// Of the members that hold the start of `glsl`, the one with its name, or else the outermost.
    [[nodiscard]] const HostMember* member_for(const GlslMember& glsl) const {
        const std::vector<MemberPath> paths = members_at(types_, root_, glsl.offset);
        if (paths.empty() || paths[0].empty()) {
            return nullptr;
        }
        const auto found_member = std::ranges::find_if(paths[0], [&](const HostMember* member) {
            return MemberName(member->name).key == glsl.name.key;
        });
        return found_member == paths[0].end() ? paths[0].front() : *found_member;
    }

    /// A name that the shader uses too is data, whatever it says.
    [[nodiscard]] bool is_padding(const HostMember& member) const {
        return is_padding_name(member.name) && std::ranges::none_of(enclosing_, [&](const GlslMember* glsl) {
                   return glsl->name.key == MemberName(member.name).key;
               });
    }

    [[nodiscard]] bool is_named_as_padding_at(std::uint64_t offset) const {
        return std::ranges::any_of(members_at(types_, root_, offset), [](const MemberPath& path) {
            return std::ranges::any_of(path, is_padding_name, &HostMember::name);
        });
    }

    void check_matrix_order(const GlslMember& glsl) {
        const auto says = [&](std::initializer_list<std::string_view> words) {
            return std::ranges::any_of(members_at(types_, root_, glsl.offset), [&](const MemberPath& path) {
                return std::ranges::any_of(path, [&](const HostMember* member) {
                    const MemberName name(member->name);
                    return !name.words.empty() && name.key != glsl.name.key &&
                           contains(words, name.words.front());
                });
            });
        };
        const bool has_rows = says({"row", "rows"});
        if (has_rows != says({"col", "cols", "column", "columns"}) && has_rows != glsl.is_row_major) {
            found.push_back(
                {Warning::Kind::MatrixOrder, &glsl, member_for(glsl), {has_rows ? "rows" : "columns"}});
        }
    }

    /// Only the first scalar counts: a vec4 is often a vec3 and its padding, with w never read.
    [[nodiscard]] const HostMember* padding_under(const GlslMember& glsl) const {
        const HostMember* padding = nullptr;
        for (const MemberPath& path : members_at(types_, root_, glsl.offset)) {
            const auto named =
                std::ranges::find_if(path, [&](const HostMember* member) { return is_padding(*member); });
            if (named == path.end()) {
                return nullptr;
            }
            padding = *named;
        }
        return padding;
    }

    [[nodiscard]] std::optional<NamedComponents> components_in(std::string_view set,
                                                               const GlslMember& glsl) const {
        NamedComponents components;
        std::string stem;
        for (std::uint64_t i = 0; i < std::min<std::uint64_t>(glsl.components.count, set.size()); ++i) {
            for (const MemberPath& path :
                 members_at(types_, root_, glsl.offset + i * glsl.components.stride)) {
                const ComponentName name = path.empty() ? ComponentName{} : as_component(*path.back());
                if (contains(set, name.letter) && !contains(components.letters, name.letter) &&
                    (i == 0 || name.stem == stem)) {
                    stem = name.stem;
                    components.names.push_back(path.back()->name);
                    components.glsl_names.emplace_back(1, set[i]);
                    components.letters += name.letter;
                    components.indices.push_back(set.find(name.letter));
                    break;
                }
            }
            if (components.names.size() <= i) {
                return std::nullopt;
            }
        }
        return components;
    }

    void check_components(const GlslMember& glsl) {
        std::optional<NamedComponents> reordered;
        for (const std::string_view set : component_sets) {
            std::optional<NamedComponents> components = components_in(set, glsl);
            // A name such as `tint_bgra` shows that the shader expects that order.
            if (components && (std::ranges::is_sorted(components->indices) ||
                               contains(glsl.name.words, components->letters))) {
                return;
            }
            // `a` and `b` alone are not alpha and blue.
            if (components && components->letters != "ab") {
                reordered = std::move(components);
            }
        }
        if (reordered) {
            found.push_back({Warning::Kind::ComponentOrder, &glsl, member_for(glsl),
                             std::move(reordered->names), std::move(reordered->glsl_names)});
        }
    }

    const TypeTable& types_;
    TypeId root_;
    std::vector<const GlslMember*> enclosing_; ///< the member being visited, and the structs around it
};

} // namespace

std::vector<Warning> find_warnings(const BlockView& view, const TypeTable& types, TypeId root) {
    WarningFinder finder(types, root);
    for (const GlslMember& glsl : view.members) {
        if (!glsl.is_open || declares_open_array(view, types, root)) {
            finder.visit(glsl, true);
        }
    }
    return std::move(finder.found);
}

} // namespace glslinspect::host
