package vm

import (
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// These are parts of fast's cases, each small enough to be inlined there.

// read shares a value that an instruction has read, unless it only peeks.
func read(v value.Value, in *bytecode.Instr) value.Value {
	if in.Flags&bytecode.Peek == 0 {
		v.Share()
	}
	return v
}

// returned shares the result of the call that made a frame, if that is a parameter
// which the call has only borrowed.
func (f *frame) returned(v value.Value, in *bytecode.Instr) value.Value {
	if in.Flags&bytecode.Peek == 0 && f.owned&bytecode.OwnedBit(in.A) == 0 {
		v.Share()
	}
	return v
}

func isPrivate(v *value.Value) bool { return v.IsCollection() && v.Array().Private() }

// privateItem returns the place of x[key] if x is an array that can be written
// in place, and else nil.
func privateItem(x, key *value.Value) *value.Value {
	if x.IsArray() && key.IsDecimal() {
		return x.Array().PrivateItem(key.Int())
	}
	return nil
}

func bitwise(op bytecode.Op, a, b int64) int64 {
	switch op {
	case bytecode.And:
		return a & b
	case bytecode.Or:
		return a | b
	}
	return a ^ b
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
