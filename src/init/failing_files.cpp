#include "init/failing_files.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

#include <map>

namespace glslinspect::init {
namespace {

using Treatment = FailingFiles::Treatment;
using DefineSet = std::vector<std::string>;

// These keep the file short. `check` lists everything.
constexpr std::size_t max_causes = 5; ///< per treatment
constexpr std::size_t max_suggestions = 4;
constexpr std::size_t max_sets_per_suggestion = 8;
constexpr std::size_t max_named_blocks = 4;

/// The commonest causes, and one group for the rest.
std::vector<FailingFiles> commonest(Treatment treatment, const std::map<std::string, Files>& by_cause) {
    std::vector<FailingFiles> groups;
    groups.reserve(by_cause.size());
    for (const auto& [cause, files] : by_cause) {
        groups.push_back({treatment, cause, files});
    }
    std::ranges::stable_sort(groups, std::greater(),
                             [](const FailingFiles& group) { return group.files.size(); });
    if (groups.size() > max_causes + 1) {
        FailingFiles rest{treatment, count_of(groups.size() - max_causes, "other error")};
        for (; groups.size() > max_causes; groups.pop_back()) {
            rest.files.merge(groups.back().files);
        }
        groups.push_back(std::move(rest));
    }
    return groups;
}

struct SwitchedOff {
    std::set<DefineSet> sets;
    std::set<std::string> blocks;
    Files files;
};

Suggestion suggestion_for(const SwitchedOff& off) {
    std::vector<std::string> names(off.blocks.begin(), off.blocks.end());
    if (names.size() > max_named_blocks + 1) {
        names.resize(max_named_blocks);
        names.push_back(count_of(off.blocks.size() - max_named_blocks, "other block"));
    }
    Suggestion suggestion{fmt::format("To check {}, which the preprocessor skips:", list_in_words(names)),
                          {DefineSet()},
                          off.files};
    suggestion.define_sets.insert(suggestion.define_sets.end(), off.sets.begin(), off.sets.end());
    std::ranges::stable_sort(suggestion.define_sets, {}, &DefineSet::size);
    suggestion.define_sets.resize(std::min(suggestion.define_sets.size(), max_sets_per_suggestion + 1));
    return suggestion;
}

} // namespace

std::vector<FailingFiles> group_failing_files(const std::vector<Finding>& errors, const Plan& plan) {
    std::map<std::string, std::pair<Treatment, std::string>> by_file;
    for (const Finding& error : errors) {
        Treatment treatment = Treatment::AllowError;
        if (!error.can_be_silenced) {
            treatment = error.shader.empty() ? Treatment::Exclude : Treatment::AllowUncheckedBlocks;
        }
        const auto entry =
            by_file.try_emplace(plan.from_home(error.shader.empty() ? error.at.file : error.shader),
                                treatment, trim(without_include_chain(error.message)));
        entry.first->second.first = std::max(entry.first->second.first, treatment);
    }
    std::map<Treatment, std::map<std::string, Files>> groups;
    for (const auto& [file, entry] : by_file) {
        groups[entry.first][entry.second].insert(file);
    }
    std::vector<FailingFiles> failing;
    for (const auto& [treatment, by_cause] : groups) {
        append(failing, commonest(treatment, by_cause));
    }
    return failing;
}

std::vector<Suggestion> suggest_define_sets(const Report& report, const Plan& plan) {
    std::multimap<std::string, const UncheckedBlock*> by_place;
    for (const UncheckedBlock& block : report.unchecked) {
        if (block.cause == UncheckedBlock::Cause::BranchOff && !block.defines.empty()) {
            by_place.emplace(block.at.file, &block);
        }
    }
    // A later override replaces the sets of an earlier one, so each file is in one suggestion.
    std::map<std::string, SwitchedOff> by_file;
    for (const Shader& shader : report.shaders) {
        std::vector<std::string> paths = shader.includes;
        paths.push_back(shader.path);
        for (const std::string& path : paths) {
            for (auto [entry, last] = by_place.equal_range(path); entry != last; ++entry) {
                SwitchedOff& off = by_file[plan.from_home(shader.path)];
                off.sets.insert(entry->second->defines);
                off.blocks.insert(entry->second->block);
            }
        }
        for (const UndefinedMacro& macro : shader.undefined_macros) {
            if (!macro.defines.empty() && shader.defines.empty()) {
                SwitchedOff& off = by_file[plan.from_home(shader.path)];
                off.sets.insert(macro.defines);
                off.blocks.insert("another layout of " + macro.blocks.front());
            }
        }
    }
    for (const Suggestion& earlier : plan.suggestions) {
        std::erase_if(by_file, [&](const auto& entry) { return earlier.files.contains(entry.first); });
    }
    std::map<std::set<DefineSet>, SwitchedOff> by_sets;
    for (auto& [file, off] : by_file) {
        SwitchedOff& group = by_sets.try_emplace(off.sets, SwitchedOff{off.sets}).first->second;
        group.blocks.merge(off.blocks);
        group.files.insert(file);
    }
    std::vector<const SwitchedOff*> groups;
    groups.reserve(by_sets.size());
    for (const auto& [sets, group] : by_sets) {
        groups.push_back(&group);
    }
    std::ranges::stable_sort(groups, std::greater(),
                             [](const SwitchedOff* group) { return group->blocks.size(); });
    groups.resize(std::min(groups.size(), max_suggestions));
    std::vector<Suggestion> suggestions(groups.size());
    std::ranges::transform(groups, suggestions.begin(),
                           [](const SwitchedOff* group) { return suggestion_for(*group); });
    return suggestions;
}

} // namespace glslinspect::init
