#include "request.hpp"

#include "native/driver/choice.hpp"
#include "native/platform/file_system.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::cli {
namespace {

InputError bad_value(std::string_view option, const std::string& value, std::string hint) {
    return {{}, fmt::format("invalid value \"{}\" for {}", value, option), std::move(hint)};
}

config::Settings settings_of(const Options& options, const vfs::FileSystem& files) {
    config::Settings settings{.include_dirs = options.include_dirs,
                              .defines = options.defines,
                              .preamble = options.preamble,
                              .version = parse_version(options.glsl_version),
                              .target = parse_environment(options.target),
                              .stage = parse_stage(options.stage)};
    if (!options.stage.empty() && !settings.stage) {
        throw bad_value("--stage", options.stage, "use " + list_in_words(stage_extensions(), "or"));
    }
    if (!options.glsl_version.empty() && !settings.version) {
        throw bad_value("--glsl-version", options.glsl_version,
                        R"(write it as after #version: 450, "330 core", "300 es")");
    }
    for (const std::string& define : options.defines) {
        if (!config::is_valid_define(define)) {
            throw bad_value("-D", define, "write NAME or NAME=VALUE");
        }
    }
    if (!options.preamble.empty()) {
        static_cast<void>(
            files.read_text(options.preamble)); // so that it fails once, and not for each shader
    }
    return settings;
}

std::vector<config::ProgramFiles> programs_of(const Options& options) {
    std::vector<config::ProgramFiles> programs;
    for (const std::string& list : options.programs) {
        const std::vector<std::string_view> files = split(list, ",");
        programs.push_back({{files.begin(), files.end()}});
    }
    return programs;
}

std::vector<std::string> paths_of(const Options& options, config::Configs& configs) {
    std::vector<std::string> paths = options.paths;
    for (const config::ProgramFiles& program : programs_of(options)) {
        paths.insert(paths.end(), program.paths.begin(), program.paths.end());
    }
    if (!options.stdin_filename.empty()) {
        paths.resize(std::max<std::size_t>(paths.size(), 1), "-");
        std::ranges::replace(paths, "-", options.stdin_filename);
    }
    if (paths.empty()) {
        paths = configs.nearest(".").paths;
    }
    if (paths.empty()) {
        throw InputError({}, "no input files",
                         "name a file or a folder, or set `paths` in glslinspect.toml; `glslinspect --help` "
                         "shows the usage");
    }
    return paths;
}

} // namespace

std::vector<std::string> driver_names(const Options& options) {
    // A lock holds only computed layouts, and a header depends on no driver unless one is named.
    if (options.command == Command::Lock || options.command == Command::Run ||
        (options.command == Command::Header && options.drivers.empty())) {
        return {};
    }
    std::vector<std::string> names;
    for (const std::string& name : options.drivers) {
        if (name != "none" && !driver::parse_choice(name)) {
            throw bad_value(
                "--driver", name,
                "use auto, none, glfw, egl, egl:N, llvmpipe, softpipe, zink or the path of an EGL "
                "library; `glslinspect drivers` shows which open here");
        }
        if (name != "none" && !contains(names, name)) {
            names.push_back(name);
        }
    }
    if (!names.empty() && contains(options.drivers, "none")) {
        throw InputError({}, "--driver none cannot be combined with another --driver");
    }
    return options.drivers.empty() ? std::vector<std::string>{"auto"} : names;
}

analysis::Request make_request(const Options& options, config::Configs& configs) {
    if (options.command != Command::Header && options.hosts.empty() && !options.maps.empty()) {
        throw InputError({}, "--map needs --host",
                         "add --host with the program or object file that has the struct");
    }
    if (options.read_back && driver_names(options).empty() && options.driver_reports.empty()) {
        throw InputError({}, "--read-back needs a driver", "remove --driver none, or add --driver-report");
    }
    return {.paths =
                options.command == Command::Run ? std::vector<std::string>() : paths_of(options, configs),
            .flags = settings_of(options, configs.files()),
            .ignore_configured_target = options.target == "auto",
            .programs = programs_of(options),
            .blocks = options.blocks,
            .reads_structs = options.command == Command::Inspect,
            .policy = {options.deny, options.allow},

            .links_programs = options.command == Command::Check,
            .reads_back = options.read_back,
            .driver_reports = options.driver_reports,
            .lock = options.lock,
            .new_lock = options.command == Command::Lock ? options.output : "",
            .host_files = options.hosts,
            .maps = options.maps};
}

codegen::Settings header_settings(const Options& options, const HeaderPaths& paths) {
    if (options.output.empty() && (options.check_only || !options.depfile.empty())) {
        throw InputError({}, fmt::format("{} needs a file", options.check_only ? "--check" : "--depfile"),
                         "name the header with -o FILE");
    }
    if (!options.maps.empty() && !options.asserts_only) {
        throw InputError({}, "--map needs --asserts-only");
    }
    check_distinct(paths);
    return {.files = &platform::disk(),
            .name_space = codegen::checked_namespace(options.name_space),
            .types = options.types == "glm" ? codegen::Types::Glm : codegen::Types::Plain,
            .runtime_include = runtime_include(paths)};
}

} // namespace glslinspect::cli
