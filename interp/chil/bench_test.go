package chil_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// BenchmarkDeliveries shows that ns/delivery does not grow with their number,
// also while a list or the queue of delays does.
func BenchmarkDeliveries(b *testing.B) {
	for _, c := range []struct{ name, layout string }{
		{"total", "main |pipe: [each, {filter: number}, {add @: 0}, add @ ->state]"},
		{"collect", "main |pipe: [each, {append @: []}, append @ ->state]"},
		{"delay", "main |pipe: [each, {delay: 1}, {gate: false}]"},
	} {
		program := build(b, app(c.layout))
		for _, items := range []int{2000, 20_000, 200_000} {
			input := "[" + strings.Repeat("1,", items) + "1]"
			b.Run(fmt.Sprint(c.name, "/", items), func(b *testing.B) {
				var deliveries int64
				for b.Loop() {
					m := program.Start(&scripttest.Host{Input: input}, interp.Options{})
					if stop := m.Run(interp.Until{}); stop.Error != nil {
						b.Fatal(stop.Error)
					}
					deliveries += m.Step()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(deliveries), "ns/delivery")
			})
		}
	}
}
