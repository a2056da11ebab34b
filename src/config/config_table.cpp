#include "config/config_table.hpp"

#include "util/names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::config {

const toml::node* ConfigTable::find(std::string_view key) {
    known_keys_.push_back(key);
    return table_->get(key);
}

Location ConfigTable::locate(const toml::source_region& region) const {
    return {file_, region.begin.line, region.begin.column};
}

InputError ConfigTable::wrong_kind(const toml::node& node, std::string_view key,
                                   std::string_view wanted) const {
    return {locate(node.source()), fmt::format("{} must be {}", key, wanted)};
}

std::optional<ConfigText> ConfigTable::text(std::string_view key) {
    const toml::node* const node = find(key);
    if (node == nullptr) {
        return std::nullopt;
    }
    if (const auto* const number = node->as_integer()) {
        return ConfigText{std::to_string(number->get()), locate(node->source())};
    }
    if (!node->is_string()) {
        throw wrong_kind(*node, key, "a string");
    }
    return texts_of(*node, key).front();
}

std::optional<std::uint64_t> ConfigTable::positive_integer(std::string_view key) {
    const toml::node* const node = find(key);
    if (node == nullptr) {
        return std::nullopt;
    }
    if (!node->is_integer() || node->as_integer()->get() <= 0) {
        throw wrong_kind(*node, key, "a positive integer");
    }
    return node->as_integer()->get();
}

std::vector<ConfigText> ConfigTable::texts_of(const toml::node& node, std::string_view key) const {
    if (const auto* const single = node.as_string()) {
        return {{single->get(), locate(node.source())}};
    }
    if (!node.is_array()) {
        throw wrong_kind(node, key, "an array of strings");
    }
    std::vector<ConfigText> result;
    for (const toml::node& element : *node.as_array()) {
        if (!element.is_string()) {
            throw wrong_kind(element, key, "an array of strings");
        }
        result.push_back({element.as_string()->get(), locate(element.source())});
    }
    return result;
}

std::optional<bool> ConfigTable::boolean(std::string_view key) {
    const toml::node* const node = find(key);
    if (node != nullptr && !node->is_boolean()) {
        throw wrong_kind(*node, key, "true or false");
    }
    return node == nullptr ? std::nullopt : node->value<bool>();
}

std::vector<ConfigText> ConfigTable::texts(std::string_view key) {
    const toml::node* const node = find(key);
    return node == nullptr ? std::vector<ConfigText>() : texts_of(*node, key);
}

std::vector<std::vector<ConfigText>> ConfigTable::text_lists(std::string_view key) {
    std::vector<std::vector<ConfigText>> lists;
    if (const toml::node* const node = find(key)) {
        const toml::array* const outer = node->as_array();
        if (outer == nullptr || (!outer->empty() && !outer->is_homogeneous(toml::node_type::array))) {
            throw wrong_kind(*node, key, "an array of arrays of strings");
        }
        for (const toml::node& element : *outer) {
            lists.push_back(texts_of(element, key));
        }
    }
    return lists;
}

std::optional<ConfigTable> ConfigTable::table(std::string_view key) {
    const toml::node* const node = find(key);
    if (node != nullptr && !node->is_table()) {
        throw wrong_kind(*node, key, fmt::format("a table, written [{}]", key));
    }
    return node == nullptr ? std::nullopt : std::optional(ConfigTable(*node->as_table(), file_));
}

std::vector<std::pair<ConfigText, ConfigText>> ConfigTable::text_pairs(std::string_view key) {
    std::vector<std::pair<ConfigText, ConfigText>> pairs;
    if (const std::optional<ConfigTable> inner = table(key)) {
        for (const auto& [name, value] : *inner->table_) {
            if (!value.is_string()) {
                throw wrong_kind(value, name.str(), "a string");
            }
            pairs.emplace_back(ConfigText{std::string(name.str()), locate(name.source())},
                               texts_of(value, key).front());
        }
    }
    return pairs;
}

std::vector<std::pair<ConfigText, std::vector<ConfigText>>> ConfigTable::named_lists(std::string_view key) {
    std::vector<std::pair<ConfigText, std::vector<ConfigText>>> lists;
    if (const std::optional<ConfigTable> inner = table(key)) {
        for (const auto& [name, value] : *inner->table_) {
            if (!value.is_string() && !value.is_array()) {
                throw wrong_kind(value, name.str(), "a string or an array of strings");
            }
            lists.emplace_back(ConfigText{std::string(name.str()), locate(name.source())},
                               texts_of(value, name.str()));
        }
    }
    return lists;
}

std::vector<ConfigTable> ConfigTable::tables(std::string_view key) {
    std::vector<ConfigTable> result;
    if (const toml::node* const node = find(key)) {
        if (!node->is_array_of_tables()) {
            throw wrong_kind(*node, key, fmt::format("an array of tables, each written [[{}]]", key));
        }
        for (const toml::node& element : *node->as_array()) {
            result.emplace_back(*element.as_table(), file_);
        }
    }
    return result;
}

void ConfigTable::reject_unknown_keys() const {
    for (const auto& [key, value] : *table_) {
        if (!contains(known_keys_, key.str())) {
            const std::string suggestion = did_you_mean(key.str(), known_keys_);
            throw InputError(locate(key.source()), fmt::format("unknown key \"{}\"", key.str()),
                             suggestion.empty() ? "the keys here are " +
                                                      list_in_words({known_keys_.begin(), known_keys_.end()})
                                                : suggestion);
        }
    }
}

} // namespace glslinspect::config
