// Checks this build against what earlier releases wrote. README.md describes the files.
#include "support/report.hpp"
#include "support/strict_cpp.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <set>
#include <sstream>

namespace glslinspect::testing {
namespace {

/// Sentences for people, which may be reworded.
const std::set<std::string> prose_keys{"message", "hint", "listing", "reason", "assumptions", "notes"};

/// Later rules may add findings, as long as the exit status stays.
const std::set<std::string> rules_of_591973c{
    "compile-error",      "driver-mismatch",      "spirv-mismatch",    "block-mismatch",
    "interface-mismatch", "precision-mismatch",   "host-mismatch",     "lock-changed",
    "unportable-layout",  "block-drift",          "binding-collision", "block-too-large",
    "spec-constant-size", "implicit-array-size",  "host-too-small",    "position-unwritten",
    "frag-depth-partial", "early-tests-conflict", "early-z-disabled",  "point-size",
    "known-driver-bug",   "wasted-padding",       "lock-extended"};

const std::set<std::string> rules_added_by_8e36702{
    "ambiguous-target",     "driver-misread",    "driver-refused", "feedback-overlap",
    "host-component-order", "host-padding-read", "host-unpaired",  "unchecked-block"};

/// The places where `now` has lost or changed a value of `old`, one a line. New keys are allowed.
std::string broken_values(const Json& old, const Json& now, const std::string& place, bool is_prose = false) {
    const bool is_alike = old.type() == now.type() && (!old.is_array() || old.size() == now.size());
    if (!is_alike || (!old.is_structured() && !is_prose && old != now)) {
        return fmt::format("{}: {} became {}\n", place, old.dump(), now.dump());
    }
    std::string broken;
    for (std::size_t i = 0; old.is_array() && i < old.size(); ++i) {
        broken += broken_values(old[i], now[i], fmt::format("{}/{}", place, i), is_prose);
    }
    for (auto value = old.begin(); old.is_object() && value != old.end(); ++value) {
        const std::string inner = fmt::format("{}/{}", place, value.key());
        broken += now.contains(value.key())
                      ? broken_values(*value, now[value.key()], inner, prose_keys.contains(value.key()))
                      : inner + " is gone\n";
    }
    return broken;
}

void copy_released_project(const Scratch& scratch, const std::string& release = "0.1.0") {
    scratch.must(fmt::format("cp -r '{}'/. .", project_path("tests/compatibility/" + release)));
}

/// Returns how many commands there were.
int check_released_commands(const std::string& release, const std::set<std::string>& rules) {
    const Scratch scratch;
    copy_released_project(scratch, release);
    scratch.must("g++ -g -c host.cpp -o host.o");
    std::istringstream commands(scratch.read("commands.txt"));
    int status = 0;
    int count = 0;
    for (std::string report, arguments; commands >> status >> report && std::getline(commands, arguments);
         ++count) {
        INFO(arguments);
        const Run run = scratch.run(arguments + " --format json");
        CHECK(run.status == status);
        Json now = run.json();
        std::erase_if(now.at("findings").get_ref<Json::array_t&>(),
                      [&](const Json& finding) { return !rules.contains(finding.at("rule")); });
        CHECK(broken_values(Json::parse(scratch.read(report)), now, report) == "");
    }
    return count;
}

} // namespace

TEST_CASE("the comparison with a release notices a changed or missing value") {
    const Json old = Json::parse(R"({"a": [1, {"b": 2, "hint": "old"}]})");
    CHECK(broken_values(old, Json::parse(R"({"a": [1, {"b": 2, "hint": "new"}], "c": 3})"), "") == "");
    CHECK(broken_values(old, Json::parse(R"({"a": [1, {"b": 3}]})"), "") ==
          "/a/1/b: 2 became 3\n/a/1/hint is gone\n");
    CHECK(broken_values(old, Json::parse(R"({"a": [1]})"), "") != "");
}

TEST_CASE("the commands of 0.1.0 keep their exit statuses and JSON values") {
    CHECK(check_released_commands("0.1.0", rules_of_591973c) == 12);
}

TEST_CASE("the lock of 0.1.0 opens whole") {
    const Scratch scratch;
    copy_released_project(scratch);
    const std::string released = scratch.read("glslinspect.lock");
    // Each locked block is missed by name once its shaders are gone.
    scratch.must("mkdir moved && mv shaders glslinspect.toml moved && cp faulty/sprite.vert .");
    const Json findings = scratch.report("check sprite.vert --lock glslinspect.lock")["findings"];
    const Json blocks = Json::parse(released)["blocks"];
    REQUIRE(blocks.size() == 9);
    for (const Json& locked : blocks) {
        CHECK(entry(findings, "block", locked["name"].get<std::string>())["rule"] == "lock-changed");
    }
    scratch.must("mv moved/* . && glslinspect lock -o again.lock");
    CHECK(broken_values(blocks, Json::parse(scratch.read("again.lock"))["blocks"], "blocks") == "");
}

TEST_CASE("a program written for 0.1.0 compiles and runs, also beside a header that 0.1.0 wrote") {
    const Scratch scratch;
    copy_released_project(scratch);
    scratch.must("glslinspect header --types glm -o shaders.hpp");
    CHECK(scratch.must(strict_cpp("g++", 17) + "program.cpp -o program && ./program") == "");
    CHECK(scratch.must(strict_cpp("clang++", 20) +
                       "-include released_header.inc program.cpp -o program && ./program") == "");
}

TEST_CASE("a header that 0.1.0 wrote is stale only if the shaders or the header changed") {
    const Scratch scratch;
    copy_released_project(scratch);
    const auto check_after = [&](const std::string& edit) {
        return scratch.shell("sed '" + edit +
                             "' released_header.inc > old.hpp && "
                             "glslinspect header --types glm --namespace released -o old.hpp --check");
    };
    for (const char* const edit : {"", "s/$/\\r/"}) {
        const Run run = check_after(edit);
        CHECK_MESSAGE(run.status == 0, run.out, run.err);
    }
    for (const char* const edit : {"s/binding = 0/binding = 9/", "s/bits != 0/bits == 0/", "/math.inc/d"}) {
        CHECK_MESSAGE(check_after(edit).status == 1, edit);
    }
    scratch.must("sed -i s/MAX_LIGHTS=3/MAX_LIGHTS=4/ glslinspect.toml");
    CHECK(check_after("").status == 1);
}

TEST_CASE("headers of 0.1.0 and of today share a namespace, in either order") {
    const Scratch scratch;
    scratch.must(fmt::format("cp '{}'/* .", project_path("tests/compatibility/0.1.0-plain")));
    CHECK(scratch.must("glslinspect header blocks.comp -o released_header.inc --check") == "");
    scratch.must("glslinspect header blocks.comp --block Tight -o tight.hpp && "
                 "glslinspect header blocks.comp --runtime runtime.hpp -o all.hpp");
    const std::string uses = R"(
        using Columns = std::array<std::array<float, 2>, 2>;
        shaders::Tight t{};
        t.m = {{1, 2}, {3, 4}};
        const Columns columns = t.m;
        t.list[1] = columns;
        t.list[0] = t.m;
        t.m = {};
        float sum = 0;
        for (const auto& column : t.list[1]) { sum += column[1]; }
        constexpr shaders::glsl::Matrix<float, 2, 2, 8> m{{5, 6}, {7, 8}};
        static_assert(m[1][0] == 7 && m.size() == 2 && m.stride == 8);
        static_assert(std::is_same_v<decltype(t.m)::value_type, Columns::value_type>);
        expect(sum == 6 && at<float>(t, 0) == 0 && at<float>(t, 24) == 3 && at<float>(t, 44) == 4);)";
    for (const char* const headers :
         {"-include released_header.inc -include all.hpp -include tight.hpp ",
          "-include tight.hpp -include released_header.inc ",
          "-include all.hpp -include released_header.inc ", "-include tight.hpp "}) {
        INFO(std::string(headers));
        run_over_header(scratch, strict_cpp("g++", 17) + headers, uses, "");
    }
}

