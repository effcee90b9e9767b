package cic

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/place"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// Sketch returns stand-ins for the layout files of a stored program, so that it
// can be debugged without them. Each has the streams' names and the references
// at the lines and columns that they had. It fails if those are so far apart that
// no real files can have had them.
func Sketch(stored *interp.Source, root *Child) ([]*interp.Source, *interp.Diagnostic) {
	s := sketcher{labels: map[string]map[place.Pos][]string{}, room: 4 * interp.MaxSourceSize}
	s.layout(root.Layout)
	var sources []*interp.Source
	for _, file := range s.files {
		text := s.draw(s.labels[file]) + "\n# A sketch of this file, made from " + interp.Visible(stored.Name) + "\n"
		if s.room < 0 {
			r := reader{source: stored}
			r.malformed(field{}, "has positions that lie too far apart")
			return nil, r.fault
		}
		source := interp.NewSource(file, text)
		source.Sketch = true
		sources = append(sources, source)
	}
	return sources, nil
}

// lineBytes is the memory that an empty line takes, in the tables of where lines start.
const lineBytes = 16

type sketcher struct {
	files  []string
	labels map[string]map[place.Pos][]string
	room   int // bytes for blanks, in all files together
}

func (s *sketcher) layout(l *Layout) {
	if s.labels[l.File] == nil {
		s.files, s.labels[l.File] = append(s.files, l.File), map[place.Pos][]string{}
	}
	for _, stream := range l.Streams {
		s.label(l, stream.At, stream.Name)
	}
	for _, stream := range l.Streams {
		s.connections(l, stream.To)
	}
	for _, child := range l.Children {
		s.connections(l, child.To)
		if child.Layout != nil {
			s.layout(child.Layout)
		}
	}
}

func (s *sketcher) connections(l *Layout, to []Connection) {
	for _, c := range to {
		if c.Child == Output {
			if s.labels[l.File][c.At] == nil {
				s.label(l, c.At, "sink")
			}
			continue
		}
		child := &l.Children[c.Child]
		text := child.Reference(c.Input)
		if child.Leaf != nil && child.Leaf.Constructor != nil && c.Input == "main" {
			text += ": " + value.Format(child.Leaf.Constructor, 60)
		}
		s.label(l, c.At, text)
	}
}

// label keeps two texts for a place: a key holds at most a name and a reference.
func (s *sketcher) label(l *Layout, at place.Pos, text string) {
	text = interp.Visible(interp.Clip(text, 200))
	name, _, _ := strings.Cut(text, ":")
	known := s.labels[l.File][at]
	if len(known) < 2 && !slices.ContainsFunc(known, func(k string) bool { return k == name || strings.HasPrefix(k, name+":") }) {
		s.labels[l.File][at] = append(known, text)
	}
}

func (s *sketcher) draw(labels map[place.Pos][]string) string {
	places := slices.SortedFunc(maps.Keys(labels), func(a, b place.Pos) int { return cmp.Or(a.Line-b.Line, a.Col-b.Col) })
	var text strings.Builder
	pad := func(with string, n, bytesEach int) {
		s.room -= n * bytesEach
		if s.room >= 0 {
			text.WriteString(strings.Repeat(with, n))
		}
	}
	pen := place.Pos{Line: 1, Col: 1}
	for i, at := range places {
		if at.Line > pen.Line {
			pad("\n", at.Line-pen.Line, lineBytes)
			pen.Col = 1
		}
		pad(" ", at.Col-pen.Col, 1)
		label := []rune(strings.Join(labels[at], " |"))
		if i+1 < len(places) && places[i+1].Line == at.Line {
			label = label[:min(len(label), places[i+1].Col-at.Col-1)]
		}
		text.WriteString(string(label))
		pen = place.Pos{Line: at.Line, Col: at.Col + len(label)}
	}
	return text.String()
}
