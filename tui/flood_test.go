//go:build unix

package tui

import (
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

// BenchmarkFlood runs scripts that print or dispatch flat out. It compares the
// IDE's time with that of illu debug, and times keys pressed meanwhile.
func BenchmarkFlood(b *testing.B) {
	path, err := binary()
	if err != nil {
		b.Fatal(err)
	}
	for name, body := range map[string]string{
		"printing":    `for i in 0->3000000 { display("line", i) }`,
		"dispatching": `for i in 0->6000000 { achieve("parity", i) }`,
	} {
		b.Run(name, func(b *testing.B) {
			const handlers = "intent parity(n) when n % 2 == 0 { return 2 }\nintent parity(n) { return 1 }"
			finite, endless := script(b, handlers, body), script(b, handlers, fmt.Sprintf("while true { %s }", body))
			var console, ide, keys, slowest time.Duration
			const presses = 20
			for b.Loop() {
				cmd := exec.Command(path, "debug", finite)
				cmd.Stdin = strings.NewReader("continue\n")
				console += timed(func() { err = cmd.Run() })
				if err != nil {
					b.Fatal(err)
				}
				term := termtest.Start(b, termtest.Options{}, path, finite)
				term.See("paused: entry")
				ide += timed(func() { term.Type("c"); term.See("exited with status 0") })
				term.Kill()

				term = termtest.Start(b, termtest.Options{}, path, endless)
				term.See("paused: entry")
				term.Type("c")
				term.Until("a long run", millions.MatchString)
				for i := range presses {
					took := timed(func() {
						term.Type("z")
						if i%2 == 0 {
							term.SeeNo("Variables")
						} else {
							term.See("Variables")
						}
					})
					keys, slowest = keys+took, max(slowest, took)
				}
				term.Kill()
			}
			b.ReportMetric(ide.Seconds()/console.Seconds(), "ide/debug")
			b.ReportMetric(keys.Seconds()*1000/presses/float64(b.N), "ms/key")
			b.ReportMetric(slowest.Seconds()*1000, "slowest-ms/key")
		})
	}
}

// millions matches a step count of ten million or more. By then the IDE no longer
// holds keys back in case the move is a short one.
var millions = regexp.MustCompile(`step \d{2,},\d{3},\d{3}`)

func timed(work func()) time.Duration {
	began := time.Now()
	work()
	return time.Since(began)
}
