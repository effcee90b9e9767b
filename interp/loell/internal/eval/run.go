package eval

import (
	"fmt"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// A run is one run of a program, and a [walk.Interpreter].
type run struct {
	*walk.Machine[frame]

	program *Program
	key     *symbols

	root, number, string, list, closure, success, failure, global *object // root is Any

	literals   []value   // the program's strings, as they are needed
	spare      []*object // scopes of ended calls
	replaced   operator  // the methods of numbers that the program has replaced
	printLimit int

	evalID  uint32 // numbers the debugger's evaluations
	journal []write

	recorder
}

// A frame is a closure in progress, or the program.
type frame struct {
	scope *object
	block *block
}

// Start implements [interp.Program].
func (p *Program) Start(host interp.Host, options interp.Options) interp.Machine {
	r := &run{program: p, key: p.symbols, root: &object{}, literals: make([]value, p.literals)}
	r.number, r.string, r.closure = r.child(r.root), r.child(r.root), r.child(r.root)
	r.list = &object{proto: r.root, kind: kindList}
	r.success = &object{proto: r.root, kind: kindSuccess}
	r.failure = &object{proto: r.root, kind: kindFailure}
	r.global = &object{proto: r.root, flags: flagScope | flagKept}
	for i, o := range r.predefined() {
		r.global.add(r.key.intern(predefinedNames[i]), value{ref: o})
	}
	for _, b := range builtins() {
		owner, _ := r.lookup(r.global, r.key.intern(b.owner))
		owner.ref.add(r.key.intern(b.name), r.newMethod(b))
	}
	r.Machine = walk.New(&p.Program, r, host, options, p.main.name, frame{r.global, p.main}, p.main.first)
	r.printLimit = int(min(r.MaxMemory(), mostPrinted))
	return r.Machine
}

var predefinedNames = [...]string{"Any", "Number", "String", "List", "Closure", "success", "failure"}

func (r *run) predefined() [len(predefinedNames)]*object {
	return [...]*object{r.root, r.number, r.string, r.list, r.closure, r.success, r.failure}
}

// Main implements [walk.Interpreter].
func (r *run) Main() (status int, failure *interp.Diagnostic) {
	body := r.program.main.body
	v := body.eval(r, r.global)
	last := body.items[len(body.items)-1].at
	if r.isError(v) {
		if f, ok := v.ref.content.(*fault); ok && f.stack != nil {
			r.Reinstate(f.stack)
		}
		return 1, r.diagnose(v, last)
	}
	r.Print(r.printed(v, last) + "\n")
	if v.failed() {
		return 1, nil
	}
	return 0, nil
}

func (r *run) isError(v value) bool {
	if !v.failed() {
		return false
	}
	_, holder := r.lookup(v.ref, r.key.message)
	return holder != nil
}

// messageOf returns an error's message, or "".
func (r *run) messageOf(v value, limit int) string {
	if message, holder := r.lookupOn(v, r.key.message); holder != nil && v.failed() {
		return r.format(message, limit, stylePlain)
	}
	return ""
}

// raise returns a new error.
func (r *run) raise(at *site, message string) value {
	return r.raiseFault(&fault{at: at, receiver: absent}, message)
}

func (r *run) raiseFault(f *fault, message string) value {
	e := r.childWith(r.failure, r.key.message, r.newString(&text{string: message}))
	e.content = f
	r.announce(value{ref: e})
	return value{ref: e}
}

// announce tells the debugger of a new error. Nobody can know yet whether it
// will be caught, so it keeps the stack in case it is not.
func (r *run) announce(e value) {
	f := e.ref.content.(*fault)
	r.fail(cause{})
	r.StandAt(&f.at.Site)
	f.stack = r.Capture(func(caller frame) { caller.scope.flags |= flagKept })
	r.Caught(func() *interp.Diagnostic { return r.diagnose(e, f.at) })
}

// diagnose reports an error where it was made, or else at a site.
func (r *run) diagnose(e value, at *site) *interp.Diagnostic {
	f, located := e.ref.content.(*fault)
	if located {
		at = f.at
	}
	d := at.Diagnose("runtime", r.messageOf(e, 0))
	if located && !f.receiver.missing() {
		d.Hint = r.searchedFor(at.name, f.receiver)
	}
	return d
}

// noMethod is the value of a call whose method is not found. A failure that
// travels past built-in methods is too common to be traced.
func (r *run) noMethod(this value, key *symbol, at *site) value {
	this.keep()
	v := this
	if !this.failed() {
		v = r.raiseFault(&fault{at: at, receiver: this}, fmt.Sprintf("%s has no method %s", r.describe(this), key.name))
	}
	if r.Tracing() && (!this.failed() || !IsBuiltin(key.name)) {
		r.traceNoMethod(this, v, at)
	}
	return v
}
