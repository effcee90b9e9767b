package dap

import protocol "github.com/google/go-dap"

// locationsArguments are the protocol's, whose own type cannot tell 0 from a
// member that is left out.
type locationsArguments struct {
	Source    protocol.Source `json:"source"`
	Line      int             `json:"line"`
	Column    *int            `json:"column"`
	EndLine   *int            `json:"endLine"`
	EndColumn *int            `json:"endColumn"`
}

type location struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

type locations struct {
	Breakpoints []location `json:"breakpoints"`
}

// breakpointLocations lists the steps in a range. Before the launch it knows of none.
func (s *server) breakpointLocations(a locationsArguments) (body, error) {
	result := locations{Breakpoints: []location{}}
	file, err := s.fileOf(a.Source)
	if err != nil || s.session == nil {
		return result, err
	}
	source, err := s.session.Source(file)
	if err != nil {
		return result, nil // an editor asks about any file that is open
	}
	if a.EndLine == nil {
		a.EndLine = &a.Line
	}
	for line := max(s.client.lineIn(a.Line), 1); line <= min(s.client.lineIn(*a.EndLine), source.LineCount()); line++ {
		for _, pos := range s.session.StepsOn(source, line) {
			if at := (location{s.client.lineOut(line), s.client.columnOut(source.Line(line), pos.Col)}); a.spans(at) {
				result.Breakpoints = append(result.Breakpoints, at)
			}
		}
	}
	return result, nil
}

// spans reports whether a location on one of the lines is within the columns too.
func (a locationsArguments) spans(at location) bool {
	early := at.Line == a.Line && a.Column != nil && at.Column < *a.Column
	late := at.Line == *a.EndLine && a.EndColumn != nil && at.Column > *a.EndColumn
	return !early && !late
}
