#pragma once

#include "capture/events.hpp"
#include "invocation.hpp"

#include <map>
#include <set>
#include <unordered_map>

namespace glslinspect::recorder {

using capture::EventId;

/// Unwinding is slow, so calls with the same return address, stack depth and key count as one.
template <std::size_t Size>
class RecentCalls {
public:
    /// Holds 0 if the call is not among them.
    EventId& id_of(const CallSite& call, Word key) {
        constexpr Word mixer = 0x9E3779B97F4A7C15;
        // One helper is often called from several depths.
        key = (key * mixer + reinterpret_cast<Word>(&call)) * mixer + reinterpret_cast<Word>(call.name);
        key = (key * mixer + reinterpret_cast<Word>(call.return_address)) * mixer;
        auto& entry = entries_[(key >> 40U) % Size];
        if (entry.first != key) {
            entry = {key, 0};
        }
        return entry.second;
    }

private:
    std::array<std::pair<Word, EventId>, Size> entries_{};
};

/// This process's recording.
class EventLog {
public:
    /// Creates the file. If that fails, nothing is recorded.
    EventLog();

    [[nodiscard]] bool is_open() const { return header_ != nullptr; }
    [[nodiscard]] capture::Totals& totals() { return header_->totals; }

    /// Counts the event, and writes it if it is new. Returns 0 if it is lost.
    template <class Event>
    EventId add(const Event& event, std::uint64_t count = 1) {
        encode(event);
        return add_encoded(count);
    }

    /// Counts the event, unless it is new.
    template <class Event>
    bool count_if_known(const Event& event) {
        encode(event);
        return known_.contains(encoded_) && add_encoded(1) != 0;
    }

    /// The call with its callers, or a recent one like it.
    EventId call_of(const CallSite& call, Word key);

    /// The call with its true callers.
    EventId unwind(const CallSite& call);

    /// Whether it came through Vulkan's loader or another layer, so that its return address tells nothing.
    [[nodiscard]] bool is_relayed(EventId call) const { return relayed_calls_.contains(call); }

private:
    template <class Event>
    void encode(const Event& event) {
        encoded_.clear();
        wire::put(encoded_, Event::kind);
        wire::put(encoded_, event);
    }

    EventId add_encoded(std::uint64_t count);
    [[nodiscard]] bool append(const std::string& bytes) const;

    std::string path_;
    capture::Header* header_ = nullptr;
    std::size_t file_size_ = sizeof(capture::Header);
    std::string encoded_;
    std::unordered_map<std::string, EventId> known_;
    std::map<std::vector<Word>, EventId> calls_; ///< by name and return addresses
    std::set<EventId> relayed_calls_;
    RecentCalls<4096> recent_calls_;
};

} // namespace glslinspect::recorder
