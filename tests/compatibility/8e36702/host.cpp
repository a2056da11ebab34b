namespace gl {
struct View {
    float view[16];
    float normal[12];
    float eye[3];
    float time;
} view;
} // namespace gl

namespace vk {
struct View {
    float view[4][4];
    float normal[3][4];
    float eye[3];
    float time;
} view;
} // namespace vk

struct WaterData {
    struct {
        float direction[2];
        float height;
        float pad;
    } waves[2];
    float depths[2][4];
    int foam;
    int pad[3];
} water;

struct Overlay {
    float corner[2];
    float extent[2];
} overlay;
