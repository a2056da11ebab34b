#include "analysis/workspace.hpp"
#include "native/platform/file_system.hpp"
#include "native/worker_executor.hpp"
#include "report/json_report.hpp"
#include "support/report.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <random>

namespace glslinspect::testing {
namespace {

/// Lists the files that are parsed.
class CountingExecutor final : public analysis::Executor {
public:
    explicit CountingExecutor(const vfs::FileSystem& files) : inner_(files) {}

    std::vector<analysis::FileResult> run(const std::vector<analysis::FileJob>& jobs,
                                          const analysis::Progress& progress) override {
        for (const analysis::FileJob& job : jobs) {
            paths_.insert(job.path);
        }
        return inner_.run(jobs, progress);
    }
    std::vector<analysis::HostFileResult> read_host_files(const std::vector<std::string>& paths) override {
        return inner_.read_host_files(paths);
    }
    void changed(const std::vector<Path>& paths) override { inner_.changed(paths); }

    std::string take_paths() {
        const std::set<std::string> paths = std::exchange(paths_, {});
        return join({paths.begin(), paths.end()}, " ");
    }

private:
    analysis::InlineExecutor inner_;
    std::set<std::string> paths_;
};

std::string including(const std::string& header, const std::string& more = "") {
    return fmt::format("#version 450\n#include \"{}\"\n{}void main() {{}}\n", header, more);
}

Json json_of(const analysis::Analysis& analysis) {
    return Json::parse(report::json_report(analysis.report));
}

/// Each file with the texts that it may have. They differ in includes, targets, macros and what is ignored.
std::map<std::string, std::vector<std::string>> editable_files() {
    const std::vector<std::string> shaders{
        including("common.glsl"),
        including("deep/far.glsl"),
        including("common.glsl", "layout(binding = 1) buffer S { float s[2]; };\n"),
        including("far.glsl", "layout(push_constant) uniform P { int p; };\n"),
        including("common.glsl", "uniform float plain;\n"),
        "broken {"};
    const std::vector<std::string> headers{"layout(std140, binding = 0) uniform C { vec3 a; float b; };\n",
                                           "layout(std140, binding = 0) uniform C { float b[N]; };\n",
                                           "#include \"far.glsl\"\n", "#define N 3\n"};
    const std::vector<std::string> configs{"defines = ['N=2']\n", "include_dirs = ['lib']\n",
                                           "target = 'vulkan'\n", "exclude = ['b.*']\n"};
    return {{"s/a.vert", shaders},
            {"s/a.frag", shaders},
            {"s/b.frag", shaders},
            {"t/c.comp", shaders},
            {"s/common.glsl", headers},
            {"common.glsl", headers},
            {"lib/common.glsl", headers},
            {"x/deep/far.glsl", headers},
            {"y/far.glsl", headers},
            {"glslinspect.toml", configs},
            {"s/glslinspect.toml", configs},
            {".gitignore", {"x\n", "y/\n"}},
            {"app.cpp", {"auto s = R\"(" + shaders[0] + ")\";", "void main() {}"}}};
}

} // namespace

TEST_CASE("after any edit, a workspace reports what a fresh run does") {
    const auto choices = editable_files();
    for (const unsigned seed : {1U, 2U, 3U}) {
        std::mt19937 random(seed);
        Project project;
        project.write("t/keep.vert", "#version 450\nvoid main() {}\n");
        analysis::InlineExecutor executor(project.files);
        analysis::Workspace workspace(project.files, executor);
        std::set<std::string> reports;
        for (int step = 0; step < 60; ++step) {
            const auto& [path, texts] =
                *std::next(choices.begin(), static_cast<long>(random() % choices.size()));
            if (const std::size_t choice = random() % (texts.size() + 1); choice < texts.size()) {
                project.write(path, texts[choice]);
            } else {
                project.files.remove(path);
            }
            workspace.changed({path});
            const std::string arguments = random() % 4 == 0 ? "check s/a.frag" : "check .";
            INFO("seed ", seed, ", step ", step);
            const Json fresh = project.report(arguments);
            REQUIRE(json_of(workspace.analyze(project.request(arguments))) == fresh);
            reports.insert(fresh.dump());
        }
        CHECK(reports.size() > 20);
    }
}

TEST_CASE("a workspace parses only what depends on a change") {
    Project project;
    project.write("a/one.vert", including("shared.glsl"));
    project.write("b/two.vert", including("missing.glsl"));
    project.write("c/three.vert", "#version 450\nvoid main() {}\n");
    project.write("a/shared.glsl", "uniform float f;\n");
    CountingExecutor executor(project.files);
    analysis::Workspace workspace(project.files, executor);
    const auto parsed_after = [&](const std::string& path, const std::string& text) {
        project.write(path, text);
        workspace.changed({path});
        workspace.analyze(project.request("check ."));
        return executor.take_paths();
    };
    CHECK(parsed_after("notes.md", "") == "a/one.vert a/shared.glsl b/two.vert c/three.vert");
    CHECK(parsed_after("notes.md", "more") == "");
    CHECK(parsed_after("a/shared.glsl", "uniform int i;\n") == "a/one.vert a/shared.glsl");
    CHECK(parsed_after("far/missing.glsl", "uniform int i;\n") == "b/two.vert far/missing.glsl");
    CHECK(parsed_after("c/glslinspect.toml", "defines = ['A']\n") == "c/three.vert");
    // A neighbour's vote changes the target.
    CHECK(parsed_after("c/three.frag",
                       "#version 450\nlayout(push_constant) uniform P { int p; };\nvoid main() {}\n") ==
          "c/three.frag c/three.vert");
}

TEST_CASE("workers see unsaved text and new files, and can be cancelled") {
    const Scratch scratch;
    scratch.write("a.vert", including("deep.glsl"));
    vfs::MemoryFileSystem files(&platform::disk());
    native::WorkerExecutor executor(files, {.file_timeout = platform::Seconds(500)});
    analysis::Workspace workspace(files, executor);
    analysis::Request request{.paths = {scratch.path("a.vert").string()}};
    CHECK(complaints(json_of(workspace.analyze(request))) == "compile-error");

    const std::string header = scratch.path("new/deep.glsl").string();
    files.write(header, "layout(std140) uniform B { float a; vec2 b; };\n");
    workspace.changed({header});
    CHECK(figures(layout(block(json_of(workspace.analyze(request)), "B"))) == "a@0 b@8");

    // This takes the preprocessor for ever, and yields no token.
    std::string endless = "#define E0\n";
    for (int i = 1; i < 50; ++i) {
        endless += fmt::format("#define E{0} E{1} E{1}\n", i, i - 1);
    }
    files.write(header, endless + "E49\n");
    workspace.changed({header});
    struct Cancelled {};
    request.progress = [](std::string_view, std::size_t, std::size_t) { throw Cancelled(); };
    CHECK_THROWS_AS(workspace.analyze(request), Cancelled);

    request.progress = analysis::Request().progress;
    files.remove(header);
    workspace.changed({header});
    CHECK(complaints(json_of(workspace.analyze(request))) == "compile-error");
}

TEST_CASE("--stdin-filename gives text its configuration, its language, its lines and its other stages") {
    const Scratch scratch;
    scratch.write("s/glslinspect.toml", "defines = ['N=2']\n");
    scratch.write(
        "s/a.vert",
        "#version 330\nlayout(std140) uniform B { vec4 v[N]; };\nvoid main() { gl_Position = v[0]; }\n");
    scratch.write(
        "unsaved.txt",
        "#version 330\nlayout(std140) uniform B { ivec4 v[N]; };\nout vec4 o;\nvoid main() { o = v[0]; }\n");
    for (const std::string paths : {"s/a.vert -", "s", "s -"}) {
        const Run run =
            scratch.run("check " + paths + " --stdin-filename s/a.frag --driver none < unsaved.txt");
        CHECK_MESSAGE(run.status == 1, paths, run.err);
        CHECK(run.says("compared 2 shaders, 1 program"));
        CHECK(run.says("uniform B { ivec4 v[N]; };"));
    }
    scratch.write("unsaved.txt",
                  "const vs = `#version 300 es\nlayout(std140) uniform T { vec4 v; };\nvoid main() {}`;");
    CHECK(block(scratch.report("--stdin-filename app.ts < unsaved.txt"), "T")["file"] == "app.ts");
    CHECK(scratch.run("- --stdin-filename s").says("s: error: --stdin-filename names a folder"));
}

TEST_CASE("a walk and a vote leave out the files of editors and of macOS") {
    Project project;
    project.write("a.vert", "#version 450\nvoid main() {}\n");
    for (const char* const name : {".#a.frag", "._a.frag", "#a.frag#", "._a.cpp"}) {
        project.write(name, "#version 450\nlayout(push_constant) uniform P { int p; };\n");
    }
    CHECK(column(project.report(".")["shaders"], "path") == "a.vert");
    CHECK(project.report(".")["skipped"].empty());
    CHECK(project.report("a.vert")["shaders"][0]["target"] == "opengl");
}

} // namespace glslinspect::testing
