#include "analysis/lock_file.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::analysis {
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

std::optional<LockFile> read_lock(const Context& context, std::vector<std::string>& notices) {
    const Request& request = context.request;
    const auto read = [&](const std::string& path) {
        return LockFile{path, lock::parse_lock(context.files().read_text(path, limits::stored_bytes), path)};
    };
    if (!request.lock.empty()) {
        LockFile file = read(request.lock);
        if (const std::size_t count = pair_names(file.blocks).size();
            count > 0 && request.host_files.empty()) {
            notices.push_back(
                fmt::format("{} has {}, which only --host compares", file.path, count_of(count, "pair")));
        }
        return file;
    }
    try {
        return context.files().is_regular_file(request.new_lock) ? std::optional(read(request.new_lock))
                                                                 : std::nullopt;
    } catch (const InputError& error) {
        if (context.files().size(request.new_lock) > limits::stored_bytes) {
            throw; // it is no lock of ours
        }
        if (lock::may_have_pairs(context.files().read_start(request.new_lock, limits::stored_bytes))) {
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

NewLock make_lock(const Analysis& analysis, const Context& context) {
    const Request& request = context.request;
    const std::string& path = request.new_lock;
    std::string text = lock::lock_text(analysis.report, analysis.pairs, {path, context.files()});
    require_readable_size(text, path);
    const std::vector<lock::LockedBlock> blocks = lock::parse_new_lock(text, path);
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
    return {std::move(text), std::move(notices)};
}

} // namespace glslinspect::analysis
