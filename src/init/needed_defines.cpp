#include "init/needed_defines.hpp"

#include "init/build_files.hpp"
#include "source/stage_names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::init {
namespace {

constexpr std::size_t max_defines_per_file = 8;

/// An error that no one define settled in this many files is not tried again, unless a build file has one.
constexpr std::size_t max_fruitless_searches = 3;

/// This keeps the file short.
constexpr std::size_t max_choices = 2;

/// A define that removes one error.
struct Fix {
    std::string define;
    std::vector<std::string> rivals; ///< those that do so just as well
    Problem error;
};

using Fixes = std::vector<Fix>;
using DefineSets = std::vector<std::vector<std::string>>;

config::Settings with_defines(const Fixes& fixes) {
    config::Settings settings;
    for (const Fix& fix : fixes) {
        settings.defines.push_back(fix.define);
    }
    return settings;
}

bool has_error(const analysis::FileResult& result, const Problem& error) {
    return std::ranges::any_of(result.shaders, [&](const frontend::ShaderResult& entry) {
        return std::ranges::any_of(entry.problems, [&](const Problem& problem) {
            return problem.at == error.at && problem.message == error.message;
        });
    });
}

class DefineSearch {
public:
    DefineSearch(Survey& survey, Plan& plan)
        : survey_(survey), plan_(plan),
          build_(plan.file_system->absolute(Path(plan.file).parent()), *plan.file_system) {}

    void run() {
        std::map<std::string, std::size_t> fruitless; // by the first macro to try
        std::map<std::string, DefineSets> last_choices;
        for (SurveyedFile& file : survey_.files()) {
            const std::vector<std::string> first = candidates(file, file.result);
            if (first.empty()) {
                continue;
            }
            const bool is_stated = std::ranges::any_of(
                first, [&](const std::string& define) { return build_.find(define, file.name) != nullptr; });
            DefineSets& choice = last_choices[first.front()];
            if (is_stated || fruitless[first.front()] < max_fruitless_searches) {
                const std::size_t defines_before = file.job.settings.defines.size();
                choice = search(file);
                fruitless[first.front()] += file.job.settings.defines.size() > defines_before ? 0 : 1;
            }
            if (!choice.empty()) {
                choices_[choice].insert(file.name);
            }
        }
        for (auto& [define, addition] : additions_) {
            choose_scope(addition);
            plan_.additions.push_back(addition);
        }
        for (auto& [sets, files] : choices_) {
            plan_.suggestions.push_back(
                {"Each of these sets removes an error, and they give different layouts. "
                 "Keep those that you build.",
                 sets, std::move(files)});
        }
        std::ranges::stable_sort(plan_.suggestions, std::greater(),
                                 [](const Suggestion& one) { return one.files.size(); });
        plan_.suggestions.resize(std::min(plan_.suggestions.size(), max_choices));
    }

private:
    /// The ways to define the macro that guess no value.
    [[nodiscard]] std::vector<std::string> spellings(const SurveyedFile& file,
                                                     const frontend::LikelyMacro& macro) const {
        std::vector<std::string> defines;
        for (const StatedDefine* const stated : build_.of(macro.name, file.name)) {
            if (!stated->is_literal && macro.needs_value) {
                return {};
            }
            if (!contains(defines, stated->define)) {
                defines.push_back(stated->define);
            }
        }
        return defines.empty() && !macro.needs_value ? std::vector{macro.name} : defines;
    }

    [[nodiscard]] std::vector<std::string> candidates(const SurveyedFile& file,
                                                      const analysis::FileResult& result) const {
        std::vector<std::string> defines;
        if (const frontend::ShaderResult* const failure = analysis::first_failure(result)) {
            for (const frontend::LikelyMacro& macro : failure->likely_macros) {
                append(defines, spellings(file, macro));
            }
        }
        return defines;
    }

    /// The best define for the first error of `current`, which then becomes the result with it.
    std::optional<Fix> next_fix(SurveyedFile& file, const Fixes& earlier, analysis::FileResult& current) {
        std::vector<std::string> defines = candidates(file, current);
        if (defines.empty()) {
            return std::nullopt;
        }
        const Problem error = analysis::first_failure(current)->problems.front();
        // One error in a header stops many files, which would each try the same defines to no effect.
        const auto [known, is_new] = working_.try_emplace({error.at, defines});
        if (!is_new && !known->second.empty()) {
            defines = known->second;
        }
        std::vector<Attempt> attempts;
        for (const std::string& define : defines) {
            attempts.push_back({&file, with_defines(earlier)});
            attempts.back().settings.defines.push_back(define);
        }
        std::vector<analysis::FileResult> results = survey_.run(attempts);
        std::optional<Fix> fix;
        std::size_t best = 0;
        // Among those that compile, more blocks are no sign of being right.
        const auto rank = [&](std::size_t i) {
            return std::pair(score_of(results[i]).compiled_shaders,
                             build_.find(defines[i], file.name) != nullptr);
        };
        for (std::size_t i = 0; i < defines.size(); ++i) {
            if (results[i].shaders.empty() || has_error(results[i], error) ||
                analysis::loses_something(file.result, results[i])) {
                continue;
            }
            if (is_new) {
                known->second.push_back(defines[i]);
            }
            if (!fix || rank(i) > rank(best)) {
                fix = {.define = defines[i], .error = error};
                best = i;
            } else if (rank(i) == rank(best)) {
                fix->rivals.push_back(defines[i]);
            }
        }
        if (fix) {
            current = std::move(results[best]);
        }
        return fix;
    }

