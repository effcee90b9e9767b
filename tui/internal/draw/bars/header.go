// Package bars draws what surrounds the panes: their borders, the header, the
// footer of hints, and notices.
package bars

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"charm.land/bubbles/v2/progress"
	"charm.land/bubbles/v2/spinner"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Header says which mode and program this is, where the run has stopped and why.
type Header struct {
	Editing  bool
	Program  string   // the main file
	Args     []string // the script's own
	Snapshot *debugger.Snapshot
	Errors   int  // that keep it from running
	Outdated bool // the text has changed since the run began
	Sandbox  bool // runs are confined
	Working  bool // the debugger is at work, with no progress to show

	Show cells.Line // the state of autoplay or a quiz, shown in place of why the run has stopped
}

// Draw fills a row.
func (h Header) Draw(row cells.Area) {
	row.Wash(themes.Surface)
	line, status, right := cells.Text(themes.Badge, " illu debug "), statusOf(h.Snapshot), stepOf(h.Snapshot)
	if h.Working {
		status = cells.Text(themes.Info, "working…")
	}
	if h.Show != nil {
		status = h.Show
	}
	if h.Errors > 0 {
		status = cells.Text(themes.Bad, "✗ "+ui.Count(h.Errors, "error")+": cannot run")
	}
	if h.Outdated {
		status = status.Add(themes.Caution, " · out of date")
	}
	name := cells.Text(themes.Strong, filepath.Base(h.Program))
	if len(h.Args) > 0 {
		name = name.Add(themes.Muted, " "+strings.Join(h.Args, " "))
	}
	if h.Editing {
		line, right = cells.Text(themes.EditBadge, " illu edit "), nil
		if h.Snapshot.History.Last > 1 || h.Snapshot.Reason == debugger.ReasonExit || h.Snapshot.Reason == debugger.ReasonError {
			right = cells.Text(themes.Muted, "last run: ").Join(status).Add(themes.Text, " ")
		}
		status = nil
	}
	if h.Sandbox {
		line = line.Add(themes.Info, " sandbox").Add(themes.Muted, " ·")
	}
	if right.Width()+status.Width() < row.Width() {
		row = row.PutRight(right)
	}
	// The status matters most, so the names give way to it.
	if room := row.Width() - status.Width() - line.Width() - 5; room >= 4 {
		line = line.Add(themes.Text, " ").Join(name.Cut(room)).Add(themes.Text, "   ")
	} else if !h.Editing {
		line = nil
	}
	row.Put(line.Join(status))
}

func statusOf(s *debugger.Snapshot) cells.Line {
	p := s.Progress
	switch share := min(max(float64(p.Done)/float64(max(p.Total, 1)), 0), 1); {
	case p.Doing == "":
		return reasonOf(s)
	case p.Aside:
		return reasonOf(s).Add(themes.Info, fmt.Sprintf(" · trace %.0f%%", 100*share))
	default:
		bar := progress.New(progress.WithWidth(10), progress.WithoutPercentage(), progress.WithFillCharacters('█', '░'))
		bar.FullColor, bar.EmptyColor = cells.ViewColor(themes.Info), cells.ViewColor(themes.Border)
		return cells.Text(themes.Info, p.Doing+" ").Join(cells.FromView(bar.ViewAs(share))).Add(themes.Info, fmt.Sprintf(" %.0f%%", 100*share))
	}
}

func reasonOf(s *debugger.Snapshot) cells.Line {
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
