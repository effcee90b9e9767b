package eval

import "slices"

// A way is how a closure is run.
type way struct {
	manner manner
	this   value // the receiver of a call, or the object to run in
	that   value // absent if the argument is missing
}

type manner uint8

const (
	called   manner = iota
	inChild         // #f
	inObject        // s # f
	atHome          // by then or else
)

// send calls a method that was found by its name.
func (r *run) send(key *symbol, f value, holder *object, w *way, at *site) value {
	if !r.Tracing() || isPrimitive(f) {
		return r.perform(f, w, at, nil)
	}
	row := r.beginWay(key.name, w, at)
	row.holder = holder
	if f.code() == nil {
		row.remark(remarkData)
	}
	return r.end(row, r.perform(f, w, at, row))
}

// invoke runs a value that was not looked up as a method.
func (r *run) invoke(f value, w *way, at *site) value {
	if !r.Tracing() || f.code() == nil || isPrimitive(f) {
		return r.perform(f, w, at, nil)
	}
	row := r.beginWay(nameOf(f), w, at)
	return r.end(row, r.perform(f, w, at, row))
}

// isPrimitive reports whether f is a built-in method. Those that make a choice
// have resolutions of their own.
func isPrimitive(f value) bool {
	switch f.code().(type) {
	case *builtin, *hold:
		return true
	}
	return false
}

// perform runs any value in a way. Its attempts go to row, which may be nil.
func (r *run) perform(f value, w *way, at *site, row *row) value {
	switch code := f.code().(type) {
	case *block:
		return r.runBlock(f.ref, code, w, at, row.add(code, roleOnly))
	case *choice:
		return r.choose(code, w, at, row)
	case *builtin:
		if w.manner == called {
			return r.callBuiltin(code, w.this, w.that, at)
		}
	case *hold:
		if w.manner == called {
			return r.release(code, w.this, at)
		}
	default:
		if f.failed() {
			r.fail(cause{})
		}
		return f
	}
	return r.raise(at, "a built-in method can only be called, with a receiver on its left")
}

func (r *run) runBlock(f *object, b *block, w *way, at *site, attempt *attempt) value {
	scope, fresh := w.this.ref, w.manner == called || w.manner == inChild
	if w.manner != inObject {
		scope = r.homeOf(f)
	}
	running := absent
	if fresh {
		scope = r.newScope(scope, value{ref: f}, w)
	} else {
		running = r.store(scope, r.key.closure, value{ref: f})
	}
	if w.manner == called && b.parameter != nil {
		// Bound early, so that a breakpoint's condition can see it at the first step.
		scope.add(b.parameter, scope.props[slotThat].value)
	}
	r.StandAt(&at.Site)
	r.Call(b.name, frame{scope, b}, b.first, b.nesting)
	r.turn(attempt)
	v := b.body.eval(r, scope)
	r.judge(attempt, v)
	r.returnFromCall(v)
	if b.readsThis || scope.flags&flagKept != 0 {
		w.this.keep()
	}
	if fresh && scope.flags&flagKept == 0 && !r.Evaluating() {
		r.spare = append(r.spare, scope)
	} else {
		r.store(scope, r.key.closure, running)
	}
	return v
}

func (r *run) homeOf(f *object) *object {
	home, _ := r.lookup(f, r.key.scope) // a block's closure always has one
	if home.bare() {
		return r.child(r.box(home))
	}
	return home.ref
}

// Where a call's scope has its first variables.
const (
	slotClosure = iota
	slotThis
	slotDot
	slotThat
	callSlots
)

func (r *run) newScope(home *object, f value, w *way) *object {
	var scope *object
	if last := len(r.spare) - 1; last >= 0 {
		scope, r.spare = r.spare[last], r.spare[:last]
	} else {
		whole := new(struct {
			object
			room [callSlots + 1]property
		})
		scope, whole.props = &whole.object, whole.room[:]
	}
	scope.proto, scope.kind, scope.content, scope.index = home, home.kind, home.content, nil
	scope.flags, scope.madeIn = flagScope, r.evalID
	key, props := r.key, scope.props[:callSlots]
	props[slotClosure] = property{key.closure, f}
	if w.manner != called {
		scope.props, scope.keys = props[:slotThis], key.closure.bit
		return scope
	}
	props[slotThis], props[slotDot] = property{key.this, w.this}, property{key.dot, w.this}
	props[slotThat] = property{key.that, r.orFailure(w.that)}
	scope.props, scope.keys = props, key.closure.bit|key.this.bit|key.dot.bit|key.that.bit
	return scope
}

func (r *run) orFailure(argument value) value {
	if argument.missing() {
		return value{ref: r.failure}
	}
	return argument
}

// runStandIn runs any value in the frame of a stand-in.
func (r *run) runStandIn(f value, standIn *block, w *way, at *site, attempt *attempt) value {
	scope := r.newScope(r.global, absent, w)
	w.this.keep()
	r.StandAt(&at.Site)
	r.Call(standIn.name, frame{scope, standIn}, standIn.first, standIn.nesting)
	r.turn(attempt)
	r.TakeStep(standIn.first)
	r.ending = ending{}
	v := r.invoke(f, w, at)
	r.judge(attempt, v)
	r.returnFromCall(v)
	return v
}

func (r *run) returnFromCall(result value) {
	if r.AwaitsReturn() {
		r.Returning(shown{r, result})
	}
	r.Return()
}

// standInAt returns the stand-in for the argument of a call.
func standInAt(at *site) *block {
	if at.argument != nil && at.argument.body == nil {
		return at.argument
	}
	return &block{name: unnamed, first: &at.Site, candidate: noCandidate, nesting: levelWeight}
}

// choose runs a | b | c, which is (a | b) | c: so a held failure passes over
// just the one alternative after it.
func (r *run) choose(c *choice, w *way, at *site, row *row) (v value) {
	for i := 0; row != nil && i < len(c.alternatives); i++ {
		row.add(c.alternatives[i].block(), roleAlternative)
	}
	for i, a := range c.alternatives {
		attempt := row.attempt(i)
		switch held := v.held(); {
		case held != nil:
			r.passOver(attempt, held)
			v = r.unhold(held)
		case i > 0 && !v.failed():
			r.leaveUntried(row, i)
			return v
		case a.standIn != nil:
			v = r.runStandIn(a.closure, a.standIn, w, at, attempt)
		default:
			v = r.runBlock(a.closure.ref, a.block(), w, at, attempt)
		}
	}
	return v
}

func (a alternative) block() *block {
	if a.standIn != nil {
		return a.standIn
	}
	return a.closure.ref.content.(*block)
}

func alternativeOf(f value, at *site) alternative {
	if _, ok := f.code().(*block); ok {
		return alternative{closure: f}
	}
	return alternative{f, standInAt(at)}
}

// either is the method |.
func either(r *run, this, that value, at *site) value {
	var first []alternative
	switch code := this.code().(type) {
	case nil:
		return r.wrongReceiver("|", "a closure", this, at)
	case *choice:
		first = code.alternatives
		if code.extended {
			first = slices.Clip(first)
			r.Spend(len(first))
		}
		code.extended = true
	default:
		first = []alternative{alternativeOf(this, at)}
	}
	last := alternativeOf(r.orFailure(that), at)
	if at.argument != nil && at.argument.body == nil {
		last.standIn = at.argument
	}
	return r.newMethod(&choice{alternatives: append(first, last)})
}

// nameOf names a closure that is not built in.
func nameOf(f value) string {
	if c, ok := f.code().(*choice); ok {
		return c.alternatives[0].block().name
	}
	return f.code().(*block).name
}
