package stdlib

import (
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

func matrixBuiltins() []Builtin {
	const grid = "let grid: matrix[int] = [[1, 2, 3]:[4, 5, 6]]\n"
	return inGroup("Matrices", []Builtin{
		{
			Name: "mat_rows", Min: 1, Max: 1, Quick: true, Call: matRows, Pure: true,
			Signature: "mat_rows(matrix) -> int",
			Doc:       "Counts the rows.",
			Example:   grid + "display(mat_rows(grid))",
			Output:    "2",
		},
		{
			Name: "mat_cols", Min: 1, Max: 1, Quick: true, Call: matCols, Pure: true,
			Signature: "mat_cols(matrix) -> int",
			Doc:       "Counts the columns.",
			Example:   grid + "display(mat_cols(grid))",
			Output:    "3",
		},
		{
			Name: "mat_get", Min: 3, Max: 3, Quick: true, Call: matGet, Pure: true,
			Signature: "mat_get(matrix, row, column) -> value",
			Doc:       "Gives one cell, as `matrix[row][column]` does.",
			Example:   grid + "display(mat_get(grid, 1, 0))",
			Output:    "4",
		},
		{
			Name: "mat_set", Min: 4, Max: 4, Quick: true, Edit: matSet, Stores: true, AlwaysEdit: true,
			Signature: "mat_set(matrix, row, column, value) -> matrix",
			Doc:       "Sets one cell. It changes the variable even within an expression.",
			Example:   grid + "mat_set(grid, 0, -1, 9)\ndisplay(grid)",
			Output:    "[[1, 2, 9]:[4, 5, 6]]",
		},
		{
			Name: "mat_transpose", Min: 1, Max: 1, Call: matTranspose, Pure: true, Fresh: true,
			Signature: "mat_transpose(matrix) -> matrix",
			Doc:       "Gives the matrix whose rows are this one's columns.",
			Example:   grid + "display(mat_transpose(grid))",
			Output:    "[[1, 4]:[2, 5]:[3, 6]]",
		},
		{
			Name: "mat_flatten", Min: 1, Max: 1, Call: matFlatten, Pure: true, Fresh: true,
			Signature: "mat_flatten(matrix) -> array",
			Doc:       "Lists the cells, row by row.",
			Example:   grid + "display(mat_flatten(grid))",
			Output:    "[1, 2, 3, 4, 5, 6]",
		},
	})
}

// rowsOf returns the rows of a builtin's first argument, which must be a matrix.
func rowsOf(builtin string, matrix value.Value) ([]value.Value, error) {
	if matrix.Kind() != value.KindMatrix {
		return nil, wrongArgument(builtin, 0, "a matrix", matrix)
	}
	return matrix.Array().Items(), nil
}

func columnCount(rows []value.Value) int {
	if len(rows) == 0 {
		return 0
	}
	return rows[0].Array().Len()
}

func matRows(_ *Runtime, args []value.Value) (value.Value, error) {
	rows, err := rowsOf("mat_rows", args[0])
	return count(len(rows)), err
}

func matCols(_ *Runtime, args []value.Value) (value.Value, error) {
	rows, err := rowsOf("mat_cols", args[0])
	return count(columnCount(rows)), err
}

// locateCell turns the two indices in place into the position of a cell.
func locateCell(builtin string, matrix value.Value, place []value.Value) (row, column int, err error) {
	rows, err := rowsOf(builtin, matrix)
	if err != nil {
		return 0, 0, err
	}
	if row, err = coordinate(builtin, "row", place[0], len(rows)); err != nil {
		return 0, 0, err
	}
	column, err = coordinate(builtin, "column", place[1], rows[row].Array().Len())
	return row, column, err
}

func coordinate(builtin, axis string, index value.Value, size int) (int, error) {
	i, err := value.Position(index, size, value.KindMatrix)
	if err == nil {
		return i, nil
	}
	if n, whole := index.Whole(); whole {
		return 0, value.Errorf(value.ErrIndex, "%s: %s %d is out of range: the matrix has %s", builtin, axis, n, phrase.Count(size, axis, axis+"s"))
	}
	return 0, value.Errorf(value.ErrType, "%s: the %s must be a whole number, not %s", builtin, axis, show(index))
}

func matGet(_ *Runtime, args []value.Value) (value.Value, error) {
	row, column, err := locateCell("mat_get", args[0], args[1:])
	if err != nil {
		return value.Value{}, err
	}
	return args[0].Array().Items()[row].Array().Items()[column], nil
}

func matSet(_ *Runtime, target *value.Value, args []value.Value) error {
	row, column, err := locateCell("mat_set", *target, args)
	if err == nil {
		target.EditArray().EditItem(row).EditArray().Set(column, args[2])
	}
	return err
}

func matTranspose(rt *Runtime, args []value.Value) (value.Value, error) {
	rows, err := rowsOf("mat_transpose", args[0])
	if err != nil {
		return value.Value{}, err
	}
	columns := make([]value.Value, columnCount(rows))
	if err := rt.Budget.Allow(int64(len(columns))*int64(len(rows)+3), value.Size); err != nil {
		return value.Value{}, err
	}
	cells := make([]value.Value, len(rows))
	for j := range columns {
		for i, row := range rows {
			rt.Meter.Spend(1)
			cells[i] = row.Array().Items()[j]
		}
		rt.Meter.Spend(pairWork)
		columns[j] = sequenceOf(&rt.Meter, value.KindArray, cells)
	}
	return rt.Meter.Collect(value.KindMatrix, columns), nil
}

func matFlatten(rt *Runtime, args []value.Value) (value.Value, error) {
	rows, err := rowsOf("mat_flatten", args[0])
	if err != nil {
		return value.Value{}, err
	}
	cells, err := flattened(rows, &rt.Meter)
	return rt.Meter.Sequence(value.KindArray, cells), err
}
