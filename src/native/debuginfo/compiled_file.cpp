#include "native/debuginfo/compiled_file.hpp"

#include "host/model/system_headers.hpp"
#include "native/debuginfo/archive.hpp"
#include "native/debuginfo/dwarf/read_elf.hpp"
#include "native/debuginfo/dwarf/uploads.hpp"
#include "native/debuginfo/file_format.hpp"
#include "native/debuginfo/pdb/reader.hpp"
#include "native/debuginfo/rust_sources.hpp"
#include "native/platform/files.hpp"
#include "util/path.hpp"

#include <fmt/core.h>

namespace glslinspect::host {
namespace {

/// Passes each file to the reader of its format. The functions return false for one with no debug
/// information.
class FileReader {
public:
    FileReader(const std::string& path, FoundStructs& structs)
        : structs_(structs), windows_(Path(path).parent(), structs) {}

    bool read(const std::string& path) {
        const bool is_archive = format_of(platform::read_start(path, format_bytes)) == FileFormat::Archive;
        const bool has_any = is_archive ? read_archive(path) : read_single(path);
        windows_.finish();
        return has_any;
    }

private:
    bool read_single(const std::string& path) {
        const std::string start = platform::read_start(path, format_bytes);
        if (start.empty()) {
            platform::read_first(path, 1); // throws with the cause, unless the file is empty
        }
        switch (format_of(start)) {
        case FileFormat::Elf: return read_elf(path, structs_);
        case FileFormat::Windows: return windows_.read(path, platform::MappedFile(path).bytes());
        default: throw unsupported_format(path, start);
        }
    }

    bool read_archive(const std::string& path) {
        bool has_any = false;
        ArchiveMember unsupported;
        for_each_member(path, [&](ArchiveMember& member) {
            const std::string name = fmt::format("{}({})", path, member.name);
            const FileFormat format = format_of(member.bytes);
            if (member.is_external) {
                has_any |= read_single(member.name);
            } else if (format == FileFormat::Elf) {
                has_any |= read_elf(name, member.bytes, structs_);
            } else if (format == FileFormat::Windows) {
                has_any |= windows_.read(name, member.bytes);
            } else {
                unsupported = {name, member.bytes.substr(0, format_bytes)};
            }
        });
        // An archive may hold other files, which are an error only if no member has debug information.
        if (!has_any && !unsupported.name.empty()) {
            throw unsupported_format(unsupported.name, unsupported.bytes);
        }
        return has_any;
    }

    FoundStructs& structs_;
    pdb::Reader windows_;
};

/// Compilers write absolute paths. Makes those under the working directory relative, like shader paths.
void shorten_paths(FileTypes& file) {
    const vfs::FileSystem& files = platform::disk();
    const Path here = files.identity("."); // on Windows the working folder may be named through a link
    std::unordered_map<std::string, std::string> known;
    const auto shorten = [&](Location& at) {
        const auto [entry, is_new] = known.try_emplace(at.file);
        if (is_new && !at.file.empty()) {
            const std::string tidy = files.tidy(at.file);
            entry->second = path_within(here, files.identity(tidy)).value_or(tidy);
        }
        at.file = entry->second;
    };
    for (HostType& type : file.types) {
        shorten(type.at);
        for (HostMember& member : type.members) {
            shorten(member.at);
        }
    }
}

void note_newer_sources(FileTypes& file, const std::string& path) {
    std::set<std::string> sources;
    for (const HostType& type : file.types) {
        sources.insert(type.at.file);
    }
    const std::optional<std::int64_t> compiled = platform::modification_time(path);
    for (const std::string& source : sources) {
        // A network share is opened only if the user names it.
        if (!source.starts_with("//") && !is_system_header(source) &&
            platform::modification_time(source) > compiled) {
            file.newer_sources.push_back({source, path});
        }
    }
}

FileTypes with_source_facts(const FoundStructs& structs, const std::string& path) {
    FileTypes file = structs.result();
    add_rust_places(file, platform::disk());
    shorten_paths(file);
    note_newer_sources(file, path);
    return file;
}

/// Even a stripped program has the paths of the standard library's sources, for its panics.
Language language_without_debug_information(const std::string& path) {
    return platform::MappedFile(path).bytes().find("/rustc/") == std::string_view::npos ? Language::Cpp
                                                                                        : Language::Rust;
}

} // namespace

FileTypes read_compiled_file(const std::string& path) {
    FoundStructs structs;
    if (!FileReader(path, structs).read(path)) {
        throw InputError({path}, "the file has no debug information",
                         fmt::format("{}, and do not strip the file",
                                     debug_flags_hint(language_without_debug_information(path))));
    }
    return with_source_facts(structs, path);
}

TracedUploads read_uploaded_structs(const std::string& path, const std::vector<capture::Upload>& uploads) {
    FoundStructs structs;
    std::vector<UploadedStructs> found = trace_uploads(path, uploads, structs);
    return {with_source_facts(structs, path), std::move(found)};
}

} // namespace glslinspect::host
