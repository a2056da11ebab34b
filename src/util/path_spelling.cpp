#include "util/path_spelling.hpp"

#include "util/path.hpp"

#ifdef _WIN32
#include <utf8.h>

#include <algorithm>

#include <windows.h>
#endif

namespace glslinspect {

#ifdef _WIN32
namespace {

bool starts_with_drive(std::string_view path) {
    const auto is_letter = [](char c) { return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z'); };
    return path.size() >= 2 && is_letter(path[0]) && path[1] == ':';
}

std::wstring wide_name(std::string_view name) {
    const std::u16string units = utf8::utf8to16(utf8::replace_invalid(std::string(name)));
    return {units.begin(), units.end()};
}

} // namespace

std::string portable_spelling(std::string path) {
    std::ranges::replace(path, '\\', '/');
    if (path.starts_with("//?/UNC/")) {
        path.erase(2, 6);
    } else if (path.starts_with("//?/") && starts_with_drive(path.substr(4))) {
        path.erase(0, 4);
    }
    if (starts_with_drive(path) && path[0] >= 'a') {
        path[0] = static_cast<char>(path[0] - 'a' + 'A');
    }
    return path;
}

std::size_t root_name_length(std::string_view path) {
    if (path.size() > 2 && path.starts_with("//") && path[2] != '/') {
        const std::size_t share = path.find('/', 2);
        return share == std::string_view::npos ? path.size()
                                               : std::min(path.find('/', share + 1), path.size());
    }
    return starts_with_drive(path) ? 2 : 0;
}

bool is_same_name(std::string_view a, std::string_view b) {
    return a == b ||
           ::CompareStringOrdinal(wide_name(a).c_str(), -1, wide_name(b).c_str(), -1, TRUE) == CSTR_EQUAL;
}
#else
std::string portable_spelling(std::string path) {
    return path;
}

std::size_t root_name_length(std::string_view /*path*/) {
    return 0;
}

bool is_same_name(std::string_view a, std::string_view b) {
    return a == b;
}
#endif

} // namespace glslinspect
