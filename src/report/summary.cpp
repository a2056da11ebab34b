#include "report/summary.hpp"

#include "layout/compare.hpp"
#include "report/style.hpp"
#include "util/path.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <map>
#include <set>
#include <span>

namespace glslinspect::report {
namespace {

/// The SPIR-V of a GLSL block, which has a line, is never a file of the user's.
std::string source_name(const std::string& source, const Block& block) {
    if (source != spirv_source) {
        return source;
    }
    return block.at.line == 0 ? "the SPIR-V" : "a fresh compilation to SPIR-V";
}

/// How a block's other layouts compare with the computed one.
struct Comparisons {
    std::vector<std::string> agreeing;
    std::vector<std::string> differing;
    std::vector<std::string> partial;        ///< "2 of 5 members compared with nvidia"
    std::vector<std::string> other_packings; ///< the driver-defined packings whose layout would differ
};

Comparisons compare_sources(const Block& block) {
    Comparisons sources;
    for (const Layout& layout : std::span(block.layouts).subspan(1)) {
        const bool moves = !layout::compare(block.computed(), layout).empty();
        if (layout.packing != block.packing) {
            if (const std::string name(to_string(layout.packing));
                moves && !is_portable(layout.packing) && !contains(sources.other_packings, name)) {
                sources.other_packings.push_back(name);
            }
        } else if (moves || (is_portable(block.packing) && layout::is_too_short(layout, block.computed()))) {
            sources.differing.push_back(source_name(layout.source, block));
        } else if (const layout::Coverage coverage = layout::coverage(block.computed(), layout);
                   layout.is_from_driver() && !coverage.is_complete()) {
            sources.partial.push_back(fmt::format("{} of {} compared with {}", coverage.compared,
                                                  count_of(coverage.members, "member"), layout.source));
        } else {
            sources.agreeing.push_back(source_name(layout.source, block));
        }
    }
    return sources;
}

/// "3 programs and 1 single shader linked, 1 program refused". Empty if the driver was given nothing.
std::string links_of_driver(const Report& report, const std::string& driver) {
    using Result = DriverLink::Result;
    std::vector<std::string> parts;
    for (const Result result : {Result::Linked, Result::Refused, Result::Unchecked}) {
        std::vector<std::string> counts;
        for (const bool is_program : {true, false}) {
            const std::size_t count = std::ranges::count_if(report.driver_links, [&](const DriverLink& link) {
                return link.driver == driver && link.result == result && link.is_program == is_program;
            });
            if (count > 0) {
                counts.push_back(count_of(count, is_program ? "program" : "single shader"));
            }
        }
        if (!counts.empty()) {
            parts.push_back(fmt::format("{} {}", list_in_words(counts),
                                        result == Result::Unchecked ? "not linked" : to_string(result)));
        }
    }
    return join(parts, ", ");
}

std::string links_summary(const Report& report) {
    const bool has_opengl = std::ranges::any_of(report.shaders, [](const Shader& shader) {
        return shader.target == Target::OpenGL && shader.status != Status::Failed;
    });
    std::string text;
    for (const Driver& driver : has_opengl && !report.run ? report.drivers : std::vector<Driver>()) {
        const std::string links = links_of_driver(report, driver.id); // a saved report has none
        text += fmt::format("; {}{}", report.drivers.size() > 1 ? "on " + driver.id + ", " : "",
                            links.empty() ? "nothing linked" : links);
    }
    return text;
}

/// "; 9 blocks read back", for each driver that was to do so.
std::string read_backs_summary(const Report& report) {
    std::string text;
    for (const Driver& driver : report.drivers) {
        std::size_t count = 0;
        for (const Shader& shader : report.shaders) {
            count += std::ranges::count_if(shader.blocks, [&](const Block& block) {
                const ReadBack* const read_back = block.find_read_back(driver.id);
                return read_back != nullptr && read_back->failure.empty();
            });
        }
        if (driver.reads_back) {
            text += fmt::format("; {} read back{}", count_of(count, "block"),
                                report.drivers.size() > 1 ? " on " + driver.id : "");
        }
    }
    return text;
}

/// Whether nothing speaks against these being one program: a folder's only stages without one, each of its
/// own kind.
bool are_evident_partners(const std::vector<const Shader*>& stages) {
    constexpr std::size_t max_stages = 5;
    std::set<std::optional<Stage>> kinds;
    for (const Shader* const shader : stages) {
        const bool is_ray = is_ray_tracing(shader->stage.value_or(Stage::Vertex));
        if (shader->embedding || shader->target != stages.front()->target ||
            is_ray != is_ray_tracing(stages.front()->stage.value_or(Stage::Vertex)) ||
            (!kinds.insert(shader->stage).second && (!is_ray || shader->stage == Stage::RayGeneration))) {
            return false;
        }
    }
    return kinds.size() > 1 && stages.size() <= max_stages &&
           (kinds.contains(Stage::Vertex) || kinds.contains(Stage::Mesh) ||
            kinds.contains(Stage::RayGeneration));
}

/// Their inputs and outputs were compared with nothing.
std::string unlinked_summary(const Report& report) {
    std::map<Path, std::vector<const Shader*>> by_folder;
    std::set<std::pair<Location, std::optional<Stage>>> seen; // a file has an entry for each define set
    for (const std::size_t index : report.unlinked_shaders()) {
        const Shader& shader = report.shaders[index];
        if (shader.has_main && shader.stage != Stage::Compute &&
            seen.emplace(shader.embedding ? shader.embedding->at : Location{shader.path}, shader.stage)
                .second) {
            by_folder[Path(shader.path).parent()].push_back(&shader);
        }
    }
    if (seen.empty() || report.shaders.size() == 1 || report.run) {
        return ""; // "1 shader, 0 programs" says it
    }
    std::string text = fmt::format("; {} in no program", count_of(seen.size(), "stage"));
    for (auto& [folder, stages] : by_folder) {
        if (are_evident_partners(stages)) {
            std::ranges::stable_sort(stages, {}, &Shader::stage);
            std::vector<std::string> paths;
            std::ranges::transform(stages, std::back_inserter(paths), &Shader::path);
            return text + fmt::format(" (try --program {})", shell_word(join(paths, ",")));
        }
    }
    return text;
}

std::string modules_summary(const Report& report) {
    return report.compared_modules == 0
               ? ""
               : fmt::format("; {} compared with GLSL", count_of(report.compared_modules, "SPIR-V file"));
}

} // namespace

std::string reading_summary(const Report& report) {
    const std::size_t partial = report.count(Status::Partial);
    return fmt::format("{} read, {}{} skipped, {} failed", count_of(report.count(Status::Ok), "shader"),
                       partial == 0 ? "" : fmt::format("{} partly read, ", partial), report.skipped.size(),
                       report.count(Status::Failed));
}

std::string findings_summary(const Report& report) {
    std::vector<std::string> counts;
    for (const Severity severity : {Severity::Error, Severity::Warning, Severity::Note}) {
        if (const std::size_t count = report.count(severity); count > 0) {
            counts.push_back(count_of(count, to_string(severity)));
        }
    }
    return counts.empty() ? "no findings" : join(counts, ", ");
}

std::string comparison_summary(const Report& report) {
    std::size_t blocks = 0;
    const std::size_t unverified =
        std::ranges::count(report.unchecked, UncheckedBlock::Cause::Driver, &UncheckedBlock::cause);
    bool has_spirv = false;
    for (const Shader& shader : report.shaders) {
        blocks += shader.blocks.size();
        for (const Block& block : shader.blocks) {
            has_spirv |= block.find_layout(spirv_source, block.packing) != nullptr;
        }
    }
    std::vector<std::string> ids;
    for (const Driver& driver : report.drivers) {
        ids.push_back(driver.id);
    }
    const std::string drivers =
        ids.empty() ? "no driver"
                    : fmt::format("{} {}", ids.size() == 1 ? "driver" : "drivers", list_in_words(ids));
    return fmt::format(
        "{}, {}, {}, {}{}{}{}", count_of(report.shaders.size() - report.count(Status::Failed), "shader"),
        count_of(report.programs.size(), "program"), count_of(blocks, "block"), has_spirv ? "SPIR-V, " : "",
        drivers, unverified == 0 ? "" : fmt::format(" ({} not verified)", count_of(unverified, "block")),
        links_summary(report) + read_backs_summary(report) + modules_summary(report) +
            unlinked_summary(report));
}

std::string shader_details(const Shader& shader) {
    std::vector<std::string> details;
    if (const std::optional<Embedding>& embedding = shader.embedding) {
        details.push_back((embedding->name.empty() ? "" : printable(embedding->name) + " at ") +
                          place_in(shader, embedding->at));
    }
    if (shader.stage) {
        details.emplace_back(to_string(*shader.stage));
    }
    if (shader.entry_point.value_or("main") != "main") {
        details.push_back("entry point " + printable(*shader.entry_point));
    }
    if (shader.version) {
        details.push_back("GLSL " + to_string(*shader.version));
    }
    if (shader.target) {
        details.emplace_back(shader.target == Target::Vulkan ? "Vulkan" : "OpenGL");
    }
    if (!shader.defines.empty()) {
        details.push_back("with " + join(shader.defines, " "));
    }
    if (shader.status != Status::Ok) {
        details.emplace_back(to_string(shader.status));
    }
    return join(details, ", ");
}

std::string driver_details(const Driver& driver) {
    return fmt::format("{}, OpenGL {}, {}", driver.renderer, driver.version,
                       driver.report.empty() ? "via " + driver.context : "saved in " + driver.report);
}

std::string place_in(const Shader& shader, const Location& at) {
    if (at.line == 0) {
        return {};
    }
    return at.file == shader.path ? fmt::format("line {}", at.line)
                                  : printable(to_string(Location{at.file, at.line}));
}

Verdict verdict_of(const Block& block) {
    if (block.packing == Packing::Explicit) {
        return {Verdict::Kind::Verified, "the SPIR-V's own offsets, which follow no GLSL packing"};
    }
    for (const ReadBack& read_back : block.read_backs) {
        if (!read_back.misreads.empty()) {
            return {Verdict::Kind::Mismatch, read_back.source + " reads values from the wrong bytes"};
        }
    }
    const Comparisons sources = compare_sources(block);
    const auto differ = [](const std::vector<std::string>& names) {
        return list_in_words(names) + (names.size() == 1 ? " differs" : " differ");
    };
    const std::string_view packing = to_string(block.packing);
    if (!is_portable(block.packing)) {
        const std::string here =
            sources.differing.empty() ? "" : fmt::format("; {} from std140", differ(sources.differing));
        return {Verdict::Kind::Unportable,
                fmt::format("each driver chooses its own {} layout{}", packing, here)};
    }
    if (!sources.differing.empty()) {
        return {Verdict::Kind::Mismatch,
                fmt::format("{} from the {} rules", differ(sources.differing), packing)};
    }
    std::vector<std::string> parts{
        sources.agreeing.empty()
            ? fmt::format("computed by the {} rules, not {}verified by a driver or SPIR-V", packing,
                          sources.partial.empty() ? "" : "fully ")
            : fmt::format("{} {} with the {} rules", list_in_words(sources.agreeing),
                          sources.agreeing.size() == 1 ? "agrees" : "agree", packing)};
    append(parts, sources.partial);
    if (!sources.agreeing.empty() && !sources.other_packings.empty()) {
        parts.push_back(list_in_words(sources.other_packings) + " would differ");
    }
    return {sources.agreeing.empty() ? Verdict::Kind::Unverified : Verdict::Kind::Verified,
            join(parts, "; ")};
}

std::vector<std::string> note_lines(const Block& block) {
    std::vector<std::string> lines;
    for (auto note = block.notes.begin(); note != block.notes.end(); ++note) {
        const auto says_same = [&](const LayoutNote& other) {
            return other.source == note->source && other.text == note->text;
        };
        if (std::any_of(block.notes.begin(), note, says_same)) {
            continue;
        }
        std::vector<std::string> packings;
        for (const LayoutNote& other : block.notes) {
            if (says_same(other)) {
                packings.emplace_back(to_string(other.packing));
            }
        }
        lines.push_back(fmt::format("{}, {}: {}", note->source, list_in_words(packings), note->text));
    }
    return lines;
}

} // namespace glslinspect::report
