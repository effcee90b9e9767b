package main

import (
	"bytes"
	"fmt"
	"math"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"
)

// A job is a command to time.
type job struct {
	args  []string
	input string
	quiet bool // its output is large, and is dropped
}

// A cost is the median of a job's runs.
type cost struct {
	seconds float64
	mib     float64 // peak memory; 0 where the system does not tell
	result  string  // the first line of its output that is only numbers
}

var number = regexp.MustCompile(`(?m)^\d[\d \t]*\r?$`)

func (j job) once() (cost, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(j.args[0], j.args[1:]...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(j.input), &stderr
	if !j.quiet {
		cmd.Stdout = &stdout
	}
	began := time.Now()
	if err := cmd.Run(); err != nil {
		return cost{}, fmt.Errorf("%s: %w\n%s", strings.Join(j.args, " "), err, &stderr)
	}
	return cost{time.Since(began).Seconds(), peakMiB(cmd.ProcessState), strings.Join(strings.Fields(number.FindString(stdout.String())), " ")}, nil
}

// race times the jobs in turn, round after round, so that a busy moment slows
// them all alike.
func race(rounds int, jobs ...job) ([]cost, error) {
	seconds, mib := make([][]float64, len(jobs)), make([][]float64, len(jobs))
	costs := make([]cost, len(jobs))
	for range rounds {
		for i, j := range jobs {
			c, err := j.once()
			if err != nil {
				return nil, err
			}
			seconds[i], mib[i] = append(seconds[i], c.seconds), append(mib[i], c.mib)
			costs[i] = cost{median(seconds[i]), median(mib[i]), c.result}
		}
	}
	return costs, nil
}

// agree fails unless all jobs printed the same numbers.
func agree(name string, costs []cost) error {
	if costs[0].result == "" || slices.ContainsFunc(costs, func(c cost) bool { return c.result != costs[0].result }) {
		return fmt.Errorf("%s: the results differ: %v", name, costs)
	}
	return nil
}

func median(xs []float64) float64 { return slices.Sorted(slices.Values(xs))[len(xs)/2] }

func geometricMean(xs []float64) float64 {
	sum := 0.0
	for _, x := range xs {
		sum += math.Log(x)
	}
	return math.Exp(sum / float64(len(xs)))
}

func header(cells ...string) {
	row(cells...)
	row(slices.Repeat([]string{"---"}, len(cells))...)
}

func row(cells ...string) { fmt.Println("|", strings.Join(cells, " | "), "|") }
