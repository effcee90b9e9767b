package vm

import (
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

func (m *Machine) convert(in *bytecode.Instr, r value.Window) error {
	return m.meteredIf(r.At(in.A).IsCollection(), func() error { return m.applyType(in, r) })
}

func (m *Machine) applyType(in *bytecode.Instr, r value.Window) error {
	var holder value.Value
	if in.Op == bytecode.ConvertTo {
		holder = m.program.Consts[in.B]
	} else {
		holder = *r.At(in.B)
	}
	if !holder.IsType() {
		return nil
	}
	t, v, what := holder.Type(), r.At(in.A), m.program.Consts[in.C]
	if in.Op == bytecode.ConvertItem {
		converted, ok := m.rt.Meter.ConvertItem(t, *v)
		if !ok {
			return value.Errorf(value.ErrType, "%s is strict: %s cannot hold %s", what.Str(), t.Name, describeValue(*v))
		}
		*v = converted
		return nil
	}
	if t.AdmitsAtOnce(*v) {
		return nil
	}
	v.Share() // which lets it remember the kinds of its items
	converted, ok := m.rt.Meter.Convert(t, *v)
	if ok {
		*v = converted
		return nil
	}
	err := value.Errorf(value.ErrType, "%s must be %s, not %s", what.Str(), t.Name, describeValue(*v))
	switch {
	case in.Flags&bytecode.OfArgument != 0:
		m.pop()
	case t.Kinds == value.KindMatrix.Set() && v.IsArray():
		err.Hint = "the rows of a matrix have colons between them: [[1, 2]:[3, 4]], or [[1, 2]:] for one row"
	case in.Op == bytecode.Convert:
		err.Hint = "a variable declared with let or a type keeps its type; one declared with var alone does not"
	}
	return err
}

// describeValue gives a value's type and, where that adds something, the value.
func describeValue(v value.Value) string {
	if v.IsNone() {
		return "none"
	}
	return v.Describe() + " " + v.Format(40)
}

func (m *Machine) inferType(dst *value.Value, from value.Value) error {
	return m.meteredIf(from.IsCollection(), func() error {
		*dst = m.rt.Meter.TypeOf(from).Value()
		return nil
	})
}

func deriveType(in *bytecode.Instr, r value.Window) {
	dst, from := r.At(in.A), *r.At(in.B)
	switch in.Op {
	case bytecode.ItemType:
		*dst = value.None()
		if from.IsType() {
			if t := from.Type().ItemType(*r.At(in.C)); t != nil {
				*dst = t.Value()
			}
		}
	case bytecode.IsType:
		*dst = value.Bool(from.IsType())
	case bytecode.CustomName:
		if from.IsType() && from.Type().Custom {
			*dst = value.String(from.Type().Name)
		}
	}
}
