package intentio_test

import (
	"fmt"
	"os"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

func benchmark(b *testing.B, text string, observer interp.Observer) {
	b.ReportAllocs()
	for b.Loop() {
		m, _ := start(b, text)
		m.Observe(observer)
		if stop := m.Run(interp.Until{}); stop.Error != nil {
			b.Fatal(stop.Error)
		}
	}
}

func BenchmarkFibonacci(b *testing.B) {
	text, err := os.ReadFile("../../testdata/bench/fib.ieo")
	if err != nil {
		b.Fatal(err)
	}
	b.Run("plain", func(b *testing.B) { benchmark(b, string(text), nil) })
	b.Run("observed", func(b *testing.B) { benchmark(b, string(text), scripttest.Quiet{}) })
}

// BenchmarkText builds a String and walks it twice, in time that should be linear.
func BenchmarkText(b *testing.B) {
	const text = `fun main() {
	  s = "";
	  while len(s) < %d { s = s + "é" }
	  i = 0;
	  while get(i, s) { i = i + 1 }
	  while (s = tail(s)) { }
	}`
	for _, size := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) { benchmark(b, fmt.Sprintf(text, size), nil) })
	}
}
