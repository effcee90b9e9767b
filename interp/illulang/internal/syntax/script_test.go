package syntax

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

// A script is one case of a file in testdata, where a line of "---" parts the
// cases. A line that starts with "^", after any spaces, is not source: it says
// what is expected of the line above, at that column.
type script struct {
	name  string
	src   *interp.Source
	notes []note
}

type note struct {
	line, col int
	text      string
}

var noteLine = regexp.MustCompile(`^( *)\^ (.*)\n?$`)

func readScripts(t testing.TB, folder string) []script {
	paths, _ := filepath.Glob(filepath.Join("testdata", folder, "*.txt"))
	if len(paths) == 0 {
		t.Fatalf("no scripts in testdata/%s", folder)
	}
	var scripts []script
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		line := 1
		for chunk := range strings.SplitSeq(interp.Normalize(string(data)), "\n---\n") {
			scripts = append(scripts, readScript(fmt.Sprintf("%s:%d", filepath.Base(path), line), chunk))
			line += strings.Count(chunk, "\n") + 2
		}
	}
	return scripts
}

func readScript(name, chunk string) script {
	s := script{name: name}
	var source []string
	for line := range strings.Lines(chunk) {
		if m := noteLine.FindStringSubmatch(line); m != nil {
			s.notes = append(s.notes, note{len(source), len(m[1]) + 1, m[2]})
		} else {
			source = append(source, line)
		}
	}
	s.src = interp.NewSource(name, strings.Join(source, ""))
	return s
}

// Each note in testdata/trees is the tree of one statement.
func TestTrees(t *testing.T) {
	for _, s := range readScripts(t, "trees") {
		file, errs := Parse(s.src)
		if len(errs) > 0 || len(file.Stmts) != len(s.notes) {
			t.Errorf("%s: %d statements, want %d\n%s", s.name, len(file.Stmts), len(s.notes), reports(errs))
			continue
		}
		for i, stmt := range file.Stmts {
			if got := show(stmt); got != s.notes[i].text {
				t.Errorf("%s: %s\n got %s\nwant %s", s.name, s.src.Line(s.notes[i].line), got, s.notes[i].text)
			}
		}
	}
}

// Each note in testdata/errors is part of an error's message and, after " ~ ", of its hint.
func TestErrors(t *testing.T) {
	for _, s := range readScripts(t, "errors") {
		_, errs := Parse(s.src)
		ok := len(errs) == len(s.notes)
		for i := 0; ok && i < len(errs); i++ {
			got, want := errs[i], s.notes[i]
			message, hint, _ := strings.Cut(want.text, " ~ ")
			ok = got.Pos.Line == want.line && got.Pos.Col == want.col &&
				strings.Contains(got.Message, message) && strings.Contains(got.Hint, hint)
		}
		if !ok {
			t.Errorf("%s: want %v, got\n%s", s.name, s.notes, reports(errs))
		}
	}
}

// Each note in testdata/highlight has a letter for the class of each token on its line.
func TestHighlighting(t *testing.T) {
	const letters = "nkgtbfc0se#o.!" // in the order of the classes
	for _, s := range readScripts(t, "highlight") {
		got := map[int]string{}
		for token := range Scan(s.src.Text, isTestBuiltin) {
			got[s.src.LineOf(token.Start)] += string(letters[token.Class])
		}
		for _, want := range s.notes {
			if got[want.line] != strings.ReplaceAll(want.text, " ", "") {
				t.Errorf("%s: %s\n got %s\nwant %s", s.name, s.src.Line(want.line), got[want.line], want.text)
			}
		}
	}
}

func isTestBuiltin(name string) bool { return name == "len" || name == "type" }

func reports(errs []interp.Diagnostic) string {
	var b strings.Builder
	for _, d := range errs {
		fmt.Fprintln(&b, d.Report())
	}
	return b.String()
}

// show writes a tree as nested lists, with "_" for an absent part and flags by name.
func show(n Node) string {
	switch n := n.(type) {
	case *Ident:
		return n.Name
	case *IntLit:
		if n.Base != 10 {
			return fmt.Sprintf("%d#%d", n.Value, n.Base)
		}
		return fmt.Sprint(n.Value)
	case *FloatLit:
		return fmt.Sprint(n.Value, "f")
	case *StringLit:
		return fmt.Sprintf("%q", n.Value)
	case *ExprStmt:
		return show(n.X)
	case *Unary:
		return fmt.Sprintf("(%s %s)", n.Op, show(n.X))
	case *Binary:
		return fmt.Sprintf("(%s %s %s)", show(n.X), n.Op, show(n.Y))
	}
	v := reflect.ValueOf(n).Elem()
	parts := []string{v.Type().Name()}
	for field, value := range v.Fields() {
		if part := showField(field.Name, value); part != "" {
			parts = append(parts, part)
		}
	}
	return "(" + strings.TrimRight(strings.Join(parts, " "), " _") + ")"
}

func showField(name string, v reflect.Value) string {
	switch v.Kind() {
	case reflect.Struct:
		return ""
	case reflect.Bool:
		if v.Bool() {
			return name
		}
		return ""
	case reflect.Slice:
		items := make([]string, v.Len())
		for i := range items {
			items[i] = showField(name, v.Index(i))
		}
		return "[" + strings.Join(items, " ") + "]"
	case reflect.Pointer, reflect.Interface:
		if v.IsNil() {
			return "_"
		}
		return show(v.Interface().(Node))
	}
	return fmt.Sprint(v.Interface())
}
