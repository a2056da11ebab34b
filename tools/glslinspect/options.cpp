#include "options.hpp"

#include "frontend/glslang/adapter.hpp"
#include "model/dialect.hpp"
#include "model/error.hpp"
#include "native/driver/choice.hpp"
#include "native/platform/files.hpp"
#include "rules/rule.hpp"
#include "util/names.hpp"
#include "util/text.hpp"

#include <CLI/CLI.hpp>

#include <map>
#include <utility>

namespace glslinspect::cli {
namespace {

using Words = std::vector<std::string>;

/// The shell's completion scripts pass the words before the cursor after this, and offer what it prints.
constexpr std::string_view completion_option = "--internal-complete";

Words rule_names() {
    Words names;
    for (const rules::Rule* const rule : rules::all_rules()) {
        names.emplace_back(rule->name);
    }
    return names;
}

/// Gives every path the spelling that reports use, and expands the wildcards that a shell has not.
Options with_portable_paths(Options options) {
    for (const std::string& written : std::exchange(options.paths, {})) {
        for (const Path& path : platform::expand_wildcards(written)) {
            options.paths.push_back(path.string());
        }
    }
    for (std::string* const path : {&options.stdin_filename, &options.data, &options.save, &options.output,
                                    &options.preamble, &options.lock, &options.depfile, &options.runtime}) {
        *path = Path(*path).string();
    }
    for (Words* const paths : {&options.include_dirs, &options.drivers, &options.driver_reports,
                               &options.programs, &options.hosts}) {
        for (std::string& path : *paths) {
            path = Path(path).string();
        }
    }
    return options;
}

/// Every command and option. The help and the shell's completion both come from here.
class CommandLine {
public:
    CommandLine() {
        app_.set_version_flag("--version", GLSLINSPECT_VERSION, "Print the version");
        app_.require_subcommand(1);
        app_.allow_windows_style_options(false); // /shaders is a path
        add_inspect();
        add_check();
        add_run();
        add_header();
        add_lock();
        add_init();
        add_drivers();
        add_explain();
    }

    std::string overview() {
        return app_.help() + app_.get_subcommand("inspect")->help("glslinspect") +
               "Run `glslinspect COMMAND --help` for the options of another command.\n";
    }

    Words completions(Words words) {
        Words choices = words.empty() ? command_names() : Words();
        const std::string last = words.empty() ? "" : words.back();
        put_command_first(words);
        const CLI::App* const command = app_.get_subcommand(words.front());
        const CLI::Option* const option = command->get_option_no_throw(last == "explain" ? "RULE" : last);
        if (option != nullptr &&
            (last == "explain" || (last.starts_with('-') && option->get_expected_min() > 0))) {
            return values_[option];
        }
        append(choices, option_names(*command));
        return choices;
    }

    /// Throws InputError if the arguments also ask for work, which would otherwise pass without being done.
    bool asks_for_version(Words arguments) {
        if (std::ranges::find(arguments, "--version") >= std::ranges::find(arguments, "--")) {
            return false;
        }
        std::erase_if(arguments, [](const std::string& word) {
            return is_one_of(word, {"--version", "-h", "--help", "-v", "--verbose"});
        });
        if (arguments.size() > 1 || (arguments.size() == 1 && !contains(command_names(), arguments[0]))) {
            throw InputError({}, "--version prints the version of glslinspect, and takes no other arguments",
                             "use --glsl-version to set the version of shaders that have no #version");
        }
        return true;
    }

    /// Returns nothing if it has printed the help.
    std::optional<Options> parse(Words arguments) {
        put_command_first(arguments);
        CLI::App* const command = app_.get_subcommand(arguments.front());
        if (const auto dashes = std::ranges::find(arguments, "--");
            arguments.front() == "run" && dashes != arguments.end()) {
            options_.watched.assign(dashes + 1, arguments.end());
            arguments.erase(dashes, arguments.end());
        }
        try {
            std::ranges::reverse(arguments); // CLI11 takes them from the back
            app_.parse(arguments);
        } catch (const CLI::CallForHelp&) {
            platform::write_standard_output(command->help("glslinspect"));
            return std::nullopt;
        } catch (const CLI::ParseError& error) {
            throw usage_error(error, *command);
        }
        return with_portable_paths(options_);
    }

private:
    CLI::Option* add_value(const std::string& names, std::string& value, const std::string& kind,
                           const std::string& help) {
        return command_->add_option(names, value, help)
            ->option_text(kind)
            ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    }

