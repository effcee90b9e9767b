// Package analysis asks a language about the text that is being edited, without
// ever making the screen wait.
//
// A [Worker] has one goroutine and no queue. It holds the newest text and the
// newest question of each kind, so whatever is typed during one analysis costs
// one more, however much it is. Answers come back as events in the UI's own
// loop, and one that a newer question has overtaken is dropped there.
package analysis

import (
	"context"
	"sync"

	"github.com/illu-ide/illu/interp"
)

// A Text is one version of a file, among the files that it may import.
type Text struct {
	Language interp.Language
	Name     string // its path
	Version  int    // any number that changes with every edit
	// Load reads it and its imports. It is called on the worker's goroutine, and
	// only if the text is not overtaken first.
	Load interp.Loader

	// Whole finds the main file of the program that the text is a part of. It is
	// called as Load is. If it is nil the text stands alone.
	Whole func() Text
}

// A program is the text of one Update. Only the worker's goroutine analyses it.
type program struct {
	Text
	analyzed interp.Analysis
	warnings []interp.Diagnostic // about the encodings of the files that were read
}

// analysis is nil if the text cannot be read, or is in no language.
func (p *program) analysis() interp.Analysis {
	if p.analyzed == nil {
		p.warnings = nil
		load := p.Load.OnWarning(func(d interp.Diagnostic) { p.warnings = append(p.warnings, d) })
		if source, err := load(p.Name); err == nil && p.Language != nil {
			p.analyzed = interp.Analyze(p.Language, source, load)
		}
	}
	return p.analyzed
}

// diagnostics lists those of the whole program, and then the text's own. The two may
// overlap, but neither holds the other: an error can keep a compiler from an import.
func (p *program) diagnostics() []interp.Diagnostic {
	var found []interp.Diagnostic
	if p.Whole != nil {
		if whole := p.Whole(); whole.Name != p.Name {
			found = (&program{Text: whole}).diagnostics()
		}
	}
	a := p.analysis()
	found = append(found, p.warnings...)
	if a == nil {
		return found
	}
	return append(found, a.Diagnostics()...)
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

// A question is worked out on the worker's goroutine, and then answered on the UI's.
type question struct{ work, then func() }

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

// Update names the text that later questions are about, and asks what is wrong
// with its program. then is not called if another Update comes first, and questions about
// another version or file go unanswered.
func (w *Worker) Update(text Text, then func([]interp.Diagnostic)) {
	if p := w.program; p != nil && (p.Name != text.Name || p.Version != text.Version) {
		for k := range diagnosing {
			w.put(k, nil)
		}
	}
	p := &program{Text: text}
	w.program = p
	var found []interp.Diagnostic
	w.put(diagnosing, &question{work: func() { found = p.diagnostics() }, then: func() { then(found) }})
}

// Complete asks what could finish the word that ends at a cursor.
func (w *Worker) Complete(line, col int, then func([]interp.Symbol)) {
	ask(w, completing, then, func(a interp.Analysis) []interp.Symbol {
		symbols, _ := a.Complete(line, col)
		return symbols
	})
}

// Lookup asks for the symbol that is meant at a cursor. If there is none, the
// answer has no name.
func (w *Worker) Lookup(line, col int, then func(interp.Symbol)) {
	ask(w, lookingUp, then, func(a interp.Analysis) interp.Symbol {
		if symbol, ok := a.Lookup(line, col); ok {
			return symbol
		}
		return interp.Symbol{}
	})
}

// ask answers with the zero T if there is no text, or its analysis breaks down.
func ask[T any](w *Worker, k kind, then func(T), find func(interp.Analysis) T) {
	var answer T
	p := w.program
	if p == nil {
		then(answer)
		return
	}
	w.put(k, &question{
		work: func() {
			if a := p.analysis(); a != nil {
				answer = find(a)
			}
		},
		then: func() { then(answer) },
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
		q.run()
		w.post(func() {
			if w.newest[k] == q {
				w.newest[k] = nil
				q.then()
			}
		})
	}
}

// run works the answer out. A language's fault must not cost the user's text, so
// a panic only leaves the answer empty.
func (q *question) run() {
	defer func() { _ = recover() }()
	q.work()
}
