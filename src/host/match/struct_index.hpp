#pragma once

#include "host/match/candidates.hpp"
#include "host/match/source_path.hpp"

#include <functional>
#include <set>

namespace glslinspect::host {

using FileTest = std::function<bool(const std::string& file)>;

/// Indexes structs by name and by member names, so that a block is scored against few of a program's
/// thousands. A search leaves out the structs of libraries and of excluded files.
class StructIndex {
public:
    StructIndex(const HostStructs& structs, const vfs::FileSystem& files, const FileTest& is_excluded);

    [[nodiscard]] const vfs::FileSystem& files() const { return files_; }

    /// The structs with a name like a view's or with one of `words`, or with names like those of half its
    /// members. In ascending order.
    [[nodiscard]] std::vector<TypeId> related_to(const ViewGroup& group,
                                                 const std::vector<std::string>& words) const;

    /// If a struct is only too short, and the program has a wrapper that pads it correctly, uses the wrapper.
    void use_padded_wrapper(Candidate& candidate, const ViewGroup& group) const;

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

    const HostStructs& structs_;
    const vfs::FileSystem& files_;
    TypesByKey by_name_;
    TypesByKey by_member_;
    std::set<TypeId> left_out_;
    std::multimap<TypeId, TypeId> wrappers_; ///< the structs that hold a type and nothing else but padding
    std::map<std::pair<std::string_view, std::string_view>, std::vector<TypeId>>
        layouts_; ///< by file and name
    std::unordered_map<TypeId, SourcePath> source_paths_;
};

} // namespace glslinspect::host
