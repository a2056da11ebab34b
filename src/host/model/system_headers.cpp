#include "host/model/system_headers.hpp"

#include "util/path.hpp"
#include "util/text.hpp"

namespace glslinspect::host {

bool is_system_header(const std::string& file) {
    const std::string path = '/' + to_lower(Path(file).normal().string());
    // These may follow a sysroot or an installation prefix.
    const auto folders = {
        "/usr/include/", "/usr/local/include/", "/lib/gcc/",         "/lib/gcc-cross/", "/lib/clang/",
        "/include/c++/", "-linux-gnu/include/", "-mingw32/include/", "/windows kits/",  "/vc/tools/msvc/",
        "/vulkansdk/",   "/vcpkg_installed/",   "/.conan/",          "/.conan2/",       "/nix/store/",
        "/rustc/",       "/.cargo/registry/"};
    // Where Microsoft builds the C runtime, whose types are in the PDB of every program that links it.
    const auto runtime_folders = {"/vctools/",           "/vccrt/",           "/minkernel/",
                                  "/onecore/",           "/externalapis/",    "/binaries/amd64ret/",
                                  "/binaries/arm64ret/", "/binaries/x86ret/", "types (compiler internal)"};
    const auto is_in_path = [&](const char* part) { return path.find(part) != std::string::npos; };
    return std::ranges::any_of(folders, is_in_path) || std::ranges::any_of(runtime_folders, is_in_path);
}

bool is_library_header(const std::string& file) {
    const std::string name = to_lower(Path(file).stem());
    return is_system_header(file) || contains(Path(file).names(), "glm") ||
           is_one_of(name, {"vulkan_core", "vulkan_beta", "vulkan_structs", "vulkan_handles", "vk_mem_alloc",
                            "volk", "glcorearb", "glext", "glfw3", "d3d9types", "d3d11", "d3d12", "dxgi",
                            "openxr", "webgpu", "sokol_gfx", "sdl_gpu"}) ||
           name.starts_with("vulkan_video_") ||
           (name == "vulkan" && is_one_of(Path(file).parent().filename(), {"vulkan", "glad"}));
}

} // namespace glslinspect::host
