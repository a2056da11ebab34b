// Keeps the README and docs/ true.
#include "model/environment.hpp"
#include "native/driver/choice.hpp"
#include "support/docs.hpp"
#include "support/report.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <regex>
#include <set>
#include <sstream>

namespace glslinspect::testing {
namespace {

void copy_samples(const Scratch& scratch) {
    scratch.must("cp -r " + project_path("samples") + " .");
}

/// The Markdown files under docs/, from the project's root.
std::vector<std::string> docs_pages() {
    std::vector<std::string> pages;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(project_path("docs"))) {
        if (entry.path().extension() == ".md") {
            pages.push_back("docs/" + entry.path().lexically_relative(project_path("docs")).string());
        }
    }
    REQUIRE(pages.size() > 10);
    return pages;
}

/// A page's lines outside its code blocks.
std::vector<std::string> prose_of(const std::filesystem::path& page) {
    std::vector<std::string> lines;
    std::istringstream text(read_whole(page));
    bool in_code = false;
    for (std::string line; std::getline(text, line);) {
        if (line.starts_with("```")) {
            in_code = !in_code;
        } else if (!in_code) {
            lines.push_back(line);
        }
    }
    return lines;
}

/// The anchors that GitHub gives a page's headings.
std::set<std::string> anchors_of(const std::filesystem::path& page) {
    const std::regex dropped("^#+ |[^a-z0-9_ -]");
    std::set<std::string> anchors;
    for (const std::string& line : prose_of(page)) {
        if (line.starts_with('#')) {
            std::string anchor = std::regex_replace(to_lower(line), dropped, "");
            std::ranges::replace(anchor, ' ', '-');
            anchors.insert(anchor);
        }
    }
    return anchors;
}

} // namespace

TEST_CASE("every link in the README and the docs leads to a file and a heading") {
    const std::regex link(R"(\]\(([^):#]*)(?:#([^)]*))?\))");
    std::vector<std::string> pages = docs_pages();
    pages.emplace_back("README.md");
    int count = 0;
    for (const std::string& page : pages) {
        const std::filesystem::path file = project_path(page);
        for (const std::string& line : prose_of(file)) {
            for (std::sregex_iterator it(line.begin(), line.end(), link), end; it != end; ++it, ++count) {
                const std::filesystem::path target =
                    it->length(1) == 0 ? file : file.parent_path() / it->str(1);
                const bool leads_there = std::filesystem::exists(target) &&
                                         (it->length(2) == 0 || anchors_of(target).contains(it->str(2)));
                CHECK_MESSAGE(leads_there, page, ": ", it->str());
            }
        }
    }
    CHECK(count > 50);
}

TEST_CASE("the transcripts in the docs show real output") {
    for (const std::string& page : docs_pages()) {
        if (page != "docs/guide.md" &&
            read_whole(project_path(page)).find("```console") == std::string::npos) {
            continue;
        }
        const Scratch scratch;
        copy_samples(scratch);
        scratch.write("lighting.cpp", fenced_with("docs/guide.md", "cpp", "struct Lighting"));
        for (const std::string& transcript : fenced(page, "console")) {
            check_transcript(scratch, transcript);
        }
    }
}

TEST_CASE("the README shows real output") {
    const Scratch scratch;
    copy_samples(scratch);
    REQUIRE_MESSAGE(fenced("README.md", "console").size() == 3, "check a new transcript below");
    check_transcript(scratch, fenced("README.md", "console")[0]);
    check_transcript(scratch, fenced("README.md", "console")[1]);
    // The README shows a bug of Mesa 22.3, so a saved report replaces whichever Mesa is installed.
    scratch.write("bin/glslinspect",
                  fmt::format("#!/bin/sh\nexec '{}' \"$@\" --driver none --driver-report '{}'\n",
                              program_path(), project_path("tests/compatibility/0.1.0/saved-report.json")));
    scratch.must("chmod +x bin/glslinspect");
    const std::string transcript = fenced("README.md", "console").back();
    const std::size_t end = transcript.find('\n');
    const std::size_t links = transcript.rfind("; ");
    CHECK(scratch.shell("bin/" + transcript.substr(2, end - 2)).out ==
          transcript.substr(end + 1, links - end - 1) + "; nothing linked\n");
    CHECK(scratch.shell(transcript.substr(2, end - 2)).out.ends_with(transcript.substr(links)));
}

