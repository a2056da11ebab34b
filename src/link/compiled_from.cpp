#include "link/compiled_from.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

#include <span>

namespace glslinspect::link {
namespace {

template <class Declaration>
bool has_name_of(const Declaration& compiled, const Declaration& declared) {
    return compiled.is_unnamed || compiled.name == declared.name;
}

/// SPIR-V stores a bool as a uint, and the compiler or the application decides a length that is not fixed.
bool is_compiled_from(const Variable& compiled, const Variable& declared) {
    const Type& own = compiled.type;
    const Type& other = declared.type;
    const auto is_same_length = [](const Dimension& a, const Dimension& b) {
        return a.length == b.length || b.sizing != Sizing::Fixed;
    };
    return has_name_of(compiled, declared) &&
           std::tie(own.kind, own.rows, own.columns) == std::tie(other.kind, other.rows, other.columns) &&
           (own.kind != TypeKind::Numeric || own.scalar == other.scalar ||
            (own.scalar == Scalar::Uint && other.scalar == Scalar::Bool)) &&
           std::ranges::equal(own.array, other.array, is_same_length) &&
           std::ranges::equal(own.members, other.members,
                              [](const Variable& a, const Variable& b) { return is_compiled_from(a, b); });
}

bool has_same_offsets(const std::vector<Field>& compiled, const std::vector<Field>& declared) {
    return std::ranges::equal(compiled, declared, [](const Field& a, const Field& b) {
        return a.offset == b.offset && a.array_strides == b.array_strides && a.row_major == b.row_major &&
               has_same_offsets(a.members, b.members);
    });
}

/// A compiler may number what the source does not.
bool has_place_of(const Qualifiers& compiled, const Qualifiers& declared) {
    return (!declared.location || compiled.location == declared.location) &&
           (!declared.binding || (compiled.binding.value_or(0) == declared.binding &&
                                  compiled.set.value_or(0) == declared.set.value_or(0)));
}

std::string place_text(const Qualifiers& qualifiers) {
    return qualifiers.location ? fmt::format("location {}", *qualifiers.location)
                               : fmt::format("set {}, binding {}", qualifiers.set.value_or(0),
                                             qualifiers.binding.value_or(0));
}

bool is_used(const Variable& variable) {
    return variable.used == true;
}

bool is_used(const Block& block) {
    return std::ranges::any_of(block.members, [](const Variable& member) { return is_used(member); });
}

bool is_same_kind(const Variable& /*a*/, const Variable& /*b*/) {
    return true;
}

bool is_same_kind(const Block& a, const Block& b) {
    return a.storage == b.storage;
}

class SourceComparer {
public:
    SourceComparer(const Shader& module, const Shader& source) : module_(module), source_(source) {}

    template <class Declaration>
    [[nodiscard]] std::optional<Staleness> compare(const std::vector<Declaration>& compiled,
                                                   const std::vector<Declaration>& declared) const {
        for (const Declaration& one : compiled) {
            if (one.name.starts_with("gl_") || std::ranges::any_of(declared, [&](const Declaration& other) {
                    return declares(other, one);
                })) {
                continue;
            }
            const auto closest = std::ranges::max_element(
                declared, {}, [&](const Declaration& other) { return likeness(one, other); });
            if (closest == declared.end() || likeness(one, *closest) == 0) {
                return differs(one.is_unnamed ? "a variable at " + place_text(one.qualifiers) : one.name,
                               "is missing", "declared",
                               source_.behaviour.main.value_or(Location{source_.path}));
            }
            return explain(one, *closest);
        }
        return std::nullopt;
    }

    template <class Declaration>
    [[nodiscard]] std::optional<Staleness> find_missing(const std::vector<Declaration>& compiled,
                                                        const std::vector<Declaration>& declared) const {
        for (const Declaration& other : declared) {
            if (is_used(other) && !other.name.starts_with("gl_") &&
                std::ranges::none_of(compiled,
                                     [&](const Declaration& one) { return declares(other, one); })) {
                Staleness found = differs(other.name, "is declared", "missing", other.at);
                found.may_be_optimized =
                    source_.behaviour.has_local_variables && !module_.behaviour.has_local_variables;
                return found;
            }
        }
        return std::nullopt;
    }

private:
    template <class Declaration>
    static int likeness(const Declaration& compiled, const Declaration& declared) {
        return !is_same_kind(compiled, declared)
                   ? 0
                   : (compiled.name == declared.name ? 2 : 0) +
                         (has_place_of(compiled.qualifiers, declared.qualifiers) ? 1 : 0);
    }

    [[nodiscard]] Staleness differs(const std::string& name, std::string_view here, std::string_view there,
                                    const Location& at, const std::string& block = "") const {
        Staleness found{fmt::format("{} {} here, but {} in {}", name, here, there, module_.path), at,
                        module_.path};
        for (const UndefinedMacro& macro : source_.undefined_macros) {
            if (block.empty() || contains(macro.blocks, block)) {
                found.macros.push_back(macro.name);
            }
        }
        return found;
    }

