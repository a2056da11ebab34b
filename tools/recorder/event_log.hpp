#pragma once

#include "capture/events.hpp"
#include "invocation.hpp"

#include <map>
#include <unordered_map>

namespace glslinspect::recorder {

using capture::EventId;

/// This process's recording.
class EventLog {
public:
    /// Creates the file. If that fails, nothing is recorded.
    EventLog();

    [[nodiscard]] bool is_open() const { return header_ != nullptr; }
    [[nodiscard]] capture::Totals& totals() { return header_->totals; }

    /// Counts the event, and writes it if it is new. Returns 0 if it is lost.
    template <class Event>
    EventId add(const Event& event) {
        encode(event);
        return add_encoded();
    }

    /// Counts the event, unless it is new.
    template <class Event>
    bool count_if_known(const Event& event) {
        encode(event);
        return known_.contains(encoded_) && add_encoded() != 0;
    }

    /// The call with its callers. Unwinding is slow, so those with the same return address and `key` count as
    /// one.
    EventId call_of(const Invocation& call, Word key);

private:
    template <class Event>
    void encode(const Event& event) {
        encoded_.clear();
        wire::put(encoded_, Event::kind);
        wire::put(encoded_, event);
    }

    EventId add_encoded();
    [[nodiscard]] bool append(const std::string& bytes) const;

    struct RecentCall {
        const void* return_address = nullptr;
        Word key = 0;
        EventId id = 0;
    };

    std::string path_;
    capture::Header* header_ = nullptr;
    std::size_t file_size_ = sizeof(capture::Header);
    std::string encoded_;
    std::unordered_map<std::string, EventId> known_;
    std::map<std::vector<Word>, EventId> calls_; ///< by name and return addresses
    std::array<RecentCall, 4096> recent_calls_{};
};

} // namespace glslinspect::recorder
