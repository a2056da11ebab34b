#include "report/html.hpp"

#include "report/alike_findings.hpp"
#include "report/assets.embed.hpp"
#include "report/bind_numbers.hpp"
#include "report/distinct_blocks.hpp"
#include "report/html_parts.hpp"
#include "report/shader_grids.hpp"
#include "report/struct_grid.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <array>
#include <map>

namespace glslinspect::report {
namespace {

/// With more shaders or blocks than this they start collapsed, which keeps a large page quick and easy to
/// scan.
constexpr std::size_t max_open_items = 20;

std::string_view open_if_few(std::size_t items) {
    return items <= max_open_items ? " open" : "";
}

std::string faint_span(std::string_view text) {
    return "<span class=\"faint\">" + html_text(text) + "</span>";
}

std::string faint_paragraph(std::string_view text) {
    return text.empty() ? "" : "<p class=\"faint\">" + html_text(text) + "</p>\n";
}

std::string verdict_span(const Verdict& verdict) {
    static constexpr std::array<std::string_view, 4> classes{"good", "faint", "warning", "error"};
    return fmt::format("<span class=\"{}\">{}</span>", classes.at(static_cast<std::size_t>(verdict.kind)),
                       html_text(verdict.text));
}

/// Bindings sort by set first, though set 0 is not shown.
std::string binding_key(const BindingPoint& point) {
    return point.binding ? fmt::format(" data-key=\"{}:{}\"", point.set, *point.binding) : "";
}

class Page {
public:
    explicit Page(const Report& report) : report_(report), blocks_(distinct_blocks(report)) {
        for (std::size_t i = report.shaders.size(); i-- > 0;) {
            for (const std::string& include : report.shaders[i].includes) {
                shader_of_file_[include] = i;
            }
            shader_of_file_[report.shaders[i].path] = i;
        }
        for (std::size_t i = 0; i < blocks_.size(); ++i) {
            for (const BlockUse& use : blocks_[i].uses) {
                index_of_block_[use.block] = i;
            }
        }
    }

    [[nodiscard]] std::string body() const {
        const std::size_t unchecked = report_.unchecked.size();
        std::string text =
            fmt::format("<h1>glslinspect</h1>\n<p>{}; {}{}; {}</p>\n", reading_summary(report_),
                        count_of(blocks_.size(), "distinct block"),
                        unchecked == 0 ? ""
                                       : fmt::format(", <span class=\"warning\">{} not checked</span>",
                                                     count_of(unchecked, "block")),
                        findings_summary(report_));
        for (const Driver& driver : report_.drivers) {
            text += faint_paragraph(fmt::format("driver {}: {}", driver.id, driver_details(driver)));
        }
        for (const DriverFailure& failure : report_.driver_failures) {
            text += "<p class=\"warning\">" + html_text(failure.message) + "</p>\n";
        }
        std::string links;
        std::string sections;
        for (const auto& [title, content] : {std::pair{"Blocks", block_table()},
                                             {"Structs", structs()},
                                             {"Not checked", unchecked_blocks()},
                                             {"Findings", findings()},
                                             {"Layouts", layouts()},
                                             {"Binding points", bindings()},
                                             {"Push constant ranges", push_constants()},
                                             {"Shaders", shaders()}}) {
            if (!content.empty()) {
                const std::string id = to_lower(words_of(title).front());
                links += fmt::format("<a href=\"#{}\">{}</a> ", id, title);
                sections += fmt::format("<h2 id=\"{}\">{}</h2>\n{}", id, title, content);
            }
        }
        return text + "<nav>" + links + "</nav>\n" +
               R"(<input id="filter" type="search" hidden aria-label="Filter" placeholder="Filter by file, block, member or rule">)" +
               '\n' + sections;
    }

private:
    [[nodiscard]] static std::string link(std::size_t shader, std::string_view text) {
        return fmt::format("<a href=\"#s{}\">{}</a>", shader, html_text(text));
    }

    [[nodiscard]] std::string place(const Location& at) const {
        const auto shader = shader_of_file_.find(at.file);
        return "<span class=\"place\">" +
               (shader == shader_of_file_.end() ? html_text(to_string(at))
                                                : link(shader->second, to_string(at))) +
               "</span>";
    }

    [[nodiscard]] std::string block_table() const {
        const Grid grid = distinct_block_grid(blocks_);
        std::string text = "<table class=\"sortable\"><thead><tr>";
        for (const Column& heading : grid.columns) {
            text += fmt::format("<th scope=\"col\"{}>{}</th>", class_attribute(heading, Ink::Plain),
                                heading.title);
        }
        text += "</tr></thead><tbody>\n";
        for (std::size_t i = 0; i < grid.rows.size(); ++i) {
            text += fmt::format(R"(<tr class="item" data-block="b{0}"><td><a href="#b{0}">{1}</a></td>)", i,
                                html_text(grid.rows[i][column::Name].text));
            for (std::size_t c = column::Name + 1; c < grid.columns.size(); ++c) {
                const Cell& cell = grid.rows[i][c];
                text += fmt::format("<td{}{}>{}</td>", class_attribute(grid.columns[c], cell.ink),
                                    c == column::Binding ? binding_key(*blocks_[i].bindings.begin()) : "",
                                    html_text(cell.text));
            }
            text += "</tr>\n";
        }
        return blocks_.empty() ? ""
                               : text + "</tbody></table>\n" +
                                     faint_paragraph(join(distinct_block_legend(blocks_), "; "));
    }

