#include "layout/compute.hpp"
#include "report/html.hpp"
#include "report/table.hpp"
#include "support/report.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

/// Six shaders that share a header, two copies of one block, and a namesake of it.
void write_game(const Scratch& scratch) {
    const std::string folder = "engine/assets/shaders/";
    scratch.write(folder + "view.glsl",
                  "layout(set = SET, binding = 2) uniform View { vec3 eye; mat4 matrix; };\n");
    const std::string copy = "layout(binding = 5) uniform Params { float a; vec4 b; float c; };";
    const std::vector<std::string> own{
        copy,
        copy,
        "layout(binding = 5) uniform Params { vec4 b; float a; float c; vec4 d; };",
        "layout(binding = 6) buffer Points { uint count; vec3 points[]; };",
        "layout(push_constant) uniform Push { layout(offset = 64) vec4 tint; };",
        ""};
    for (std::size_t i = 0; i < own.size(); ++i) {
        scratch.write(
            fmt::format("{}post_processing_passes/pass{}.comp", folder, i),
            fmt::format("#version 450\n#define SET {}\n#include \"../view.glsl\"\n{}\nvoid main() {{}}\n",
                        i / 5, own[i]));
    }
}

std::string on_terminal(const Scratch& scratch, std::size_t columns, const std::string& arguments) {
    return scratch.must(fmt::format(
        "TERM=dumb script -qec 'stty cols {}; glslinspect --driver none {}' /dev/null | tr -d '\\r'", columns,
        arguments));
}

std::size_t occurrences(const std::string& text, std::string_view part) {
    std::size_t count = 0;
    for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
        ++count;
    }
    return count;
}

} // namespace

TEST_CASE("the summary has one row for each distinct block") {
    const Scratch scratch;
    write_game(scratch);
    CHECK(squeezed(scratch.must("cd engine/assets/shaders && glslinspect . --summary --driver none")) ==
          R"(block storage packing size padding binding shaders verdict place
Params uniform std140 48 50% 5 2 verified post_processing_passes/pass0.comp:4 +1
Params uniform std140 48 17% 5 1 verified post_processing_passes/pass2.comp:4
Points buffer std430 16 + 16n 25% 6 1 verified post_processing_passes/pass3.comp:4
Push push_constant std430 80 0% - 1 verified post_processing_passes/pass4.comp:4
View uniform std140 80 5% 2,1:2 6 verified view.glsl:1

1:2 is set 1, binding 2; +N counts copies in other places
5 distinct blocks: 5 verified

rule severity findings
wasted-padding note 2

help: add --block Params to see one block, or --full for every table and finding
6 shaders read, 1 skipped, 0 failed; 2 notes
)");
    const std::string one = scratch.must("glslinspect . --summary --driver none --block View --bytes");
    CHECK(occurrences(one, "block size") == 1);
    CHECK(occurrences(one, "matrix[3]") == 1);
    CHECK(occurrences(one, ".comp") == 6);
    CHECK(mentions(squeezed(one), "pass5.comp (set 1"));
    CHECK(scratch.report(". --summary") == scratch.report("."));
    CHECK(scratch.run(". --summary --full").status == 2);
}

TEST_CASE("a terminal gets the summary of many shaders, within its width") {
    const Scratch scratch;
    write_game(scratch);
    for (const std::size_t columns : {72, 80, 110, 160}) {
        const std::string text = on_terminal(scratch, columns, ".");
        INFO(text);
        CHECK(occurrences(text, "View") == 1);
        CHECK(mentions(text, "pass3.comp:4"));
        CHECK(mentions(text, "push_constant") == (columns >= 110));
        CHECK(std::ranges::max(lines_of(text), {}, &std::string_view::size).size() <= columns);
    }
    const std::string piped = scratch.must("glslinspect . --driver none");
    CHECK(occurrences(piped, "uniform View") == 6);
    CHECK(on_terminal(scratch, 80, ". --full") == piped);
    CHECK(occurrences(on_terminal(scratch, 80, "engine/*/*/*/pass[0-4].comp"), "uniform View") == 5);
    CHECK_FALSE(mentions(on_terminal(scratch, 80, "check ."), "distinct"));
}

