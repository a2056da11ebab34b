#include "analysis/lone_headers.hpp"

#include <set>

namespace glslinspect::analysis {
namespace {

/// The files whose text is in some shader.
class CoveredFiles {
public:
    explicit CoveredFiles(const vfs::FileSystem& files) : files_(files) {}

    void add(const std::vector<std::string>& paths) {
        for (const std::string& path : paths) {
            if (paths_.insert(path).second) {
                identities_.insert(files_.identity(path));
            }
        }
    }

    [[nodiscard]] bool has(const std::string& path) const {
        return paths_.contains(path) || identities_.contains(files_.identity(path));
    }

private:
    const vfs::FileSystem& files_;
    std::set<std::string> paths_;
    std::set<std::string> identities_;
};

} // namespace

void read_lone_headers(std::vector<FileJob>& jobs, std::vector<FileResult>& results, const Context& context) {
    std::vector<std::size_t> headers;
    for (std::size_t i = 0; i < results.size(); ++i) {
        if (results[i].is_header && !results[i].unchecked.empty()) {
            headers.push_back(i);
        }
    }
    if (headers.empty()) {
        return;
    }
    CoveredFiles covered(context.files());
    for (const FileResult& result : results) {
        if (!result.is_header) {
            covered.add(result.files);
        }
    }
    // An includer has more files than a header that it includes, so it comes first.
    std::ranges::stable_sort(headers, std::greater(), [&](std::size_t i) { return results[i].files.size(); });
    std::vector<std::size_t> lone;
    std::vector<FileJob> again;
    for (const std::size_t i : headers) {
        const auto is_new = [&](const UncheckedBlock& block) { return !covered.has(block.at.file); };
        if (!covered.has(jobs[i].path) && std::ranges::any_of(results[i].unchecked, is_new)) {
            covered.add(results[i].files);
            jobs[i].reads_header = true;
            lone.push_back(i);
            again.push_back(jobs[i]);
        }
    }
    std::vector<FileResult> read = context.read(again);
    for (std::size_t i = 0; i < lone.size(); ++i) {
        results[lone[i]] = std::move(read[i]);
    }
}

} // namespace glslinspect::analysis
