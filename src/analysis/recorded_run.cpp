#include "analysis/recorded_run.hpp"

#include "analysis/lock_file.hpp"
#include "analysis/module_sources.hpp"
#include "analysis/recorded_modules.hpp"
#include "analysis/run_coverage.hpp"
#include "analysis/source_places.hpp"
#include "analysis/unchecked_blocks.hpp"
#include "layout/compare.hpp"
#include "layout/observed.hpp"
#include "link/guessed_programs.hpp"
#include "util/encoding.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::analysis {
namespace {

using capture::EventId;

class RunReader {
public:
    RunReader(const Context& context, const capture::Recording& recording, RecordedRun& run)
        : context_(context), recording_(recording), run_(run), report_(run.analysis.report) {}

    void read_shaders(vfs::MemoryFileSystem& files) {
        const std::vector<FileJob> jobs = make_jobs();
        if (jobs.empty()) {
            return;
        }
        const SourceFinder finder(files_with_calls(), context_.files());
        for (const FileJob& job : jobs) {
            files.write(job.path, job.text.value_or(""));
        }
        std::vector<FileResult> results = context_.read(jobs);
        for (std::size_t i = 0; i < jobs.size(); ++i) {
            frontend::ShaderResult& result = results[i].shaders.at(0);
            append(result.unchecked, std::move(results[i].unchecked));
            // The branches that are off are no part of what the driver compiled.
            std::erase_if(result.unchecked, [](const UncheckedBlock& block) {
                return block.cause == UncheckedBlock::Cause::BranchOff;
            });
            if (const std::optional<SourcePlace> place =
                    finder.find(decode_text(run_.sources[i]).value_or(""))) {
                place->move_into_file(result.shader);
                for (UncheckedBlock& block : result.unchecked) {
                    place->move_into_file(block.at, jobs[i].path);
                }
            }
            add_shader(std::move(result));
        }
        report_.unchecked =
            without_layout_anywhere(std::move(report_.unchecked), report_.shaders, context_.files());
    }

    void read_modules() {
        std::vector<RecordedModule> modules = read_recorded_modules(context_, recording_);
        if (modules.empty()) {
            return;
        }
        std::vector<const Shader*> shaders;
        std::ranges::transform(modules, std::back_inserter(shaders),
                               [](const RecordedModule& module) { return &module.result.shader; });
        const ModuleSources sources(context_, shaders);
        for (RecordedModule& module : modules) {
            for (const EventId stage : module.stages) {
                index_of_[stage] = report_.shaders.size();
            }
            sources.adopt_source(module.result.shader);
            run_.sources.emplace_back(module.spirv);
            add_shader(std::move(module.result));
        }
    }

    link::Programs link_programs() {
        link::Programs programs;
        std::set<link::Indices> known;
        for (const auto& [id, program] : recording_.programs) {
            link::Indices indices;
            for (const EventId source : program.sources) {
                indices.push_back(index_of_.at(source));
            }
            std::ranges::sort(indices, {},
                              [&](std::size_t i) { return std::pair(report_.shaders[i].stage, i); });
            if (!program.pipeline) {
                add_layouts(program, indices);
            }
            if (indices.empty() || !known.insert(indices).second) {
                continue;
            }
            run_.programs.push_back(indices);
            if (!program.lacks_sources &&
                std::ranges::all_of(indices, [&](std::size_t i) { return report_.shaders[i].can_link(); })) {
                programs.accepted.push_back({{fmt::format("program {}", known.size()), indices},
                                             link::link_stages(link::stages_of(indices, report_.shaders)),
                                             true});
            }
        }
        return programs;
    }

    [[nodiscard]] std::map<EventId, const Shader*> shaders_by_source() const {
        std::map<EventId, const Shader*> shaders;
        for (const auto& [source, index] : index_of_) {
            shaders[source] = &report_.shaders[index];
        }
        return shaders;
    }

private:
    /// The driver has accepted the shader, so an error is our reader's, and costs only what it leaves
    /// unchecked.
    void add_shader(frontend::ShaderResult result) {
        if (!result.problems.empty()) {
            run_.analysis.notices.push_back(fmt::format("{} was not read in full: {}", result.shader.path,
                                                        result.problems.front().message));
        }
        result.shader.project_limits = context_.configs.settings_for(result.shader.path).limits;
        append(report_.unchecked, std::move(result.unchecked));
        report_.shaders.push_back(std::move(result.shader));
    }

