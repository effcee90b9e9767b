package debugger

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// normalize makes specs that mean the same compare equal.
func (s *Session) normalize(spec Spec) Spec {
	if spec.Line != 0 {
		if source, err := s.Source(spec.File); err == nil {
			spec.File = source.Name
		}
	}
	return spec
}

// bind ties a breakpoint to the program, or says why it cannot.
func (s *Session) bind(b *breakpoint) {
	b.Spec, b.Bound, b.Unbound, b.handlers = s.normalize(b.Spec), nil, "", nil
	err := s.bindPlace(b)
	if err == nil {
		err = s.bindClauses(b)
	}
	if err != nil {
		b.Unbound = err.Error()
	}
}

func (s *Session) bindPlace(b *breakpoint) (err error) {
	switch {
	case b.Watch != "":
		b.watch, err = s.run.Cursor.Machine.Pin(s.frame, b.Watch)
	case b.Intent != "":
		err = s.bindIntent(b)
	case b.Function != "":
		if b.Bound = s.config.Program.BindFunction(b.Function); len(b.Bound) == 0 {
			err = fmt.Errorf("no function named %s has a step%s", b.Function, didYouMean(b.Function, s.Functions()))
		}
	default:
		var pos interp.Pos
		if pos, err = s.bindLine(b.File, b.Line, b.Col); err == nil {
			b.Bound = []interp.Pos{pos}
		}
	}
	return err
}

func (s *Session) bindClauses(b *breakpoint) (err error) {
	if b.Hit < 0 {
		return errors.New("arrivals count from 1")
	}
	if b.Cond != "" {
		if err := s.run.Cursor.Machine.Parse(b.Cond); err != nil {
			return err
		}
	}
	b.message, err = parseTemplate(b.Log, s.run.Cursor.Machine.Parse)
	return err
}

// bindLine finds the step that a line means or, unless col is 0, a place on it.
func (s *Session) bindLine(file string, line, col int) (interp.Pos, error) {
	source, err := s.Source(file)
	if err != nil {
		return interp.Pos{}, err
	}
	if line < 1 || col < 0 {
		return interp.Pos{}, errors.New("lines and columns count from 1")
	}
	bound, ok := interp.Pos{File: source.Name, Col: 1}, false
	if col == 0 {
		bound.Line, ok = s.config.Program.BindLine(source.Name, line)
	} else if finder, finds := s.config.Program.(interp.StepFinder); finds {
		bound, ok = finder.BindColumn(interp.Pos{File: source.Name, Line: line, Col: col})
	} else {
		return interp.Pos{}, errors.New("this language cannot stop at a column")
	}
	if !ok {
		return interp.Pos{}, fmt.Errorf("%s has no step at or after line %d", source.Name, line)
	}
	return bound, nil
}

// StepsOn lists the places on a line of a [Session.Source] that a [Spec.Col] can pick.
func (s *Session) StepsOn(source *interp.Source, line int) []interp.Pos {
	if finder, ok := s.config.Program.(interp.StepFinder); ok {
		return finder.StepsOn(source.Name, line)
	}
	return nil
}

func (s *Session) bindIntent(b *breakpoint) error {
	if b.Outcome != interp.OutcomeRunning && (b.Verdict != interp.VerdictWaiting || b.Line != 0) {
		return errors.New("an outcome belongs to a whole resolution, not to one attempt")
	}
	var goals []string
	for i, c := range s.run.Candidates {
		goals = append(goals, c.Goal)
		if b.aboutGoal(c.Goal) && (b.Line == 0 || c.Pos.File == b.File && c.Pos.Line == b.Line) {
			b.handlers, b.Bound = append(b.handlers, i), append(b.Bound, c.Pos)
		}
	}
	switch {
	case len(b.handlers) > 0:
		return nil
	case b.Line != 0:
		return fmt.Errorf("no %s of %s is declared at %s:%d", s.Words().Candidate, b.Intent, b.File, b.Line)
	case b.Intent == "*", b.Verdict == interp.VerdictWaiting && s.mentions(b.Intent):
		return nil // a goal without handlers can still be asked for
	}
	return fmt.Errorf("there is no %s named %s%s", s.Words().Goal, b.Intent, didYouMean(b.Intent, goals))
}

// mentions reports whether the program has name as a word or a string.
func (s *Session) mentions(name string) bool {
	return slices.ContainsFunc(s.Sources(), func(source *interp.Source) bool {
		for token := range s.config.Language.Scan(source.Text) {
			if strings.Trim(source.Text[token.Start:token.End], "\"'`") == name {
				return true
			}
		}
		return false
	})
}

// Functions lists the names that the program declares or calls as functions. The
// caller must not change the list.
func (s *Session) Functions() []string {
	if s.functions != nil {
		return s.functions
	}
	names := []string{}
	for _, source := range s.Sources() {
		for token := range s.config.Language.Scan(source.Text) {
			if token.Class == interp.TokenFunction {
				names = append(names, source.Text[token.Start:token.End])
			}
		}
	}
	slices.Sort(names)
	s.functions = slices.Clone(slices.Compact(names))
	return s.functions
}

func didYouMean(name string, known []string) string {
	if near := interp.Nearest(name, slices.Values(known)); near != "" {
		return "; did you mean " + near + "?"
	}
	return ""
}

// Source finds a file of the program by its name, by another path to it, or by
// the end of its path. "" is the selected frame's.
func (s *Session) Source(file string) (*interp.Source, error) {
	if file == "" {
		file = s.selected().Pos.File
	}
	tail := string(filepath.Separator) + filepath.Clean(file)
	for _, matches := range []func(name string) bool{
		func(name string) bool { return name == file },
		func(name string) bool { return sameFile(name, file) },
		func(name string) bool {
			return strings.HasSuffix(string(filepath.Separator)+filepath.Clean(name), tail)
		},
	} {
		found := slices.DeleteFunc(slices.Clone(s.Sources()), func(source *interp.Source) bool { return !matches(source.Name) })
		if len(found) == 1 {
			return found[0], nil
		} else if len(found) > 1 {
			return nil, fmt.Errorf("%s could be %s or %s", file, found[0].Name, found[1].Name)
		}
	}
	var names []string
	for _, source := range s.Sources() {
		names = append(names, source.Name, filepath.Base(source.Name))
	}
	return nil, fmt.Errorf("%s is not a file of this program%s", file, didYouMean(file, names))
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
