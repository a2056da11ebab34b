#include "commands.hpp"
#include "native/platform/environment.hpp"

int main(int count, char** arguments) {
    return static_cast<int>(
        glslinspect::cli::run_program(glslinspect::platform::program_arguments(count, arguments)));
}
