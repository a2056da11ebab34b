#include "analysis/header.hpp"

#include "analysis/header_layouts.hpp"
#include "codegen/asserts_header.hpp"
#include "codegen/structs_header.hpp"
#include "config/map_resolver.hpp"
#include "host/host.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::analysis {
namespace {

using Shaders = std::vector<const Shader*>;
using ConfigsByFolder = std::map<Path, const config::Config*>;

/// Incidental shaders have no part in a header.
Shaders header_shaders(const Report& report) {
    Shaders shaders;
    for (const Shader& shader : report.shaders) {
        if (!shader.is_incidental) {
            shaders.push_back(&shader);
        }
    }
    return shaders;
}

ConfigsByFolder shader_configs(const Shaders& shaders, config::Configs& configs) {
    ConfigsByFolder by_folder;
    for (const Shader* const shader : shaders) {
        if (const config::Config& config = configs.nearest(Path(shader->path).parent());
            !config.file.empty()) {
            by_folder[config.folder] = &config;
        }
    }
    return by_folder;
}

std::vector<codegen::DeclaredBlock> declared_blocks(const Shaders& shaders) {
    std::vector<codegen::DeclaredBlock> blocks;
    std::map<std::tuple<std::string, std::string, std::optional<Stage>, std::vector<std::string>>,
             std::size_t>
        seen;
    for (const Shader* const shader : shaders) {
        const std::size_t ordinal =
            shader->embedding
                ? ++seen[{shader->path, shader->embedding->name, shader->stage, shader->defines}]
                : 1;
        for (const Block& block : shader->blocks) {
            if (block.in_memory()) {
                blocks.push_back({.shader = shader, .block = &block, .ordinal = ordinal});
            }
        }
    }
    return blocks;
}

/// `allow_unchecked_blocks` lets through shaders that were read in part, or not at all.
std::vector<std::string> missing_block_warnings(const Shaders& shaders, const Report& report,
                                                const Request& request) {
    std::set<std::string> files(request.paths.begin(), request.paths.end());
    std::set<std::string> unread_shaders;
    for (const Shader* const shader : shaders) {
        files.insert(shader->path);
        files.insert(shader->includes.begin(), shader->includes.end());
        if (shader->may_lack_blocks()) {
            unread_shaders.insert(shader->path);
        }
    }
    std::map<std::string, std::vector<std::string>> blocks_by_reason;
    for (const UncheckedBlock& block : report.unchecked) {
        const bool is_unread =
            block.cause != UncheckedBlock::Cause::BranchOff && block.cause != UncheckedBlock::Cause::Driver;
        if (is_unread && files.contains(block.at.file)) {
            unread_shaders.erase(block.at.file);
            if (request.blocks.empty() || contains(request.blocks, block.block)) {
                blocks_by_reason[block.reason].push_back(
                    fmt::format("{} ({})", block.block, to_string(block.at)));
            }
        }
    }
    std::vector<std::string> warnings;
    warnings.reserve(blocks_by_reason.size() + 1);
    for (const auto& [reason, blocks] : blocks_by_reason) {
        warnings.push_back(fmt::format("warning: the header lacks {}: {}", list_in_words(blocks), reason));
    }
    if (!unread_shaders.empty()) {
        warnings.push_back(fmt::format(
            "warning: the header may lack blocks of {}{}, which could not be read in full",
            *unread_shaders.begin(),
            unread_shaders.size() == 1 ? "" : " and " + count_of(unread_shaders.size() - 1, "more shader")));
    }
    return warnings;
}

InputError no_block_error(const Report& report, const Request& request) {
    const auto has_blocks = [](const Shader& shader) {
        return std::ranges::any_of(shader.blocks, &Block::in_memory);
    };
    const auto incidental = std::ranges::find_if(report.shaders, has_blocks);
    return {{},
            fmt::format("there is no uniform, buffer or push constant block in {}{}",
                        incidental == report.shaders.end() ? "" : "the shader files of ",
                        list_in_words(request.paths)),
            incidental == report.shaders.end()
                ? ""
                : "to take those of a header or a string literal, name its file, such as " +
                      incidental->path};
}

/// The configuration of the shaders, or else where to make one: in the working folder, if they would find it.
config::Config home_of_pins(const Shaders& shaders, const ConfigsByFolder& configs,
                            const vfs::FileSystem& files) {
    if (!configs.empty()) {
        return *configs.begin()->second;
    }
    const auto holds_all = [&](const Path& folder) {
        return std::ranges::all_of(shaders, [&](const Shader* shader) {
            return path_within(folder, files.absolute(shader->path)).has_value();
        });
    };
    Path folder =
        holds_all(files.absolute(".")) ? files.absolute(".") : files.absolute(shaders.front()->path).parent();
    while (!holds_all(folder) && !folder.is_root()) {
        folder = folder.parent();
    }
    return {.file = files.in_style_of(folder / std::string(config::config_file_name), "."), .folder = folder};
}

void suggest_pins(const std::vector<config::NamePin>& pins, const config::Config& home,
                  const vfs::FileSystem& files, Header& header) {
    const bool has_table = !home.header_names.empty();
    if (!has_table) {
        header.pin_lines.emplace_back("[header.names]");
    }
    std::set<std::string> names;
    for (const config::NamePin& pin : pins) {
        names.insert(pin.glsl);
        header.pin_lines.push_back(codegen::pin_line(pin, home.folder, files));
    }
    header.split_notes.push_back(
        fmt::format("note: different types are named {}, so their structs have suffixes",
                    list_in_words({names.begin(), names.end()})));
    header.split_notes.push_back(
        fmt::format("note: to keep these names when shaders are added, or to choose others, add to {}{}:",
                    has_table ? "[header.names] in " : "", home.file));
}

/// C++ has no way to name a struct by its file.
void reject_same_names(const config::StructMap& map, std::map<std::string, std::string>& file_by_type,
                       const vfs::FileSystem& files) {
    if (map.file.empty()) {
        return;
    }
    const std::string file = files.absolute(Path(map.at.file).parent() / map.file).string();
    const std::string& known = file_by_type.try_emplace(map.type, map.file).first->second;
    if (known != map.file && !file.ends_with('/' + known) && !known.ends_with('/' + map.file)) {
        throw InputError(map.at,
                         fmt::format("one header cannot assert both {} of {} and {} of {}", map.type, known,
                                     map.type, map.file),
                         "generate a header for each of those files, from only its shaders");
    }
}

codegen::StructsByBlock mapped_structs(const std::vector<codegen::DeclaredBlock>& blocks,
                                       config::MapResolver& resolver, const vfs::FileSystem& files) {
    codegen::StructsByBlock pairs;
    std::map<std::string, std::string> file_by_type;
    for (const codegen::DeclaredBlock& declared : blocks) {
        const Block& block = *declared.block;
        for (const config::StructMap& map :
             resolver.maps_for(*declared.shader, block, host::mappable_names(block))) {
            if (!map.says_none()) {
                reject_same_names(map, file_by_type, files);
                pairs[&block].push_back(
                    {codegen::checked_cpp_type(map.type, map.at), map.block != block.name});
            }
        }
    }
    if (const std::vector<Problem> unused = resolver.unused_flags(); !unused.empty()) {
        throw InputError(unused.front());
    }
    if (pairs.empty()) {
        throw InputError({}, "no block is paired with a struct, so there is nothing to assert",
                         "add --map BLOCK=STRUCT, or fill [host.map] in glslinspect.toml");
    }
    return pairs;
}

} // namespace

