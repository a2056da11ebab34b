#include "support/docs.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {

std::vector<std::string> fenced(const std::string& page, std::string_view language) {
    const std::string text = read_whole(project_path(page));
    const std::string opening = fmt::format("```{}\n", language);
    std::vector<std::string> blocks;
    for (std::size_t start = text.find(opening); start != std::string::npos;
         start = text.find(opening, start)) {
        start += opening.size();
        blocks.push_back(text.substr(start, text.find("```", start) - start));
    }
    REQUIRE_MESSAGE(!blocks.empty(), page);
    return blocks;
}

void check_transcript(const Scratch& scratch, const std::string& transcript) {
    const std::size_t end = transcript.find('\n');
    const std::string shown = transcript.substr(end + 1);
    REQUIRE(!shown.empty());
    CHECK(scratch.shell("LIBGL_ALWAYS_SOFTWARE=1 " + transcript.substr(2, end - 2))
              .out.substr(0, shown.size()) == shown);
}

void check_transcripts(const Scratch& scratch, const std::string& page) {
    for (const std::string& transcript : fenced(page, "console")) {
        check_transcript(scratch, transcript);
    }
}

} // namespace glslinspect::testing
