#include "host/match/source_path.hpp"

#include "host/model/names.hpp"
#include "util/text.hpp"

#include <span>

namespace glslinspect::host {
namespace {

std::vector<std::string> location_words(std::string_view name) {
    std::vector<std::string> words = descriptive_words(name);
    std::erase_if(words, [](const std::string& word) {
        return is_one_of(
            word, {"src", "source", "sources", "include", "shaders", "glsl", "main", "assets", "common"});
    });
    return words;
}

} // namespace

SourcePath::SourcePath(const std::string& file, const vfs::FileSystem& files,
                       const std::vector<std::string>& names)
    : is_header_(!is_one_of(extension_of(file), {"c", "cc", "cpp", "cxx"})) {
    const Path path = files.identity(file);
    folders_ = path.parent().names();
    for (const std::string& folder : folders_) {
        folder_keys_.push_back(join(location_words(folder), ""));
    }
    const std::string file_name = path.filename();
    stem_words_ = location_words(file_name.substr(0, file_name.find('.')));
    own_words_ = stem_words_;
    own_words_.push_back(join(stem_words_, ""));
    for (const std::string& name : names) {
        append(own_words_, location_words(name));
    }
}

PathSimilarity SourcePath::similarity_to(const SourcePath& host) const {
    const std::size_t common = std::ranges::mismatch(folders_, host.folders_).in1 - folders_.begin();
    const auto is_in_host = [&](const std::string& word) {
        return !word.empty() && (contains(host.own_words_, word) ||
                                 contains(std::span(host.folder_keys_).subspan(common), word));
    };
    const std::size_t named_folders =
        std::ranges::count_if(std::span(folder_keys_).subspan(common), is_in_host);
    return {common + named_folders, !stem_words_.empty() && (std::ranges::all_of(stem_words_, is_in_host) ||
                                                             is_in_host(join(stem_words_, "")))};
}

} // namespace glslinspect::host
