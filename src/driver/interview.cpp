#include "driver/interview.hpp"

#include "driver/observed.hpp"
#include "layout/compute.hpp"
#include "layout/infer.hpp"
#include "model/error.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glslinspect::driver {
namespace {

/// Mesa's time grows with the square of this count.
constexpr double most_listed_variables = 20'000;

/// One block under one packing.
struct Subject {
    std::size_t index = 0;
    const Block* block = nullptr;
    Packing packing = Packing::Std140;
    std::optional<Layout> layout;
    std::string note;
    bool can_be_asked = true;
};

bool has_placed_members(const Block& block) {
    return std::ranges::any_of(block.members, [](const Variable& member) {
        return member.qualifiers.offset || member.qualifiers.align;
    });
}

/// Why the driver should not even see a block.
std::string obstacle(const Block& block, const Driver& driver) {
    const std::uint64_t limit =
        block.storage == Storage::Buffer ? driver.max_buffer_block_size : driver.max_uniform_block_size;
    if (limit == 0) {
        return "the driver has no buffer blocks";
    }
    if (is_portable(block.packing) && block.computed().extent > limit) {
        return fmt::format("it is larger than the driver's limit of {} bytes", limit);
    }
    if (listed_variables(block) > most_listed_variables) {
        return fmt::format("the driver would list more than {} variables, one by one", most_listed_variables);
    }
    return {};
}

/// Why a packing cannot apply to a block.
std::string misfit(const Block& block, Packing packing) {
    if (!is_portable(packing) && has_placed_members(block)) {
        return "offset and align cannot be used under this packing";
    }
    try {
        layout::compute(block, packing);
    } catch (const InputError&) {
        return "the written offsets do not fit this packing";
    }
    return {};
}

std::vector<Subject> subjects_of(const Question& question, const Driver& driver) {
    std::vector<Subject> subjects;
    for (std::size_t i = 0; i < question.blocks.size(); ++i) {
        const Block& block = question.blocks[i];
        const std::string blocked = obstacle(block, driver);
        for (const Packing packing : {Packing::Std140, Packing::Std430, Packing::Shared, Packing::Packed}) {
            if (packing != Packing::Std430 || block.storage == Storage::Buffer) {
                const std::string reason = blocked.empty() ? misfit(block, packing) : blocked;
                subjects.push_back({.index = i,
                                    .block = &block,
                                    .packing = packing,
                                    .note = reason,
                                    .can_be_asked = reason.empty()});
            }
        }
    }
    return subjects;
}

/// The packing that a block gets in the user's own source.
Packing packing_in_source(const Block& block, bool all_packed) {
    return all_packed && !has_placed_members(block) ? Packing::Packed : block.packing;
}

std::string fill_slots(const Question& question, bool all_packed) {
    std::string text;
    std::size_t next = 0;
    for (const DriverSource::Slot& slot : question.source.slots) {
        const auto block = std::ranges::find_if(question.blocks, [&](const Block& candidate) {
            return candidate.name == slot.block && (candidate.storage == Storage::Buffer) == slot.is_buffer;
        });
        text.append(question.source.text, next, slot.position - next);
        text += to_string(block == question.blocks.end() ? Packing::Std430
                                                         : packing_in_source(*block, all_packed));
        next = slot.position;
    }
    return text.append(question.source.text, next);
}

/// Links the user's own source, first as it is and then with its blocks packed. Gives why it could not.
std::string ask_own_source(const Question& question, const Driver& driver, std::vector<Subject>& subjects) {
    if (question.source.text.empty()) {
        return "there is no main to compile";
    }
    if (std::ranges::any_of(question.blocks,
                            [&](const Block& block) { return !obstacle(block, driver).empty(); })) {
        return "the driver cannot take another block of the shader";
    }
    for (const bool all_packed : {false, true}) {
        const auto is_open = [&](const Subject& subject) {
            return subject.can_be_asked && !subject.layout &&
                   subject.packing == packing_in_source(*subject.block, all_packed);
        };
        if (std::ranges::none_of(subjects, is_open)) {
            continue;
        }
        const Linked linked =
            link_stage(question.stage, fill_slots(question, all_packed), driver.max_buffer_block_size > 0);
        if (linked.error) {
            return "the driver does not take the source: " + *linked.error;
        }
        for (Subject& subject : subjects) {
            const ActiveBlock* const active =
                linked.find(subject.block->name, subject.block->storage == Storage::Buffer);
            if (is_open(subject) && (active != nullptr || subject.packing == Packing::Packed)) {
                subject.layout = active == nullptr ? Layout{} : observed_layout(*subject.block, *active);
            }
        }
    }
    return "the driver drops the block from the source, where nothing uses it";
}

void ask_probes(Prober& prober, std::vector<Subject>& subjects, const std::string& why_not_source) {
    std::vector<Subject*> open;
    std::vector<ProbeRequest> requests;
    for (Subject& subject : subjects) {
        if (subject.can_be_asked && !subject.layout) {
            open.push_back(&subject);
            requests.push_back({subject.block, subject.packing});
        }
    }
    std::vector<ProbeResult> results = prober.ask(requests);
    for (std::size_t i = 0; i < open.size(); ++i) {
        Subject& subject = *open[i];
        subject.layout = std::move(results[i].layout);
        if (!subject.layout) {
            subject.note = "the driver does not take the declaration: " + results[i].error;
            continue;
        }
        subject.layout->from_probe = true;
        // The other packings are always asked about in a probe, since no use of a member changes them.
        if (subject.packing == subject.block->packing || subject.packing == Packing::Packed) {
            subject.note = "asked about a probe made from the declarations, since " + why_not_source;
        }
    }
}

} // namespace

std::vector<BlockAnswer> Interviewer::ask(const Question& question) {
    std::vector<Subject> subjects = subjects_of(question, driver_);
    ask_probes(prober_, subjects, ask_own_source(question, driver_, subjects));

    std::vector<BlockAnswer> answers(question.blocks.size());
    for (Subject& subject : subjects) {
        BlockAnswer& answer = answers[subject.index];
        if (!subject.note.empty()) {
            answer.notes.push_back({driver_.id, subject.packing, std::move(subject.note)});
        }
        if (subject.layout) {
            subject.layout->source = driver_.id;
            subject.layout->packing = subject.packing;
            layout::borrow_padding(*subject.layout, layout::compute(*subject.block, subject.packing));
            answer.layouts.push_back(std::move(*subject.layout));
        }
    }
    return answers;
}

} // namespace glslinspect::driver
