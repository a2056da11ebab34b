#include "native/debuginfo/pdb/struct_finder.hpp"

#include "native/debuginfo/pdb/type_names.hpp"
#include "native/debuginfo/pdb/type_reader.hpp"

namespace glslinspect::host::pdb {
namespace {

class NameCollector {
public:
    NameCollector(const DebugInfo& info, FoundStructs& structs, SourceFiles& sources)
        : info_(info), structs_(structs), definitions_(info),
          reader_(structs.types, info.types, definitions_, sources) {}

    void collect() {
        for (const auto& [type, name] : info_.typedefs) {
            add(TypeName(name), type, 0);
            has_typedef_.insert(type);
        }
        for (const TypeIndex index : definitions_.all()) {
            add_class(index);
        }
        for (const auto& [type, name] : info_.variables) {
            // A local variable's name has no scope, but its type's has.
            TypeName variable(name);
            variable.scope =
                variable.scope.empty() ? TypeName(info_.types.class_at(type)->name).scope : variable.scope;
            add_variable(variable, type, 0);
        }
    }

private:
    void add_class(TypeIndex index) {
        const ClassRecord record = *info_.types.class_at(index);
        const TypeName name(record.name);
        if (name.is_in_library || definitions_.is_superseded(index)) {
            return;
        }
        add(name, index, index);
        for (const FieldRecord& field : info_.types.fields_of(record)) {
            const bool is_typedef = field.kind == FieldRecord::Kind::NestedType;
            if ((!is_typedef && field.kind != FieldRecord::Kind::Data) || is_unnamed(field.name)) {
                continue;
            }
            const TypeIndex type =
                is_typedef ? info_.types.unqualified(field.type) : info_.types.innermost_element(field.type);
            const std::optional<ClassRecord> inner = info_.types.class_at(type);
            if (!inner) {
                continue;
            }
            TypeName member(field.name);
            member.scope = name.own.empty() ? name.scope : name.qualified() + "::";
            // A nested class is listed like a typedef of it, and has its own record.
            if (is_typedef && TypeName(inner->name).qualified() != member.qualified()) {
                add(member, type, index);
            } else if (!is_typedef && is_unnamed(inner->name)) {
                add_variable(member, type, index);
            }
        }
    }

    /// A variable names only a struct that has no other name.
    void add_variable(const TypeName& name, TypeIndex type, TypeIndex owner) {
        if (!has_typedef_.contains(type)) {
            add(name, type, owner);
        }
    }

    void add(const TypeName& name, TypeIndex type, TypeIndex owner) {
        std::string qualified = name.qualified();
        const bool is_old = !info_.types.class_at(type)->is_forward && definitions_.is_superseded(type);
        if (!name.is_in_library && !qualified.empty() && !is_old) {
            structs_.add(std::move(qualified), reader_.read(type, {.owner = owner}));
        }
    }

    const DebugInfo& info_;
    FoundStructs& structs_;
    Definitions definitions_;
    TypeReader reader_;
    std::unordered_set<TypeIndex> has_typedef_;
};

} // namespace

void StructFinder::read(const DebugInfo& info) {
    NameCollector(info, structs_, sources_).collect();
}

} // namespace glslinspect::host::pdb
