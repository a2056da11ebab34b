// Runs the two examples that `explain` prints for each rule.
#include "rules/rule.hpp"
#include "support/report.hpp"
#include "support/watched.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <fstream>
#include <set>

namespace glslinspect::testing {
namespace {

/// Writes an example's files, and returns the arguments that check it.
std::string write_example(const Scratch& scratch, const std::vector<rules::ExampleFile>& files) {
    using Role = rules::ExampleFile::Role;
    std::string arguments = "check .";
    for (const rules::ExampleFile& file : files) {
        scratch.write(std::string(file.name), file.text);
        if (file.role == Role::Locked) {
            scratch.must("glslinspect lock . -o layouts.lock");
            arguments += " --lock layouts.lock";
        } else if (file.role == Role::Compiled) {
            scratch.must(fmt::format("glslangValidator -V {0} -o {0}.spv", file.name));
        } else if (file.role == Role::Host) {
            scratch.must(
                fmt::format("g++ -g -c -fno-eliminate-unused-debug-types -x c++ {} -o host.o", file.name));
            arguments += " --host host.o";
        } else if (file.role == Role::Calls || file.role == Role::VulkanCalls) {
            file.role == Role::Calls ? build_app(scratch) : build_vulkan_app(scratch);
            return "run";
        }
    }
    return arguments;
}

/// `run` prints its report after the program's own output, so it goes through a file.
Run run_example(const Scratch& scratch, const std::string& arguments, const std::string& format) {
    return arguments.starts_with("run")
               ? scratch.run("run -o report --format " + format + " -- ./app >&2; cat report")
               : scratch.run(arguments + " --format " + format);
}

/// No driver runs, so the output does not depend on the installed Mesa. A saved report has Mesa 22.3's bug.
/// Only a refusal and a misread need a driver.
std::string write_bad_example(const Scratch& scratch, const rules::Rule& rule) {
    if (rule.name == "driver-misread") {
        return write_example(scratch, rule.bad) + " --driver llvmpipe --read-back --allow driver-mismatch";
    }
    std::string arguments = write_example(scratch, rule.bad) +
                            (rule.name == "driver-refused" ? " --driver llvmpipe" : " --driver none");
    if (rule.name == "driver-mismatch") {
        scratch.write("saved.json", read_whole(project_path("tests/compatibility/0.1.0/saved-report.json")));
        arguments += " --driver-report saved.json";
    }
    return arguments;
}

std::set<std::string> names_of_rules() {
    std::set<std::string> names;
    for (const rules::Rule* const rule : rules::all_rules()) {
        names.emplace(rule->name);
    }
    return names;
}

/// The stems of the files in `folder` that contain `text`, with hyphens for underscores.
std::set<std::string> files_containing(const char* folder, std::string_view text) {
    std::set<std::string> names;
    for (const auto& file : std::filesystem::directory_iterator(project_path(folder))) {
        if (read_whole(file.path()).find(text) != std::string::npos) {
            std::string name = file.path().stem().string();
            std::ranges::replace(name, '_', '-');
            names.insert(name);
        }
    }
    return names;
}

} // namespace

TEST_CASE("each rule fires on its bad example, and not on the fixed one") {
    for (const rules::Rule* const rule : rules::all_rules()) {
        INFO(rule->name);
        const Scratch bad;
        CHECK(finding(run_example(bad, write_bad_example(bad, *rule), "json").json(),
                      rule->name)["severity"] == to_string(rule->severity));
        const Scratch fixed;
        const Json report = run_example(fixed,
                                        write_example(fixed, rule->fixed) + " --driver llvmpipe" +
                                            (rule->name == "driver-misread" ? " --read-back" : ""),
                                        "json")
                                .json();
        CHECK(column(report["findings"], "rule").find(rule->name) == std::string::npos);
        CHECK(complaints(report) == "");
    }
}

// GLSLINSPECT_REWRITE=1 rewrites the snapshots.
TEST_CASE("the output for each bad example matches its snapshot") {
    for (const rules::Rule* const rule : rules::all_rules()) {
        INFO(rule->name);
        const Scratch scratch;
        const Run run = run_example(scratch, write_bad_example(scratch, *rule), "text");
        const std::string path = project_path(fmt::format("tests/rules/snapshots/{}.txt", rule->name));
        if (std::getenv("GLSLINSPECT_REWRITE") != nullptr) {
            std::ofstream(path, std::ios::binary) << run.out;
        }
        CHECK(run.out == read_whole(path));
    }
}

TEST_CASE("every rule file is in the list of rules, and has a snapshot") {
    const std::set<std::string> files = files_containing("src/rules", "const Rule rule{");
    CHECK(files == names_of_rules());
    CHECK(files_containing("tests/rules/snapshots", "") == files);
}

TEST_CASE("explain and the docs list every rule") {
    const Scratch scratch;
    const std::string list = scratch.must("glslinspect explain");
    const std::string docs = read_whole(project_path("docs/reference/rules.md"));
    for (const rules::Rule* const rule : rules::all_rules()) {
        INFO(rule->name);
        CHECK(list.find(rule->name) != std::string::npos);
        CHECK(docs.find(fmt::format("| `{}` | {} |", rule->name, to_string(rule->severity))) !=
              std::string::npos);
        const std::string page = scratch.must(fmt::format("glslinspect explain {}", rule->name));
        CHECK(page.find("Fixed:", page.find("Bad:")) != std::string::npos);
    }
    CHECK(scratch.run("explain point-sise").says("did you mean \"point-size\"?"));
}

} // namespace glslinspect::testing
