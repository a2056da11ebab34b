#include "header_files.hpp"

#include "codegen/changed_lines.hpp"
#include "codegen/depfile.hpp"
#include "codegen/header_file.hpp"
#include "codegen/released_header.hpp"
#include "input_files.hpp"
#include "native/platform/files.hpp"
#include "report/style.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::cli {
namespace {

constexpr std::size_t max_changed_lines = 60;

/// A path such as src/runtime.hpp may well be taken by the user's own code, or by a generated header.
void reject_foreign_runtime(const std::string& path) {
    constexpr std::size_t byte_order_mark = 3;
    const std::string start =
        platform::disk().read_start(path, byte_order_mark + codegen::runtime_file_mark.size());
    if (platform::disk().is_regular_file(path) && platform::file_size(path) > 0 &&
        start.find(codegen::runtime_file_mark) == std::string::npos) {
        throw InputError({path}, "refusing to overwrite a file that --runtime did not write",
                         "give --runtime another name, or delete the file");
    }
}

/// git may check a file out with CRLF.
std::string with_line_feeds(std::string text) {
    std::erase(text, '\r');
    return text;
}

std::string describe_stale_file(const std::string& text, const std::string& path,
                                const std::function<std::string()>& released_text) {
    const std::string shown = report::printable(path);
    if (!platform::disk().exists(path)) {
        return fmt::format("{} is missing: run the command without --check to write it\n", shown);
    }
    const std::string stored = with_line_feeds(platform::disk().read_file(path, limits::stored_bytes));
    if (stored == text || (released_text && codegen::is_released_header(stored, released_text()))) {
        return {};
    }
    const std::vector<codegen::ChangedLine> changes = codegen::changed_lines(stored, text);
    std::string listing = changes.empty() ? "  only its last line break differs\n" : "";
    for (std::size_t i = 0; i < std::min(changes.size(), max_changed_lines); ++i) {
        listing += fmt::format("{:>6} {} {}\n", changes[i].number, changes[i].is_added ? '+' : '-',
                               report::printable(changes[i].text.substr(0, 200)));
    }
    if (changes.size() > max_changed_lines) {
        listing += fmt::format("  and {}\n", count_of(changes.size() - max_changed_lines, "more line"));
    }
    return fmt::format("{} is stale: run the command without --check to write it\n{}", shown, listing);
}

} // namespace

void check_distinct(const HeaderPaths& paths) {
    const vfs::FileSystem& files = platform::disk();
    std::map<Path, std::string_view> roles;
    for (const auto& [path, role] : {std::pair(paths.header, "header"), std::pair(paths.depfile, "depfile"),
                                     std::pair(paths.runtime, "runtime file")}) {
        if (path.empty()) {
            continue;
        }
        if (const auto [first, is_new] = roles.emplace(files.future_identity(path), role); !is_new) {
            throw InputError({path},
                             fmt::format("the {} and the {} cannot be the same file", first->second, role));
        }
    }
}

std::string runtime_include(const HeaderPaths& paths) {
    if (paths.runtime.empty()) {
        return {};
    }
    const vfs::FileSystem& files = platform::disk();
    const bool is_stream =
        paths.header.empty() || platform::kind_of(paths.header) == platform::FileKind::Special;
    const Path folder = is_stream ? Path(".") : Path(paths.header).parent();
    const Path runtime = files.future_identity(Path(paths.runtime).parent()) / Path(paths.runtime).filename();
    // The path as it was written is the same on every machine, but after a link ".." leads elsewhere.
    Path include = files.absolute(paths.runtime).relative_to(files.absolute(folder));
    if (files.future_identity(folder / include) != files.future_identity(runtime)) {
        include = runtime.relative_to(files.future_identity(folder));
    }
    if (include.empty() || include.string().find_first_of("\"\\\n\r") != std::string::npos) {
        throw InputError(
            {paths.runtime}, "the header cannot #include this path",
            "put the file on the header's drive, under a name without quotes, backslashes or line breaks");
    }
    return include.string();
}

void write_header(const std::string& text, const HeaderPaths& paths, const Report& report,
                  const analysis::Context& context) {
    for (const std::string& output : {paths.header, paths.depfile, paths.runtime}) {
        reject_overwriting(output, report, context);
    }
    reject_foreign_runtime(paths.runtime);
    // The header goes last, so that any failure leaves the old one.
    if (!paths.depfile.empty()) {
        platform::write_file(paths.depfile, codegen::depfile(paths.header, header_inputs(report, context)));
    }
    if (!paths.runtime.empty()) {
        platform::write_file(paths.runtime, codegen::HeaderFile::runtime_file());
    }
    if (paths.header.empty()) {
        platform::write_standard_output(text);
    } else {
        platform::write_file(paths.header, text);
    }
}

std::string describe_stale_header(const std::string& text, const HeaderPaths& paths,
                                  const std::function<std::string()>& released_text) {
    if (paths.runtime.empty()) {
        return describe_stale_file(text, paths.header, released_text);
    }
    reject_foreign_runtime(paths.runtime);
    return describe_stale_file(text, paths.header, {}) +
           describe_stale_file(codegen::HeaderFile::runtime_file(), paths.runtime, {});
}

} // namespace glslinspect::cli
