#include "codegen/name_pins.hpp"

#include "config/toml_text.hpp"
#include "util/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <tuple>

namespace glslinspect::codegen {
namespace {

/// Greater for an entry that covers less: the shader itself, then the included file, then the deepest folder.
using Narrowness = std::tuple<bool, bool, std::size_t>;

/// Finds the uses that an entry's FILE covers.
class PinScopes {
public:
    explicit PinScopes(const vfs::FileSystem& files) : files_(files) {}

    /// Nothing if the entry does not cover the use.
    std::optional<Narrowness> narrowness(const config::NamePin& pin, const Use& use) {
        if (pin.file.empty()) {
            return Narrowness{};
        }
        const std::string& scope = identity(pin.file);
        const std::string& shader = identity(use.declared->shader->path);
        const std::string& file = identity(use.file());
        if (!path_within(scope, shader) && !path_within(scope, file)) {
            return std::nullopt;
        }
        return Narrowness{scope == shader, scope == file, scope.size()};
    }

    /// The uses that have the entry's name. A shader that declares the name itself stands for only that
    /// declaration, so that one of that name from its includes can have a name of its own.
    std::map<const Use*, Narrowness> uses_of(const config::NamePin& pin, const std::deque<Record>& records) {
        std::map<const Use*, Narrowness> uses;
        for (const Record& record : records) {
            if (record.glsl_name != pin.glsl) {
                continue;
            }
            for (const Use& use : record.uses) {
                if (const std::optional<Narrowness> found = narrowness(pin, use)) {
                    uses[&use] = *found;
                }
            }
        }
        const auto is_declared_there = [](const auto& entry) { return std::get<1>(entry.second); };
        if (std::ranges::any_of(uses, is_declared_there)) {
            std::erase_if(uses, std::not_fn(is_declared_there));
        }
        return uses;
    }

    /// The GLSL names of the types in the entry's FILE.
    std::vector<std::string_view> names_in(const config::NamePin& pin, const std::deque<Record>& records) {
        std::vector<std::string_view> names;
        for (const Record& record : records) {
            if (std::ranges::any_of(record.uses,
                                    [&](const Use& use) { return narrowness(pin, use).has_value(); })) {
                names.push_back(record.glsl_name);
            }
        }
        return names;
    }

private:
    const std::string& identity(const std::string& path) {
        const auto [entry, is_new] = identities_.try_emplace(path);
        if (is_new) {
            entry->second = files_.identity(path);
        }
        return entry->second;
    }

    const vfs::FileSystem& files_;
    std::map<std::string, std::string> identities_;
};

} // namespace

NamePins::NamePins(const std::deque<Record>& records, const std::vector<config::NamePin>& pins,
                   const vfs::FileSystem& files) {
    PinScopes scopes(files);
    std::map<const Use*, std::multimap<Narrowness, const config::NamePin*>> candidates;
    for (const config::NamePin& pin : pins) {
        const std::map<const Use*, Narrowness> uses = scopes.uses_of(pin, records);
        for (const auto& [use, narrowness] : uses) {
            candidates[use].emplace(narrowness, &pin);
        }
        if (!uses.empty()) {
            continue;
        }
        if (!pin.file.empty() && !files.exists(pin.file)) {
            unused_.push_back({pin.at, fmt::format("[header.names] names {}, which does not exist", pin.file),
                               "paths start from the configuration's folder"});
        } else if (const std::vector<std::string_view> names = scopes.names_in(pin, records);
                   !names.empty()) {
            unused_.push_back(
                {pin.at,
                 fmt::format("[header.names] names {}, but no block{} is or contains such a type", pin.glsl,
                             pin.file.empty() ? "" : " in " + pin.file),
                 did_you_mean(pin.glsl, names)});
        }
    }
    for (const auto& [use, found] : candidates) {
        const auto narrowest = found.lower_bound(found.rbegin()->first);
        const config::NamePin& pin = *narrowest->second;
        for (auto other = narrowest; other != found.end(); ++other) {
            if (other->second->cpp != pin.cpp) {
                throw InputError(
                    other->second->at,
                    fmt::format("{} is named both {} and {}", pin.glsl, pin.cpp, other->second->cpp),
                    "remove this entry, or the one at " + to_string(pin.at));
            }
        }
        by_use_[use] = &pin;
    }
}

const config::NamePin* NamePins::of(const Use& use) const {
    const auto found = by_use_.find(&use);
    return found == by_use_.end() ? nullptr : found->second;
}

std::string pin_line(const config::NamePin& pin, const Path& folder, const vfs::FileSystem& files) {
    const std::string file = files.absolute(pin.file).relative_to(folder).string();
    return fmt::format("{} = {}", config::toml_string(file + ':' + pin.glsl), config::toml_string(pin.cpp));
}

} // namespace glslinspect::codegen
