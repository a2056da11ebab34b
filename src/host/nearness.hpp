#pragma once

#include <string>
#include <vector>

namespace glslinspect::host {

/// The nearness of one more folder in common.
inline constexpr int clearly_nearer = 3;

/// Where a shader or a struct lives, in the terms by which projects keep the two together.
class Home {
public:
    /// `name` is a struct's qualified name.
    explicit Home(const std::string& file, std::string_view name = {});

    /// Greater for deeper common folders, and for words that the rest of the paths share, as those of
    /// shaders/bloom/blur.frag and src/bloom.cpp do.
    [[nodiscard]] int nearness_to(const Home& host) const;

    [[nodiscard]] bool shares_folder_with(const Home& other) const { return folders_ == other.folders_; }

    /// Any part of a program can use a header's struct, whereas one in a source file serves that file.
    [[nodiscard]] bool is_header() const { return is_header_; }

private:
    bool is_header_;
    std::vector<std::string> folders_;
    std::vector<std::string> folder_keys_;
    std::string stem_key_;
    std::vector<std::string> words_; ///< of the file's name and the struct's
};

} // namespace glslinspect::host
