// What the writes to a block's range say about the layout that the application has in mind.
#pragma once

#include "capture/observations.hpp"
#include "layout/elements.hpp"

#include <functional>

namespace glslinspect::rules {

struct Misplacement {
    enum class Kind { StartsInPadding, StartsInScalar, EndsInScalar };
    Kind kind = Kind::StartsInPadding;
    layout::ScalarPlace scalar; ///< the one that is cut, or that follows the padding
};

std::optional<Misplacement> find_misplacement(const capture::Write& write, const Layout& layout);

/// The members that a stage uses and that nothing wrote, leaving out arrays, which are often filled only in
/// part. `offset` is where the unwritten bytes of each start.
std::vector<layout::ScalarPlace> unwritten_members(const capture::BlockUse& use,
                                                   const capture::ObservedBlock& observed);

/// "a tightly packed struct" or "std430", for the first other layout of the block that `fits`. Otherwise
/// empty.
std::string other_layout_that(const capture::ObservedBlock& observed,
                              const std::function<bool(const Layout&)>& fits);

/// "Look.color", or "member2 of the push constant block".
std::string member_name(const Block& block, const std::string& block_name, const std::string& path);

/// The declaration of a member, or else that of the block.
Location place_of(const capture::ObservedBlock& observed, std::string_view member = {});

} // namespace glslinspect::rules
