// Illubench times illu beside other interpreters, and against itself on larger
// inputs. It prints the tables of docs/performance.md. Run it from the top of
// the repository:
//
//	go run ./cmd/illubench [-runs N] [start] [applications] [programs] [debugging] [scaling]
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

// The folders of the benchmark programs.
const (
	programsDir     = "testdata/bench"
	applicationsDir = programsDir + "/applications"
)

// A bench is what all sections share.
type bench struct {
	illu    string // the binary
	scratch string // a folder for generated programs
	runs    int
}

type section struct {
	name string
	run  func(*bench) error
}

var sections = []section{
	{"start", (*bench).start},
	{"applications", func(b *bench) error { return b.programs(applicationsDir) }},
	{"programs", func(b *bench) error { return b.programs(programsDir) }},
	{"debugging", (*bench).debugging},
	{"scaling", (*bench).scaling},
}

func main() {
	runs := flag.Int("runs", 5, "how often to time each command; the median counts")
	flag.Parse()
	if err := run(*runs, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "illubench:", err)
		os.Exit(1)
	}
}

func run(runs int, names []string) error {
	for _, name := range names {
		if !slices.ContainsFunc(sections, func(s section) bool { return s.name == name }) {
			return fmt.Errorf("there is no section %q", name)
		}
	}
	if _, err := os.Stat(programsDir); err != nil || runs < 1 {
		return errors.New("run it from the top of the repository, with -runs of 1 or more")
	}
	scratch, err := os.MkdirTemp("", "illubench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b := &bench{illu: filepath.Join(scratch, "illu.exe"), scratch: scratch, runs: runs}
	if out, err := exec.Command("go", "build", "-o", b.illu, "./cmd/illu").CombinedOutput(); err != nil {
		return fmt.Errorf("building illu: %w\n%s", err, out)
	}
	for _, s := range sections {
		if len(names) > 0 && !slices.Contains(names, s.name) {
			continue
		}
		fmt.Printf("\n## %s\n\n", s.name)
		if err := s.run(b); err != nil {
			return err
		}
	}
	return nil
}
