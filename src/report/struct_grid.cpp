#include "report/struct_grid.hpp"

#include "report/shader_grids.hpp"

namespace glslinspect::report {

Grid struct_grid(const std::vector<layout::StructLayout>& layouts) {
    using layout::StructLayout;
    Grid grid{.columns = {{"", "member"}, {"", "type"}}};
    std::vector<std::vector<FieldRow>> fields;
    for (const StructLayout& one : layouts) {
        const std::string packing(to_string(one.block.packing));
        grid.columns.push_back({packing, "offset", Justify::Right});
        grid.columns.push_back({packing, "size", Justify::Right});
        fields.push_back(flatten(one.block.computed().members));
    }
    for (std::size_t i = 0; i < fields.front().size(); ++i) {
        const FieldRow& first = fields.front()[i];
        const std::string indent(2 * first.depth, ' ');
        std::vector<Cell> row{{indent + printable(first->name)},
                              {printable(first->type) + array_suffix(first->array), Ink::Remark}};
        // A column of strides for each packing would not fit 80 columns.
        std::vector<Cell> strides{{indent + "  (stride)", Ink::Faint}, {}};
        for (const std::vector<FieldRow>& packed : fields) {
            row.insert(row.end(), {{std::to_string(packed[i]->offset)}, {std::to_string(packed[i]->size)}});
            strides.insert(strides.end(), {Cell{}, {strides_of(*packed[i]), Ink::Faint}});
        }
        grid.rows.push_back(std::move(row));
        if (!strides.back().text.empty()) {
            grid.rows.push_back(std::move(strides));
        }
    }
    for (const auto& [title, bytes] : {std::pair{"struct size", &StructLayout::size},
                                       {"alignment", &StructLayout::alignment},
                                       {"array stride", &StructLayout::array_stride}}) {
        std::vector<Cell>& row = grid.rows.emplace_back(std::vector<Cell>{{title, Ink::Strong}, {}});
        for (const StructLayout& one : layouts) {
            row.insert(row.end(), {Cell{}, {std::to_string(one.*bytes), Ink::Strong}});
        }
    }
    return grid;
}

} // namespace glslinspect::report
