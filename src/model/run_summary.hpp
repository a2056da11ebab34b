#pragma once

#include "model/layout.hpp"
#include "model/location.hpp"

namespace glslinspect {

/// The bytes that a block reads.
struct BlockValues {
    std::string block;
    Location at;
    Layout layout;
    std::string bytes; ///< they may end before the block does
};

/// How a watched program ended, and how much of it was checked.
struct RunSummary {
    std::optional<int> exit; ///< empty if a signal ended it
    std::optional<int> signal;
    bool was_stopped = false; ///< by --frames, --seconds or an interrupt, which is no failure
    std::uint64_t frames = 0;
    std::uint64_t draws = 0;
    std::uint64_t dispatches = 0;
    std::uint64_t unseen_draws = 0;  ///< of the draws and dispatches
    std::vector<std::string> unseen; ///< what could not be checked, each as a noun phrase
    bool has_values = false;

    [[nodiscard]] bool has_failed() const { return !was_stopped && exit != 0; }
    [[nodiscard]] bool saw_nothing() const { return unseen_draws >= draws + dispatches; }
};

} // namespace glslinspect
