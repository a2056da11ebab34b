#include "source/include/includes.hpp"

#include "model/limits.hpp"
#include "source/file_kinds.hpp"
#include "source/include/include_pattern.hpp"
#include "source/sokol_tag.hpp"
#include "syntax/conditionals.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <memory>
#include <set>

namespace glslinspect::source {
namespace {

struct IncludeLine {
    std::string name; ///< empty if there is no name in quotes or angle brackets
    bool is_optional = false;
    bool is_once = false; ///< as if the file had `#pragma once`
};

std::optional<IncludeLine> parse_include(const Directive& directive) {
    const bool is_pragma =
        directive.name == "pragma" && is_one_of(directive.first_word(), {"include", "include_optional"});
    if (directive.name != "include" && !is_pragma) {
        return std::nullopt;
    }
    IncludeLine include{.is_optional = is_pragma && directive.first_word() == "include_optional"};
    const std::size_t open = directive.rest.find_first_of("\"<");
    if (open != std::string_view::npos) {
        const std::size_t close = directive.rest.find(directive.rest[open] == '<' ? '>' : '"', open + 1);
        if (close != std::string_view::npos) {
            include.name = directive.rest.substr(open + 1, close - open - 1);
        }
    }
    return include;
}

bool is_pragma_once(const Directive& directive) {
    return directive.name == "pragma" && directive.first_word() == "once";
}

/// A file's code, and its conditionals, which refer to it.
struct Text {
    explicit Text(CodeLines stripped) : code(std::move(stripped)) {}

    CodeLines code;
    syntax::Conditionals conditionals{{code.lines.begin(), code.lines.end()}};
};

struct File {
    std::uint32_t index = 0;
    std::shared_ptr<const Text> text;
    std::string guard;            ///< the macro that keeps it from being read twice, if there is one
    bool has_pragma_once = false; ///< for `#pragma once`, which glslang does not know
};

/// One inclusion of a file.
struct Inclusion {
    const File* file = nullptr;
    std::size_t number = 0;
    const syntax::Branch* true_guard = nullptr; ///< a guard that is not defined yet is always true
};

/// The #if branches that enclose a line, outermost first, each with the number of its inclusion.
using Branches = std::vector<std::pair<std::size_t, const syntax::Branch*>>;

std::string once_guard(const File& file) {
    return fmt::format("glslinspect_once_{}", file.index);
}

class Expander {
public:
    Expander(const SearchPaths& paths, IncludeSearch& search) : paths_(paths), search_(search) {}

    Expansion run(CodeLines code, const std::string& preamble) {
        result_.literal = std::exchange(code.literal, {});
        const File& shader = add_file(paths_.shader, std::move(code));
        if (!preamble.empty()) {
            expand(load(preamble));
            result_.preamble = std::exchange(result_.lines, {});
        }
        expand(shader);
        return std::move(result_);
    }

private:
    const File& add_file(const std::string& path, CodeLines code) {
        const auto text = std::make_shared<const Text>(std::move(code));
        const syntax::Branch* const guard = text->conditionals.file_guard();
        File file{static_cast<std::uint32_t>(result_.files.size()), text,
                  guard == nullptr ? "" : std::string(guard->guard)};
        file.has_pragma_once =
            file.guard.empty() && std::ranges::any_of(text->code.lines, [](const std::string& line) {
                return is_pragma_once(parse_directive(line).value_or(Directive{}));
            });
        if (file.has_pragma_once) {
            file.guard = once_guard(file);
        }
        result_.has_continuation |= text->code.has_continuation;
        result_.files.push_back(path);
        return files_.emplace(search_.files().identity(path), std::move(file)).first->second;
    }

    const File& load(const std::string& path) {
        const auto known = files_.find(search_.files().identity(path));
        return known != files_.end() ? known->second
                                     : add_file(path, strip_comments(search_.files().read_text(path)));
    }

    const File& with_guard(const File& file) {
        if (!file.guard.empty()) {
            return file;
        }
        if (!guarded_copies_.contains(file.index)) {
            guarded_copies_[file.index] = {file.index, file.text, once_guard(file), true};
        }
        return guarded_copies_.at(file.index);
    }

    [[nodiscard]] std::optional<IncludeLine> include_in(const std::string& line,
                                                        const std::optional<Directive>& directive) const {
        // Engines with a spelling of their own skip repeats, so their headers have no guards. But a list of
        // members belongs in every block that includes it.
        if (const auto name = match_include_pattern(paths_.include_pattern, line)) {
            return IncludeLine{.name = std::string(*name), .is_once = open_braces_ <= 0};
        }
        return directive ? parse_include(*directive) : std::nullopt;
    }

