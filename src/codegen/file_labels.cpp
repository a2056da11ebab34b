#include "codegen/file_labels.hpp"

#include "util/text.hpp"

namespace glslinspect::codegen {
namespace {

/// The last `count` components of a path.
struct PathTail {
    std::vector<std::string> names;
    std::size_t count = 1;

    [[nodiscard]] std::string text() const {
        return join({names.end() - static_cast<std::ptrdiff_t>(count), names.end()}, "/");
    }
};

PathTail first_tail(const Path& file, const std::vector<Path>& named) {
    PathTail tail{file.names()};
    for (const Path& folder : named) {
        if (const std::optional<std::string> within = path_within(folder, file)) {
            tail.count = std::max(tail.count, split(*within, "/").size());
        }
    }
    return tail;
}

/// Adds a parent folder to each tail that is not unique. Returns whether any grew.
bool lengthen_shared(std::map<Path, PathTail>& tails) {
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

FileLabels::FileLabels(const std::deque<Record>& records, const Settings& settings) {
    for (const Record& record : records) {
        for (const Use& use : record.uses) {
            labels_[use.file()];
            labels_[use.declared->shader->path];
        }
    }
    std::vector<Path> named;
    for (const std::string& path : settings.paths) {
        if (settings.files->is_folder(path)) {
            named.push_back(settings.files->absolute(path));
        }
    }
    std::map<Path, PathTail> tails;
    for (const auto& [file, label] : labels_) {
        const Path absolute = settings.files->absolute(file);
        tails.emplace(absolute,
                      file == standard_input_name ? PathTail{{"stdin"}} : first_tail(absolute, named));
    }
    while (lengthen_shared(tails)) {
    }
    for (auto& [file, label] : labels_) {
        label = tails.at(settings.files->absolute(file)).text();
    }
}

} // namespace glslinspect::codegen
