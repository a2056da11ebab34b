#include "source/file_kinds.hpp"

#include "util/text.hpp"

namespace glslinspect::source {

bool is_prose(const Path& path) {
    static const std::vector<std::string_view> extensions = split(
        "md mdx markdown rst txt adoc asciidoc org tex dox qdoc qdocinc html htm xhtml patch diff log", " ");
    const std::string extension = extension_of(path);
    return extension.empty() || contains(extensions, extension);
}

bool is_asset_or_backup(const Path& path) {
    static const std::vector<std::string_view> extensions = split(
        "spv png jpg jpeg gif bmp tga dds ktx hdr exr svg obj fbx glb gltf bin wav ogg mp3 ttf otf o a so "
        "dll lib exe pdb zip gz pdf orig bak swp",
        " ");
    const std::string extension = extension_of(path);
    return contains(extensions, extension) || extension.ends_with('~');
}

bool is_editor_file(const Path& path) {
    const std::string name = path.filename();
    return name.starts_with(".#") || name.starts_with("._") ||
           (name.starts_with('#') && name.ends_with('#')) || name.ends_with("___jb_tmp___") ||
           name.ends_with("___jb_old___") || name.ends_with(".kate-swp");
}

bool is_other_language(const Path& path) {
    static const std::vector<std::string_view> extensions = split(
        "c cc cpp cxx h hh hpp inc inl m mm rs go java js ts py rb sh bat cmake md rst html css json xml "
        "yml yaml toml hlsl metal wgsl",
        " ");
    return contains(extensions, extension_of(path));
}

bool may_be_shared_header(const Path& path) {
    return is_one_of(extension_of(path), {"h", "hh", "hpp", "hxx", "inc", "inl"});
}

bool is_include_extension(std::string_view extension) {
    return is_one_of(extension, {"glsl", "glslh", "glsli", "inc", "h"});
}

} // namespace glslinspect::source
