package vm

import (
	"slices"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// construct builds a value from the registers at parts.
func (m *Machine) construct(in *bytecode.Instr, parts value.Window) (value.Value, error) {
	switch in.Op {
	case bytecode.MakeMatrix:
		return value.NewMatrix(slices.Clone(parts.At(0).Array().Items()))
	case bytecode.MakeGrid:
		return m.grid(*parts.At(0), *parts.At(1), parts.At(2).Type())
	}
	ints, err := value.ArrowRange(*parts.At(0), *parts.At(1), *parts.At(2))
	if err != nil {
		return value.Value{}, err
	}
	return ints.Array(&m.rt.Meter)
}

func (m *Machine) grid(height, width value.Value, t *value.Type) (value.Value, error) {
	rows, rowsWhole := height.Whole()
	columns, columnsWhole := width.Whole()
	if !rowsWhole || !columnsWhole || rows < 0 || columns < 0 {
		return value.Value{}, value.Errorf(value.ErrType, "a matrix cannot have %s rows of %s columns", height.Brief(), width.Brief())
	}
	cells, fits := value.MulInts(max(rows, 1), max(columns, 1))
	if !fits || m.rt.Budget.Allow(cells, value.Size) != nil {
		return value.Value{}, m.rt.Budget.Exceeded()
	}
	row := m.rt.Meter.Repeat([]value.Value{t.Zero()}, int(columns))
	return value.NewMatrix(slices.Repeat([]value.Value{row}, int(rows)))
}

func (m *Machine) index(in *bytecode.Instr, dst *value.Value, x, key value.Value) error {
	if x.Kind() == value.KindModule {
		return put(dst)(m.member(x.Module(), key))
	}
	item, err := value.Index(x, key)
	switch {
	case err == nil:
		*dst = read(item, in)
	case in.Flags&bytecode.OfEnum != 0 && x.IsDict() && key.IsString():
		return m.noSuchEnum(x.Dict(), key)
	case in.Op == bytecode.Field && !x.IsDict():
		return noSuchMember(x, key.Str())
	}
	return err
}

// noSuchMember is the error for a member of what is no dict, most often written
// as a method.
func noSuchMember(x value.Value, name string) error {
	err := value.Errorf(value.ErrType, "%s has no member `%s`: only a dict has members", x.Kind(), interp.Clip(name, 60))
	if builtin := stdlib.Meant(name); builtin != nil {
		err.Hint = "there are no methods; call the builtin " + builtin.Signature
	}
	return err
}

func (m *Machine) descend(in *bytecode.Instr, dst, x *value.Value, key value.Value) error {
	item, err := m.edited(x).Descend(key)
	if err != nil {
		return err
	}
	if in.Flags&bytecode.Replacing != 0 && x.Kind() == value.KindMatrix {
		// Work on a copy, so that a row of the wrong length is refused when it
		// is stored back.
		*dst = item.Share()
		return nil
	}
	m.edited(item).Unshare()
	*dst = *item
	return nil
}

// unpackInto runs Unpack. The items of a collection that nobody else holds need no sharing.
func (m *Machine) unpackInto(dst value.Window, whole value.Value, in *bytecode.Instr) error {
	if in.Flags&bytecode.Peek == 0 || !whole.IsSequence() || whole.IsMatrix() || !whole.Array().Private() || whole.Array().Len() != int(in.C) {
		return unpack(dst, whole, in.C)
	}
	for i, item := range whole.Array().Peek() {
		dst.At(int32(i)).Set(item)
	}
	m.spare.Keep(whole)
	return nil
}

func unpack(dst value.Window, whole value.Value, count int32) error {
	if kind := whole.Kind(); kind != value.KindArray && kind != value.KindTuple {
		return value.Errorf(value.ErrType, "cannot unpack %s into %s", kind, phrase.Count(int(count), "name", "names")).
			WithHint("only a tuple or an array can be unpacked")
	}
	items := whole.Array().Items()
	if len(items) != int(count) {
		return value.Errorf(value.ErrType, "cannot unpack %s into %s", phrase.Count(len(items), "item", "items"), phrase.Count(int(count), "name", "names"))
	}
	for i, item := range items {
		*dst.At(int32(i)) = item.Share()
	}
	return nil
}

// startRange leaves the count, the next int and the step in a loop's state.
func startRange(state value.Window, flags uint8) error {
	progression := value.ArrowRange
	if flags&bytecode.Counting != 0 {
		progression = value.CountingRange
	}
	ints, err := progression(*state.At(0), *state.At(1), *state.At(2))
	*state.At(0), *state.At(1), *state.At(2) = value.Int(ints.Count), value.Int(ints.First), value.Int(ints.Delta)
	return err
}

// startEach leaves a position after what a loop walks.
func startEach(state value.Window) error {
	if over := *state.At(0); !over.IsCollection() && !over.IsString() {
		err := value.Errorf(value.ErrType, "cannot loop over %s", over.Kind())
		if over.IsNumber() {
			err.Hint = "write 0->" + over.Brief() + " to count"
		}
		return err
	}
	*state.At(1) = value.Int(0)
	return nil
}

// nextOfEach sets a loop's variables from the next item, if there is one.
func nextOfEach(state value.Window, variables int32) (more bool, err error) {
	over, position := *state.At(0), int(state.At(1).Int())
	var item, paired value.Value
	switch {
	case over.IsDict():
		item, paired, position = over.Dict().Next(position)
	case over.IsString():
		if rest := over.Str()[position:]; rest != "" {
			_, size := utf8.DecodeRuneInString(rest)
			item, position = value.String(rest[:size]), position+size
		}
	case position < over.Array().Len():
		item, position = over.Array().At(position), position+1
	}
	state.At(1).SetInt(int64(position))
	switch {
	case !item.Defined():
		return false, nil
	case variables == 1:
		*state.At(3) = item.Share()
	case variables == 2 && paired.Defined():
		*state.At(3), *state.At(4) = item, paired.Share()
	case variables == 2 && !item.IsCollection():
		err = value.Errorf(value.ErrType, "cannot unpack %s into 2 names", item.Kind()).
			WithHint("to number the items, write for i, item in enumerate(items)")
	default:
		err = unpack(state.From(3), item, variables)
	}
	return true, err
}
