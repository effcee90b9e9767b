package analysis

import (
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
)

// start returns a worker, and a way to run its events until a condition holds.
func start(t *testing.T) (*Worker, func(done func() bool)) {
	events := make(chan func(), 100)
	w := Start(func(event func()) { events <- event })
	t.Cleanup(w.Close)
	return w, func(done func() bool) {
		for !done() {
			(<-events)()
		}
	}
}

func text(version int, content string) Text {
	return Text{Language: illulang.Language{}, Name: "main.ilu", Version: version, Load: func(name string) (*interp.Source, error) {
		return interp.NewSource(name, content), nil
	}}
}

func TestABurstCostsOneMoreAnalysis(t *testing.T) {
	w, until := start(t)
	var read, reported, completed []int
	begun, resume := make(chan bool), make(chan bool)
	for version := 1; version <= 1000; version++ {
		main := text(version, "")
		main.Load = func(name string) (*interp.Source, error) {
			read = append(read, version)
			if version == 1 {
				begun <- true
				<-resume
			}
			return interp.NewSource(name, "disp"), nil
		}
		w.Update(main, func([]interp.Diagnostic) { reported = append(reported, version) })
		if version == 1 {
			<-begun
		}
		w.Complete(1, 5, func([]interp.Symbol) { completed = append(completed, version) })
	}
	close(resume)
	until(func() bool { return len(reported) > 0 })
	if last := []int{1000}; !slices.Equal(read, []int{1, 1000}) || !slices.Equal(reported, last) || !slices.Equal(completed, last) {
		t.Errorf("read %v, reported %v, completed %v", read, reported, completed)
	}
}

func TestAnEditDropsTheQuestionsBeforeIt(t *testing.T) {
	w, until := start(t)
	w.Update(text(1, "len"), func([]interp.Diagnostic) {})
	w.Lookup(1, 1, func(interp.Symbol) { t.Error("a question about the old text was answered") })
	done := false
	w.Update(text(2, ""), func([]interp.Diagnostic) { done = true })
	until(func() bool { return done })
}

func TestQuestionsSeeImports(t *testing.T) {
	files := map[string]string{
		"main.ilu": "import \"lib.ilu\"\nfn f() { achieve go() }\nfresh(1, absent)",
		"lib.ilu":  "fn fresh(a, b) { }\nintent go() { return 1 }",
	}
	main := text(1, "")
	main.Load = func(name string) (*interp.Source, error) { return interp.NewSource(name, files[name]), nil }
	w, until := start(t)
	var problems []interp.Diagnostic
	var symbol interp.Symbol
	var offered []interp.Symbol
	answers := 0
	w.Update(main, func(found []interp.Diagnostic) { problems, answers = found, answers+1 })
	w.Lookup(3, 1, func(found interp.Symbol) { symbol, answers = found, answers+1 })
	w.Complete(2, 19, func(found []interp.Symbol) { offered, answers = found, answers+1 })
	until(func() bool { return answers == 3 })
	if len(problems) != 1 || !strings.Contains(problems[0].Message, "absent") {
		t.Errorf("the problems are %v", problems)
	}
	if symbol.Name != "fresh" || len(offered) != 1 || offered[0].Name != "go" {
		t.Errorf("found %+v, and was offered %+v", symbol, offered)
	}
}

type faulty struct{ interp.Language }

func (faulty) Analyze(*interp.Source, interp.Loader) interp.Analysis { panic("a fault") }

func TestAPanicIsAnEmptyAnswer(t *testing.T) {
	w, until := start(t)
	var counts []int
	count := func(problems []interp.Diagnostic) { counts = append(counts, len(problems)) }
	broken := text(1, "oops")
	broken.Language = faulty{}
	w.Update(broken, count)
	until(func() bool { return len(counts) == 1 })
	w.Update(text(2, "oops"), count)
	until(func() bool { return len(counts) == 2 })
	if !slices.Equal(counts, []int{0, 1}) {
		t.Errorf("the problems number %v", counts)
	}
}