TEST_CASE("the commands of 8e36702 keep their exit statuses and JSON values") {
    std::set<std::string> rules = rules_of_591973c;
    rules.insert(rules_added_by_8e36702.begin(), rules_added_by_8e36702.end());
    CHECK(check_released_commands("8e36702", rules) == 9);
}

TEST_CASE("the lock of 8e36702 keeps its blocks and its pairs, with and without --host") {
    const Scratch scratch;
    copy_released_project(scratch, "8e36702");
    const Json blocks = Json::parse(scratch.read("glslinspect.lock"))["blocks"];
    REQUIRE(entry(blocks, "name", "Camera")["structs"].size() == 2);
    for (const char* const command :
         {"glslinspect lock -o glslinspect.lock",
          "g++ -g -c host.cpp && glslinspect lock --host host.o -o glslinspect.lock"}) {
        scratch.must(command);
        CHECK(broken_values(blocks, Json::parse(scratch.read("glslinspect.lock"))["blocks"], "blocks") == "");
    }
    scratch.must("sed -i /overlay/d host.cpp && sed -i '/struct Overlay/,$d' host.cpp && g++ -g -c host.cpp");
    CHECK(scratch.run("check --driver none --host host.o --lock glslinspect.lock").status == 1);
}

TEST_CASE("the headers of 8e36702 are not stale, and its program runs with them and with today's") {
    const Scratch scratch;
    copy_released_project(scratch, "8e36702");
    const std::string with_runtime = "header shaders --runtime generated/runtime.inc -o generated/header.inc";
    for (const std::string& command :
         {with_runtime, std::string("header shaders --types glm --namespace released -o generated/glm.inc"),
          std::string(
              "header app/overlay.cpp --asserts-only --map Overlay=Overlay -o generated/asserts.inc")}) {
        const Run run = scratch.run(command + " --check");
        CHECK_MESSAGE(run.status == 0, command, run.out);
    }
    const std::string run_program = "-include generated/header.inc program.cpp -o program && ./program";
    scratch.must(strict_cpp("g++", 17) + run_program);
    scratch.must("rm generated/header.inc && glslinspect " + with_runtime);
    scratch.must(strict_cpp("clang++", 20) + "-include generated/glm.inc " + run_program);
}

} // namespace glslinspect::testing
