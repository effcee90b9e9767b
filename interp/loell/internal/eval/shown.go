package eval

import (
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// A shown is a value as an [interp.Value].
type shown struct {
	run   *run
	value value
}

// pieceSize is the length in bytes of a long string's parts.
const pieceSize = 256

func (r *run) typeOf(v value) string {
	switch v.kind() {
	case kindNumber:
		return "number"
	case kindString:
		return "string"
	case kindList:
		return "list"
	case kindClosure:
		return "closure"
	case kindSuccess:
		return "success"
	case kindFailure:
		if r.isError(v) {
			return "error"
		}
		return "failure"
	case kindHeld:
		return "held failure"
	}
	if v.ref.flags&flagScope != 0 {
		return "scope"
	}
	return "object"
}

func (s shown) Type() string            { return s.run.typeOf(s.value) }
func (s shown) Truthy() bool            { return !s.value.failed() }
func (s shown) Format(limit int) string { return s.run.format(s.value, limit, styleShown) }

func (s shown) Text(limit int) string {
	if t, ok := s.value.text(); ok {
		return interp.Clip(t.string, limit)
	}
	return s.Format(limit)
}

func (s shown) Same(other interp.Value) bool {
	const compared = 1 << 20
	o, ok := other.(shown)
	if k := s.value.kind(); ok && (k == kindNumber || k == kindString) {
		return equal(s.value, o.value)
	}
	if ok && s.value == o.value {
		return true
	}
	// Each read of an inherited object makes a new copy, so two objects can still be the same.
	return ok && sameCode(s.value.code(), o.value.code()) && s.Format(compared) == o.Format(compared)
}

// sameCode compares by the source, since two replays make their closures anew.
func sameCode(a, b content) bool {
	switch a := a.(type) {
	case *choice:
		b, ok := b.(*choice)
		return ok && slices.EqualFunc(a.alternatives, b.alternatives, func(x, y alternative) bool {
			return x.block().candidate == y.block().candidate
		})
	case *hold:
		b, ok := b.(*hold)
		return ok && a.at == b.at
	}
	return a == b
}

func (s shown) Size() string {
	if t, ok := s.value.text(); ok && len(t.string) > pieceSize {
		return phrase.Count(utf8.RuneCountInString(t.string), "character", "characters")
	}
	if s.value.kind() != kindList {
		return ""
	}
	count, period := s.run.measure(s.value.ref, math.MaxInt, s.run.Spend)
	if period > 0 {
		return "endless"
	}
	return phrase.Count(count, "item", "items")
}

// indexed counts the parts that have an index: a list's items or a string's pieces.
func (s shown) indexed() int {
	if t, ok := s.value.text(); ok && len(t.string) > pieceSize {
		return (len(t.string) + pieceSize - 1) / pieceSize
	}
	if s.value.kind() != kindList {
		return 0
	}
	count, _ := s.run.measure(s.value.ref, math.MaxInt, s.run.Spend)
	return count
}

// named returns the parts that come after those: properties, and the prototype
// unless it is a predefined one.
func (s shown) named() (props []property) {
	r, o := s.run, s.value.ref
	if s.value.bare() || o.kind == kindHeld {
		return nil
	}
	for _, p := range o.props {
		if r.isShown(p) && (o.kind != kindList || p.key != r.key.hd && p.key != r.key.tl) {
			props = append(props, p)
		}
	}
	if o.proto != nil && r.predefinedName(o.proto) == "" {
		props = append(props, property{r.key.proto, unbox(o.proto)})
	}
	return props
}

func (s shown) Len() int { return s.indexed() + len(s.named()) }

func (s shown) Parts(start, count int) (parts []interp.Variable) {
	r, indexed, named := s.run, s.indexed(), s.named()
	var cell *object
	if s.value.kind() == kindList && start < indexed {
		cell = r.cellAt(s.value.ref, max(start, 0), r.Spend)
	}
	for i := max(start, 0); i < indexed+len(named) && len(parts) < count; i++ {
		var part value
		name := "[" + strconv.Itoa(i) + "]"
		switch {
		case i >= indexed:
			name, part = selectorOf(named[i-indexed].key), named[i-indexed].value
		case cell != nil:
			part, _ = r.head(cell)
			cell = r.tail(cell)
		default:
			part = s.piece(i)
		}
		parts = append(parts, interp.Variable{Name: name, Value: shown{r, part}})
	}
	return parts
}

func (s shown) piece(i int) value {
	t, _ := s.value.text()
	edge := func(at int) int {
		for at < len(t.string) && !utf8.RuneStart(t.string[at]) {
			at++
		}
		return min(at, len(t.string))
	}
	return s.run.newString(&text{string: t.string[edge(i*pieceSize):edge((i+1)*pieceSize)]})
}
