#pragma once

#include "host/compare/compare.hpp"
#include "host/match/candidate.hpp"

#include <functional>
#include <set>

namespace glslinspect::host {

/// Whether a comparison's result is no error.
bool is_acceptable(const std::optional<Difference>& difference);

/// Whether a map or a lock named a struct for the block, or a search found it.
enum class Origin { Named, Search };

/// Indexes structs by name and by member names, so that a block is scored against few of a program's
/// thousands. A search leaves out the structs of system headers.
class StructIndex {
public:
    StructIndex(const HostStructs& structs, const vfs::FileSystem& files);

    [[nodiscard]] const vfs::FileSystem& files() const { return files_; }

    /// The structs that could be paired or suggested. Their path similarity and claims are not filled in.
    [[nodiscard]] std::vector<Candidate> candidates(const ViewGroup& group) const;

    /// For a block whose own name says nothing, the structs that are named after its shader and its kind:
    /// `PostPush` for the push constants of post.frag.
    [[nodiscard]] std::vector<Candidate> named_after(const SourcePath& shader, const ViewGroup& group) const;

    /// The view that the struct fits best. A tie goes to the view whose first difference comes latest.
    [[nodiscard]] Candidate best_view(const ViewGroup& group, TypeId type, Origin origin) const;

    /// The structs that `name` refers to, each with its full name. It may omit outer scopes and template
    /// arguments. `accepts` limits the search.
    [[nodiscard]] std::vector<NamedStruct> find_by_name(std::string_view name,
                                                        const std::function<bool(TypeId)>& accepts) const;

    /// Every layout of the struct, itself included: macros may differ between the units that define it.
    [[nodiscard]] std::vector<TypeId> layouts_of(TypeId type) const;

    const SourcePath& source_path_of(TypeId type);

private:
    using TypesByKey = std::unordered_map<std::string, std::vector<TypeId>>;

    void index_members(TypeId owner);
    [[nodiscard]] std::vector<TypeId> related_to(const ViewGroup& group) const;
    void use_padded_wrapper(Candidate& candidate, const ViewGroup& group) const;

    const HostStructs& structs_;
    const vfs::FileSystem& files_;
    TypesByKey by_name_;
    TypesByKey by_member_;
    std::set<TypeId> of_system_;
    std::multimap<TypeId, TypeId> wrappers_; ///< the structs that hold a type and nothing else but padding
    std::map<std::pair<std::string_view, std::string_view>, std::vector<TypeId>>
        layouts_; ///< by file and name
    std::unordered_map<TypeId, SourcePath> source_paths_;
    mutable StructNames parsed_names_;
};

} // namespace glslinspect::host
