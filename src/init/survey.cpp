#include "init/survey.hpp"

#include "analysis/inputs.hpp"
#include "analysis/read_shaders.hpp"
#include "syntax/code_lines.hpp"
#include "util/text.hpp"

namespace glslinspect::init {

Score score_of(const analysis::FileResult& result) {
    Score score;
    for (const frontend::ShaderResult& entry : result.shaders) {
        score.compiled_shaders += entry.shader.status == Status::Ok ? 1 : 0;
        score.blocks += std::ranges::count_if(entry.shader.blocks, &Block::in_memory);
    }
    return score;
}

bool improves(const analysis::FileResult& before, const analysis::FileResult& after) {
    return score_of(after) > score_of(before) && !analysis::loses_something(before, after);
}

bool have_same_layouts(const analysis::FileResult& a, const analysis::FileResult& b) {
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

Survey::Survey(const analysis::Context& context, Plan& plan) : context_(context) {
    analysis::Inputs inputs = analysis::find_inputs(context);
    std::vector<analysis::FileResult> results = analysis::read_files(inputs.jobs, context);
    for (std::size_t i = 0; i < results.size(); ++i) {
        const analysis::FileJob& job = inputs.jobs[i];
        const std::string& name = *plan.all_files.insert(plan.from_home(job.path)).first;
        if (!results[i].shaders.empty() && !results[i].shaders.front().shader.is_incidental &&
            !job.reads_header && context.configs.nearest(Path(job.path).parent()).file == plan.file) {
            files_.push_back({name, job, std::move(results[i])});
        }
    }
}

std::vector<analysis::FileResult> Survey::run(const std::vector<Attempt>& attempts) {
    std::vector<analysis::Trial> trials;
    trials.reserve(attempts.size());
    for (const Attempt& attempt : attempts) {
        analysis::Trial& trial =
            trials.emplace_back(analysis::Trial{attempt.file->job, &attempt.file->result});
        trial.job.settings = overlay(std::move(trial.job.settings), attempt.settings);
    }
    analysis::Request request = context_.request;
    request.progress = [&](std::string_view, std::size_t, std::size_t) {
        context_.request.progress("trying settings", attempts.front().file - files_.data() + 1,
                                  files_.size());
    };
    return analysis::run_trials(trials, {request, context_.configs, context_.executor});
}

bool Survey::mentions(const SurveyedFile& file, std::string_view word) {
    std::vector<std::string> paths = file.result.shaders.front().shader.includes;
    paths.push_back(file.job.path);
    return std::ranges::any_of(paths, [&](const std::string& path) {
        const auto [entry, is_new] = words_.try_emplace(path);
        if (is_new) {

            for (const std::string& line :
                 syntax::strip_comments(context_.files().start_of_text(path)).lines) {
                for (const std::string_view found : words_of(line)) {
                    entry->second.emplace(found);
                }
            }
        }
        return entry->second.contains(word);
    });
}

void adopt(const Attempt& attempt, analysis::FileResult result) {
    attempt.file->job.settings = overlay(std::move(attempt.file->job.settings), attempt.settings);
    if (!result.shaders.empty()) { // else it has turned out to be a header
        attempt.file->result = std::move(result);
    }
}

} // namespace glslinspect::init
