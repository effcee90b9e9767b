// Package analysis asks a language about the text that is being edited, without
// ever making the screen wait.
//
// A [Worker] has one goroutine and no queue. It holds the newest texts and the
// newest question of each kind, so whatever is typed during one analysis costs
// one more, however much it is. Answers come back as events in the UI's own
// loop, and one that a newer question has overtaken is dropped there.
package analysis

import (
	"context"
	"sync"

	"github.com/illu-ide/illu/interp"
)

// A Report is what is wrong with a program.
type Report struct {
	File        string // the main text's name
	Version     int    // and its version
	Diagnostics []interp.Diagnostic
	Failed      bool // the analysis broke down, so nothing is known
}

// An Answer is the reply to a question. It has no symbols if there is nothing to
// say, or if the analysis broke down.
type Answer struct {
	File    string // the main text's name
	Version int    // and its version when the question was asked
	Symbols []interp.Symbol
}

// A kind is a kind of question. They are answered in this order: first those
// that a user is waiting for.
type kind int

const (
	completing kind = iota
	lookingUp
	diagnosing
	kinds
)

// A question is answered on the worker's goroutine. What it returns runs on the UI's.
type question struct {
	program *program
	answer  func(interp.Analysis) (then func())
	failed  func()
}

// A Worker analyses in the background. Its methods are for the UI's goroutine,
// and none of them waits.
type Worker struct {
	post func(event func())
	stop context.CancelFunc
	wake chan struct{}

	program *program         // the newest
	newest  [kinds]*question // those whose answers are still wanted

	mu      sync.Mutex
	pending [kinds]*question
}

// Start returns a worker with nothing to do. post must hand an event to the UI's
// goroutine from any other.
func Start(post func(event func())) *Worker {
	ctx, stop := context.WithCancel(context.Background())
	w := &Worker{post: post, stop: stop, wake: make(chan struct{}, 1)}
	go w.work(ctx)
	return w
}

// Close ends the worker's goroutine once it has finished what it is doing.
func (w *Worker) Close() { w.stop() }

// Update names the texts that later questions are about, and asks what is wrong
// with them. Imports are read from the others, or else from the disk. then is
// not called if another Update comes first, and questions about another version
// or file go unanswered.
func (w *Worker) Update(language interp.Language, main Text, others []Text, then func(Report)) {
	if p := w.program; p != nil && (p.main.Name != main.Name || p.main.Version != main.Version) {
		for k := range diagnosing {
			w.put(k, nil)
		}
	}
	w.program = &program{language: language, main: main, others: others}
	report := Report{File: main.Name, Version: main.Version}
	w.put(diagnosing, &question{
		program: w.program,
		answer: func(a interp.Analysis) func() {
			report.Diagnostics = a.Diagnostics()
			return func() { then(report) }
		},
		failed: func() {
			report.Failed = true
			then(report)
		},
	})
}

// Complete asks what could finish the word that ends at a cursor.
func (w *Worker) Complete(line, col int, then func(Answer)) {
	w.ask(completing, then, func(a interp.Analysis, answer *Answer) { answer.Symbols, _ = a.Complete(line, col) })
}

// Lookup asks for the one symbol that is meant at a cursor.
func (w *Worker) Lookup(line, col int, then func(Answer)) {
	w.ask(lookingUp, then, func(a interp.Analysis, answer *Answer) {
		if symbol, ok := a.Lookup(line, col); ok {
			answer.Symbols = []interp.Symbol{symbol}
		}
	})
}

func (w *Worker) ask(k kind, then func(Answer), fill func(interp.Analysis, *Answer)) {
	if w.program == nil {
		then(Answer{})
		return
	}
	blank := Answer{File: w.program.main.Name, Version: w.program.main.Version}
	w.put(k, &question{
		program: w.program,
		answer: func(a interp.Analysis) func() {
			answer := blank
			fill(a, &answer)
			return func() { then(answer) }
		},
		failed: func() { then(blank) },
	})
}

func (w *Worker) put(k kind, q *question) {
	w.newest[k] = q
	w.mu.Lock()
	w.pending[k] = q
	w.mu.Unlock()
	select {
	case w.wake <- struct{}{}:
	default:
	}
}

// take removes the most urgent question, or returns nil.
func (w *Worker) take() (kind, *question) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for k, q := range w.pending {
		if q != nil {
			w.pending[k] = nil
			return kind(k), q
		}
	}
	return 0, nil
}

func (w *Worker) work(ctx context.Context) {
	for ctx.Err() == nil {
		k, q := w.take()
		if q == nil {
			select {
			case <-w.wake:
			case <-ctx.Done():
			}
			continue
		}
		then := q.run()
		w.post(func() {
			if w.newest[k] == q {
				w.newest[k] = nil
				then()
			}
		})
	}
}

// run answers the question. A language's fault must not cost the user's text, so
// a panic is only a failure.
func (q *question) run() (then func()) {
	defer func() {
		if recover() != nil {
			then = q.failed
		}
	}()
	return q.answer(q.program.analysis())
}
