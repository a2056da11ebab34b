#pragma once

#include "model/shader.hpp"
#include "vfs/file_system.hpp"

#include <functional>

namespace glslinspect::analysis {

/// Where the lines of a text that a driver got are written in one of the project's files.
struct SourcePlace {
    struct Line {
        std::uint32_t number = 0; ///< 0 if the application added the line
        std::int64_t shift = 0;   ///< of its columns
    };

    std::string file;
    std::vector<Line> lines;

    /// Makes the shader and its locations refer to the file.
    void move_into_file(Shader& shader) const;
    void move_into_file(Location& at, const std::string& old_path) const;
};

/// The wanted files in as much of the working folder as is quick to walk, since it may be a home or the root.
std::vector<std::string> nearby_files(const std::function<bool(const Path&)>& wants,
                                      const vfs::FileSystem& files);

/// Finds texts in shader files, and in the literals of any language.
class SourceFinder {
public:
    /// Searches `hints`, and then as much of the working folder as is quick to read.
    SourceFinder(const std::vector<std::string>& hints, const vfs::FileSystem& files);

    /// The place that has all the text's code, line after line. The application may have added directives.
    [[nodiscard]] std::optional<SourcePlace> find(std::string_view text) const;

private:
    std::vector<std::pair<std::string, std::string>> texts_; ///< with their paths first
};

} // namespace glslinspect::analysis
