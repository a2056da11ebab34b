#pragma once

#include <nlohmann/json.hpp>

#include <filesystem>
#include <string>
#include <string_view>

namespace glslinspect::testing {

using Json = nlohmann::json;

/// How a command ended, and what it printed.
struct Run {
    int status = 0; ///< 128 and the signal's number if one ended it
    std::string out;
    std::string err;

    [[nodiscard]] Json json() const;
    [[nodiscard]] bool says(std::string_view text) const; ///< on either stream
};

/// A folder of its own for one test, which is also a repository's root, and is gone afterwards.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    /// Makes the folders that lead to the file.
    void write(const std::string& name, std::string_view bytes) const;
    [[nodiscard]] std::string read(const std::string& name) const;
    [[nodiscard]] std::filesystem::path path(const std::string& name = "") const {
        return root_ / "tree" / name;
    }

    /// Runs a shell command in the folder, with no display and in the C locale. `glslinspect` is the built
    /// program.
    [[nodiscard]] Run shell(const std::string& command) const;

    /// As `shell`, for a step that has to work. Returns its standard output.
    std::string must(const std::string& command) const; // NOLINT(modernize-use-nodiscard)

    [[nodiscard]] Run run(const std::string& arguments) const { return shell("glslinspect " + arguments); }

    /// The JSON report. There is no driver unless `arguments` name one.
    [[nodiscard]] Json report(const std::string& arguments) const;

private:
    std::filesystem::path root_;
};

/// The program under test: the built one, unless the environment has GLSLINSPECT_PROGRAM.
std::string program_path();

/// A file in the build folder, as an absolute path.
std::string built_path(std::string_view name);

/// A file of the project, such as "samples/lights.frag", as an absolute path.
std::string project_path(std::string_view name);

std::string read_whole(const std::filesystem::path& path);

} // namespace glslinspect::testing
