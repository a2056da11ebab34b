#pragma once

#include "analysis/trials.hpp"
#include "init/plan.hpp"

namespace glslinspect::init {

/// A shader file, as it reads with the settings that were found so far.
struct SurveyedFile {
    std::string name; ///< from the configuration's folder
    analysis::FileJob job;
    analysis::FileResult result;

    [[nodiscard]] const frontend::ShaderResult* failure() const { return analysis::first_failure(result); }
};

/// Settings to try on a file, over those that it has.
struct Attempt {
    SurveyedFile* file = nullptr;
    config::Settings settings;
};

/// How much of a file was read. More is better.
struct Score {
    std::size_t compiled_shaders = 0;
    std::size_t blocks = 0;

    auto operator<=>(const Score&) const = default;
};

Score score_of(const analysis::FileResult& result);

/// Whether `after` reads more of the file, and loses nothing.
bool improves(const analysis::FileResult& before, const analysis::FileResult& after);

/// Whether the blocks that both have are laid out alike.
bool have_same_layouts(const analysis::FileResult& a, const analysis::FileResult& b);

/// The shader files that the new configuration applies to.
class Survey {
public:
    /// Reads them all, and lists every file of the walk in the plan.
    Survey(const analysis::Context& context, Plan& plan);

    std::vector<SurveyedFile>& files() { return files_; }

    std::vector<analysis::FileResult> run(const std::vector<Attempt>& attempts);

    /// Whether the word is in the file or in its includes.
    bool mentions(const SurveyedFile& file, std::string_view word);

private:
    analysis::Context context_;
    std::vector<SurveyedFile> files_;
    std::map<std::string, std::set<std::string, std::less<>>> words_; ///< by path
};

/// Makes the attempt's settings and its result the file's own.
void adopt(const Attempt& attempt, analysis::FileResult result);

} // namespace glslinspect::init