Header generate_header(const Analysis& analysis, const Context& context, HeaderKind kind,
                       codegen::Settings settings) {
    const Request& request = context.request;
    config::Configs& configs = context.configs;
    const vfs::FileSystem& files = context.files();
    const Shaders shaders = header_shaders(analysis.report);
    const ConfigsByFolder own_configs = shader_configs(shaders, configs);
    settings.paths = request.paths;
    for (const auto& [folder, config] : own_configs) {
        codegen::add_config(settings, *config);
    }
    config::MapResolver maps(request.maps, configs);
    std::vector<codegen::DeclaredBlock> blocks = declared_blocks(shaders);
    if (blocks.empty()) {
        throw no_block_error(analysis.report, request);
    }
    codegen::StructsByBlock pairs;
    if (kind == HeaderKind::AssertsOnly) {
        pairs = mapped_structs(blocks, maps, files);
        std::erase_if(
            blocks, [&](const codegen::DeclaredBlock& declared) { return !pairs.contains(declared.block); });
    }
    Header header{.errors = choose_layouts(blocks, analysis.report, analysis.all_findings, files),
                  .warnings = missing_block_warnings(shaders, analysis.report, request)};
    if (!header.errors.empty()) {
        return header;
    }
    if (kind == HeaderKind::AssertsOnly) {
        header.text = codegen::asserts_header(blocks, pairs, settings);
        return header;
    }
    codegen::StructsHeader structs = codegen::structs_header(blocks, std::move(settings));
    header.text = std::move(structs.text);
    if (request.blocks.empty()) { // --block hides the types of the others
        for (const Problem& unused : structs.unused_pins) {
            header.warnings.push_back(fmt::format("{}: warning: {}{}{}", to_string(unused.at), unused.message,
                                                  unused.hint.empty() ? "" : "; ", unused.hint));
        }
    }
    if (!structs.missing_pins.empty()) {
        suggest_pins(structs.missing_pins, home_of_pins(shaders, own_configs, files), files, header);
    }
    return header;
}

} // namespace glslinspect::analysis