    /// Takes one value each time that it is given, so that paths may follow it.
    CLI::Option* add_repeatable(const std::string& names, Words& values, const std::string& kind,
                                const std::string& help) {
        return command_->add_option(names, values, help)->option_text(kind)->allow_extra_args(false);
    }

    void add_choice(const std::string& name, std::string& value, const Words& choices,
                    const std::string& help) {
        values_[add_value(name, value, join(choices, "|"), help)->check(CLI::IsMember(choices))] = choices;
    }

    void add_rule_option(const std::string& name, Words& values, const std::string& help) {
        values_[add_repeatable(name, values, "RULE", help)] = rule_names();
    }

    /// The options that follow are this command's.
    void add_command(Command command, const std::string& name, const std::string& help,
                     const Words& examples) {
        command_ = app_.add_subcommand(name, help)->callback([this, command] { options_.command = command; });
        command_->footer("Examples:\n  glslinspect " + join(examples, "\n  glslinspect "));
    }

    void add_color() {
        add_choice("--color", options_.color, {"auto", "always", "never"},
                   "Default: on a terminal, unless NO_COLOR is set");
    }

    void add_input_options() {
        command_->add_option("PATH", options_.paths, "File, folder or - (default: paths in glslinspect.toml)")
            ->option_text(" ");
        add_value("--stdin-filename", options_.stdin_filename, "PATH",
                  "Standard input is the unsaved text of this file");
        add_repeatable("-I", options_.include_dirs, "DIR", "Add a folder to the include search path");
        add_repeatable("-D", options_.defines, "NAME[=VALUE]", "Define a macro");
        values_[add_value("-S,--stage", options_.stage, "STAGE",
                          "Shader stage: " + join(stage_extensions(), ", "))] = stage_extensions();
        add_choice("--target", options_.target, target_names(), "Graphics API (default: detect it)");
        add_value("--glsl-version", options_.glsl_version, "V",
                  "Version of shaders with no #version: 450, \"300 es\"");
        add_value("--preamble", options_.preamble, "FILE", "Insert this file before each shader");
        values_[add_repeatable("--driver", options_.drivers, "NAME",
                               "OpenGL driver: " + join(driver::choice_names(), ", ") +
                                   ", or the path of an EGL library")] = driver::choice_names();
        add_repeatable("--driver-report", options_.driver_reports, "FILE",
                       "Use the driver layouts in a saved JSON report");
        add_repeatable("--block", options_.blocks, "NAME", "Use only this block");
        command_->add_option("-j,--jobs", options_.jobs, "Worker processes (default: the number of CPUs)")
            ->option_text("N")
            ->check(CLI::Range(1, 1024));
        command_->add_option("--timeout", options_.timeout, "Time limit per file (default: 10)")
            ->option_text("SECONDS")
            ->check(CLI::Range(0.001, 86400.0));
        command_->add_flag("-v,--verbose", options_.verbose, "List the skipped files, with reasons");
        add_color();
    }

    void add_rule_options() {
        add_repeatable("--program", options_.programs, "A,B,...", "Link these files as one program");
        add_rule_option("--deny", options_.deny, "Make a rule an error");
        add_rule_option("--allow", options_.allow, "Turn a rule off");
    }

    void add_summary_options(const std::string& summary_help, const std::string& full_help) {
        CLI::Option* const summary = command_->add_flag("--summary", options_.summary, summary_help);
        command_->add_flag("--full", options_.full, full_help)->excludes(summary)->option_text(" ");
        summary->option_text(" ");
    }

    void add_allow_partial() {
        add_rule_option("--allow", options_.allow, "With compile-error, accept partly read shaders");
    }

    void add_inspect() {
        add_command(Command::Inspect, "inspect", "Show blocks, layouts, built-ins and findings (default)",
                    {"shader.vert", "shaders/ --block Camera --bytes --why",
                     "check shaders/ --host build/app", "header shaders/ -o shaders.hpp"});
        add_input_options();
        add_choice("--format", options_.format, {"table", "json", "html"}, "Output format (default: table)");
        add_summary_options("One row per block (a terminal's default for trees)",
                            "Every table of every shader");
        command_->add_flag("--bytes", options_.bytes, "Draw a byte map of each block");
        command_->add_flag("--why", options_.why, "Explain each offset");
        CLI::Option* const data =
            add_value("--data", options_.data, "FILE", "With --block: show these bytes as its values");
        command_->add_option("--data-offset", options_.data_offset, "Where the block starts in that file")
            ->option_text("N")
            ->check(CLI::NonNegativeNumber)
            ->needs(data);
        add_rule_options();
    }

