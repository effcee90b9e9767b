package vm

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/compile"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A Prompt is an [interp.Prompt]: one machine that is given more code each time
// it has run out.
type Prompt struct {
	machine *Machine
	globals int // how many the machine has cleared
	entry   syntax.Entry
}

// NewPrompt returns a prompt with nothing declared.
func NewPrompt(host interp.Host, load interp.Loader, options interp.Options) *Prompt {
	program := NewProgram(compile.Open(load))
	return &Prompt{machine: program.Start(host, options).(*Machine), globals: len(program.Globals)}
}

// Incomplete implements [interp.Prompt].
func (p *Prompt) Incomplete(text string) bool { return p.entry.Incomplete(text) }

// Continues implements [interp.Prompt].
func (*Prompt) Continues(line string) bool { return syntax.Continues(line) }

// Enter implements [interp.Prompt].
func (p *Prompt) Enter(entry *interp.Source) (interp.Machine, []interp.Diagnostic) {
	m := p.machine
	if diagnostics := m.program.Enter(entry); len(diagnostics) > 0 {
		return nil, diagnostics
	}
	top := m.program.Modules[0].Top
	m.base, m.pc, m.phase, m.result = len(m.program.Globals), top.Entry, running, value.Value{}
	m.stack = append(m.stack[:p.globals], make([]value.Value, m.base-p.globals+int(top.Size))...)
	m.imported = append(m.imported, make([]bool, len(m.program.Modules)-len(m.imported))...)
	p.globals, m.program.declarations = m.base, nil
	return m, nil
}

// Result implements [interp.Prompt].
func (p *Prompt) Result() (interp.Value, bool) {
	m := p.machine
	if m.result.IsNone() {
		return nil, false
	}
	return m.viewOrNil(m.result), m.stop.Error == nil && m.program.Code[m.pc-1].Op != bytecode.End
}
