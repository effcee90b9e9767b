package vm

import (
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// slow runs one instruction in every case that fast leaves out. If it fails,
// the instruction has had no effect that a program can see.
func (m *Machine) slow(in *bytecode.Instr) error {
	r := value.WindowAt(m.stack, m.base)
	if value.Checked {
		r = m.checkedWindow(in)
	}
	switch in.Op {
	case bytecode.GetGlobal, bytecode.SetGlobal, bytecode.EditGlobal, bytecode.DeleteGlobal:
		return m.accessGlobal(in, r)
	case bytecode.Adopt:
		r.At(in.A).Adopt()
		m.frames[len(m.frames)-1].owned |= bytecode.OwnedBit(in.A)
	case bytecode.Take:
		m.take(in, r)
	case bytecode.TakePart:
		m.takePart(in, r)
	case bytecode.DefineGlobal:
		m.stack[in.B] = *r.At(in.A)
	case bytecode.Require:
		if !r.At(in.A).Defined() {
			return m.undeclared(m.program.Consts[in.B].Str())
		}
	case bytecode.Unknown:
		return m.undeclared(m.program.Consts[in.B].Str())
	case bytecode.Fail:
		return m.program.Failures[in.B]

	case bytecode.Add, bytecode.Sub, bytecode.Mul, bytecode.Div, bytecode.FloorDiv, bytecode.Mod, bytecode.Pow,
		bytecode.And, bytecode.Or, bytecode.Xor, bytecode.Compare:
		return m.operate(in, r.At(in.A), *r.At(in.B), *r.At(in.C))
	case bytecode.AddInt, bytecode.SubInt, bytecode.MulInt, bytecode.FloorDivInt, bytecode.ModInt, bytecode.CompareInt:
		return m.operate(in, r.At(in.A), *r.At(in.B), value.Int(int64(in.C)))
	case bytecode.Neg:
		return put(r.At(in.A))(value.Neg(*r.At(in.B)))
	case bytecode.Not:
		*r.At(in.A) = value.Not(*r.At(in.B))

	case bytecode.JumpIf:
		m.jumpIf(r.At(in.A).Truthy() == (in.Flags != 0), in)
	case bytecode.JumpIfNot:
		m.jumpIf(value.Not(*r.At(in.A)).Truthy() == (in.Flags != 0), in)
	case bytecode.JumpCompare:
		return m.jumpIfRelated(in, *r.At(in.A), *r.At(in.B))
	case bytecode.JumpCompareInt:
		return m.jumpIfRelated(in, *r.At(in.A), value.Int(int64(in.B)))
	case bytecode.JumpDefined:
		m.jumpIf(r.At(in.A).Defined(), in)
	case bytecode.ShortCircuit:
		if x, decides := *r.At(in.B), in.Flags != 0; !x.IsNumber() && x.Truthy() == decides {
			*r.At(in.A) = value.Bool(decides)
			m.pc += in.C
		}
	case bytecode.RangeStart:
		return startRange(r.From(in.A), in.Flags)
	case bytecode.EachStart:
		return startEach(r.From(in.A))
	case bytecode.EachNext:
		more, err := nextOfEach(r.From(in.A), in.B)
		m.jumpIf(err == nil && more == (in.Flags == 0), in)
		return err

	case bytecode.MakeArray:
		*r.At(in.A) = m.spare.Collect(value.Kind(in.Flags), m.registers(in.B, in.C))
	case bytecode.MakeDict:
		keys := m.program.Keys[in.C]
		*r.At(in.A) = keys.Fill(m.registers(in.B, int32(keys.Len())))
	case bytecode.MakeText:
		return m.makeText(r.At(in.A), m.registers(in.B, in.C))
	case bytecode.MakeMatrix, bytecode.MakeGrid, bytecode.MakeRange:
		return m.metered(func() error { return m.putHeavy(r.At(in.A))(m.construct(in, r.From(in.B))) })
	case bytecode.Unpack:
		return m.unpackInto(r.From(in.A), *r.At(in.B), in)
	case bytecode.Index:
		if x, key := r.At(in.B), r.At(in.C); x.IsDict() && key.IsString() {
			if item, ok := x.Dict().Get(*key); ok {
				r.At(in.A).Set(read(item, in))
				return nil
			}
		}
		return m.index(in, r.At(in.A), *r.At(in.B), *r.At(in.C))
	case bytecode.Field:
		return m.index(in, r.At(in.A), *r.At(in.B), m.program.Fields[in.C].Locate(*r.At(in.B)))
	case bytecode.SetIndex:
		return m.edited(r.At(in.A)).SetIndex(*r.At(in.B), *r.At(in.C))
	case bytecode.SetField:
		return m.edited(r.At(in.A)).SetIndex(m.program.Fields[in.C].Locate(*r.At(in.A)), *r.At(in.B))
	case bytecode.Descend:
		return m.descend(in, r.At(in.A), r.At(in.B), *r.At(in.C))
	case bytecode.DescendField:
		return m.descend(in, r.At(in.A), r.At(in.B), m.program.Fields[in.C].Locate(*r.At(in.B)))
	case bytecode.Delete:
		m.charge(*r.At(in.A))
		return r.At(in.A).Delete(*r.At(in.B))
	case bytecode.Push:
		if array := r.At(in.A); array.IsArray() {
			m.edited(array).EditArray().Push(*r.At(in.B))
			return nil
		}
		return m.editWith(in.C, r.At(in.A), m.registers(in.B, 1))

	case bytecode.Convert, bytecode.ConvertTo, bytecode.ConvertItem:
		return m.convert(in, r)
	case bytecode.InferType:
		return m.inferType(r.At(in.A), *r.At(in.B))
	case bytecode.ItemType, bytecode.IsType, bytecode.CustomName:
		deriveType(in, r)
	case bytecode.MakeEnum:
		return m.makeEnum(m.program.Consts[in.B], r.At(in.A).Dict())
	case bytecode.DeleteEnum:
		return m.deleteEnum(m.registers(in.A, max(in.C, 1)), in.C == 0)

	case bytecode.Closure:
		*r.At(in.A) = closure(m.program.Protos[in.B], r)
	case bytecode.Callee:
		if !r.At(in.B).IsFunction() {
			*r.At(in.A) = m.program.Consts[in.C]
		}
	case bytecode.Call:
		return m.call(in, int(in.C))
	case bytecode.CallGlobal:
		return m.callGlobal(in, r.At(in.B))
	case bytecode.Builtin, bytecode.Len, bytecode.IsEmpty, bytecode.Abs, bytecode.Sqrt, bytecode.Min, bytecode.Max, bytecode.Swaps:
		return m.callBuiltin(m.program.builtins[in.C], m.registers(in.B, int32(in.Flags)), r.At(in.A))
	case bytecode.Edit:
		return m.editWith(in.C, r.At(in.A), m.registers(in.B, int32(in.Flags)))
	case bytecode.Import:
		return m.runImport(in)
	case bytecode.ReturnHidden:
		m.hidden--
		fallthrough
	case bytecode.Return:
		m.returnFromCall(m.frames[len(m.frames)-1].returned(*r.At(in.A), in))
	case bytecode.Throw:
		return m.metered(func() error { return m.rt.Throw(*r.At(in.A)) })
	case bytecode.End:
		m.result = *r.At(in.A)
		m.exit(interp.Stop{Kind: interp.StopExit})

	case bytecode.Register:
		return m.register(m.program.Handlers[in.B], r.From(in.A))
	case bytecode.Achieve:
		return m.achieve(in, r)
	case bytecode.AchieveTask:
		return m.achieveTask(in, r.At(in.B).Array().Items())
	case bytecode.Print:
		return m.metered(func() error { return m.rt.Display(*r.At(in.A)) })
	case bytecode.Scored:
		return m.scored(*r.At(in.A))
	case bytecode.Turn:
		return m.turn(m.program.Handlers[in.B])
	case bytecode.Guard:
		if x := r.At(in.A); *x == value.Bool(false) || !x.Truthy() {
			return m.skip()
		}
	case bytecode.Finish:
		return m.finish(*r.At(in.A))
	case bytecode.Pass:
		return m.judge(interp.VerdictContinued, interp.ReasonNone, value.Value{})
	case bytecode.Halt:
		return m.judge(interp.VerdictHalted, interp.ReasonNone, value.Value{})
	}
	return nil
}

func (m *Machine) registers(first, count int32) []value.Value {
	return m.stack[m.base+int(first):][:count:count]
}

func (m *Machine) jumpIf(taken bool, in *bytecode.Instr) {
	if taken {
		m.pc += in.C
	}
}

// put returns a function that stores the result of an operation, unless it fails.
func put(dst *value.Value) func(value.Value, error) error {
	return func(result value.Value, err error) error {
		if err == nil {
			*dst = result
		}
		return err
	}
}

// putHeavy is put for an operation whose work grows with its result.
func (m *Machine) putHeavy(dst *value.Value) func(value.Value, error) error {
	return func(result value.Value, err error) error {
		m.charge(result)
		return put(dst)(result, err)
	}
}

func (m *Machine) makeText(dst *value.Value, parts []value.Value) error {
	if short, ok := value.JoinShort(parts...); ok {
		*dst = short
		return nil
	}
	if !slices.ContainsFunc(parts, value.Value.IsBulky) {
		return put(dst)(m.rt.Meter.ConcatAll(parts))
	}
	return m.metered(func() error {
		for _, part := range parts[1:] { // the first is extended where it lies
			m.charge(part)
		}
		return put(dst)(m.rt.Meter.ConcatAll(parts))
	})
}

func (m *Machine) operate(in *bytecode.Instr, dst *value.Value, x, y value.Value) error {
	// Calling itself, and not a second function, spares small operands a call.
	if (x.IsBulky() || y.IsBulky()) && !m.rt.Meter.Running() {
		return m.metered(func() error { return m.operate(in, dst, x, y) })
	}
	var result value.Value
	var err error
	switch in.Op {
	case bytecode.Add, bytecode.AddInt:
		result, err = m.rt.Meter.Add(x, y)
	case bytecode.Sub, bytecode.SubInt:
		result, err = m.rt.Meter.Sub(x, y)
	case bytecode.Mul, bytecode.MulInt:
		result, err = m.rt.Meter.Mul(x, y)
	case bytecode.Div:
		result, err = value.Div(x, y)
	case bytecode.FloorDiv, bytecode.FloorDivInt:
		result, err = value.FloorDiv(x, y)
	case bytecode.Mod, bytecode.ModInt:
		result, err = value.Mod(x, y)
	case bytecode.Pow:
		if in.Flags&bytecode.OfLet != 0 && x.IsArray() {
			return value.Errorf(value.ErrType, "only a var can be declared as an array ^ 2").
				WithHint("write var in place of let, or write the rows out: [[1, 2]:[1, 2]]")
		}
		result, err = m.rt.Meter.Pow(x, y)
	case bytecode.And:
		result, err = value.And(x, y)
	case bytecode.Or:
		result, err = value.Or(x, y)
	case bytecode.Xor:
		result, err = value.Xor(x, y)
	default:
		var holds bool
		holds, err = m.related(in.Flags, x, y)
		result = value.Bool(holds)
	}
	if err != nil {
		return err
	}
	*dst = result
	if in.Op == bytecode.Add && x.Kind() == y.Kind() {
		m.charge(y) // x is extended where it lies
	} else if !result.IsNumber() {
		m.charge(result)
	}
	return nil
}

func (m *Machine) related(relation bytecode.Relation, x, y value.Value) (bool, error) {
	if x.IsString() && y.IsString() {
		m.spend(int64(min(x.ByteLen(), y.ByteLen()) / value.Size))
		return relation&relate(int64(strings.Compare(x.Str(), y.Str())), 0) != 0, nil
	}
	if x.Kind() == y.Kind() {
		m.chargeDeeply(x)
	}
	found := bytecode.Unordered
	if relation&bytecode.Equality != 0 {
		if m.rt.Meter.Equal(x, y) {
			found = bytecode.Equal
		}
		return relation&found != 0, nil
	}
	order, ordered, err := value.Compare(x, y)
	if ordered {
		found = relate(int64(order), 0)
	}
	return relation&found != 0, err
}

func (m *Machine) jumpIfRelated(in *bytecode.Instr, x, y value.Value) error {
	if x.IsCollection() && y.IsCollection() {
		return m.metered(func() error { return m.compareAndJump(in, x, y) })
	}
	return m.compareAndJump(in, x, y)
}

func (m *Machine) compareAndJump(in *bytecode.Instr, x, y value.Value) error {
	holds, err := m.related(in.Flags, x, y)
	m.jumpIf(holds && err == nil, in)
	return err
}
