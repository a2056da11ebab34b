#include "draw_calls.hpp"
#include "functions.hpp"
#include "program_calls.hpp"

namespace glslinspect::recorder {

Handler handler_of(std::size_t function) {
#define GLSLINSPECT_HANDLER(name, handler) handler,
    static constexpr auto handlers =
        std::to_array<Handler>({GLSLINSPECT_WATCHED_FUNCTIONS(GLSLINSPECT_HANDLER)});
    return handlers[function];
}

} // namespace glslinspect::recorder
