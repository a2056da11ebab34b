#include "analysis/source_places.hpp"

#include "source/detect/language.hpp"
#include "source/discover/walk.hpp"
#include "source/embedded/glsl_content.hpp"
#include "util/comments.hpp"
#include "util/text.hpp"

#include <utility>

namespace glslinspect::analysis {
namespace {

constexpr std::size_t max_walked_entries = 20'000;
constexpr std::uint64_t max_searched_bytes = 64U << 20U;
constexpr std::uint64_t max_searched_file_bytes = 2U << 20U;
constexpr std::size_t max_tries_per_file = 64;

/// A line's code, without its comment, which may be in another encoding.
struct CodeLine {
    std::size_t index = 0;
    std::size_t column = 0;
    std::string_view code;
};

std::vector<CodeLine> code_lines_of(const std::vector<std::string_view>& lines) {
    std::vector<CodeLine> found;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const std::string_view code = trim(split_at_comment(lines[i]).code);
        // Directives are what applications add and change.
        if (!code.empty() && !code.starts_with('#') && !code.starts_with("precision ")) {
            found.push_back({i, static_cast<std::size_t>(code.data() - lines[i].data()), code});
        }
    }
    return found;
}

/// Whether only quotes, escapes, comments and directives stand between two lines of a shader.
bool is_only_punctuation(std::string_view between) {
    return std::ranges::all_of(lines_of(between), [](std::string_view line) {
        const std::string_view code = split_at_comment(line).code;
        return contains(code, '#') || code.find("precision ") != std::string_view::npos ||
               std::ranges::all_of(words_of(code), [](std::string_view word) {
                   return is_one_of(word, {"n", "r", "t"});
               });
    });
}

/// The offset of each line, if they all follow the first one at `start`.
std::optional<std::vector<std::size_t>> match_from(std::string_view file, std::size_t start,
                                                   const std::vector<CodeLine>& lines) {
    constexpr std::size_t max_gap = 4096;
    std::vector<std::size_t> offsets;
    for (const CodeLine& line : lines) {
        const std::string_view rest = file.substr(start, max_gap + line.code.size());
        const std::size_t at = rest.find(line.code);
        if (at == std::string_view::npos || !is_only_punctuation(rest.substr(0, at))) {
            return std::nullopt;
        }
        offsets.push_back(start + at);
        start += at + line.code.size();
    }
    return offsets;
}

SourcePlace place_at(const std::string& path, std::string_view file, const std::vector<std::size_t>& offsets,
                     const std::vector<CodeLine>& lines) {
    SourcePlace place{path, std::vector<SourcePlace::Line>(lines.back().index + 1)};
    std::uint32_t number = 1;
    std::size_t counted = 0;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        number +=
            static_cast<std::uint32_t>(std::ranges::count(file.substr(counted, offsets[i] - counted), '\n'));
        counted = offsets[i];
        const std::size_t column = counted - (file.substr(0, counted).rfind('\n') + 1);
        place.lines[lines[i].index] = {number, static_cast<std::int64_t>(column) -
                                                   static_cast<std::int64_t>(lines[i].column)};
    }
    return place;
}

void for_each_place(std::vector<Variable>& variables, const std::function<void(Location&)>& visit) {
    for (Variable& variable : variables) {
        visit(variable.at);
        for_each_place(variable.type.members, visit);
    }
}

} // namespace

void SourcePlace::move_into_file(Location& at, const std::string& old_path) const {
    if (at.file != old_path) {
        return;
    }
    const Line line = at.line == 0 || at.line > lines.size() ? Line() : lines[at.line - 1];
    const auto shifted = [&](std::uint32_t column) {
        return column == 0 || line.number == 0
                   ? 0
                   : static_cast<std::uint32_t>(std::max<std::int64_t>(column + line.shift, 1));
    };
    at = {file, line.number, shifted(at.column), at.end_line == 0 ? 0 : line.number, shifted(at.end_column)};
}

void SourcePlace::move_into_file(Shader& shader) const {
    const std::string old_path = std::exchange(shader.path, file);
    const auto move = [&](Location& at) { move_into_file(at, old_path); };
    for (Block& block : shader.blocks) {
        move(block.at);
        for_each_place(block.members, move);
    }
    for (std::vector<Variable>* const variables : {&shader.uniforms, &shader.inputs, &shader.outputs}) {
        for_each_place(*variables, move);
    }
    for (Builtin& builtin : shader.builtins) {
        move(builtin.at);
    }
    for (SpecConstant& constant : shader.spec_constants) {
        move(constant.at);
    }
    Behaviour& behaviour = shader.behaviour;
    for (RiskyRead& read : behaviour.risky_reads) {
        move(read.at);
    }
    for (std::optional<Location>* const at :
         {&behaviour.main, &behaviour.discard, &behaviour.early_fragment_tests}) {
        if (*at) {
            move(**at);
        }
    }
}

std::vector<std::string> nearby_files(const std::function<bool(const Path&)>& wants,
                                      const vfs::FileSystem& files) {
    std::size_t entries = 0;
    const source::WalkFilters filters{
        .wants = [&](const Path& path) { return ++entries < max_walked_entries && wants(path); },
        .excludes =
            [&](const Path&, bool) {
                return ++entries < max_walked_entries ? std::nullopt : std::optional<std::string>("too many");
            }};
    return source::walk(".", filters, files).files;
}

SourceFinder::SourceFinder(const std::vector<std::string>& hints, const vfs::FileSystem& files) {
    std::vector<std::string> paths = hints;
    append(paths, nearby_files(
                      [&](const Path& path) {
                          return syntax::host_syntax_of(path) != nullptr ||
                                 source::may_be_shader(path, files);
                      },
                      files));
    std::uint64_t bytes = 0;
    for (const std::string& path : paths) {
        const std::uint64_t size = files.size(path);
        if (size <= max_searched_file_bytes && (bytes += size) <= max_searched_bytes) {
            if (std::string text = files.start_of_text(path); source::may_hold_glsl(text)) {
                texts_.emplace_back(path, std::move(text));
            }
        }
    }
}

std::optional<SourcePlace> SourceFinder::find(std::string_view text) const {
    const std::vector<CodeLine> lines = code_lines_of(lines_of(text));
    if (lines.empty()) {
        return std::nullopt;
    }
    for (const auto& [path, file] : texts_) {
        std::size_t start = file.find(lines.front().code);
        for (std::size_t tries = 0; start != std::string::npos && tries < max_tries_per_file; ++tries) {
            if (const std::optional<std::vector<std::size_t>> offsets = match_from(file, start, lines)) {
                return place_at(path, file, *offsets, lines);
            }
            start = file.find(lines.front().code, start + 1);
        }
    }
    return std::nullopt;
}

} // namespace glslinspect::analysis