    /// Fixes one error after another, and keeps the defines that the best result needs. Returns the sets that
    /// the user has to choose from, if any.
    DefineSets search(SurveyedFile& file) {
        Fixes fixes;
        std::size_t useful = 0;
        analysis::FileResult current = file.result;
        analysis::FileResult best = current;
        while (fixes.size() < max_defines_per_file) {
            std::optional<Fix> fix = next_fix(file, fixes, current);
            if (!fix) {
                break;
            }
            fixes.push_back(std::move(*fix));
            if (improves(best, current)) {
                best = current;
                useful = fixes.size();
            }
        }
        fixes.resize(useful);
        for (std::size_t i = fixes.empty() ? 0 : fixes.size() - 1; i-- > 0;) {
            Fixes fewer = fixes;
            fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
            analysis::FileResult result = survey_.run({{&file, with_defines(fewer)}}).front();
            if (!analysis::loses_something(best, result)) {
                fixes = std::move(fewer);
                best = std::move(result);
            }
        }
        DefineSets sets;
        if (const std::size_t choice = first_choice(file, fixes, best); choice < fixes.size()) {
            sets = sets_to_choose_from(fixes, choice);
            fixes.resize(choice);
            best = fixes.empty() ? file.result : survey_.run({{&file, with_defines(fixes)}}).front();
        }
        settle(file, fixes, std::move(best));
        return sets;
    }

    /// The index of the first fix that has a rival with other layouts, or the number of fixes.
    std::size_t first_choice(SurveyedFile& file, const Fixes& fixes, const analysis::FileResult& result) {
        for (std::size_t i = 0; i < fixes.size(); ++i) {
            for (const std::string& rival : fixes[i].rivals) {
                Attempt attempt{&file, with_defines(fixes)};
                attempt.settings.defines[i] = rival;
                const analysis::FileResult other = survey_.run({attempt}).front();
                if (score_of(other).compiled_shaders >= score_of(result).compiled_shaders &&
                    !have_same_layouts(result, other)) {
                    return i;
                }
            }
        }
        return fixes.size();
    }

    static DefineSets sets_to_choose_from(const Fixes& fixes, std::size_t choice) {
        DefineSets sets{with_defines(fixes).defines};
        for (const std::string& rival : fixes[choice].rivals) {
            sets.push_back(sets.front());
            sets.back()[choice] = rival;
        }
        return sets;
    }

    void settle(SurveyedFile& file, const Fixes& fixes, analysis::FileResult result) {
        if (!improves(file.result, result)) {
            return;
        }
        for (const Fix& fix : fixes) {
            Addition& addition = additions_[fix.define];
            if (addition.files.empty()) {
                addition = {.settings = {.defines = {fix.define}}, .reason = reason_for(fix, file)};
            }
            addition.files.insert(file.name);
        }
        adopt({&file, with_defines(fixes)}, std::move(result));
    }

    [[nodiscard]] std::string reason_for(const Fix& fix, const SurveyedFile& file) const {
        const StatedDefine* const stated = build_.find(fix.define, file.name);
        return fmt::format("{} {}:{} fails: {}",
                           stated != nullptr ? fmt::format("As in {}:{}. Without it,",
                                                           plan_.from_home(stated->at.file), stated->at.line)
                                             : "Without it,",
                           plan_.from_home(fix.error.at.file), fix.error.at.line,
                           without_include_chain(fix.error.message));
    }

    /// A define that most files need goes at the top level, unless it changes one that does not need it.
    /// The other stages of a program get it in any case, or they might not link.
    void choose_scope(Addition& addition) {
        const std::string& define = addition.settings.defines.front();
        std::set<std::string> programs;
        for (const std::string& name : addition.files) {
            programs.insert(source::program_stem(name));
        }
        addition.is_for_all = addition.files.size() * 2 > survey_.files().size();
        std::vector<Attempt> attempts;
        for (SurveyedFile& file : survey_.files()) {
            if (addition.files.contains(file.name) || !survey_.mentions(file, config::macro_name(define))) {
                continue;
            }
            const bool has_own_value =
                std::ranges::any_of(file.job.settings.defines, [&](const std::string& own) {
                    return config::macro_name(own) == config::macro_name(define);
                });
            const bool is_linked = programs.contains(source::program_stem(file.name));
            if (has_own_value ||
                (!is_linked && file.failure() == nullptr && build_.find(define, file.name) == nullptr)) {
                addition.is_for_all = false;
            } else if (is_linked || addition.is_for_all) {
                attempts.push_back({&file, addition.settings});
            }
        }
        const std::vector<analysis::FileResult> results = survey_.run(attempts);
        for (std::size_t i = 0; i < attempts.size(); ++i) {
            const SurveyedFile& file = *attempts[i].file;
            if (analysis::loses_something(file.result, results[i]) ||
                (build_.find(define, file.name) == nullptr && !have_same_layouts(file.result, results[i]))) {
                addition.is_for_all = false;
            } else if (programs.contains(source::program_stem(file.name))) {
                addition.files.insert(file.name);
            }
        }
    }

    Survey& survey_;
    Plan& plan_;
    BuildDefines build_;
    std::map<std::string, Addition> additions_; ///< by define
    std::map<DefineSets, Files> choices_;
    /// For an error's place and the defines to try on it, those that removed it in the first such file.
    std::map<std::pair<Location, std::vector<std::string>>, std::vector<std::string>> working_;
};

} // namespace

void find_needed_defines(Survey& survey, Plan& plan) {
    if (std::ranges::any_of(survey.files(),
                            [](const SurveyedFile& file) { return file.failure() != nullptr; })) {
        DefineSearch(survey, plan).run();
    }
}

} // namespace glslinspect::init
