#include "host/model/found_structs.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::host {

void FoundStructs::add(std::string name, TypeId type) {
    if (!types[type].members.empty()) {
        names_.emplace(type, std::move(name));
        add_use(types[type].unit_file, type);
    }
}

void FoundStructs::add_use(const std::string& unit_file, TypeId type) {
    if (!unit_file.empty()) {
        units_[unit_file].insert(type);
    }
}

FileTypes FoundStructs::result() const {
    FileTypes file;
    for (const auto& [type, name] : names_) {
        file.structs.push_back({name, type});
    }
    for (TypeId id = 0; id < types.size(); ++id) {
        file.types.push_back(types[id]);
    }
    for (const auto& [unit_file, structs] : units_) {
        file.units.push_back({unit_file, {structs.begin(), structs.end()}});
    }
    return file;
}

InputError managed_code(const std::string& name, std::string_view what) {
    return {{name},
            fmt::format("the file is {}, and --host reads only compiled C, C++ and Rust", what),
            "check the running program with `glslinspect run`, or generate its layouts with `glslinspect "
            "header --lang`"};
}

bool is_library_namespace(std::string_view name) {
    return name.starts_with("__") || is_one_of(name, {"std", "glm"});
}

std::string_view rust_member_name(std::string_view name) {
    return name.substr(name.size() > 2 && name.starts_with("__") && is_digit(name[2]) ? 2 : 0);
}

bool is_byte_storage(const HostType& record, const TypeTable& types) {
    if (record.members.size() != 1) {
        return false;
    }
    const HostType& bytes = types[record.members.front().type];
    return bytes.kind == HostKind::Array && bytes.length == record.size && types[bytes.element].size == 1;
}

void unwrap_byte_storage(HostType& record, TypeId argument, const TypeTable& types) {
    if (types[argument].size == record.size) {
        record.members.front().type = argument;
    }
}

} // namespace glslinspect::host
