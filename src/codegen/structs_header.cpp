#include "codegen/structs_header.hpp"

#include "codegen/code_text.hpp"
#include "codegen/header_file.hpp"
#include "codegen/struct_text.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::codegen {
namespace {

/// Sorts records by name, but puts each after those that it contains.
class RecordOrder {
public:
    explicit RecordOrder(const TypeNames& names) {
        std::map<std::string, const Record*> by_name;
        for (const auto& [record, own_names] : names) {
            by_name[own_names.front()] = record;
        }
        for (const auto& [name, record] : by_name) {
            add(record);
        }
    }

    std::vector<const Record*> records;

private:
    void add(const Record* record) {
        if (record == nullptr || !seen_.insert(record).second) {
            return;
        }
        for (const RecordMember& member : record->members) {
            add(member.record);
        }
        if (record->runtime_array) {
            add(record->runtime_array->record);
        }
        records.push_back(record);
    }

    std::set<const Record*> seen_;
};

/// Another header may give one of these names to a different type. A using-directive for an outer namespace
/// lets its struct hide the alias, and makes two aliases an error only where they are used. The global
/// namespace has no outer one, so it gets no aliases.
std::string short_names_text(const Naming& naming, const Settings& settings) {
    if (naming.short_names.empty() || settings.name_space.empty() || settings.edition != Edition::Current) {
        return {};
    }
    CodeWriter aliases;
    for (const auto& [name, record] : naming.short_names) {
        aliases.line("using {} = ::{}::{};", name, settings.name_space, naming.names.at(record).front());
    }
    return fmt::format("\n// Shorter names. A new shader can take one away.\n"
                       "namespace {0} {{\n{1}}} // namespace {0}\n"
                       "namespace {2} {{ using namespace ::{0}; }}\n",
                       "glslinspect_aliases_" + fingerprint(aliases.text()), aliases.text(),
                       settings.name_space);
}

} // namespace

StructsHeader structs_header(const std::vector<DeclaredBlock>& blocks, Settings settings) {
    const std::deque<Record> records = records_of(blocks);
    const FileLabels labels(records, settings);
    const NamePins pins(records, settings.pins, *settings.files);
    const Naming naming = name_records(records, labels, pins);
    HeaderFile file(settings);
    file.include("cstdint");
    file.include("type_traits");
    CppTypes types(settings, naming.names, file);

    std::string body;
    const RecordOrder order(naming.names);
    for (const Record* const record : order.records) {
        const std::vector<std::string>& own_names = naming.names.at(record);
        const std::string& name = own_names.front();
        const auto code = [&](Edition edition) {
            return origin_comment(*record, labels) + struct_text(*record, name, labels, edition, types, file);
        };
        // The guard is the released one, or a header of that release would define the struct a second time.
        body += '\n' +
                guarded(settings.name_space + "::" + name, code(settings.edition), code(Edition::Release01));
        for (const std::string& own_name : own_names) {
            file.use_name(own_name);
            body += own_name == name ? "" : fmt::format("using {} = {};\n", own_name, name);
        }
    }
    if (const std::string glm = "<glm/glm.hpp>"; types.uses_glm() && !contains(settings.includes, glm)) {
        settings.includes.push_back(glm); // last, since the user's headers may configure it
    }
    const std::string type_asserts = types.type_asserts();
    return {file.text(type_asserts.empty() ? body : '\n' + type_asserts + body,
                      short_names_text(naming, settings)),
            naming.missing_pins, pins.unused()};
}

} // namespace glslinspect::codegen
