package tui

import (
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/tui/internal/draw/layout"
	"github.com/illu-ide/illu/tui/internal/keys"
	consolepane "github.com/illu-ide/illu/tui/internal/pane/console"
	"github.com/illu-ide/illu/tui/internal/pane/editor"
	"github.com/illu-ide/illu/tui/internal/pane/output"
	"github.com/illu-ide/illu/tui/internal/pane/problems"
	"github.com/illu-ide/illu/tui/internal/pane/source"
	"github.com/illu-ide/illu/tui/internal/pane/stack"
	"github.com/illu-ide/illu/tui/internal/pane/timeline"
	tracepane "github.com/illu-ide/illu/tui/internal/pane/trace"
	"github.com/illu-ide/illu/tui/internal/pane/variables"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A paneSet is the panes, their places on the screen, and which of them has the focus.
type paneSet struct {
	editor    *editor.Pane
	problems  *problems.Pane
	source    *source.Pane
	variables *variables.Pane
	stack     *stack.Pane
	trace     *tracepane.Pane
	console   *consolepane.Pane
	output    *output.Pane
	timeline  *timeline.Bar

	tabSet   // of the mode in use
	layout   layout.Layout
	snapshot func() *debugger.Snapshot

	focus  ui.Pane
	resume ui.Pane // gets the focus back once the program has had its input
	recent ui.Pane // the last to have the focus in the trace's slot
	zoom   bool
}

// A tabSet is the panes of one mode, and the keys that reach them.
type tabSet struct {
	tabs     []tab // in the order of the Tab key; the first shows the text
	keys     *keys.Map
	foldable bool // a folded slot lacks the room for all their titles
}

// A tab is a pane in a slot, which it may share with others.
type tab struct {
	pane   ui.Pane
	slot   layout.Slot
	action keys.Action // that focuses it
}

func (p *paneSet) use(set tabSet) { p.tabSet, p.focus, p.resume = set, set.tabs[0].pane, nil }

// arrange lays the panes out on a screen, given all but its Focus and Zoom.
func (p *paneSet) arrange(screen layout.Screen) {
	screen.Focus, screen.Zoom = p.tabs[p.focusedTab()].slot, p.zoom
	p.layout = layout.New(screen)
	if p.layout.Home(screen.Focus) == layout.Trace {
		p.recent = p.focus
	}
}

func (p *paneSet) focusedTab() int {
	return slices.IndexFunc(p.tabs, func(t tab) bool { return t.pane == p.focus })
}

func (p *paneSet) focusTab(action keys.Action) {
	if i := slices.IndexFunc(p.tabs, func(t tab) bool { return t.action == action }); i >= 0 {
		p.focus = p.tabs[i].pane
	}
}

func (p *paneSet) focusText() { p.focus = p.tabs[0].pane }

func (p *paneSet) cycleFocus(direction int, available func(tab) bool) {
	for i := p.focusedTab() + direction; ; i += direction {
		if t := p.tabs[(i+len(p.tabs))%len(p.tabs)]; available(t) {
			p.focus = t.pane
			return
		}
	}
}

// lendFocus gives the output the focus while the program asks for input.
func (p *paneSet) lendFocus(asksForInput bool) {
	switch {
	case asksForInput && p.focus != p.output:
		p.focus, p.resume = p.output, p.focus
	case !p.output.Typing() && p.resume != nil:
		if p.focus == p.output {
			p.focus = p.resume
		}
		p.resume = nil
	}
}

func (p *paneSet) toggleZoom() { p.zoom = !p.zoom }

func (p *paneSet) askWatch() { p.variables.AskWatch(p.focus.Subject().Expr) }

// showPresent scrolls every pane back to the moment at which the run stands.
func (p *paneSet) showPresent() {
	for _, t := range p.tabs {
		t.pane.Update(true)
	}
}
