#pragma once

#include <functional>
#include <string>

namespace glslinspect::host {

struct ArchiveMember {
    std::string name;  ///< the file's path, in a thin archive
    std::string bytes; ///< empty in a thin archive
    bool is_external = false;
};

/// Keeps one member in memory at a time. Throws InputError for a truncated or damaged archive.
void for_each_member(const std::string& path, const std::function<void(ArchiveMember&)>& visit);

} // namespace glslinspect::host
