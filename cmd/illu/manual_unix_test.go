//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
)

// Each console block of these pages is one shell command and what it prints.
func TestManualShowsRealOutput(t *testing.T) {
	block := regexp.MustCompile("(?s)```console\n\\$ ([^\n]*)\n.*?```")
	for _, name := range []string{"chil.md", "cli.md", "debugging.md", "repl.md", "trace.md"} {
		path := filepath.Join("../../docs", name)
		page, err := os.ReadFile(path)
		if err != nil || !block.Match(page) {
			t.Fatalf("%s has no example: %v", path, err)
		}
		current := block.ReplaceAllFunc(page, func(old []byte) []byte {
			line := string(block.FindSubmatch(old)[1])
			shell := exec.CommandContext(t.Context(), "sh", "-c", line)
			shell.Dir = "../.."
			out, err := shell.CombinedOutput()
			if err != nil {
				t.Errorf("%s: %v", line, err)
			}
			return []byte("```console\n$ " + line + "\n" + string(out) + "```")
		})
		if *update {
			if err := os.WriteFile(path, current, 0o666); err != nil {
				t.Fatal(err)
			}
		} else if changes := diff.Diff("page", page, "real", current); changes != nil {
			t.Errorf("%s is stale; -update rewrites it\n%s", path, changes)
		}
	}
}
