package dap

import (
	"errors"
	"fmt"
	"slices"

	protocol "github.com/google/go-dap"

	"github.com/illu-ide/illu/debugger/console"
	"github.com/illu-ide/illu/interp"
)

const (
	previewLimit = 200 // bytes of a value in a row

	// maxNamed is the most parts that count as named. Clients page only the
	// indexed ones.
	maxNamed = 100

	// maxUnpaged is the most rows at a time for a client that cannot page.
	maxUnpaged = 5000
)

// A container is what a variables reference stands for.
type container interface {
	open(s *server) (listing, error)
}

// A listing is a container's rows as they are now.
type listing struct {
	total   int
	indexed bool
	rows    func(start, count int) []protocol.Variable

	// find returns what a row stands for. It is nil if the rows are only text.
	find func(name string) (place, bool)
}

// A place is an expression in a frame.
type place struct {
	frame  int
	expr   string // "" if no expression leads there
	global bool
}

func (p place) part(name string) place {
	if p.expr != "" {
		p.expr += name
	}
	return p
}

func (s *server) scopes(a protocol.ScopesArguments) (body, error) {
	if err := s.selectFrame(a.FrameId); err != nil {
		return nil, err
	}
	state, result := s.session.State(), []protocol.Scope{}
	for i, scope := range s.session.Scopes() {
		row := protocol.Scope{Name: scope.Name, VariablesReference: s.references.add(scopeOf{state.Frame, i}), NamedVariables: len(scope.Variables)}
		if i == 0 && !scope.Global {
			row.PresentationHint = "locals"
		}
		result = append(result, row)
	}
	if len(state.Returns) > 0 {
		returned := protocol.Scope{Name: "Returned", VariablesReference: s.references.add(returnScope{}), NamedVariables: len(state.Returns)}
		returned.PresentationHint = "returnValue"
		result = slices.Insert(result, min(len(result), 1), returned) // clients open the first, which stays the locals
	}
	if state.Resolution != 0 {
		result = append(result, protocol.Scope{Name: "Resolution", VariablesReference: s.references.add(resolutionScope{})})
	}
	return protocol.ScopesResponseBody{Scopes: result}, nil
}

func (s *server) open(reference int) (listing, error) {
	c, err := s.references.container(reference)
	if err != nil {
		return listing{}, err
	}
	return c.open(s)
}

func (s *server) variables(a protocol.VariablesArguments) (body, error) {
	if a.Start < 0 || a.Count < 0 {
		return nil, errors.New("start and count cannot be negative")
	}
	list, err := s.open(a.VariablesReference)
	if err != nil {
		return nil, err
	}
	rows, count := []protocol.Variable{}, list.total-a.Start
	switch {
	case count <= 0, a.Filter == "named" && list.indexed, a.Filter == "indexed" && !list.indexed:
	case a.Count > 0:
		rows = list.rows(a.Start, min(count, a.Count))
	case count > maxUnpaged && !s.client.Pages:
		rest := s.references.add(tail{list, a.Start + maxUnpaged})
		rows = append(list.rows(a.Start, maxUnpaged),
			protocol.Variable{Name: "…", Value: fmt.Sprintf("%d more", count-maxUnpaged), VariablesReference: rest})
	default:
		rows = list.rows(a.Start, count)
	}
	return protocol.VariablesResponseBody{Variables: rows}, nil
}

// A tail is a listing without its first rows.
type tail struct {
	whole listing
	from  int
}

func (t tail) open(*server) (listing, error) {
	list := t.whole
	list.total -= t.from
	list.rows = func(start, count int) []protocol.Variable { return t.whole.rows(t.from+start, count) }
	return list, nil
}

// scopeOf is one of a frame's scopes, by its position.
type scopeOf struct{ frame, index int }

func (c scopeOf) open(s *server) (listing, error) {
	if err := s.session.SelectFrame(c.frame); err != nil {
		return listing{}, err
	}
	scopes := s.session.Scopes()
	if c.index >= len(scopes) {
		return listing{}, nil
	}
	scope := scopes[c.index]
	placeOf := func(name string) place {
		if slices.ContainsFunc(scopes[:c.index], func(inner interp.Scope) bool { return hasVariable(inner.Variables, name) }) {
			name = "" // an inner variable hides it
		}
		return place{c.frame, name, scope.Global}
	}
	return listing{
		total: len(scope.Variables),
		rows: func(start, count int) []protocol.Variable {
			return s.rows(scope.Variables[start:start+count], placeOf)
		},
		find: func(name string) (place, bool) { return placeOf(name), hasVariable(scope.Variables, name) },
	}, nil
}

// returnScope holds the results of the calls that the latest step has left.
type returnScope struct{}

