#include "init/include_spelling.hpp"

#include "syntax/code_lines.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::init {
namespace {

/// Each costs one more reading of all shaders.
constexpr std::size_t max_patterns_to_try = 3;

/// A line that names a file.
struct FileMention {
    std::string path; ///< as written
    Location at;
};

struct Spelling {
    std::string pattern;
    std::vector<FileMention> mentions;
};

/// The pattern and the path of a line such as `UseFile(lib/light.glsl)` or `#pragma import "light.glsl"`.
std::optional<std::pair<std::string, std::string>> split_at_path(std::string_view line) {
    line = trim(line);
    line = trim(line.substr(0, line.size() - (line.ends_with(';') ? 1 : 0)));
    const auto is_path_character = [](char c) {
        return is_word_character(c) || contains(std::string_view("./\\-"), c) ||
               static_cast<signed char>(c) < 0;
    };
    const auto last = std::find_if(line.rbegin(), line.rend(), is_path_character);
    const std::size_t end = line.rend() - last;
    const std::size_t start = line.rend() - std::find_if_not(last, line.rend(), is_path_character);
    const std::string_view before = line.substr(0, start);
    const std::string path(line.substr(start, end - start));
    const std::string pattern = fmt::format("{}{{}}{}", before, line.substr(end));
    const syntax::Directive directive = syntax::parse_directive(line).value_or(syntax::Directive{});
    const bool is_understood = is_one_of(directive.name, {"error", "line", "define"}) ||
                               (is_one_of("include", {directive.name, directive.first_word()}) &&
                                before.find_first_of("\"<") != std::string_view::npos);
    if (extension_of(path).empty() || words_of(before).size() > 2 || is_understood ||
        config::include_pattern_fault(pattern)) {
        return std::nullopt;
    }
    return std::pair(pattern, path);
}

/// The commonest first.
std::vector<Spelling> likely_spellings(Survey& survey, const vfs::FileSystem& files) {
    source::TreeIndex trees(files);
    source::IncludeSearch search(files, trees);
    std::map<std::string, std::vector<FileMention>> by_pattern;
    for (const SurveyedFile& file : survey.files()) {
        const analysis::FileJob& job = file.job;
        const std::string text = file.failure() != nullptr ? files.start_of_text(job.path) : "";
        std::uint32_t number = 0;
        for (const std::string& line : syntax::strip_comments(text).lines) {
            ++number;
            const auto parts = split_at_path(line);
            if (parts && !search.find(parts->second, job.path, job.search_paths()).paths.empty()) {
                by_pattern[parts->first].push_back({parts->second, {job.path, number}});
            }
        }
    }
    std::vector<Spelling> spellings;
    spellings.reserve(by_pattern.size());
    for (auto& [pattern, mentions] : by_pattern) {
        spellings.push_back({pattern, std::move(mentions)});
    }
    std::ranges::stable_sort(spellings, std::greater(),
                             [](const Spelling& one) { return one.mentions.size(); });
    spellings.resize(std::min(spellings.size(), max_patterns_to_try));
    return spellings;
}

/// The folder that all paths start from, unless each starts from its own file. Without it, the search
/// through parent folders could stop at another file of the same name.
std::vector<std::string> include_root(const Spelling& spelling, const Plan& plan) {
    const vfs::FileSystem& files = *plan.file_system;
    const auto all_start_from = [&](const std::optional<Path>& folder) {
        return std::ranges::all_of(spelling.mentions, [&](const FileMention& mention) {
            return files.is_regular_file(folder.value_or(Path(mention.at.file).parent()) / mention.path);
        });
    };
    const Path home = files.absolute(Path(plan.file).parent());
    Path folder = files.absolute(spelling.mentions.front().at.file);
    while (!all_start_from(std::nullopt) && folder != home && !folder.is_root()) {
        folder = folder.parent();
        if (all_start_from(folder)) {
            return {files.in_style_of(folder, plan.path)};
        }
    }
    return {};
}

} // namespace

void find_include_spelling(Survey& survey, Plan& plan) {
    for (const Spelling& spelling : likely_spellings(survey, *plan.file_system)) {
        Addition addition{
            .settings = {.include_dirs = include_root(spelling, plan), .include_pattern = spelling.pattern},
            .is_for_all = true};
        std::vector<Attempt> attempts;
        for (SurveyedFile& file : survey.files()) {
            attempts.push_back({&file, addition.settings});
        }
        std::vector<analysis::FileResult> results = survey.run(attempts);
        std::size_t improved = 0;
        for (std::size_t i = 0; i < attempts.size(); ++i) {
            improved += improves(attempts[i].file->result, results[i]) ? 1 : 0;
        }
        if (improved == 0) {
            continue;
        }
        for (std::size_t i = 0; i < attempts.size(); ++i) {
            if (analysis::loses_something(attempts[i].file->result, results[i])) {
                addition.is_for_all = false;
            } else {
                addition.files.insert(attempts[i].file->name);
                adopt(attempts[i], std::move(results[i]));
            }
        }
        const Location& example = spelling.mentions.front().at;
        addition.reason = fmt::format("The engine's own #include, as in {}:{}. It makes more of {} readable.",
                                      plan.from_home(example.file), example.line, count_of(improved, "file"));
        plan.additions.push_back(std::move(addition));
        return;
    }
}

} // namespace glslinspect::init
