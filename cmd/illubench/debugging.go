package main

import (
	"fmt"
	"os"
	"path/filepath"
)

const hotLoop = `fn add_up(n) {
  var (total, limits) = (0, {most: n})
  for i in 0->n {
    total += i
  }
  return total
}
display(add_up(20000000))
`

// debugging compares runs that record their history with plain ones.
func (b *bench) debugging() error {
	header("Program", "debug ÷ run")
	for _, dir := range []string{applicationsDir, programsDir} {
		if err := b.recording(dir); err != nil {
			return err
		}
	}
	for _, trap := range [][2]string{
		{"a false condition on the only line of a loop", "break 4 if i < 0"},
		{"a watchpoint on what that loop leaves alone", "until 3\nwatch limits.most"},
		{"one with a false condition, on what each pass changes", "until 3\nwatch total if total < 0"},
	} {
		ratio, err := b.slowdown(hotLoop, trap[1])
		if err != nil {
			return err
		}
		row(trap[0], fmt.Sprintf("%.2f", ratio))
	}
	return nil
}

func (b *bench) recording(dir string) error {
	var ratios []float64
	for _, file := range ownPrograms(dir) {
		if filepath.Ext(file) != ".ilu" {
			continue
		}
		text, err := os.ReadFile(file)
		if err != nil {
			return err
		}
		ratio, err := b.slowdown(string(text)+"fn never_called() => 0\n", "break never_called")
		if err != nil {
			return err
		}
		ratios = append(ratios, ratio)
		row(filepath.Base(file), fmt.Sprintf("%.2f", ratio))
	}
	row("geometric mean", fmt.Sprintf("%.2f", geometricMean(ratios)))
	return nil
}

func (b *bench) slowdown(text, breakpoint string) (float64, error) {
	file, err := b.write("debugged.ilu", text)
	if err != nil {
		return 0, err
	}
	costs, err := race(b.runs,
		job{args: []string{b.illu, "run", file}},
		job{args: []string{b.illu, "debug", file}, input: breakpoint + "\ncontinue\n"})
	if err != nil {
		return 0, err
	}
	return costs[1].seconds / costs[0].seconds, agree(breakpoint, costs)
}
