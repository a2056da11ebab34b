// Each file has the fingerprint of its content in its name or its first line, which shows that it is ours and
// unedited.
#include "saved_shaders.hpp"

#include "codegen/code_text.hpp"
#include "config/toml_text.hpp"
#include "kept_pairs.hpp"
#include "native/platform/files.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::cli {
namespace {

std::string with_first_line(std::string_view body) {
    return fmt::format("# Written by `glslinspect run --save` ({}).\n{}", codegen::fingerprint(body), body);
}

bool is_saved_shader(const Path& path) {
    return path.stem().ends_with(
        '-' + codegen::fingerprint(platform::disk().read_start(path, limits::source_bytes)));
}

/// "sky-1A2B3C4D.frag"
std::string saved_name(const Shader& shader, std::string_view source) {
    std::string stem = shader.path.starts_with('<') ? "shader" : Path(shader.path).stem();
    std::ranges::replace_if(stem, std::not_fn(is_word_character), '_');
    return fmt::format("{}-{}.{}", stem, codegen::fingerprint(source),
                       shader.is_spirv() ? "spv"
                                         : stage_extensions().at(static_cast<std::size_t>(
                                               shader.stage.value_or(Stage::Vertex))));
}

InputError not_ours(const Path& path) {
    return {{path.string()},
            "refusing to overwrite a file that --save did not write, or that was edited",
            "name another folder"};
}

} // namespace

void check_save_folder(const std::string& folder) {
    const vfs::FileSystem& files = platform::disk();
    if (files.exists(folder) && !files.is_folder(folder)) {
        throw InputError({folder}, "--save needs a folder");
    }
    const Path config = Path(folder) / std::string(config::config_file_name);
    const std::string text = files.read_start(config, limits::source_bytes);
    if (!folder.empty() && files.exists(config) &&
        text != with_first_line(text.substr(text.find('\n') + 1))) {
        throw not_ours(config);
    }
}

void save_shaders(const analysis::RecordedRun& run, const Path& folder) {
    const vfs::FileSystem& files = platform::disk();
    check_save_folder(folder.string());
    std::vector<std::string> names;
    for (std::size_t i = 0; i < run.sources.size(); ++i) {
        const Path path =
            folder / names.emplace_back(saved_name(run.analysis.report.shaders[i], run.sources[i]));
        if (files.exists(path) && files.read_start(path, limits::source_bytes) != run.sources[i]) {
            throw not_ours(path);
        }
    }
    for (const Path& old : files.list(folder).entries) {
        if (!contains(names, old.filename()) &&
            (contains(stage_extensions(), extension_of(old)) || extension_of(old) == "spv") &&
            is_saved_shader(old)) {
            platform::remove_file(old);
        }
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
        platform::write_file((folder / names[i]).string(), run.sources[i]);
    }
    // A walk skips SPIR-V.
    std::set<std::string> paths{config::toml_string(".")};
    for (const std::string& name : names) {
        if (name.ends_with(".spv")) {
            paths.insert(config::toml_string(name));
        }
    }
    // The driver has compiled them all, so what glslang refuses is only unchecked.
    std::string body =
        fmt::format("paths = [{}]\ntarget = \"opengl\"\nallow_unchecked_blocks = true\nprograms = [\n",
                    join({paths.begin(), paths.end()}, ", "));
    for (const std::vector<std::size_t>& program : run.programs) {
        std::vector<std::string> quoted;
        quoted.reserve(program.size());
        for (const std::size_t i : program) {
            quoted.push_back(config::toml_string(names[i]));
        }
        body += fmt::format("  [{}],\n", join(quoted, ", "));
    }
    body += paths.size() == 1 ? "]\n" : "]\n\n[[override]]\nfiles = [\"*.spv\"]\ntarget = \"vulkan\"\n";
    const Report& report = run.analysis.report;
    const std::string maps = map_table(report.host, [&](const HostPair& pair) {
        std::vector<std::string> own;
        for (std::size_t i = 0; i < names.size(); ++i) {
            const std::vector<Block>& blocks = report.shaders[i].blocks;
            const auto has_pair = [&](const Block& block) {
                return block.name == pair.block &&
                       (block.at == pair.at || block.members.back().at == pair.at);
            };
            if (report.shaders[i].path == pair.shader && std::ranges::any_of(blocks, has_pair)) {
                own.push_back(names[i]);
            }
        }
        return own;
    });
    platform::write_file((folder / std::string(config::config_file_name)).string(),
                         with_first_line(maps.empty() ? body : body + '\n' + maps));
}

} // namespace glslinspect::cli
