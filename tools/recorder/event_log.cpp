#include "event_log.hpp"

#include <cerrno>
#include <cstdlib>

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#include <unwind.h>

namespace glslinspect::recorder {
namespace {

constexpr std::size_t max_callers = 10;

/// The return addresses from `first` outwards.
std::vector<Word> return_addresses(const void* first) {
    struct Walk {
        std::vector<Word> found;
        bool has_begun = false;
    } walk{{reinterpret_cast<Word>(first)}};
    ::_Unwind_Backtrace(
        [](_Unwind_Context* frame, void* data) {
            auto& [found, has_begun] = *static_cast<Walk*>(data);
            const Word address = ::_Unwind_GetIP(frame);
            if (has_begun && address != 0) {
                found.push_back(address);
            }
            has_begun |= address == found.front();
            return found.size() < max_callers ? _URC_NO_REASON : _URC_END_OF_STACK;
        },
        &walk);
    return std::move(walk.found);
}

/// Nothing for code that a JIT compiler made.
std::optional<capture::CodeAddress> code_address(Word return_address) {
    Dl_info info{};
    link_map* module = nullptr;
    if (::dladdr1(from_word<void*>(return_address), &info, reinterpret_cast<void**>(&module),
                  RTLD_DL_LINKMAP) == 0) {
        return std::nullopt;
    }
    std::array<char, PATH_MAX> path{};
    if (::realpath(*module->l_name == 0 ? "/proc/self/exe" : module->l_name, path.data()) == nullptr) {
        return std::nullopt;
    }
    return capture::CodeAddress{path.data(),
                                return_address - 1 - module->l_addr}; // inside the call instruction
}

bool is_vulkan_relay(const capture::CodeAddress& caller) {
    const std::string_view file = std::string_view(caller.module).substr(caller.module.rfind('/') + 1);
    return file.starts_with("libvulkan.so") || file.starts_with("libVkLayer");
}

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

EventId EventLog::call_of(const CallSite& call, Word key) {
    EventId& recent = recent_calls_.id_of(call, key);
    if (recent != 0) {
        return recent;
    }
    const EventId id = unwind(call);
    recent = is_relayed(id) ? 0 : id;
    return id;
}

EventId EventLog::unwind(const CallSite& call) {
    std::vector<Word> addresses = return_addresses(call.return_address);
    addresses.push_back(reinterpret_cast<Word>(call.name));
    if (const auto known = calls_.find(addresses); known != calls_.end()) {
        return known->second;
    }
    // Many call paths must not crowd out the other events. Past the limit, only the innermost caller counts.
    const bool is_full = calls_.size() >= capture::max_events / 4;
    capture::Call event{call.name};
    for (std::size_t i = 0; i < (is_full ? 1 : addresses.size() - 1); ++i) {
        if (std::optional<capture::CodeAddress> caller = code_address(addresses[i])) {
            event.callers.push_back(std::move(*caller));
        }
    }
    const bool has_relay = std::erase_if(event.callers, is_vulkan_relay) > 0;
    const EventId id = add(event);
    if (has_relay) {
        relayed_calls_.insert(id);
    }
    if (!is_full) {
        calls_.emplace(std::move(addresses), id);
    }
    return id;
}

} // namespace glslinspect::recorder
