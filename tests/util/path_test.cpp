#include "util/glob.hpp"
#include "util/path.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>

#include <fnmatch.h>

namespace glslinspect {
namespace {

std::vector<std::string> all_texts(std::string_view alphabet, std::size_t max_length) {
    std::vector<std::string> texts{""};
    for (std::size_t i = 0; texts[i].size() < max_length; ++i) {
        for (const char c : alphabet) {
            texts.push_back(texts[i] + c);
        }
    }
    return texts;
}

/// libstdc++ keeps some repeated slashes at the root.
std::string spelling(const std::filesystem::path& path) {
    return (path.has_root_directory() ? "/" : "") + path.relative_path().generic_string();
}

TEST_CASE("a path's parts are those of std::filesystem") {
    for (const std::string& text : all_texts("a./", 7)) {
        CAPTURE(text);
        const Path path = text;
        const std::filesystem::path expected = text;
        REQUIRE(path.is_root() == !expected.has_relative_path());
        REQUIRE(path.is_absolute() == expected.is_absolute());
        REQUIRE(path.parent().string() == spelling(expected.parent_path()));
        REQUIRE(path.filename() == expected.filename().string());
        REQUIRE(path.stem() == expected.stem().string());
        REQUIRE(path.without_extension().string() ==
                spelling(std::filesystem::path(text).replace_extension()));
        REQUIRE(path.normal().string() == spelling(expected.lexically_normal()));
    }
}

TEST_CASE("paths are joined and related as in std::filesystem") {
    const std::vector<std::string> texts = all_texts("a./", 4);
    for (const std::string& first : texts) {
        for (const std::string& second : texts) {
            CAPTURE(first);
            CAPTURE(second);
            const std::filesystem::path expected = first;
            REQUIRE((Path(first) / second).string() == spelling(expected / second));
            REQUIRE(Path(first).relative_to(second).string() ==
                    spelling(expected.lexically_relative(second)));
        }
    }
}

TEST_CASE("a backslash and a colon are plain characters outside Windows") {
    CHECK(Path("c:\\a\\b").filename() == "c:\\a\\b");
    CHECK_FALSE(Path("C:/a").is_absolute());
}

TEST_CASE("names match as with fnmatch") {
    std::vector<std::string> patterns = all_texts("ac*?[]!\\", 4);
    patterns.insert(patterns.end(), {"[a-c]", "[!a-b]*", "[^a]", "[a-]", "[]-b]", "[c-a]", "[a\\-c]", "*a*b*",
                                     "[[:alpha:]]", "[![:lower:]]", "[[:punct:]a]b", "[[:digit:]]"});
    const std::vector<std::string> names = all_texts("ab-[]\\", 3);
    for (const std::string& pattern : patterns) {
        const auto differs = std::ranges::find_if(names, [&](const std::string& name) {
            return name_matches(pattern, name) != (::fnmatch(pattern.c_str(), name.c_str(), 0) == 0);
        });
        CAPTURE(pattern);
        CHECK_MESSAGE(differs == names.end(), *differs);
    }
}

} // namespace
} // namespace glslinspect
