// Package domain reads Chil's types, tells whether and why a value does not fit
// one, and finds the intersections that hold no value.
package domain

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// A Type is a set of values. A nil *Type holds them all.
type Type struct {
	Written value.Value // its YAML

	form    form
	kind    value.Kind
	bound   value.Number
	literal value.Value
	members []*Type
	entries []entry // sorted by key

	estimated *estimate
}

type form uint8

const (
	formAny form = iota
	formKind
	formBelow
	formAbove
	formAtMost
	formAtLeast
	formLiteral
	formNot
	formUnion
	formIntersect
	formList
	formLookup
)

// An entry is one line of a lookup type.
type entry struct {
	key     string
	pattern func() *regexp.Regexp // nil for a plain key
	holds   *Type
}

// Of returns the type of all values of a kind.
func Of(kind value.Kind) *Type {
	return &Type{Written: value.String(kind.String()), form: formKind, kind: kind}
}

// AtLeast returns the type of the numbers from n up.
func AtLeast(n value.Number) *Type {
	return &Type{Written: value.NewLookup(map[string]value.Value{"more than ?": n}), form: formAtLeast, bound: n}
}

// Format returns a type's JSON form, or its lone word, cut at a positive limit.
func (t *Type) Format(limit int) string {
	if t == nil {
		return "any"
	}
	return value.Text(t.Written, limit)
}

// Work estimates the cost of asking whether the type holds v.
func (t *Type) Work(v value.Value) int {
	if t == nil || t.form < formLiteral {
		return 0
	}
	return value.Size(t.Written) + value.Size(v)
}

// Holds reports whether v is in the type.
func (t *Type) Holds(v value.Value) bool {
	if t == nil {
		return true
	}
	n, isNumber := v.(value.Number)
	switch t.form {
	case formAny:
		return true
	case formKind:
		return v.Kind() == t.kind
	case formBelow:
		return isNumber && n < t.bound
	case formAbove:
		return isNumber && n > t.bound
	case formAtMost:
		return isNumber && n <= t.bound
	case formAtLeast:
		return isNumber && n >= t.bound
	case formLiteral:
		return value.Equal(v, t.literal)
	case formNot:
		return !t.members[0].Holds(v)
	case formUnion:
		return slices.ContainsFunc(t.members, func(member *Type) bool { return member.Holds(v) })
	}
	return t.misfit(v) == nil
}

// A misfit is the part of a type that a part of a value fails.
type misfit struct {
	path []string // innermost first
	part *Type    // nil for a key that is missing
}

func (m *misfit) under(step string) *misfit {
	m.path = append(m.path, step)
	return m
}

// Why says why the type does not hold v, as in "value.tags[1] does not fit
// string". The part of the type is cut at a positive limit.
func (t *Type) Why(v value.Value, limit int) string {
	m := t.misfit(v)
	slices.Reverse(m.path)
	path := "value" + strings.Join(m.path, "")
	if m.part == nil {
		return path + " is missing"
	}
	return path + " does not fit " + m.part.Format(limit)
}

// misfit returns nil if the type holds v.
func (t *Type) misfit(v value.Value) *misfit {
	switch t.form {
	case formIntersect:
		for _, member := range t.members {
			if m := member.misfit(v); m != nil {
				return m
			}
		}
		return nil
	case formList:
		if list, ok := v.(*value.List); ok {
			return t.elementMisfit(list)
		}
	case formLookup:
		if lookup, ok := v.(*value.Lookup); ok {
			return t.entryMisfit(lookup)
		}
	default:
		if t.Holds(v) {
			return nil
		}
	}
	return &misfit{part: t}
}

func (t *Type) elementMisfit(list *value.List) *misfit {
	for i, item := range list.Items {
		if m := t.members[0].misfit(item); m != nil {
			return m.under("[" + strconv.Itoa(i) + "]")
		}
	}
	return nil
}

func (t *Type) entryMisfit(lookup *value.Lookup) *misfit {
	for _, e := range t.entries {
		if m := e.misfit(lookup); m != nil {
			return m
		}
	}
	return nil
}

func (e entry) misfit(lookup *value.Lookup) *misfit {
	if e.pattern == nil {
		m := &misfit{}
		if v := lookup.Get(e.key); v != nil {
			if m = e.holds.misfit(v); m == nil {
				return nil
			}
		}
		return m.under("." + e.key)
	}
	for i, key := range lookup.Keys {
		if !e.pattern().MatchString(key) {
			continue
		}
		if m := e.holds.misfit(lookup.Values[i]); m != nil {
			return m.under("." + key)
		}
	}
	return nil
}