    void add_gate_options() {
        add_choice("--format", options_.format, {"text", "json", "github", "sarif"},
                   "Output format (default: text)");
        command_->add_flag("--strict", options_.strict, "Fail on warnings too");
        add_value("--lock", options_.lock, "FILE", "Compare with the layouts in a lock file");
        add_repeatable("--host", options_.hosts, "FILE",
                       "Compare with the structs in a binary built with -g, or a PDB");
        add_repeatable("--map", options_.maps, "BLOCK=STRUCT", "Pair a block with a struct");
    }

    void add_run() {
        add_command(Command::Run, "run", "Run a program, and check what it gives its shaders",
                    {"run -- ./app", "run --values --frames 1 -- python3 app.py",
                     "run --save seen --seconds 5 -- ./game level2.map"});
        command_->add_option("PROGRAM", options_.watched, "After --, with its arguments")->option_text(" ");
        add_value("-o,--output", options_.output, "FILE", "Report to write (default: standard error)");
        command_->add_option("--frames", options_.frames, "End the program after this many frames")
            ->option_text("N")
            ->check(CLI::Range(1, 1 << 30));
        command_->add_option("--seconds", options_.seconds, "End the program after this time")
            ->option_text("N")
            ->check(CLI::Range(0.001, 1e7));
        command_->add_flag("--values", options_.values, "Show each block's values at its first draw");
        add_value("--save", options_.save, "DIR", "Write the shaders as they were compiled");
        command_->add_flag("--show-maps", options_.show_maps,
                           "Print the structs that were seen as a [host.map] table");
        add_gate_options();
        add_repeatable("--block", options_.blocks, "NAME", "Use only this block");
        add_rule_option("--deny", options_.deny, "Make a rule an error");
        add_rule_option("--allow", options_.allow, "Turn a rule off");
        add_color();
    }

    void add_check() {
        add_command(Command::Check, "check", "Check files, and fail on errors (calls are for run)",
                    {"check shaders/", "check shaders/ --strict --lock glslinspect.lock",
                     "check shaders/ --host build/app --map Camera=CameraData"});
        add_input_options();
        add_gate_options();
        add_summary_options("One row per block, and only the failing findings", "Every finding (default)");
        add_rule_options();
        command_->add_flag("--read-back", options_.read_back,
                           "Have the driver read each block, and compare the values");
    }

    void add_header() {
        add_command(Command::Header, "header", "Generate C++ structs for the blocks",
                    {"header shaders/ --types glm -o shaders.hpp",
                     "header shaders/ --asserts-only --map Camera=CameraData"});
        add_input_options();
        add_value("-o,--output", options_.output, "FILE", "Header to write (default: standard output)");
        add_value("--namespace", options_.name_space, "N", "C++ namespace (default: shaders)");
        add_choice("--types", options_.types, {"plain", "glm"}, "Vector and matrix types (default: plain)");
        command_->add_flag("--check", options_.check_only,
                           "Write nothing; exit with 1 if the header is stale");
        add_value("--depfile", options_.depfile, "FILE", "Write a dependency file for make or ninja");
        add_value("--runtime", options_.runtime, "FILE", "Put the helper templates into this file");
        command_->add_flag("--asserts-only", options_.asserts_only,
                           "Generate only static_asserts for your own structs");
        add_repeatable("--map", options_.maps, "BLOCK=STRUCT",
                       "Pair a block with a struct, for --asserts-only");
        add_allow_partial();
    }

    void add_lock() {
        add_command(
            Command::Lock, "lock", "Save the current layouts, for check --lock",
            {"lock shaders/ -o glslinspect.lock", "lock shaders/ --host build/app -o glslinspect.lock"});
        add_input_options();
        add_value("-o,--output", options_.output, "FILE", "Lock file to write")->required();
        add_repeatable("--host", options_.hosts, "FILE",
                       "Also save the pairs with the structs in this binary");
        add_repeatable("--map", options_.maps, "BLOCK=STRUCT", "Pair a block with a struct");
        add_allow_partial();
    }

    void add_init() {
        add_command(Command::Init, "init", "Write a glslinspect.toml with which check works on a folder",
                    {"init", "init shaders/ -DMAX_LIGHTS=8 --target vulkan"});
        add_input_options();
        for (const char* const name : {"--stdin-filename", "--stage", "--driver-report", "--block"}) {
            values_.erase(command_->get_option(name));
            command_->remove_option(command_->get_option(name));
        }
        command_->get_option("PATH")->description("Folder with the shaders (default: the working folder)");
    }

