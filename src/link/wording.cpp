// The sentence for each way in which two declarations can differ.
#include "link/difference.hpp"

#include <fmt/core.h>

namespace glslinspect::link {
namespace {

std::string slot_text(const std::optional<Slot>& slot) {
    if (!slot) {
        return "no location";
    }
    return fmt::format("location {}{}", slot->location,
                       slot->component == 0 ? "" : fmt::format(", component {}", slot->component));
}

std::string binding_text(const std::optional<std::uint32_t>& binding) {
    return binding ? fmt::format("binding {}", *binding) : "no binding";
}

std::string instance_text(const Instance& instance) {
    if (!instance.array.empty()) {
        return "instance array " + array_suffix(instance.array);
    }
    return instance.is_named ? "an instance name" : "no instance name";
}

std::string array_text(const std::vector<std::uint64_t>& array) {
    return array.empty() ? "not an array" : "an array " + array_suffix(array);
}

std::string member_text(const PlacedMember& member) {
    return fmt::format("{} {} at offset {}", full_type_name(member.type), member.name, member.offset);
}

std::string owner_text(const std::optional<std::string>& block) {
    return block ? "in block " + *block : "outside any block";
}

std::string interface_type_text(const InterfaceType& type) {
    return full_type_name(type.type) + (type.is_patch ? " per patch" : "");
}

struct Sentence {
    std::string name;      ///< "Camera.tint"
    std::string elsewhere; ///< "in the vertex stage"

    [[nodiscard]] std::string contrast(std::string_view verb, std::string_view here,
                                       std::string_view there) const {
        return fmt::format("{} {} {} here, but {} {}", name, verb, here, there, elsewhere);
    }

    std::string operator()(const diff::Types& d) const {
        return contrast("is", full_type_name(d.here), full_type_name(d.there));
    }
    std::string operator()(const diff::Packings& d) const {
        return contrast("is", to_string(d.here), to_string(d.there));
    }
    std::string operator()(const diff::Precisions& d) const {
        return contrast("is", to_string(d.here), to_string(d.there));
    }
    std::string operator()(const diff::Interpolations& d) const {
        return contrast("is", to_string(d.here), to_string(d.there));
    }
    std::string operator()(const diff::Bindings& d) const {
        return contrast("has", binding_text(d.here),
                        d.here && d.there ? std::to_string(*d.there) : binding_text(d.there));
    }
    std::string operator()(const diff::Slots& d) const {
        return contrast("has", slot_text(d.here), slot_text(d.there));
    }
    std::string operator()(const diff::Instances& d) const {
        return contrast("has", instance_text(d.here), instance_text(d.there));
    }
    std::string operator()(const diff::BlockArrays& d) const {
        return contrast("is", array_text(d.here), array_text(d.there));
    }
    std::string operator()(const diff::Overlap& d) const {
        return contrast("has", member_text(d.here), member_text(d.there));
    }
    std::string operator()(const diff::Owners& d) const {
        return contrast("is", owner_text(d.here), owner_text(d.there));
    }
    std::string operator()(const diff::MemberOrder& d) const {
        return contrast("has", fmt::format("{} as member {}", d.here, d.position), d.there);
    }
    std::string operator()(const diff::TypesAtLocation& d) const {
        return contrast(fmt::format("at location {} is", d.location), interface_type_text(d.here),
                        interface_type_text(d.there));
    }
    std::string operator()(const diff::UniformLocations& d) const {
        return contrast("has", fmt::format("location {}", d.here),
                        fmt::format("{} has {}", d.other_name, d.there));
    }
    std::string operator()(const diff::ExtraMember& d) const {
        return d.side == Side::Here ? contrast("is", "declared", "missing")
                                    : contrast("is", "missing", "declared");
    }
    std::string operator()(const diff::ExtraQualifier& d) const { return only_on(d.side, d.keyword); }
    std::string operator()(const diff::Redeclaration& d) const { return only_on(d.side, "redeclared"); }
    std::string operator()(const diff::NoPerVertexOutput& /*unused*/) const {
        return contrast("is", "read", "missing");
    }
    std::string operator()(const diff::NoOutput& d) const { return no_output(d.slot); }
    std::string operator()(const diff::NoOutputAtSlot& d) const { return no_output(d.slot); }
    std::string operator()(const diff::NoOutputBlock& /*unused*/) const {
        return fmt::format("block {} has no matching output block {}", name, elsewhere);
    }
    std::string operator()(const diff::OtherOutput& d) const {
        return fmt::format("{} at location {} reads {} {}{}", name, d.location, d.name, elsewhere,
                           d.namesake ? fmt::format(", where {} has location {}", name, *d.namesake) : "");
    }
    std::string operator()(const diff::Unwritten& d) const {
        return contrast("is", "read", "never written")
            .insert(name.size(), d.components.empty() ? "" : '.' + d.components);
    }
    std::string operator()(const diff::NoPayload& /*unused*/) const {
        return contrast("is", "missing", "passed");
    }
    std::string operator()(const diff::NoSender& /*unused*/) const {
        return fmt::format("{} has no matching declaration {}", name, elsewhere);
    }
    std::string operator()(const diff::NotBarycentrics& d) const {
        return fmt::format("{} is {}, but a triangle's is vec2, and no intersection shader writes another",
                           name, full_type_name(d.type));
    }
    std::string operator()(layout::Difference d) const {
        d.path = name;
        return layout::describe(d, "here", elsewhere);
    }

    [[nodiscard]] std::string only_on(Side side, std::string_view adjective) const {
        return side == Side::Here ? contrast("is", adjective, "not")
                                  : contrast("is not", adjective, adjective);
    }
    [[nodiscard]] std::string no_output(const std::optional<Slot>& slot) const {
        return fmt::format("{}{} has no matching output {}", name, slot ? " at " + slot_text(slot) : "",
                           elsewhere);
    }
};

} // namespace

std::string describe(const Mismatch& mismatch) {
    const Stage* const stage = std::get_if<Stage>(&mismatch.other);
    return std::visit(
        Sentence{mismatch.member.empty() ? mismatch.name : mismatch.name + '.' + mismatch.member,
                 stage != nullptr ? fmt::format("in the {} stage", to_string(*stage))
                                  : "in " + std::get<std::string>(mismatch.other)},
        mismatch.detail);
}

} // namespace glslinspect::link
