#include "native/debuginfo/pdb/object_file.hpp"

#include "native/debuginfo/pdb/recorded_path.hpp"
#include "native/platform/files.hpp"
#include "util/text.hpp"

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

std::string file_name_in(std::string_view path) {
    return to_lower(path.substr(path.find_last_of("/\\(") + 1));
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

void PrecompiledTypes::add(const std::string& name, const CoffFile& object) {
    // A member of an archive is named "a.lib(pch.obj)".
    const std::string path = name.substr(0, name.size() - (name.ends_with(')') ? 1 : 0));
    for (const std::string_view section : object.sections(".debug$P")) {
        const Records records = records_in(codeview_in(section));
        for (std::size_t i = 0; i < records.size(); ++i) {
            if (Record record(records[i]); record.kind == Leaf::EndPrecompiled) {
                headers_.push_back(
                    {file_name_in(path), record.body.u32(), i, std::string(codeview_in(section))});
            }
        }
    }
}

bool PrecompiledTypes::expand(Records& records, const Path& folder) {
    Cursor reference = Record(records.front()).body;
    const TypeIndex start = reference.u32();
    const std::uint32_t count = reference.u32();
    const std::uint32_t signature = reference.u32();
    // MSVC does not always write equal signatures, so linkers also go by the name, and check only the count.
    const auto find = [&] {
        const auto signed_alike = std::ranges::find(headers_, signature, &Header::signature);
        return signed_alike != headers_.end()
                   ? signed_alike
                   : std::ranges::find_if(headers_, [&](const Header& one) {
                         return one.file_name == file_name_in(path_in(records)) && one.count == count;
                     });
    };
    for (const std::string& path : built_files_for(path_in(records), folder)) {
        const platform::MappedFile file(path);
        const std::optional<CoffKind> kind = coff_kind_of(file.bytes());
        if (find() == headers_.end() && (kind == CoffKind::Object || kind == CoffKind::BigObject)) {
            reading(path, [&] { add(path, CoffFile(file.bytes(), *kind)); });
        }
    }
    const auto found = find();
    if (found == headers_.end() || found->count != count) {
        return false;
    }
    if (start != first_record) {
        throw damaged("it refers to types that its precompiled header does not have");
    }
    Records all = records_in(found->bytes);
    all.resize(count);
    all.insert(all.end(), records.begin() + 1, records.end());
    records = std::move(all);
    return true;
}

std::string_view PrecompiledTypes::path_in(const Records& records) {
    return Record(records.front()).body.skip(12).text();
}

} // namespace glslinspect::host::pdb
