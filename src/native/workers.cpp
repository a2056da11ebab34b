#include "native/workers.hpp"

#include "native/call_places.hpp"
#include "native/driver/context.hpp"
#include "native/drivers.hpp"
#include "native/host_files.hpp"
#include "native/worker_executor.hpp"

namespace glslinspect::native {

platform::Handler set_up_worker(const platform::WorkerRole& role) {
    if (role.at(0) == shader_reader_role) {
        return make_shader_reader();
    }
    if (role.at(0) == host_reader_role) {
        return make_host_reader();
    }
    if (role.at(0) == upload_tracer_role) {
        return make_upload_tracer();
    }
    if (role.at(0) == call_finder_role) {
        return make_call_finder();
    }
    if (role.at(0) == driver_role) {
        return make_driver_handler(role.at(1));
    }
    return [](std::string_view) { return std::to_string(driver::egl_device_count()); };
}

} // namespace glslinspect::native
