package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A peer is another interpreter.
type peer struct {
	name, extension string
	command         []string
}

// installedPeers returns those that are on the PATH.
func installedPeers() []peer {
	peers := []peer{
		{"Lua 5.4", ".lua", []string{"lua5.4"}},
		{"CPython", ".py", []string{python(), "-S"}},
		{"gopher-lua", ".lua", []string{"glua"}},
		{"tengo", ".tengo", []string{"tengo"}},
	}
	return slices.DeleteFunc(peers, func(p peer) bool {
		_, err := exec.LookPath(p.command[0])
		return err != nil
	})
}

// python looks past a version manager's wrapper script, which would be timed too.
func python() string {
	path, err := exec.Command("python3", "-c", "import sys; print(sys.executable)").Output()
	if err != nil {
		return "python3"
	}
	return strings.TrimSpace(string(path))
}

// ownPrograms lists the programs in a folder that are not a peer's.
func ownPrograms(dir string) []string {
	files, _ := filepath.Glob(filepath.Join(dir, "*.*")) // the pattern is well formed
	return slices.DeleteFunc(files, func(file string) bool {
		return slices.Contains([]string{".lua", ".py", ".tengo"}, filepath.Ext(file))
	})
}

// programs prints illu's time, and its ratio to that of each peer.
func (b *bench) programs(dir string) error {
	peers := installedPeers()
	titles := []string{"Program", "illu, seconds"}
	for _, p := range peers {
		titles = append(titles, "÷ "+p.name)
	}
	header(titles...)
	ratios := make([][]float64, len(peers))
	for _, file := range ownPrograms(dir) {
		jobs, columns := []job{{args: []string{b.illu, "run", file}}}, []int(nil)
		for i, p := range peers {
			twin := strings.TrimSuffix(file, filepath.Ext(file)) + p.extension
			if _, err := os.Stat(twin); err == nil {
				jobs, columns = append(jobs, job{args: append(slices.Clone(p.command), twin)}), append(columns, i)
			}
		}
		costs, err := race(b.runs, jobs...)
		if err != nil {
			return err
		}
		if err := agree(file, costs); err != nil {
			return err
		}
		cells := make([]string, len(peers))
		for j, i := range columns {
			ratio := costs[0].seconds / costs[j+1].seconds
			cells[i] = fmt.Sprintf("%.2f", ratio)
			if filepath.Ext(file) == ".ilu" {
				ratios[i] = append(ratios[i], ratio)
			}
		}
		row(append([]string{filepath.Base(file), fmt.Sprintf("%.3f", costs[0].seconds)}, cells...)...)
	}
	means := []string{"geometric mean of IlluLang's", ""}
	for _, column := range ratios {
		means = append(means, fmt.Sprintf("%.2f", geometricMean(column)))
	}
	row(means...)
	return nil
}

// start compares the time and memory of a one-line program.
func (b *bench) start() error {
	file, err := b.write("one.ilu", "display(1)\n")
	if err != nil {
		return err
	}
	costs, err := race(8*b.runs, job{args: []string{b.illu, "run", file}}, job{args: []string{python(), "-c", "print(1)"}})
	if err != nil {
		return err
	}
	header("One line", "Milliseconds", "Peak MiB")
	for i, name := range []string{"illu", "CPython"} {
		row(name, fmt.Sprintf("%.1f", 1000*costs[i].seconds), fmt.Sprintf("%.1f", costs[i].mib))
	}
	return agree(file, costs)
}

func (b *bench) write(name, text string) (string, error) {
	path := filepath.Join(b.scratch, name)
	return path, os.WriteFile(path, []byte(text), 0o644)
}
