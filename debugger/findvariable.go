package debugger

import (
	"context"
	"errors"
	"maps"
	"slices"
)

// A VariableSearch looks for a row in the tree of variables that a view shows.
type VariableSearch struct {
	View     View // only its Watches and Expanded matter
	From     int  // the row to start at; the search goes around the ends
	Backward bool
	Folded   bool // look among the parts of folded rows too

	Match func(VariableRow) bool
}

// A VariableMatch is a row that a search has found.
type VariableMatch struct {
	Key      string          // "" if none was found
	Expanded map[string]bool // the view's, and the rows that hid it
	Row      int             // its number once those are expanded
}

// Values may contain themselves, so a search among their parts needs bounds.
const deepestPart, mostParts = 16, 2_000_000

var errTooManyParts = errors.New("the search gave up after two million parts of values")

// FindVariable returns the first row that matches.
func (s *Session) FindVariable(ctx context.Context, search VariableSearch) (VariableMatch, error) {
	top := s.variables(s.selected(), search.View.Watches)
	rows := visibleNodes(top, search.View.Expanded)
	finder := variableFinder{VariableSearch: search, ctx: ctx}
	for n := range rows {
		if search.Backward {
			n = -n
		}
		path := finder.find(rows[(search.From+n+2*len(rows))%len(rows)])
		if finder.err != nil {
			return VariableMatch{}, finder.err
		}
		if path != nil {
			return reveal(top, search.View.Expanded, path), nil
		}
	}
	return VariableMatch{}, nil
}

// visibleNodes flattens the part of a tree that is expanded.
func visibleNodes(nodes []node, expanded map[string]bool) []node {
	var visible []node
	for _, n := range nodes {
		n.Expanded = expanded[n.Key] && n.parts() > 0
		visible = append(visible, n)
		if n.Expanded {
			visible = append(visible, visibleNodes(n.children(), expanded)...)
		}
	}
	return visible
}

// reveal expands the rows above the one to which a path of keys leads.
func reveal(top []node, expanded map[string]bool, path []string) VariableMatch {
	match := VariableMatch{Key: path[len(path)-1], Expanded: map[string]bool{}}
	maps.Copy(match.Expanded, expanded)
	for _, key := range path[:len(path)-1] {
		match.Expanded[key] = true
	}
	match.Row = slices.IndexFunc(visibleNodes(top, match.Expanded), func(n node) bool { return n.Key == match.Key })
	return match
}

type variableFinder struct {
	VariableSearch
	ctx     context.Context
	visited int
	err     error
}

// find returns the keys from n down to a match among n and the parts that it hides,
// or nil. A row comes before its parts, so going backward it is tried after them.
func (f *variableFinder) find(n node) []string {
	f.visited++
	if f.visited > mostParts {
		f.err = errTooManyParts
	} else {
		f.err = f.ctx.Err()
	}
	matches := f.err == nil && f.Match(n.row())
	if !matches || f.Backward {
		if path := f.findHidden(n); path != nil {
			return append([]string{n.Key}, path...)
		}
	}
	if matches {
		return []string{n.Key}
	}
	return nil
}

func (f *variableFinder) findHidden(n node) []string {
	if !f.Folded || n.Expanded || n.parts() == 0 || n.Depth >= deepestPart {
		return nil
	}
	children := n.children()
	if f.Backward {
		slices.Reverse(children)
	}
	for _, child := range children {
		if f.err != nil {
			break
		}
		if path := f.find(child); path != nil {
			return path
		}
	}
	return nil
}
