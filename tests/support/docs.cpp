#include "support/docs.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>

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

std::string fenced_with(const std::string& page, std::string_view language, std::string_view marker) {
    std::vector<std::string> blocks = fenced(page, language);
    std::erase_if(blocks, [&](const std::string& block) { return block.find(marker) == std::string::npos; });
    REQUIRE_MESSAGE(blocks.size() == 1, std::string(marker));
    return blocks.front();
}

void check_transcript(const Scratch& scratch, const std::string& transcript) {
    REQUIRE(transcript.starts_with("$ "));
    const std::size_t end = transcript.find('\n');
    const std::size_t last = std::min(transcript.find("\n$ "), transcript.size() - 1);
    const std::string line = transcript.substr(2, end - 2);
    // Its program opens a window, and its report goes to standard error.
    const std::string command =
        "export LIBGL_ALWAYS_SOFTWARE=1; " +
        (line.starts_with("glslinspect run ") ? "xvfb-run -a " + line + " 2>&1" : line);
    const std::string shown = transcript.substr(end + 1, last - end);
    if (shown.empty()) {
        scratch.must(command);
    } else {
        CHECK_MESSAGE(scratch.shell(command).out.substr(0, shown.size()) == shown, command);
    }
    if (last + 1 < transcript.size()) {
        check_transcript(scratch, transcript.substr(last + 1));
    }
}

} // namespace glslinspect::testing
