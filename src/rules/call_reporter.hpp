#pragma once

#include "capture/observations.hpp"
#include "rules/reporter.hpp"

namespace glslinspect::rules {

/// A fault in a call of the watched program.
struct CallFault {
    capture::EventId call = 0;
    std::string subject; ///< faults of one call with the same subject are one
    std::uint64_t count = 0;
    std::string message;
    std::string hint;
    const Block* block = nullptr;
    Location shader_at;               ///< the declaration that it is about, if it is known
    std::optional<Severity> severity; ///< if it is not the rule's
    std::vector<std::pair<capture::EventId, std::string>> notes; ///< about other calls
    bool is_in_state =
        false; ///< the call only shows it, so other calls with the same subject are this fault too
};

/// Reports each fault once, with its count, at the place of its call.
class CallReporter {
public:
    /// Keeps the reference.
    explicit CallReporter(const capture::Observations& observations) : recording_(observations.recording) {}

    void add(CallFault fault);

    /// "glBufferSubData"
    [[nodiscard]] std::string function_of(capture::EventId call) const;

    void report(Reporter& reporter) const;

private:
    [[nodiscard]] std::vector<Location> places_of(capture::EventId call) const;
    [[nodiscard]] std::string without_place(capture::EventId call) const;

    const capture::Recording& recording_;
    std::vector<CallFault> faults_;
    std::map<std::pair<std::vector<Location>, std::string>, std::size_t> known_;
};

/// "binding 2", "storage binding 2" or "set 0, binding 2"
std::string binding_name(bool is_buffer, const capture::Binding& binding);

} // namespace glslinspect::rules
