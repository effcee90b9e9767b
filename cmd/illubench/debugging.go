package main

import (
	"fmt"
	"os"
	"path/filepath"
)

const hotLoop = `fn add_up(n) {
  var total = 0
  for i in 0->n {
    total += i
  }
  return total
}
display(add_up(40000000))
`

// debugging compares runs that record their history with plain ones.
func (b *bench) debugging() error {
	header("Program", "debug ÷ run")
	var ratios []float64
	for _, file := range ownPrograms() {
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
	ratio, err := b.slowdown(hotLoop, "break 4 if i < 0")
	row("a false condition on the only line of a loop", fmt.Sprintf("%.2f", ratio))
	return err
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
