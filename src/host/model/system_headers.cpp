#include "host/model/system_headers.hpp"

#include "platform/path.hpp"
#include "util/text.hpp"

namespace glslinspect::host {

bool is_system_header(const std::string& file) {
    const std::string path = to_lower(absolute_path(file).string());
    // These may follow a sysroot or an installation prefix.
    const auto folders = {"/usr/include/",
                          "/usr/local/include/",
                          "/lib/gcc/",
                          "/lib/gcc-cross/",
                          "/lib/clang/",
                          "/include/c++/",
                          "-linux-gnu/include/",
                          "-mingw32/include/",
                          "/windows kits/",
                          "/vc/tools/msvc/",
                          "/vctools/", // this and the next three are where Microsoft builds its C runtime
                          "/minkernel/",
                          "/onecore/",
                          "/externalapis/windowssdk",
                          "/vulkansdk/",
                          "/vulkan/vulkan_core.h",
                          "/vulkan/vulkan_structs.hpp",
                          "/vcpkg_installed/",
                          "/.conan/",
                          "/.conan2/",
                          "/nix/store/",
                          "/rustc/",
                          "/.cargo/registry/"};
    return std::ranges::any_of(folders,
                               [&](const char* part) { return path.find(part) != std::string::npos; });
}

} // namespace glslinspect::host
