#include "init/build_files.hpp"

#include "config/settings.hpp"
#include "source/discover/walk.hpp"
#include "source/stage_names.hpp"
#include "util/text.hpp"

namespace glslinspect::init {
namespace {

bool is_build_file(const Path& path) {
    return is_one_of(to_lower(path.filename()),
                     {"cmakelists.txt", "makefile", "gnumakefile", "meson.build", "build", "build.rs",
                      "build.zig", "sconstruct", "sconscript", "justfile", "xmake.lua", "premake5.lua"}) ||
           is_one_of(extension_of(path),
                     {"cmake", "mk", "am", "sh", "bat", "cmd", "ps1", "bazel", "bzl", "gn", "gni", "gradle",
                      "pro", "pri", "vcxproj", "props", "targets"});
}

std::string_view without_build_comment(std::string_view line) {
    line = trim(line);
    const std::string start = to_lower(line.substr(0, 5));
    const bool is_comment = start.starts_with('#') || start.starts_with("//") || start.starts_with("::") ||
                            start.starts_with("rem ") || start.starts_with("@rem ");
    return is_comment ? "" : line.substr(0, line.find(" #"));
}

/// Precondition: `text` follows a "-D".
std::optional<StatedDefine> parse_stated(std::string_view text) {
    text = text.substr(std::min(text.find_first_not_of(" \"',"), text.size()));
    const std::string_view name =
        text.substr(0, std::ranges::find_if_not(text, is_word_character) - text.begin());
    const auto ends_argument = [](char c) { return contains(std::string_view(" \t\"');]"), c); };
    const std::string_view whole = text.substr(0, std::ranges::find_if(text, ends_argument) - text.begin());
    if (!config::is_valid_define(name) || (whole != name && whole[name.size()] != '=')) {
        return std::nullopt;
    }
    const bool is_literal = !whole.ends_with('=') && std::ranges::all_of(whole, [](char c) {
        return is_word_character(c) || contains(std::string_view("=.-"), c);
    });
    return StatedDefine{.define = std::string(is_literal ? whole : name), .is_literal = is_literal};
}

std::vector<std::string> shaders_named_in(std::string_view line) {
    std::vector<std::string> names;
    for (const std::string_view word : split(line, " \t\"',;:()[]{}<>/\\")) {
        const Path name{std::string(word)};
        if (!name.stem().empty() && std::ranges::all_of(word.substr(0, 1), is_word_character) &&
            (source::stage_from_extension(name) || extension_of(name) == "glsl")) {
            names.emplace_back(word);
        }
    }
    return names;
}

} // namespace

void BuildDefines::add(std::string_view text, const std::string& file) {
    std::uint32_t number = 0;
    for (const std::string_view whole_line : lines_of(text)) {
        ++number;
        const std::string_view line = without_build_comment(whole_line);
        for (std::size_t at = line.find("-D"); at != std::string_view::npos; at = line.find("-D", at + 2)) {
            const bool starts_argument = at == 0 || contains(std::string_view(" \t\"'(=;"), line[at - 1]);
            if (auto stated = starts_argument ? parse_stated(line.substr(at + 2)) : std::nullopt) {
                stated->at = {file, number};
                stated->shaders = shaders_named_in(line);
                by_macro_.emplace(config::macro_name(stated->define), *stated);
            }
        }
    }
}

BuildDefines::BuildDefines(const Path& folder, const vfs::FileSystem& files) {
    for (const std::string& file : source::walk(folder, {.wants = is_build_file}, files).files) {
        add(files.start_of_text(file), file);
    }
}

std::vector<const StatedDefine*> BuildDefines::of(std::string_view macro, const Path& shader) const {
    std::vector<const StatedDefine*> own;
    std::vector<const StatedDefine*> general;
    const auto [first, last] = by_macro_.equal_range(macro);
    for (auto entry = first; entry != last; ++entry) {
        if (contains(entry->second.shaders, shader.filename())) {
            own.push_back(&entry->second);
        } else if (entry->second.shaders.empty()) {
            general.push_back(&entry->second);
        }
    }
    return own.empty() ? general : own;
}

const StatedDefine* BuildDefines::find(const std::string& define, const Path& shader) const {
    for (const StatedDefine* const stated : of(config::macro_name(define), shader)) {
        if (stated->is_literal && stated->define == define) {
            return stated;
        }
    }
    return nullptr;
}

} // namespace glslinspect::init
