#include "host/other_packings.hpp"

#include "host/messages.hpp"
#include "layout/compute.hpp"

#include <fmt/core.h>

namespace glslinspect::host {
namespace {

/// The same pair, if its block had this packing. `block` gets that block.
std::optional<Pairing> under_packing(const Pairing& pairing, Packing packing, Block& block) {
    block = *pairing.block;
    block.packing = packing;
    try {
        block.layouts = {layout::compute(block, packing)};
    } catch (const InputError&) {
        return std::nullopt; // its explicit offsets do not suit this packing
    }
    for (ViewGroup& group : view_groups_of(block, block.computed())) {
        for (BlockView& view : group) {
            if (view.kind == pairing.view.kind) {
                return Pairing{pairing.pair, &block, std::move(view), pairing.type};
            }
        }
    }
    return std::nullopt;
}

} // namespace

std::string describe_other_packing(const Pairing& pairing, const TypeTable& types) {
    const Block& block = *pairing.block;
    Block repacked;
    for (const Packing packing : {Packing::Std140, Packing::Std430, Packing::Scalar}) {
        const std::optional<Pairing> other =
            packing == block.packing ? std::nullopt : under_packing(pairing, packing, repacked);
        if (other && is_acceptable(compare(other->view, types, pairing.type))) {
            return fmt::format("the struct fits the {} layout exactly", to_string(packing));
        }
    }
    return {};
}

std::vector<HostMismatch> compare_with_std140(Pairing& pairing, const TypeTable& types) {
    Block repacked;
    const std::optional<Pairing> other = is_portable(pairing.block->packing)
                                             ? std::nullopt
                                             : under_packing(pairing, Packing::Std140, repacked);
    const std::optional<Difference> difference =
        other ? compare(other->view, types, pairing.type) : std::nullopt;
    if (!other || !difference || is_acceptable(difference)) {
        return {};
    }
    pairing.pair.only_driver = layout_to_mirror(*pairing.block)->source;
    HostMismatch mismatch = describe_mismatch(*other, *difference, types);
    mismatch.kind = HostMismatch::Kind::OneDriver;
    mismatch.verdict = HostPair::Verdict::Matches;
    mismatch.description = fmt::format(
        "struct {} matches the {} layout of {}, but not std140, which other drivers use: {}",
        pairing.pair.type, to_string(pairing.block->packing), pairing.pair.only_driver, mismatch.description);
    mismatch.fix = "declare the block layout(std140), and check again for the struct's fix";
    return {std::move(mismatch)};
}

} // namespace glslinspect::host
