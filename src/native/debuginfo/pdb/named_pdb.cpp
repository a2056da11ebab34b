#include "native/debuginfo/pdb/named_pdb.hpp"

#include "native/debuginfo/pdb/recorded_path.hpp"
#include "native/platform/file_system.hpp"

#include <fmt/core.h>

namespace glslinspect::host::pdb {
namespace {

InputError unusable_pdb(const std::string& name, const std::string& path, std::string_view state) {
    return {{name},
            fmt::format("its debug information is in {}, which is {}", path, state),
            "put this build's PDB next to it, or pass that file to --host"};
}

std::unique_ptr<NamedPdb> open_matching_pdb(const std::string& name, const std::string& path,
                                            const PdbIdentity& wanted, PdbRole role) {
    if (!MsfFile::has_magic(platform::MappedFile(path).bytes())) {
        throw unusable_pdb(name, path, "not a PDB");
    }
    auto pdb = std::make_unique<NamedPdb>(path);
    const PdbIdentity& found = pdb->file.identity();
    if (found.guid != wanted.guid) {
        throw unusable_pdb(name, path, "from another build: its GUID differs");
    }
    if (role == PdbRole::Linked && found.age != wanted.age) {
        throw unusable_pdb(name, path,
                           fmt::format("from another build: its age is {}, not {}", found.age, wanted.age));
    }
    pdb->info = pdb->file.read(path);
    return pdb;
}

} // namespace

std::unique_ptr<NamedPdb> open_named_pdb(const std::string& name, const Path& folder,
                                         const PdbReference& reference, PdbRole role) {
    std::vector<std::string> paths = built_files_for(reference.path, folder);
    // A program and its PDB may have been renamed together.
    if (const std::string renamed = Path(name).without_extension().string() + ".pdb";
        role == PdbRole::Linked && platform::disk().is_regular_file(renamed)) {
        paths.push_back(renamed);
    }
    std::optional<Problem> first_problem;
    for (const std::string& path : paths) {
        try {
            return reading(path, [&] { return open_matching_pdb(name, path, reference.identity, role); });
        } catch (const InputError& error) {
            first_problem = first_problem.value_or(error.problem());
        }
    }
    throw first_problem ? InputError(*first_problem) : unusable_pdb(name, reference.path, "missing");
}

} // namespace glslinspect::host::pdb
