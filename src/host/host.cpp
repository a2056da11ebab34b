#include "host/host.hpp"

#include "host/fix/fix.hpp"
#include "host/messages.hpp"
#include "host/other_packings.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::host {
namespace {

bool is_comparable(const Pairing& pairing) {
    return pairing.pair.state == HostPair::State::Paired && !pairing.pair.needs_driver;
}

/// Compares pairs, and finds fixes that break no other pair.
class PairChecker {
public:
    PairChecker(const std::vector<Pairing>& pairings, TypeTable& types, const vfs::FileSystem& files)
        : pairings_(pairings), types_(types), facts_(files) {}

    /// Fills in the verdict and the fix. Throws InputError if the debug information leaves the struct
    /// incomplete, or if the struct is too complex.
    std::optional<HostMismatch> check(Pairing& pairing) {
        HostPair& pair = pairing.pair;
        const std::optional<Difference> difference = compare(pairing.view, types_, pairing.type);
        if (!difference) {
            pair.verdict = HostPair::Verdict::Matches;
            return std::nullopt;
        }
        if (difference->kind == Difference::Kind::TooComplex) {
            throw InputError(
                pair.type_at,
                fmt::format("{} cannot be compared with {}: {}", pair.type, pair.block,
                            types_.exceeded_limit(pairing.type)),
                fmt::format("give the block a simpler struct, or leave it out with --map {}=none",
                            pair.block));
        }
        if (const HostType* const undefined = types_.undefined_class(pairing.type);
            undefined && !difference->is_about_total_size()) {
            throw InputError(
                pair.type_at,
                fmt::format("{} cannot be compared with {}: it contains {}, which is declared but "
                            "not defined in the debug information",
                            pair.type, pair.block, undefined->name),
                "pass the linked program, or compile with -fstandalone-debug (clang) or "
                "-femit-class-debug-always (g++)");
        }
        const bool is_too_small = difference->kind == Difference::Kind::TooSmall;
        pair.verdict = is_too_small ? HostPair::Verdict::TooSmall : HostPair::Verdict::Differs;
        const Pairing* const dependent = add_fix(pairing);
        HostMismatch mismatch = describe_mismatch(pairing, *difference, types_);
        if (dependent) {
            mismatch.fix = fmt::format(
                "change the block, or give it a struct of its own: editing the struct would break "
                "the pair of {} and {} of {}",
                dependent->pair.type, dependent->pair.glsl_name(), dependent->pair.at.file);
        }
        if (const std::string other = describe_other_packing(pairing, types_);
            !other.empty() && !is_too_small) {
            mismatch.fix += (mismatch.fix.empty() ? "" : "; ") + other;
        }
        return mismatch;
    }

private:
    /// The pairs that pass, with each struct and declaration once. Only a fix needs them.
    const std::vector<const Pairing*>& passing_pairs() {
        if (!passing_) {
            passing_.emplace();
            std::set<std::tuple<TypeId, Location, std::uint64_t>> seen;
            for (const Pairing& pairing : pairings_) {
                if (is_comparable(pairing) &&
                    seen.emplace(pairing.type, pairing.pair.at, pairing.block->computed().size).second &&
                    is_acceptable(compare(pairing.view, types_, pairing.type))) {
                    passing_->push_back(&pairing);
                }
            }
        }
        return *passing_;
    }

    /// Fills in the fix, unless it would break a pair that passes. Returns that pair, or null.
    const Pairing* add_fix(Pairing& pairing) {
        const std::vector<const Pairing*>& passing = passing_pairs();
        std::vector<TypeId> edited;
        edited.reserve(passing.size());
        for (const Pairing* const other : passing) {
            edited.push_back(other->type);
        }
        std::vector<HostEdit> fix = find_fix(pairing.view, types_, pairing.type, facts_, &edited);
        for (std::size_t i = 0; i < passing.size() && !fix.empty(); ++i) {
            if (edited[i] != passing[i]->type &&
                !is_acceptable(compare(passing[i]->view, types_, edited[i]))) {
                return passing[i];
            }
        }
        pairing.pair.fix = std::move(fix);
        return nullptr;
    }