    void emit(std::string text, Origin origin) {
        bytes_ += text.size() + 1;
        if (bytes_ > limits::source_bytes) {
            throw InputError(first_cycle_.value_or(
                Problem{{paths_.shader},
                        fmt::format("the shader and its includes exceed the limit of {} MiB",
                                    limits::source_bytes >> 20U)}));
        }
        if (!trim(text).empty() || (!result_.lines.empty() && result_.lines.back().text.ends_with('\\'))) {
            result_.lines.push_back({std::move(text), origin});
        }
    }

    /// Precondition: a file is being expanded.
    const Problem& defer(std::string message, std::string hint = {}) {
        std::vector<std::string> chain;
        for (const Origin& step : stack_) {
            chain.push_back(to_string(result_.locate(step)));
        }
        if (chain.size() > 1) {
            message += fmt::format("{}{})", include_chain_lead, join(chain, " -> "));
        }
        emit(fmt::format("#error {} {}", deferred_marker, result_.deferred.size()), stack_.back());
        return result_.deferred.emplace_back(
            Problem{result_.locate(stack_.back()), std::move(message), std::move(hint)});
    }

    void expand(const File& file) {
        if (!file.guard.empty()) {
            already_read_[file.guard] = current_branches();
        }
        const syntax::Conditionals& conditionals = file.text->conditionals;
        stack_.push_back({file.index, 1});
        inclusions_.push_back(
            {&file, inclusion_count_++, defined_.contains(file.guard) ? nullptr : conditionals.file_guard()});
        const bool wraps = file.has_pragma_once && !has_sections(file);
        if (wraps) {
            emit("#ifndef " + file.guard, stack_.back());
            emit("#define " + file.guard, stack_.back());
        }
        std::map<const syntax::Branch*, std::ptrdiff_t> braces_at_if;
        for (const std::string& line : file.text->code.lines) {
            const std::optional<Directive> directive = parse_directive(line);
            if (const std::optional<IncludeLine> request = include_in(line, directive)) {
                include(*request);
            } else if (const std::optional<SokolTag> tag = parse_sokol_tag(line); tag && tag->is_include()) {
                include({std::string(tag->arguments.front())});
            } else {
                track(directive.value_or(Directive{}));
                if (directive && directive->name == "pragma") {
                    note_file_in_pragma(*directive);
                }
                if (const syntax::Branch* const branch = conditionals.of_directive(stack_.back().line - 1)) {
                    // Each branch starts from the count at the #if.
                    const std::ptrdiff_t at_if =
                        braces_at_if.try_emplace(branch->first, open_braces_).first->second;
                    open_braces_ = branch->line + 1 == stack_.back().line ? at_if : open_braces_;
                } else if (!directive && !paths_.include_pattern.empty()) {
                    open_braces_ += std::ranges::count(line, '{') - std::ranges::count(line, '}');
                }
                emit(line, stack_.back());
            }
            ++stack_.back().line;
        }
        if (file.text->code.unterminated_comment) {
            stack_.back().line = *file.text->code.unterminated_comment;
            defer("unterminated comment");
        }
        if (wraps) {
            emit("#endif", stack_.back());
        }
        stack_.pop_back();
        inclusions_.pop_back();
    }

    /// An #if cannot span a file's sections, because they are compiled separately.
    static bool has_sections(const File& file) {
        return std::ranges::any_of(file.text->code.lines, [](const std::string& line) {
            return parse_directive(line).value_or(Directive{}).section_name().has_value();
        });
    }

    /// Tracks enough to know when a guarded file has certainly been read. Skipping it then keeps headers that
    /// all include each other from expanding exponentially.
    void track(const Directive& directive) {
        if (directive.name == "define") {
            defined_.emplace(directive.first_word());
        } else if (directive.name == "undef") {
            already_read_.erase(std::string(directive.first_word()));
        } else if (directive.section_name()) {
            already_read_.clear();
            defined_.clear();
        }
    }

    [[nodiscard]] Branches current_branches() const {
        Branches branches;
        for (std::size_t i = 0; i < inclusions_.size(); ++i) {
            const Inclusion& inclusion = inclusions_[i];
            for (const syntax::Branch* const branch :
                 inclusion.file->text->conditionals.around(stack_[i].line - 1)) {
                if (branch != inclusion.true_guard) {
                    branches.emplace_back(inclusion.number, branch);
                }
            }
        }
        return branches;
    }

