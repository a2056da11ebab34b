#pragma once

#include "host/model/types.hpp"
#include "vfs/file_system.hpp"

namespace glslinspect::host {

/// What debug information does not record, as far as a struct's file and its unit's source file show it.
class SourceFacts {
public:
    explicit SourceFacts(const vfs::FileSystem& files) : files_(files) {}

    /// True if either file asks for packing anywhere, or cannot be read. `#pragma pack` shows in a layout
    /// only where it has removed padding, yet it always makes the compiler ignore a member's alignas.
    bool may_be_packed(const HostType& record);

    /// True if the files include only headers such as <glm/vec3.hpp>, and not the one for this type. glm's
    /// other common headers declare all its vectors and matrices.
    bool lacks_glm_type(const HostType& record, std::uint32_t rows, std::uint32_t columns);

private:
    struct FileFacts {
        bool may_pack = false;
        std::vector<std::string> glm_headers; ///< "vec3.hpp"
    };

    const FileFacts& facts_in(const std::string& path);

    const vfs::FileSystem& files_;
    std::map<std::string, FileFacts> known_;
};

} // namespace glslinspect::host
