#pragma once

#include "capture/events.hpp"
#include "invocation.hpp"

#include <atomic>

namespace glslinspect::recorder {

using capture::EventId;

/// A call with one chain of callers. It is changed under the process's lock, and may be read without it.
class KnownCall {
public:
    /// Whether the stack has the same callers now. The innermost come first, so that each slot that is read
    /// lies in a live frame.
    [[nodiscard]] bool is_on_stack() const {
        return std::ranges::all_of(return_slots, [](const auto& slot) { return *slot.first == slot.second; });
    }

    /// Nothing if the upload is yet to be described, and 0 if it will not be.
    [[nodiscard]] std::optional<EventId> find_upload(Word data, std::uint64_t size) const {
        const std::size_t count = upload_count_.load(std::memory_order_acquire);
        for (std::size_t i = 0; i < count; ++i) {
            if (uploads_[i].data == data && uploads_[i].size == size) {
                return uploads_[i].id;
            }
        }
        return count == uploads_.size() || !is_exact || data == 0 ? std::optional<EventId>(0) : std::nullopt;
    }

    /// Precondition: `find_upload` returns nothing.
    void add_upload(Word data, std::uint64_t size, EventId upload) {
        uploads_[upload_count_] = {data, size, upload};
        upload_count_.fetch_add(1, std::memory_order_release);
    }

    EventId id = 0;
    std::vector<std::pair<const Word*, Word>> return_slots;
    bool is_exact = false; ///< every caller has a slot, so that no other chain passes for this one

private:
    struct KnownUpload {
        Word data = 0;
        std::uint64_t size = 0;
        EventId id = 0;
    };

    std::array<KnownUpload, 8> uploads_{};
    std::atomic<std::size_t> upload_count_ = 0;
};

/// Unwinding is slow, so this recognizes the calls that were unwound lately.
template <std::size_t Size>
class RecentCalls {
public:
    /// `key` should tell apart the callers of one helper. `unwind` gives a call that is not among them.
    template <class Unwind>
    KnownCall& find(const CallSite& call, Word key, Unwind unwind) {
        constexpr Word mixer = 0x9E3779B97F4A7C15;
        key = (key * mixer + reinterpret_cast<Word>(&call)) * mixer + reinterpret_cast<Word>(call.name);
        key = (key * mixer + reinterpret_cast<Word>(call.return_address)) * mixer;
        auto& set = sets_[(key >> 40U) % sets_.size()];
        for (const auto& [known_key, known] : set) {
            if (known_key == key && known != nullptr && known->is_on_stack()) {
                return *known;
            }
        }
        std::shift_right(set.begin(), set.end(), 1);
        set.front() = {key, &unwind()};
        return *set.front().second;
    }

private:
    static constexpr std::size_t ways = 4;

    std::array<std::array<std::pair<Word, KnownCall*>, ways>, Size / ways> sets_{};
};

} // namespace glslinspect::recorder
