package store

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newDir(t *testing.T) Dir { return Dir(filepath.Join(t.TempDir(), "state")) }

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func plant(t *testing.T, d Dir, name, content string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(d.path(name)), 0o700))
	must(t, os.WriteFile(d.path(name), []byte(content), 0o600))
}

// contents returns those of all files, and checks that everything is private.
func contents(t *testing.T, d Dir) (all []string) {
	t.Helper()
	must(t, filepath.Walk(string(d), func(path string, info fs.FileInfo, err error) error {
		must(t, err)
		if runtime.GOOS != "windows" && info.Mode()&0o077 != 0 {
			t.Errorf("%s has mode %v", path, info.Mode())
		}
		if !info.IsDir() {
			all = append(all, read(t, path))
		}
		return nil
	}))
	return all
}

func sampleWorkspace() Workspace {
	return Workspace{
		Main: "/shop/main.ilu", Args: []string{"--fast", "caf\xe9"}, Active: "/shop/tax.ilu", Watches: []string{"len(cart)"},
		Files: []OpenFile{{"/shop/main.ilu", 7, 3}, {"/shop/tax.ilu", 1, 1}},
		Breakpoints: []Breakpoint{
			{Spec: debugger.Spec{File: "/shop/main.ilu", Line: 7, Cond: "n > 3", Hit: 2, Log: "n is {n}", Disabled: true}},
			{Spec: debugger.Spec{File: "/shop/tax.ilu", Line: 2, Hit: 3, Onward: true}, Landmark: []string{"", "n += 1", "caf\xe9"}},
			{Spec: debugger.Spec{Function: "bill"}},
			{Spec: debugger.Spec{Watch: "total"}},
			{Spec: debugger.Spec{Intent: "route", Verdict: interp.VerdictTimedOut}},
			{Spec: debugger.Spec{Intent: "*", Outcome: interp.OutcomeUnhandled}},
		},
	}
}

func TestWorkspaces(t *testing.T) {
	d, project := newDir(t), t.TempDir()
	t.Chdir(project)
	sample := sampleWorkspace()
	sample.Breakpoints = append(sample.Breakpoints,
		Breakpoint{Spec: debugger.Spec{Line: 2, Col: 9, Hit: 3, UpTo: true}}, Breakpoint{Spec: debugger.Spec{Line: 4, Hit: 5, Every: true}})
	must(t, d.SaveWorkspace(".", sample))
	for folder, want := range map[string]Workspace{project: sample, "other": {}} {
		if got, err := d.LoadWorkspace(folder); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", folder, got, err)
		}
	}
	if files := contents(t, d); len(files) != 1 {
		t.Errorf("stored %q", files)
	}
}

// The samples in testdata are frozen: a new version adds its own.
func TestWorkspaceOfVersion1(t *testing.T) {
	d := newDir(t)
	plant(t, d, workspaceName("/shop"), read(t, "testdata/workspace-v1.json"))
	if got, err := d.LoadWorkspace("/shop"); err != nil || !reflect.DeepEqual(got, sampleWorkspace()) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestEveryFieldOfASpecIsStored(t *testing.T) {
	for field := range reflect.TypeFor[debugger.Spec]().Fields() {
		if _, ok := reflect.TypeFor[storedBreakpoint]().FieldByName(field.Name); !ok {
			t.Errorf("Spec.%s is not stored", field.Name)
		}
	}
}

func TestFilesThatAreNotUnderstoodAreKept(t *testing.T) {
	sample := read(t, "testdata/workspace-v1.json")
	for content, want := range map[string]error{
		"":                                ErrDamaged,
		"{}":                              ErrDamaged,
		sample[:len(sample)/2]:            ErrDamaged,
		read(t, "testdata/draft-v1.json"): ErrDamaged,
		strings.ReplaceAll(sample, "timed_out", "late"): ErrDamaged,
		`{"format": ["other"], "version": 2}`:           ErrNewer,
	} {
		d, name := newDir(t), workspaceName("/shop")
		plant(t, d, name, content)
		got, err := d.LoadWorkspace("/shop")
		if !errors.Is(err, want) || !strings.Contains(err.Error(), d.path(name)) || got.Main != "" {
			t.Errorf("%.20q: got %+v, %v", content, got, err)
		}
		if err := d.SaveWorkspace("/shop", Workspace{}); (err != nil) != errors.Is(want, ErrNewer) {
			t.Errorf("%.20q: saving gave %v", content, err)
		}
		if !slices.Contains(contents(t, d), content) {
			t.Errorf("%.20q is lost", content)
		}
	}
}

func TestDefaultDir(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	t.Setenv("LocalAppData", filepath.Join(home, "Local"))
	for _, c := range []struct{ system, variable, want string }{
		{"linux", "", ".local/state/illu"},
		{"linux", "relative", ".local/state/illu"},
		{"darwin", "", "Library/Application Support/illu"},
		{"windows", "", "Local/illu"},
		{"darwin", filepath.Join(home, "x"), "x/illu"},
	} {
		t.Setenv("XDG_STATE_HOME", c.variable)
		if got, err := defaultDir(c.system); err != nil || string(got) != filepath.Join(home, c.want) {
			t.Errorf("%+v: got %s, %v", c, got, err)
		}
	}
}

func TestTheEmptyDirWritesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	r := Dir("").Recovery(".", nil)
	r.Keep(1, Draft{Text: draftText("x")})
	for _, err := range []error{r.Close(), Dir("").SaveWorkspace(".", Workspace{})} {
		if !errors.Is(err, errNoDir) {
			t.Errorf("got %v", err)
		}
	}
	if entries, _ := os.ReadDir("."); len(entries) > 0 {
		t.Errorf("wrote %v into the project", entries)
	}
}
