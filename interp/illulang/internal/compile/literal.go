package compile

import (
	"strconv"

	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// widestLiteral is how many items of a literal may be in registers at once. A
// frame's size counts at every call and every checkpoint.
const widestLiteral = 64

// construct compiles the expressions that build a value from parts.
func (f *function) construct(e syntax.Expr, dst int32) {
	if v, ok := f.table(e, 3); ok && v.Array().Len() > 0 {
		f.emit(bytecode.Const, dst, f.constant(v.Share()), 0)
		return
	}
	switch e := e.(type) {
	case *syntax.ArrayLit:
		f.array(e.Items, dst)
	case *syntax.TupleLit:
		f.emitWith(uint8(value.KindTuple), bytecode.MakeArray, dst, f.temps(e.Items...), int32(len(e.Items)))
	case *syntax.DictLit:
		f.dict(e.Keys, e.Values, dst)
	case *syntax.MatrixLit:
		rows := f.reserve(1)
		f.array(e.Rows, rows)
		f.at = e.Span
		f.emit(bytecode.MakeMatrix, dst, rows, 0)
	case *syntax.Template:
		first := f.temps(e.Parts...)
		f.at = e.Span
		f.emit(bytecode.MakeText, dst, first, int32(len(e.Parts)))
	case *syntax.Range:
		step := e.Step
		if step == nil {
			step = &syntax.IntLit{Value: 1, Base: 10}
		}
		first := f.temps(e.From, e.To, step)
		f.at = e.Span
		f.emit(bytecode.MakeRange, dst, first, 0)
	}
}

// table returns an array or tuple of constants, nested at most so deep.
func (u *Unit) table(e syntax.Expr, depth int) (value.Value, bool) {
	var list []syntax.Expr
	build := value.NewArray
	switch e := e.(type) {
	case *syntax.ArrayLit:
		list = e.Items
	case *syntax.TupleLit:
		list, build = e.Items, value.NewTuple
	default:
		return value.Value{}, false
	}
	var items []value.Value
	for _, item := range list {
		v, ok := u.literal(item)
		if !ok && depth > 1 {
			v, ok = u.table(item, depth-1)
		}
		if !ok {
			return value.Value{}, false
		}
		items = append(items, v)
	}
	return build(items), true
}

func (f *function) array(items []syntax.Expr, dst int32) {
	if len(items) <= widestLiteral {
		f.emitWith(uint8(value.KindArray), bytecode.MakeArray, dst, f.temps(items...), int32(len(items)))
		return
	}
	array := f.reserve(1)
	f.array(nil, array)
	for _, item := range items {
		f.emit(bytecode.Push, array, f.temp(item), 0)
		f.next = array + 1
	}
	f.emitWith(bytecode.Peek, bytecode.Move, dst, array, 0)
}

func (f *function) dict(keys, values []syntax.Expr, dst int32) {
	if table, ok := f.keyTable(keys); ok {
		f.emit(bytecode.MakeDict, dst, f.temps(values...), table)
		return
	}
	dict := f.reserve(1)
	f.dict(nil, nil, dict)
	for i, key := range keys {
		selector := f.selector(key, values[i])
		f.set(dict, selector, f.temp(values[i]))
		f.next = dict + 1
	}
	f.emitWith(bytecode.Peek, bytecode.Move, dst, dict, 0)
}

// keyTable returns the table for a few distinct constant keys. Literals with the
// same keys share one.
func (u *Unit) keyTable(keys []syntax.Expr) (int32, bool) {
	if len(keys) > widestLiteral {
		return 0, false
	}
	var names []value.Value
	var shape []byte
	seen := map[string]bool{}
	for _, key := range keys {
		text, ok := key.(*syntax.StringLit)
		if !ok || seen[text.Value] {
			return 0, false
		}
		seen[text.Value] = true
		names, shape = append(names, u.intern(text.Value)), strconv.AppendQuote(shape, text.Value)
	}
	table, ok := u.keyTables[string(shape)]
	if !ok {
		table = add(&u.Keys, value.NewKeys(names))
		u.keyTables[string(shape)] = table
	}
	return table, true
}
