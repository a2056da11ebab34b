#include "commands.hpp"

#include "analysis/header.hpp"
#include "analysis/lock_file.hpp"
#include "check_output.hpp"
#include "codegen/depfile.hpp"
#include "console.hpp"
#include "explain.hpp"
#include "host/model/block_view.hpp"
#include "init/config_text.hpp"
#include "init/init.hpp"
#include "input_files.hpp"
#include "native/drivers.hpp"
#include "native/platform/files.hpp"
#include "native/workers.hpp"
#include "report/host_pairs.hpp"
#include "report/html.hpp"
#include "report/table.hpp"
#include "report/values.hpp"
#include "request.hpp"
#include "run_command.hpp"
#include "session.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::cli {
namespace {

using platform::Stream;

/// What every command over shaders starts with.
struct Run {
    explicit Run(const Options& options) : session(options), analysis(session.analyze()) {}

    Session session;
    const analysis::Context& context = session.context();
    analysis::Analysis analysis;
};

/// With more shaders than one graphics pipeline has, their tables are too long to read on a terminal.
constexpr std::size_t max_shaders_in_full = 5;

bool wants_summary(const Report& report, const Options& options) {
    return options.summary || (!options.full && platform::is_terminal(Stream::Output) &&
                               report.shaders.size() > max_shaders_in_full);
}

/// The bytes of --data, for each distinct layout of the block.
std::vector<BlockValues> saved_values(const Report& report, const Options& options) {
    if (options.format == "html") {
        throw InputError({}, "--data needs --format table or json");
    }
    const std::uint64_t size = platform::disk().size(options.data);
    platform::read_first(options.data, 1); // throws with the cause
    if (options.data_offset >= size) {
        throw InputError({options.data}, fmt::format("it has {}, so nothing is at offset {}",
                                                     count_of(size, "byte"), options.data_offset));
    }
    const std::string bytes = platform::read_part(options.data, options.data_offset, limits::source_bytes);
    std::vector<BlockValues> values;
    for (const Shader& shader : report.shaders) {
        for (const Block& block : shader.blocks) {
            const Layout* const layout = block.in_memory() ? host::layout_to_mirror(block) : nullptr;
            if (block.in_memory() && layout == nullptr) {
                throw InputError(
                    block.at,
                    fmt::format("the {} layout of {} depends on the driver, and no driver reported one",
                                to_string(block.packing), block.name));
            }
            if (layout != nullptr && std::ranges::none_of(values, [&](const BlockValues& known) {
                    return known.block == block.name && known.layout.members == layout->members;
                })) {
                values.push_back({block.name, block.at, *layout, bytes});
            }
        }
    }
    if (std::ranges::any_of(values,
                            [&](const BlockValues& one) { return one.block != values.front().block; })) {
        throw InputError({}, "--data needs one block", "choose it with --block NAME");
    }
    return values;
}

Exit run_inspect(const Options& options) {
    Run run(options);
    Report& report = run.analysis.report;
    if (!options.data.empty()) {
        report.values = saved_values(report, options);
    }
    const bool as_table = options.format.empty() || options.format == "table";
    if (as_table) {
        const report::TableOptions parts{
            .bytes = options.bytes,
            .why = options.why,
            .blocks_only = !options.blocks.empty(),
            .summary = wants_summary(report, options) ? std::optional(summary_rows()) : std::nullopt};
        const report::Style style = style_for(Stream::Output, options);
        print_text(report.values.empty() ? report::table(report, parts, style)
                                         : report::values_text(report.values, style));
    } else {
        platform::write_standard_output(options.format == "html" ? report::html(report) : json_text(report));
    }
    const Findings findings = as_table ? Findings::Printed : Findings::NotPrinted;
    return print_failures(run.analysis, run.context.request, options, findings) ? Exit::Incomplete
                                                                                : Exit::Done;
}

Exit run_check(const Options& options) {
    const Run run(options);
    const Report& report = run.analysis.report;
    const bool is_document = has_document_format(options);
    if (!is_document) {
        platform::write_standard_output(findings_for(report, options, style_for(Stream::Output, options)));
    }
    const bool is_incomplete = print_failures(run.analysis, run.context.request, options,
                                              is_document ? Findings::NotPrinted : Findings::Printed);
    const Exit exit = is_incomplete ? Exit::Incomplete : exit_for_findings(report, options);
    if (is_document) {
        platform::write_standard_output(document_for(run.analysis, exit, options));
        platform::write_standard_error(check_summary(report, exit));
    } else {
        print_text(check_summary(report, exit));
    }
    return exit;
}

void print_split_names(const analysis::Header& header, const Options& options) {
    constexpr std::size_t max_lines_on_terminal = 20;
    std::ranges::for_each(header.split_notes, print_notice);
    std::vector<std::string> lines = header.pin_lines;
    if (lines.size() > max_lines_on_terminal && platform::is_terminal(Stream::Error) && !options.verbose) {
        lines.resize(max_lines_on_terminal - 1);
        lines.push_back(
            fmt::format("# and {} more, which --verbose prints", header.pin_lines.size() - lines.size()));
    }
    for (const std::string& line : lines) {
        platform::write_standard_error(report::without_ci_commands(report::printable(line)) + '\n');
    }
}

Exit run_header(const Options& options) {
    const HeaderPaths paths{options.output, options.depfile, options.runtime};
    codegen::Settings settings = header_settings(options, paths);
    const Run run(options);
    if (print_failures(run.analysis, run.context.request, options, Findings::NotPrinted)) {
        return Exit::Incomplete;
    }
    const analysis::HeaderKind kind =
        options.asserts_only ? analysis::HeaderKind::AssertsOnly : analysis::HeaderKind::Structs;
    const auto generate = [&](codegen::Edition edition) {
        settings.edition = edition;
        return analysis::generate_header(run.analysis, run.context, kind, settings);
    };
    const analysis::Header header = generate(codegen::Edition::Current);
    for (const Finding& error : header.errors) {
        print_error(error, options);
    }
    if (!header.errors.empty()) {
        return Exit::Incomplete;
    }
    std::ranges::for_each(header.warnings, print_notice);
    if (options.check_only) {
        const std::string changes = describe_stale_header(
            header.text, paths, [&] { return generate(codegen::Edition::Release01).text; });
        if (changes.empty()) {
            return Exit::Done;
        }
        print_split_names(header, options);
        print_text(changes);
        return Exit::Findings;
    }
    print_split_names(header, options);
    write_header(header.text, paths, run.analysis.report, run.context);
    const std::string depfile = platform::read_start(options.depfile, limits::stored_bytes);
    for (const std::string& warning : codegen::depfile_warnings(options.output, depfile)) {
        print_notice(fmt::format("{}: warning: {}", options.depfile, warning));
    }
    return Exit::Done;
}

Exit run_lock(const Options& options) {
    const Run run(options);
    if (print_failures(run.analysis, run.context.request, options, Findings::NotPrinted)) {
        print_notice(options.output + " was not written, because " +
                     (run.analysis.host_errors.empty() ? "some input could not be read"
                                                       : "the structs could not be paired"));
        return Exit::Incomplete;
    }
    // A wrong pair would stay in the lock, so the user gets to see them all.
    print_text(report::host_pairs_text(run.analysis.report));
    reject_overwriting(options.output, run.analysis.report, run.context);
    const analysis::NewLock lock = analysis::make_lock(run.analysis, run.context);
    platform::write_file(options.output, lock.text);
    std::ranges::for_each(lock.notices, print_notice);
    return Exit::Done;
}

init::Plan write_config(const Session& session) {
    const analysis::Context& context = session.context();
    ProgressLine line;
    analysis::Request request = context.request;
    request.progress = std::ref(line);
    init::Plan plan = init::make_plan(std::move(request), context.files(), context.executor);
    platform::create_new_file(plan.file, init::config_text(plan));
    return plan;
}

Exit run_init(Options options) {
    if (options.paths.size() > 1) {
        throw InputError({}, "init takes one folder", "name the folder that has all the shaders");
    }
    options.paths.resize(1, ".");
    const Session session(options);
    const init::Plan plan = write_config(session);
    print_text(fmt::format("wrote {}\n", report::printable(plan.file)));
    for (const std::string& line : init::describe(plan)) {
        print_text(fmt::format("  it {}\n", report::printable(line)));
    }

    const Options check{.command = Command::Check,
                        .paths = options.paths,
                        .drivers = options.drivers,
                        .jobs = options.jobs,
                        .timeout = options.timeout,
                        .color = options.color,
                        .verbose = options.verbose};
    const Run run(check);
    const Report& report = run.analysis.report;
    std::set<std::string> failing_rules;
    for (const Finding& finding : report.findings) {
        if (finding.severity == Severity::Error) {
            failing_rules.insert(finding.rule);
        }
    }
    Exit exit = failing_rules.empty() ? Exit::Done : Exit::Findings;
    exit = print_failures(run.analysis, run.context.request, check, Findings::NotPrinted) ? Exit::Incomplete
                                                                                          : exit;
    const Path home = Path(plan.file).parent();
    print_text(fmt::format(
        "\nwith it, check reports:\n{}\nnext: run `glslinspect check`{}{}\n", check_summary(report, exit),
        home.empty() ? "" : " in " + report::printable(home.string()),
        failing_rules.empty() ? ", and commit the file"
                              : fmt::format(", and fix the {} that init does not silence ({})",
                                            count_of(report.count(Severity::Error), "error"),
                                            join({failing_rules.begin(), failing_rules.end()}, ", "))));
    return Exit::Done;
}

Exit run_drivers(const Options& options) {
    const std::vector<report::DriverAttempt> attempts =
        native::try_all_drivers(platform::Seconds(options.timeout));
    if (options.format == "json") {
        platform::write_standard_output(report::drivers_json(attempts));
    } else {
        print_text(report::drivers_table(attempts, style_for(Stream::Output, options)));
    }
    return Exit::Done;
}

Exit run_explain(const Options& options) {
    const report::Style style = style_for(Stream::Output, options);
    print_text(options.rule.empty() ? list_rules(style)
                                    : explain_rule(rules::rule_named(options.rule), style));
    return Exit::Done;
}

Exit run_command(const Options& options) {
    switch (options.command) {
    case Command::Check: return run_check(options);
    case Command::Run: return run_watching(options);
    case Command::Header: return run_header(options);
    case Command::Lock: return run_lock(options);
    case Command::Init: return run_init(options);
    case Command::Drivers: return run_drivers(options);
    case Command::Explain: return run_explain(options);
    case Command::Inspect: break;
    }
    return run_inspect(options);
}

} // namespace

Exit run_program(std::vector<std::string> arguments) {
    std::optional<Options> options;
    try {
        if (!arguments.empty() && arguments.front() == platform::worker_option) {
            platform::serve(std::span(arguments).subspan(1), native::set_up_worker);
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

} // namespace glslinspect::cli
