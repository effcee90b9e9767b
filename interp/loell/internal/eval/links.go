package eval

// A link is a suffix, ready to run.
type link interface {
	apply(r *run, scope *object, left value) value
}

// An access is .name or .( ).
type access struct {
	key      *symbol
	computed node // instead of key
	at       *site
}

// keyIn returns the key, or else nil and the failure.
func (l *access) keyIn(r *run, scope *object) (*symbol, value) {
	if l.computed == nil {
		return l.key, value{}
	}
	v := l.computed.eval(r, scope)
	if v.failed() {
		return nil, v
	}
	name := r.printed(v, l.at)
	if name == printedObject || name == printedClosure {
		return nil, r.raise(l.at, "a key cannot be something that prints as "+name)
	}
	r.Spend(len(name))
	return r.key.intern(name), value{}
}

func (l *access) apply(r *run, scope *object, left value) value {
	key, failure := l.keyIn(r, scope)
	if key == nil {
		return failure
	}
	return r.get(left, key)
}

// An update assigns to a property.
type update struct {
	target *access
	value  node
	method link // instead of value, in a compound assignment
	at     *site
}

func (l *update) apply(r *run, scope *object, left value) value {
	key, failure := l.target.keyIn(r, scope)
	switch {
	case key == nil:
		return failure
	case l.method != nil:
		return r.set(left, key, l.method.apply(r, scope, r.get(left, key)), l.at)
	}
	return r.set(left, key, l.value.eval(r, scope), l.at)
}

// A derivation is < >.
type derivation struct {
	body *sequence // nil if it is empty
	at   *site
}

func (l *derivation) apply(r *run, scope *object, left value) value {
	scope.flags |= flagKept
	made := value{ref: r.childWith(r.box(left), r.key.scope, value{ref: scope})}
	if made.failed() {
		made.ref.content = &fault{at: l.at, receiver: absent}
	}
	current, dot := r.store(scope, r.key.current, made), r.store(scope, r.key.dot, made)
	argument := value{ref: r.failure}
	if l.body != nil {
		argument = l.body.eval(r, scope)
	}
	if init, holder := r.lookup(made.ref, r.key.init); init.code() != nil {
		r.send(r.key.init, init, holder, &way{this: made, that: argument}, l.at)
	}
	r.store(scope, r.key.current, current)
	r.store(scope, r.key.dot, dot)
	if r.isError(made) {
		r.announce(made)
	} else if made.failed() {
		r.fail(cause{})
	}
	return made
}

// A scopedInvocation is "scope # closure".
type scopedInvocation invocation

func (l *scopedInvocation) apply(r *run, scope *object, left value) value {
	f := l.closure.eval(r, scope)
	if left.bare() && f.code() != nil {
		left = (&derivation{at: l.at}).apply(r, scope, left)
	}
	return r.invoke(f, &way{manner: inObject, this: left}, l.at)
}

// An application is a call with a bracket's value as the method.
type application struct {
	method   node
	argument node // nil if it is missing
	at       *site
}

func (l *application) apply(r *run, scope *object, left value) value {
	f := l.method.eval(r, scope)
	return r.invoke(f, &way{this: left, that: argumentOf(r, scope, l.argument)}, l.at)
}

func argumentOf(r *run, scope *object, argument node) value {
	if argument == nil {
		return absent
	}
	return argument.eval(r, scope)
}

// A message is a call of a method by its name.
type message struct {
	key      *symbol
	argument node // nil if it is missing
	at       *site
}

func (l *message) apply(r *run, scope *object, left value) value {
	f, holder := r.lookupOn(left, l.key)
	if holder == nil {
		return r.noMethod(left, l.key, l.at)
	}
	return r.send(l.key, f, holder, &way{this: left, that: argumentOf(r, scope, l.argument)}, l.at)
}

// An arithmetic is a message with an argument that numbers understand.
type arithmetic struct {
	message

	operator operator
	builtin  *builtin
}

func (l *arithmetic) apply(r *run, scope *object, left value) value {
	if left.ref != nil || r.replaced&l.operator != 0 {
		return l.message.apply(r, scope, left)
	}
	right := l.argument.eval(r, scope)
	if right.ref == nil {
		if n, ok := l.operator.on(left.num, right.num); ok {
			return value{num: n}
		}
		if l.operator&tests != 0 && !r.Tracing() {
			return value{ref: r.failure}
		}
	}
	return r.callBuiltin(l.builtin, left, right, l.at)
}
