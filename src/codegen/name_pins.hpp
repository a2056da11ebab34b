#pragma once

#include "codegen/record.hpp"
#include "config/config.hpp"

#include <map>

namespace glslinspect::codegen {

/// Which entry of [header.names] applies to each use of a type.
class NamePins {
public:
    NamePins() = default;

    /// Keeps pointers into both. Throws InputError if two equally narrow entries give a type different names.
    NamePins(const std::deque<Record>& records, const std::vector<config::NamePin>& pins,
             const vfs::FileSystem& files);

    /// Null if no entry applies.
    [[nodiscard]] const config::NamePin* of(const Use& use) const;

    /// The entries whose file is missing, or has blocks but no such type. Others may be for another header.
    [[nodiscard]] const std::vector<Problem>& unused() const { return unused_; }

private:
    std::map<const Use*, const config::NamePin*> by_use_;
    std::vector<Problem> unused_;
};

/// The entry as a line of the configuration in `folder`, which is absolute.
std::string pin_line(const config::NamePin& pin, const Path& folder, const vfs::FileSystem& files);

} // namespace glslinspect::codegen
