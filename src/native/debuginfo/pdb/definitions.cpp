#include "native/debuginfo/pdb/definitions.hpp"

#include "native/debuginfo/pdb/recorded_path.hpp"
#include "util/text.hpp"

#include <map>

namespace glslinspect::host::pdb {
namespace {

/// /Zp8 and /Zp16 are MSVC's defaults.
bool is_packing_option(std::string_view option) {
    return option.starts_with("-fpack-struct") || ((option.starts_with('-') || option.starts_with('/')) &&
                                                   is_one_of(option.substr(1), {"Zp", "Zp1", "Zp2", "Zp4"}));
}

UnitBuild build_of(const Unit& unit, const TypeStream& ids) {
    UnitBuild build{.language = unit.language};
    if (unit.build_info < first_record || unit.build_info >= ids.end() ||
        ids[unit.build_info].kind != Leaf::BuildInfo) {
        return build;
    }
    // The working folder, the compiler, the source file, the PDB and the options.
    std::vector<std::string> parts;
    Cursor body = ids[unit.build_info].body;
    for (std::uint16_t count = body.u16(); count > 0 && parts.size() < 5; --count) {
        parts.push_back(ids.string_at(body.u32()));
    }
    parts.resize(5);
    build.folder = parts[0];
    build.file = portable_path(parts[2], parts[0]);
    build.packs_structs = std::ranges::any_of(split(parts[4], " \""), is_packing_option);
    return build;
}

} // namespace

Definitions::Definitions(const DebugInfo& info) : info_(info) {
    for (TypeIndex index = first_record; index < info.types.end(); ++index) {
        if (const std::optional<ClassRecord> record = info.types.class_at(index);
            record && !record->is_forward) {
            all_.push_back(index);
            by_name_.emplace(record->name, index);
        }
    }
    read_units();
    read_source_lines();
}

void Definitions::read_units() {
    for (const Unit& unit : info_.units) {
        units_.push_back(build_of(unit, info_.ids()));
    }
    if (units_.empty()) {
        units_.emplace_back();
    }
}

void Definitions::read_source_lines() {
    // Only Microsoft's linker records the unit. LLVM appends each unit's new IDs, and its build information
    // is last.
    std::map<TypeIndex, std::size_t> by_last_id;
    for (std::size_t i = 0; i < info_.units.size(); ++i) {
        by_last_id.emplace(info_.units[i].build_info, i);
    }
    const TypeStream& ids = info_.ids();
    for (TypeIndex index = first_record; index < ids.end(); ++index) {
        auto [body, kind] = ids[index];
        if (kind != Leaf::SourceLine && kind != Leaf::ModuleSourceLine) {
            continue;
        }
        const TypeIndex type = body.u32();
        const std::uint32_t file = body.u32();
        Origin origin{.line = body.u32()};
        std::size_t unit = 0;
        if (kind == Leaf::ModuleSourceLine) {
            origin.file = Cursor(info_.string_table).skip(file).text();
            unit = body.u16() - std::size_t{1};
        } else {
            origin.file = ids[file].body.skip(4).text();
            const auto next = by_last_id.lower_bound(index);
            unit = next == by_last_id.end() ? 0 : next->second;
        }
        origin.unit = &units_[unit < units_.size() ? unit : 0];
        origins_.emplace(type, origin);
    }
}

Origin Definitions::origin_of(TypeIndex definition) const {
    const auto found = origins_.find(definition);
    return found == origins_.end() ? Origin{.unit = units_.data()} : found->second;
}

/// Mangled names tell apart the classes of anonymous namespaces and of functions.
std::vector<TypeIndex> Definitions::definitions_of(const ClassRecord& record) const {
    std::vector<TypeIndex> same_name;
    for (auto [entry, end] = by_name_.equal_range(record.name); entry != end; ++entry) {
        const std::string_view unique_name = info_.types.class_at(entry->second)->unique_name;
        if (unique_name == record.unique_name || unique_name.empty() || record.unique_name.empty()) {
            same_name.push_back(entry->second);
        }
    }
    return same_name;
}

bool Definitions::is_superseded(TypeIndex definition) const {
    if (!info_.has_earlier_builds || info_.used_by_units.contains(definition)) {
        return false;
    }
    const auto rank = [&](TypeIndex index) { return std::pair(info_.marked_current.contains(index), index); };
    const ClassRecord record = *info_.types.class_at(definition);
    // Unnamed classes may all have this name. The file does not count, since a header may have moved.
    return !record.name.ends_with("<unnamed-tag>") &&
           std::ranges::any_of(definitions_of(record),
                               [&](TypeIndex other) { return rank(other) > rank(definition); });
}

std::optional<TypeIndex> Definitions::resolve(const ClassRecord& forward, const Use& use) const {
    const std::vector<TypeIndex> same_name = definitions_of(forward);
    if (same_name.size() <= 1) {
        return same_name.empty() ? std::nullopt : std::optional(same_name.front());
    }
    // Units may define one name differently, and a linker merges their forward references.
    const Origin owner = origin_of(use.owner);
    return *std::ranges::max_element(same_name, {}, [&](TypeIndex index) {
        const std::uint64_t size = info_.types.class_at(index)->size;
        const bool fits = size <= use.room && (!use.is_element || (size > 0 && use.room % size == 0));
        const Origin origin = origin_of(index);
        return std::tuple(fits, !is_superseded(index), origin.unit == owner.unit, origin.file == owner.file,
                          fits && !use.is_element ? size : 0, -std::abs(std::int64_t{index} - use.owner));
    });
}

} // namespace glslinspect::host::pdb