    void add_drivers() {
        add_command(Command::Drivers, "drivers", "List the OpenGL drivers, and whether each opens",
                    {"drivers --format json"});
        add_choice("--format", options_.format, {"table", "json"}, "Output format (default: table)");
        add_color();
    }

    void add_explain() {
        add_command(Command::Explain, "explain", "List the rules, or explain one",
                    {"explain wasted-padding"});
        values_[command_->add_option("RULE", options_.rule, "Name of a rule")->option_text(" ")] =
            rule_names();
        add_color();
    }

    Words command_names() {
        Words names;
        for (const CLI::App* const command : app_.get_subcommands({})) {
            names.push_back(command->get_name());
        }
        return names;
    }

    static Words option_names(const CLI::App& command) {
        Words names;
        for (const CLI::Option* const option : command.get_options()) {
            for (const std::string& name : option->get_lnames()) {
                names.push_back("--" + name);
            }
            for (const std::string& name : option->get_snames()) {
                names.push_back('-' + name);
            }
        }
        return names;
    }

    bool takes_value(const std::string& argument) {
        return std::ranges::any_of(app_.get_subcommands({}), [&](const CLI::App* command) {
            const CLI::Option* const option = command->get_option_no_throw(argument);
            return option != nullptr && option->get_expected_min() > 0;
        });
    }

    /// Options may come before the command, and `inspect` may be left out.
    void put_command_first(Words& arguments) {
        auto word = arguments.begin();
        while (word != arguments.end() && word->size() > 1 && word->starts_with('-') && *word != "--") {
            word += takes_value(*word) && word + 1 != arguments.end() ? 2 : 1;
        }
        const Words commands = command_names();
        // Before there was such a command, `glslinspect run` read the folder of that name.
        const bool is_path = word != arguments.end() && *word == "run" && !contains(arguments, "--") &&
                             !contains(arguments, "--help") && platform::disk().exists(*word);
        if (word != arguments.end() && contains(commands, *word) && !is_path) {
            std::rotate(arguments.begin(), word, word + 1);
            return;
        }
        // A word with a dot or a slash was meant as a path, even if there is no such file.
        if (word != arguments.end() && std::ranges::all_of(*word, is_word_character) &&
            !platform::disk().exists(*word)) {
            if (std::string suggestion = did_you_mean(*word, {commands.begin(), commands.end()});
                !suggestion.empty()) {
                throw InputError({}, "\"" + *word + "\" is not a command or a file", std::move(suggestion));
            }
        }
        arguments.insert(arguments.begin(), "inspect");
    }

    InputError usage_error(const CLI::ParseError& error, const CLI::App& command) {
        const std::string help = "`glslinspect " + command.get_name() + " --help` lists the options";
        const Words names = option_names(command);
        for (const std::string& argument : app_.remaining(true)) {
            if (argument.starts_with('-') && argument != "--") {
                const std::string name = argument.substr(0, argument.find('='));
                // Any two short options are close.
                const std::string suggestion =
                    name.size() > 4 ? did_you_mean(name, {names.begin(), names.end()}) : "";
                return {{},
                        command.get_name() + " has no option " + name,
                        suggestion.empty() ? help : suggestion};
            }
        }
        return {{}, error.what(), help};
    }

    Options options_;
    CLI::App app_{"Show and verify the memory layout of GLSL blocks.", "glslinspect"};
    CLI::App* command_ = nullptr;
    std::map<const CLI::Option*, Words> values_; ///< for completion
};

} // namespace

std::optional<Options> parse_command_line(std::vector<std::string> arguments) {
    CommandLine line;
    if (!arguments.empty() && arguments.front() == completion_option) {
        platform::write_standard_output(
            join(line.completions({arguments.begin() + 1, arguments.end()}), "\n") + '\n');
    } else if (line.asks_for_version(arguments)) {
        platform::write_standard_output("glslinspect " GLSLINSPECT_VERSION " (glslang " +
                                        frontend::glslang_version() + ")\n");
    } else if (arguments.size() == 1 && is_one_of(arguments[0], {"-h", "--help", "help"})) {
        platform::write_standard_output(line.overview());
    } else {
        return line.parse(std::move(arguments));
    }
    return std::nullopt;
}

} // namespace glslinspect::cli
