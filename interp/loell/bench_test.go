package loell_test

import (
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// BenchmarkPrograms runs each program plainly, and traced as under the debugger.
func BenchmarkPrograms(b *testing.B) {
	programs := []struct{ name, text string }{
		{"branches", `fib = {\n; n lt 2 else {$ fib (n - 1) + $ fib (n - 2)}}; $ fib 25`},
		{"alternatives", `Number.fib = {this lt 2} | {((this - 1) fib) + ((this - 2) fib)}; 25 fib`},
		{"lists", `1 to 100000 all {that * 3} [this mod 2 == 0] item 5`},
		{"objects", `P = <.plus = {P<.x = this.x + that.x>}>; p = P<.x = 0>; 1 to 100000 all {p plus= <.x = that>}; p.x`},
	}
	for _, p := range programs {
		for name, observer := range map[string]interp.Observer{"plain": nil, "traced": scripttest.Quiet{}} {
			b.Run(p.name+"/"+name, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					m, _ := start(b, p.text, interp.Options{})
					m.Observe(observer)
					if stop := m.Run(interp.Until{}); stop.Kind != interp.StopExit || stop.Status != 0 {
						b.Fatalf("stopped with %+v", stop)
					}
				}
			})
		}
	}
}
