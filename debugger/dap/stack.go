package dap

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"

	protocol "github.com/google/go-dap"

	"github.com/illu-ide/illu/interp"
)

var errStale = errors.New("references last only until the next move")

// references holds what the client knows by number during one stop. No number is
// used twice, so an old one is an error and never means something else.
type references struct {
	last       int
	frames     map[int]int // by reference
	frameIDs   map[int]int // by frame
	containers map[int]container
}

func (r *references) clear() {
	r.frames, r.frameIDs, r.containers = map[int]int{}, map[int]int{}, map[int]container{}
}

func (r *references) ofFrame(frame int) int {
	if r.frameIDs[frame] == 0 {
		r.last++
		r.frameIDs[frame], r.frames[r.last] = r.last, frame
	}
	return r.frameIDs[frame]
}

func (r *references) add(c container) int {
	r.last++
	r.containers[r.last] = c
	return r.last
}

func (r *references) container(reference int) (container, error) {
	if c, ok := r.containers[reference]; ok {
		return c, nil
	}
	return nil, fmt.Errorf("there are no variables numbered %d; %w", reference, errStale)
}

// selectScope is selectFrame for an expression. Without a frame the protocol means
// the global scope, which is that of the outermost. An expression that has no value
// there is taken to mean the innermost.
func (s *server) selectScope(id int, expr string) error {
	if id == 0 && s.session.SelectFrame(s.session.State().Depth-1) == nil {
		if _, err := s.session.Eval(expr); err == nil {
			return nil
		}
	}
	return s.selectFrame(id)
}

// selectFrame takes 0, which is an id left out, for the innermost frame.
func (s *server) selectFrame(id int) error {
	frame, ok := s.references.frames[id]
	if !ok && id != 0 {
		return fmt.Errorf("there is no frame numbered %d; %w", id, errStale)
	}
	return s.session.SelectFrame(frame)
}

func (s *server) threads(noArguments) (body, error) {
	return protocol.ThreadsResponseBody{Threads: []protocol.Thread{{Id: threadID, Name: "main"}}}, nil
}

func (s *server) stackTrace(a protocol.StackTraceArguments) (body, error) {
	if a.StartFrame < 0 || a.Levels < 0 {
		return nil, errors.New("startFrame and levels cannot be negative")
	}
	depth := s.session.State().Depth
	result := protocol.StackTraceResponseBody{StackFrames: []protocol.StackFrame{}, TotalFrames: depth}
	for i, frame := range s.session.Frames(a.StartFrame, cmp.Or(a.Levels, depth)) {
		row := protocol.StackFrame{Id: s.references.ofFrame(a.StartFrame + i), Name: frame.Name}
		if frame.Note != "" {
			row.Name += " (" + frame.Note + ")"
		}
		if source, text := s.source(frame.Pos.File); source != nil {
			row.Source, row.Line = source, s.client.lineOut(frame.Pos.Line)
			row.Column = s.client.columnOut(text.Line(frame.Pos.Line), frame.Pos.Col)
		}
		result.StackFrames = append(result.StackFrames, row)
	}
	return result, nil
}

// source describes a file of the program. One that is not on the disk gets a
// reference, by which the client asks for its text.
func (s *server) source(name string) (*protocol.Source, *interp.Source) {
	if s.session == nil {
		return nil, nil
	}
	for i, source := range s.session.Sources() {
		switch {
		case source.Name != name:
		case source.Sketch:
			return &protocol.Source{Name: filepath.Base(name), SourceReference: i + 1}, source
		default:
			return &protocol.Source{Name: filepath.Base(name), Path: s.client.pathOut(name)}, source
		}
	}
	return nil, nil
}

func (s *server) sourceByReference(reference int) (*interp.Source, error) {
	if s.session == nil || reference < 1 || reference > len(s.session.Sources()) {
		return nil, fmt.Errorf("there is no source numbered %d", reference)
	}
	return s.session.Sources()[reference-1], nil
}

func (s *server) sourceText(a protocol.SourceArguments) (body, error) {
	named := cmp.Or(a.Source, &protocol.Source{})
	source, err := s.sourceByReference(cmp.Or(named.SourceReference, a.SourceReference))
	if err != nil && named.Path != "" && s.session != nil {
		source, err = s.session.Source(pathIn(named.Path))
	}
	if err != nil {
		return nil, err
	}
	return protocol.SourceResponseBody{Content: source.Text}, nil
}
