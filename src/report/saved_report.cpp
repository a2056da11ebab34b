#include "report/saved_report.hpp"

#include "layout/compare.hpp"
#include "layout/stored_fields.hpp"
#include "report/json_report.hpp"
#include "util/json_reading.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <map>

namespace glslinspect::report {
namespace {

using json::Json;

struct SavedBlock {
    std::string shader_path;
    std::string declaration; ///< everything that determines the std140, std430 and shared layouts
    std::string usage;       ///< which members are used, which also affects the packed layout
    bool is_es = false;
    std::optional<Stage> stage;
    std::vector<Layout> layouts;
    std::vector<LayoutNote> notes; ///< on the block's own packing
    std::vector<ReadBack> read_backs;
};

const Json& optional_array(const Json& object, const char* key) {
    static const Json none = Json::array();
    return object.contains(key) ? json::array_at(object, key) : none;
}

void describe_members(const Json& owner, std::string& declaration) {
    for (const Json& member : json::array_at(owner, "members")) {
        for (const char* const key : {"name", "type", "array", "offset", "align", "row_major"}) {
            declaration +=
                (member.contains(key) ? member.at(key).dump(-1, ' ', true, Json::error_handler_t::replace)
                                      : "") +
                ' ';
        }
        if (member.contains("members")) {
            describe_members(member, declaration);
        }
        declaration += ';';
    }
}

/// Takes JSON, so that the same code describes a saved block and a current one.
SavedBlock describe_block(const Json& block) {
    SavedBlock saved{.declaration =
                         json::text_at(block, "storage") + ' ' + json::text_at(block, "packing") + ' '};
    saved.declaration += block.contains("row_major") && block.at("row_major") == true ? "row_major " : "";
    describe_members(block, saved.declaration);
    for (const Json& member : block.at("members")) {
        saved.usage += member.contains("used") && member.at("used") == false ? '0' : '1';
    }
    return saved;
}

Packing read_packing(const Json& object) {
    const std::optional<Packing> packing = parse_packing(json::text_at(object, "packing"));
    if (!packing) {
        throw json::Malformed("a layout has an unknown packing");
    }
    return *packing;
}

Layout read_layout(const Json& object) {
    Layout layout{.source = json::text_at(object, "source"),
                  .packing = read_packing(object),
                  .extent = json::number_at(object, "extent"),
                  .size = json::number_at(object, "size"),
                  .from_probe = object.contains("probe") && object.at("probe") == true};
    layout.members = layout::read_fields(json::array_at(object, "fields"));
    return layout;
}

Misread read_misread(const Json& object) {
    const std::optional<ReadMethod> method = parse_read_method(json::text_at(object, "method"));
    if (!method) {
        throw json::Malformed("a misread has an unknown method");
    }
    Misread misread{json::text_at(object, "path"), *method, json::number_at(object, "offset")};
    if (object.contains("read_from") && !object.at("read_from").is_null()) {
        misread.read_from = json::number_at(object, "read_from");
    }
    return misread;
}

ReadBack read_read_back(const Json& object) {
    ReadBack read_back{.source = json::text_at(object, "source")};
    if (object.contains("failure") && !json::text_at(object, "failure").empty()) {
        read_back.failure = json::text_at(object, "failure");
        return read_back;
    }
    const std::optional<Stage> stage = parse_stage(json::text_at(object, "stage"));
    if (!stage) {
        throw json::Malformed("a read-back has an unknown stage");
    }
    read_back.stage = *stage;
    read_back.scalars = json::number_at(object, "scalars");
    for (const Json& misread : json::array_at(object, "misreads")) {
        read_back.misreads.push_back(read_misread(misread));
    }
    return read_back;
}

Driver read_driver(const Json& object, const std::string& path) {
    const auto number = [&](const char* key) {
        return object.contains(key) ? json::number_at(object, key) : 0;
    };
    return {.id = json::text_at(object, "id"),
            .vendor = json::text_at(object, "vendor"),
            .renderer = json::text_at(object, "renderer"),
            .version = json::text_at(object, "version"),
            .context = json::text_at(object, "context"),
            .glsl_version = object.contains("glsl_version") ? json::text_at(object, "glsl_version") : "",
            .max_uniform_block_size = number("max_uniform_block_size"),
            .max_buffer_block_size = number("max_buffer_block_size"),
            .uniform_buffer_offset_alignment = number("uniform_buffer_offset_alignment"),
            .storage_buffer_offset_alignment = number("storage_buffer_offset_alignment"),
            .report = path,
            .reads_back = json::flag_at(object, "reads_back")};
}

/// The number of trailing components that two paths share. Another machine has its checkout elsewhere.
std::size_t shared_ending(std::string_view a, std::string_view b) {
    const std::vector<std::string_view> first = split(a, "/\\");
    const std::vector<std::string_view> second = split(b, "/\\");
    return std::mismatch(first.rbegin(), first.rend(), second.rbegin(), second.rend()).first - first.rbegin();
}

class SavedDrivers {
public:
    SavedDrivers(const Json& document, const std::string& path, Report& report) : path_(path) {
        for (const Json& object : json::array_at(document, "drivers")) {
            const Driver driver = read_driver(object, path);
            ids_.emplace_back(driver.id, report.add_driver(driver).id);
        }
        for (const Json& shader : json::array_at(document, "shaders")) {
            for (const Json& block : json::array_at(shader, "blocks")) {
                if (is_one_of(json::text_at(block, "storage"), {"uniform", "buffer"}) &&
                    !(block.contains("packing") && block.at("packing").is_null())) {
                    remember(block, shader);
                }
            }
        }
    }

