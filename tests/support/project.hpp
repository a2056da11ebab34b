#pragma once

#include "analysis/request.hpp"
#include "support/scratch.hpp"
#include "vfs/memory_file_system.hpp"

namespace glslinspect::testing {

/// A repository in memory, which is analyzed in this process, with no driver.
class Project {
public:
    Project() { write(".git/HEAD", ""); }

    void write(const std::string& name, std::string_view bytes) { files.write(name, std::string(bytes)); }

    /// What the command line asks for. Single quotes keep an argument's spaces.
    [[nodiscard]] analysis::Request request(const std::string& arguments) const;

    [[nodiscard]] Json report(const std::string& arguments) const;

    vfs::MemoryFileSystem files{Path("/project")};
};

/// The JSON report of one shader with this file name and text.
Json report_of(const std::string& name, std::string_view text, const std::string& arguments = "");

} // namespace glslinspect::testing
