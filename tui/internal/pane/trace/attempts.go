package trace

import (
	"fmt"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

const (
	attemptIndent = 2

	// measuredAttempts bounds the work of lining up a resolution's columns.
	measuredAttempts = 100
)

// columns says what stands beside the reasons of a resolution's attempts. Each
// value leaves out more than the one before.
type columns int

const (
	allColumns  columns = iota
	withoutFile         // a place is only a line
	withoutRank
	withoutWord // a verdict is only its glyph
)

// A table is how the attempts of one resolution are laid out in some width.
type table struct {
	columns   columns
	rankWidth int
	twoRows   map[int]bool // the attempts whose reasons have a row of their own
}

type tableKey struct {
	id            int64
	width, height int
}

// table lays out a resolution's attempts. Reasons that would be cut get rows of their
// own if the whole resolution still fits in the pane; if not, the columns give way.
func (p *Pane) table(r *interp.Resolution, width int) table {
	key := tableKey{r.ID, width, p.list.Height()}
	if t, ok := p.tables[key]; ok {
		return t
	}
	t, reasons := table{rankWidth: p.rankWidth(r)}, skipReasons(r)
	t.twoRows = p.overflowing(t, r, reasons, p.width-attemptIndent, func(reason trace.Explanation, _ int) string { return reason.String() })
	if 1+len(r.Attempts)+len(t.twoRows) > p.list.Height() {
		t.twoRows = nil
	}
	for i := range t.twoRows {
		delete(reasons, i)
	}
	t.columns = p.widestColumns(t, r, reasons, width)
	p.tables[key] = t
	return t
}

// skipReasons explains the attempts that were turned away, by the number of the attempt.
func skipReasons(r *interp.Resolution) map[int]trace.Explanation {
	reasons := map[int]trace.Explanation{}
	for i := range min(len(r.Attempts), measuredAttempts) {
		if a := &r.Attempts[i]; ui.TurnedAway(a) {
			reasons[i] = trace.Explain(r, a)
		}
	}
	return reasons
}

// widestColumns returns the most columns that leave room for the shortest form of each
// reason. The verdicts' words are dropped only if more reasons then fit.
func (p *Pane) widestColumns(t table, r *interp.Resolution, reasons map[int]trace.Explanation, width int) columns {
	shortest := func(reason trace.Explanation, _ int) string { return reason.Shortest() }
	for t.columns = allColumns; t.columns < withoutWord; t.columns++ {
		if len(p.overflowing(t, r, reasons, width, shortest)) == 0 {
			return t.columns
		}
	}
	withoutWords := len(p.overflowing(t, r, reasons, width, trace.Explanation.Fit))
	t.columns = withoutRank
	if withoutWords < len(p.overflowing(t, r, reasons, width, shortest)) {
		return withoutWord
	}
	return withoutRank
}

// overflowing returns the attempts whose reasons, in some form, do not fit beside them.
func (p *Pane) overflowing(t table, r *interp.Resolution, reasons map[int]trace.Explanation, width int, form func(trace.Explanation, int) string) map[int]bool {
	over := map[int]bool{}
	for i, reason := range reasons {
		a := &r.Attempts[i]
		if room := width - p.lead(t, a).Width() - p.tail(t, a).Width(); cells.Width(form(reason, room)) > room {
			over[i] = true
		}
	}
	return over
}

// lead is what comes before an attempt's reason: its verdict and its rank.
func (p *Pane) lead(t table, a *interp.Attempt) cells.Line {
	if t.columns == withoutWord {
		return ui.Glyph(a.Verdict.String()).Add(themes.Text, " ")
	}
	verdict, rank := ui.Verdict(a.Verdict).Pad(ui.VerdictWidth), p.rank(a).Pad(t.rankWidth)
	if rank.Width() == 0 || t.columns == withoutRank {
		return verdict
	}
	return verdict.Join(rank).Add(themes.Text, "  ")
}

// tail is what comes after it: its place.
func (p *Pane) tail(t table, a *interp.Attempt) cells.Line {
	if t.columns == allColumns {
		return cells.Text(themes.Text, " ").Join(p.locate(a.Pos))
	}
	return cells.Text(themes.Text, " ").Join(lineOf(a.Pos))
}

// rankWidth is that of a resolution's column of ranks. In a narrow pane the
// fallback's long name does not count, so that it does not push every reason to the right.
func (p *Pane) rankWidth(r *interp.Resolution) (width int) {
	for i := range min(len(r.Attempts), measuredAttempts) {
		if a := &r.Attempts[i]; !a.Fallback || p.isWide() {
			width = max(width, p.rank(a).Width())
		}
	}
	return width
}

func (p *Pane) isWide() bool { return p.width >= 70 }

func (p *Pane) drawAttempt(area cells.Area, r row) {
	a, t := r.attempt(), p.table(r.Resolution, area.Width())
	line, first := p.lead(t, a), area.PutRight(p.tail(t, a))
	if t.twoRows[r.part-1] {
		second := area.Row(1).From(2)
		second.PutScrolled(p.reason(r, second.Width()), p.list.Left)
	} else {
		line = line.Join(p.reason(r, first.Width()-line.Width()))
	}
	first.PutScrolled(line, p.list.Left)
}

// reason is as much of an attempt's reason as fits, or all of it once the pane is
// scrolled sideways. With none, the candidate's code stands in.
func (p *Pane) reason(r row, room int) cells.Line {
	a, role := r.attempt(), themes.Text
	if a.Verdict == interp.VerdictUnreached {
		role = themes.Muted
	}
	reason := trace.Explain(r.Resolution, a)
	switch handlers := p.shell.Snapshot().Handlers; {
	case reason.Claim == "" && a.Candidate < len(handlers):
		return cells.Text(themes.Muted, ui.Excerpt(handlers[a.Candidate].Candidate))
	case p.list.Left > 0:
		return cells.Text(role, reason.String())
	}
	return cells.Text(role, reason.Fit(room))
}

// rank is priority+score, after a label that keeps it from passing for a result. A
// fallback has none, and goes by its name.
func (p *Pane) rank(a *interp.Attempt) cells.Line {
	switch {
	case a.Fallback:
		return cells.Text(themes.Strong, p.shell.Words().Fallback)
	case !a.Ranked:
		return nil
	}
	label, rank := "p", fmt.Sprintf("%.6g", a.Priority)
	if p.isWide() {
		label = "priority "
	}
	if a.Score != 0 {
		rank += fmt.Sprintf("%+.6g", a.Score)
	}
	return cells.Text(themes.Muted, label).Add(themes.Strong, rank)
}
