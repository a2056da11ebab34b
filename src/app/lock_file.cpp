#include "app/lock_file.hpp"

#include "app/input_files.hpp"
#include "platform/files.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::app {
namespace {

/// The names of each pair's block and struct.
std::multiset<std::pair<std::string, std::string>> pair_names(const std::vector<lock::LockedBlock>& blocks) {
    std::multiset<std::pair<std::string, std::string>> names;
    for (const lock::LockedBlock& block : blocks) {
        for (const StoredPair& pair : block.pairs) {
            if (!pair.type.empty()) {
                names.emplace(block.name, pair.type);
            }
        }
    }
    return names;
}

} // namespace

std::optional<rules::LockFile> read_lock(const Request& request, std::vector<std::string>& notices) {
    const auto read = [](const std::string& path) {
        return rules::LockFile{path, lock::parse_lock(platform::read_text(path, limits::stored_bytes), path)};
    };
    if (!request.lock.empty()) {
        rules::LockFile file = read(request.lock);
        if (const std::size_t count = pair_names(file.blocks).size();
            count > 0 && request.host_files.empty()) {
            notices.push_back(
                fmt::format("{} has {}, which only --host compares", file.path, count_of(count, "pair")));
        }
        return file;
    }
    try {
        return platform::is_regular_file(request.new_lock) ? std::optional(read(request.new_lock))
                                                           : std::nullopt;
    } catch (const InputError& error) {
        if (lock::may_have_pairs(platform::read_start(request.new_lock, limits::stored_bytes))) {
            if (request.host_files.empty()) {
                throw InputError(error.problem().at,
                                 fmt::format("replacing the lock would lose its pairs: {}", error.what()),
                                 "pass --host to find the pairs again, or delete the lock");
            }
            notices.push_back(
                fmt::format("the pairs in {} were not kept: {}", request.new_lock, error.what()));
        }
        return std::nullopt;
    }
}

std::vector<std::string> write_lock(const Analysis& analysis, const Request& request,
                                    const config::Configs& configs) {
    const std::string& path = request.new_lock;
    reject_overwriting(path, analysis.report, request, configs);
    const std::string text = lock::lock_text(analysis.report, analysis.pairs, path);
    platform::write_file(path, text);

    const std::vector<lock::LockedBlock> blocks = lock::parse_lock(text, path);
    const auto pairs = pair_names(blocks);
    std::vector<std::string> notices;
    const auto old_pairs = pair_names(analysis.locked_blocks);
    for (const auto& names : std::set(old_pairs.begin(), old_pairs.end())) {
        if (!pairs.contains(names)) {
            notices.push_back(fmt::format("{} is no longer paired with {}", names.first, names.second));
        }
    }
    const std::size_t missing =
        std::ranges::count_if(analysis.report.unchecked, [](const UncheckedBlock& block) {
            return block.cause != UncheckedBlock::Cause::Driver;
        });
    if (missing > 0) {
        notices.push_back(fmt::format("the lock lacks {} with no layout; `glslinspect check` names them",
                                      count_of(missing, "block")));
    }
    std::string summary = fmt::format("locked {} of {} in {}", count_of(blocks.size(), "block"),
                                      count_of(analysis.report.shaders.size(), "shader"), path);
    if (!request.host_files.empty()) {
        summary += ", with " + count_of(pairs.size(), "pair");
    } else if (!pairs.empty()) {
        summary +=
            fmt::format(", and kept {}; pass --host to update the pairs", count_of(pairs.size(), "pair"));
    }
    notices.push_back(std::move(summary));
    return notices;
}

} // namespace glslinspect::app
