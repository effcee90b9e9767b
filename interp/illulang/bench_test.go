package illulang_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// BenchmarkPrograms is for profiling the machine on the benchmark programs.
func BenchmarkPrograms(b *testing.B) {
	files, _ := filepath.Glob("../../testdata/bench/*.ilu") // the pattern is well formed
	applications, _ := filepath.Glob("../../testdata/bench/applications/*.ilu")
	for _, file := range append(files, applications...) {
		text, err := os.ReadFile(file)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(strings.TrimSuffix(filepath.Base(file), ".ilu"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				m, _ := startWith(b, string(text), interp.Options{Uninspected: true})
				if stop := m.Run(interp.Until{}); stop.Error != nil {
					b.Fatal(stop.Error)
				}
			}
		})
	}
}

// BenchmarkDescribe is the cost of explaining one dispatch, which a text trace
// and a text filter pay for each.
func BenchmarkDescribe(b *testing.B) {
	text, err := os.ReadFile("../../testdata/bench/dispatch.ilu")
	if err != nil {
		b.Fatal(err)
	}
	m, _ := start(b, string(text))
	m.Observe(&scripttest.Tracer{Stopping: true})
	for m.Step() < 1000 || len(m.Open()) == 0 || m.Open()[0].Describe(80).Outcome == interp.OutcomeRunning {
		m.Run(interp.Until{})
	}
	b.ReportAllocs()
	for live := m.Open()[0]; b.Loop(); {
		live.Describe(80)
	}
}