func (returnScope) open(s *server) (listing, error) {
	var results []interp.Variable
	for _, r := range s.session.Returns() {
		results = append(results, interp.Variable{Name: r.Name + "()", Value: r.Value})
	}
	return listing{
		total: len(results),
		rows: func(start, count int) []protocol.Variable {
			return s.rows(results[start:start+count], func(string) place { return place{} })
		},
	}, nil
}

func hasVariable(variables []interp.Variable, name string) bool {
	return slices.ContainsFunc(variables, func(v interp.Variable) bool { return v.Name == name })
}

// partsOf is a value that has parts.
type partsOf struct {
	place
	value interp.Value
	edits int // the server's count when the value was read
}

func (c partsOf) open(s *server) (listing, error) {
	if c.edits != s.edits && c.expr != "" && s.session.SelectFrame(c.frame) == nil {
		if value, err := s.session.Eval(c.expr); err == nil {
			c.value = value
		}
	}
	return listing{
		total: c.value.Len(), indexed: isIndexed(c.value),
		rows: func(start, count int) []protocol.Variable { return s.rows(c.value.Parts(start, count), c.part) },
		find: func(name string) (place, bool) { return c.part(name), hasPart(c.value, name) },
	}, nil
}

func hasPart(value interp.Value, name string) bool {
	for start := 0; start < value.Len(); start += maxUnpaged {
		if hasVariable(value.Parts(start, min(maxUnpaged, value.Len()-start)), name) {
			return true
		}
	}
	return false
}

func isIndexed(value interp.Value) bool {
	return value.Len() > maxNamed || value.Len() > 0 && slices.ContainsFunc(value.Parts(0, 1), func(first interp.Variable) bool {
		return first.Name == "[0]" || first.Name == "[1]"
	})
}

func (s *server) rows(variables []interp.Variable, placeOf func(name string) place) []protocol.Variable {
	rows := make([]protocol.Variable, len(variables))
	for i, v := range variables {
		rows[i] = s.row(v.Value, placeOf(v.Name), previewLimit)
		rows[i].Name = v.Name
	}
	return rows
}

func (s *server) row(value interp.Value, at place, limit int) protocol.Variable {
	row := protocol.Variable{Value: console.Preview(value, limit), Type: value.Type(), EvaluateName: at.expr}
	if value.Len() == 0 {
		return row
	}
	row.VariablesReference = s.references.add(partsOf{at, value, s.edits})
	if isIndexed(value) {
		row.IndexedVariables = value.Len()
	} else {
		row.NamedVariables = value.Len()
	}
	return row
}

// placeIn finds a row that can be assigned to or watched, and selects its frame.
func (s *server) placeIn(reference int, name string) (place, error) {
	list, err := s.open(reference)
	if err != nil {
		return place{}, err
	}
	if list.find == nil {
		return place{}, fmt.Errorf("%s is not a variable of the program", name)
	}
	switch at, found := list.find(name); {
	case !found:
		return at, fmt.Errorf("there is no %s here", name)
	case at.expr == "":
		return at, fmt.Errorf("%s is hidden by an inner variable of the same name, or is a part of a result", name)
	default:
		return at, s.session.SelectFrame(at.frame)
	}
}

func (s *server) setVariable(a protocol.SetVariableArguments) (body, error) {
	at, err := s.placeIn(a.VariablesReference, a.Name)
	if err != nil {
		return nil, err
	}
	return s.assign(at, a.Value)
}

func (s *server) setExpression(a protocol.SetExpressionArguments) (body, error) {
	if err := s.selectScope(a.FrameId, a.Expression); err != nil {
		return nil, err
	}
	return s.assign(place{frame: s.session.State().Frame, expr: a.Expression}, a.Value)
}

// assign returns the body that setVariable and setExpression have in common.
func (s *server) assign(at place, expr string) (body, error) {
	notice, err := s.session.Set(at.expr, expr)
	if err != nil {
		return nil, err
	}
	s.edited()
	if notice != "" {
		s.note(notice)
	}
	value, err := s.session.Eval(at.expr)
	if err != nil {
		return nil, err
	}
	row := s.row(value, at, previewLimit)
	return protocol.SetVariableResponseBody{
		Value: row.Value, Type: row.Type, VariablesReference: row.VariablesReference,
		NamedVariables: row.NamedVariables, IndexedVariables: row.IndexedVariables,
	}, nil
}

// edited notes that any value may have changed, and with it the program's future.
func (s *server) edited() {
	s.edits++
	s.reported = ""
	if s.client.Invalidates {
		s.followUp = func() {
			s.out.event("invalidated", protocol.InvalidatedEventBody{Areas: []protocol.InvalidatedAreas{"variables"}})
		}
	}
}
