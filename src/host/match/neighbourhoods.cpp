#include "host/match/neighbourhoods.hpp"

#include "util/text.hpp"

namespace glslinspect::host {

Neighbourhoods::Neighbourhoods(const HostStructs& structs, const vfs::FileSystem& files) {
    for (const auto& [type, names] : structs.names) {
        if (const std::string& file = structs.types[type].at.file; !files_.contains(file)) {
            const SourcePath path(file, files);
            files_.emplace(file, Place{path});
            stems_.insert(join(path.stem_words(), ""));
        }
    }
}

void Neighbourhoods::add_shader(const SourcePath& shader) {
    if (!shaders_.contains(shader.folders())) {
        shaders_.emplace(shader.folders(), Place{shader});
        folder_keys_.insert(shader.folder_key());
    }
}

bool Neighbourhoods::has_own_shaders(const std::string& file) const {
    const std::string stem = join(files_.at(file).path.stem_words(), "");
    return !stem.empty() && folder_keys_.contains(stem);
}

bool Neighbourhoods::has_nearer_file(const SourcePath& shader, const std::string& file) {
    std::optional<std::size_t>& nearest = shaders_.at(shader.folders()).nearest;
    if (!nearest) {
        for (const auto& [name, other] : files_) {
            nearest = std::max(nearest.value_or(0), shader.similarity_to(other.path).folders);
        }
    }
    return nearest > shader.similarity_to(files_.at(file).path).folders;
}

bool Neighbourhoods::has_nearer_shader(const SourcePath& shader, const std::string& file) {
    Place& place = files_.at(file);
    if (!place.nearest) {
        for (const auto& [folders, other] : shaders_) {
            place.nearest = std::max(place.nearest.value_or(0), other.path.similarity_to(place.path).folders);
        }
    }
    return place.nearest > shader.similarity_to(place.path).folders;
}

} // namespace glslinspect::host
