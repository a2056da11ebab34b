// Breaks the pairs of the corpus, one edit at a time, and counts how many faults `check --host` reports.
#include "host/builders.hpp"
#include "host/compare/compare.hpp"
#include "host/corpus.hpp"
#include "host/match/struct_index.hpp"
#include "lock/compare.hpp"

#include <array>
#include <random>

namespace glslinspect::host {
namespace {

using testing::CorpusProject;

/// `Rename` changes the type too, since a new name alone is no fault.
enum class Mutation { Add, Drop, Swap, Retype, Rename, Resize };
constexpr std::array mutation_names{"add", "drop", "swap", "retype", "rename", "resize"};
constexpr std::array new_member_names{"mode", "flags", "jitter", "bias", "layer", "scale"};

/// One edit to a list of members. `choice` picks among its variants.
struct MemberEdit {
    Mutation mutation = Mutation::Add;
    std::size_t position = 0;
    std::size_t choice = 0;
};

/// `retyped` and `resized` change one member. Returns false if the list is too short for the edit.
template <class Member, class Retype, class Resize>
bool edit_members(std::vector<Member>& members, const MemberEdit& edit, Member added, Retype retype,
                  Resize resize) {
    const std::size_t index = edit.position % members.size();
    added.name = new_member_names.at(edit.choice % new_member_names.size());
    if (members.size() == 1 && (edit.mutation == Mutation::Drop || edit.mutation == Mutation::Swap)) {
        return false;
    }
    switch (edit.mutation) {
    case Mutation::Add: members.insert(members.begin() + edit.position % (members.size() + 1), added); break;
    case Mutation::Drop: members.erase(members.begin() + index); break;
    case Mutation::Swap: std::swap(members[index], members[(index + 1) % members.size()]); break;
    case Mutation::Rename: members[index].name = added.name; [[fallthrough]];
    case Mutation::Retype: retype(members[index]); break;
    case Mutation::Resize: resize(members[index]); break;
    }
    return true;
}

bool edit_glsl(std::vector<Variable>& members, const MemberEdit& edit) {
    const auto retype = [](Variable& member) {
        member.type = {.scalar = member.type.scalar == Scalar::Float ? Scalar::Int : Scalar::Float,
                       .rows = member.type.rows,
                       .array = member.type.array};
    };
    const auto resize = [&](Variable& member) {
        Type& type = member.type;
        if (!type.array.empty()) {
            type.array[0].length = edit.choice % 2 == 0 ? type.array[0].length * 2 : type.array[0].length - 1;
        } else {
            type.rows = type.rows == 4 ? 2 : type.rows + 1;
        }
    };
    // A runtime array has to stay last, and an offset qualifier first.
    std::vector<Variable> runtime_array;
    if (members.back().type.is_runtime_array()) {
        runtime_array.push_back(members.back());
        members.pop_back();
    }
    const std::optional<std::uint64_t> start = std::exchange(members.front().qualifiers.offset, {});
    const Variable added{.type = edit.choice % 3 == 0 ? glsl_vec4 : glsl_float, .used = true};
    const bool is_edited = edit_members(members, edit, added, retype, resize);
    members.front().qualifiers.offset = start;
    append(members, runtime_array);
    return is_edited;
}

bool edit_cpp(std::vector<HostMember>& members, const MemberEdit& edit, CppTypeBuilder& cpp) {
    const TypeTable& types = cpp.structs.types;
    const auto retype = [&](HostMember& member) {
        const bool is_integer = types[member.type].kind == HostKind::Integer;
        const TypeId scalar = is_integer || edit.choice % 2 == 0 ? cpp.scalar(HostKind::Float, "double", 8)
                                                                 : cpp.scalar(HostKind::Integer, "int", 4);
        const std::uint64_t count = types.scalars(member.type);
        member.type = count == 1 ? scalar : cpp.array(scalar, count);
    };
    const auto resize = [&](HostMember& member) {
        const HostType& type = types[member.type];
        const std::uint64_t count = types.scalars(member.type);
        member.type = type.kind == HostKind::Array ? cpp.array(type.element, type.length - 1)
                                                   : cpp.floats(count > 2 ? count * 3 / 4 : count + 1);
    };
    return edit_members(members, edit, HostMember{.type = cpp.floats(edit.choice % 3 == 0 ? 4 : 1)}, retype,
                        resize);
}

/// As a compiler does for the corpus, whose structs have no alignas and no packing.
void lay_out(HostType& type, const TypeTable& types) {
    if (type.kind == HostKind::Array) {
        type.size = type.length * types[type.element].size;
    } else if (type.kind == HostKind::Struct) {
        const auto round_up = [](std::uint64_t size, std::uint64_t step) {
            return (size + step - 1) / step * step;
        };
        std::uint64_t alignment = 1;
        type.size = 0;
        for (HostMember& member : type.members) {
            member.offset = round_up(type.size, types.alignment(member.type));
            type.size = member.offset + types[member.type].size;
            alignment = std::max(alignment, types.alignment(member.type));
        }
        type.size = round_up(type.size, alignment);
    }
}

/// A project after an edit.
struct Mutant {
    std::vector<Shader> shaders;
    FileTypes types;
    std::vector<TypeId> ids; ///< for each type of the project, the one that it became
    bool is_edited = false;

