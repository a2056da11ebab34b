#pragma once

#include "host/match/source_path.hpp"
#include "host/model/types.hpp"

#include <optional>
#include <set>

namespace glslinspect::host {

/// Finds the parts of a project that have both shaders and source files of their own, as samples do.
class Neighbourhoods {
public:
    Neighbourhoods(const HostStructs& structs, const vfs::FileSystem& files);

    void add_shader(const SourcePath& shader);

    /// Whether a file is named after the shader's folder.
    [[nodiscard]] bool has_own_file(const SourcePath& shader) const {
        return !shader.folder_key().empty() && stems_.contains(shader.folder_key());
    }

    // Precondition for the rest: every shader has been added, and `file` defines a struct.

    /// Whether another file is nearer to the shader.
    bool has_nearer_file(const SourcePath& shader, const std::string& file);

    /// Whether the file is named after a folder of shaders.
    [[nodiscard]] bool has_own_shaders(const std::string& file) const;

    /// Whether another shader is nearer to the file.
    bool has_nearer_shader(const SourcePath& shader, const std::string& file);

private:
    struct Place {
        SourcePath path;
        std::optional<std::size_t>
            nearest; ///< `PathSimilarity::folders` of the nearest place on the other side
    };

    std::map<std::vector<std::string>, Place> shaders_; ///< one for each folder
    std::map<std::string, Place> files_;
    std::set<std::string> stems_;
    std::set<std::string> folder_keys_;
};

} // namespace glslinspect::host
