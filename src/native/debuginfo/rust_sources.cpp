#include "native/debuginfo/rust_sources.hpp"

#include "host/model/found_structs.hpp"
#include "host/model/system_headers.hpp"
#include "syntax/host_tokens.hpp"
#include "syntax/place_finder.hpp"

namespace glslinspect::host {
namespace {

struct RustStruct {
    std::string module; ///< "render::sky::", without the crate
    Location at;
    std::map<std::string, Location, std::less<>> fields;
};

std::string without_raw_prefix(const syntax::HostCode& code, std::size_t index) {
    return std::string(code[code[index].is({"r"}) && code[index + 1].is({"#"}) ? index + 2 : index].text);
}

class CrateScanner {
public:
    explicit CrateScanner(const vfs::FileSystem& files) : files_(files) {}

    /// `folder` has the files of the modules that this one declares.
    void scan(const Path& file, const Path& folder, const std::string& module) {
        if (!files_.is_regular_file(file) || !scanned_.insert(files_.identity(file)).second) {
            return;
        }
        const std::string text = files_.start_of_text(file);
        const syntax::HostCode code = syntax::code_without_directives(text, *syntax::host_syntax_of("a.rs"));
        syntax::PlaceFinder places(text);
        const auto place_of = [&](std::size_t index) {
            const auto [line, column] = places.place_of(code[index].offset);
            return Location{file.string(), line, column};
        };
        std::vector<Scope> scopes{{code.tokens.size(), folder, module}};
        for (std::size_t i = 1; i < code.tokens.size(); ++i) {
            while (scopes.back().end < i) {
                scopes.pop_back();
            }
            if (code[i].is({"struct"}) && code[i + 1].is_word()) {
                RustStruct found{scopes.back().module, place_of(i + 1)};
                for (const std::size_t field : field_names(code, i + 2)) {
                    found.fields.emplace(code[field].text, place_of(field));
                }
                structs_.emplace(code[i + 1].text, std::move(found));
            } else if (code[i].is({"mod"}) && code[i + 1].is_word() && scopes.size() < max_nesting) {
                const std::string name = without_raw_prefix(code, i + 1);
                const Scope inner{code[i + 2].close, scopes.back().folder / name,
                                  scopes.back().module + name + "::"};
                if (code[i + 2].is({"{"})) {
                    scopes.push_back(inner);
                } else {
                    scan(inner.folder.string() + ".rs", inner.folder, inner.module);
                    scan(inner.folder / "mod.rs", inner.folder, inner.module);
                }
            }
        }
    }

    /// Of the structs with its name in its module, the one with most of its fields. Null if none has any.
    [[nodiscard]] const RustStruct* find(std::string_view qualified, const HostType& type) const {
        // A struct in a function has the function's name in its scope too.
        const std::string_view in_crate =
            qualified.substr(std::min(qualified.find("::"), qualified.size() - 2) + 2);
        const RustStruct* best = nullptr;
        std::pair<std::ptrdiff_t, std::size_t> best_rank;
        for (auto [entry, end] = structs_.equal_range(unqualified(qualified)); entry != end; ++entry) {
            const RustStruct& one = entry->second;
            const std::pair rank(std::ranges::count_if(type.members,
                                                       [&](const HostMember& member) {
                                                           return one.fields.contains(member.name) ||
                                                                  (one.fields.empty() && member.name == "0");
                                                       }),
                                 one.module.size());
            if (in_crate.starts_with(one.module) && rank.first > 0 && rank > best_rank) {
                best = &one;
                best_rank = rank;
            }
        }
        return best;
    }

private:
    struct Scope {
        std::size_t end = 0; ///< its closing brace
        Path folder;
        std::string module;
    };

    /// `start` follows the struct's name. A tuple struct has none.
    static std::vector<std::size_t> field_names(const syntax::HostCode& code, std::size_t start) {
        std::size_t brace = start;
        while (code[brace].kind != syntax::HostToken::Kind::End && !code[brace].is({"{", ";", "struct"})) {
            brace = code[brace].close + 1;
        }
        std::vector<std::size_t> names;
        for (std::size_t i = brace + 1; code[brace].is({"{"}) && i < code[brace].close;
             i = code[i].close + 1) {
            if (code[i].is_word() && code[i + 1].is({":"})) {
                names.push_back(i);
            }
        }
        return names;
    }

    const vfs::FileSystem& files_;
    std::set<std::string> scanned_;
    std::multimap<std::string, RustStruct, std::less<>> structs_; ///< by name
};

} // namespace

void add_rust_places(FileTypes& file, const vfs::FileSystem& files) {
    CrateScanner scanner(files);
    for (const SourceUnit& unit : file.units) {
        if (extension_of(unit.file) == "rs" && !is_system_header(unit.file)) {
            scanner.scan(unit.file, Path(unit.file).parent(), "");
        }
    }
    for (const NamedStruct& named : file.structs) {
        HostType& type = file.types[named.type];
        const bool lacks_place =
            type.language == Language::Rust && type.at.line == 0 && named.name.size() > 2;
        if (const RustStruct* const found = lacks_place ? scanner.find(named.name, type) : nullptr) {
            type.at = found->at;
            for (HostMember& member : type.members) {
                const auto field = found->fields.find(member.name);
                member.at = field == found->fields.end() ? found->at : field->second;
            }
        }
    }
}

} // namespace glslinspect::host
