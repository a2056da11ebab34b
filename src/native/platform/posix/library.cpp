#include "native/platform/library.hpp"

#include "model/error.hpp"

#include <dlfcn.h>

namespace glslinspect::platform {

// A bare file name would be looked up among the system's libraries.
Library::Library(const Path& path) : handle_(::dlopen(disk().absolute(path).string().c_str(), RTLD_LAZY)) {
    if (handle_ == nullptr) {
        const std::string own_name = disk().absolute(path).string() + ": ";
        const std::string reason = ::dlerror();
        throw InputError({path.string()}, reason.substr(reason.starts_with(own_name) ? own_name.size() : 0));
    }
}

Library::Function Library::find(const char* name) const {
    return reinterpret_cast<Function>(::dlsym(handle_, name));
}

} // namespace glslinspect::platform
