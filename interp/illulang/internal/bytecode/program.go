package bytecode

import (
	"iter"
	"slices"
	"sort"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/steps"
)

// A Program is the code of a main file and all that it imports, with the tables
// that its instructions index.
type Program struct {
	Code     []Instr // the first is never run: the machine stands before the instruction it runs next
	Consts   []value.Value
	Protos   []*Proto  // in the order of their code
	Modules  []*Module // the main file first
	Globals  []Global
	Keys     []*value.Keys
	Fields   []value.FieldSite
	Moves    []MoveSite
	Failures []*value.Error
	Achieves []AchieveSite
	Handlers []*Handler
	Goals    []string // the intents that the code names
	GoalIDs  map[string]int32
	Routines map[int32]*Proto // by builtin, for those that the program names

	LargestFrame int32
}

// EnumSlot is the global that holds the dict of enum categories.
const EnumSlot = 0

// A Module is a source file, or a library such as "<time>".
type Module struct {
	Name   string
	Source *interp.Source // nil for a library
	Top    *Proto
	Slots  map[string]int32 // its own globals
	Base   int32            // the first of them
	Joined []*Module        // its plain imports, in order
}

// A Global is one slot at the bottom of the stack.
type Global struct {
	Name     string
	Module   *Module
	Hidden   bool  // holds something of the compiler's, not a variable
	TypeSlot int32 // the hidden global with its strict type; 0 if it never has one
}

// Visible yields m and the modules whose names join it, those that win first.
func (m *Module) Visible() iter.Seq[*Module] {
	return func(yield func(*Module) bool) {
		if !yield(m) || m.Joined == nil {
			return
		}
		seen := map[*Module]bool{m: true}
		for pending := slices.Clone(m.Joined); len(pending) > 0; {
			next := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if seen[next] {
				continue
			}
			seen[next] = true
			if !yield(next) {
				return
			}
			pending = append(pending, next.Joined...)
		}
	}
}

// Lookup returns the global that a name means at m's top level.
func (m *Module) Lookup(name string) (slot int32, ok bool) {
	for module := range m.Visible() {
		slot, ok = module.Slots[name]
		if ok {
			break
		}
	}
	return slot, ok
}

// A Proto is the code of one function, and what a debugger needs to know of it.
type Proto struct {
	value.Function // a function of it that captures nothing

	Holder   string // if it has no name, the variable that is declared with it
	Module   *Module
	Source   *interp.Source // what its spans point into
	Hidden   bool           // a builtin's routine: it has no steps, and its frame is not shown
	Handler  *Handler       // of which it is the body or the score
	Params   []string
	Required int // parameters without a default
	Captures []Capture
	Locals   []Local // in order of declaration
	Steps    []Step  // in the order of the code
	Spans    []Span  // one for each instruction
	Tries    []Try   // inner ones first
}

// A Span is the source text, in byte offsets, that an instruction comes from.
type Span struct{ Start, End int32 }

// A Capture is a variable that a function copies when it is made.
type Capture struct {
	Name     string
	Captured bool // From numbers a captured variable of the maker, not a register
	From     int32
	Declared Declared
}

// A Local is a variable that lives in a register from one instruction up to
// another. Like those of Step and Try, they count from the function's entry.
type Local struct {
	Name     string
	Register int32
	From, To int32
	Block    int // how many blocks are open at its declaration; 1 for a parameter
	Declared Declared
}

// Declared is what a local's declaration says of its type.
type Declared struct {
	Strict bool   // the register before the variable holds its type
	Custom string // the custom type that it names
}

// A Step is a place where the debugger can stop.
type Step struct {
	steps.Step

	PC      int32
	Assigns []string
}

// A Try covers instructions whose errors go to Catch, with the message and the
// kind in two registers.
type Try struct {
	From, To, Catch int32
	Register        int32
}

