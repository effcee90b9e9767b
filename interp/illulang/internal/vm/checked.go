package vm

import (
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// checkedWindow is what a [value.Checked] build runs each instruction in. It panics
// unless the instruction lies in the program and its frame in the stack, and returns a
// window that ends with that frame.
func (m *Machine) checkedWindow(in *bytecode.Instr) value.Window {
	pc := value.IndexOf(m.tables.Code, in)
	if pc < 1 || int(pc) >= len(m.tables.Code) || &m.tables.Code[pc] != in {
		panic("the machine has left the program's code")
	}
	end := m.base + int(m.program.ProtoAt(pc).Size)
	if end > len(m.stack) {
		panic("a frame reaches beyond the stack")
	}
	return value.WindowAt(m.stack[:end], m.base)
}
