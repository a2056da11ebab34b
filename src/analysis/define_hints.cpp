#include "analysis/define_hints.hpp"

#include "analysis/trials.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::analysis {
namespace {

/// How many compilations a run may spend on hints. A time limit would make the output depend on the machine.
constexpr std::size_t max_hint_trials = 96;

/// One shader may have a second error, so the likeliest macro is tried on a few.
constexpr std::size_t files_per_cause = 4;

/// Alternatives are tested side by side, so the search ends soon after the first macro that works.
constexpr std::size_t max_alternatives = 3;

using CauseKey = std::pair<Location, std::string>;

CauseKey key_of(const Problem& problem) {
    return {problem.at, std::string(without_include_chain(problem.message))};
}

struct MacroTrial {
    std::size_t file = 0;
    frontend::LikelyMacro macro;
};

/// One error, and the files that it stops.
struct SharedError {
    CauseKey key;
    std::size_t files = 0;
    std::vector<MacroTrial> trials;  ///< in the order to try them
    std::vector<MacroTrial> working; ///< all for one file
    bool is_settled = false;
};

std::vector<SharedError> shared_errors(const std::vector<FileResult>& results,
                                       const std::function<bool(const frontend::ShaderResult&)>& is_shown) {
    std::map<CauseKey, SharedError> by_key;
    for (std::size_t i = 0; i < results.size(); ++i) {
        const frontend::ShaderResult* const failure = first_failure(results[i]);
        if (failure == nullptr || failure->likely_macros.empty() || !is_shown(*failure)) {
            continue;
        }
        const CauseKey key = key_of(failure->problems.front());
        SharedError& error = by_key.try_emplace(key, SharedError{key}).first->second;
        ++error.files;
        for (const frontend::LikelyMacro& macro : failure->likely_macros) {
            if (macro.is_tested && error.files <= files_per_cause) {
                error.trials.push_back({i, macro});
                if (error.files > 1) {
                    break;
                }
            }
        }
    }
    std::vector<SharedError> errors;
    errors.reserve(by_key.size());
    for (auto& [key, error] : by_key) {
        errors.push_back(std::move(error));
    }
    std::ranges::stable_sort(errors, std::greater(), &SharedError::files);
    return errors;
}

std::string define_hint(const SharedError& error, const std::vector<FileJob>& jobs) {
    std::vector<std::string> flags;
    bool needs_value = false;
    for (const MacroTrial& trial : error.working) {
        flags.push_back(fmt::format("-D{}{}", trial.macro.name, trial.macro.needs_value ? "=1" : ""));
        needs_value |= trial.macro.needs_value;
    }
    return fmt::format("{} compiles with {}{}; `glslinspect init` looks for such macros",
                       error.files == 1 ? "the shader"
                                        : Path(jobs[error.working.front().file].path).filename(),
                       list_in_words(flags, "or"), needs_value ? ", but pass the application's value" : "");
}

void record(SharedError& error, const MacroTrial& trial, bool works) {
    const bool is_alternative = error.working.empty() || error.working.front().file == trial.file;
    if (works && is_alternative) {
        error.working.push_back(trial);
    }
    error.is_settled =
        !error.working.empty() && (!works || !is_alternative || error.working.size() == max_alternatives);
}

/// Each round tries one macro on each error, so that one error cannot use up the budget.
void try_macros(std::vector<SharedError>& errors, const std::vector<FileJob>& jobs,
                const std::vector<FileResult>& results, const Context& context) {
    for (std::size_t round = 0, spent = 0;; ++round) {
        std::vector<SharedError*> open;
        std::vector<Trial> trials;
        for (SharedError& error : errors) {
            if (!error.is_settled && round < error.trials.size() && spent++ < max_hint_trials) {
                const MacroTrial& next = error.trials[round];
                trials.push_back({jobs[next.file], &results[next.file]});
                trials.back().job.settings.defines.push_back(next.macro.name);
                open.push_back(&error);
            }
        }
        if (trials.empty()) {
            return;
        }
        const std::vector<FileResult> after = run_trials(trials, context);
        for (std::size_t i = 0; i < open.size(); ++i) {
            record(*open[i], open[i]->trials[round],
                   !after[i].shaders.empty() && first_failure(after[i]) == nullptr &&
                       !loses_something(*trials[i].before, after[i]));
        }
    }
}

} // namespace

void add_define_hints(const std::vector<FileJob>& jobs, std::vector<FileResult>& results,
                      const Context& context,
                      const std::function<bool(const frontend::ShaderResult&)>& is_shown) {
    std::vector<SharedError> errors = shared_errors(results, is_shown);
    try_macros(errors, jobs, results, context);
    std::map<CauseKey, std::string> hints;
    for (const SharedError& error : errors) {
        if (!error.working.empty()) {
            hints[error.key] = define_hint(error, jobs);
        }
    }
    for (FileResult& result : results) {
        for (frontend::ShaderResult& entry : result.shaders) {
            for (Problem& problem : entry.problems) {
                if (const auto hint = hints.find(key_of(problem)); hint != hints.end()) {
                    // The usual guess of -DNAME=... is no use beside a flag that is known to work.
                    const bool keeps_old =
                        !problem.hint.empty() && problem.hint.find("-D") == std::string::npos;
                    problem.hint = keeps_old ? problem.hint + "; or " + hint->second : hint->second;
                }
            }
        }
    }
}

} // namespace glslinspect::analysis
