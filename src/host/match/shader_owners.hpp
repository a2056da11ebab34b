#pragma once

#include "host/match/source_path.hpp"
#include "host/model/types.hpp"
#include "model/shader.hpp"

namespace glslinspect::host {

/// Tells which shaders the code around a struct is for.
class ShaderOwners {
public:
    /// Keeps the references.
    ShaderOwners(const HostStructs& structs, const vfs::FileSystem& files);

    /// Returns the number of a shader's file.
    std::size_t add_shader(const Shader& shader);

    [[nodiscard]] const SourcePath& path_of_shader(std::size_t shader) const { return shaders_[shader].path; }

    /// The points for a block in these shaders. Precondition: every shader has been added.
    int points_for(TypeId type, const std::vector<std::size_t>& shaders);

private:
    struct ShaderFile {
        SourcePath path;
        Path identity;
        std::set<std::string> text_files; ///< itself and its includes
        bool has_own_unit = false;        ///< one that is named after its folder
    };

    struct SourceFile {
        std::set<std::size_t> named; ///< in its strings
        bool names_shaders = false;  ///< also those that are not checked
    };

    struct Owned {
        std::vector<bool> own;
        std::vector<bool> foreign;
    };

    const SourceFile& read_source(const std::string& file);
    void add_named_shaders(std::string_view text, const std::string& file, SourceFile& source) const;
    Owned find_owned(TypeId type);

    const HostStructs& structs_;
    const vfs::FileSystem& files_;
    std::vector<ShaderFile> shaders_;
    std::unordered_map<std::string, std::size_t> numbers_; ///< by path
    std::unordered_multimap<std::string, std::size_t> by_file_key_;
    std::unordered_map<TypeId, std::vector<const std::string*>> units_;
    std::set<std::string> unit_names_;
    std::unordered_map<std::string, SourceFile> sources_;
    std::unordered_map<TypeId, Owned> owned_;
};

} // namespace glslinspect::host
