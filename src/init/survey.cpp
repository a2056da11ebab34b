#include "init/survey.hpp"

#include "app/inputs.hpp"
#include "app/read_shaders.hpp"
#include "platform/files.hpp"
#include "source/code_lines.hpp"
#include "util/encoding.hpp"
#include "util/text.hpp"

namespace glslinspect::init {

Score score_of(const app::FileResult& result) {
    Score score;
    for (const frontend::ShaderResult& entry : result.shaders) {
        score.compiled_shaders += entry.shader.status == Status::Ok ? 1 : 0;
        score.blocks += std::ranges::count_if(entry.shader.blocks, &Block::in_memory);
    }
    return score;
}

bool improves(const app::FileResult& before, const app::FileResult& after) {
    return score_of(after) > score_of(before) && !app::loses_something(before, after);
}

bool have_same_layouts(const app::FileResult& a, const app::FileResult& b) {
    for (std::size_t i = 0; i < std::min(a.shaders.size(), b.shaders.size()); ++i) {
        for (const Block& block : a.shaders[i].shader.blocks) {
            const Block* const other = b.shaders[i].shader.find_block(block.name, block.storage);
            if (block.in_memory() && other != nullptr &&
                other->computed().members != block.computed().members) {
                return false;
            }
        }
    }
    return true;
}

Survey::Survey(const app::Request& request, config::Configs& configs, Plan& plan)
    : readers_(request.jobs, request.file_timeout), progress_(request.progress) {
    app::Inputs inputs = app::find_inputs(request, configs);
    std::vector<app::FileResult> results = app::read_files(inputs.jobs, readers_, request, configs);
    for (std::size_t i = 0; i < results.size(); ++i) {
        const app::FileJob& job = inputs.jobs[i];
        const std::string& name = *plan.all_files.insert(plan.from_home(job.path)).first;
        if (!results[i].shaders.empty() && !results[i].shaders.front().shader.is_incidental &&
            !job.reads_header && configs.nearest(Path(job.path).parent()).file == plan.file) {
            files_.push_back({name, job, std::move(results[i])});
        }
    }
}

std::vector<app::FileResult> Survey::run(const std::vector<Attempt>& attempts) {
    std::vector<app::Trial> trials;
    trials.reserve(attempts.size());
    for (const Attempt& attempt : attempts) {
        app::Trial& trial = trials.emplace_back(app::Trial{attempt.file->job, &attempt.file->result});
        trial.job.settings = overlay(std::move(trial.job.settings), attempt.settings);
    }
    if (!attempts.empty()) {
        progress_("trying settings", attempts.front().file - files_.data() + 1, files_.size());
    }
    return app::run_trials(trials, readers_);
}

bool Survey::mentions(const SurveyedFile& file, std::string_view word) {
    std::vector<std::string> paths = file.result.shaders.front().shader.includes;
    paths.push_back(file.job.path);
    return std::ranges::any_of(paths, [&](const std::string& path) {
        const auto [entry, is_new] = words_.try_emplace(path);
        if (is_new) {
            const std::string text =
                decode_text(platform::read_start(path, limits::source_bytes)).value_or("");
            for (const std::string& line : source::strip_comments(text).lines) {
                for (const std::string_view found : words_of(line)) {
                    entry->second.emplace(found);
                }
            }
        }
        return entry->second.contains(word);
    });
}

void adopt(const Attempt& attempt, app::FileResult result) {
    attempt.file->job.settings = overlay(std::move(attempt.file->job.settings), attempt.settings);
    if (!result.shaders.empty()) { // else it has turned out to be a header
        attempt.file->result = std::move(result);
    }
}

} // namespace glslinspect::init
