#include "host/match/shader_owners.hpp"

#include "host/match/evidence.hpp"
#include "syntax/host_tokens.hpp"

namespace glslinspect::host {
namespace {

bool is_shader_ending(std::string_view word) {
    return is_one_of(word, {"spv", "glsl"}) || contains(stage_extensions(), word);
}

/// The same for sky.vert, sky.vert.spv and sky_vert.spv.
std::string file_key(std::string_view file_name) {
    std::vector<std::string> words = name_words(file_name);
    std::erase_if(words, [](const std::string& word) { return is_one_of(word, {"spv", "glsl"}); });
    return join(words, "");
}

/// Longer strings are no paths.
constexpr std::size_t max_path_bytes = 260;

} // namespace

ShaderOwners::ShaderOwners(const HostStructs& structs, const vfs::FileSystem& files)
    : structs_(structs), files_(files) {
    for (const SourceUnit& unit : structs.units) {
        unit_names_.insert(join(SourcePath(unit.file, files).stem_words(), ""));
        for (const TypeId used : unit.structs) {
            units_[used].push_back(&unit.file);
        }
    }
    unit_names_.erase("");
}

std::size_t ShaderOwners::add_shader(const Shader& shader) {
    const auto [known, is_new] = numbers_.try_emplace(shader.path, shaders_.size());
    if (is_new) {
        shaders_.push_back(
            {SourcePath(shader.path, files_), files_.identity(shader.path), {files_.identity(shader.path)}});
        shaders_.back().has_own_unit = unit_names_.contains(shaders_.back().path.folder_key());
        // Programs often add the stage's ending themselves.
        const std::string name = Path(shader.path).filename();
        for (const std::string& key : std::set{file_key(name), file_key(name.substr(0, name.find('.')))}) {
            by_file_key_.emplace(key, known->second);
        }
    }
    for (const std::string& include : shader.includes) {
        if (const syntax::HostSyntax* const language = syntax::host_syntax_of(include);
            language == &syntax::cpp_syntax()) {
            shaders_[known->second].text_files.insert(files_.identity(include));
        }
    }
    return known->second;
}

/// Of the shaders with the file name in a string, it means those whose folders agree best, and then the
/// nearest.
void ShaderOwners::add_named_shaders(std::string_view text, const std::string& file,
                                     SourceFile& source) const {
    const std::vector<std::string_view> names = split(text, "/\\");
    if (names.empty() || text.size() > max_path_bytes) {
        return;
    }
    const std::string name(names.back());
    // "vert.spv" may be the output of any shader.
    source.names_shaders |=
        is_shader_ending(extension_of(name)) && !std::ranges::all_of(name_words(name), is_shader_ending);
    const auto [first, last] = by_file_key_.equal_range(file_key(name));
    if (first == last) {
        return;
    }
    const SourcePath host(file, files_);
    std::map<std::pair<std::size_t, std::size_t>, std::set<std::size_t>> by_rank;
    for (auto entry = first; entry != last; ++entry) {
        const ShaderFile& shader = shaders_[entry->second];
        const std::vector<std::string>& folders = shader.path.folders();
        const std::size_t agreeing =
            std::mismatch(folders.rbegin(), folders.rend(), names.rbegin() + 1, names.rend()).first -
            folders.rbegin();
        // Its namesake in the folder that the string gives may not be among those that are checked.
        const bool means_neighbour =
            agreeing == 0 && names.size() > 1 &&
            files_.is_regular_file(shader.identity.parent().parent() / std::string(names[names.size() - 2]) /
                                   shader.identity.filename());
        if (!means_neighbour) {
            by_rank[{agreeing, shader.path.similarity_to(host).folders}].insert(entry->second);
        }
    }
    if (!by_rank.empty()) {
        source.named.merge(by_rank.rbegin()->second);
    }
}

const ShaderOwners::SourceFile& ShaderOwners::read_source(const std::string& file) {
    const auto [known, is_new] = sources_.try_emplace(file);
    SourceFile& source = known->second;
    // A network share is opened only if the user names it.
    if (const syntax::HostSyntax* const language =
            is_new && !file.starts_with("//") ? syntax::host_syntax_of(file) : nullptr) {
        const std::string text = files_.start_of_text(file);
        std::set<std::string> strings;
        syntax::tokenize_host(text, 0, text.size(), *language, [&](const syntax::HostCode& code) {
            for (const syntax::HostToken& token : code.tokens) {
                if (token.is_string() && strings.insert(token.value.text).second) {
                    add_named_shaders(token.value.text, file, source);
                }
            }
        });
    }
    return source;
}

ShaderOwners::Owned ShaderOwners::find_owned(TypeId type) {
    const std::string& file = structs_.types[type].at.file;
    Owned owned{std::vector<bool>(shaders_.size()), std::vector<bool>(shaders_.size())};
    if (file.empty()) {
        return owned;
    }
    std::vector<const std::string*> users = units_[type];
    users.push_back(&file);
    for (const std::string* const user : users) {
        for (const std::size_t shader : read_source(*user).named) {
            owned.own[shader] = true;
        }
    }
    const SourcePath path(file, files_, structs_.names.at(type));
    std::vector<PathSimilarity> similarities;
    similarities.reserve(shaders_.size());
    for (const ShaderFile& shader : shaders_) {
        similarities.push_back(shader.path.similarity_to(path));
    }
    const auto [farthest, nearest] = std::ranges::minmax(similarities);
    // A header may serve any shader, but a source file that names some shaders is for those.
    const bool is_for_named = !path.is_header() && read_source(file).names_shaders;
    const std::string identity = files_.identity(file);
    for (std::size_t i = 0; i < shaders_.size(); ++i) {
        const bool is_nearest = similarities[i].folders == nearest.folders;
        const bool is_beside = is_nearest && (farthest.folders < nearest.folders || similarities[i].has_name);
        owned.own[i] =
            owned.own[i] || shaders_[i].text_files.contains(identity) || (is_beside && !is_for_named);
        owned.foreign[i] =
            !owned.own[i] &&
            (!is_nearest ||
             ((is_for_named || (shaders_[i].has_own_unit && !path.is_header())) && !is_beside));
    }
    return owned;
}

int ShaderOwners::points_for(TypeId type, const std::vector<std::size_t>& shaders) {
    auto known = owned_.find(type);
    known = known != owned_.end() ? known : owned_.emplace(type, find_owned(type)).first;
    const Owned& owned = known->second;
    if (std::ranges::any_of(shaders, [&](std::size_t shader) { return owned.own[shader]; })) {
        return points::own_shader;
    }
    return std::ranges::all_of(shaders, [&](std::size_t shader) { return owned.foreign[shader]; })
               ? points::other_shaders
               : 0;
}

} // namespace glslinspect::host