TEST_CASE("the commands and the configuration in the docs work") {
    const Scratch scratch;
    copy_samples(scratch);
    for (const std::string& commands : fenced("docs/reference/drivers.md", "sh")) {
        scratch.must("set -e\n" + commands);
    }
    scratch.write("glslinspect.toml", fenced("docs/reference/commands.md", "toml").front());
    scratch.must("mkdir -p shaders/vk && cp samples/vs_out/textured.vert shaders/screen.vert && cp "
                 "samples/vs_out/textured.frag shaders/blur.frag && cp samples/particles.comp shaders/vk");
    CHECK(column(scratch.report("check")["shaders"], "target") == "opengl opengl vulkan vulkan");
}

TEST_CASE("the man page has every option, driver, target and stage") {
    const std::string page =
        std::regex_replace(read_whole(project_path("docs/glslinspect.1")), std::regex(R"(\\-)"), "-");
    std::istringstream options(
        Scratch().must("for command in inspect check run header lock init; do glslinspect "
                       "$command --help; done | grep -o -- '--[a-z-]*'"));
    int count = 0;
    for (std::string option; options >> option; ++count) {
        CHECK_MESSAGE(page.find(option + "\\fR") != std::string::npos, option);
    }
    CHECK(count > 40);
    CHECK(page.find(list_in_words(driver::choice_names(), "or")) != std::string::npos);
    CHECK(page.find(list_in_words(target_names(), "or")) != std::string::npos);
    CHECK(page.find(list_in_words(stage_extensions(), "or")) != std::string::npos);
}

TEST_CASE("reports fit the JSON Schema, and have no key that it lacks") {
    const Scratch scratch;
    copy_samples(scratch);
    Json schema = Json::parse(read_whole(project_path("docs/schema.json")));
    schema["additionalProperties"] = false;
    for (Json& definition : schema["$defs"]) {
        if (definition.contains("properties")) {
            definition["additionalProperties"] = false;
        }
    }
    scratch.write("schema.json", schema.dump());
    scratch.write("partial.frag",
                  "#version 300 es\nuniform B { highp float a; };\nvoid main() { unknown; }\n");
    scratch.write("host.cpp", "struct Sides { float front[3]; float back[4]; } sides;\n");
    scratch.must("g++ -g -c host.cpp && glslangValidator -V samples/particles.comp -o a.spv && glslinspect "
                 "samples --format json > saved.json");
    Json report = scratch.report("check samples samples/mesa_fault.vert partial.frag absent a.spv --driver "
                                 "softpipe --driver-report saved.json --host host.o");
    scratch.write("struct.glsl", "struct Spot { vec3 a[2]; };\n");
    scratch.write("push.comp", "#version 450\nlayout(push_constant) uniform P { int a; };\nvoid main() {}\n");
    scratch.write("app.py", "A = 'uniform A { vec4 a; };'\nB = f'uniform B {{ {members} }};'\n");
    const Json inspected = scratch.report("struct.glsl push.comp app.py");
    for (const char* const key : {"shaders", "programs", "unchecked"}) {
        report[key].insert(report[key].end(), inspected[key].begin(), inspected[key].end());
    }
    const auto is_valid = [&] {
        scratch.write("report.json", report.dump());
        const Run run = scratch.shell(
            "/usr/bin/python3 -W ignore::DeprecationWarning -m jsonschema -i report.json schema.json");
        return std::pair(run.status == 0, run.err.substr(0, 500));
    };
    CHECK(is_valid() == std::pair(true, std::string()));
    report["shaders"][1]["blocks"][0]["layouts"][0]["extent"] = "152";
    CHECK_FALSE(is_valid().first);
}

} // namespace glslinspect::testing