    /// Adds the saved layouts, or notes on why there are none. Returns whether the declaration has changed.
    bool add_to(Block& block, const Shader& shader) const {
        const SavedBlock now = describe_block(block_json(block));
        const auto rank = [&](const SavedBlock& saved) {
            return std::tuple(saved.declaration == now.declaration, !saved.layouts.empty(),
                              shared_ending(saved.shader_path, shader.path), saved.is_es == shader.is_es(),
                              saved.stage == shader.stage, saved.usage == now.usage);
        };
        const auto same_name = blocks_.find(block.name);
        const SavedBlock* const saved =
            same_name == blocks_.end() ? nullptr : &*std::ranges::max_element(same_name->second, {}, rank);
        const bool is_same = saved != nullptr && saved->declaration == now.declaration;
        const bool is_stale =
            saved != nullptr && !is_same && shared_ending(saved->shader_path, shader.path) > 0;
        for (const auto& [saved_id, id] : ids_) {
            if (is_same) {
                add_results(*saved, saved->usage == now.usage, saved_id, id, block);
            } else {
                block.notes.push_back(
                    {id, block.packing,
                     is_stale
                         ? fmt::format("not compared: the declaration has changed since {} was saved", path_)
                         : path_ + " does not contain this block"});
            }
        }
        return is_stale;
    }

private:
    void add_results(const SavedBlock& saved, bool has_same_usage, const std::string& saved_id,
                     const std::string& id, Block& block) const {
        for (const Layout& layout : saved.layouts) {
            if (layout.source == saved_id && layout.packing == Packing::Packed && !has_same_usage) {
                block.notes.push_back(
                    {id, Packing::Packed,
                     fmt::format("not compared: the set of used members has changed since {} was saved",
                                 path_)});
            } else if (layout.source == saved_id) {
                Layout& added = block.layouts.emplace_back(layout);
                added.source = id;
                if (added.packing == block.packing && is_portable(block.packing)) {
                    layout::place_structs(added, block.computed()); // version 0.1 did not
                }
            }
        }
        if (const auto found = std::ranges::find(saved.read_backs, saved_id, &ReadBack::source);
            found != saved.read_backs.end()) {
            block.read_backs.emplace_back(*found).source = id;
        }
        // The saved notes say why a layout is missing or incomplete.
        const Layout* const own = block.find_layout(id, block.packing);
        if (own == nullptr || !layout::coverage(block.computed(), *own).is_complete()) {
            for (const LayoutNote& note : saved.notes) {
                if (note.source == saved_id) {
                    block.notes.push_back({id, note.packing, note.text});
                }
            }
        }
    }

    void remember(const Json& block, const Json& shader) {
        SavedBlock saved = describe_block(block);
        saved.shader_path = json::text_at(shader, "path");
        saved.is_es = shader.contains("profile") && shader.at("profile") == "es";
        if (shader.contains("stage") && shader.at("stage").is_string()) {
            saved.stage = parse_stage(json::text_at(shader, "stage"));
        }
        for (const Json& object : optional_array(block, "read_backs")) {
            saved.read_backs.push_back(read_read_back(object));
        }
        for (const Json& object : json::array_at(block, "layouts")) {
            if (Layout layout = read_layout(object); layout.is_from_driver()) {
                saved.layouts.push_back(std::move(layout));
            }
        }
        for (const Json& note : optional_array(block, "notes")) {
            if (const std::string source = json::text_at(note, "source");
                source != spirv_source && read_packing(note) == read_packing(block)) {
                saved.notes.push_back({source, read_packing(note), json::text_at(note, "text")});
            }
        }
        if (!saved.layouts.empty() || !saved.notes.empty()) {
            blocks_[json::text_at(block, "name")].push_back(std::move(saved));
        }
    }

    const std::string& path_;
    std::vector<std::pair<std::string, std::string>> ids_; ///< as saved, and in this run
    std::map<std::string, std::vector<SavedBlock>> blocks_;
};

SavedDrivers read_saved(std::string_view text, const std::string& path, Report& report) {
    try {
        const Json document = json::parse(text);
        if (const std::uint64_t schema = json::number_at(document, "schema"); schema != json_schema_version) {
            throw InputError(
                {path},
                fmt::format("the report has schema {}, but this glslinspect reads only schema {}", schema,
                            json_schema_version),
                "upgrade glslinspect");
        }
        if (json::array_at(document, "drivers").empty()) {
            throw InputError({path}, "the report has no driver",
                             "save it on a machine that has a driver, using shaders with OpenGL blocks");
        }
        return {document, path, report};
    } catch (const json::Malformed& error) {
        throw InputError({path, error.line()}, fmt::format("not a glslinspect report: {}", error.what()),
                         "save one with `glslinspect PATH --format json`");
    }
}

} // namespace

std::vector<std::string> add_saved_drivers(Report& report, std::string_view text, const std::string& path) {
    const SavedDrivers saved = read_saved(text, path, report);
    std::vector<std::string> stale;
    for (Shader& shader : report.shaders) {
        for (Block& block : shader.blocks) {
            if (!shader.is_opengl_glsl() || !block.is_bound() || !saved.add_to(block, shader)) {
                continue;
            }
            std::string line =
                fmt::format("{}: block {} in {} was not compared: it has changed since the report was saved",
                            path, block.name, block.at.file);
            if (!contains(stale, line)) {
                stale.push_back(std::move(line));
            }
        }
    }
    return stale;
}

} // namespace glslinspect::report
