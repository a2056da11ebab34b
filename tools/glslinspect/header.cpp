#include "analysis.hpp"
#include "commands.hpp"
#include "console.hpp"
#include "header/asserts_header.hpp"
#include "header/changed_lines.hpp"
#include "header/depfile.hpp"
#include "header/structs_header.hpp"
#include "model/text.hpp"
#include "report/findings_text.hpp"
#include "system/files.hpp"

#include <fmt/core.h>

namespace glslinspect::cli {
namespace {

constexpr std::size_t most_changed_lines = 60;

void check_header_usage(const Options& options) {
    if (options.output.empty() && (options.check_only || !options.depfile.empty())) {
        throw InputError({}, fmt::format("{} needs a file", options.check_only ? "--check" : "--depfile"),
                         "name the header with -o FILE");
    }
    if (!options.maps.empty() && !options.asserts_only) {
        throw InputError({}, "--map has no use without --asserts-only");
    }
    if (!options.depfile.empty() &&
        source::identity_of(options.depfile) == source::identity_of(options.output)) {
        throw InputError({options.output}, "the header and the depfile cannot be one file");
    }
}

/// The configurations of the shaders that were read, by folder.
std::map<source::Path, const source::Config*> shader_configs(Analysis& analysis) {
    std::map<source::Path, const source::Config*> configs;
    for (const Shader& shader : analysis.report.shaders) {
        const source::Config& config = analysis.configs.nearest(source::Path(shader.path).parent_path());
        configs[config.folder] = &config;
    }
    return configs;
}

/// Absolute, since a build tool may read them from another folder.
std::set<std::string> header_inputs(const Analysis& analysis, const Options& options) {
    std::vector<std::string> files = options.driver_reports;
    for (const Shader& shader : analysis.report.shaders) {
        files.push_back(shader.path);
        files.insert(files.end(), shader.includes.begin(), shader.includes.end());
    }
    for (const source::Config* const config : analysis.configs.all()) {
        files.push_back(config->file);
    }
    std::set<std::string> inputs;
    for (const std::string& file : files) {
        if (file != source::standard_input_name) {
            inputs.insert(source::tidy_path(std::filesystem::absolute(file)));
        }
    }
    return inputs;
}

/// Nothing where a block is refused, which it prints.
std::optional<std::string> header_text(Analysis& analysis, const Options& options,
                                       header::Settings settings) {
    std::vector<source::StructMap> maps;
    for (const auto& [folder, config] : shader_configs(analysis)) {
        header::add_config(settings, *config);
        maps.insert(maps.end(), config->struct_maps.begin(), config->struct_maps.end());
    }
    for (const std::string& map : options.maps) {
        maps.push_back(source::parse_struct_map(map));
    }
    std::vector<header::Subject> subjects = header::subjects_of(analysis.report);
    if (subjects.empty()) {
        throw InputError({}, fmt::format("there is no uniform, buffer or push constant block in {}",
                                         list_in_words(settings.paths)));
    }
    header::Pairs pairs;
    if (options.asserts_only) {
        pairs = header::pair_blocks(subjects, maps);
        std::erase_if(subjects,
                      [&](const header::Subject& subject) { return !pairs.contains(subject.block); });
    }
    const std::vector<Finding> refusals = header::choose_layouts(subjects, analysis.report);
    for (const Finding& refusal : refusals) {
        system::write_standard_error(report::without_ci_commands(report::finding_text(
            refusal, report::Headline::OneLine, style_for(system::Stream::Error, options))));
    }
    if (!refusals.empty()) {
        return std::nullopt;
    }
    return options.asserts_only ? header::asserts_header(subjects, pairs, settings)
                                : header::structs_header(subjects, std::move(settings));
}

Exit check_header(const std::string& path, const std::string& text) {
    const std::string shown = report::printable(path);
    if (std::error_code ignored; !std::filesystem::exists(path, ignored)) {
        print_text(fmt::format("{} is missing: run the command without --check to write it\n", shown));
        return Exit::Findings;
    }
    std::string stored = system::read_file(path, limits::stored_bytes);
    if (stored == text) {
        return Exit::Done;
    }
    std::erase(stored, '\r');
    const std::vector<header::ChangedLine> changes = header::changed_lines(stored, text);
    std::string listing = changes.empty() ? "  only its line endings differ\n" : "";
    for (std::size_t i = 0; i < std::min(changes.size(), most_changed_lines); ++i) {
        listing += fmt::format("{:>6} {} {}\n", changes[i].number, changes[i].is_added ? '+' : '-',
                               report::printable(changes[i].text.substr(0, 200)));
    }
    if (changes.size() > most_changed_lines) {
        listing += fmt::format("  and {}\n", count_of(changes.size() - most_changed_lines, "more line"));
    }
    print_text(fmt::format("{} is stale: run the command without --check to write it\n{}", shown, listing));
    return Exit::Findings;
}

void store_header(const std::string& text, const std::set<std::string>& inputs, const Options& options) {
    for (const std::string& output : {options.output, options.depfile}) {
        const std::string identity = source::identity_of(output);
        if (std::ranges::any_of(inputs,
                                [&](const std::string& in) { return source::identity_of(in) == identity; })) {
            throw InputError({output}, "this is an input, so it is not overwritten");
        }
    }
    // The depfile goes first, so that its failure too leaves the old header.
    if (!options.depfile.empty()) {
        system::write_file(options.depfile, header::depfile(options.output, inputs));
    }
    system::write_file(options.output, text);
}

} // namespace

Exit run_header(const Options& options) {
    check_header_usage(options);
    header::Settings settings{.name_space = header::checked_namespace(options.name_space),
                              .types = options.types == "glm" ? header::Types::Glm : header::Types::Plain};
    // Unless a driver is named, the header depends on none.
    Options reading = options;
    if (reading.drivers.empty()) {
        reading.drivers = {"none"};
    }
    Analysis analysis(reading);
    analysis.settle();
    if (analysis.report_trouble(false)) {
        return Exit::Incomplete;
    }
    settings.paths = analysis.paths;
    const std::optional<std::string> text = header_text(analysis, options, std::move(settings));
    if (!text) {
        return Exit::Incomplete;
    }
    if (options.check_only) {
        return check_header(options.output, *text);
    }
    if (options.output.empty()) {
        system::write_standard_output(*text);
    } else {
        store_header(*text, header_inputs(analysis, options), options);
    }
    return Exit::Done;
}

} // namespace glslinspect::cli
