#pragma once

#include "known_calls.hpp"

#include <map>
#include <unordered_map>

namespace glslinspect::recorder {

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

    /// The call with its callers. `key` is as for `RecentCalls`.
    KnownCall& find_call(const CallSite& call, Word key);
    EventId call_of(const CallSite& call, Word key) { return find_call(call, key).id; }

    /// Records where a call's bytes are, for the first few addresses and sizes that it has. Otherwise 0.
    EventId upload_of(KnownCall& known, const CallSite& call, Word data, std::uint64_t size);

private:
    template <class Event>
    void encode(const Event& event) {
        encoded_.clear();
        wire::put(encoded_, Event::kind);
        wire::put(encoded_, event);
    }

    KnownCall& unwind(const CallSite& call);
    EventId add_encoded(std::uint64_t count);
    [[nodiscard]] bool append(const std::string& bytes) const;

    std::string path_;
    capture::Header* header_ = nullptr;
    std::size_t file_size_ = sizeof(capture::Header);
    std::string encoded_;
    std::unordered_map<std::string, EventId> known_;
    std::map<std::vector<Word>, KnownCall> calls_; ///< by name, return addresses and their slots
    std::size_t upload_count_ = 0;
    RecentCalls<4096> recent_calls_;
};

} // namespace glslinspect::recorder
