#include "session.hpp"

#include "console.hpp"
#include "native/drivers.hpp"
#include "native/platform/files.hpp"
#include "request.hpp"
#include "util/text.hpp"

namespace glslinspect::cli {

Session::Session(const Options& options)
    : files_(&platform::disk()), limits_{options.jobs == 0 ? platform::cpu_count() : options.jobs,
                                         platform::Seconds(options.timeout)},
      drivers_(driver_names(options)) {
    // The text may be a configuration's, so it comes before the request.
    if (const std::string& name = options.stdin_filename; !name.empty()) {
        if (files_.is_folder(name)) {
            throw InputError({name}, "--stdin-filename names a folder");
        }
        files_.write(name, platform::read_standard_input(name));
    }
    request_ = make_request(options, configs_);
    if (const std::string name(standard_input_name); contains(request_.paths, "-")) {
        files_.write(name, platform::read_standard_input(name));
    }
}

analysis::Analysis Session::analyze() {
    ProgressLine line;
    analysis::Request watched = request_;
    watched.progress = std::ref(line);
    native::Drivers drivers(drivers_, limits_); // they open while the shaders are read
    return analysis::analyze({watched, configs_, executor_}, drivers_.empty() ? nullptr : &drivers);
}

} // namespace glslinspect::cli
