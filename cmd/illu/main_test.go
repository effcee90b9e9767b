package main

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/pflag"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"illu": main}) }

// TestScripts runs the binary. "status N COMMAND" is exec with an exit status.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata", UpdateScripts: *update, RequireExplicitExec: true,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				if err := ts.Exec(args[1], args[2:]...); err == nil || err.Error() != "exit status "+args[0] {
					ts.Fatalf("want exit status %s, got %v", args[0], err)
				}
			},
		},
	})
}

func TestManualNamesEveryCommandAndFlag(t *testing.T) {
	page, err := os.ReadFile("../../docs/cli.md")
	if err != nil {
		t.Fatal(err)
	}
	root := newRoot()
	for _, cmd := range append(root.Commands(), root) {
		words := []string{"`" + cmd.CommandPath() + " "}
		cmd.Flags().VisitAll(func(f *pflag.Flag) { words = append(words, "`--"+f.Name) })
		for _, word := range words {
			if !strings.Contains(string(page), word) {
				t.Errorf("docs/cli.md lacks %s", word)
			}
		}
	}
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]string{
		"1000": "1000", "64k": "64KiB", "256MiB": "256MiB", "1.5 GB": "1536MiB", "2048m": "2GiB", "10B": "10",
		"": "", "0": "", "-1G": "", "lots": "", "NaN": "", "1e30": "", "MiB": "", "5i": "",
	} {
		var size sizeFlag
		if err := size.Set(text); (err != nil) != (want == "") || err == nil && size.String() != want {
			t.Errorf("%q is %s, %v; want %q", text, &size, err, want)
		}
	}
}
