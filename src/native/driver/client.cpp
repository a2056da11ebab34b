#include "native/driver/client.hpp"

#include "layout/compare.hpp"
#include "layout/compute.hpp"
#include "layout/infer.hpp"
#include "layout/observed.hpp"
#include "model/error.hpp"
#include "native/driver/capabilities.hpp"
#include "native/driver/huge_arrays.hpp"
#include "native/driver/program.hpp"
#include "native/driver/source_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

namespace glslinspect::driver {
namespace {

/// One block under one packing.
struct Attempt {
    std::size_t index = 0;
    const Block* block = nullptr;
    Packing packing = Packing::Std140;
    std::optional<Layout> layout;
    std::string note;
    bool is_possible = true;
};

bool has_huge_array(const Block& block) {
    return !reason_too_slow(block).empty();
}

/// Why a block is not sent to the driver at all, or nothing.
std::string exceeded_limit(const Block& block) {
    const std::uint64_t limit = max_block_size(block.storage);
    if (limit == 0) {
        return "the driver has no buffer blocks";
    }
    if (is_portable(block.packing) && block.computed().extent > limit) {
        return fmt::format("it is larger than the driver's limit of {} bytes", limit);
    }
    return reason_too_slow(with_short_last_array(block));
}

/// A desktop context compiles OpenGL ES shaders, but an ES context compiles no desktop shader.
bool lacks_api(const Query& query) {
    return query.api == Api::OpenGL && current_api() == Api::Es;
}

constexpr std::string_view only_es = "the driver has only OpenGL ES";

/// Why a packing cannot apply to a block.
std::string packing_conflict(const Query& query, const Block& block, Packing packing) {
    // The two APIs have the same std140 and std430 rules, but a driver's own choices need not carry over.
    if (!is_portable(packing) && lacks_api(query)) {
        return std::string(only_es);
    }
    if (!is_portable(packing) && has_offset_or_align(block)) {
        return "offset and align are not allowed with this packing";
    }
    try {
        layout::compute(block, packing);
    } catch (const InputError&) {
        return "the explicit offsets are not valid with this packing";
    }
    return {};
}

std::vector<Attempt> attempts_of(const Query& query) {
    std::vector<Attempt> attempts;
    for (std::size_t i = 0; i < query.blocks.size(); ++i) {
        const Block& block = query.blocks[i];
        const std::string blocked = exceeded_limit(block);
        for (const Packing packing : {Packing::Std140, Packing::Std430, Packing::Shared, Packing::Packed}) {
            if (packing != Packing::Std430 || block.storage == Storage::Buffer) {
                const std::string reason =
                    blocked.empty() ? packing_conflict(query, block, packing) : blocked;
                attempts.push_back({.index = i,
                                    .block = &block,
                                    .packing = packing,
                                    .note = reason,
                                    .is_possible = reason.empty()});
            }
        }
    }
    return attempts;
}

void take_layout(const Linked& linked, Attempt& attempt) {
    const Block& block = *attempt.block;
    if (const ActiveBlock* const active = linked.find(block.name, block.storage == Storage::Buffer)) {
        attempt.layout = layout::observed_layout(block, attempt.packing, *active);
        if (const std::string name = layout::first_unknown_name(block, *active); !name.empty()) {
            attempt.note = fmt::format("{}, such as {}", unknown_names_note, name);
        }
    } else if (attempt.packing == Packing::Packed) {
        attempt.layout = Layout{};
    }
}

/// Links the user's own source, first as it is and then with its blocks packed. Returns why a block may still
/// have no layout.
std::string link_own_source(const Query& query, std::vector<Attempt>& attempts) {
    if (query.source.text.empty()) {
        return "there is no main to compile";
    }
    if (lacks_api(query)) {
        return std::string(only_es);
    }
    if (!links_alone(query.stage)) {
        return "OpenGL ES 3.0 does not link a single stage";
    }
    if (std::ranges::any_of(query.blocks,
                            [&](const Block& block) { return !exceeded_limit(block).empty(); })) {
        return "another block of the shader exceeds the driver's limits";
    }
    if (std::ranges::any_of(query.blocks, has_huge_array)) {
        return "the source has an array that takes too long to link, which the probe shortens";
    }
    for (const bool all_packed : {false, true}) {
        const auto is_pending = [&](const Attempt& attempt) {
            return attempt.is_possible && !attempt.layout &&
                   attempt.packing == packing_in_source(*attempt.block, all_packed);
        };
        if (std::ranges::none_of(attempts, is_pending)) {
            continue;
        }
        const Linked linked = link_stage(query.stage, fill_slots(query.source, query.blocks, all_packed));
        if (linked.error) {
            return "the driver rejects the source: " + *linked.error;
        }
        for (Attempt& attempt : attempts) {
            if (is_pending(attempt)) {
                take_layout(linked, attempt);
            }
        }
    }
    return "the driver removes the unused block from the source";
}

void link_probes(Prober& prober, std::vector<Attempt>& attempts, const std::string& why_not_source) {
    std::vector<Attempt*> pending;
    std::vector<ProbeRequest> requests;
    std::deque<Block> shortened;
    for (Attempt& attempt : attempts) {
        if (attempt.is_possible && !attempt.layout) {
            pending.push_back(&attempt);
            const Block& block = *attempt.block;
            requests.push_back(
                {has_huge_array(block) ? &shortened.emplace_back(with_short_last_array(block)) : &block,
                 attempt.packing});
        }
    }
    std::vector<ProbeResult> results = prober.layouts_for(requests);
    for (std::size_t i = 0; i < pending.size(); ++i) {
        Attempt& attempt = *pending[i];
        attempt.layout = std::move(results[i].layout);
        if (!attempt.layout) {
            attempt.note = "the driver rejects the declaration: " + results[i].error;
            continue;
        }
        if (requests[i].block != attempt.block && !restore_last_array(*attempt.layout, *attempt.block)) {
            attempt.layout.reset();
            attempt.note = reason_too_slow(*attempt.block);
            continue;
        }
        attempt.layout->from_probe = true;
        if (results[i].has_unknown_names) {
            attempt.note = unknown_names_note;
        } else if (attempt.packing == attempt.block->packing || attempt.packing == Packing::Packed) {
            // The other packings always use a probe, since they do not depend on which members are used.
            attempt.note =
                "measured with a probe shader made from the declarations, because " + why_not_source;
        }
    }
}

} // namespace

std::vector<BlockLayouts> DriverClient::layouts_for(const Query& query) {
    contexts_.use(query.api);
    const std::string& id = contexts_.driver().id;
    std::vector<Attempt> attempts = attempts_of(query);
    link_probes(probers_[current_api()], attempts, link_own_source(query, attempts));

    std::vector<BlockLayouts> results(query.blocks.size());
    for (Attempt& attempt : attempts) {
        BlockLayouts& result = results[attempt.index];
        if (!attempt.note.empty()) {
            result.notes.push_back({id, attempt.packing, std::move(attempt.note)});
        }
        if (attempt.layout) {
            attempt.layout->source = id;
            attempt.layout->packing = attempt.packing;
            const Layout computed = layout::compute(*attempt.block, attempt.packing);
            if (is_portable(attempt.packing)) {
                layout::place_structs(*attempt.layout, computed);
            }
            layout::borrow_padding(*attempt.layout, computed);
            result.layouts.push_back(std::move(*attempt.layout));
        }
    }
    return results;
}

LinkReply DriverClient::link(const LinkQuery& query) {
    contexts_.use(query.api);
    return compile_and_link(query);
}

ReadBack DriverClient::read(const ReadBackQuery& query) {
    contexts_.use(query.api);
    return read_back(query);
}

} // namespace glslinspect::driver
