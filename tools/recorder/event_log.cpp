#include "event_log.hpp"

#include "call_stack.hpp"

#include <cerrno>
#include <cstdlib>

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

namespace glslinspect::recorder {
namespace {

/// A larger file would raise SIGXFSZ.
std::size_t file_size_limit() {
    rlimit limit{};
    return ::getrlimit(RLIMIT_FSIZE, &limit) == 0
               ? std::min<std::size_t>(limit.rlim_cur, capture::max_file_bytes)
               : capture::max_file_bytes;
}

} // namespace

EventLog::EventLog() {
    const char* const folder = std::getenv(capture::folder_variable);
    if (folder == nullptr || file_size_limit() < file_size_) {
        return;
    }
    path_ = std::string(folder) + "/XXXXXX";
    const int file = ::mkostemp(path_.data(), O_CLOEXEC);
    // With its blocks reserved, a full disk cannot raise SIGBUS later.
    if (file >= 0 && ::posix_fallocate(file, 0, sizeof(capture::Header)) == 0) {
        void* const memory =
            ::mmap(nullptr, sizeof(capture::Header), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
        if (memory != MAP_FAILED) { // NOLINT(performance-no-int-to-ptr)
            header_ = static_cast<capture::Header*>(memory);
            header_->totals = {.process = static_cast<std::uint64_t>(::getpid())};
        }
    }
    if (file >= 0) {
        ::close(file);
    }
}

/// The file is not kept open, since the program may close every descriptor or count on their numbers.
bool EventLog::append(const std::string& bytes) const {
    const int error = errno;
    const int file =
        file_size_ + bytes.size() <= file_size_limit() ? ::open(path_.c_str(), O_WRONLY | O_CLOEXEC) : -1;
    const bool is_written =
        file >= 0 && ::pwrite(file, bytes.data(), bytes.size(), static_cast<off_t>(file_size_)) ==
                         static_cast<ssize_t>(bytes.size());
    if (file >= 0) {
        ::close(file);
    }
    errno = error;
    return is_written;
}

EventId EventLog::add_encoded(std::uint64_t count) {
    auto known = known_.find(encoded_);
    if (known == known_.end()) {
        const std::string framed = wire::encode(encoded_);
        if (known_.size() + 1 == capture::max_events || !append(framed)) {
            ++totals().lost_events;
            return 0;
        }
        file_size_ += framed.size();
        known = known_.emplace(encoded_, known_.size() + 1).first;
    }
    header_->counts[known->second] += count;
    return known->second;
}

KnownCall& EventLog::find_call(const CallSite& call, Word key) {
    return recent_calls_.find(call, key, [&]() -> KnownCall& { return unwind(call); });
}

KnownCall& EventLog::unwind(const CallSite& call) {
    std::vector<StackFrame> frames = frames_of(call);
    const auto key_of_frames = [&] {
        std::vector<Word> key{reinterpret_cast<Word>(call.name)};
        for (const StackFrame& frame : frames) {
            key.insert(key.end(), {frame.return_address, reinterpret_cast<Word>(frame.return_slot)});
        }
        return key;
    };
    // Many call paths must not crowd out the other events. Past the limit, only the innermost caller counts.
    const bool is_cut = calls_.size() >= capture::max_events / 4 && !calls_.contains(key_of_frames());
    if (is_cut) {
        frames = {{frames.front().return_address}};
    }
    const auto [entry, is_new] = calls_.try_emplace(key_of_frames());
    KnownCall& known = entry->second;
    if (is_new) {
        capture::Call event{call.name};
        for (const StackFrame& frame : frames) {
            if (std::optional<capture::CodeAddress> caller = caller_of(frame)) {
                event.callers.push_back(std::move(*caller));
            }
            if (frame.return_slot != nullptr) {
                known.return_slots.emplace_back(frame.return_slot, frame.return_address);
            }
        }
        known.id = add(event);
        known.is_exact = known.return_slots.size() == frames.size();
    }
    return known;
}

EventId EventLog::upload_of(KnownCall& known, const CallSite& call, Word data, std::uint64_t size) {
    if (const std::optional<EventId> id = known.find_upload(data, size)) {
        return *id;
    }
    // Sizes and addresses that change in every call must not crowd out the other events either.
    const EventId id =
        upload_count_++ < capture::max_events / 8 ? add(describe_upload(frames_of(call), data, size)) : 0;
    known.add_upload(data, size, id);
    return id;
}

} // namespace glslinspect::recorder
