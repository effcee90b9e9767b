package eval

// A branch is then or else.
type branch string

const (
	branchThen branch = "then"
	branchElse branch = "else"
)

func (b branch) taken(receiver value) bool { return receiver.failed() == (b == branchElse) }

// call is the built-in method, for an argument that has been evaluated.
func (b branch) call(r *run, this, that value, at *site) value {
	if !b.taken(this) {
		if r.Tracing() {
			r.traceUntaken(b, this, at)
		}
		return this
	}
	row, attempt := r.beginBranch(b, this, at)
	r.ending = ending{}
	if that.code() != nil && !isPrimitive(that) {
		r.turn(attempt)
	}
	v := r.invoke(r.orFailure(that), &way{manner: atHome}, at)
	r.judge(attempt, v)
	return r.end(row, r.leaveBranch(b, v, at))
}

// leaveBranch returns the value of a branch whose block gave v.
func (r *run) leaveBranch(b branch, v value, at *site) value {
	if !v.failed() || b != branchThen {
		return v
	}
	h := &hold{v, r.ending, at}
	held := r.childWith(r.root, r.key.otherwise, r.newMethod(h))
	held.kind, held.content = kindHeld, h
	return value{ref: held}
}

// release is the else method of a held failure.
func (r *run) release(h *hold, this value, at *site) value {
	if r.Tracing() {
		r.traceRelease(h, this, at)
	}
	return r.unhold(h)
}

func (r *run) unhold(h *hold) value {
	r.fail(h.ending.cause)
	return h.failure
}

// A conditional is a then or an else whose argument is written as a closure.
// While they are the built-in methods, the block runs as part of the frame.
type conditional struct {
	message

	branch branch
}

func (l *conditional) apply(r *run, scope *object, left value) value {
	plain := (left.ref == nil || left.ref == r.failure) && r.replaced&l.key.operator == 0
	if !plain {
		f, _ := r.lookupOn(left, l.key)
		if b, ok := f.code().(*builtin); !ok || b.name != l.key.name {
			return l.message.apply(r, scope, left)
		}
		left.keep()
	}
	if !l.branch.taken(left) {
		if r.Tracing() {
			r.traceUntaken(l.branch, left, l.at)
		}
		return left
	}
	b := l.at.argument
	row, attempt := r.beginBranch(l.branch, left, l.at)
	r.turn(attempt)
	running := r.store(scope, r.key.closure, value{ref: &b.unmade})
	v := b.body.eval(r, scope)
	r.store(scope, r.key.closure, running)
	r.judge(attempt, v)
	return r.end(row, r.leaveBranch(l.branch, v, l.at))
}
