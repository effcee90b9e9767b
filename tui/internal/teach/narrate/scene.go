// Package narrate says in one plain sentence what a step of a run did.
//
// A [Scene] is what can be seen at one stop, and a sentence is the difference
// between two of them. Both come from the debugger's contract alone, so no
// language needs to know of this package, and it knows of no terminal.
package narrate

import (
	"context"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
)

// How much of a run a scene holds.
const (
	frameCount  = 4
	recentRows  = 8
	outputLines = 3
	valueLimit  = 400
)

// A Scene is one stop of a run. It is plain data, for any goroutine.
type Scene struct {
	*debugger.Snapshot

	frames      []frame // the innermost first
	resolutions []*interp.Resolution
}

type frame struct {
	id              interp.FrameID
	name, file      string
	args            []variable
	locals, globals []variable
	assigns         []string
}

// named is "" for code that has no name of its own, such as "<fn>".
func (f frame) named() string {
	if strings.HasPrefix(f.name, "<") {
		return ""
	}
	return f.name
}

type variable struct{ name, value, size string }

// Capture looks at a stopped session. previous, which may be nil, is the scene that
// this one is going to be compared with.
func Capture(ctx context.Context, s *debugger.Session, previous *Scene) *Scene {
	scene := &Scene{Snapshot: s.Snapshot(ctx, debugger.View{
		Output: debugger.Window{Start: debugger.End, Count: outputLines},
		Trace:  debugger.TraceQuery{Before: recentRows},
	})}
	for i, f := range s.Frames(0, frameCount) {
		if s.SelectFrame(i) == nil {
			scene.frames = append(scene.frames, frameOf(f, s.Scopes()))
		}
	}
	_ = s.SelectFrame(scene.Frame) // it was selected a moment ago

	for _, row := range scene.Trace.Rows {
		scene.resolutions = append(scene.resolutions, row.Resolution)
	}
	wanted := []int64{scene.Resolution}
	if previous != nil {
		wanted = append(wanted, previous.Resolution)
	}
	for _, id := range wanted {
		if scene.resolution(id) == nil {
			if r, err := s.Resolution(ctx, id); err == nil {
				scene.resolutions = append(scene.resolutions, r)
			}
		}
	}
	return scene
}

func frameOf(f interp.Frame, scopes []interp.Scope) frame {
	seen := frame{id: f.ID, name: f.Name, file: f.Pos.File, args: printed(f.Args), assigns: slices.Clone(f.Assigns)}
	for _, scope := range scopes {
		if scope.Global {
			seen.globals = append(seen.globals, printed(scope.Variables)...)
		} else {
			seen.locals = append(seen.locals, printed(scope.Variables)...)
		}
	}
	return seen
}

func printed(variables []interp.Variable) []variable {
	var all []variable
	for _, v := range variables {
		if v.Value != nil {
			all = append(all, variable{v.Name, v.Value.Format(valueLimit), v.Value.Size()})
		}
	}
	return all
}

func (s *Scene) resolution(id int64) *interp.Resolution {
	if i := slices.IndexFunc(s.resolutions, func(r *interp.Resolution) bool { return r.ID == id }); i >= 0 {
		return s.resolutions[i]
	}
	return nil
}

func (s *Scene) frame(id interp.FrameID) (frame, bool) {
	if i := slices.IndexFunc(s.frames, func(f frame) bool { return f.id == id }); i >= 0 {
		return s.frames[i], true
	}
	return frame{}, false
}

// turn returns the resolution at hand, if it is in progress, and the number of the
// attempt whose turn it is.
func (s *Scene) turn() (r *interp.Resolution, attempt int) {
	if s.Why == nil || s.Why.Outcome != interp.OutcomeRunning {
		return nil, 0
	}
	attempt = slices.IndexFunc(s.Why.Attempts, func(a interp.Attempt) bool { return a.Verdict == interp.VerdictRunning })
	if attempt < 0 {
		return nil, 0
	}
	return s.Why, attempt
}

// precedes orders scenes in time, as far as it shows: within a step, its start is first.
func (s *Scene) precedes(other *Scene) bool {
	if s.Step != other.Step {
		return s.Step < other.Step
	}
	within := []debugger.Reason{debugger.ReasonInput, debugger.ReasonIntent, debugger.ReasonError, debugger.ReasonExit}
	return slices.Index(within, s.Reason) < slices.Index(within, other.Reason)
}