    /// `path` is that of the block or struct which has the members.
    [[nodiscard]] std::optional<Staleness> compare_members(const std::vector<Variable>& compiled,
                                                           const std::vector<Variable>& declared,
                                                           const std::string& path, const Location& at,
                                                           const std::string& block) const {
        const auto [own, other] = std::ranges::mismatch(compiled, declared, is_compiled_from);
        const bool is_renamed =
            own != compiled.end() && other != declared.end() && !has_name_of(*own, *other);
        if (other != declared.end() &&
            (own == compiled.end() || (is_renamed && compiled.size() < declared.size()))) {
            return differs(path + '.' + other->name, "is declared", "missing", other->at, block);
        }
        if (own != compiled.end() &&
            (other == declared.end() || (is_renamed && compiled.size() > declared.size()))) {
            return differs(path + '.' + own->name, "is missing", "declared", at, block);
        }
        return own == compiled.end() ? std::nullopt
                                     : std::optional(explain_type(*own, *other, path + '.', block));
    }

    [[nodiscard]] Staleness explain_type(const Variable& compiled, const Variable& declared,
                                         const std::string& prefix, const std::string& block) const {
        const std::string path = prefix + declared.name;
        if (!has_name_of(compiled, declared)) {
            return differs(path, "is declared", compiled.name + " is in its place", declared.at, block);
        }
        const std::optional<Staleness> inner =
            compiled.type.is_struct() && declared.type.is_struct()
                ? compare_members(compiled.type.members, declared.type.members, path, declared.at, block)
                : std::nullopt;
        return inner.value_or(differs(path, "is " + full_type_name(declared.type),
                                      full_type_name(compiled.type), declared.at, block));
    }

    [[nodiscard]] Staleness explain(const Variable& compiled, const Variable& declared) const {
        return has_place_of(compiled.qualifiers, declared.qualifiers)
                   ? explain_type(compiled, declared, "", "")
                   : differs(declared.name, "has " + place_text(declared.qualifiers),
                             place_text(compiled.qualifiers), declared.at);
    }

    [[nodiscard]] Staleness explain(const Block& compiled, const Block& declared) const {
        if (!has_place_of(compiled.qualifiers, declared.qualifiers)) {
            return differs(declared.name, "has " + place_text(declared.qualifiers),
                           place_text(compiled.qualifiers), declared.at);
        }
        if (!has_name_of(compiled, declared)) {
            return differs(declared.name, "is declared", compiled.name + " is in its place", declared.at);
        }
        const std::string block = declared.in_memory() ? declared.name : "";
        return compare_members(compiled.members, declared.members, declared.name, declared.at, block)
            .value_or(differs(declared.name, fmt::format("is {}", to_string(declared.packing)),
                              "laid out otherwise", declared.at, block));
    }

    const Shader& module_;
    const Shader& source_;
};

} // namespace

bool declares(const Variable& declared, const Variable& compiled) {
    return has_place_of(compiled.qualifiers, declared.qualifiers) && is_compiled_from(compiled, declared);
}

bool declares(const Block& declared, const Block& compiled) {
    if (compiled.storage != declared.storage || !has_name_of(compiled, declared) ||
        !has_place_of(compiled.qualifiers, declared.qualifiers) ||
        !std::ranges::equal(compiled.members, declared.members, is_compiled_from)) {
        return false;
    }
    if (!compiled.in_memory() || !is_portable(declared.packing)) {
        return true;
    }
    // Where glslang departs from the rules, `spirv-mismatch` says so.
    const Layout* const by_glslang = declared.find_layout(spirv_source, declared.packing);
    return has_same_offsets(compiled.computed().members, declared.computed().members) ||
           (by_glslang != nullptr && has_same_offsets(compiled.computed().members, by_glslang->members));
}

bool declares(const SpecConstant& declared, const SpecConstant& compiled) {
    return (compiled.name.empty() || compiled.name == declared.name) &&
           std::tie(compiled.id, compiled.scalar, compiled.default_value) ==
               std::tie(declared.id, declared.scalar, declared.default_value);
}

std::optional<Staleness> compare_with_source(const Shader& module, const Shader& source) {
    const SourceComparer comparer(module, source);
    std::optional<Staleness> found = comparer.compare(module.blocks, source.blocks);
    for (const auto list : {&Shader::uniforms, &Shader::inputs, &Shader::outputs}) {
        found = found ? found : comparer.compare(module.*list, source.*list);
    }
    found = found ? found : comparer.find_missing(module.blocks, source.blocks);
    for (const auto list : {&Shader::uniforms, &Shader::inputs, &Shader::outputs}) {
        found = found ? found : comparer.find_missing(module.*list, source.*list);
    }
    return found;
}

} // namespace glslinspect::link
