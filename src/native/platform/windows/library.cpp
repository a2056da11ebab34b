#include "native/platform/library.hpp"

#include "native/platform/file_system.hpp"
#include "native/platform/windows/system_calls.hpp"

namespace glslinspect::platform {

// The flag finds what the library needs in its own folder, as ANGLE's libEGL.dll needs libGLESv2.dll.
Library::Library(const Path& path)
    : handle_(::LoadLibraryExW(native_path(path).c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH)) {
    if (handle_ == nullptr) {
        const bool is_not_found = ::GetLastError() == ERROR_MOD_NOT_FOUND;
        const std::string cause = last_error();
        if (!is_not_found) {
            throw InputError({path.string()}, cause);
        }
        throw InputError({path.string()}, disk().exists(path) ? "a library that it needs is missing"
                                                              : "no such file or directory");
    }
    // For the libraries that it loads later.
    ::SetDllDirectoryW(native_path(disk().absolute(path).parent()).c_str());
}

Library::Function Library::find(const char* name) const {
    return reinterpret_cast<Function>(::GetProcAddress(static_cast<HMODULE>(handle_), name));
}

} // namespace glslinspect::platform
