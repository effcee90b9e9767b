package vm

import (
	"fmt"
	"strconv"
	"unicode"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// A view is a value held for inspection. It is shared, so the program's later
// writes leave it as it is.
type view struct {
	value.Value

	custom  string            // the type that its variable was declared with
	members []interp.Variable // of a module
}

const (
	piece       = 64      // code points in each part of a long string
	typeSample  = 64      // items read to name a collection's type
	longestForm = 1 << 28 // bytes of a printed form with no limit
)

func (m *Machine) view(v value.Value) *view {
	shown := &view{Value: v.Share()}
	if v.Kind() == value.KindModule && !m.viewingModule {
		// Modules may hold each other, so only the outermost shows its members.
		m.viewingModule = true
		for _, member := range m.globalsOf(m.program.Modules[v.Module().Index]) {
			shown.members = append(shown.members, interp.Variable{Name: "." + member.Name, Value: member.Value})
		}
		m.viewingModule = false
	}
	return shown
}

func (v *view) Type() string {
	if v.custom != "" {
		return v.custom
	}
	return value.TypeOf(v.Value, typeSample).Name
}

func (v *view) Format(limit int) string {
	if limit <= 0 {
		limit = longestForm
	}
	return v.Value.Format(limit)
}

func (v *view) Text(limit int) string {
	if v.IsString() {
		return interp.Clip(v.Str(), limit)
	}
	return v.Format(limit)
}

func (v *view) Size() string {
	n, sized := v.Value.Len()
	switch {
	case !sized || v.IsString() && n <= piece:
		return ""
	case v.IsString():
		return phrase.Count(n, "character", "characters")
	case v.IsDict():
		return phrase.Count(n, "key", "keys")
	case v.Kind() == value.KindMatrix && n > 0:
		return fmt.Sprintf("%d×%d", n, v.Array().Items()[0].Array().Len())
	}
	return phrase.Count(n, "item", "items")
}

func (v *view) Len() int {
	n, _ := v.Value.Len()
	switch {
	case !v.IsString():
		return n + len(v.members)
	case n <= piece:
		return 0
	}
	return (n + piece - 1) / piece
}

func (v *view) Parts(start, count int) []interp.Variable {
	start = min(max(start, 0), v.Len())
	end := start + min(max(count, 0), v.Len()-start)
	if v.members != nil {
		return v.members[start:end]
	}
	parts := make([]interp.Variable, 0, end-start)
	add := func(name string, part value.Value) {
		parts = append(parts, interp.Variable{Name: name, Value: &view{Value: part.Share()}})
	}
	switch {
	case v.IsDict():
		for key, item, next := v.Dict().Next(v.Dict().SlotOfEntry(start)); len(parts) < end-start; {
			add(selectorFor(key), item)
			key, item, next = v.Dict().Next(next)
		}
	case v.IsString():
		for i := start; i < end; i++ {
			add("["+strconv.Itoa(i*piece)+"]", v.Substring(i*piece, min((i+1)*piece, v.RuneLen())))
		}
	case v.IsSequence():
		for i, item := range v.Array().Items()[start:end] {
			add("["+strconv.Itoa(start+i)+"]", item)
		}
	}
	return parts
}

// selectorFor returns the text that selects a key of a dict.
func selectorFor(key value.Value) string {
	plain := key.ByteLen() > 0 && key.ByteLen() <= piece
	for i, r := range key.Str() {
		plain = plain && (r == '_' || unicode.IsLetter(r) || i > 0 && unicode.IsDigit(r))
		if !plain {
			break
		}
	}
	if plain {
		return "." + key.Str()
	}
	return "[" + key.Format(1024) + "]"
}

func (v *view) Same(other interp.Value) bool {
	o, ok := other.(*view)
	return ok && value.Same(v.Value, o.Value)
}
