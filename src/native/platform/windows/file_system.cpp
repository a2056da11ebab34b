#include "native/platform/file_system.hpp"

#include "native/platform/windows/system_calls.hpp"
#include "util/glob.hpp"
#include "util/text.hpp"

#include <map>

namespace glslinspect::platform {
namespace {

/// Follows links, and opens folders too.
Handle open_to_ask(const std::wstring& native) {
    return open_handle(native, FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
}

/// Only `*` and `?` are special on the command line, and case is ignored.
bool wildcards_match(std::string_view pattern, std::string_view name) {
    std::string glob;
    for (const char c : to_lower(pattern)) {
        glob += c == '[' ? "[[]" : std::string(1, c);
    }
    return name_matches(glob, to_lower(name));
}

bool has_wildcards(std::string_view text) {
    return text.find_first_of("*?") != std::string_view::npos;
}

std::vector<Path> matching_paths(const Path& path) {
    if (!has_wildcards(path.string()) || path.is_root()) {
        return {path};
    }
    const std::string pattern = path.filename();
    std::vector<Path> found;
    for (const Path& folder : matching_paths(path.parent())) {
        if (!has_wildcards(pattern)) {
            found.push_back(folder / pattern);
            continue;
        }
        for (const Path& entry : list_folder(folder).entries) {
            // As in a POSIX shell, * leaves out .git and the like.
            const bool is_hidden = entry.filename().starts_with('.') && !pattern.starts_with('.');
            if (!is_hidden && wildcards_match(pattern, entry.filename())) {
                found.push_back(entry);
            }
        }
    }
    std::erase_if(found, [](const Path& match) { return !disk().exists(match); });
    return found;
}

} // namespace

Path in_stored_case(const Path& path) {
    if (path.is_root() || is_device(native_path(path))) {
        return path;
    }
    static std::map<Path, Path> known; // every file would ask about the same folders again
    if (const auto found = known.find(path); found != known.end()) {
        return found->second;
    }
    std::string name = path.filename();
    WIN32_FIND_DATAW entry{};
    HANDLE search = ::FindFirstFileW(native_path(path).c_str(), &entry);
    if (search != INVALID_HANDLE_VALUE) { // NOLINT(performance-no-int-to-ptr)
        ::FindClose(search);
        // ".." and an 8.3 name find another name, and stay as they are.
        if (std::string stored = to_utf8(entry.cFileName); is_same_name(stored, name)) {
            name = std::move(stored);
        }
    }
    return known[path] = in_stored_case(path.parent()) / name;
}

Path working_folder() {
    return to_utf8(text_from([](wchar_t* text, DWORD size) { return ::GetCurrentDirectoryW(size, text); }));
}

std::optional<Path> real_path(const Path& path) {
    const std::wstring native = native_path(path);
    const Handle file = is_device(native) ? Handle() : open_to_ask(native);
    if (!file.is_open()) {
        return std::nullopt;
    }
    const std::wstring real = text_from(
        [&](wchar_t* text, DWORD size) { return ::GetFinalPathNameByHandleW(file.get(), text, size, 0); });
    return to_utf8(real.empty() ? native : real); // some RAM disks cannot tell
}

std::vector<Path> expand_wildcards(const Path& path) {
    std::vector<Path> found = matching_paths(path);
    for (Path& match : found) {
        match = in_stored_case(match);
    }
    return found.empty() ? std::vector{path} : found;
}

FileKind kind_of(const Path& path) {
    const std::wstring native = native_path(path);
    if (is_device(native)) {
        return FileKind::Special;
    }
    const DWORD attributes = ::GetFileAttributesW(native.c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES ||
        ((attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && !open_to_ask(native).is_open())) {
        return FileKind::Missing;
    }
    return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileKind::Folder : FileKind::Regular;
}

bool is_link(const Path& path) {
    const std::wstring native = native_path(path);
    const DWORD attributes = ::GetFileAttributesW(native.c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES || (attributes & FILE_ATTRIBUTE_REPARSE_POINT) == 0) {
        return false;
    }
    // Symbolic links and junctions stand for another name. Files in cloud storage are reparse points too.
    const Handle link = open_handle(native, FILE_READ_ATTRIBUTES, OPEN_EXISTING,
                                    FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OPEN_REPARSE_POINT);
    FILE_ATTRIBUTE_TAG_INFO info{};
    return ::GetFileInformationByHandleEx(link.get(), FileAttributeTagInfo, &info, sizeof info) == FALSE ||
           IsReparseTagNameSurrogate(info.ReparseTag) != 0;
}

std::uint64_t file_size(const Path& path) {
    LARGE_INTEGER size{};
    return disk().is_regular_file(path) &&
                   ::GetFileSizeEx(open_to_ask(native_path(path)).get(), &size) != FALSE
               ? size.QuadPart
               : 0;
}

std::optional<std::int64_t> modification_time(const Path& path) {
    FILETIME time{};
    if (!disk().is_regular_file(path) ||
        ::GetFileTime(open_to_ask(native_path(path)).get(), nullptr, nullptr, &time) == FALSE) {
        return std::nullopt;
    }
    return static_cast<std::int64_t>(std::uint64_t{time.dwHighDateTime} << 32U | time.dwLowDateTime);
}

FolderListing list_folder(const Path& folder) {
    FolderListing listing;
    WIN32_FIND_DATAW entry{};
    HANDLE search = ::FindFirstFileW(native_path(folder / "*").c_str(), &entry);
    if (search == INVALID_HANDLE_VALUE) { // NOLINT(performance-no-int-to-ptr)
        // An empty drive has not even ".".
        listing.error = ::GetLastError() == ERROR_FILE_NOT_FOUND ? "" : last_error();
        return listing;
    }
    do {
        if (const std::string name = to_utf8(entry.cFileName); name != "." && name != "..") {
            listing.entries.push_back(folder / name);
        }
    } while (::FindNextFileW(search, &entry) != FALSE);
    listing.error = ::GetLastError() == ERROR_NO_MORE_FILES ? "" : last_error();
    ::FindClose(search);
    std::ranges::sort(listing.entries);
    return listing;
}

void create_folders(const Path& folder) {
    if (!folder.is_root() && !disk().exists(folder)) {
        create_folders(folder.parent());
        ::CreateDirectoryW(native_path(folder).c_str(), nullptr);
    }
}

void remove_file(const Path& path) {
    ::DeleteFileW(native_path(path).c_str());
}

} // namespace glslinspect::platform
