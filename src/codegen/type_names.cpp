#include "codegen/type_names.hpp"

#include "codegen/header_file.hpp"
#include "codegen/name_suffixes.hpp"
#include "cpp/identifiers.hpp"
#include "model/glsl_text.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <functional>
#include <tuple>

namespace glslinspect::codegen {
namespace {

/// The names of one use of a type.
struct UseNames {
    NamedUse derived;    ///< as if there were no pins
    std::string stem;    ///< `derived.name` up to the end of its file suffixes
    std::string wanted;  ///< `derived.name`, or what the pin makes of it
    std::string claimed; ///< `wanted`, unless that was taken or is no safe name
    const config::NamePin* pin = nullptr;

    [[nodiscard]] const Record& record() const { return *derived.record; }
    [[nodiscard]] const std::string& shader() const { return derived.use->declared->shader->path; }
};

/// The uses of all types that have one GLSL name.
using SameNameTypes = std::vector<UseNames>;

/// Whether two of the uses have the same `key` and differ in `value`.
template <class Key, class Value>
bool differ_within(const std::vector<const UseNames*>& uses, Key key, Value value) {
    std::map<std::string, std::string> values;
    return std::ranges::any_of(uses, [&](const UseNames* use) {
        const std::string& own = std::invoke(value, *use);
        return values.try_emplace(std::invoke(key, *use), own).first->second != own;
    });
}

InputError pin_clash(const UseNames& pinned, const UseNames& other) {
    const auto describe = [](const UseNames& use) {
        return fmt::format("{} of {}", use.record().glsl_name, use.shader());
    };
    return {pinned.pin->at,
            fmt::format("two different types would be named {}: {} and {}", pinned.pin->cpp, describe(pinned),
                        describe(other)),
            fmt::format(R"(give each its own name in [header.names], as in "FILE:{}" = "NAME")",
                        other.record().glsl_name)};
}

/// `named` are the types of one name before any suffix. The pinned ones get those suffixes that no FILE could
/// replace.
void apply_pins(SameNameTypes& same_name, const std::vector<NamedUse>& named, const FileLabels& labels) {
    std::map<std::string, std::vector<std::size_t>> by_pinned_name;
    for (std::size_t i = 0; i < same_name.size(); ++i) {
        if (same_name[i].pin != nullptr) {
            by_pinned_name[same_name[i].pin->cpp].push_back(i);
        }
    }
    for (const auto& [name, indices] : by_pinned_name) {
        std::vector<NamedUse> pinned;
        for (const std::size_t i : indices) {
            pinned.emplace_back(named[i]).name = name;
        }
        const auto is_other_type = [&](const NamedUse& use) { return use.record != pinned.front().record; };
        const auto other = std::ranges::find_if(pinned, is_other_type);
        if (other != pinned.end()) {
            add_file_suffixes(pinned, labels);
            add_variant_suffixes(pinned);
        }
        std::vector<const UseNames*> group;
        for (std::size_t i = 0; i < indices.size(); ++i) {
            same_name[indices[i]].wanted = pinned[i].name;
            group.push_back(&same_name[indices[i]]);
        }
        const bool needs_files =
            std::ranges::any_of(pinned, [](const NamedUse& use) { return !use.files.empty(); });
        if (other != pinned.end() &&
            (needs_files || !differ_within(group, &UseNames::shader, &UseNames::wanted))) {
            throw pin_clash(*group.at(static_cast<std::size_t>(other - pinned.begin())), *group.front());
        }
    }
}

SameNameTypes name_apart(const std::vector<const Record*>& records, const FileLabels& labels,
                         const NamePins& pins) {
    std::vector<NamedUse> plain;
    for (const Record* const record : records) {
        for (const Use& use : record->uses) {
            // One struct under two packings has one declaration, so its file does not distinguish them.
            plain.push_back({&use, record->glsl_name,
                             record->is_block || records.size() == 1
                                 ? fmt::format("{}", fmt::ptr(record))
                                 : struct_definitions(use.type->members) + struct_definition(*use.type),
                             record});
        }
    }
    std::vector<NamedUse> stems = plain;
    add_file_suffixes(stems, labels);
    std::vector<NamedUse> derived = stems;
    add_variant_suffixes(derived);
    SameNameTypes same_name;
    for (std::size_t i = 0; i < derived.size(); ++i) {
        same_name.push_back({.derived = derived[i],
                             .stem = stems[i].name,
                             .wanted = derived[i].name,
                             .pin = pins.of(*derived[i].use)});
    }
    apply_pins(same_name, plain, labels);
    return same_name;
}

/// Once all other types of its name are pinned to other names, a type has its GLSL name again. Returns a use
/// of it.
UseNames* heir_of(SameNameTypes& same_name) {
    const auto heir = std::ranges::find(same_name, nullptr, &UseNames::pin);
    const auto is_in_the_way = [&](const UseNames& other) {
        const bool is_other_type = &other.record() != &heir->record();
        return (other.pin != nullptr) != is_other_type || other.wanted == other.record().glsl_name;
    };
    return heir == same_name.end() || std::ranges::any_of(same_name, is_in_the_way) ? nullptr : &*heir;
}

/// A name that a record asks for.
struct NameRequest {
    enum class Origin { Pin, Glsl, Suffix }; ///< in the order in which they are served