// A MoveSite is one read that may take a value out of its variable.
type MoveSite struct {
	Argument  uint32 // the bit of the argument that the value becomes, or 0
	Parameter uint32 // if Lent, the variable's bit
	Lent      bool   // the variable is a parameter, which the call must own

	// For a part: the registers with the variable's value and what lies between.
	Containers, Depth int32

	Runs int32 // how often a value could have moved here, up to a small number
}

// MostOwned is how many of a call's first parameters it can own.
const MostOwned = 32

// OwnedBit returns the bit of an argument or parameter, or 0 if that is never owned.
func OwnedBit(position int32) uint32 { return 1 << uint32(position) }

// An AchieveSite is one achieve.
type AchieveSite struct {
	Goal   int32 // into Goals; -1 if the name is in a register
	Args   int32
	Within bool
}

// A Handler is one declaration of a handler.
type Handler struct {
	interp.Candidate

	Index  int32 // into Handlers
	GoalID int32
	Body   *Proto
	Score  *Proto        // or nil
	Types  []*value.Type // of each parameter, nil for any; empty if none has one
	Guard  []GuardPart   // empty without a when

	Opening *Opening // or nil
}

// An Opening is a test such as verb == "go" or order.zone == 3, with which a guard starts
// and without which it is false.
type Opening struct {
	Param   int32
	Field   int32 // into Fields; -1 if the parameter itself is tested
	Literal value.Value

	Part     int   // of the comparison, in the handler's Guard
	GuardEnd int32 // the instruction after the guard, counted from the handler's entry
}

// A GuardPart is a sub-expression of a guard. Each has a register of its own, so
// when the guard turns out falsy the values that it saw are all still there.
// They are listed each before its own parts.
type GuardPart struct {
	Span     Span
	Depth    int
	Role     Role
	Register int32
	Literal  value.Value // if defined, the value, and there is no register
}

// A Role is the part that a sub-expression plays in the logic of a guard.
type Role uint8

// The roles.
const (
	RoleValue Role = iota
	RoleComparison
	RoleAnd
	RoleOr
	RoleNot
)

// ProtoAt returns the function that an instruction belongs to.
func (p *Program) ProtoAt(pc int32) *Proto {
	return p.Protos[sort.Search(len(p.Protos), func(i int) bool { return p.Protos[i].Entry > pc })-1]
}

// StepAt returns the step that an instruction belongs to, or nil if it comes
// before the function's first.
func (p *Proto) StepAt(pc int32) *Step {
	i := sort.Search(len(p.Steps), func(i int) bool { return p.Entry+p.Steps[i].PC > pc })
	if i == 0 {
		return nil
	}
	return &p.Steps[i-1]
}

// LocalsAt returns the variables in scope at an instruction, without those that
// a later one of the same name hides.
func (p *Proto) LocalsAt(pc int32) []Local { return p.LocalsWithin(pc, 0) }

// LocalsWithin is LocalsAt, as if only the outermost blocks were open; 0 is all.
func (p *Proto) LocalsWithin(pc int32, blocks int) []Local {
	var visible []Local
	seen := map[string]bool{}
	for _, local := range slices.Backward(p.Locals) {
		if blocks > 0 && local.Block > blocks {
			continue
		}
		if at := pc - p.Entry; local.From <= at && at < local.To && !seen[local.Name] {
			seen[local.Name] = true
			visible = append(visible, local)
		}
	}
	slices.Reverse(visible)
	return visible
}

// TryAt returns the innermost try that covers an instruction, or nil.
func (p *Proto) TryAt(pc int32) *Try {
	// Tries are listed as they end, so the first to end after pc may cover it.
	at := pc - p.Entry
	first := sort.Search(len(p.Tries), func(i int) bool { return p.Tries[i].To > at })
	for i := first; i < len(p.Tries); i++ {
		if p.Tries[i].From <= at {
			return &p.Tries[i]
		}
	}
	return nil
}

// Shown returns the function's name as messages and stacks give it.
func (p *Proto) Shown() string {
	if p.Name == "" {
		return "<fn>"
	}
	return p.Name
}
