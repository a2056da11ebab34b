#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect {

/// The name of standard input in reports.
inline constexpr std::string_view standard_input_name = "<stdin>";

/// A path as a UTF-8 string with forward slashes, which on Windows also replace backslashes. Only
/// src/native converts it to the system's own form.
class Path {
public:
    Path() = default;
    Path(std::string text);
    Path(const char* text) : Path(std::string(text)) {}

    [[nodiscard]] const std::string& string() const { return text_; }
    [[nodiscard]] bool empty() const { return text_.empty(); }
    [[nodiscard]] bool is_root() const;
    /// Whether it starts at a root folder.
    [[nodiscard]] bool is_absolute() const;
    /// "C:" or "//server/share" on Windows. Otherwise empty.
    [[nodiscard]] std::string root_name() const;

    [[nodiscard]] Path parent() const;
    [[nodiscard]] std::string filename() const;
    [[nodiscard]] std::string stem() const;
    [[nodiscard]] Path without_extension() const;
    /// The names of the folders and the file, without the root.
    [[nodiscard]] std::vector<std::string> names() const;

    /// Without "." and "..", whatever links there are.
    [[nodiscard]] Path normal() const;
    /// Without repeated slashes.
    [[nodiscard]] Path compact() const;
    /// A path on another drive stays as it is.
    [[nodiscard]] Path relative_to(const Path& folder) const;

    friend Path operator/(const Path& folder, const Path& name);

    /// Name by name, so that a folder's files sort together.
    std::weak_ordering operator<=>(const Path& other) const;
    bool operator==(const Path& other) const = default;

private:
    std::string text_;
};

/// The path of `inner` from `folder`, or nothing if it is outside. Both are absolute.
std::optional<std::string> path_within(const Path& folder, const Path& inner);

/// Without the dot, in lower case.
std::string extension_of(const Path& path);

/// Ignores case on Windows.
bool is_same_name(std::string_view a, std::string_view b);

} // namespace glslinspect
