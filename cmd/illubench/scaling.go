package main

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// A growth is a program in which something grows with a number. In its text #
// stands for that number, and within each for the count so far.
type growth struct {
	what, file string
	size       int
	each, last string
}

var growths = []growth{
	{"source size", "source.ilu", 10_000, "fn f#(x) { if x > # { return [x, \"#\"] }; return x * 2 }\nvar v# = f#(3)\n", ""},
	{"handler count", "handlers.ilu", 10_000, "intent pick(n) priority # % 7 when n == # { return 1 }\n", "for i in 0->20 { achieve(\"pick\", -1) }"},
	{"array size", "arrays.ilu", 500_000, "", "fn peek(a, i) => a[i]\nvar a = []\nfor i in 0-># { a = push(a, i) }\nfor i in 1-># { a[i] = peek(a, i - 1) + 1 }"},
	{"dict size", "dicts.ilu", 100_000, "", "var d = {}\nfor i in 0-># { d[\"k\" + i] = [i] }\nfor k, v in d { push(d[k], 1) }"},
	{"string size", "strings.ilu", 500_000, "", "var s = \"\"\nfor i in 0-># { s += \"é\" }\nvar n = 0\nfor i in 0->len(s) { if s[i] == \"é\" { n += 1 } }"},
	{"writes that are thrown away", "thrown.ilu", 100_000, "", "fn book(s, i) { s.seats[i] = 1; if i % 2 == 0 { throw \"full\" }; return s }\n" +
		"var s = {seats: int_array(#, 0)}\nfor i in 0-># { try { s = book(s, i) } instead { } }"},
	{"a typed queue in a helper", "queue.ilu", 100_000, "", "fn next(q: array[array[int]]) => (q[0], slice(q, 1))\n" +
		"var q = map(0->#, fn(i) => [i])\nwhile len(q) > 0 { var (first, rest) = next(q); q = rest }"},
	{"output", "output.ilu", 500_000, "", "for i in 0-># { display(\"line\", i) }"},
}

// scaling prints what ten times as much of something costs.
func (b *bench) scaling() error {
	header("Ten times the", "From", "run: time", "memory", "debug: time", "memory")
	for _, g := range growths {
		var jobs []job
		for _, size := range []int{g.size, 10 * g.size} {
			file := filepath.Join(b.scratch, strconv.Itoa(size)+g.file)
			if err := g.write(file, size); err != nil {
				return err
			}
			jobs = append(jobs,
				job{args: []string{b.illu, "run", file}, quiet: true},
				job{args: []string{b.illu, "debug", file}, input: "continue\n", quiet: true})
		}
		costs, err := race(b.runs, jobs...)
		if err != nil {
			return err
		}
		cells := []string{g.what, strconv.Itoa(g.size)}
		for i, small := range costs[:2] {
			large := costs[2+i]
			cells = append(cells, fmt.Sprintf("%.1f", large.seconds/small.seconds), fmt.Sprintf("%.1f", large.mib/small.mib))
		}
		row(cells...)
	}
	return nil
}

// write streams the program, since a child's peak memory counts from its parent's.
func (g growth) write(path string, size int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	for i := 0; i < size && g.each != ""; i++ {
		fmt.Fprint(out, strings.ReplaceAll(g.each, "#", strconv.Itoa(i)))
	}
	fmt.Fprintln(out, strings.ReplaceAll(g.last, "#", strconv.Itoa(size)))
	return cmp.Or(out.Flush(), file.Close())
}
