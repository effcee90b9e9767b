package vm

import (
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// fast runs instructions until one needs slow, or starts a step that the fuel
// does not cover, and returns that instruction.
//
// It is one long function on purpose. It calls nothing that is not inlined, so
// its state stays in processor registers; and it must stay below the size at
// which the Go compiler stops inlining into it. Each case handles what is
// common and continues, or changes nothing and falls out of the switch.
func (m *Machine) fast() (in *bytecode.Instr, spent bool) {
	code, pc, fuel := m.program.Code, int(m.pc), m.fuel+m.prepaid
	r := value.WindowAt(m.stack, m.base)
	m.prepaid = 0
	for {
		in = &code[pc]
		pc++
		if fuel -= int64(in.Cost); fuel < 0 {
			m.pc, m.fuel = int32(pc), fuel+int64(in.Cost)
			return in, true
		}
		switch in.Op {
		case bytecode.Nop:
			continue
		case bytecode.Const:
			*r.At(in.A) = m.program.Consts[in.B]
			continue
		case bytecode.Move:
			*r.At(in.A) = read(*r.At(in.B), in)
			continue
		case bytecode.GetCaptured:
			*r.At(in.A) = r.At(-1).Function().Captured[in.B]
			continue
		case bytecode.GetGlobal:
			if v := m.stack[in.B]; v.Defined() {
				*r.At(in.A) = read(v, in)
				continue
			}
		case bytecode.SetGlobal:
			if global := &m.stack[in.B]; global.Defined() {
				*global = *r.At(in.A)
				continue
			}
		case bytecode.EditGlobal:
			if v := m.stack[in.B]; v.IsCollection() && v.Array().Private() {
				*r.At(in.A) = v
				continue
			}

		case bytecode.Add:
			x, y := r.At(in.B), r.At(in.C)
			if x.IsDecimal() && y.IsDecimal() {
				if sum, ok := value.AddInts(x.Int(), y.Int()); ok {
					*r.At(in.A) = value.Int(sum)
					continue
				}
			} else if a, b, ok := floats(x, y); ok {
				*r.At(in.A) = value.Float(a + b)
				continue
			}
		case bytecode.Sub:
			x, y := r.At(in.B), r.At(in.C)
			if x.IsDecimal() && y.IsDecimal() {
				if difference, ok := value.SubInts(x.Int(), y.Int()); ok {
					*r.At(in.A) = value.Int(difference)
					continue
				}
			} else if a, b, ok := floats(x, y); ok {
				*r.At(in.A) = value.Float(a - b)
				continue
			}
		case bytecode.Mul:
			x, y := r.At(in.B), r.At(in.C)
			if x.IsDecimal() && y.IsDecimal() {
				if product, ok := value.MulInts(x.Int(), y.Int()); ok {
					*r.At(in.A) = value.Int(product)
					continue
				}
			} else if a, b, ok := floats(x, y); ok {
				*r.At(in.A) = value.Float(a * b)
				continue
			}
		case bytecode.Mod:
			if x, y := r.At(in.B), r.At(in.C); x.IsDecimal() && y.IsDecimal() && y.Int() > 0 {
				*r.At(in.A) = value.Int(modPositive(x.Int(), y.Int()))
				continue
			}
		case bytecode.AddInt:
			if x := r.At(in.B); x.IsDecimal() {
				if sum, ok := value.AddInts(x.Int(), int64(in.C)); ok {
					*r.At(in.A) = value.Int(sum)
					continue
				}
			}
		case bytecode.SubInt:
			if x := r.At(in.B); x.IsDecimal() {
				if difference, ok := value.SubInts(x.Int(), int64(in.C)); ok {
					*r.At(in.A) = value.Int(difference)
					continue
				}
			}
		case bytecode.MulInt:
			if x := r.At(in.B); x.IsDecimal() {
				if product, ok := value.MulInts(x.Int(), int64(in.C)); ok {
					*r.At(in.A) = value.Int(product)
					continue
				}
			}
		case bytecode.ModInt:
			if x := r.At(in.B); x.IsDecimal() {
				*r.At(in.A) = value.Int(modPositive(x.Int(), int64(in.C)))
				continue
			}
		case bytecode.FloorDivInt:
			if x := r.At(in.B); x.IsDecimal() && x.Int() >= 0 {
				*r.At(in.A) = value.Int(x.Int() / int64(in.C))
				continue
			}
		case bytecode.CompareInt:
			if x := r.At(in.B); x.IsDecimal() {
				*r.At(in.A) = value.Bool(relate(x.Int(), int64(in.C))&in.Flags != 0)
				continue
			}
		case bytecode.Compare:
			if x, y := r.At(in.B), r.At(in.C); x.IsDecimal() && y.IsDecimal() {
				*r.At(in.A) = value.Bool(relate(x.Int(), y.Int())&in.Flags != 0)
				continue
			}
		case bytecode.Not:
			if x := r.At(in.B); x.IsBool() {
				*r.At(in.A) = value.Bool(!x.Bool())
				continue
			}

		case bytecode.Jump:
			pc += int(in.C)
			continue
		case bytecode.JumpIf:
			if x := r.At(in.A); x.IsBool() || x.IsDecimal() {
				if x.Bool() == (in.Flags != 0) {
					pc += int(in.C)
				}
				continue
			}
		case bytecode.JumpCompareInt:
			if x := r.At(in.A); x.IsDecimal() {
				if relate(x.Int(), int64(in.B))&in.Flags != 0 {
					pc += int(in.C)
				}
				continue
			}
		case bytecode.JumpCompare:
			x, y := r.At(in.A), r.At(in.B)
			if x.IsDecimal() && y.IsDecimal() {
				if relate(x.Int(), y.Int())&in.Flags != 0 {
					pc += int(in.C)
				}
				continue
			} else if x.IsFloat() && y.IsFloat() {
				if relateFloats(x.Float(), y.Float())&in.Flags != 0 {
					pc += int(in.C)
				}
				continue
			}
		case bytecode.RangeNext:
			left := r.At(in.A)
			more := left.Int() > 0
			if more {
				next := r.At(in.A + 1)
				*r.At(in.A + 3) = value.Int(next.Int())
				next.SetInt(next.Int() + r.At(in.A+2).Int())
				left.SetInt(left.Int() - 1)
			}
			if more == (in.Flags == 0) {
				pc += int(in.C)
			}
			continue
		case bytecode.EachNext:
			if over := r.At(in.A); over.IsArray() && in.B == 1 {
				position := r.At(in.A + 1)
				if items, i := over.Array().Peek(), uint(position.Int()); i < uint(len(items)) {
					*r.At(in.A + 3) = items[i].Share()
					position.SetInt(int64(i + 1))
					if in.Flags == 0 {
						pc += int(in.C)
					}
					continue
				}
			}

		case bytecode.Index:
			if x, key := r.At(in.B), r.At(in.C); x.IsSequence() && key.IsDecimal() {
				if items, i := x.Array().Peek(), uint(key.Int()); i < uint(len(items)) {
					*r.At(in.A) = read(items[i], in)
					continue
				}
			}
		case bytecode.SetIndex:
			if item := privateItem(r.At(in.A), r.At(in.B)); item != nil {
				*item = *r.At(in.C)
				continue
			}
		case bytecode.Descend:
			if item := privateItem(r.At(in.B), r.At(in.C)); item != nil && item.IsCollection() && item.Array().Private() {
				*r.At(in.A) = *item
				continue
			}
		case bytecode.Field:
			if x, site := r.At(in.B), &m.program.Fields[in.C]; x.IsDict() {
				if item := x.Dict().Guess(site.Slot, site.Key); item != nil && item.Defined() {
					*r.At(in.A) = read(*item, in)
					continue
				}
			}
		case bytecode.Push:
			if x := r.At(in.A); x.IsArray() && x.Array().TryPush(*r.At(in.B)) {
				continue
			}

		case bytecode.CallGlobal, bytecode.Call:
			callee, count := r.At(in.B), in.C
			if in.Op == bytecode.CallGlobal {
				*callee, count = m.stack[in.C], int32(in.Flags)
			}
			if n, base := len(m.frames), m.base+int(in.B)+1; callee.IsFunction() && n < cap(m.frames) {
				if fn := callee.Function(); fn.Arity == count && base+int(fn.Size) <= len(m.stack) {
					m.frames = m.frames[:n+1]
					m.frames[n] = frame{int32(pc), int32(m.base), int32(m.base) + in.A, m.horizon - fuel}
					m.base, pc, r = base, int(fn.Entry), r.From(in.B+1)
					continue
				}
			}
		case bytecode.Return:
			if n := len(m.frames) - 1; n >= m.floor {
				caller := &m.frames[n]
				m.stack[caller.result] = *r.At(in.A)
				pc, r = int(caller.pc), r.From(caller.base-int32(m.base))
				m.base, m.frames = int(caller.base), m.frames[:n]
				continue
			}
		}
		m.pc, m.fuel = int32(pc), fuel
		return in, false
	}
}

// read shares a value that an instruction has read, unless it only peeks.
func read(v value.Value, in *bytecode.Instr) value.Value {
	if in.Flags&bytecode.Peek == 0 {
		v.Share()
	}
	return v
}

func floats(x, y *value.Value) (a, b float64, ok bool) {
	return x.Float(), y.Float(), x.IsFloat() && y.IsFloat()
}

func modPositive(a, b int64) int64 {
	rest := a % b
	return rest + b&(rest>>63)
}

func relate(a, b int64) bytecode.Relation {
	relation := bytecode.Equal
	if a < b {
		relation = bytecode.Less
	}
	if a > b {
		relation = bytecode.Greater
	}
	return relation
}

func relateFloats(a, b float64) bytecode.Relation {
	switch {
	case a < b:
		return bytecode.Less
	case a > b:
		return bytecode.Greater
	case a == b:
		return bytecode.Equal
	}
	return bytecode.Unordered
}

// privateItem returns the place of x[key] if x is an array that can be written
// in place, and else nil.
func privateItem(x, key *value.Value) *value.Value {
	if x.IsArray() && key.IsDecimal() {
		return x.Array().PrivateItem(key.Int())
	}
	return nil
}
