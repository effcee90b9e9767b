package illulang_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

// BenchmarkPrograms is for profiling the machine on the benchmark programs.
func BenchmarkPrograms(b *testing.B) {
	files, _ := filepath.Glob("../../testdata/bench/*.ilu") // the pattern is well formed
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(strings.TrimSuffix(filepath.Base(file), ".ilu"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				m, _ := start(b, string(text))
				if stop := m.Run(interp.Until{}); stop.Error != nil {
					b.Fatal(stop.Error)
				}
			}
		})
	}
}
