#pragma once

#include "config/settings.hpp"
#include "config/struct_map.hpp"
#include "model/finding.hpp"
#include "vfs/file_system.hpp"

#include <map>

namespace glslinspect::config {

inline constexpr std::string_view config_file_name = "glslinspect.toml";

/// Settings for the files that any of the globs covers.
struct Override {
    std::vector<std::string> files;
    Settings settings;
};

/// A rule's severity.
struct RuleLevel {
    std::string rule;
    std::optional<Severity> severity; ///< empty for "allow"
    std::vector<std::string> files;   ///< the globs of the override that it is in; empty for all files
    Location at;
};

/// Files that link together.
struct ProgramFiles {
    std::vector<std::string> paths;
    Location at;
};

/// The user's own C++ type for a GLSL type, in generated headers.
struct TypeMap {
    std::string glsl;
    std::string cpp;
    Location at;
};

/// The user's name for the generated struct of a block or a GLSL struct.
struct NamePin {
    std::string file; ///< a shader, an include or a folder; empty for every file
    std::string glsl;
    std::string cpp;
    Location at;
};

/// One glslinspect.toml. Its paths are resolved; its globs are relative to `folder`.
struct Config {
    std::string file; ///< empty if there is no configuration
    Path folder;      ///< absolute
    std::vector<std::string> paths;
    std::vector<std::string> exclude;
    Settings settings;
    std::vector<Override> overrides;
    std::vector<RuleLevel> rules; ///< the last that applies counts
    std::vector<ProgramFiles> programs;
    std::vector<std::string> common_blocks; ///< must have the same layout in every program
    std::vector<StructMap> struct_maps;
    std::vector<TypeMap> header_types;
    std::vector<std::string> header_includes; ///< what declares those types
    std::vector<NamePin> header_names;
};

/// Finds the configuration that is nearest to a file, and reads each once.
class Configs {
public:
    /// Keeps the reference.
    explicit Configs(const vfs::FileSystem& files) : files_(files) {}

    [[nodiscard]] const vfs::FileSystem& files() const { return files_; }

    /// From `folder` upwards. Throws InputError for an invalid configuration.
    const Config& nearest(const Path& folder);

    // What the configuration that is nearest to a path says about it. They throw as `nearest` does.
    Settings settings_for(const Path& path);
    std::optional<RuleLevel> level_for(std::string_view rule, const Path& path);
    bool excludes(const Path& path, bool is_folder);

    /// By any configuration that has been read.
    [[nodiscard]] bool is_in_excluded_folder(const Path& file) const;

    /// Treats `config` as if its file existed. Call this before `nearest`.
    void assume(Config config);

    /// Those that have been read so far.
    [[nodiscard]] std::vector<const Config*> all() const;

private:
    [[nodiscard]] bool any_covers(const std::vector<std::string>& globs, const Path& folder, const Path& path,
                                  bool is_folder) const;

    const vfs::FileSystem& files_;
    std::map<Path, const Config*> by_folder_;
    std::map<Path, Config> by_home_;
    std::optional<Path> assumed_home_;
    Config none_;
};

} // namespace glslinspect::config
