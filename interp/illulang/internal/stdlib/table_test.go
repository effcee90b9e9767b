package stdlib

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite docs/builtins.md")

func TestEachNameLeadsToItsBuiltin(t *testing.T) {
	for _, b := range All() {
		for _, name := range append([]string{b.Name}, b.Aliases...) {
			if found := builtinNamed(name); found != b {
				t.Errorf("%s is a name of both %s and %s", name, b.Name, found.Name)
			}
		}
	}
}

func TestEntriesAreComplete(t *testing.T) {
	for _, b := range All() {
		if (b.Routine == "") != (b.Prepare == nil) || b.Call != nil && b.Edit != nil || b.Call == nil && b.Edit == nil && b.Routine == "" {
			t.Errorf("%s has no single way to be called", b.Name)
		}
		if b.Internal {
			continue
		}
		if b.Group == "" || b.Doc == "" || b.Output == "" || !strings.Contains(b.Example, b.Name+"(") {
			t.Errorf("%s lacks part of its entry in the reference", b.Name)
		}
		if least, most := countParameters(b.Signature); !strings.HasPrefix(b.Signature, b.Name+"(") ||
			most != b.Max || least != b.Min && most != Variadic {
			t.Errorf("%s takes %d to %d arguments, unlike %s", b.Name, b.Min, b.Max, b.Signature)
		}
	}
}

func countParameters(signature string) (least, most int) {
	list := signature[strings.Index(signature, "(")+1 : strings.Index(signature, ")")]
	most = len(strings.Fields(list))
	if strings.Contains(list, "...") {
		return most - 1, Variadic
	}
	return most - strings.Count(list, "["), most
}

const referenceIntro = `# IlluLang builtins

<!-- Generated from the table of builtins: go test ./interp/illulang/internal/stdlib -update -->

IlluLang's authors chose these functions and their names. ` + "`illu doc NAME`" + ` shows one entry in the terminal.

- In a signature, ` + "`[x]`" + ` may be left out and ` + "`...x`" + ` is any number of arguments.
- A wrong number or type of arguments is ` + "`error[type]`" + `. A float with no fraction serves as an int.
- Strings are counted in code points. Indices start at 0, and negative ones count from the end.
- Arguments are copies. The exceptions say so: called as a whole statement, they change the variable, element or member
  that is their first argument.
- A builtin is a function value, so it can be passed to another, as in ` + "`map(words, upper)`" + `.

`

// referencePage returns docs/builtins.md. TestManual, in package illulang, runs
// each example on that page and compares its output.
func referencePage() string {
	var contents, entries strings.Builder
	group := ""
	for _, b := range All() {
		if b.Internal {
			continue
		}
		if b.Group != group {
			if group != "" {
				contents.WriteString("|\n")
			}
			group = b.Group
			fmt.Fprintf(&contents, "| %s | ", group)
			fmt.Fprintf(&entries, "\n## %s\n", group)
			if b.Module != "" {
				fmt.Fprintf(&entries, "\nThese need `import %q`.\n", b.Module)
			}
		}
		fmt.Fprintf(&contents, "[`%s`](#%[1]s) ", b.Name)
		fmt.Fprintf(&entries, "\n### %s\n\n`%s`", b.Name, b.Signature)
		if len(b.Aliases) > 0 {
			fmt.Fprintf(&entries, ", also named `%s`", strings.Join(b.Aliases, "` and `"))
		}
		fmt.Fprintf(&entries, "\n\n%s\n\n```illulang\n%s\n```\n\n```output\n%s\n```\n", b.Doc, b.Example, b.Output)
	}
	return referenceIntro + "| Group | Builtins |\n| --- | --- |\n" + contents.String() + "|\n" + entries.String()
}

func TestReferencePageIsCurrent(t *testing.T) {
	const path = "../../../../docs/builtins.md"
	want := referencePage()
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if strings.ReplaceAll(string(got), "\r\n", "\n") != want {
		t.Error("docs/builtins.md is stale: run this test with -update")
	}
}
