#include "native/debuginfo/pdb/object_file.hpp"

#include "native/debuginfo/pdb/recorded_path.hpp"
#include "native/platform/files.hpp"

#include <fmt/core.h>

namespace glslinspect::host::pdb {
namespace {

/// A .debug$ section without its signature.
std::string_view codeview_in(std::string_view section) {
    constexpr std::uint32_t current_signature = 4;
    Cursor bytes(section);
    if (const std::uint32_t signature = bytes.u32(); signature != current_signature) {
        throw FormatError(fmt::format("its CodeView has version {}, but only {} is supported", signature,
                                      current_signature));
    }
    return bytes.rest();
}

Records records_in(std::string_view bytes) {
    Records records;
    Stream stream(bytes);
    for_each_record(stream, 0, stream.size(), [&](std::string_view record) { records.push_back(record); });
    return records;
}

} // namespace

Records type_records_of(const CoffFile& object) {
    for (const char* const name : {".debug$P", ".debug$T"}) {
        if (const std::vector<std::string_view> sections = object.sections(name); !sections.empty()) {
            return records_in(codeview_in(sections.front()));
        }
    }
    return {};
}

void add_unit(const CoffFile& object, DebugInfo& info) {
    constexpr std::uint32_t symbols_kind = 0xF1;
    Unit& unit = info.units.emplace_back();
    for (const std::string_view section : object.sections(".debug$S")) {
        for (Cursor subsections(codeview_in(section)); !subsections.at_end();) {
            const std::uint32_t kind = subsections.u32();
            const std::string_view bytes = subsections.take(subsections.u32());
            subsections.skip_padding_of(bytes.size());
            for (const std::string_view record : records_in(kind == symbols_kind ? bytes : "")) {
                info.add_symbol(record, &unit);
            }
        }
    }
}

void PrecompiledTypes::add(const CoffFile& object) {
    for (const std::string_view section : object.sections(".debug$P")) {
        for (const std::string_view bytes : records_in(codeview_in(section))) {
            if (Record record(bytes); record.kind == Leaf::EndPrecompiled) {
                by_signature_.try_emplace(record.body.u32(), codeview_in(section));
            }
        }
    }
}

bool PrecompiledTypes::expand(Records& records, const Path& folder) {
    Cursor reference = Record(records.front()).body;
    const TypeIndex start = reference.u32();
    const std::uint32_t count = reference.u32();
    const std::uint32_t signature = reference.u32();
    for (const std::string& path : built_files_for(path_in(records), folder)) {
        const platform::MappedFile file(path);
        const std::optional<CoffKind> kind = coff_kind_of(file.bytes());
        if (!by_signature_.contains(signature) && (kind == CoffKind::Object || kind == CoffKind::BigObject)) {
            reading(path, [&] { add(CoffFile(file.bytes(), *kind)); });
        }
    }
    const auto found = by_signature_.find(signature);
    if (found == by_signature_.end()) {
        return false;
    }
    Records all = records_in(found->second);
    if (start != first_record || count > all.size()) {
        throw damaged("it refers to types that its precompiled header does not have");
    }
    all.resize(count);
    all.insert(all.end(), records.begin() + 1, records.end());
    records = std::move(all);
    return true;
}

std::string_view PrecompiledTypes::path_in(const Records& records) {
    return Record(records.front()).body.skip(12).text();
}

} // namespace glslinspect::host::pdb