    const std::vector<Pairing>& pairings_;
    TypeTable& types_;
    SourceFacts facts_;
    std::optional<std::vector<const Pairing*>> passing_;
};

std::vector<std::string> describe_newer_sources(const std::vector<Pairing>& pairings,
                                                const HostStructs& structs) {
    std::set<std::string_view> files;
    std::set<TypeId> seen;
    for (const Pairing& pairing : pairings) {
        if (!structs.newer_sources.empty() && pairing.pair.state != HostPair::State::Unpaired &&
            seen.insert(pairing.type).second) {
            files.insert(structs.types[pairing.type].at.file);
            for (const TypeId inner : structs.types.records_inside(pairing.type, Arrays::Enter)) {
                files.insert(structs.types[inner].at.file);
            }
        }
    }
    std::vector<std::string> notices;
    for (const NewerSource& source : structs.newer_sources) {
        if (files.erase(source.file) > 0) {
            notices.push_back(
                fmt::format("{} is older than {}, so its structs may be out of date; rebuild it",
                            source.compiled_file, source.file));
        }
    }
    return notices;
}

} // namespace

std::vector<std::string> mappable_names(const Block& block) {
    std::vector<std::string> names{block.name};
    for (const ViewGroup& group : view_groups_of(block, block.computed())) {
        if (!group.back().struct_name.empty()) {
            names.push_back(group.back().struct_name);
        }
    }
    return names;
}

CheckResult check_blocks(const std::vector<BlockToPair>& blocks, HostStructs structs,
                         const vfs::FileSystem& files, const std::vector<std::string>& only_blocks,
                         Purpose purpose, const FileTest& is_excluded) {
    // All blocks are paired, even those not asked for, since a struct may fit one of them better.
    Pairings pairings = pair_blocks(blocks, structs, purpose, files, is_excluded);
    PairChecker checker(pairings.list, structs.types, files);
    CheckResult result{.errors = std::move(pairings.problems), .to_store = std::move(pairings.to_store)};
    for (Pairing& pairing : pairings.list) {
        if (!only_blocks.empty() && !contains(only_blocks, pairing.pair.block)) {
            continue;
        }
        try {
            if (is_comparable(pairing)) {
                if (std::optional<HostMismatch> mismatch = checker.check(pairing)) {
                    result.mismatches.push_back(std::move(*mismatch));
                }
                if (pairing.pair.verdict != HostPair::Verdict::Differs) {
                    append(result.mismatches, describe_warnings(pairing, structs.types));
                    append(result.mismatches, compare_with_std140(pairing, structs.types));
                }
            }
        } catch (const InputError& error) {
            result.errors.push_back(error.problem());
        }
        result.pairs.push_back(pairing.pair);
    }
    result.notices = describe_newer_sources(pairings.list, structs);
    return result;
}

std::optional<Problem> require_a_pair(const std::vector<HostPair>& pairs,
                                      const std::vector<std::string>& host_files, Language language) {
    if (std::ranges::any_of(pairs, [](const HostPair& pair) {
            return pair.state == HostPair::State::Paired || pair.lock == HostPair::Lock::StructGone;
        })) {
        return std::nullopt;
    }
    const auto suggestion = std::ranges::find(pairs, HostPair::State::Suggested, &HostPair::state);
    const std::string message = fmt::format("no block was paired with a struct in {}",
                                            host_files.size() == 1 ? host_files[0] : "the --host files");
    if (pairs.empty()) {
        return Problem{{}, message, "the shaders have no uniform, buffer or push constant block"};
    }
    if (suggestion != pairs.end() && suggestion->needs_driver) {
        return Problem{{},
                       message,
                       fmt::format("{} has no layout to compare: {}", suggestion->block, needs_driver_hint)};
    }
    return Problem{
        {},
        message,
        fmt::format("choose a struct with --map {}; if the struct is not found, {}",
                    suggestion == pairs.end() ? pairs[0].block + "=STRUCT" : shell_word(suggestion->map),
                    debug_flags_hint(language))};
}

} // namespace glslinspect::host
