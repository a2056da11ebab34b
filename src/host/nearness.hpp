#pragma once

#include <string>
#include <vector>

namespace glslinspect::host {

/// Where a shader or a struct lives, in the terms by which projects keep the two together.
class Home {
public:
    /// `name` is a struct's qualified name.
    explicit Home(const std::string& file, std::string_view name = {});

    /// Greater for deeper common folders, and for words that the rest of the paths share, as those of
    /// shaders/bloom/blur.frag and src/bloom.cpp do.
    [[nodiscard]] int nearness_to(const Home& host) const;

    [[nodiscard]] bool shares_folder_with(const Home& other) const { return folders_ == other.folders_; }

private:
    std::vector<std::string> folders_;
    std::vector<std::string> folder_keys_;
    std::string stem_key_;
    std::vector<std::string> words_; ///< of the file's name and the struct's
};

} // namespace glslinspect::host