    Origin origin = Origin::Glsl;
    std::string name;
    std::string file; ///< breaks ties that no suffix resolved
    UseNames* use = nullptr;
};

/// Throws InputError if a pinned name is also another type's pinned name, or its name in GLSL.
void reject_taken_pins(const std::vector<NameRequest>& requests) {
    std::map<std::string, const UseNames*> pinned;
    for (const NameRequest& request : requests) {
        if (request.origin == NameRequest::Origin::Pin) {
            pinned.emplace(request.name, request.use);
        }
        const auto first = pinned.find(request.name);
        if (request.origin != NameRequest::Origin::Suffix && first != pinned.end() &&
            &first->second->record() != &request.use->record()) {
            throw pin_clash(*first->second, *request.use);
        }
    }
}

std::vector<NameRequest> sorted_requests(std::vector<SameNameTypes>& all, const FileLabels& labels) {
    using enum NameRequest::Origin;
    std::vector<NameRequest> requests;
    for (SameNameTypes& same_name : all) {
        for (UseNames& use : same_name) {
            const NameRequest::Origin unpinned = use.wanted == use.record().glsl_name ? Glsl : Suffix;
            requests.push_back(
                {use.pin != nullptr ? Pin : unpinned, use.wanted, labels.of(use.shader()), &use});
        }
        if (UseNames* const heir = heir_of(same_name)) {
            requests.push_back({Glsl, heir->record().glsl_name, "", heir});
        }
    }
    std::ranges::stable_sort(requests, {}, [](const NameRequest& request) {
        return std::tie(request.origin, request.name, request.file);
    });
    reject_taken_pins(requests);
    return requests;
}

/// Sets each use's `claimed`.
TypeNames claim_names(const std::vector<NameRequest>& requests, cpp::Scope& scope) {
    std::map<std::pair<std::string, const Record*>, std::size_t> indices;
    std::vector<std::string> wanted;
    std::vector<const Record*> owners;
    for (const NameRequest& request : requests) {
        if (indices.try_emplace({request.name, &request.use->record()}, wanted.size()).second) {
            wanted.push_back(request.name);
            owners.push_back(&request.use->record());
        }
    }
    const std::vector<std::string> claimed = scope.claim_all(wanted);
    for (const NameRequest& request : requests) {
        request.use->claimed = claimed[indices.at({request.use->wanted, &request.use->record()})];
    }
    TypeNames names;
    for (std::size_t i = 0; i < claimed.size(); ++i) {
        names[owners[i]].push_back(claimed[i]);
    }
    return names;
}

/// The derived name with none of its files' folders, with one, and so on up to the name itself.
std::vector<std::string> shortened(const UseNames& use) {
    std::vector<std::string> names;
    for (std::size_t count = 1, longest = 1; count <= longest; ++count) {
        std::string name = use.record().glsl_name;
        for (const std::string& file : use.derived.files) {
            const std::vector<std::string_view> parts = split(file, "/");
            longest = std::max(longest, parts.size());
            for (std::size_t i = parts.size() - std::min(count, parts.size()); i < parts.size(); ++i) {
                name = cpp::with_suffix(name, cpp::as_word(parts[i]));
            }
        }
        names.push_back(name + use.derived.name.substr(use.stem.size()));
    }
    return names;
}

std::map<std::string, const Record*> short_names_of(const std::vector<SameNameTypes>& all,
                                                    const cpp::Scope& scope) {
    std::map<std::string, std::set<const Record*>> meanings;
    for (const SameNameTypes& same_name : all) {
        for (const UseNames& use : same_name) {
            for (const std::string& name : shortened(use)) {
                meanings[name].insert(&use.record());
            }
        }
    }
    const auto is_free = [&](const std::string& name) {
        return meanings.at(name).size() == 1 && !scope.has(name) && cpp::is_safe_name(name) &&
               !cpp::may_be_macro(name);
    };
    std::map<std::string, const Record*> short_names;
    for (const SameNameTypes& same_name : all) {
        for (const UseNames& use : same_name) {
            const std::vector<std::string> names = shortened(use);
            const auto shortest = std::find_if(names.begin(), names.end() - 1, is_free);
            if (shortest != names.end() - 1 && use.wanted == use.derived.name) {
                short_names[*shortest] = &use.record();
            }
        }
    }
    return short_names;
}

/// The entries that keep the present names of the uses that have no pin, if any of those has a suffix.
std::vector<config::NamePin> missing_pins_of(SameNameTypes& same_name) {
    std::map<std::string, std::vector<const UseNames*>> by_stem;
    bool is_split = false;
    for (const UseNames& use : same_name) {
        if (use.pin == nullptr) {
            by_stem[use.stem].push_back(&use);
            is_split |= use.wanted != use.record().glsl_name;
        }
    }
    if (!is_split || heir_of(same_name) != nullptr) {
        return {};
    }
    // No FILE tells apart the types of one shader, so their common stem is pinned.
    std::map<const UseNames*, std::string> names;
    std::map<std::string, std::set<std::string>> names_in_file;
    for (const auto& [stem, uses] : by_stem) {
        const bool pins_stem = differ_within(uses, &UseNames::shader, &UseNames::claimed);
        for (const UseNames* const use : uses) {
            names_in_file[use->derived.use->file()].insert(names[use] = pins_stem ? stem : use->claimed);
        }
    }
    std::map<std::string, std::string> by_file;
    for (const auto& [use, name] : names) {
        const std::string& file = use->derived.use->file();
        by_file[names_in_file.at(file).size() == 1 ? file : use->shader()] = name;
    }
    std::vector<config::NamePin> pins;
    for (const auto& [file, name] : by_file) {
        if (file != standard_input_name && cpp::is_safe_name(name)) {
            pins.push_back({file, same_name.front().record().glsl_name, name});
        }
    }
    return pins;
}

} // namespace

Naming name_records(const std::deque<Record>& records, const FileLabels& labels, const NamePins& pins) {
    std::map<std::string, std::vector<const Record*>> by_glsl_name;
    for (const Record& record : records) {
        by_glsl_name[record.glsl_name].push_back(&record);
    }
    std::vector<SameNameTypes> all;
    all.reserve(by_glsl_name.size());
    for (const auto& [name, same_name] : by_glsl_name) {
        all.push_back(name_apart(same_name, labels, pins));
    }
    cpp::Scope scope;
    for (const std::string_view name_space : used_namespaces) {
        scope.reserve(std::string(name_space));
    }
    Naming naming{.names = claim_names(sorted_requests(all, labels), scope)};
    naming.short_names = short_names_of(all, scope);
    for (SameNameTypes& same_name : all) {
        append(naming.missing_pins, missing_pins_of(same_name));
    }
    return naming;
}

} // namespace glslinspect::codegen
