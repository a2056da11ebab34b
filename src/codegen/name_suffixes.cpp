#include "codegen/name_suffixes.hpp"

#include "cpp/identifiers.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <functional>

namespace glslinspect::codegen {
namespace {

/// Returns a property of a use, such as its stage, as text for a suffix.
using UseProperty = std::function<std::string(const Use&)>;

/// Appends `property` to the names of uses that share a name but differ both in value and in that property.
/// Returns those uses.
std::vector<NamedUse*> disambiguate(std::vector<NamedUse>& named_uses, const UseProperty& property) {
    std::vector<NamedUse*> changed;
    std::map<std::string, std::vector<NamedUse*>> by_name;
    for (NamedUse& named : named_uses) {
        by_name[named.name].push_back(&named);
    }
    for (const auto& [name, group] : by_name) {
        std::set<std::string> values;
        std::set<std::string> properties;
        for (const NamedUse* const named : group) {
            values.insert(named->value);
            properties.insert(cpp::as_word(property(*named->use)));
        }
        if (values.size() > 1 && properties.size() > 1) {
            for (NamedUse* const named : group) {
                named->name = cpp::with_suffix(name, cpp::as_word(property(*named->use)));
                changed.push_back(named);
            }
        }
    }
    return changed;
}

void disambiguate_by_label(std::vector<NamedUse>& named_uses, const UseProperty& label) {
    for (NamedUse* const named : disambiguate(named_uses, label)) {
        named->files.push_back(label(*named->use));
    }
}

void disambiguate_by_shader(std::vector<NamedUse>& named_uses, const FileLabels& labels) {
    disambiguate_by_label(named_uses, [&](const Use& use) { return labels.of(use.declared->shader->path); });
}

void disambiguate_within_file(std::vector<NamedUse>& named_uses) {
    disambiguate(named_uses, [](const Use& use) {
        return std::string(to_string(use.declared->shader->stage.value_or(Stage::Vertex)));
    });
    disambiguate(named_uses, [](const Use& use) { return join(use.declared->shader->defines, " "); });
    disambiguate(named_uses, [](const Use& use) {
        const std::optional<Embedding>& embedding = use.declared->shader->embedding;
        return embedding ? embedding->name : "";
    });
    disambiguate(named_uses, [](const Use& use) { return std::to_string(use.declared->ordinal); });
}

void disambiguate_by_layout(std::vector<NamedUse>& named_uses) {
    disambiguate(named_uses, [](const Use& use) {
        return std::string(use.type == nullptr ? to_string(use.declared->block->storage) : "struct");
    });
    disambiguate(named_uses,
                 [](const Use& use) { return std::string(to_string(use.declared->block->packing)); });
    disambiguate(named_uses, [](const Use& use) { return use.row_major ? "row_major" : "column_major"; });
    disambiguate(named_uses, [](const Use& use) { return use.is_trimmed ? "trimmed" : ""; });
    disambiguate(named_uses, [](const Use& use) { return use.declared->block->name; });
}

} // namespace

void add_file_suffixes(std::vector<NamedUse>& uses, const FileLabels& labels) {
    disambiguate_by_label(uses, [&](const Use& use) { return labels.of(use.file()); });
    disambiguate_by_shader(uses, labels);
}

void add_variant_suffixes(std::vector<NamedUse>& uses) {
    disambiguate_within_file(uses);
    for (NamedUse& named : uses) {
        named.value = fmt::format("{}", fmt::ptr(named.record));
    }
    disambiguate_by_layout(uses);
}

std::vector<std::string> shader_suffixes(const std::vector<const Use*>& uses,
                                         const std::vector<std::string>& values, const FileLabels& labels) {
    std::vector<NamedUse> named_uses;
    for (std::size_t i = 0; i < uses.size(); ++i) {
        named_uses.push_back({uses[i], "in", values[i]});
    }
    disambiguate_by_shader(named_uses, labels);
    disambiguate_within_file(named_uses);
    disambiguate_by_layout(named_uses);
    std::vector<std::string> suffixes;
    suffixes.reserve(named_uses.size());
    for (const NamedUse& named : named_uses) {
        suffixes.push_back(named.name == "in" ? "" : named.name);
    }
    return suffixes;
}

} // namespace glslinspect::codegen
