package leaf

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp/chil/internal/value"
)

func emit(v value.Value) Effect { return Effect{Action: Emit, Value: v} }

func fail(err error) Effect { return Effect{Action: Fail, Err: err} }

func failf(format string, args ...any) Effect { return fail(fmt.Errorf(format, args...)) }

// emitNew emits a value that took some work to make, and may be beyond a limit.
func emitNew(v value.Value, work int) Effect {
	if err := value.Check(v); err != nil {
		return fail(err)
	}
	return Effect{Action: Emit, Value: v, Work: work}
}

func echo(d Delivery) Effect {
	return Effect{Action: Print, Value: cmp.Or(d.Leaf.Constructor, d.Value)}
}

func equals(d Delivery) Effect {
	return emitNew(value.Bool(value.Equal(d.Value, d.State)), value.Size(d.Value))
}

func gate(d Delivery) Effect {
	if d.State == value.Bool(true) {
		return emit(d.Value)
	}
	return Effect{Action: Drop}
}

func filter(d Delivery) Effect {
	effect := Effect{Action: Drop, Work: d.Leaf.filter.Work(d.Value)}
	if d.Leaf.filter.Holds(d.Value) {
		effect.Action, effect.Value = Emit, d.Value
	}
	return effect
}

func cast(d Delivery) Effect {
	v, err := value.ReadLine(string(d.Value.(value.String)))
	if err != nil {
		return fail(err)
	}
	return emitNew(v, value.Size(d.Value))
}

func split(d Delivery) Effect {
	text, separator := string(d.Value.(value.String)), string(d.State.(value.String))
	count := utf8.RuneCountInString(text)
	if separator != "" {
		count = strings.Count(text, separator) + 1
	}
	if count > value.MaxSize/value.PartSize {
		return fail(value.ErrTooLarge)
	}
	pieces := make([]value.Value, 0, count)
	for piece := range strings.SplitSeq(text, separator) {
		pieces = append(pieces, value.String(piece))
	}
	return emitNew(value.NewList(pieces), len(text)+count*value.PartSize)
}

// A text is a string in the making, which stops growing at the limit.
type text struct {
	pieces []string
	length int
}

func (t *text) add(v value.Value) {
	if t.length <= value.MaxSize {
		piece := value.Text(v, value.MaxSize+utf8.UTFMax)
		t.pieces, t.length = append(t.pieces, piece), t.length+len(piece)
	}
}

func (t *text) emit() Effect {
	if t.length > value.MaxSize {
		return fail(value.ErrTooLarge)
	}
	return emitNew(value.String(strings.Join(t.pieces, "")), t.length+len(t.pieces)*value.PartSize)
}

func join(d Delivery) Effect {
	var joined text
	for i, item := range d.Value.(*value.List).Items {
		if i > 0 {
			joined.add(d.State)
		}
		joined.add(item)
	}
	return joined.emit()
}

func template(d Delivery) Effect {
	var filled text
	rest := string(d.State.(value.String))
	for {
		before, key, after, found := cutField(rest)
		filled.add(value.String(before))
		if !found {
			return filled.emit()
		}
		part := d.Value
		if key != "" {
			if part = value.Part(d.Value, value.String(key)); part == nil {
				return failf("%s has no key %s", brief(d.Value), brief(value.String(key)))
			}
		}
		filled.add(part)
		rest = after
	}
}

// cutField cuts a template around its first pair of braces with none between them.
func cutField(template string) (before, key, after string, found bool) {
	open := -1
	for i := range len(template) {
		if template[i] == '{' {
			open = i
		} else if template[i] == '}' && open >= 0 {
			return template[:open], template[open+1 : i], template[i+1:], true
		}
	}
	return template, "", "", false
}

func appendTo(d Delivery) Effect {
	list := d.State.(*value.List)
	return emitNew(list.Append(d.Value), len(list.Items))
}

func get(d Delivery) Effect {
	if part := value.Part(d.Value, d.State); part != nil {
		return emit(part)
	}
	return failf("%s has no entry at %s", brief(d.Value), brief(d.State))
}

func combine(d Delivery) Effect {
	held := d.State.(*value.Lookup).With(d.Input, d.Value)
	work := len(held.Keys) * value.PartSize
	if len(held.Keys) < len(d.Leaf.inputs) {
		return Effect{State: held, Work: work}
	}
	effect := emitNew(held, work)
	effect.State = d.Leaf.First()
	return effect
}
