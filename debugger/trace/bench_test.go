package trace

import (
	"io"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/interp/oshost"
)

// BenchmarkTextOfRecords prints a resolution whose argument and guard hold a large record.
func BenchmarkTextOfRecords(b *testing.B) {
	r := &interp.Resolution{Goal: "ship", Args: []string{parcel}, Attempts: []interp.Attempt{{
		Verdict: interp.VerdictSkipped,
		Evidence: []interp.Evidence{
			{Text: "p.kg > 5", Value: "false", Decisive: true}, {Depth: 1, Text: "p.kg", Value: "3"}, {Depth: 2, Text: "p", Value: parcel},
		},
	}}}
	b.ReportAllocs()
	for b.Loop() {
		Text(r, 0, interp.Words{})
	}
}

// BenchmarkStream follows ten thousand resolutions of three attempts each.
func BenchmarkStream(b *testing.B) {
	program, _ := illulang.Language{}.Compile(interp.NewSource("main.ilu", `
intent size(n: string) priority 2 { return 1 }
intent size(n) priority 1 when n % 2 == 0 { return 2 }
otherwise size(n) { return 3 }
for n in 0->10000 { achieve("size", n) }`), nil)
	for name, emit := range map[string]func(r interp.Live, depth int) bool{
		"count":    nil,
		"describe": func(r interp.Live, _ int) bool { return r.Describe(ValueLimit) != nil },
		"text":     func(r interp.Live, depth int) bool { return Text(r.Describe(ValueLimit), depth, interp.Words{}) != "" },
		"json":     func(r interp.Live, _ int) bool { return WriteJSON(io.Discard, r.Describe(0)) == nil },
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				machine := program.Start(oshost.New(oshost.Config{}), interp.Options{})
				machine.Observe(NewStream(Filter{}, program.Candidates(), emit))
				machine.Run(interp.Until{})
			}
		})
	}
}
