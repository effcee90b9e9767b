package source

import (
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// inProgress returns the numbers of the resolutions that have not ended, among those
// from which the handlers have their verdicts.
func inProgress(s *debugger.Snapshot) map[int64]bool {
	open := map[int64]bool{}
	for _, h := range s.Handlers {
		if h.Verdict == interp.VerdictRunning || h.Verdict == interp.VerdictWaiting {
			open[h.Resolution] = true
		}
	}
	if s.Why != nil {
		open[s.Why.ID] = s.Why.Outcome == interp.OutcomeRunning
	}
	return open
}

// verdictWord is a handler's verdict. That of a resolution which has ended has neither
// glyph nor colour, and names the resolution, so that it cannot pass for the present.
func (p *Pane) verdictWord(h *debugger.Handler) cells.Line {
	if p.open[h.Resolution] {
		return ui.Verdict(h.Verdict)
	}
	word := strings.ReplaceAll(h.Verdict.String(), "_", " ")
	return cells.Text(themes.Muted, "was "+word+" in #"+strconv.FormatInt(h.Resolution, 10))
}

// verdictForms lists the ways to note a verdict, the fullest first.
func (p *Pane) verdictForms(h *debugger.Handler) []cells.Line {
	word, detail := p.verdictWord(h), ""
	if h.Detail != "" {
		detail = ": " + trace.ShortenAll(h.Detail, 0)
	}
	r := p.resolution(h.Resolution)
	if r == nil {
		return []cells.Line{word.Add(themes.Muted, detail), word}
	}
	if a := attemptOf(r, h); a != nil {
		if reason := trace.Explain(r, a); reason.SawRecords {
			detail = ": " + reason.Shortest()
		}
	}
	if p.open[h.Resolution] {
		return []cells.Line{word.Add(themes.Muted, detail), word}
	}
	named := word.Add(themes.Muted, ", "+ui.Call(r.Goal, p.neighbours.Args(r, 0)).String())
	return []cells.Line{named.Add(themes.Muted, detail), named, word}
}

// resolution returns the one with a number, or nil if the snapshot lacks it.
func (p *Pane) resolution(id int64) *interp.Resolution {
	s := p.shell.Snapshot()
	if s.Why != nil && s.Why.ID == id {
		return s.Why
	}
	if i := slices.IndexFunc(s.Trace.Rows, func(row debugger.TraceRow) bool { return row.ID == id }); i >= 0 {
		return s.Trace.Rows[i].Resolution
	}
	return nil
}

func attemptOf(r *interp.Resolution, h *debugger.Handler) *interp.Attempt {
	if i := slices.IndexFunc(r.Attempts, func(a interp.Attempt) bool { return a.Pos == h.Pos && a.Verdict == h.Verdict }); i >= 0 {
		return &r.Attempts[i]
	}
	return nil
}

// noteVerdict writes a handler's verdict beside its line if it fits. The reason gets rows
// under the line only if the current resolution has turned the handler away.
func (p *Pane) noteVerdict(n *notes, h *debugger.Handler) {
	if skip, ok := p.currentSkip(h); ok {
		n.addSkip(p.verdictWord(h), skip)
		return
	}
	if !slices.ContainsFunc(p.verdictForms(h), n.addBeside) && slices.Contains(interp.Verdicts(), h.Verdict) {
		n.addBelow(p.verdictWord(h))
	}
}

// currentSkip returns why the current resolution turned a handler away, if it did.
// An error has rows of its own.
func (p *Pane) currentSkip(h *debugger.Handler) (trace.Explanation, bool) {
	r := p.shell.Snapshot().Why
	if r == nil || r.ID != h.Resolution || h.Verdict == interp.VerdictFailed || h.Verdict == interp.VerdictRejected {
		return trace.Explanation{}, false
	}
	a := attemptOf(r, h)
	if a == nil || a.Detail == "" || !ui.TurnedAway(a) {
		return trace.Explanation{}, false
	}
	return trace.Explain(r, a), true
}

// addSkip keeps a reason on the verdict's row if what decided fits there.
func (n *notes) addSkip(word cells.Line, skip trace.Explanation) {
	if n.addBeside(word.Add(themes.Muted, ": "+skip.String())) {
		return
	}
	const colon = len(": ")
	if room := n.width - word.Width() - colon; cells.Width(skip.Shortest()) <= room {
		n.addBelow(word.Add(themes.Muted, ": "+skip.Fit(room)))
		return
	}
	n.addBelow(word.Add(themes.Muted, ":"))
	n.addBelow(cells.Text(themes.Muted, "  "+skip.Fit(n.width-colon)))
}
