#include "buffer.hpp"

namespace glslinspect::recorder {
namespace {

/// With more, the whole buffer counts as written.
constexpr std::size_t max_pieces = 1U << 14U;

/// For one block in one draw.
constexpr std::size_t max_listed_writes = 64;

} // namespace

void Buffer::allocate(std::int64_t new_size, capture::EventId call, bool is_immutable) {
    if (!is_immutable_ && new_size >= 0) {
        size = new_size;
        allocation = call;
        is_immutable_ = is_immutable;
        pieces_.clear();
    }
}

Buffer::Pieces::iterator Buffer::first_after(std::int64_t offset) {
    const auto next = pieces_.upper_bound(offset);
    return next != pieces_.begin() && std::prev(next)->second.end > offset ? std::prev(next) : next;
}

void Buffer::split_at(std::int64_t offset) {
    if (const auto piece = first_after(offset); piece != pieces_.end() && piece->first < offset) {
        pieces_.emplace(offset, piece->second);
        piece->second.end = offset;
    }
}

void Buffer::write(std::int64_t start, std::int64_t length, capture::EventId call, capture::EventId upload) {
    if (!size || start < 0 || length <= 0 || length > *size - start) {
        return;
    }
    const std::int64_t end = start + length;
    const Piece piece{end, {call, start, end}, upload};
    if (const auto same = pieces_.find(start); same != pieces_.end() && same->second.end == end) {
        same->second = piece;
        return;
    }
    if (pieces_.size() >= max_pieces) {
        pieces_ = {{0, {*size}}};
    }
    split_at(start);
    split_at(end);
    pieces_.erase(pieces_.lower_bound(start), pieces_.lower_bound(end));
    pieces_.emplace(start, piece);
}

void Buffer::describe(std::int64_t start, std::int64_t end, capture::BlockUse& use) {
    std::int64_t written_to = start;
    const auto add_gap = [&](std::int64_t gap_end) {
        if (gap_end > written_to && !has_unseen_writes && use.unwritten.size() < max_listed_writes) {
            use.unwritten.push_back({0, written_to - start, gap_end - start});
        }
    };
    for (auto entry = first_after(start); entry != pieces_.end() && entry->first < end; ++entry) {
        auto& [piece_end, whole, upload] = entry->second;
        add_gap(entry->first);
        written_to = piece_end;
        // A write that later ones cut into, or that was for another range too, need not follow this block's
        // layout.
        const bool is_intact = whole.start == entry->first && whole.end == piece_end;
        if (whole.call != 0 && is_intact && whole.start >= start &&
            use.new_writes.size() < max_listed_writes) {
            use.new_writes.push_back({whole.call, whole.start - start, std::min(whole.end, end + 1) - start});
        }
        if (upload != 0 && is_intact && whole.start >= start && use.new_uploads.size() < max_listed_writes) {
            use.new_uploads.push_back({upload, whole.start - start});
        }
        whole.call = 0;
        upload = 0;
    }
    if (written_to > start) {
        add_gap(end);
    }
}

} // namespace glslinspect::recorder
