package spall.grammar.tables;

import java.util.List;

/**
 * The cells of a row, without blank ones at the end.
 *
 * @param comment whether the line starts with a comment sign, which is not part of the first cell
 */
record TableRow(int line, List<TableCell> cells, boolean comment) {
    TableCell cell(int column) {
        return column < cells.size() ? cells.get(column) : TableCell.EMPTY;
    }

    int numbers() {
        return (int) cells.stream().filter(TableCell::isNumber).count();
    }
}
