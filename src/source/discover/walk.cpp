#include "source/discover/walk.hpp"

#include "source/discover/git_ignore.hpp"
#include "util/text.hpp"

namespace glslinspect::source {
namespace {

class Walker {
public:
    Walker(const Path& top, const WalkFilters& filters, const vfs::FileSystem& files)
        : files_(files), filters_(filters), ignore_(files.absolute(top), files) {}

    Walk run(const Path& top) {
        seen_.insert(files_.identity(top));
        enter(top);
        // Links come last, so that a file reachable both ways is listed under its real name.
        for (std::size_t i = 0; i < links_.size(); ++i) { // NOLINT(modernize-loop-convert): visit adds links
            visit(Path(links_[i]));
        }
        std::ranges::sort(result_.files, {}, [](const std::string& file) { return Path(file); });
        return std::move(result_);
    }

private:
    void enter(const Path& folder) {
        const vfs::FolderListing listing = files_.list(folder);
        for (const Path& entry : listing.entries) {
            if (files_.is_link(entry)) {
                links_.push_back(entry);
            } else {
                visit(entry);
            }
        }
        if (!listing.error.empty()) {
            result_.problems.push_back({{files_.tidy(folder)}, "cannot be read: " + listing.error});
        }
    }

    void visit(const Path& path) {
        const bool is_folder = files_.is_folder(path);
        if (is_folder ? is_one_of(path.filename(), {".git", ".hg", ".svn"}) : !filters_.wants(path)) {
            return;
        }
        if (std::optional<std::string> reason = reason_to_skip(path, is_folder)) {
            result_.skipped.push_back({files_.tidy(path) + (is_folder ? "/" : ""), std::move(*reason)});
        } else if (is_folder) {
            enter(path);
        } else {
            result_.files.push_back(files_.tidy(path));
        }
    }

    std::optional<std::string> reason_to_skip(const Path& path, bool is_folder) {
        const IgnoreStatus status = ignore_.status_of(files_.absolute(path), is_folder);
        if (status == IgnoreStatus::Ignored ||
            (status == IgnoreStatus::Unconfirmed && filters_.trusts_ignore_rules)) {
            return "git ignores it";
        }
        if (status == IgnoreStatus::NoRepository) {
            return std::string(ignored_outside_repository);
        }
        if (std::optional<std::string> reason =
                filters_.excludes ? filters_.excludes(path, is_folder) : std::nullopt) {
            return reason;
        }
        if (!seen_.insert(files_.identity(path)).second) {
            return "it is a link to a path that was already visited";
        }
        return std::nullopt;
    }

    const vfs::FileSystem& files_;
    const WalkFilters& filters_;
    GitIgnore ignore_;
    std::set<std::string> seen_;
    std::vector<Path> links_;
    Walk result_;
};

} // namespace

Walk walk(const Path& folder, const WalkFilters& filters, const vfs::FileSystem& files) {
    return Walker(folder, filters, files).run(folder);
}

} // namespace glslinspect::source
