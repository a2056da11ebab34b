#include "run_command.hpp"

#include "analysis/lock_file.hpp"
#include "check_output.hpp"
#include "console.hpp"
#include "input_files.hpp"
#include "kept_pairs.hpp"
#include "native/call_places.hpp"
#include "native/host_files.hpp"
#include "native/platform/files.hpp"
#include "native/platform/watched_program.hpp"
#include "report/values.hpp"
#include "saved_shaders.hpp"
#include "session.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::cli {
namespace {

std::vector<capture::Totals> totals_in(const Path& folder) {
    std::vector<capture::Totals> all;
    for (const Path& file : platform::disk().list(folder).entries) {
        if (const std::optional<capture::Totals> totals = capture::read_totals(file, platform::disk())) {
            all.push_back(*totals);
        }
    }
    return all;
}

/// Runs the program, and fills in how it ended.
capture::Recording record(const Options& options, RunSummary& summary) {
    const platform::PrivateFolder folder;
    const auto start = std::chrono::steady_clock::now();
    const auto has_all_frames = [&] {
        return options.frames > 0 &&
               std::ranges::any_of(totals_in(folder.path()), [&](const capture::Totals& totals) {
                   return totals.frames >= options.frames;
               });
    };
    const platform::Ending ending = platform::run_with_recorder(
        {.words = options.watched,
         .variables = {{capture::folder_variable, folder.path().string()},
                       {capture::values_variable, options.values ? "1" : ""},
                       {capture::frames_variable, options.frames > 0 ? std::to_string(options.frames) : ""}},
         .should_stop =
             [&] {
                 return has_all_frames() ||
                        (options.seconds > 0 &&
                         std::chrono::steady_clock::now() - start >= platform::Seconds(options.seconds));
             },
         .recorded_processes =
             [&] {
                 std::vector<std::uint64_t> processes;
                 for (const capture::Totals& totals : totals_in(folder.path())) {
                     processes.push_back(totals.process);
                 }
                 return processes;
             }});
    summary = {.exit = ending.status,
               .signal = ending.signal,
               .was_stopped = ending.was_stopped || has_all_frames(),
               .has_values = options.values};
    return capture::read_recording(folder.path(), platform::disk());
}

/// Prints what kept the run from being checked in full, and returns whether anything did.
bool print_run_failures(const analysis::Analysis& analysis, const RunSummary& run, const Options& options) {
    for (const Problem& error : analysis.host_errors) {
        print_error(error, options);
    }
    std::ranges::for_each(analysis.notices, print_notice);
    const std::string& program = options.watched.front();
    if (run.has_failed()) {
        print_notice(run.signal ? fmt::format("{} was ended by signal {}", program, *run.signal)
                                : fmt::format("{} exited with status {}", program, run.exit.value_or(0)));
    }
    if (run.saw_nothing()) {
        print_notice(fmt::format("{} made no draw and no dispatch that could be followed, with Vulkan, or "
                                 "with OpenGL 3.1 or ES 3 through GLX or EGL",
                                 program));
    }
    return !analysis.host_errors.empty() || run.has_failed() || run.saw_nothing();
}

/// For the project's own configuration, so only for the shaders that are in its files.
void print_maps(const Report& report, config::Configs& configs) {
    const vfs::FileSystem& files = platform::disk();
    const config::Config& config = configs.nearest(".");
    const Path folder = config.file.empty() ? files.absolute(".") : config.folder;
    const std::string table = map_table(report.host, [&](const HostPair& pair) {
        if (files.exists(pair.at.file)) {
            return std::vector{files.absolute(pair.at.file).relative_to(folder).string()};
        }
        print_notice(
            fmt::format("{} of {} is in no file, so only --save can keep its pair", pair.block, pair.shader));
        return std::vector<std::string>();
    });
    if (table.empty()) {
        print_notice("there is no pair for a map");
    } else {
        platform::write_standard_error(report::without_ci_commands(fmt::format(
            "# for {}\n{}", config.file.empty() ? config::config_file_name : config.file, table)));
    }
}

/// What would fail after the program has run, when all its recording would be lost.
void check_arguments(const Options& options, const analysis::Context& context) {
    if (options.watched.empty()) {
        throw InputError({}, "run needs a program", "write glslinspect run -- PROGRAM [ARGS...]");
    }
    context.configs.nearest(".");
    rules::validate(context.request.policy, context.configs);
    std::vector<std::string> notices;
    analysis::read_lock(context, notices);
    analysis::Request inputs = context.request;
    inputs.paths = options.watched;
    inputs.paths.push_back(options.lock);
    reject_overwriting(options.output, {}, {inputs, context.configs, context.executor});
    check_save_folder(options.save);
}

} // namespace

Exit run_watching(const Options& options) {
    const Session session(options);
    check_arguments(options, session.context());
    RunSummary summary;
    capture::Recording recording = record(options, summary);
    native::find_call_places(recording, session.limits());
    std::vector<std::string> notices;
    analysis::RunStructs structs = native::find_uploaded_structs(recording, session.limits(), notices);

    vfs::MemoryFileSystem files(&platform::disk());
    config::Configs configs(files);
    analysis::RecordedRun run =
        analysis::analyze_recording({session.context().request, configs, session.context().executor},
                                    recording, std::move(structs), summary, files);
    append(run.analysis.notices, std::move(notices));
    const Report& report = run.analysis.report;
    const bool is_incomplete = print_run_failures(run.analysis, report.run.value_or(summary), options);
    const Exit exit = is_incomplete ? Exit::Incomplete : exit_for_findings(report, options);

    if (options.show_maps) {
        print_maps(report, configs);
    }
    const bool is_to_file = !options.output.empty();
    const report::Style style = is_to_file ? report::Style{.color = options.color == "always"}
                                           : style_for(platform::Stream::Error, options);
    const std::string last_line = report::without_ci_commands(check_summary(report, exit));
    const std::string text = has_document_format(options)
                                 ? document_for(run.analysis, exit, options)
                                 : report::without_ci_commands(report::values_text(report.values, style)) +
                                       findings_for(report, options, style) + last_line;
    if (is_to_file) {
        platform::write_file(options.output, text);
        platform::write_standard_error(last_line);
    } else {
        platform::write_standard_error(text);
    }
    if (!options.save.empty() && !run.sources.empty()) {
        save_shaders(run, options.save);
    }
    return exit;
}

} // namespace glslinspect::cli
