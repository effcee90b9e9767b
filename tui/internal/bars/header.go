// Package bars draws what surrounds the panes: their borders, the header, the
// footer of hints, and notices.
package bars

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"charm.land/bubbles/v2/spinner"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// Header says which program this is, where it stands and why. errors counts
// those that keep it from running.
func Header(row cells.Area, path string, s *debugger.Snapshot, errors int) {
	row.Wash(themes.Surface)
	status := statusOf(s)
	if errors > 0 {
		status = cells.Text(themes.Bad, "✗ "+ui.Count(errors, "error")+": cannot run")
	}
	if step := stepOf(s); step.Width()+status.Width() < row.Width() {
		row = row.PutRight(step)
	}
	// The status matters most, so the names give way to it.
	line := cells.Text(themes.Badge, " illu ").Add(themes.Text, " ")
	if room := row.Width() - status.Width() - line.Width() - 4; room >= 4 {
		line = line.Join(cells.Text(themes.Strong, filepath.Base(path)).Cut(room)).Add(themes.Text, "   ")
	} else {
		line = nil
	}
	row.Put(line.Join(status))
}

func statusOf(s *debugger.Snapshot) cells.Line {
	if p := s.Progress; p.Doing != "" {
		const length = 10
		share := min(max(float64(p.Done)/float64(max(p.Total, 1)), 0), 1)
		done := int(share * length)
		return cells.Text(themes.Info, p.Doing+" "+strings.Repeat("█", done)).
			Add(themes.Border, strings.Repeat("░", length-done)).Add(themes.Info, fmt.Sprintf(" %.0f%%", 100*share))
	}
	switch s.Reason {
	case debugger.ReasonRunning:
		dots := spinner.MiniDot
		return cells.Text(themes.Good, dots.Frames[time.Now().UnixNano()/int64(dots.FPS)%int64(len(dots.Frames))]+" running")
	case debugger.ReasonEntry:
		return cells.Text(themes.Caution, "paused: entry")
	case debugger.ReasonPause:
		return cells.Text(themes.Caution, "paused")
	case debugger.ReasonInput:
		return cells.Text(themes.Info, "waiting for input")
	case debugger.ReasonError:
		if s.Caught {
			return cells.Text(themes.Bad, "paused: caught error")
		}
		return cells.Text(themes.Bad, "paused: error")
	case debugger.ReasonExit:
		if s.Status != 0 {
			return cells.Text(themes.Bad, fmt.Sprintf("✗ exited with status %d", s.Status))
		}
		return cells.Text(themes.Good, "✓ exited with status 0")
	}
	return cells.Text(themes.Caution, "paused: "+s.Reason.String())
}

func stepOf(s *debugger.Snapshot) cells.Line {
	if s.Step == 0 {
		return nil
	}
	line := cells.Text(themes.Muted, "step ").Add(themes.Strong, ui.Number(s.Step))
	if s.Step < s.History.Last {
		line = cells.Text(themes.Info, "◀ past  ").Join(line).Add(themes.Muted, " of "+ui.Number(s.History.Last))
	}
	if s.History.Truncated {
		line = cells.Text(themes.Caution, "oldest history gone  ").Join(line)
	}
	return line.Add(themes.Text, " ")
}
