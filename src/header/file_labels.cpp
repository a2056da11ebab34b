#include "header/file_labels.hpp"

#include "model/text.hpp"
#include "source/paths.hpp"

namespace glslinspect::header {
namespace {

/// The last `count` names of a path.
struct PathTail {
    std::vector<std::string> names;
    std::size_t count = 1;

    [[nodiscard]] std::string text() const {
        return join({names.end() - static_cast<std::ptrdiff_t>(count), names.end()}, "/");
    }
};

PathTail first_tail(const source::Path& file, const std::vector<source::Path>& named) {
    const source::Path below_root = file.relative_path();
    PathTail tail{{below_root.begin(), below_root.end()}};
    for (const source::Path& folder : named) {
        if (const std::optional<std::string> within = source::path_within(folder, file)) {
            tail.count = std::max(tail.count, split(*within, "/").size());
        }
    }
    return tail;
}

/// Gives whether any tail grew.
bool lengthen_shared(std::map<source::Path, PathTail>& tails) {
    std::map<std::string, std::size_t> owners;
    for (const auto& [file, tail] : tails) {
        ++owners[tail.text()];
    }
    bool grew = false;
    for (auto& [file, tail] : tails) {
        if (owners[tail.text()] > 1 && tail.count < tail.names.size()) {
            ++tail.count;
            grew = true;
        }
    }
    return grew;
}

} // namespace

FileLabels::FileLabels(const std::deque<Record>& records, const std::vector<std::string>& paths) {
    for (const Record& record : records) {
        for (const Use& use : record.uses) {
            labels_[use.file()];
            labels_[use.subject->shader->path];
        }
    }
    std::vector<source::Path> named;
    for (const std::string& path : paths) {
        if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
            named.push_back(source::absolute_path(path));
        }
    }
    std::map<source::Path, PathTail> tails;
    for (const auto& [file, label] : labels_) {
        const source::Path absolute = source::absolute_path(file);
        tails.emplace(absolute, file == source::standard_input_name ? PathTail{{"stdin"}}
                                                                    : first_tail(absolute, named));
    }
    while (lengthen_shared(tails)) {
    }
    for (auto& [file, label] : labels_) {
        label = tails.at(source::absolute_path(file)).text();
    }
}

} // namespace glslinspect::header
