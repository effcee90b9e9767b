package repl

import (
	"fmt"
	"strings"
	"testing"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/interp/oshost"
)

const handlers = `import "<time>"
var seen = []
intent go(x) when x < 0 { return "negative" }
intent go(x) { push(seen, x); return len(seen) }
intent spin() { while true { } }
intent outer(n) { for i in 0->n { achieve("go", i) }; return "all" }`

// newSession returns a session with the handlers declared, and all that it prints.
func newSession(t testing.TB) (*session, *strings.Builder) {
	out := &strings.Builder{}
	s := &session{language: illulang.Language{}, console: &stream{}, errors: out, system: oshost.New(oshost.Config{Stdout: out})}
	s.host = &host{session: s}
	s.prompt = illulang.Language{}.NewPrompt(s.host, interp.ReadSource, interp.Options{})
	s.evaluate(t.Context(), handlers)
	return s, out
}

func TestLatestIsTheLastToEnd(t *testing.T) {
	for _, n := range []int{1, burstLength, burstLength + 1, 1000, 200_000} {
		loop := fmt.Sprintf(`for i in 0->%d { achieve("go", i) }; `, n)
		last := fmt.Sprintf("go(%d) handled -> %d  [#%[2]d,", n-1, n)
		for entry, want := range map[string]string{
			loop:                                last,
			loop + "seen = 1 / 0":               last,
			loop + "sleep(25)":                  last,
			loop + `achieve("spin") within 1ms`: "spin() timed_out",
			loop + `achieve("go", "text")`:      `go("text") failed`,
			fmt.Sprintf("achieve outer(%d)", n): fmt.Sprintf(`outer(%d) handled -> "all"  [#1,`, n),
		} {
			s, _ := newSession(t)
			s.evaluate(t.Context(), entry)
			s.evaluate(t.Context(), "seen = none")
			if got := trace.Why(s.latest.resolution, illulang.Language{}.Info().Words); !strings.HasPrefix(got, want) {
				t.Errorf("after %s the latest is\n%swant %s", entry, got, want)
			}
		}
	}
}

func TestReplayRepeatsNoEffectAndChangesNothing(t *testing.T) {
	s, out := newSession(t)
	s.evaluate(t.Context(), `for i in 0->500 { display("once"); achieve("go", monotonic() + random()) }`)
	s.evaluate(t.Context(), "(len(seen), seen[-1])")
	if err := s.system.Flush(); err != nil {
		t.Fatal(err)
	}
	if want := strings.Repeat("once\n", 500) + "(500, " + s.latest.resolution.Args[0] + ")\n"; out.String() != want {
		t.Errorf("the session printed %q, want %q", out, want)
	}
}

func TestFewResolutionsAreDescribed(t *testing.T) {
	const dispatches = 200_000
	s, _ := newSession(t)
	entry := fmt.Sprintf(`for i in 1->%d { achieve("go", -i) }`, dispatches)
	// Running a dispatch allocates nothing, and describing one allocates several times.
	if allocations := testing.AllocsPerRun(1, func() { s.evaluate(t.Context(), entry) }); allocations > dispatches {
		t.Errorf("%d dispatches took %.0f allocations", dispatches, allocations)
	}
}

// BenchmarkMillionDispatches compares an entry with the same run unobserved.
func BenchmarkMillionDispatches(b *testing.B) {
	const entry = `for i in 1->1000001 { achieve("go", -i) }`
	b.Run("entry", func(b *testing.B) {
		s, _ := newSession(b)
		for b.Loop() {
			s.evaluate(b.Context(), entry)
		}
	})
	b.Run("run", func(b *testing.B) {
		program, _ := illulang.Language{}.Compile(interp.NewSource("main.ilu", handlers+"\n"+entry), interp.ReadSource)
		for b.Loop() {
			program.Start(oshost.New(oshost.Config{}), interp.Options{}).Run(interp.Until{})
		}
	})
}
