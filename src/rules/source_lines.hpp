#pragma once

#include "model/finding.hpp"
#include "vfs/file_system.hpp"

#include <map>

namespace glslinspect::rules {

/// The text of the files that findings point into, each read once.
class SourceLines {
public:
    explicit SourceLines(const vfs::FileSystem& files) : files_(files) {}

    /// Empty if the file or the line does not exist.
    std::string text_at(const Location& at);

    /// Whether a `// glslinspect: allow RULE` comment applies to the finding's line, a related line, or the
    /// first line of its block. The comment can be on that line or in the comments directly above it.
    bool allow(const Finding& finding);

    /// The names in the file's allow comments that are not rules.
    std::vector<Problem> unknown_rules_in(const std::string& file);

private:
    const std::vector<std::string>& lines_in(const std::string& file);
    bool allows_at(const std::string& file, std::uint32_t line, std::string_view rule);

    const vfs::FileSystem& files_;
    std::map<std::string, std::vector<std::string>> lines_;
};

} // namespace glslinspect::rules