    [[nodiscard]] bool was_read(const File& file) const {
        const auto before = already_read_.find(file.guard);
        const Branches now = current_branches();
        return before != already_read_.end() &&
               std::ranges::mismatch(before->second, now).in1 == before->second.end();
    }

    /// Compilers ignore a pragma that they do not know, so nothing else would show that it is an include.
    void note_file_in_pragma(const Directive& pragma) {
        const std::vector<std::string_view> words = words_of(pragma.rest);
        if (words.size() < 3 || !contains(pragma.rest, '.') || !is_include_extension(words.back())) {
            return;
        }
        const std::string assumption =
            fmt::format("#pragma {} includes nothing; if it does, set include_pattern in glslinspect.toml",
                        trim(pragma.rest));
        if (!contains(result_.assumptions, assumption)) {
            result_.assumptions.push_back(assumption);
        }
    }

    void include(const IncludeLine& request) {
        if (request.name.empty()) {
            defer("#include needs a file name in quotes or angle brackets");
            return;
        }
        const std::string& includer = result_.files[stack_.back().file];
        IncludeMatch match = search_.find(request.name, includer, paths_);
        // An engine may put the name of a package first: "game:lib/fog.glsl", "res://fog.glsl".
        if (const std::size_t colon = request.name.rfind(':');
            match.paths.empty() && colon != std::string::npos && colon > 1) {
            const std::size_t start =
                std::min(request.name.find_first_not_of('/', colon + 1), request.name.size());
            match = start == request.name.size() ? match
                                                 : search_.find(request.name.substr(start), includer, paths_);
            match.is_guess = true;
        }
        if (match.paths.size() == 1) {
            include_match(request, match);
        } else if (match.paths.size() > 1) {
            defer(fmt::format("include \"{}\" is ambiguous: it could be {}", request.name,
                              join(match.paths, " or ")),
                  "pass the intended folder with -I");
        } else if (!request.is_optional) {
            defer(fmt::format("include \"{}\" was not found", request.name), "pass its folder with -I");
        }
    }

    void include_match(const IncludeLine& request, const IncludeMatch& match) {
        const std::string& name = request.name;
        const std::string& path = match.paths.front();
        const File* file = nullptr;
        try {
            file = request.is_once ? &with_guard(load(path)) : &load(path);
        } catch (const InputError& error) {
            defer(fmt::format("include \"{}\" {}", name, error.what()));
            return;
        }
        const std::string guess = fmt::format("include \"{}\" refers to {}", name, path);
        if (match.is_guess && !contains(result_.assumptions, guess)) {
            result_.assumptions.push_back(guess);
        }
        const auto times_open = std::ranges::count(stack_, file->index, &Origin::file);
        if (!file->guard.empty() && (times_open > 0 || was_read(*file))) {
            return;
        }
        // A file may include itself once with different macros. A second time is treated as a cycle.
        if (times_open > 1) {
            report_cycle(*file);
        } else if (stack_.size() > limits::include_depth) {
            defer(fmt::format("includes are nested deeper than the limit of {}", limits::include_depth));
        } else {
            expand(*file);
        }
    }

    void report_cycle(const File& file) {
        const auto is_file = [&](const Origin& step) { return step.file == file.index; };
        const auto second_time =
            std::find_if(std::ranges::find_if(stack_, is_file) + 1, stack_.end(), is_file);
        const std::vector<Origin> whole = std::exchange(stack_, {stack_.begin(), second_time});
        const Problem& cycle =
            defer(fmt::format("include cycle: {} includes itself", result_.files[file.index]),
                  "add #pragma once or an include guard");
        first_cycle_ = first_cycle_.value_or(cycle);
        stack_ = whole;
    }

    const SearchPaths& paths_;
    IncludeSearch& search_;
    Expansion result_;
    std::map<std::string, File> files_; ///< by identity
    std::vector<Origin> stack_;         ///< the current line of each open file
    std::map<std::uint32_t, File> guarded_copies_;
    std::ptrdiff_t open_braces_ = 0;
    std::size_t bytes_ = 0;
    std::optional<Problem> first_cycle_;

    std::vector<Inclusion> inclusions_; ///< one for each entry of `stack_`
    std::size_t inclusion_count_ = 0;
    std::set<std::string> defined_;
    std::map<std::string, Branches> already_read_; ///< by guard
};

} // namespace

Expansion expand_includes(CodeLines code, const std::string& preamble, const SearchPaths& paths,
                          IncludeSearch& search) {
    return Expander(paths, search).run(std::move(code), preamble);
}

} // namespace glslinspect::source