    [[nodiscard]] std::string structs() const {
        std::string text;
        for (const Shader& shader : report_.shaders) {
            for (const Variable& declared : shader.structs) {
                const layout::StructLayouts result = layout::lay_out_struct(declared);
                text += fmt::format("<details class=\"item\" open><summary>struct {}{}</summary>\n",
                                    html_text(declared.name), place({declared.at.file, declared.at.line}));
                text += result.layouts.empty() ? faint_paragraph("no layout: " + result.failure)
                                               : html_table(struct_grid(result.layouts));
                text += "<div class=\"block\">";
                for (const layout::StructLayout& one : result.layouts) {
                    text += fmt::format("<div><h3>{}</h3>{}</div>", to_string(one.block.packing),
                                        html_byte_map(one.block));
                }
                text += "</div></details>\n";
            }
        }
        return text;
    }

    [[nodiscard]] std::string unchecked_blocks() const {
        std::string rows;
        for (const UncheckedBlock& block : report_.unchecked) {
            rows += fmt::format("<tr class=\"item\"><td>{}</td><td>{}</td><td>{}</td></tr>\n",
                                html_text(block.block), place({block.at.file, block.at.line}),
                                html_text(block.reason));
        }
        return rows.empty() ? ""
                            : "<table class=\"uses\"><tr><th>block</th><th>place</th><th>reason</th></tr>\n" +
                                  rows + "</table>\n";
    }

    [[nodiscard]] std::string findings() const {
        std::string text = report_.findings.empty() ? "<p class=\"good\">None.</p>\n" : "";
        const std::vector<AlikeFindings> groups = group_alike(report_.findings);
        for (const Severity severity : {Severity::Error, Severity::Warning, Severity::Note}) {
            for (const AlikeFindings& group : groups) {
                text += group.first->severity == severity ? finding_section(group) : "";
            }
        }
        return text;
    }

    [[nodiscard]] std::string finding_section(const AlikeFindings& group) const {
        const Finding& finding = *group.first;
        std::string text = fmt::format("<div class=\"item finding {0}\"><b>{0}</b> {1} {2}<p>{3}</p>{4}",
                                       to_string(finding.severity), finding.rule, place(finding.at),
                                       html_text(finding.message), preformatted(finding.source_line));
        for (const RelatedPlace& other : finding.related) {
            text += fmt::format("<p>{}: {}</p>{}", place(other.at), html_text(other.message),
                                preformatted(other.source_line));
        }
        if (!finding.hint.empty()) {
            text += "<p><span class=\"good\">help:</span> " + html_text(finding.hint) + "</p>";
        }
        text += preformatted(finding.listing);
        for (const Finding* const other : group.others) {
            text += "<p>also at " + place(other->at);
            for (const RelatedPlace& related : other->related) {
                text += ", with " + place(related.at);
            }
            text += "</p>";
        }
        return text + "</div>\n";
    }

    [[nodiscard]] std::string layouts() const {
        std::string text;
        for (std::size_t i = 0; i < blocks_.size(); ++i) {
            const BlockUse& shown = blocks_[i].shown();
            const Block& block = *shown.block;
            text += fmt::format("<details class=\"item\" id=\"b{}\"{}><summary>{}{}<span class=\"faint "
                                "place\">{}</span></summary>\n<p>{}</p>\n",
                                i, open_if_few(blocks_.size()), html_text(block_title(block)),
                                faint_span(block_details(block)),
                                html_text(to_string(blocks_[i].places.front())), verdict_span(shown.verdict));
            for (const std::string& note : note_lines(block)) {
                text += faint_paragraph(note);
            }
            text += "<div class=\"block\">" + html_table(layout_grid(block)) + html_byte_map(block) +
                    "</div>\n" + users_of(blocks_[i]) + "</details>\n";
        }
        return text.empty() ? ""
                            : faint_paragraph(fmt::format("{}; {}; {}", legend::differs, legend::stride,
                                                          legend::missing)) +
                                  text;
    }

    /// A user has its own verdict beside it if that is not the block's.
    [[nodiscard]] std::string users_of(const DistinctBlock& block) const {
        const std::string& verdict = block.shown().verdict.text;
        std::string text =
            fmt::format("<h3>used by {}</h3><ul class=\"users\">", count_of(block.uses.size(), "shader"));
        for (const BlockUse& use : block.uses) {
            const Shader& shader = report_.shaders[use.shader];
            std::vector<std::string> details{shader_details(shader), place_in(shader, use.block->at)};
            details.push_back(block.bindings.size() == 1 ? "" : describe(binding_point_of(*use.block)));
            std::erase(details, "");
            text += fmt::format("<li>{} {}{}</li>", link(use.shader, shader.path),
                                faint_span(join(details, ", ")),
                                use.verdict.text == verdict ? "" : ' ' + verdict_span(use.verdict));
        }
        return text + "</ul>\n";
    }

