#pragma once

#include "model/error.hpp"

#include <toml++/toml.h>

#include <optional>
#include <vector>

namespace glslinspect::config {

/// A string from the configuration, and its location.
struct ConfigText {
    std::string text;
    Location at;
};

/// Typed access to one TOML table. Every error is an InputError at its line.
class ConfigTable {
public:
    ConfigTable(const toml::table& table, std::string file) : table_(&table), file_(std::move(file)) {}

    /// A string, or an integer as its digits.
    std::optional<ConfigText> text(std::string_view key);

    std::optional<std::uint64_t> positive_integer(std::string_view key);

    std::optional<bool> boolean(std::string_view key);

    /// An array of strings, or one string.
    std::vector<ConfigText> texts(std::string_view key);

    /// An array of arrays of strings.
    std::vector<std::vector<ConfigText>> text_lists(std::string_view key);

    /// A table whose keys are the user's and whose values are strings.
    std::vector<std::pair<ConfigText, ConfigText>> text_pairs(std::string_view key);

    /// The same, where a value may also be an array of strings.
    std::vector<std::pair<ConfigText, std::vector<ConfigText>>> named_lists(std::string_view key);

    std::optional<ConfigTable> table(std::string_view key);

    /// The entries of `[[key]]`.
    std::vector<ConfigTable> tables(std::string_view key);

    /// Call last: a key that nothing above asked for is an error, which names the nearest one that was.
    void reject_unknown_keys() const;

    [[nodiscard]] Location location() const { return locate(table_->source()); }

private:
    const toml::node* find(std::string_view key);
    [[nodiscard]] Location locate(const toml::source_region& region) const;
    [[nodiscard]] InputError wrong_kind(const toml::node& node, std::string_view key,
                                        std::string_view wanted) const;
    [[nodiscard]] std::vector<ConfigText> texts_of(const toml::node& node, std::string_view key) const;

    const toml::table* table_;
    std::string file_;
    std::vector<std::string_view> known_keys_;
};

} // namespace glslinspect::config
