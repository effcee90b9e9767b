package store

import (
	"crypto/sha256"
	"fmt"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
)

// A Workspace is what comes back when a project is opened again. Its paths are
// absolute.
type Workspace struct {
	Main        string // the program that runs
	Args        []string
	Files       []OpenFile
	Active      string // the file in front
	Breakpoints []Breakpoint
	Watches     []string
}

// A Breakpoint is in terms of its file as that was on disk.
type Breakpoint struct {
	debugger.Spec
	Landmark []string // the text around its line, by which to find that after a change
}

// An OpenFile is a file with its cursor, as in [interp.Pos].
type OpenFile struct {
	Path      string
	Line, Col int
}

var workspaceFormat = Format[storedWorkspace]{Name: "workspace", Version: 1}

// LoadWorkspace returns the workspace of a project, which is a folder or a file. It
// is empty if there is none, and also with an error, which is worth showing but
// need stop nothing.
func (d Dir) LoadWorkspace(project string) (Workspace, error) {
	w, err := workspaceFormat.Read(d, workspaceName(project))
	return Workspace{
		Main:        string(w.Main),
		Args:        convert(w.Args, plain),
		Files:       convert(w.Files, func(f storedFile) OpenFile { return OpenFile{string(f.Path), f.Line, f.Col} }),
		Active:      string(w.Active),
		Breakpoints: convert(w.Breakpoints, storedBreakpoint.load),
		Watches:     convert(w.Watches, plain),
	}, err
}

// SaveWorkspace stores a project's workspace.
func (d Dir) SaveWorkspace(project string, w Workspace) error {
	return workspaceFormat.Write(d, workspaceName(project), storedWorkspace{
		Project:     Exact(canonical(project)),
		Main:        Exact(w.Main),
		Args:        convert(w.Args, exact),
		Files:       convert(w.Files, func(f OpenFile) storedFile { return storedFile{Exact(f.Path), f.Line, f.Col} }),
		Active:      Exact(w.Active),
		Breakpoints: convert(w.Breakpoints, storeBreakpoint),
		Watches:     convert(w.Watches, exact),
	})
}

func workspaceName(project string) string {
	sum := sha256.Sum256([]byte(canonical(project)))
	return fmt.Sprintf("workspaces/%x.json", sum[:12])
}

type storedWorkspace struct {
	Project     Exact              `json:"project"` // for whoever looks into the folder
	Main        Exact              `json:"main,omitempty"`
	Args        []Exact            `json:"args,omitempty"`
	Files       []storedFile       `json:"files,omitempty"`
	Active      Exact              `json:"active,omitempty"`
	Breakpoints []storedBreakpoint `json:"breakpoints,omitempty"`
	Watches     []Exact            `json:"watches,omitempty"`
}

type storedFile struct {
	Path Exact `json:"path"`
	Line int   `json:"line"`
	Col  int   `json:"column"`
}

type storedBreakpoint struct {
	File     Exact   `json:"file,omitempty"`
	Line     int     `json:"line,omitempty"`
	Col      int     `json:"column,omitempty"`
	Function string  `json:"function,omitempty"`
	Watch    string  `json:"watch,omitempty"`
	Intent   string  `json:"intent,omitempty"`
	Verdict  verdict `json:"verdict,omitempty"`
	Outcome  outcome `json:"outcome,omitempty"`
	Cond     string  `json:"condition,omitempty"`
	Hit      int     `json:"hit,omitempty"`
	Onward   bool    `json:"onward,omitempty"`
	UpTo     bool    `json:"up_to,omitempty"`
	Every    bool    `json:"every,omitempty"`
	Log      string  `json:"log,omitempty"`
	Disabled bool    `json:"disabled,omitempty"`
	Landmark []Exact `json:"landmark,omitempty"`
}

func storeBreakpoint(s Breakpoint) storedBreakpoint {
	return storedBreakpoint{
		File: Exact(s.File), Line: s.Line, Col: s.Col, Function: s.Function, Watch: s.Watch,
		Intent: s.Intent, Verdict: verdict(s.Verdict), Outcome: outcome(s.Outcome),
		Cond: s.Cond, Hit: s.Hit, Onward: s.Onward, UpTo: s.UpTo, Every: s.Every, Log: s.Log, Disabled: s.Disabled,
		Landmark: convert(s.Landmark, exact),
	}
}

func (s storedBreakpoint) load() Breakpoint {
	return Breakpoint{Landmark: convert(s.Landmark, plain), Spec: debugger.Spec{
		File: string(s.File), Line: s.Line, Col: s.Col, Function: s.Function, Watch: s.Watch,
		Intent: s.Intent, Verdict: interp.Verdict(s.Verdict), Outcome: interp.Outcome(s.Outcome),
		Cond: s.Cond, Hit: s.Hit, Onward: s.Onward, UpTo: s.UpTo, Every: s.Every, Log: s.Log, Disabled: s.Disabled,
	}}
}

// Verdicts and outcomes are stored as their words in the trace format, which
// unlike their numbers are a promise.
type (
	verdict interp.Verdict
	outcome interp.Outcome
)

func (v verdict) MarshalText() ([]byte, error) { return []byte(interp.Verdict(v).String()), nil }
func (o outcome) MarshalText() ([]byte, error) { return []byte(interp.Outcome(o).String()), nil }

func (v *verdict) UnmarshalText(word []byte) error {
	return parseWord((*interp.Verdict)(v), word, interp.Verdicts())
}

func (o *outcome) UnmarshalText(word []byte) error {
	return parseWord((*interp.Outcome)(o), word, interp.Outcomes())
}

func parseWord[T fmt.Stringer](into *T, word []byte, choices []T) error {
	for _, choice := range choices {
		if choice.String() == string(word) {
			*into = choice
			return nil
		}
	}
	return fmt.Errorf("%q is not one of %v", word, choices)
}

func exact(s string) Exact { return Exact(s) }
func plain(e Exact) string { return string(e) }

func convert[From, To any](items []From, f func(From) To) []To {
	var converted []To
	for _, item := range items {
		converted = append(converted, f(item))
	}
	return converted
}
