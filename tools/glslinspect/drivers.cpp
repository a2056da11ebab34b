#include "pipeline/drivers.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "report/drivers_list.hpp"
#include "system/files.hpp"

namespace glslinspect::cli {

Exit run_drivers(const Options& options) {
    const system::Seconds patience(options.timeout);
    const std::vector<std::string> names = pipeline::driver_names(patience);
    std::vector<pipeline::DriverGreeting> greetings = pipeline::Drivers(names, patience).greet();
    std::vector<report::DriverAttempt> attempts;
    for (std::size_t i = 0; i < names.size(); ++i) {
        attempts.push_back({names[i], std::move(greetings[i].driver), std::move(greetings[i].failure)});
    }
    if (options.format == "json") {
        system::write_standard_output(report::drivers_json(attempts));
    } else {
        print_text(report::drivers_table(attempts, style_for(system::Stream::Output, options)));
    }
    return Exit::Done;
}

} // namespace glslinspect::cli
