#include "analysis/literal_programs.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace glslinspect::analysis {
namespace {

using LiteralGroup = std::vector<const LiteralStage*>;

bool is_pipeline(const LiteralGroup& group) {
    std::set<Stage> stages;
    for (const LiteralStage* const literal : group) {
        stages.insert(literal->stage);
    }
    return stages.size() == group.size() && stages.size() > 1 &&
           stages.contains(Stage::Vertex) != stages.contains(Stage::Mesh);
}

void make_program(const LiteralGroup& group, bool is_guessed) {
    if (is_pipeline(group) && std::ranges::all_of(group, &LiteralStage::is_whole)) {
        const Location& at = group.front()->embedding->at;
        const std::string name = fmt::format("{}:{}", at.line, at.column);
        for (const LiteralStage* const literal : group) {
            literal->embedding->programs = {name};
            literal->embedding->is_pairing_guessed = is_guessed;
        }
    }
}

} // namespace

void pair_literals(const std::vector<LiteralStage>& literals, bool is_file_named) {
    LiteralGroup all;
    std::map<std::size_t, LiteralGroup> by_list;
    for (const LiteralStage& literal : literals) {
        if (literal.stage < Stage::Compute) {
            all.push_back(&literal);
            by_list[literal.hints->list].push_back(&literal);
        }
    }
    if (is_pipeline(all) && by_list.contains(0)) {
        make_program(all, true);
        return;
    }
    std::map<std::string, LiteralGroup> by_name;
    for (const auto& [list, group] : by_list) {
        if (list != 0 && is_pipeline(group)) {
            // A walk also meets tests whose programs are wrong on purpose.
            make_program(group, !is_file_named || !group.front()->hints->is_argument);
            continue;
        }
        for (const LiteralStage* const literal : group) {
            if (const source::NamedStagePart name = source::stage_in_name(literal->hints->name); name.stage) {
                by_name[name.rest].push_back(literal);
            }
        }
    }
    for (const auto& [name, group] : by_name) {
        make_program(group, true);
    }
}

} // namespace glslinspect::analysis
