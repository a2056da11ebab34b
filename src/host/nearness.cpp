#include "host/nearness.hpp"

#include "host/names.hpp"
#include "model/text.hpp"
#include "source/paths.hpp"

#include <span>

namespace glslinspect::host {
namespace {

constexpr int common_folder_points = clearly_nearer;
constexpr int folder_name_points = 4;
constexpr int file_name_points = 2;

std::vector<std::string> place_words(std::string_view name) {
    std::vector<std::string> words = telling_words(name);
    std::erase_if(words, [](const std::string& word) {
        return is_one_of(
            word, {"src", "source", "sources", "include", "shaders", "glsl", "main", "assets", "common"});
    });
    return words;
}

} // namespace

Home::Home(const std::string& file, std::string_view name)
    : is_header_(!is_one_of(source::extension_of(file), {"c", "cc", "cpp", "cxx"})),
      words_(place_words(name)) {
    const source::Path path = source::identity_of(file);
    for (const source::Path& folder : path.parent_path()) {
        folders_.push_back(folder.string());
        folder_keys_.push_back(join(place_words(folders_.back()), ""));
    }
    const std::string file_name = path.filename().string();
    stem_key_ = join(place_words(file_name.substr(0, file_name.find('.'))), "");
    for (std::string& word : place_words(file_name)) {
        words_.push_back(std::move(word));
    }
}

int Home::nearness_to(const Home& host) const {
    const auto common = std::ranges::mismatch(folders_, host.folders_).in1 - folders_.begin();
    const auto is_in_host_path = [&](const std::string& key) {
        return !key.empty() &&
               (key == host.stem_key_ || contains(std::span(host.folder_keys_).subspan(common), key));
    };
    int points = common_folder_points * static_cast<int>(common);
    for (const std::string& key : std::span(folder_keys_).subspan(common)) {
        points +=
            is_in_host_path(key) ? folder_name_points : (contains(host.words_, key) ? file_name_points : 0);
    }
    points += is_in_host_path(stem_key_) ? 1 : 0;
    for (const std::string& word : words_) {
        points += contains(host.words_, word) ? file_name_points : 0;
    }
    return points;
}

} // namespace glslinspect::host
