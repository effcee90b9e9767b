// Package vm runs IlluLang bytecode.
//
// All of a run is data in a [Machine]: calls, dispatches and the callbacks of
// builtins are frames on its own stack and never Go recursion. So it can return
// from [Machine.Run] at any step, and be copied there.
//
// The loop in fast.go runs the common cases of the common instructions, and
// leaves any other to slow.go. It returns when its fuel is spent, which is where
// run.go looks at limits, traps and the host. Debugging is only less fuel at a
// time. work.go and operation.go keep the host in reach when single steps are heavy.
package vm

import (
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/poll"
	"github.com/illu-ide/illu/interp/internal/returns"
)

// A Machine is one run of a program.
type Machine struct {
	program *Program
	tables  *bytecode.Program // the program's, one load nearer
	rt      stdlib.Runtime
	phase   phase
	options interp.Options // an evaluation has none

	stack  []value.Value
	frames []frame // the calls in progress; the main file's top level has none
	hidden int     // how many of them are routines
	pc     int32   // the instruction after the current one
	base   int     // of the current window

	// The inner loop does not count steps up, but fuel down, and leaves when that is
	// spent. So the machine has reached step horizon - fuel.
	horizon, fuel int64
	prepaid       int64 // the cost of the next instruction, if its step is counted already
	pollAt        int64 // the step by which the host must be asked again
	quietSteps    int64 // how many more may begin with no fuel, if they change no watch
	floor         int   // a return that leaves fewer frames must be noticed

	// The work of slow instructions: in all, by the latest poll, and an evaluation's limit.
	work, polledWork, workLimit int64
	gathering                   gathering

	moves moves
	spare value.Spare

	operations        poll.Counter
	nextAlarm         interp.Operation // must be polled, however short it is
	pausedInOperation bool             // the current instruction was paused after it had begun its work
	long              *longOperation   // that instruction, once it has been repeated

	imported   []bool    // by module
	intents    []*intent // by goal
	goalOrder  []int32   // the goals with a handler, in order of first registration
	identity   *identity
	dispatches []dispatch // those in progress, outermost first
	dispatched int64      // how many have begun
	attempts   []attempt  // of the observed dispatches in progress
	seen       []value.Value
	unwinding  unwinding
	overruns   int // of the memory limit

	observer  interp.Observer
	live      live // what the observer is shown
	firstTurn bool // the observer wants a stop at the next step
	traps     *trapSet
	probing   int32 // the instruction whose probe is running, or 0
	until     interp.Until
	stop      interp.Stop
	stopped   bool

	returns      returns.Log
	leftDispatch leftDispatch

	scratch *Machine    // runs snippets
	result  value.Value // of a snippet

	viewingModule bool
	readModule    bool // a member of one, since this was last cleared
}

// A frame is where a call returns to.
type frame struct {
	pc      int32
	base    int32  // the caller's
	result  int32  // the place on the stack that gets the result
	owned   uint32 // the bits of the callee's parameters that are not just lent
	entered int64  // the step in which the call was made
}

// A phase is what a machine does next.
type phase uint8

const (
	running phase = iota // the instruction at pc
	atStep               // begin the step that starts at the current instruction
	blocked              // repeat the current instruction
	judged               // act on the verdict of the current turn
	unwinds              // go on unwinding
	exited               // nothing
)

// An identity tells machines apart without keeping one alive.
type identity struct{ _ byte }

var _ interface {
	interp.Machine
	interp.Copier
	interp.OperationCounter
	interp.Recaller
	interp.ReturnTracker
} = (*Machine)(nil)

