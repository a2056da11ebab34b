#include "app/workers.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "platform/environment.hpp"
#include "platform/files.hpp"

namespace glslinspect::cli {
namespace {

Exit run(std::vector<std::string> arguments) {
    std::optional<Options> options;
    try {
        if (!arguments.empty() && arguments.front() == platform::worker_option) {
            platform::serve(std::span(arguments).subspan(1), app::set_up_worker);
        }
        options = parse_command_line(std::move(arguments));
        return options ? run_command(*options) : Exit::Done;
    } catch (const InputError& error) {
        print_error(error.problem(), options.value_or(Options{}));
    } catch (const std::bad_alloc&) {
        platform::write_standard_error("glslinspect: out of memory\n");
    } catch (const std::exception& error) {
        print_notice(std::string("internal error: ") + error.what());
    }
    return Exit::Incomplete;
}

} // namespace
} // namespace glslinspect::cli

int main(int count, char** arguments) {
    return static_cast<int>(
        glslinspect::cli::run(glslinspect::platform::program_arguments(count, arguments)));
}
