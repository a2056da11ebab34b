#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::cpp {

bool is_keyword(std::string_view word);

/// Whether C++ can use `text` as a name, whatever common headers were included before.
bool is_safe_name(std::string_view text);

/// Whether a common header, such as <windows.h>, may define `word` as a macro. It errs towards true.
bool may_be_macro(std::string_view word);

/// Joins the runs of letters and digits with underscores: "a/b.vert" becomes "a_b_vert".
std::string as_word(std::string_view text);

/// Joins "Light" and "std140" as "Light_std140". It adds no double underscore, which C++ reserves.
std::string with_suffix(std::string name, std::string_view suffix);

/// The names of one C++ scope.
class Scope {
public:
    /// Returns `wanted` if it is safe and unused, or else the first such name of `wanted_`, `wanted_2`,
    /// `wanted_3`...
    std::string claim(std::string_view wanted);

    /// Claims the names in order, starting with those that need no change.
    std::vector<std::string> claim_all(const std::vector<std::string>& wanted);

    /// Keeps a name from being claimed.
    void reserve(std::string name) { taken_.insert(std::move(name)); }

    [[nodiscard]] bool has(const std::string& name) const { return taken_.contains(name); }

private:
    std::set<std::string> taken_;
};

} // namespace glslinspect::cpp
