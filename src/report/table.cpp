#include "report/table.hpp"

#include "layout/reasons.hpp"
#include "report/bytes_text.hpp"
#include "report/findings_text.hpp"
#include "report/shader_grids.hpp"
#include "report/summary.hpp"
#include "report/unchecked_notes.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::report {
namespace {

constexpr std::size_t indent = 4;

class TablePrinter {
public:
    TablePrinter(const TableOptions& options, const Style& style) : options_(options), style_(style) {}

    std::string print(const Report& report) {
        for (const Shader& shader : report.shaders) {
            if (shader.status != Status::Failed && (!options_.blocks_only || !shader.blocks.empty())) {
                add_shader(shader);
            }
        }
        for (const Finding& finding : with_unchecked_blocks_merged(report.findings)) {
            text_ += finding_text(finding, Headline::Wrapped, style_) + '\n';
        }
        add_legend();
        for (const Driver& driver : report.drivers) {
            add_faint(fmt::format("driver {}: ", printable(driver.id)), driver_details(driver));
        }
        return text_ + reading_summary(report) + "; " + findings_summary(report) + '\n';
    }

private:
    void add_faint(const std::string& lead, const std::string& text) {
        const std::string lines = wrapped(lead, printable(text), style_.width);
        for (const std::string_view line : lines_of(lines)) {
            text_ += style_.paint(line, Ink::Faint) + '\n';
        }
    }

    /// A title with its details beside it, or below it if they do not fit.
    void add_heading(std::size_t margin, const std::string& title, const std::string& details) {
        const std::string start = std::string(margin, ' ') + style_.paint(title, Ink::Strong);
        if (details.empty()) {
            text_ += start + '\n';
        } else if (width_of(start) + 2 + width_of(details) <= style_.width) {
            text_ += start + "  " + details + '\n';
        } else {
            text_ += start + '\n' + wrapped(std::string(margin + 2, ' '), details, style_.width);
        }
    }

    void add_shader(const Shader& shader) {
        add_heading(0, printable(shader.path), printable(shader_details(shader)));
        for (const std::string& assumption : shader.assumptions) {
            add_faint("  assumed: ", assumption);
        }
        text_ += '\n';
        for (const Block& block : shader.blocks) {
            add_block(shader, block);
        }
        if (options_.blocks_only) {
            return;
        }
        for (const auto& [title, grid] : variable_sections(shader)) {
            add_heading(2, title, "");
            text_ += render(grid, indent, style_) + '\n';
        }
        if (shader.status == Status::Partial) {
            add_heading(2, "built-ins", "unknown: the shader was only partly read\n");
        }
    }

    void add_block(const Shader& shader, const Block& block) {
        std::vector<std::string> details{block_details(block), place_in(shader, block.at)};
        std::erase(details, "");
        add_heading(2, block_title(block), join(details, ", "));
        if (!block.in_memory()) {
            text_ += render(variable_grid(block.members), indent, style_) + '\n';
            return;
        }
        const Grid grid = layout_grid(block);
        note_marks(grid);
        text_ += render(fits(grid, indent, style_) ? grid : merge_identical_columns(grid), indent, style_);
        add_verdict(verdict_of(block));
        add_unused(block);
        for (const std::string& note : note_lines(block)) {
            add_faint("    note: ", note);
        }
        if (options_.why) {
            add_reasons(block);
        }
        text_ += options_.bytes ? '\n' + draw_bytes(block, style_) + '\n' : "\n";
    }

    void add_verdict(const Verdict& verdict) {
        using Kind = Verdict::Kind;
        std::string mark = style_.paint(style_.glyph("·", "--"), Ink::Faint);
        if (verdict.kind == Kind::Verified) {
            mark = style_.paint(style_.glyph("✓", "ok:"), Ink::Good);
        } else if (verdict.kind == Kind::Mismatch) {
            mark = style_.paint(style_.glyph("✗", "MISMATCH:"), Ink::Bad);
        } else if (verdict.kind == Kind::Unportable) {
            mark = style_.paint("!", Ink::Caution);
        }
        text_ += wrapped(std::string(indent, ' ') + mark + ' ', printable(verdict.text), style_.width);
    }

    void add_unused(const Block& block) {
        std::vector<std::string> names;
        for (const Variable& member : block.members) {
            if (member.used == false) {
                names.push_back(member.name);
            }
        }
        if (!names.empty()) {
            add_faint("    unused: ",
                      names.size() == block.members.size() ? "the whole block" : join(names, ", "));
        }
    }

    void add_reasons(const Block& block) {
        const std::vector<FieldRow> fields = flatten(block.computed().members);
        const std::vector<std::string> reasons = layout::reasons(block);
        std::size_t name_width = 0;
        for (const FieldRow& field : fields) {
            name_width = std::max(name_width, std::min<std::size_t>(field.path.size(), 20));
        }
        const std::size_t offset_width = std::to_string(block.computed().size).size();
        text_ += '\n';
        for (std::size_t i = 0; i < fields.size(); ++i) {
            const std::string lead =
                fmt::format("    {}  {}  ", padded(fields[i].path, name_width),
                            padded(std::to_string(fields[i]->offset), offset_width, Justify::Right));
            text_ += wrapped(lead, printable(reasons[i]), style_.width);
        }
    }

    /// The legend explains only the marks that were used.
    void note_marks(const Grid& grid) {
        for (const std::vector<Cell>& row : grid.rows) {
            for (const Cell& cell : row) {
                has_star_ |= cell.text.ends_with('*');
                has_stride_ |= cell.text.find(" by ") != std::string::npos;
                has_dash_ |= cell.text == "- ";
            }
        }
    }

    void add_legend() {
        std::vector<std::string> parts;
        for (const auto& [is_used, part] : {std::pair{has_star_, legend::differs},
                                            {has_stride_, legend::stride},
                                            {has_dash_, legend::missing}}) {
            if (is_used) {
                parts.emplace_back(part);
            }
        }
        if (!parts.empty()) {
            add_faint("", join(parts, "; "));
        }
    }

    const TableOptions& options_;
    const Style& style_;
    std::string text_;
    bool has_star_ = false;
    bool has_stride_ = false;
    bool has_dash_ = false;
};

} // namespace

std::string table(const Report& report, const TableOptions& options, const Style& style) {
    return TablePrinter(options, style).print(report);
}

} // namespace glslinspect::report
