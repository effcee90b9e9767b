package engine

import (
	"container/heap"
	"errors"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/expr"
	"github.com/illu-ide/illu/interp/chil/internal/leaf"
	"github.com/illu-ide/illu/interp/chil/internal/value"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// The limits of a run.
const (
	maxChain = 10_000
	maxTurn  = 1_000_000

	maxMessageValue = 1 << 20 // bytes of a value or a type in an error
)

// A run is a [walk.Interpreter] whose frames are indexes into its chain.
type run struct {
	program *Program
	machine *walk.Machine[int]

	states []value.Value // by slot
	chain  []delivery    // the first is the machine's first frame, and always there
	clock  value.Number
	queue  queue

	turn       int
	deliveries int  // in this turn
	releasing  bool // the chain starts with a release, which is no delivery

	tracer
	parsed walk.Queries[string, *expr.Expr]
}

// A delivery is a value on its route. Between turns the first has neither.
type delivery struct {
	route *route
	value value.Value
	taken bool // it is too late to change the value
}

// Start implements [interp.Program].
func (p *Program) Start(host interp.Host, options interp.Options) interp.Machine {
	r := &run{program: p, states: make([]value.Value, len(p.leaves)), chain: make([]delivery, 1)}
	for i, in := range p.leaves {
		r.states[i] = in.Leaf.First()
	}
	r.args, r.detail = []walk.Printed{&r.sent}, r.explain
	r.machine = walk.New(&p.Program, r, host, options, "<main>", 0, p.start)
	return machine{r.machine, r}
}

// Main implements [walk.Interpreter].
func (r *run) Main() (int, *interp.Diagnostic) {
	for _, source := range r.program.sources {
		r.begin(source, value.Null{})
	}
	r.endTurn()
	for r.program.main != nil && r.takeLine() {
		r.endTurn()
	}
	if r.program.end != nil {
		r.begin(r.program.end, value.Null{})
		r.endTurn()
	}
	return 0, nil
}

// takeLine delivers a line of input, if there is one.
func (r *run) takeLine() bool {
	main := r.program.main
	// A debugger opens a program at its first step, and that must not wait for
	// input. So if no source comes before it, this step reads its own line.
	first := r.machine.Step() == 0
	r.machine.StandAt(main.site)
	if first {
		r.machine.TakeStep(main.site)
	}
	answer := r.machine.Do(interp.Call{Effect: interp.EffectInput})
	if errors.Is(answer.Err, io.EOF) {
		return false
	} else if answer.Err != nil {
		r.fail("input", "cannot read the input: "+answer.Err.Error(), "")
	}
	v, err := r.readLine(answer.Text)
	if err != nil {
		r.fail("limit", "in this line of input, "+err.Error(), "")
	}
	r.turn++
	if first {
		r.chain[0] = delivery{route: main, value: v}
		r.arrive(0)
	} else {
		r.begin(main, v)
	}
	return true
}

// begin starts a chain.
func (r *run) begin(to *route, v value.Value) {
	r.chain[0] = delivery{route: to, value: v}
	r.machine.TakeStep(to.site)
	r.arrive(0)
}

// send delivers a value along each of some routes.
func (r *run) send(routes []*route, v value.Value) {
	for _, to := range routes {
		frame := len(r.chain)
		r.chain = append(r.chain, delivery{route: to, value: v})
		r.machine.Call(to.goal, frame, to.site, 1)
		r.machine.TakeStep(to.site)
		r.arrive(frame)
		if r.machine.AwaitsReturn() {
			r.machine.Returning(nil)
		}
		r.machine.Return()
		r.chain[frame], r.chain = delivery{}, r.chain[:frame]
	}
}

// arrive carries out the innermost delivery, and all that it causes.
func (r *run) arrive(frame int) {
	if r.machine.Tracing() {
		r.open(r.chain[frame])
	}
	r.chain[frame].taken = true
	to, v := r.chain[frame].route, r.chain[frame].value // which the debugger may have set
	r.deliveries++
	if r.deliveries > maxTurn || frame >= maxChain {
		r.checkLimits(frame)
	}
	if to.fits != nil && !r.holds(to.fits, v) {
		r.reject(to, v)
	}
	target := to.target
	if target.Leaf != nil {
		r.feed(to, v)
		return
	}
	r.judge(interp.VerdictAccepted, interp.OutcomeAccepted, nil)
	switch {
	case !to.output:
		r.send(target.streams[to.stream], v)
	case target.parent != nil:
		r.send(target.to, v)
	default:
		r.print(v)
	}
}

func (r *run) feed(to *route, v value.Value) {
	target := to.target
	d := leaf.Delivery{Leaf: target.Leaf, Input: to.input, State: r.states[target.slot], Value: v}
	effect := r.receive(d)
	r.machine.Spend(effect.Work)
	if effect.Action == leaf.Fail {
		r.failLeaf(target, effect.Err)
	}
	if effect.State != nil {
		r.states[target.slot] = effect.State
	}
	if effect.Action == leaf.Delay {
		r.queue.add(min(r.clock+d.State.(value.Number), math.MaxFloat64), to, v)
	}
	if r.resolution != nil {
		r.judgeLeaf(d, effect)
	}
	switch effect.Action {
	case leaf.Emit:
		r.send(target.to, effect.Value)
	case leaf.EmitEach:
		for _, item := range effect.Value.(*value.List).Items {
			r.send(target.to, item)
		}
	case leaf.Print:
		r.print(effect.Value)
	}
}

func (r *run) print(v value.Value) { r.machine.Print(r.line(v)) }

// endTurn releases what is delayed.
func (r *run) endTurn() {
	for r.releasing = true; len(r.queue.waiting) > 0; {
		next := heap.Pop(&r.queue).(delayed)
		r.clock, r.chain[0] = next.due, delivery{route: next.from, value: next.value, taken: true}
		r.machine.StandAt(next.from.site)
		r.send(next.from.target.to, next.value)
	}
	r.releasing, r.deliveries, r.chain[0] = false, 0, delivery{}
}

func (r *run) checkLimits(frame int) {
	const hint = "a cycle needs a gate or a filter that ends it"
	if r.deliveries > maxTurn {
		r.fail("limit", "this turn has more than the limit of 1,000,000 deliveries", hint)
	}
	if frame > maxChain || !r.releasing {
		r.fail("limit", "this chain has more than the limit of 10,000 nested deliveries", hint+"; with `delay: 0` in it, each round starts a new chain")
	}
}

func (r *run) reject(to *route, v value.Value) {
	r.judge(interp.VerdictRejected, interp.OutcomeRejected, nil)
	message := to.target.Component + " ->" + to.input + " rejects " + value.Format(v, maxMessageValue) + ": " + to.fits.Why(v, maxMessageValue)
	r.fail("type", message, "")
}

func (r *run) failLeaf(in *instance, err error) {
	kind := "value"
	if _, ok := errors.AsType[value.LimitError](err); ok {
		kind = "limit"
	}
	r.fail(kind, in.Component+": "+err.Error(), "")
}

// fail ends the run at the innermost delivery, and marks its reference.
func (r *run) fail(kind, message, hint string) {
	d := r.machine.Errorf(kind, "%s", message)
	_, written := value.String(d.Line).Cut(d.Pos.Col - 1)
	if end := strings.IndexAny(string(written), ":,]}#"); end >= 0 {
		written = written[:end]
	}
	d.Hint, d.Width = hint, max(1, utf8.RuneCountInString(strings.TrimSpace(string(written))))
	r.machine.Fail(d)
}