    /// One for each distinct source of a program that linked. Applications compile others only to try
    /// features.
    std::vector<FileJob> make_jobs() {
        std::vector<FileJob> jobs;
        std::map<std::pair<capture::StageBits, std::string_view>, std::size_t> known;
        for (const auto& [id, program] : recording_.programs) {
            for (const EventId source_id : program.pipeline ? std::vector<EventId>() : program.sources) {
                const capture::Source& source = recording_.sources.at(source_id);
                const auto [entry, is_new] = known.try_emplace({source.stage, source.text}, jobs.size());
                index_of_[source_id] = entry->second;
                if (is_new) {
                    const Stage stage = capture::stage_of(source.stage);
                    jobs.push_back(
                        {.path = fmt::format("<shader {}>.{}", jobs.size() + 1,
                                             stage_extensions().at(static_cast<std::size_t>(stage))),
                         .text = source.text,
                         .settings = {.target = Environment::OpenGL, .stage = stage}});
                    run_.sources.push_back(source.text);
                }
            }
        }
        return jobs;
    }

    /// A literal is often in the file that links it.
    [[nodiscard]] std::vector<std::string> files_with_calls() const {
        std::set<std::string> paths;
        for (const auto& [call, places] : recording_.call_places) {
            for (const Location& at : places) {
                paths.insert(at.file);
            }
        }
        return {paths.begin(), paths.end()};
    }

    std::string id_of(const capture::DriverInfo& info) {
        const auto known = std::ranges::find(report_.drivers, info.renderer, &Driver::renderer);
        if (known != report_.drivers.end()) {
            return known->id;
        }
        return report_
            .add_driver({driver_id(info.vendor, info.renderer), info.vendor, info.renderer, info.version,
                         info.context, info.glsl_version, info.max_uniform_block_size,
                         info.max_buffer_block_size, info.uniform_alignment, info.storage_alignment})
            .id;
    }

    void add_layouts(const capture::Program& program, const link::Indices& indices) {
        const std::string id = id_of(program.driver);
        for (const std::size_t i : indices) {
            for (Block& block : report_.shaders[i].blocks) {
                const auto listed =
                    std::ranges::find_if(program.blocks, [&](const capture::ProgramBlock& one) {
                        return one.layout.name == block.name &&
                               capture::storage_of(one.layout) == block.storage;
                    });
                if (listed != program.blocks.end() && block.find_layout(id, block.packing) == nullptr) {
                    Layout observed = layout::observed_layout(block, block.packing, listed->layout);
                    observed.source = id;
                    observed.packing = block.packing;
                    if (is_portable(block.packing)) {
                        layout::place_structs(observed, block.computed());
                    }
                    block.layouts.push_back(std::move(observed));
                }
            }
        }
    }

    const Context& context_;
    const capture::Recording& recording_;
    RecordedRun& run_;
    Report& report_;
    std::map<EventId, std::size_t> index_of_; ///< of each source's shader
};

} // namespace

RecordedRun analyze_recording(const Context& context, const capture::Recording& recording, RunStructs structs,
                              RunSummary summary, vfs::MemoryFileSystem& files) {
    RecordedRun run;
    std::optional<LockFile> lock = read_lock(context, run.analysis.notices);
    RunReader reader(context, recording, run);
    reader.read_shaders(files);
    reader.read_modules();
    link::Programs programs = reader.link_programs();
    const capture::Observations observations(recording, reader.shaders_by_source());

    const capture::Totals& totals = recording.totals;
    summary.frames = totals.frames;
    summary.draws = totals.draws;
    summary.dispatches = totals.dispatches;
    summary.unseen_draws = totals.unseen_draws;
    summary.unseen = what_was_not_seen(observations, run.analysis.report);
    run.analysis.report.run = summary;
    if (summary.has_values) {
        add_values(observations, context.request.blocks, run.analysis.report);
    }
    if (totals.refused_binaries > 0) {
        run.analysis.notices.push_back(
            fmt::format("{} refused, so that the program would compile its shaders",
                        count_of(totals.refused_binaries, "cached program") +
                            (totals.refused_binaries == 1 ? " was" : " were")));
    }
    check_report(context, std::move(lock), &observations, std::move(structs), std::move(programs),
                 run.analysis);
    return run;
}

} // namespace glslinspect::analysis