// Start implements [interp.Program].
func (p *Program) Start(host interp.Host, options interp.Options) interp.Machine {
	main := p.Modules[0]
	m := &Machine{
		program:  p,
		tables:   &p.Program,
		stack:    make([]value.Value, int(main.Base+main.Top.Size)+256),
		frames:   make([]frame, 0, 32),
		pc:       main.Top.Entry,
		base:     int(main.Base),
		imported: make([]bool, len(p.Modules)),
		identity: new(identity),
		options:  options,
	}
	budget := value.Budget(options.MaxMemory)
	if budget <= 0 {
		budget = interp.DefaultMaxMemory
	}
	m.rt = stdlib.NewRuntime(host, m, options.Args, budget)
	m.stack[bytecode.EnumSlot] = builtinEnums()
	m.imported[0] = true
	return m
}

// Step implements [interp.Machine].
func (m *Machine) Step() int64 { return m.horizon - m.fuel }

// Depth implements [interp.Inspector].
func (m *Machine) Depth() int { return len(m.frames) + 1 - m.hidden }

// Observe implements [interp.Machine].
func (m *Machine) Observe(observer interp.Observer) { m.observer = observer }

// Close implements [interp.Machine].
func (m *Machine) Close() { m.dropOperation() }

// current returns the instruction that the machine stands at or in.
func (m *Machine) current() int32 {
	if m.horizon == 0 && m.phase == running {
		return max(m.pc-1, m.program.Modules[0].Top.Entry)
	}
	return m.pc - 1
}

// top returns the end of the part of the stack that is in use.
func (m *Machine) top() int { return m.base + int(m.program.ProtoAt(m.current()).Size) }

// Copy implements [interp.Copier].
func (m *Machine) Copy(host interp.Host) interp.Machine {
	twin := m.copyWithoutStack(host)
	top := m.top()
	value.ShareAll(m.stack[:top])
	// A caller's window may reach beyond its callee's.
	twin.stack = make([]value.Value, min(len(m.stack), top+int(m.program.LargestFrame)))
	copy(twin.stack, m.stack[:top])
	twin.phase, twin.pc, twin.base, twin.hidden = m.phase, m.pc, m.base, m.hidden
	twin.frames = slices.Clip(slices.Clone(m.frames))
	twin.horizon, twin.dispatched, twin.unwinding = m.Step(), m.dispatched, m.unwinding
	twin.overruns, twin.options, twin.gathering, twin.operations = m.overruns, m.options, m.gathering, m.operations
	twin.moves = moves{left: m.moves.left, ended: m.moves.ended}
	twin.dispatches = slices.Clone(m.dispatches)
	for i := range twin.dispatches {
		if d := &twin.dispatches[i]; d.scoring {
			d.order = slices.Clone(d.order)
		}
	}
	twin.attempts, twin.seen = slices.Clone(m.attempts), slices.Clone(m.seen)
	if m.phase == exited {
		twin.stop = m.stop
		twin.stop.Changes = nil
	}
	return twin
}

// copyWithoutStack returns a machine with only the state that outlasts calls.
func (m *Machine) copyWithoutStack(host interp.Host) *Machine {
	twin := &Machine{
		program:   m.program,
		tables:    m.tables,
		imported:  slices.Clone(m.imported),
		intents:   slices.Clone(m.intents),
		goalOrder: slices.Clip(m.goalOrder),
		identity:  new(identity),
	}
	twin.rt = m.rt.Copy(host, twin)
	return twin
}

// Footprint implements [interp.Copier].
func (m *Machine) Footprint(other interp.Machine) int64 {
	const fixed, perFrame, perDispatch, perAttempt = 1024, 24, 128, 32
	var stack, tables []value.Value
	if o, ok := other.(*Machine); ok {
		stack, tables = o.stack[:o.top()], o.rt.Tables[:]
	}
	own := fixed + (len(m.stack)+len(m.seen))*value.Size + len(m.intents)*8 +
		len(m.frames)*perFrame + len(m.dispatches)*perDispatch + len(m.attempts)*perAttempt
	return int64(own) + value.Footprint(m.stack[:m.top()], stack) + value.Footprint(m.rt.Tables[:], tables)
}
