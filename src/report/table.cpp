#include "report/table.hpp"

#include "layout/reasons.hpp"
#include "report/bind_numbers.hpp"
#include "report/bytes_text.hpp"
#include "report/findings_text.hpp"
#include "report/shader_grids.hpp"
#include "report/struct_grid.hpp"
#include "report/summary.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <map>

namespace glslinspect::report {
namespace {

constexpr std::size_t indent = 4;

class TablePrinter {
public:
    TablePrinter(const Report& report, const TableOptions& options, const Style& style)
        : report_(report), options_(options), style_(style) {}

    std::string print() {
        if (options_.summary) {
            add_summary(*options_.summary);
        } else {
            add_shaders();
        }
        add_legend();
        for (const Driver& driver : report_.drivers) {
            add_faint(fmt::format("driver {}: ", printable(driver.id)), driver_details(driver));
        }
        return text_ + reading_summary(report_) + "; " + findings_summary(report_) + '\n';
    }

private:
    void add_shaders() {
        for (const Shader& shader : report_.shaders) {
            const bool has_layouts = !shader.blocks.empty() || !shader.structs.empty();
            if (shader.status != Status::Failed && (!options_.blocks_only || has_layouts)) {
                add_shader(shader);
            }
        }
        add_push_constant_ranges();
        text_ += findings_text(report_.findings, Headline::Wrapped, style_);
    }

    void add_summary(Rows rows) {
        for (const Shader& shader : report_.shaders) {
            if (!shader.structs.empty()) {
                add_shader(shader);
            }
        }
        const std::vector<DistinctBlock> blocks = distinct_blocks(report_);
        const bool wants_details = options_.blocks_only || options_.bytes || options_.why;
        if (wants_details) {
            for (const DistinctBlock& block : blocks) {
                add_distinct_block(block);
            }
            add_push_constant_ranges();
        }
        text_ += blocks_overview(report_, blocks, rows, style_);
        text_ += wants_details ? findings_text(report_.findings, Headline::Wrapped, style_)
                               : compile_errors_in_brief(report_.findings, style_);
        text_ += findings_by_rule(report_.findings, style_);
        if (!wants_details) {
            const std::string one_block =
                blocks.empty() ? ""
                               : fmt::format("--block {} to see one block, or ",
                                             printable(shell_word(blocks.front().shown().block->name)));
            text_ +=
                wrapped(style_.paint("help:", Ink::Good) + ' ',
                        fmt::format("add {}--full for every table and finding", one_block), style_.width);
        }
    }

    void add_distinct_block(const DistinctBlock& distinct) {
        const BlockUse& shown = distinct.shown();
        const Block& block = *shown.block;
        add_heading(2, block_title(block),
                    block_details(block) + ", " +
                        printable(to_string(Location{block.at.file, block.at.line})));
        std::map<BindingPoint, std::vector<std::string>> users;
        for (const BlockUse& use : distinct.uses) {
            std::vector<std::string>& paths = users[binding_point_of(*use.block)];
            const std::string& path = report_.shaders[use.shader].path;
            if (paths.empty() || paths.back() != path) { // a file may have several stages and define sets
                paths.push_back(path);
            }
        }
        for (const auto& [point, paths] : users) {
            add_faint("    used by: ",
                      join(paths, ", ") + (users.size() == 1 ? "" : " (" + describe(point) + ')'));
        }
        add_layout_table(block, shown.verdict);
        add_layout_details(report_.shaders[shown.shader], block);
    }

    void add_push_constant_ranges() {
        for (const auto& [program, grid] : push_constant_sections(report_)) {
            add_heading(0, "push constant ranges", printable(program));
            text_ += render(grid, indent, style_) + '\n';
        }
    }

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
        for (const Variable& declared : shader.structs) {
            add_struct(shader, declared);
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
        add_layout_table(block, verdict_of(block));
        add_unused(block);
        add_layout_details(shader, block);
    }

    void add_layout_table(const Block& block, const Verdict& verdict) {
        const Grid grid = layout_grid(block);
        note_marks(grid);
        text_ += render(fits(grid, indent, style_) ? grid : merge_identical_columns(grid), indent, style_);
        add_verdict(verdict);
    }

    void add_layout_details(const Shader& shader, const Block& block) {
        for (const std::string& note : note_lines(block)) {
            add_faint("    note: ", note);
        }
        if (options_.why) {
            add_reasons(block);
            add_slot_sizes(slot_sizes(shader, block, report_.drivers));
        }
        text_ += options_.bytes ? '\n' + draw_bytes(block, style_) + '\n' : "\n";
    }

    void add_slot_sizes(const std::vector<std::string>& slots) {
        text_ += slots.empty() ? "" : "\n";
        std::string lead = "    ring buffer slot: ";
        for (const std::string& slot : slots) {
            text_ += wrapped(lead, printable(slot), style_.width);
            lead.assign(lead.size(), ' ');
        }
    }

    void add_struct(const Shader& shader, const Variable& declared) {
        add_heading(2, "struct " + printable(declared.name), place_in(shader, declared.at));
        const layout::StructLayouts result = layout::lay_out_struct(declared);
        if (result.layouts.empty()) {
            text_ += wrapped("    no layout: ", printable(result.failure), style_.width) + '\n';
            return;
        }
        text_ += render(struct_grid(result.layouts), indent, style_) + '\n';
        if (!options_.why && !options_.bytes) {
            return;
        }
        for (const layout::StructLayout& one : result.layouts) {
            add_heading(indent, std::string(to_string(one.block.packing)), "");
            if (options_.why) {
                add_reasons(one.block);
            }
            text_ += options_.bytes ? '\n' + draw_bytes(one.block, style_) + '\n' : "\n";
        }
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

    const Report& report_;
    const TableOptions& options_;
    const Style& style_;
    std::string text_;
    bool has_star_ = false;
    bool has_stride_ = false;
    bool has_dash_ = false;
};

} // namespace

std::string table(const Report& report, const TableOptions& options, const Style& style) {
    return TablePrinter(report, options, style).print();
}

} // namespace glslinspect::report