    [[nodiscard]] std::string push_constants() const {
        const std::vector<std::pair<std::string, Grid>> sections = push_constant_sections(report_);
        std::string text;
        for (const auto& [program, grid] : sections) {
            text +=
                fmt::format("<div class=\"item\"><h3>{}</h3>{}</div>", html_text(program), html_table(grid));
        }
        return text.empty()
                   ? ""
                   : fmt::format("<details{}><summary>{}</summary>{}</details>\n",
                                 open_if_few(sections.size()), count_of(sections.size(), "program"), text);
    }

    /// Which programs use which block at which binding point. An unlinked shader is listed by its path.
    [[nodiscard]] std::string bindings() const {
        using Point =
            std::tuple<std::string, Storage, std::optional<std::uint32_t>, std::optional<std::uint32_t>>;
        std::map<Point, std::map<std::string, std::size_t>> users;
        for (const Program& program : programs_and_single_shaders(report_)) {
            for (const std::size_t shader : program.shaders) {
                for (const Block& block : report_.shaders[shader].blocks) {
                    if (block.is_bound() || block.storage == Storage::PushConstant) {
                        users[{block.name, block.storage, block.qualifiers.set, block.qualifiers.binding}]
                            .emplace(program.name, shader);
                    }
                }
            }
        }
        std::string rows;
        for (const auto& [point, names] : users) {
            const auto& [name, storage, set, binding] = point;
            std::vector<std::string> links;
            for (const auto& [program, shader] : names) {
                links.push_back(link(shader, program));
            }
            rows += fmt::format(
                "<tr class=\"item\"><td>{}</td><td>{}</td><td>{}</td><td>{}</td><td>{}</td></tr>\n",
                html_text(name), to_string(storage), set ? std::to_string(*set) : "",
                binding ? std::to_string(*binding) : "none", join(links, ", "));
        }
        return rows.empty()
                   ? ""
                   : fmt::format("<details{}><summary>{}</summary><table "
                                 "class=\"uses\"><tr><th>block</th><th>storage</th><th>set</th>"
                                 "<th>binding</th><th>programs</th></tr>\n{}</table></details>\n",
                                 open_if_few(users.size()), count_of(users.size(), "binding point"), rows);
    }

    [[nodiscard]] std::string shaders() const {
        std::string text;
        for (std::size_t i = 0; i < report_.shaders.size(); ++i) {
            text += shader_section(i);
        }
        return text;
    }

    /// A block in memory has its layout elsewhere, once for all shaders.
    [[nodiscard]] std::string block_section(const Block& block) const {
        const std::string title = html_text(block_title(block));
        return fmt::format(
            "<h3>{}{}<span class=\"faint place\">{}</span></h3>\n{}",
            block.in_memory() ? fmt::format("<a href=\"#b{}\">{}</a>", index_of_block_.at(&block), title)
                              : title,
            faint_span(block_details(block)), html_text(to_string(Location{block.at.file, block.at.line})),
            block.in_memory() ? "" : html_table(variable_grid(block.members)));
    }

    [[nodiscard]] std::string shader_section(std::size_t index) const {
        const Shader& shader = report_.shaders[index];
        std::string text = fmt::format(
            "<details class=\"item\" id=\"s{}\"{}><summary>{}<span class=\"{}\">{}, {}</span></summary>\n",
            index, open_if_few(report_.shaders.size()), html_text(shader.path),
            shader.status == Status::Ok ? "faint" : "error", html_text(shader_details(shader)),
            count_of(shader.blocks.size(), "block"));
        for (const std::string& assumption : shader.assumptions) {
            text += faint_paragraph("assumed: " + assumption);
        }
        for (const Block& block : shader.blocks) {
            text += block_section(block);
        }
        for (const auto& [title, grid] : variable_sections(shader)) {
            text += fmt::format("<h3>{}</h3>{}", title, html_table(grid));
        }
        return text + "</details>\n";
    }

    const Report& report_;
    std::vector<DistinctBlock> blocks_;
    std::map<const Block*, std::size_t> index_of_block_; ///< into `blocks_`
    std::map<std::string, std::size_t> shader_of_file_;
};

} // namespace

std::string html(const Report& report) {
    return fmt::format("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                       "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                       "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
                       "'unsafe-inline'; script-src 'unsafe-inline'\">\n"
                       "<title>glslinspect: {}</title>\n<style>\n{}</style>\n</head>\n"
                       "<body>\n{}<script>\n{}</script>\n</body>\n</html>\n",
                       findings_summary(report), assets::page_css, Page(report).body(), assets::page_js);
}

} // namespace glslinspect::report
