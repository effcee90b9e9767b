package vm

import (
	"math"

	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// fast runs instructions until one fails, stops the machine or starts a step
// that the fuel does not cover.
//
// It is one long function on purpose. Each case handles what is common and
// continues, or changes nothing and falls out of the switch to slow. The cases
// call nothing that is not inlined, so the loop's state stays in processor
// registers; and the function must stay below the size at which the Go compiler
// stops inlining into it.
func (m *Machine) fast() error {
	fuel := m.fuel + m.prepaid
	m.prepaid = 0
	in, r := &m.tables.Code[m.pc-1], value.WindowAt(m.stack, m.base)
	for {
		in = value.Beyond(in, 1)
		if value.Checked {
			r = m.checkedWindow(in)
		}
		fuel -= int64(in.Cost)
		if fuel < 0 {
			fuel += int64(in.Cost)
			if probe := m.probeFor(in.Cost); probe != nil && fuel > 0 {
				m.probing, in = probe.pc, &m.tables.Code[probe.entry-1]
				continue
			}
			m.pc, m.fuel = value.IndexOf(m.tables.Code, in)+1, fuel
			if m.quietSteps > 0 && in.Cost == bytecode.StepCost && m.isQuiet() {
				in, r, fuel = &m.tables.Code[m.pc-2], value.WindowAt(m.stack, m.base), m.fuel
				continue
			}
			m.arrive()
			return nil
		}
		switch in.Op {
		case bytecode.Nop:
			continue
		case bytecode.Const:
			r.At(in.A).Set(m.tables.Consts[in.B])
			continue
		case bytecode.Move:
			r.At(in.A).Set(read(*r.At(in.B), in))
			continue
		case bytecode.Adopt:
			if m.owns(bytecode.OwnedBit(in.A)) {
				continue
			}
		case bytecode.Own:
			m.frames[len(m.frames)-1].owned |= bytecode.OwnedBit(in.A)
			continue
		case bytecode.Give:
			m.moves.given |= uint32(in.B)
			continue
		case bytecode.Take:
			if v := *r.At(in.B); !v.IsCollection() || v.Array().Shared() {
				r.At(in.A).Set(v)
				continue
			}
		case bytecode.Reclaim:
			if !r.At(in.A).Defined() {
				r.At(in.A).Set(*r.At(in.B))
			}
			continue
		case bytecode.GetCaptured:
			r.At(in.A).Set(r.At(-1).Function().Captured[in.B])
			continue
		case bytecode.GetGlobal:
			if v := m.stack[in.B]; v.Defined() {
				r.At(in.A).Set(read(v, in))
				continue
			}
		case bytecode.SetGlobal:
			if global := &m.stack[in.B]; global.Defined() {
				global.Set(*r.At(in.A))
				continue
			}
		case bytecode.EditGlobal:
			if v := m.stack[in.B]; isPrivate(&v) {
				r.At(in.A).Set(v)
				continue
			}

		case bytecode.Add:
			if x, y := r.At(in.B), r.At(in.C); x.IsDecimal() && y.IsDecimal() {
				if sum, ok := value.AddInts(x.Int(), y.Int()); ok {
					r.At(in.A).Set(value.Int(sum))
					continue
				}
			} else if x.IsFloat() && y.IsFloat() {
				r.At(in.A).Set(value.Float(x.Float() + y.Float()))
				continue
			} else if a, b, ok := value.AsFloats(x, y); ok {
				r.At(in.A).Set(value.Float(a + b))
				continue
			}
		case bytecode.Sub:
			if x, y := r.At(in.B), r.At(in.C); x.IsDecimal() && y.IsDecimal() {
				if difference, ok := value.SubInts(x.Int(), y.Int()); ok {
					r.At(in.A).Set(value.Int(difference))
					continue
				}
			} else if x.IsFloat() && y.IsFloat() {
				r.At(in.A).Set(value.Float(x.Float() - y.Float()))
				continue
			} else if a, b, ok := value.AsFloats(x, y); ok {
				r.At(in.A).Set(value.Float(a - b))
				continue
			}
		case bytecode.Mul:
			if x, y := r.At(in.B), r.At(in.C); x.IsDecimal() && y.IsDecimal() {
				if product, ok := value.MulInts(x.Int(), y.Int()); ok {
					r.At(in.A).Set(value.Int(product))
					continue
				}
			} else if x.IsFloat() && y.IsFloat() {
				r.At(in.A).Set(value.Float(x.Float() * y.Float()))
				continue
			} else if a, b, ok := value.AsFloats(x, y); ok {
				r.At(in.A).Set(value.Float(a * b))
				continue
			}
		case bytecode.Div:
			if x, y := r.At(in.B), r.At(in.C); x.IsDecimal() && y.IsDecimal() && y.Int() > 0 {
				if x.Int()%y.Int() == 0 {
					r.At(in.A).Set(value.Int(x.Int() / y.Int()))
				} else {
					r.At(in.A).Set(value.Float(float64(x.Int()) / float64(y.Int())))
				}
				continue
			} else if a, b, ok := value.AsFloats(x, y); ok && b != 0 {
				r.At(in.A).Set(value.Float(a / b))
				continue
			}
		case bytecode.FloorDiv:
			if x, y := r.At(in.B), r.At(in.C); x.IsDecimal() && y.IsDecimal() && x.Int() >= 0 && y.Int() > 0 {
				r.At(in.A).Set(value.Int(int64(uint64(x.Int()) / uint64(y.Int()))))
				continue
			}
		case bytecode.Mod:
			if x, y := r.At(in.B), r.At(in.C); x.IsDecimal() && y.IsDecimal() && x.Int() >= 0 && y.Int() > 0 {
				r.At(in.A).Set(value.Int(int64(uint64(x.Int()) % uint64(y.Int()))))
				continue
			}
		case bytecode.And, bytecode.Or, bytecode.Xor:
			if x, y := r.At(in.B), r.At(in.C); x.IsDecimal() && y.IsDecimal() {
				r.At(in.A).Set(value.Int(bitwise(in.Op, x.Int(), y.Int())))
				continue
			} else if x.IsBool() && y.IsBool() {
				r.At(in.A).Set(value.Bool(bitwise(in.Op, x.Int(), y.Int()) != 0))
				continue
			}
		case bytecode.AddInt:
			if x := r.At(in.B); x.IsDecimal() {
				if sum, ok := value.AddInts(x.Int(), int64(in.C)); ok {
					r.At(in.A).Set(value.Int(sum))
					continue
				}
			} else if x.IsFloat() {
				r.At(in.A).Set(value.Float(x.Float() + float64(in.C)))
				continue
			}
		case bytecode.SubInt:
			if x := r.At(in.B); x.IsDecimal() {
				if difference, ok := value.SubInts(x.Int(), int64(in.C)); ok {
					r.At(in.A).Set(value.Int(difference))
					continue
				}
			} else if x.IsFloat() {
				r.At(in.A).Set(value.Float(x.Float() - float64(in.C)))
				continue
			}
		case bytecode.MulInt:
			if x := r.At(in.B); x.IsDecimal() {
				if product, ok := value.MulInts(x.Int(), int64(in.C)); ok {
					r.At(in.A).Set(value.Int(product))
					continue
				}
			} else if x.IsFloat() {
				r.At(in.A).Set(value.Float(x.Float() * float64(in.C)))
				continue
			}
		case bytecode.ModInt:
			if x := r.At(in.B); x.IsDecimal() && x.Int() >= 0 {
				r.At(in.A).Set(value.Int(int64(uint64(x.Int()) % uint64(in.C))))
				continue
			}
		case bytecode.FloorDivInt:
			if x := r.At(in.B); x.IsDecimal() && x.Int() >= 0 {
				r.At(in.A).Set(value.Int(int64(uint64(x.Int()) / uint64(in.C))))
				continue
			}
		case bytecode.CompareInt:
			if x := r.At(in.B); x.IsDecimal() {
				r.At(in.A).Set(value.Bool(relate(x.Int(), int64(in.C))&in.Flags != 0))
				continue
			}
		case bytecode.Compare:
			if x, y := r.At(in.B), r.At(in.C); x.IsDecimal() && y.IsDecimal() {
				r.At(in.A).Set(value.Bool(relate(x.Int(), y.Int())&in.Flags != 0))
				continue
			} else if x.IsShort() && y.IsShort() {
				found := bytecode.Equal
				if x.ByteLen() != y.ByteLen() && in.Flags&bytecode.Equality != 0 {
					found = bytecode.Unordered
				} else if *x != *y {
					found = relate(value.FirstDifference(x, y))
				}
				r.At(in.A).Set(value.Bool(found&in.Flags != 0))
				continue
			}
		case bytecode.Neg:
			if x := r.At(in.B); x.IsFloat() {
				r.At(in.A).Set(value.Float(-x.Float()))
				continue
			} else if x.IsDecimal() && x.Int() != math.MinInt64 {
				r.At(in.A).Set(value.Int(-x.Int()))
				continue
			}
		case bytecode.Not:
			if x := r.At(in.B); x.IsBool() {
				r.At(in.A).Set(value.Bool(!x.Bool()))
				continue
			}

		case bytecode.Jump:
			in = value.Beyond(in, in.C)
			continue
		case bytecode.JumpIf:
			if x := r.At(in.A); x.IsUnique() || x.IsDecimal() {
				if x.Bool() == (in.Flags != 0) {
					in = value.Beyond(in, in.C)
				}
				continue
			}
		case bytecode.JumpIfNot:
			if x := r.At(in.A); x.IsUnique() {
				if x.Bool() != (in.Flags != 0) {
					in = value.Beyond(in, in.C)
				}
				continue
			}
		case bytecode.JumpCompareInt:
			if x := r.At(in.A); x.IsDecimal() {
				if relate(x.Int(), int64(in.B))&in.Flags != 0 {
					in = value.Beyond(in, in.C)
				}
				continue
			} else if x.IsFloat() {
				if relateFloats(x.Float(), float64(in.B))&in.Flags != 0 {
					in = value.Beyond(in, in.C)
				}
				continue
			}
		case bytecode.JumpCompare:
			var found bytecode.Relation
			switch x, y := r.At(in.A), r.At(in.B); {
			case x.IsDecimal() && y.IsDecimal():
				found = relate(x.Int(), y.Int())
			case x.IsFloat() && y.IsFloat():
				found = relateFloats(x.Float(), y.Float())
			case *x == *y && (x.IsPlain() || in.Flags&bytecode.Equality != 0 && !x.IsCollection()):
				found = bytecode.Equal
			case in.Flags&bytecode.Equality != 0 && (y.IsUnique() || x.IsPlain() && y.IsPlain() && x.ByteLen() != y.ByteLen()):
				found = bytecode.Unordered
			case x.IsShort() && y.IsShort():
				found = relate(value.FirstDifference(x, y))
			}
			if found&in.Flags != 0 {
				in = value.Beyond(in, in.C)
			}
			if found != 0 {
				continue
			}
		case bytecode.ShortCircuit:
			if x := r.At(in.B); x.IsBool() && x.Bool() == (in.Flags != 0) {
				r.At(in.A).Set(*x)
				in = value.Beyond(in, in.C)
				continue
			} else if x.IsBool() || x.IsDecimal() {
				continue
			}

		case bytecode.RangeStart:
			from, to, step := r.At(in.A), r.At(in.A+1), r.At(in.A+2)
			if from.IsDecimal() && to.IsDecimal() && *step == value.Int(1) && from.Int() >= 0 && from.Int() <= to.Int() {
				first := from.Int()
				from.SetInt(to.Int() - first)
				to.SetInt(first)
				continue
			}
		case bytecode.RangeNext:
			if state := r.From(in.A); state.At(0).Int() > 0 {
				next := state.At(1).Int()
				state.At(0).SetInt(state.At(0).Int() - 1)
				state.At(1).SetInt(next + state.At(2).Int())
				state.At(3).Set(value.Int(next))
				if in.Flags == 0 {
					in = value.Beyond(in, in.C)
				}
			} else if in.Flags != 0 {
				in = value.Beyond(in, in.C)
			}
			continue
		case bytecode.EachNext:
			state := r.From(in.A)
			if over, i := state.At(0), uint(state.At(1).Int()); in.B == 1 && over.IsArray() && i < uint(len(over.Array().Peek())) {
				state.At(3).Set(over.Array().Peek()[i].Share())
			} else if text := over.ASCIIBytes(); in.B == 1 && text != nil && i < uint(over.ByteLen()) {
				state.At(3).Set(text.Letter(i))
			} else {
				break
			}
			state.At(1).SetInt(state.At(1).Int() + 1)
			if in.Flags == 0 {
				in = value.Beyond(in, in.C)
			}
			continue

		case bytecode.Index:
			if x, key := r.At(in.B), r.At(in.C); key.IsDecimal() {
				if i := uint(key.Int()); x.IsSequence() && i < uint(len(x.Array().Peek())) {
					r.At(in.A).Set(read(x.Array().Peek()[i], in))
					continue
				} else if text := x.ASCIIBytes(); text != nil && i < uint(x.ByteLen()) {
					r.At(in.A).Set(text.Letter(i))
					continue
				} else if x.IsSequence() && ^i < uint(len(x.Array().Peek())) { // from the end
					r.At(in.A).Set(read(x.Array().Peek()[i+uint(len(x.Array().Peek()))], in))
					continue
				}
			} else if x.IsDict() {
				if item := x.Dict().Glance(*key); item != nil {
					r.At(in.A).Set(read(*item, in))
					continue
				}
			}
		case bytecode.SetIndex:
			if item := privateItem(r.At(in.A), r.At(in.B)); item != nil {
				item.Set(*r.At(in.C))
				continue
			} else if x := r.At(in.A); x.IsDict() && x.Dict().Private() {
				if item := x.Dict().Glance(*r.At(in.B)); item != nil {
					item.Set(*r.At(in.C))
					continue
				}
			}
		case bytecode.Descend:
			if x, key := r.At(in.B), r.At(in.C); key.IsDecimal() && (x.IsArray() || x.IsMatrix() && in.Flags == 0) {
				if item := x.Array().PrivateItem(key.Int()); item != nil && isPrivate(item) {
					r.At(in.A).Set(*item)
					continue
				}
			} else if x.IsDict() && x.Dict().Private() {
				if item := x.Dict().Glance(*key); item != nil && isPrivate(item) {
					r.At(in.A).Set(*item)
					continue
				}
			}
		case bytecode.Field:
			if x, site := r.At(in.B), &m.tables.Fields[in.C]; x.IsDict() {
				if item := x.Dict().Guess(site); item != nil {
					r.At(in.A).Set(read(*item, in))
					continue
				}
			}
		case bytecode.SetField:
			if x, site := r.At(in.A), &m.tables.Fields[in.C]; x.IsDict() && x.Dict().Private() {
				if item := x.Dict().Guess(site); item != nil {
					item.Set(*r.At(in.B))
					continue
				}
			}
		case bytecode.DescendField:
			if x, site := r.At(in.B), &m.tables.Fields[in.C]; x.IsDict() && x.Dict().Private() {
				if item := x.Dict().Guess(site); item != nil && isPrivate(item) {
					r.At(in.A).Set(*item)
					continue
				}
			}
		case bytecode.Push:
			if x := r.At(in.A); x.IsArray() && x.Array().TryPush(*r.At(in.B)) {
				continue
			}

		case bytecode.Convert:
			if t := r.At(in.B); t.IsType() && t.Type().AdmitsAtOnce(*r.At(in.A)) {
				continue
			}
		case bytecode.ConvertTo:
			if m.tables.Consts[in.B].Type().AdmitsAtOnce(*r.At(in.A)) {
				continue
			}

		case bytecode.Len:
			if x := r.At(in.B); x.IsSequence() && len(x.Array().Peek()) > 0 {
				r.At(in.A).Set(value.Int(int64(len(x.Array().Peek()))))
				continue
			} else if x.ASCIIBytes() != nil {
				r.At(in.A).Set(value.Int(int64(x.ByteLen())))
				continue
			}
		case bytecode.IsEmpty:
			if x := r.At(in.B); x.IsArray() && x.Array().Peek() != nil {
				r.At(in.A).Set(value.Bool(len(x.Array().Peek()) == 0))
				continue
			}
		case bytecode.Abs:
			if x := r.At(in.B); x.IsDecimal() && x.Int() != math.MinInt64 {
				r.At(in.A).Set(value.Int(max(x.Int(), -x.Int())))
				continue
			}
		case bytecode.Sqrt:
			if x := r.At(in.B); x.IsFloat() {
				r.At(in.A).Set(value.Float(math.Sqrt(x.Float())))
				continue
			}
		case bytecode.Min, bytecode.Max:
			if in.Flags == 2 || in.Flags == 3 {
				if x, y, z := r.At(in.B), r.At(in.B+1), r.At(in.B+int32(in.Flags)-1); x.IsDecimal() && y.IsDecimal() && z.IsDecimal() {
					best := min(x.Int(), y.Int(), z.Int())
					if in.Op == bytecode.Max {
						best = max(x.Int(), y.Int(), z.Int())
					}
					r.At(in.A).Set(value.Int(best))
					continue
				}
			}
		case bytecode.Swaps:
			if x := r.At(in.B); x.IsDecimal() {
				r.At(in.A).Set(value.Bool(x.Int() > 0))
				continue
			} else if x.IsFloat() {
				r.At(in.A).Set(value.Bool(x.Float() > 0))
				continue
			}

		case bytecode.CallGlobal, bytecode.Call:
			callee, count := r.At(in.B), in.C
			if in.Op == bytecode.CallGlobal {
				callee.Set(m.stack[in.C])
				count = int32(in.Flags)
			}
			if n, base := len(m.frames), m.base+int(in.B)+1; callee.IsFunction() && n < cap(m.frames) {
				if fn := callee.Function(); fn.Arity == count && base+int(fn.Size) <= len(m.stack) {
					m.frames = m.frames[:n+1]
					f := &m.frames[n]
					f.pc, f.base, f.result = value.IndexOf(m.tables.Code, in)+1, int32(m.base), int32(m.base)+in.A
					f.entered, f.owned, m.moves.given = m.horizon-fuel, m.moves.given, 0
					m.base, r, in = base, r.From(in.B+1), &m.tables.Code[fn.Entry-1]
					continue
				}
			}
		case bytecode.Return:
			if n := len(m.frames) - 1; n >= m.floor {
				caller := &m.frames[n]
				m.stack[caller.result].Set(caller.returned(*r.At(in.A), in))
				r, in = r.From(caller.base-int32(m.base)), &m.tables.Code[caller.pc-1]
				m.base, m.frames = int(caller.base), m.frames[:n]
				continue
			}
		case bytecode.Resume:
			if in.Flags != 0 || fuel == 0 {
				m.fuel = fuel
				m.abandonProbe()
				return nil
			}
			// The step then costs what any other does.
			in = &m.tables.Code[m.probing]
			fuel += int64(in.Cost) - bytecode.StepCost
			in, m.probing = value.Beyond(in, -1), 0
			continue

		case bytecode.Turn:
			if in.C == int32(m.innermost().count) {
				continue
			}
		case bytecode.Guard:
			if *r.At(in.A) == value.Bool(true) {
				continue
			}
		}

		m.pc, m.fuel = value.IndexOf(m.tables.Code, in)+1, fuel
		if err := m.slow(in); err != nil || m.stopped || m.until.Depth > 0 {
			return err
		}
		in, r, fuel = &m.tables.Code[m.pc-1], value.WindowAt(m.stack, m.base), m.fuel
	}
}
