#pragma once

#include "vfs/file_system.hpp"

#include <compare>
#include <string>
#include <tuple>
#include <vector>

namespace glslinspect::host {

/// How much a struct's path and name have in common with a shader's path.
struct PathSimilarity {
    /// The leading folders that they share, and the shader's other folders that the struct is named after, as
    /// for shaders/bloom/blur.frag and src/bloom.cpp.
    std::size_t folders = 0;
    bool has_name = false; ///< the struct, its class or its file is named after the shader's file

    bool operator==(const PathSimilarity&) const = default;
    auto operator<=>(const PathSimilarity& other) const {
        return std::tie(folders, has_name) <=> std::tie(other.folders, other.has_name);
    }
};

/// The path of a shader or of a struct's source file, split into words. Projects tend to keep the two in
/// related places.
class SourcePath {
public:
    /// For a struct, `names` are its qualified names.
    SourcePath(const std::string& file, const vfs::FileSystem& files,
               const std::vector<std::string>& names = {});

    /// Precondition: this is the shader's path.
    [[nodiscard]] PathSimilarity similarity_to(const SourcePath& host) const;

    [[nodiscard]] const std::vector<std::string>& folders() const { return folders_; }

    /// The words of its folder's name that describe the contents, joined.
    [[nodiscard]] std::string folder_key() const { return folder_keys_.empty() ? "" : folder_keys_.back(); }

    /// The words of the file's name that describe its contents.
    [[nodiscard]] const std::vector<std::string>& stem_words() const { return stem_words_; }

    /// A struct in a header may be used anywhere, but one in a source file only in that file.
    [[nodiscard]] bool is_header() const { return is_header_; }

private:
    bool is_header_;
    std::vector<std::string> folders_;
    std::vector<std::string> folder_keys_;
    std::vector<std::string> stem_words_;
    std::vector<std::string> own_words_; ///< of the file's name and the struct's names
};

} // namespace glslinspect::host
