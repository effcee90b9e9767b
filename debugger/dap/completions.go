package dap

import (
	"strings"

	protocol "github.com/google/go-dap"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/console"
	"github.com/illu-ide/illu/interp"
)

// A completion replaces the letters and digits before the cursor. It has no start,
// since clients disagree on where that counts from; some go by Length, and the
// others find the same word by themselves.
type completion struct {
	Label  string `json:"label"`
	Text   string `json:"text,omitempty"` // if only the end of Label is to be inserted
	Type   string `json:"type"`
	Length int    `json:"length"`
}

func (s *server) completions(a protocol.CompletionsArguments) (body, error) {
	if err := s.selectFrame(a.FrameId); err != nil {
		return nil, err
	}
	lines := strings.Split(a.Text, "\n")
	line := lines[min(max(s.client.lineIn(a.Line), 1), len(lines))-1]
	typed := s.client.before(line, a.Column)

	targets, offered := []completion{}, map[string]bool{}
	wordStart := len(strings.TrimRightFunc(typed, interp.IsWordRune))
	offer := func(start, word, kind string) {
		if offered[word] || !strings.HasPrefix(start+word, typed) {
			return
		}
		offered[word] = true
		target := completion{Label: word, Type: kind, Length: units(typed[wordStart:])}
		if len(start) < wordStart {
			target.Text = (start + word)[wordStart:]
		}
		targets = append(targets, target)
	}
	start := typed[:wordStart]
	for _, name := range s.namesAfter(start) {
		offer(start, name, "variable")
	}
	for _, name := range s.session.Functions() {
		if !strings.HasSuffix(start, ".") {
			offer(start, name, "function")
		}
	}
	command := strings.TrimPrefix(typed, commandMark)
	start = typed[:max(strings.LastIndexByte(typed, ' ')+1, len(typed)-len(command))]
	for _, whole := range console.Complete(command, s.vocabulary()) {
		if console.KindOf(whole) != console.Manages {
			offer(start, whole[len(start)-len(typed)+len(command):], "keyword")
		}
	}
	return struct {
		Targets []completion `json:"targets"`
	}{targets}, nil
}

// namesAfter lists the variables or, after a dot, the fields of what precedes it.
func (s *server) namesAfter(start string) (names []string) {
	whole, selects := strings.CutSuffix(start, ".")
	if !selects {
		return s.variableNames()
	}
	rest := strings.TrimRightFunc(whole, func(r rune) bool { return interp.IsWordRune(r) || r == '.' })
	var parts []interp.Variable
	if value, err := s.session.Eval(whole[len(rest):]); err == nil && value.Len() > 0 {
		parts = value.Parts(0, min(value.Len(), maxUnpaged))
	}
	for _, part := range parts {
		if field, ok := strings.CutPrefix(part.Name, "."); ok {
			names = append(names, field)
		}
	}
	return names
}

// vocabulary is as much of a snapshot as commands are completed from. A whole
// one could take a replay.
func (s *server) vocabulary() *debugger.Snapshot {
	snapshot := &debugger.Snapshot{Sources: s.session.Sources(), Words: s.session.Words()}
	for _, candidate := range s.session.Candidates() {
		var h debugger.Handler
		h.Candidate = candidate
		snapshot.Handlers = append(snapshot.Handlers, h)
	}
	return snapshot
}
