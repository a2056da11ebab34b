#include "native/platform/environment.hpp"
#include "support/fuzz_targets.hpp"

#include <cstdint>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    static const auto target = glslinspect::testing::fuzz_targets().at(
        glslinspect::platform::environment_variable("GLSLINSPECT_FUZZ_TARGET"));
    target({reinterpret_cast<const char*>(bytes), size});
    return 0;
}
