#include "analysis/host_check.hpp"

#include "analysis/pipeline.hpp"
#include "config/map_resolver.hpp"
#include "host/host.hpp"
#include "util/text.hpp"

namespace glslinspect::analysis {
namespace {

using UploadsByBlock = std::map<const Block*, std::vector<host::BlockUpload>>;

UploadsByBlock uploads_by_block(const capture::Observations& seen, const RunStructs& run) {
    UploadsByBlock uploads;
    std::set<std::tuple<const Block*, capture::EventId, std::int64_t>> known;
    for (const auto& [use, count] : seen.block_uses) {
        const capture::ObservedBlock& observed = seen.block_of(use);
        for (const auto& [id, start] : use.new_uploads) {
            const auto found = run.uploads.find(id);
            for (const Block* const block : observed.declarations) {
                if (found != run.uploads.end() && observed.use != capture::ObservedBlock::Use::None &&
                    known.emplace(block, id, start).second) {
                    uploads[block].push_back({static_cast<std::uint64_t>(start),
                                              seen.recording.uploads.at(id).size, found->second});
                }
            }
        }
    }
    return uploads;
}

std::vector<host::BlockToPair> blocks_to_pair(const Context& context, UploadsByBlock uploads,
                                              Analysis& analysis) {
    config::MapResolver resolver(context.request.maps, context.configs);
    std::vector<host::BlockToPair> blocks;
    for (const Shader& shader : analysis.report.shaders) {
        for (const Block& block : shader.blocks) {
            if (block.in_memory()) {
                blocks.push_back({&shader, &block,
                                  resolver.maps_for(shader, block, host::mappable_names(block)),
                                  analysis.pairs[key_of(shader, block)], std::move(uploads[&block])});
            }
        }
    }
    // An unused map may name a block in a shader that failed, and that shader's error is more useful.
    if (std::ranges::none_of(analysis.report.shaders, &Shader::may_lack_blocks)) {
        append(analysis.host_errors, resolver.unused_flags());
    }
    return blocks;
}

host::Purpose purpose_of(const Request& request) {
    if (request.host_files.empty()) {
        return host::Purpose::Run;
    }
    return request.new_lock.empty() ? host::Purpose::Check : host::Purpose::Lock;
}

} // namespace

std::vector<HostMismatch> check_host_structs(const Context& context, const capture::Observations* seen,
                                             RunStructs run, Analysis& analysis) {
    const Request& request = context.request;
    if (request.host_files.empty() && run.uploads.empty()) {
        return {};
    }
    const std::vector<host::BlockToPair> blocks =
        blocks_to_pair(context, seen == nullptr ? UploadsByBlock() : uploads_by_block(*seen, run), analysis);
    std::vector<Problem>& errors = analysis.host_errors;
    std::size_t unread_files = 0;
    for (HostFileResult& result : context.executor.read_host_files(request.host_files)) {
        if (result.problem) {
            errors.push_back(std::move(*result.problem));
            ++unread_files;
        }
        run.structs.add(std::move(result.file));
    }
    if (unread_files > 0 && unread_files == request.host_files.size()) {
        return {};
    }
    const host::Language language = run.structs.language();
    host::CheckResult result = host::check_blocks(
        blocks, std::move(run.structs), context.files(), request.blocks, purpose_of(request),
        [&](const std::string& file) { return context.configs.is_in_excluded_folder(file); });
    // A locked struct may be in the file that could not be read.
    std::erase_if(result.pairs, [&](const HostPair& pair) {
        return unread_files > 0 && pair.lock == HostPair::Lock::StructGone;
    });
    analysis.pairs = std::move(result.to_store);
    append(errors, std::move(result.errors));
    append(analysis.notices, std::move(result.notices));
    analysis.report.host = std::move(result.pairs);
    if (errors.empty() && !analysis.report.shaders.empty() && !request.host_files.empty()) {
        if (std::optional<Problem> problem =
                host::require_a_pair(analysis.report.host, request.host_files, language)) {
            errors.push_back(std::move(*problem));
        }
    }
    return std::move(result.mismatches);
}

} // namespace glslinspect::analysis
