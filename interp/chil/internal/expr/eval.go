package expr

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// An Expr is a parsed expression.
type Expr struct {
	Paths []*Path // every one in it, in order

	root   node
	target *Path // if that is all of it
}

// A Path is a variable and perhaps a part of it. Since variables have dots in
// their names too, only a [Scope] can tell where the one ends.
type Path struct {
	Offset int
	Names  []string

	end       int
	selectors []selector // after the names
}

// A selector is [at], or [at:upTo] for a piece of a string.
type selector struct{ at, upTo node }

// A Variable is something that has a value in a run.
type Variable struct {
	Value value.Value
	Set   func(value.Value) error
}

// A Scope returns the variable that the first of some dotted names mean, and how
// many of them that takes.
type Scope func(names []string) (v Variable, used int, err error)

type node func(Scope) (value.Value, error)

// Eval returns the value of an expression.
func (e *Expr) Eval(scope Scope) (value.Value, error) { return e.root(scope) }

// Assign stores a value in the variable, or the part of one, that an expression names.
func (e *Expr) Assign(scope Scope, v value.Value) error {
	if e.target == nil {
		return errors.New("only a variable, or a part of one, can be set")
	}
	variable, selectors, err := e.target.resolve(scope)
	if err == nil {
		v, err = replace(scope, variable.Value, selectors, v)
	}
	if err == nil {
		err = value.Check(v)
	}
	if err != nil {
		return err
	}
	return variable.Set(v)
}

func replace(scope Scope, whole value.Value, selectors []selector, v value.Value) (value.Value, error) {
	if len(selectors) == 0 {
		return v, nil
	}
	at, err := selectors[0].at(scope)
	if err != nil {
		return nil, err
	}
	part := value.Part(whole, at)
	lookup, isLookup := whole.(*value.Lookup)
	isNewKey := isLookup && at.Kind() == value.KindString && len(selectors) == 1
	if selectors[0].upTo != nil || part == nil && !isNewKey {
		return nil, fmt.Errorf("%s has no entry at %s", brief(whole), brief(at))
	}
	if v, err = replace(scope, part, selectors[1:], v); err != nil {
		return nil, err
	}
	if isLookup {
		return lookup.With(string(at.(value.String)), v), nil
	}
	items := slices.Clone(whole.(*value.List).Items)
	items[int(at.(value.Number))] = v
	return value.NewList(items), nil
}

func brief(v value.Value) string { return value.Format(v, 40) }

func (p *Path) resolve(scope Scope) (Variable, []selector, error) {
	variable, used, err := scope(p.Names)
	if err != nil {
		return Variable{}, nil, err
	}
	var selectors []selector
	for _, name := range p.Names[used:] {
		selectors = append(selectors, selector{at: constant(value.String(name))})
	}
	return variable, append(selectors, p.selectors...), nil
}

func (p *Path) read(scope Scope) (value.Value, error) {
	variable, selectors, err := p.resolve(scope)
	if err != nil {
		return nil, err
	}
	return selection(constant(variable.Value), selectors)(scope)
}

func constant(v value.Value) node { return func(Scope) (value.Value, error) { return v, nil } }

func binary(left, right node, operate func(a, b value.Value) (value.Value, error)) node {
	return func(scope Scope) (value.Value, error) {
		a, err := left(scope)
		if err != nil {
			return nil, err
		}
		b, err := right(scope)
		if err != nil {
			return nil, err
		}
		return operate(a, b)
	}
}

// selection gives null for a part that is not there, since values of many shapes
// can pass one breakpoint.
func selection(whole node, selectors []selector) node {
	for _, s := range selectors {
		if s.upTo != nil {
			whole = binary(whole, collection(nil, []node{s.at, s.upTo}), piece)
			continue
		}
		whole = binary(whole, s.at, func(whole, at value.Value) (value.Value, error) {
			return cmp.Or[value.Value](value.Part(whole, at), value.Null{}), nil
		})
	}
	return whole
}

func piece(whole, bounds value.Value) (value.Value, error) {
	text, isText := whole.(value.String)
	from, hasFrom := bounds.(*value.List).Items[0].(value.Number)
	upTo, hasUpTo := bounds.(*value.List).Items[1].(value.Number)
	if !isText || !hasFrom || !hasUpTo {
		return value.Null{}, nil
	}
	text, _ = text.Cut(int(min(max(upTo, 0), value.MaxSize)))
	_, text = text.Cut(int(min(max(from, 0), value.MaxSize)))
	return text, nil
}

// collection makes a lookup, or a list if keys is nil.
func collection(keys []string, items []node) node {
	return func(scope Scope) (made value.Value, err error) {
		values, entries := make([]value.Value, len(items)), map[string]value.Value{}
		for i, item := range items {
			if values[i], err = item(scope); err != nil {
				return nil, err
			}
			if keys != nil {
				entries[keys[i]] = values[i]
			}
		}
		made = value.NewList(values)
		if keys != nil {
			made = value.NewLookup(entries)
		}
		return made, value.Check(made)
	}
}

func truth(operand node, scope Scope) (value.Bool, error) {
	v, err := operand(scope)
	return value.Bool(err == nil && value.View{Value: v}.Truthy()), err
}

func negation(operand node) node {
	return func(scope Scope) (value.Value, error) {
		holds, err := truth(operand, scope)
		return !holds, err
	}
}

func logic(operator string, left, right node) node {
	return func(scope Scope) (value.Value, error) {
		if holds, err := truth(left, scope); err != nil || holds == (operator == "or") {
			return holds, err
		}
		return truth(right, scope)
	}
}

func comparison(operator string, left, right node) node {
	return binary(left, right, func(a, b value.Value) (value.Value, error) {
		order := 0
		switch {
		case operator == "==" || operator == "!=":
			return value.Bool(value.Equal(a, b) == (operator == "==")), nil
		case a.Kind() == value.KindNumber && b.Kind() == value.KindNumber:
			order = cmp.Compare(a.(value.Number), b.(value.Number))
		case a.Kind() == value.KindString && b.Kind() == value.KindString:
			order = cmp.Compare(a.(value.String), b.(value.String))
		default:
			return value.Bool(false), nil
		}
		return value.Bool(strings.Contains(operator, "<=>"[order+1:order+2])), nil
	})
}

func arithmetic(operator string, left, right node) node {
	return binary(left, right, func(a, b value.Value) (value.Value, error) {
		if a.Kind() != value.KindNumber || b.Kind() != value.KindNumber {
			return nil, fmt.Errorf("`%s` needs two numbers, not %s and %s", operator, brief(a), brief(b))
		}
		n := calculate(operator, float64(a.(value.Number)), float64(b.(value.Number)))
		if math.IsInf(n, 0) || math.IsNaN(n) {
			return nil, fmt.Errorf("%s %s %s is not a finite number", brief(a), operator, brief(b))
		}
		return value.Number(n), nil
	})
}

func calculate(operator string, x, y float64) float64 {
	switch operator {
	case "+":
		return x + y
	case "-":
		return x - y
	case "*":
		return x * y
	case "/":
		return x / y
	}
	return math.Mod(x, y)
}
