#include "blocks.hpp"

#include <cstring>

int main() {
    shaders::Blur blur{};
    blur.taps[1] = 2.0F;
    float at_16 = 0;
    std::memcpy(&at_16, reinterpret_cast<const char*>(&blur) + 16, sizeof at_16);
    return at_16 == 2.0F ? 0 : 1;
}