TEST_CASE("the summary keeps failures, errors and exit statuses") {
    const Scratch scratch;
    const std::string start = "#version 330\nlayout(std140) uniform Light { ";
    scratch.write("a.vert",
                  start +
                      "vec4 color; };\nuniform Loose { float f; };\nvoid main() { gl_Position = color; }\n");
    scratch.write("a.frag", start + "vec3 color; };\nvoid main() {}\n");
    const Run check = scratch.run("check . --summary --driver none");
    CHECK(check.status == 1);
    CHECK(mentions(squeezed(check.out), "Light uniform std140 16 25% - 1 error a.frag:2\n"));
    CHECK(mentions(squeezed(check.out), "Loose uniform shared ~16 75% - 1 unportable a.vert:3\n"));
    CHECK(check.says("[block-mismatch]"));
    CHECK_FALSE(check.says("[unportable-layout]"));
    CHECK(scratch.run("check . --summary --strict --driver none").says("[unportable-layout]"));

    scratch.write("broken.frag", "#version 330\n#error no fog\nvoid main() {}\n");
    const Run inspection = scratch.run(". --summary --driver none");
    CHECK(inspection.status == 2);
    CHECK(mentions(inspection.out, "1 shader failed: broken.frag\n"));
    CHECK(mentions(inspection.out, "no fog [compile-error]"));
}

TEST_CASE("the summary and the page name the blocks that were not checked") {
    Block block{
        .name = "Fog", .packing = Packing::Std140, .at = {"a.frag", 2}, .members = {{.name = "density"}}};
    block.layouts.assign(2, layout::compute(block, block.packing));
    block.layouts.back().source = "llvmpipe";
    Report result{.shaders = {{.path = "a.frag", .status = Status::Ok, .blocks = {block}}}};
    const auto summary = [&] { return report::table(result, {.summary = report::Rows::Whole}, {}); };
    CHECK(mentions(summary(), "1 distinct block: 1 verified\n\n"));
    result.unchecked = {{"Skin", {"a.frag", 7}, UncheckedBlock::Cause::BranchOff, "#if N<2 is false"},
                        {"Fog", {"a.frag", 2}, UncheckedBlock::Cause::Driver, "softpipe timed out"}};
    CHECK(mentions(summary(), "1 distinct block: 1 unverified\n2 blocks not checked: Skin and Fog\n"));
    const std::string page = report::html(result);
    CHECK(mentions(page, "2 blocks not checked"));
    CHECK(mentions(page, "a.frag:7</a></span></td><td>#if N&lt;2 is false"));
}

TEST_CASE("text shows like findings once with their other places, and other formats show each") {
    const Scratch scratch;
    const auto write = [&](const std::string& name, std::string_view members) {
        scratch.write(
            name,
            fmt::format(
                "#version 450\nlayout(set = 0, binding = 0) uniform Fog {{\n{}\n}};\nvoid main() {{}}\n",
                members));
    };
    write("a.comp", "float near; vec4 color; float far;");
    write("b.comp", "float near; vec4 color; float far;");
    write("c.comp", "float low; vec4 color; float high;"); // the same message, but other advice
    write("d.comp", "float near;\nvec4 color;\nfloat far;");
    for (const std::string command : {"inspect", "check"}) {
        const std::string text = scratch.must("glslinspect " + command + " . --driver none");
        CHECK(occurrences(text, "[wasted-padding]") == 2);
        CHECK(mentions(text, "  also at: b.comp:2:38\n           d.comp:2:38\n\nc.comp:2:38"));
        CHECK(mentions(text, "4 notes"));
    }
    CHECK(scratch.report("check .")["findings"].size() == 4);
    CHECK(occurrences(scratch.must("glslinspect check . --driver none --format github"), "::notice") == 4);
    CHECK(scratch.run("check . --driver none --format sarif").json()["runs"][0]["results"].size() == 4);
}

} // namespace glslinspect::testing
