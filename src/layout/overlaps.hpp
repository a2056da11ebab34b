#pragma once

#include "model/layout.hpp"

namespace glslinspect::layout {

/// Whether two fields share a byte. A runtime array has all bytes from its offset on.
bool overlap(const Field& a, const Field& b);

/// Finds the fields that share bytes with another, without looking at all of them. They must outlive it.
class OverlapFinder {
public:
    explicit OverlapFinder(const std::vector<Field>& fields);

    /// Their indices, in no particular order.
    [[nodiscard]] std::vector<std::size_t> find(const Field& other) const;

private:
    struct Entry {
        const Field* field = nullptr;
        std::size_t index = 0;
        std::uint64_t reach = 0; ///< the last end of this field and those before it
    };

    std::vector<Entry> by_offset_;
};

} // namespace glslinspect::layout