    [[nodiscard]] HostStructs structs() const {
        HostStructs structs;
        structs.add(types);
        return structs;
    }
};

Mutant with_edited_struct(const CorpusProject& project, std::optional<TypeId> edited,
                          const MemberEdit& edit) {
    Mutant mutant{project.shaders};
    CppTypeBuilder cpp;
    TypeTable& types = cpp.structs.types;
    for (HostType type : project.types.types) {
        type.element = type.kind == HostKind::Array ? mutant.ids[type.element] : 0;
        for (HostMember& member : type.members) {
            member.type = mutant.ids[member.type];
        }
        mutant.is_edited |= edited == mutant.ids.size() && edit_cpp(type.members, edit, cpp);
        lay_out(type, types);
        mutant.ids.push_back(types.add(std::move(type)));
    }
    for (TypeId id = 0; id < types.size(); ++id) {
        mutant.types.types.push_back(types[id]);
    }
    for (const NamedStruct& named : project.types.structs) {
        mutant.types.structs.push_back({named.name, mutant.ids[named.type]});
    }
    for (SourceUnit unit : project.types.units) {
        std::ranges::transform(unit.structs, unit.structs.begin(), [&](TypeId id) { return mutant.ids[id]; });
        mutant.types.units.push_back(std::move(unit));
    }
    return mutant;
}

Mutant with_edited_block(const CorpusProject& project, const Pairing& pairing, const MemberEdit& edit) {
    Mutant mutant = with_edited_struct(project, std::nullopt, edit);
    for (Shader& shader : mutant.shaders) {
        for (Block& block : shader.blocks) {
            if (block.at == pairing.block->at) {
                mutant.is_edited = edit_glsl(
                    pairing.pair.part.empty() ? block.members : block.members.back().type.members, edit);
                block.layouts = {layout::compute(block, block.packing)};
            }
        }
    }
    return mutant;
}

std::vector<BlockToPair> blocks_of(const std::vector<Shader>& shaders, PairsByBlock stored = {}) {
    std::vector<BlockToPair> blocks;
    for (const Shader& shader : shaders) {
        for (const Block& block : shader.blocks) {
            blocks.push_back({&shader, &block, {}, stored[key_of(shader, block)]});
        }
    }
    return blocks;
}

/// Whether the comparison rejects the pair, however it was found. Some edits do no harm, such as a member
/// appended to the struct.
bool is_broken(const Mutant& mutant, const Pairing& pairing) {
    const HostStructs structs = mutant.structs();
    const Shader& shader = *std::ranges::find(mutant.shaders, pairing.pair.shader, &Shader::path);
    const Block& block = *std::ranges::find(shader.blocks, pairing.block->at, &Block::at);
    const ViewGroup views = [&] {
        const std::vector<ViewGroup> groups = view_groups_of(block, block.computed());
        return pairing.pair.part.empty() ? groups.front() : groups.back();
    }();
    const auto view = std::ranges::find(views, pairing.view.kind, &BlockView::kind);
    return !is_acceptable(
        compare(view == views.end() ? views.front() : *view, structs.types, mutant.ids[pairing.type]));
}

struct Tally {
    std::size_t all_faults = 0;
    std::size_t faults = 0; ///< in blocks with a distinctive name or three members
    std::size_t errors = 0;
    std::size_t errors_or_warnings = 0;
    std::size_t errors_with_lock = 0;
    std::set<std::size_t> member_counts;
    std::set<std::string> kinds;
    std::string missed;
};

/// The project's pairs as a corpus file states them, and anything that it raises.
std::set<std::string> pairs_and_complaints(const CorpusProject& project, const Pairings& pairings,
                                           HostStructs structs) {
    std::set<std::string> lines;
    for (const Pairing& pairing : pairings.list) {
        const HostPair& pair = pairing.pair;
        if (pair.state != HostPair::State::Unpaired) {
            lines.insert(fmt::format("{}:{} = {}:{}{}", Path(pairing.block->at.file).filename(),
                                     pair.part.empty() ? pair.block : pairing.view.struct_name,
                                     platform::disk().absolute(pair.type_at.file).string(), pair.type_at.line,
                                     pair.reason));
        }
    }
    for (const HostMismatch& mismatch :
         check_blocks(blocks_of(project.shaders), std::move(structs), platform::disk(), {}).mismatches) {
        lines.insert(mismatch.description);
    }
    return lines;
}

/// A finding counts only if it names the struct of `broken`.
void count_fault(const Mutant& mutant, const HostPair& broken, const std::vector<lock::LockedBlock>& locked,
                 const std::string& lock_path, const std::string& label, bool has_evidence, Tally& tally) {
    const auto differs = [&](const HostPair& pair) {
        return pair.type_at == broken.type_at && pair.verdict == HostPair::Verdict::Differs;
    };
    const auto is_suggested = [&](const HostPair& pair) {
        return pair.type_at == broken.type_at && pair.state == HostPair::State::Suggested;
    };
    const std::vector<HostPair> found =
        check_blocks(blocks_of(mutant.shaders), mutant.structs(), platform::disk(), {}).pairs;
    const PairsByBlock stored =
        lock::compare_with_lock(mutant.shaders, locked, {lock_path, platform::disk()}, {}).pairs;
    const std::vector<HostPair> kept =
        check_blocks(blocks_of(mutant.shaders, stored), mutant.structs(), platform::disk(), {}).pairs;
    const bool is_error = std::ranges::any_of(found, differs);
    const bool is_warning = std::ranges::any_of(found, is_suggested);
    ++tally.all_faults;
    // An edit to a block is also lock-changed, which does not count here.
    tally.errors_with_lock += std::ranges::any_of(kept, differs) ? 1 : 0;
    if (!has_evidence) {
        return;
    }
    ++tally.faults;
    tally.errors += is_error ? 1 : 0;
    tally.errors_or_warnings += is_error || is_warning ? 1 : 0;
    tally.missed += is_error ? "" : fmt::format("{}: {}\n", is_warning ? "warning" : "missed", label);
}

void mutate_project(const std::string& name, std::mt19937& random, Tally& tally) {
    const testing::Scratch scratch;
    const CorpusProject project = testing::read_corpus_project(scratch, name);
    const Mutant unedited = with_edited_struct(project, std::nullopt, {});
    for (TypeId id = 0; id < unedited.ids.size(); ++id) {
        REQUIRE(unedited.types.types[unedited.ids[id]].size == project.types.types[id].size);
    }
    Report report{.shaders = project.shaders};
    HostStructs structs;
    structs.add(project.types);
    const Pairings pairings = pair_blocks(blocks_of(report.shaders), structs, Purpose::Lock, platform::disk(),
                                          [](const std::string&) { return false; });
    const std::set<std::string> found = pairs_and_complaints(project, pairings, unedited.structs());
    REQUIRE(join({found.begin(), found.end()}, "\n") ==
            join({project.true_pairs.begin(), project.true_pairs.end()}, "\n"));
    const std::string lock_path = scratch.path("glslinspect.lock").string();
    const auto locked = lock::parse_lock(
        lock::lock_text(report, pairings.to_store, {lock_path, platform::disk()}), lock_path);

    std::set<std::pair<Location, TypeId>> seen;
    for (const Pairing& pairing : pairings.list) {
        if (pairing.pair.state != HostPair::State::Paired ||
            !seen.emplace(pairing.pair.at, pairing.type).second) {
            continue;
        }
        for (std::size_t n = 0; n < 2 * mutation_names.size(); ++n) {
            const MemberEdit edit{static_cast<Mutation>(n / 2), random() % 60, random() % 60};
            const bool is_glsl = n % 2 == 0;
            const Mutant mutant = is_glsl ? with_edited_block(project, pairing, edit)
                                          : with_edited_struct(project, pairing.type, edit);
            if (mutant.is_edited && is_broken(mutant, pairing)) {
                const std::string kind =
                    fmt::format("{} in {}", mutation_names.at(n / 2), is_glsl ? "GLSL" : "C++");
                tally.kinds.insert(kind);
                tally.member_counts.insert(pairing.view.members.size());
                count_fault(
                    mutant, pairing.pair, locked, lock_path,
                    fmt::format("{}, {} = {}, {}", name, pairing.pair.glsl_name(), pairing.pair.type, kind),
                    pairing.view.members.size() >= 3 ||
                        !descriptive_words(pairing.view.type_names.front()).empty(),
                    tally);
            }
        }
    }
}

} // namespace

TEST_CASE("the corpus raises nothing, and its seeded faults are caught") {
    std::mt19937 random(1);
    Tally tally;
    for (const char* const name : {"engine", "samples", "passes", "backends", "c_game"}) {
        INFO(std::string(name));
        mutate_project(name, random, tally);
    }
    MESSAGE(fmt::format(
        "of {} faults, {} are errors, {} fail --strict, and {} of all {} are errors with a lock\n{}",
        tally.faults, tally.errors, tally.errors_or_warnings, tally.errors_with_lock, tally.all_faults,
        tally.missed));
    CHECK(tally.faults > 300);
    CHECK(tally.kinds.size() == 2 * mutation_names.size());
    CHECK(tally.member_counts == std::set<std::size_t>{1, 2, 3, 4, 5});
    CHECK(100 * tally.errors >= 95 * tally.faults);
    CHECK(100 * tally.errors_or_warnings >= 99 * tally.faults);
    CHECK(tally.errors_with_lock == tally.all_faults);
}

} // namespace glslinspect::host
