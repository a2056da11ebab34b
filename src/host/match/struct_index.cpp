#include "host/match/struct_index.hpp"

#include "host/model/system_headers.hpp"
#include "util/text.hpp"

namespace glslinspect::host {
namespace {

/// Similar names share at least one of these keys.
std::vector<std::string> member_keys(const MemberName& name) {
    std::vector<std::string> keys{name.key.substr(0, 3)};
    for (const std::string& word : name.words) {
        keys.push_back(word.substr(0, 3));
    }
    return keys;
}

void add_to_index(std::vector<TypeId>& types, TypeId type) {
    if (types.empty() || types.back() != type) {
        types.push_back(type);
    }
}

std::vector<TypeId> united(const std::vector<TypeId>& a, const std::vector<TypeId>& b) {
    std::vector<TypeId> both;
    std::ranges::set_union(a, b, std::back_inserter(both));
    return both;
}

/// In ascending order, as each list of the index is.
template <class TypesByKey>
std::vector<TypeId> indexed_under(const TypesByKey& index, const std::vector<std::string>& keys) {
    std::vector<TypeId> types;
    for (const std::string& key : keys) {
        if (const auto found = index.find(key); found != index.end()) {
            types = united(types, found->second);
        }
    }
    return types;
}

std::string without_spaces(std::string_view name) {
    std::string text(name.substr(name.starts_with("::") ? 2 : 0));
    std::erase(text, ' ');
    return text;
}

std::string_view outermost_scope(std::string_view name) {
    return name.substr(0, name.find("::"));
}

/// rustc records no files, so a crate is a library if the sources have none of its structs.
std::set<std::string_view> rust_libraries(const HostStructs& structs) {
    std::set<std::string_view> crates;
    std::set<std::string_view> with_source;
    for (const auto& [type, names] : structs.names) {
        if (structs.types[type].language == Language::Rust) {
            (structs.types[type].at.file.empty() ? crates : with_source)
                .insert(outermost_scope(names.front()));
        }
    }
    std::erase_if(crates, [&](std::string_view crate) {
        return with_source.empty()
                   ? !is_one_of(crate, {"core", "alloc", "ash", "wgpu", "wgpu_types", "vulkano"})
                   : with_source.contains(crate);
    });
    return crates;
}

} // namespace

StructIndex::StructIndex(const HostStructs& structs, const vfs::FileSystem& files,
                         const FileTest& is_excluded)
    : structs_(structs), files_(files) {
    const std::set<std::string_view> libraries = rust_libraries(structs);
    std::unordered_map<std::string_view, bool> is_left_out;
    for (const auto& [type, names] : structs.names) {
        for (const std::string& name : names) {
            for (const std::string& key : name_keys(unqualified(name))) {
                add_to_index(by_name_[key], type);
            }
        }
        const std::string& file = structs.types[type].at.file;
        layouts_[{file, names.front()}].push_back(type);
        const auto [known, is_new] = is_left_out.try_emplace(file);
        known->second =
            is_new ? is_library_header(file) || (!file.empty() && is_excluded(file)) : known->second;
        if (known->second || (file.empty() && libraries.contains(outermost_scope(names.front())))) {
            left_out_.insert(type);
            continue;
        }
        index_members(type);
        if (const HostMember* const inner = structs.types.wrapped(type)) {
            wrappers_.emplace(inner->type, type);
        }
    }
}

/// Indexes the struct's members and theirs. Those of bases and anonymous structs count as their holder's.
void StructIndex::index_members(TypeId owner) {
    std::set<std::pair<TypeId, bool>> records{{owner, true}}; // and whether the members are the owner's
    // A type's id is greater than those inside it, so a descending walk reaches all that it adds.
    for (auto record = records.end(); record != records.begin();) {
        const auto [type, is_own] = *--record;
        for (const HostMember& member : structs_.types[type].members) {
            if (member.name.empty() || is_own) {
                records.emplace(member.type, is_own && member.name.empty());
            }
            if (!member.name.empty()) {
                for (const std::string& key : member_keys(MemberName(member.name))) {
                    add_to_index(by_member_[key], owner);
                }
            }
        }
    }
}

std::vector<TypeId> StructIndex::related_to(const ViewGroup& group,
                                            const std::vector<std::string>& words) const {
    std::vector<TypeId> types = indexed_under(by_name_, words);
    for (const BlockView& view : group) {
        std::vector<std::string> names = view.type_names;
        append(names, view.variable_names);
        for (const std::string& name : names) {
            types = united(types, indexed_under(by_name_, name_keys(name)));
        }
        std::unordered_map<TypeId, std::size_t> hits;
        std::size_t sought = 0;
        for (const GlslMember& glsl : view.members) {
            sought += glsl.is_padding || glsl.is_open ? 0 : 1;
            for (const TypeId type : indexed_under(by_member_, member_keys(glsl.name))) {
                ++hits[type];
            }
        }
        std::vector<TypeId> by_members;
        for (const auto& [type, count] : hits) {
            if (2 * count >= sought) {
                by_members.push_back(type);
            }
        }
        std::ranges::sort(by_members);
        types = united(types, by_members);
    }
    std::erase_if(types, [&](TypeId type) { return left_out_.contains(type); });
    return types;
}

void StructIndex::use_padded_wrapper(Candidate& candidate, const ViewGroup& group) const {
    if (!candidate.has_only_wrong_size) {
        return;
    }
    const BlockView& view = group[candidate.view_index];
    const auto [first, last] = wrappers_.equal_range(candidate.type);
    for (auto entry = first; entry != last; ++entry) {
        if (!compare(view, structs_.types, entry->second)) {
            candidate.type = entry->second;
            candidate.passes = true;
            return;
        }
    }
}

std::vector<NamedStruct> StructIndex::find_by_name(std::string_view name,
                                                   const std::function<bool(TypeId)>& accepts) const {
    const std::string wanted = without_spaces(name);
    std::vector<NamedStruct> exact;
    std::vector<NamedStruct> loose;
    for (const TypeId type : indexed_under(by_name_, {MemberName(unqualified(wanted)).key})) {
        if (!accepts(type)) {
            continue;
        }
        for (const std::string& known : structs_.names.at(type)) {
            const std::string full = "::" + without_spaces(known);
            const std::string_view own = unqualified(full);
            const std::string_view bare(full.data(), own.data() + own.size());
            if (full == "::" + wanted) {
                exact.push_back({known, type});
            } else if (full.ends_with("::" + wanted) || bare.ends_with("::" + wanted)) {
                loose.push_back({known, type});
            }
        }
    }
    return exact.empty() ? loose : exact;
}

std::vector<TypeId> StructIndex::layouts_of(TypeId type) const {
    const TypeTable& types = structs_.types;
    std::vector<TypeId> layouts = layouts_.at({types[type].at.file, structs_.names.at(type).front()});
    // A unit may only declare a member's class, which is no other layout.
    const auto is_incomplete = [&](TypeId layout) { return types.undefined_class(layout) != nullptr; };
    if (!std::ranges::all_of(layouts, is_incomplete)) {
        std::erase_if(layouts, is_incomplete);
    }
    return layouts;
}

const SourcePath& StructIndex::source_path_of(TypeId type) {
    return source_paths_.try_emplace(type, structs_.types[type].at.file, files_, structs_.names.at(type))
        .first->second;
}

} // namespace glslinspect::host
