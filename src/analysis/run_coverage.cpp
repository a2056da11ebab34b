#include "analysis/run_coverage.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::analysis {
namespace {

using capture::EventId;

std::string some_of(const std::set<std::string>& names) {
    constexpr std::size_t max_named = 5;
    std::vector<std::string> shown(names.begin(), names.end());
    if (shown.size() > max_named) {
        shown.resize(max_named);
        shown.back() = count_of(names.size() - max_named + 1, "other block");
    }
    return list_in_words(shown);
}

bool has_unseen_attributes(const capture::Observations& seen, EventId program) {
    const std::optional<capture::Pipeline>& pipeline = seen.recording.programs.at(program).pipeline;
    return pipeline && !pipeline->attributes &&
           std::ranges::any_of(seen.shaders_of(program), [](const Shader* shader) {
               return shader->stage == Stage::Vertex && !shader->inputs.empty();
           });
}

} // namespace

std::vector<std::string> what_was_not_seen(const capture::Observations& seen, const Report& report) {
    const capture::Recording& recording = seen.recording;
    std::set<std::string> unread_blocks;
    for (const auto& [use, count] : seen.block_uses) {
        if (seen.block_of(use).block() == nullptr) {
            unread_blocks.insert(seen.block_of(use).name);
        }
    }
    std::set<EventId> drawn;
    for (const auto& [id, draw] : recording.draws) {
        drawn.insert(draw.event.program);
    }
    std::vector<std::string> unseen;
    const auto add = [&](std::uint64_t count, std::string_view before, std::string_view noun,
                         std::string_view after) {
        if (count > 0) {
            unseen.push_back(fmt::format("{}{}{}", before, count_of(count, noun), after));
        }
    };
    add(recording.totals.unseen_draws, "", "draw", " with an unknown program or pipeline");
    add(recording.programs.size() - drawn.size(), "the buffers of ", "program", " that never ran");
    add(std::ranges::count_if(recording.programs,
                              [](const auto& entry) { return entry.second.lacks_sources; }),
        "the shaders of ", "program", " in a form that is not read");
    add(std::ranges::count_if(
            report.shaders,
            [](const Shader& shader) { return shader.is_spirv() && shader.may_lack_blocks(); }),
        "some blocks of ", "SPIR-V module", "");
    add(std::ranges::count_if(recording.programs,
                              [&](const auto& entry) { return has_unseen_attributes(seen, entry.first); }),
        "the dynamic vertex formats of ", "pipeline", "");
    for (const std::string& function : recording.unfollowed) {
        unseen.push_back("what " + function + " does");
    }
    if (!seen.unfollowed_blocks.empty()) {
        unseen.push_back("the data of " + some_of(seen.unfollowed_blocks));
    }
    add(unread_blocks.size(), "the sizes and writes of ", "block", " with no layout");
    add(recording.totals.lost_events, "", "call", " past the recorder's limits");
    add(recording.damaged_files, "the end of ", "damaged recording", "");
    return unseen;
}

void add_values(const capture::Observations& seen, const std::vector<std::string>& names, Report& report) {
    std::set<std::tuple<std::string, Location, std::string>> known;
    std::set<std::string> unread;
    for (const auto& [use, count] : seen.block_uses) {
        const capture::ObservedBlock& observed = seen.block_of(use);
        const Block* const block = observed.block();
        if (block == nullptr || observed.use == capture::ObservedBlock::Use::None ||
            (!names.empty() && !contains(names, block->name))) {
            continue;
        }
        if (!use.bytes) {
            unread.insert(observed.name);
        } else if (known.emplace(observed.name, block->at, *use.bytes).second) {
            report.values.push_back({observed.name, block->at, observed.layout, *use.bytes});
        }
    }
    for (const BlockValues& values : report.values) {
        unread.erase(values.block);
    }
    if (!unread.empty() && report.run) {
        report.run->unseen.push_back("the values of " + some_of(unread) + ", whose memory was not read");
    }
}

} // namespace glslinspect::analysis
