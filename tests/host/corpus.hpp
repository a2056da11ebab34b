// The projects in corpus/, as the models that pairing works on.
#pragma once

#include "analysis/read_file.hpp"
#include "host/host.hpp"
#include "native/debuginfo/compiled_file.hpp"
#include "native/platform/file_system.hpp"
#include "support/scratch.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <set>

namespace glslinspect::testing {

struct CorpusProject {
    std::vector<Shader> shaders;
    host::FileTypes types;
    std::set<std::string> true_pairs; ///< "lit.frag:Light = gpu_types.hpp:5"
};

/// Returns the paths of the files.
inline std::vector<std::string> unpack_corpus_file(const Scratch& scratch, const std::string& name) {
    const std::string archive = read_whole(project_path("tests/host/corpus/" + name + ".txt"));
    std::vector<std::string> paths;
    std::map<std::string, std::string> texts;
    for (const std::string_view line : lines_of(archive)) {
        if (line.starts_with("== ")) {
            paths.emplace_back(line.substr(3));
        } else if (!paths.empty()) {
            texts[paths.back()].append(line).append("\n");
        }
    }
    for (const auto& [path, text] : texts) {
        const bool is_shader = is_one_of(extension_of(path), {"vert", "frag", "comp"});
        scratch.write(path, is_shader ? "#version 450\n" + text + "void main() {}\n" : text);
    }
    return paths;
}

inline void add_true_pairs(CorpusProject& project, const std::string& path, std::string_view text) {
    constexpr std::string_view marker = "// mirrors ";
    const std::vector<std::string_view> lines = lines_of(text);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (const std::size_t start = lines[i].find(marker); start != std::string_view::npos) {
            for (const std::string_view block : split(lines[i].substr(start + marker.size()), " ")) {
                project.true_pairs.insert(fmt::format("{} = {}:{}", block, path, i + 1));
            }
        }
    }
}

inline CorpusProject read_corpus_project(const Scratch& scratch, const std::string& name) {
    unpack_corpus_file(scratch, "common");
    CorpusProject project;
    source::TreeIndex trees(platform::disk());
    std::string sources;
    for (const std::string& path : unpack_corpus_file(scratch, name)) {
        if (is_one_of(extension_of(path), {"vert", "frag", "comp"})) {
            const analysis::FileJob job{.path = scratch.path(path).string(),
                                        .settings = {.target = parse_environment("vulkan")}};
            project.shaders.push_back(analysis::run_job(job, platform::disk(), trees).shaders.at(0).shader);
            REQUIRE_MESSAGE(project.shaders.back().status == Status::Ok, path);
        } else {
            sources += is_one_of(extension_of(path), {"c", "cpp"}) ? ' ' + path : "";
            add_true_pairs(project, scratch.path(path).string(), scratch.read(path));
        }
    }
    scratch.must("gcc -g -fno-eliminate-unused-debug-types -include ./math.h -r -o all.o" + sources);
    project.types = host::read_compiled_file(scratch.path("all.o").string());
    return project;
}

} // namespace glslinspect::testing
