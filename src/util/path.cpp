#include "util/path.hpp"

#include "util/path_spelling.hpp"
#include "util/text.hpp"

// The operations are std::filesystem's. That is not used, since MinGW's turns //server/share into
// /server/share.
namespace glslinspect {
namespace {

/// A view of a path's text.
struct PathParts {
    std::string_view root_name;
    bool has_root_folder = false;
    std::vector<std::string_view> names; ///< a trailing slash adds an empty one

    [[nodiscard]] Path path() const {
        std::string text = std::string(root_name) + (has_root_folder ? "/" : "");
        for (std::size_t i = 0; i < names.size(); ++i) {
            text.append(i == 0 ? "" : "/").append(names[i]);
        }
        return text;
    }
};

PathParts parts_of(const Path& path) {
    const std::string_view text = path.string();
    const std::size_t root_length = root_name_length(text);
    const std::string_view rest = text.substr(root_length);
    PathParts parts{text.substr(0, root_length), rest.starts_with('/') || text.starts_with('/'),
                    split(rest, "/")};
    if (!parts.names.empty() && rest.ends_with('/')) {
        parts.names.emplace_back();
    }
    return parts;
}

/// With its dot.
std::size_t extension_length(std::string_view name) {
    const std::size_t dot = name.rfind('.');
    return dot == std::string_view::npos || dot == 0 || name == ".." ? 0 : name.size() - dot;
}

} // namespace

Path::Path(std::string text) : text_(portable_spelling(std::move(text))) {}

bool Path::is_root() const {
    return parts_of(*this).names.empty();
}

bool Path::is_absolute() const {
    return parts_of(*this).has_root_folder;
}

std::string Path::root_name() const {
    return text_.substr(0, root_name_length(text_));
}

Path Path::parent() const {
    PathParts parts = parts_of(*this);
    if (!parts.names.empty()) {
        parts.names.pop_back();
    }
    return parts.path();
}

std::string Path::filename() const {
    return text_.substr(std::max(text_.rfind('/') + 1, root_name_length(text_)));
}

std::string Path::stem() const {
    const std::string name = filename();
    return name.substr(0, name.size() - extension_length(name));
}

Path Path::without_extension() const {
    PathParts parts = parts_of(*this);
    if (!parts.names.empty()) {
        parts.names.back().remove_suffix(extension_length(parts.names.back()));
    }
    return parts.path();
}

std::vector<std::string> Path::names() const {
    const PathParts parts = parts_of(*this);
    return {parts.names.begin(), parts.names.end()};
}

Path Path::normal() const {
    PathParts parts = parts_of(*this);
    std::vector<std::string_view> kept;
    bool ends_in_slash = false;
    for (const std::string_view name : parts.names) {
        ends_in_slash = is_one_of(name, {"", ".", ".."});
        if (name == ".." && !kept.empty() && kept.back() != "..") {
            kept.pop_back();
        } else if (!ends_in_slash || (name == ".." && !parts.has_root_folder)) {
            kept.push_back(name);
        }
    }
    if (ends_in_slash && !kept.empty() && kept.back() != "..") {
        kept.emplace_back();
    } else if (kept.empty() && !parts.names.empty() && !parts.has_root_folder) {
        kept.emplace_back(".");
    }
    parts.names = std::move(kept);
    return parts.path();
}

Path Path::compact() const {
    return parts_of(*this).path();
}

Path Path::relative_to(const Path& folder) const {
    const PathParts own = parts_of(*this);
    const PathParts base = parts_of(folder);
    if (own.has_root_folder != base.has_root_folder) {
        return {};
    }
    if (!is_same_name(own.root_name, base.root_name)) {
        return *this;
    }
    const auto [own_rest, base_rest] = std::ranges::mismatch(own.names, base.names, is_same_name);
    std::ptrdiff_t steps_up = 0;
    for (auto name = base_rest; name != base.names.end(); ++name) {
        if (!is_one_of(*name, {"", "."})) {
            steps_up += *name == ".." ? -1 : 1;
        }
    }
    if (steps_up < 0) {
        return {};
    }
    PathParts relative{.names = std::vector<std::string_view>(steps_up, "..")};
    relative.names.insert(relative.names.end(), own_rest, own.names.end());
    return relative.names.empty() || relative.names.front().empty() ? "." : relative.path();
}

Path operator/(const Path& folder, const Path& name) {
    PathParts whole = parts_of(folder);
    PathParts added = parts_of(name);
    if (added.root_name.empty()) {
        added.root_name = whole.root_name;
    }
    if (added.has_root_folder || added.root_name != whole.root_name) {
        return added.path();
    }
    std::erase(whole.names, "");
    append(whole.names, added.names);
    if (added.names.empty()) {
        whole.names.emplace_back();
    }
    return whole.path();
}

std::weak_ordering Path::operator<=>(const Path& other) const {
    const auto rank = [](char c) { return c == '/' ? 0 : static_cast<unsigned char>(c) + 1; };
    return std::lexicographical_compare_three_way(text_.begin(), text_.end(), other.text_.begin(),
                                                  other.text_.end(),
                                                  [&](char a, char b) { return rank(a) <=> rank(b); });
}

std::optional<std::string> path_within(const Path& folder, const Path& inner) {
    const Path relative = inner.relative_to(folder);
    if (relative.empty() || relative.is_absolute() || relative == ".." ||
        relative.string().starts_with("../")) {
        return std::nullopt;
    }
    return relative.string();
}

std::string extension_of(const Path& path) {
    const std::string name = path.filename();
    const std::size_t length = extension_length(name);
    return length == 0 ? "" : to_lower(name.substr(name.size() - length + 1));
}

} // namespace glslinspect
