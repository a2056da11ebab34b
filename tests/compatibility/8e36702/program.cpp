// Written against a header of commit 8e36702 and its runtime file. It exits with the number of wrong values.
#include <cstring>
#include <initializer_list>

namespace {

template <class T, class Object>
T at(const Object& object, std::size_t offset) {
    T value;
    std::memcpy(&value, reinterpret_cast<const char*>(&object) + offset, sizeof value);
    return value;
}

static_assert(shaders::WaterBlock::slot_size(256) == 256 && shaders::WaterBlock::waves_length == 2);
static_assert(shaders::StepConstants::range_size == 20 && shaders::Histogram::size_for(3) == 16);

} // namespace

int main() {
    shaders::WaterBlock water{};
    water.waves[1].height = 2;
    water.depths = {3, 4};
    water.foam = true;
    shaders::Camera camera{};
    camera.normal[1][0] = 5;
    int wrong = 0;
    for (const bool holds : {at<float>(water, 24) == 2, at<float>(water, 48) == 4, at<int>(water, 64) == 1,
                             at<float>(camera, 80) == 5}) {
        wrong += holds ? 0 : 1;
    }
    return wrong;
}
