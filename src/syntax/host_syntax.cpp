#include "syntax/host_syntax.hpp"

#include "util/text.hpp"

#include <map>

namespace glslinspect::syntax {
namespace {

std::vector<HostSyntax> make_syntaxes() {
    using enum LiteralForm::Escapes;
    using Fence = LiteralForm::Fence;
    constexpr std::string_view triple = R"(""")";
    const LiteralForm plain{"-", "\""};

    HostSyntax python{.extensions = "py pyw pyx",
                      .has_hash_comments = true,
                      .joins_adjacent = true,
                      .ends_at_newline = true,
                      .annotates_names = true};
    for (const std::string_view quote : {R"(""")", "'''", "\"", "'"}) {
        const bool is_long = quote.size() > 1;
        append(python.forms, {{"- b B u U", quote, Backslash, is_long},
                              {"r R rb rB Rb RB br bR Br BR", quote, KeptBackslash, is_long},
                              {"f F t T", quote, Backslash, is_long, "{"},
                              {"rf rF Rf RF fr fR Fr FR rt tr", quote, KeptBackslash, is_long, "{"}});
    }
    const HostSyntax javascript{.extensions = "js mjs cjs jsx ts mts cts tsx",
                                .forms = {plain,
                                          {"-", "'"},
                                          {"raw", "`", KeptBackslash, true, "${"},
                                          {"-", "`", Backslash, true, "${"}},
                                .has_regexes = true,
                                .annotates_names = true,
                                .runs_in_browser = true};
    HostSyntax html = javascript;
    html.extensions = "html htm xhtml vue svelte";
    html.is_markup = true;

    return {{.extensions = "c cc cpp cxx c++ cppm ixx cu h hh hpp hxx h++ inc inl ipp m mm",
             .forms = {{"R u8R LR uR UR @R", "\"", None, true, "", Fence::Tag}, {"- u8 L u U @", "\""}},
             .has_directives = true,
             .has_macros = true,
             .joins_adjacent = true,
             .has_characters = true},
            {.extensions = "rs",
             .forms = {{"r br cr", "\"", None, true, "", Fence::Hashes}, {"- b c", "\"", Backslash, true}},
             .nests_comments = true,
             .has_characters = true,
             .annotates_names = true},
            {.extensions = "cs",
             .forms = {{"-", triple, None, true, "", Fence::Quotes},
                       {"$", triple, None, true, "{", Fence::Quotes},
                       {"$$", triple, None, true, "{{", Fence::Quotes},
                       {"$$$", triple, None, true, "{{{", Fence::Quotes},
                       {"@", "\"", DoubledQuote, true},
                       {"$@ @$", "\"", DoubledQuote, true, "{"},
                       {"$", "\"", Backslash, false, "{"},
                       plain},
             .has_directives = true,
             .has_characters = true},
            {.extensions = "java", .forms = {{"-", triple, Backslash, true}, plain}, .has_characters = true},
            {.extensions = "kt",
             .forms = {{"-", triple, None, true, "${"}, {"-", "\"", Backslash, false, "${"}},
             .nests_comments = true,
             .has_characters = true,
             .annotates_names = true},
            {.extensions = "go", .forms = {{"-", "`", None, true}, plain}, .has_characters = true},
            python,
            javascript,
            html};
}

} // namespace

const HostSyntax* host_syntax_of(const Path& path) {
    static const std::vector<HostSyntax> syntaxes = make_syntaxes();
    static const auto by_extension = [] {
        std::map<std::string_view, const HostSyntax*> map;
        for (const HostSyntax& syntax : syntaxes) {
            for (const std::string_view extension : split(syntax.extensions, " ")) {
                map[extension] = &syntax;
            }
        }
        return map;
    }();
    const auto found = by_extension.find(extension_of(path));
    return found == by_extension.end() ? nullptr : found->second;
}

} // namespace glslinspect::syntax
