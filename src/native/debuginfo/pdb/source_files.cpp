#include "native/debuginfo/pdb/source_files.hpp"

#include "host/model/system_headers.hpp"
#include "model/error.hpp"
#include "native/debuginfo/pdb/recorded_path.hpp"
#include "native/platform/files.hpp"

namespace glslinspect::host::pdb {

const std::string& SourceFiles::path_of(const std::string& portable) {
    const auto [entry, is_new] = paths_.try_emplace(portable, portable);
    // A system header must not be taken for the user's file of the same name.
    if (is_new && is_windows_path(portable) && !is_system_header(portable)) {
        const std::vector<std::string> files = files_for(portable, platform::disk().absolute("."));
        entry->second = files.empty() ? portable : files.front();
    }
    return entry->second;
}

const std::vector<DeclaredClass>& SourceFiles::classes_in(const std::string& path) {
    const auto [entry, is_new] = classes_.try_emplace(path);
    if (is_new && !path.starts_with("//")) {
        try {
            entry->second = declared_classes(platform::disk().read_text(path));
        } catch (const InputError&) {
            entry->second = {}; // the layouts do not depend on it
        }
    }
    return entry->second;
}

} // namespace glslinspect::host::pdb
