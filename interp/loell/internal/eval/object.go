package eval

// A symbol is a property's name. There is one for each name in a program.
type symbol struct {
	name     string
	bit      uint64   // its mark in object.keys
	operator operator // if it names a method of numbers that has a shortcut
	slot     int      // where it was last found, which is where it is likely to be next
}

// symbols are a program's names.
type symbols struct {
	byName map[string]*symbol

	this, that, dot, closure, current, scope, proto, init, message, hd, tl, otherwise *symbol
}

func newSymbols() *symbols {
	s := &symbols{byName: map[string]*symbol{}, dot: &symbol{name: ".", bit: 1}} // no key can spell dot
	s.this, s.that, s.closure, s.current = s.intern("this"), s.intern("that"), s.intern("closure"), s.intern("current")
	s.scope, s.proto, s.init, s.message = s.intern("scope"), s.intern("proto"), s.intern("init"), s.intern("message")
	s.hd, s.tl, s.otherwise = s.intern("hd"), s.intern("tl"), s.intern("else")
	return s
}

func (s *symbols) intern(name string) *symbol {
	key := s.byName[name]
	if key == nil {
		key = &symbol{name: name, bit: 2 << (len(s.byName) % 63), operator: operatorNamed(name)}
		s.byName[name] = key
	}
	return key
}

// An object is a prototype and properties. So is a scope.
type object struct {
	proto   *object
	props   []property
	index   map[*symbol]int // into props, once they are many
	content content
	keys    uint64 // has the bit of each key in props, and maybe others
	madeIn  uint32 // the run's evalID when it was made; an evaluation need not undo writes to its own objects
	kind    kind
	flags   flags
}

type flags uint8

const (
	flagBare     flags = 1 << iota // a string, or a number that serves as a prototype
	flagScope                      // the global scope or that of a call
	flagKept                       // a scope that must not be used again
	flagPrinting                   // a cell of a list that the program is printing
	flagShowing                    // a cell of a list that is being shown in a message or the debugger
)

type property struct {
	key   *symbol
	value value
}

// slotOf returns where an object's own property is in props, or -1.
func (o *object) slotOf(key *symbol) int {
	if o.keys&key.bit == 0 {
		return -1
	}
	if i := key.slot; i < len(o.props) && o.props[i].key == key {
		return i
	}
	return o.search(key)
}

func (o *object) search(key *symbol) int {
	if o.index != nil {
		if i, ok := o.index[key]; ok {
			key.slot = i
			return i
		}
		return -1
	}
	for i := range o.props {
		if o.props[i].key == key {
			key.slot = i
			return i
		}
	}
	return -1
}

func (o *object) add(key *symbol, v value) {
	const many = 16
	o.props, o.keys = append(o.props, property{key, v}), o.keys|key.bit
	if o.index == nil && len(o.props) > many {
		o.index = map[*symbol]int{}
	}
	for o.index != nil && len(o.index) < len(o.props) {
		i := len(o.index)
		o.index[o.props[i].key] = i
	}
}

// child returns an empty object that acts as its prototype does.
func (r *run) child(proto *object) *object {
	return &object{proto: proto, kind: proto.kind, content: proto.content, madeIn: r.evalID}
}

// childWith is child with a first property and room for more, in one allocation.
func (r *run) childWith(proto *object, key *symbol, v value) *object {
	o := &struct {
		object
		room [2]property
	}{object: object{proto: proto, kind: proto.kind, content: proto.content, madeIn: r.evalID, keys: key.bit}}
	o.room[0], o.props = property{key, v}, o.room[:1]
	return &o.object
}

// box returns v as an object that can be a prototype.
func (r *run) box(v value) *object {
	if v.ref != nil {
		return v.ref
	}
	return &object{proto: r.number, kind: kindNumber, content: number(v.num), flags: flagBare}
}

func unbox(o *object) value {
	if n, ok := o.content.(number); ok && o.flags&flagBare != 0 {
		return value{num: float64(n)}
	}
	return value{ref: o}
}

func (r *run) newString(t *text) value {
	return value{ref: &object{proto: r.string, kind: kindString, content: t, flags: flagBare}}
}

func (r *run) newClosure(b *block, home *object) value {
	home.flags |= flagKept
	f := r.childWith(r.closure, r.key.scope, value{ref: home})
	f.kind, f.content = kindClosure, b
	return value{ref: f}
}

// newMethod returns a closure that has no home.
func (r *run) newMethod(code content) value {
	return value{ref: &object{proto: r.closure, kind: kindClosure, content: code, madeIn: r.evalID}}
}

// lookup returns a property of o or of its prototypes, and the object that has
// it; or absent and nil.
func (r *run) lookup(o *object, key *symbol) (value, *object) {
	const far = 64
	for holder, depth := o, 1; holder != nil; holder, depth = holder.proto, depth+1 {
		if depth%far == 0 {
			r.Spend(far)
		}
		i := holder.slotOf(key)
		if i < 0 {
			continue
		}
		switch v := holder.props[i].value; {
		case v.ref == nil || v.ref.kind < kindAbsent:
			return v, holder
		case v.ref.kind == kindUnmade:
			v = r.newClosure(v.ref.content.(*block), holder)
			r.store(holder, key, v)
			return v, holder
		}
	}
	if key == r.key.proto && o.proto != nil {
		return unbox(o.proto), o
	}
	return absent, nil
}

// lookupOn is lookup on any value.
func (r *run) lookupOn(v value, key *symbol) (value, *object) {
	switch {
	case v.ref != nil:
		return r.lookup(v.ref, key)
	case key == r.key.proto:
		return value{ref: r.number}, r.number
	}
	return r.lookup(r.number, key)
}

// store sets a property of o itself, and returns what that was before, or absent.
func (r *run) store(o *object, key *symbol, v value) (old value) {
	if key.operator != 0 && (o == r.number || o == r.root) {
		r.replaced |= key.operator
	}
	i := o.slotOf(key)
	old = absent
	if i >= 0 {
		old = o.props[i].value
	}
	if r.Evaluating() && o.madeIn != r.evalID {
		r.journal = append(r.journal, write{o, i, old})
	}
	if i >= 0 {
		o.props[i].value = v
	} else {
		o.add(key, v)
	}
	return old
}

// A write is a change to a property, as needed to undo it.
type write struct {
	object *object
	slot   int // -1 if it was added
	old    value
}

func (w write) undo() {
	o := w.object
	if w.slot >= 0 {
		o.props[w.slot].value = w.old
		return
	}
	last := len(o.props) - 1
	delete(o.index, o.props[last].key)
	o.props = o.props[:last]
}

// get is o.key, which copies what it finds on a prototype.
func (r *run) get(o value, key *symbol) value {
	v, holder := r.lookupOn(o, key)
	switch {
	case holder == nil:
		return r.fail(cause{kind: causeNoProperty, name: key.name, this: o})
	case holder != o.ref && !o.bare():
		if !v.bare() {
			v = value{ref: r.child(v.ref)}
		}
		if o.ref != r.failure {
			r.store(o.ref, key, v)
		}
	}
	if v.failed() {
		r.fail(cause{kind: causeStored, name: key.name})
	}
	return v
}

// set is o.key = v.
func (r *run) set(o value, key *symbol, v value, at *site) value {
	switch {
	case o.bare():
		return r.raise(at, "cannot set a property of "+r.describe(o))
	case key == r.key.proto:
		return r.raise(at, "proto cannot be set")
	case o.ref == r.failure:
		return r.fail(cause{kind: causeReadOnly})
	}
	r.store(o.ref, key, v)
	return v
}
