// Package compile turns IlluLang source into bytecode.
//
// It first loads every file and notes each one's globals, because a function
// may name a global that is declared below it or in an import. Then one pass
// over each tree resolves names to registers and slots, and writes the code.
// What the language treats as a run-time error, such as an unknown name or a
// missing import, compiles to an instruction that raises it when reached.
package compile

import (
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/imports"
	"github.com/illu-ide/illu/interp/internal/tokenlimit"
)

// A Unit is a compiled program, with what it takes to compile more code against
// it.
type Unit struct {
	bytecode.Program

	load        interp.Loader
	modules     map[*bytecode.Module]*module
	byPath      map[string]*module
	tokens      tokenlimit.Counter
	facts       facts
	constants   map[value.Value]int32
	strings     map[string]value.Value
	keyTables   map[string]int32
	builtins    map[int]value.Value
	depth       int // of the expression being compiled
	captures    int // by all functions together
	diagnostics []interp.Diagnostic
}

// Compile compiles main and what it imports. If there are diagnostics the
// unit must not be run.
func Compile(main *interp.Source, load interp.Loader) (*Unit, []interp.Diagnostic) {
	u := &Unit{
		Program: bytecode.Program{
			Code:     make([]bytecode.Instr, 1),
			Globals:  []bytecode.Global{bytecode.EnumSlot: {Name: enumName, Hidden: true}},
			GoalIDs:  map[string]int32{},
			Routines: map[int32]*bytecode.Proto{},
		},
		load:      load,
		modules:   map[*bytecode.Module]*module{},
		byPath:    map[string]*module{},
		facts:     newFacts(),
		constants: map[value.Value]int32{},
		strings:   map[string]value.Value{},
		keyTables: map[string]int32{},
		builtins:  map[int]value.Value{},
	}
	u.addFile(main)
	if !u.TooLarge() {
		u.compileFrom(0)
	}
	return u, u.InOrder(u.diagnostics)
}

// compileFrom compiles the modules from the one with that index on.
func (u *Unit) compileFrom(first int) {
	// The main file's globals go last, where its frame can start at them.
	for _, m := range slices.Backward(u.Modules[first:]) {
		u.declareGlobals(u.modules[m])
	}
	for _, m := range u.Modules[first:] {
		u.declareTypes(u.modules[m])
	}
	for _, m := range u.Modules[first:] {
		u.compileModule(u.modules[m])
	}
}

// InOrder sorts diagnostics by file, the main one first, and then by place.
func (u *Unit) InOrder(diagnostics []interp.Diagnostic) []interp.Diagnostic {
	imports.Sort(diagnostics, u.Sources())
	return diagnostics
}

// Sources lists the files that are compiled, the main one first.
func (u *Unit) Sources() []*interp.Source {
	var sources []*interp.Source
	for _, module := range u.Modules {
		if module.Source != nil {
			sources = append(sources, module.Source)
		}
	}
	return sources
}

// constant returns the index of v among the constants.
func (u *Unit) constant(v value.Value) int32 {
	index, ok := u.constants[v]
	if !ok {
		index = add(&u.Consts, v)
		u.constants[v] = index
	}
	return index
}

// intern makes equal strings identical, which lets a dict find a constant key
// without comparing text.
func (u *Unit) intern(s string) value.Value {
	v, ok := u.strings[s]
	if !ok {
		v = value.String(s)
		u.strings[s] = v
	}
	return v
}

func (u *Unit) text(s string) int32 { return u.constant(u.intern(s)) }

// literal returns the value of an expression that is a constant.
func (u *Unit) literal(e syntax.Expr) (value.Value, bool) {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.IntLit:
		return value.IntInBase(e.Value, e.Base), true
	case *syntax.FloatLit:
		return value.Float(e.Value), true
	case *syntax.StringLit:
		return u.intern(e.Value), true
	case *syntax.BoolLit:
		return value.Bool(e.Value), true
	case *syntax.NoneLit:
		return value.None(), true
	case *syntax.Unary:
		if _, nested := syntax.Unparen(e.X).(*syntax.Unary); e.Op == syntax.OpNeg && !nested {
			if v, ok := u.literal(e.X); ok {
				negated, err := value.Neg(v)
				return negated, err == nil
			}
		}
	}
	return value.Value{}, false
}

// add appends to one of the program's tables, and returns the index.
func add[T any](table *[]T, entry T) int32 {
	*table = append(*table, entry)
	return int32(len(*table) - 1)
}
