#include "host/fix/source_facts.hpp"

#include "syntax/host_tokens.hpp"
#include "util/names.hpp"
#include "util/text.hpp"

namespace glslinspect::host {
namespace {

/// A pragma, an attribute, a header such as <pshpack1.h>, or a macro such as PACK_BEGIN.
bool asks_for_packing(std::string_view line) {
    const std::string_view code = trim(line);
    const std::vector<std::string_view> words = words_of(code);
    const bool is_directive = code.starts_with('#') || std::ranges::any_of(words, [](std::string_view word) {
                                  return is_one_of(word, {"_Pragma", "__pragma", "__attribute__", "gnu"});
                              });
    const bool may_be_macro =
        !words.empty() && (words.size() <= 2 || contains(words, "struct") || code.starts_with('}'));
    return std::ranges::any_of(words, [&](std::string_view word) {
        const bool is_macro = may_be_macro && word.find("PACK") != std::string_view::npos;
        return (is_directive || is_macro) &&
               std::ranges::any_of(name_words(word), [](const std::string& part) {
                   return is_one_of(part, {"pack", "packed", "pshpack"});
               });
    });
}

} // namespace

const SourceFacts::FileFacts& SourceFacts::facts_in(const std::string& path) {
    constexpr std::string_view glm_folder = "glm/";
    const auto [entry, is_new] = known_.try_emplace(path);
    FileFacts& facts = entry->second;
    if (!is_new) {
        return facts;
    }
    const std::string text = syntax::without_comments(files_.start_of_text(path), syntax::cpp_syntax());
    facts.may_pack = text.empty();
    for (const std::string_view line : lines_of(text)) {
        facts.may_pack |= asks_for_packing(line);
        if (const std::size_t folder = line.find(glm_folder);
            folder != std::string_view::npos && trim(line).starts_with('#')) {
            const std::string_view header = line.substr(folder + glm_folder.size());
            facts.glm_headers.emplace_back(header.substr(0, header.find_first_of(">\"")));
        }
    }
    return facts;
}

bool SourceFacts::lacks_glm_type(const HostType& record, std::uint32_t rows, std::uint32_t columns) {
    std::vector<std::string> headers = facts_in(record.at.file).glm_headers;
    append(headers, facts_in(record.unit_file).glm_headers);
    const auto is_for_vector = [](const std::string& header) { return header.starts_with("vec"); };
    return !headers.empty() && std::ranges::all_of(headers, is_for_vector) &&
           (columns > 1 || !contains(headers, "vec" + std::to_string(rows) + ".hpp"));
}

bool SourceFacts::may_be_packed(const HostType& record) {
    // rustc records the alignment of every struct, so nothing is left to guess.
    if (record.language == Language::Rust || record.unit_file.empty()) {
        return false;
    }
    return facts_in(record.at.file).may_pack || facts_in(record.unit_file).may_pack;
}

} // namespace glslinspect::host
