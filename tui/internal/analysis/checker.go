package analysis

import (
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/workspace"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// restTime is how long the text must rest before it gets new problems. Half a
// statement is always wrong, and the user knows it.
const restTime = 400 * time.Millisecond

// A Checker keeps the problems of one document, and the meaning of what its cursor
// is on, up to date while it is typed.
type Checker struct {
	*Worker

	shell  ui.Workbench
	space  *workspace.Workspace
	whole  func(*document.Document) (find func() workspace.Program)
	report func(main string, problems []interp.Diagnostic)

	doc     *document.Document
	edits   int // changes with the text of any document
	cursor  buffer.Pos
	checked int // how many lines doc had when its problems were found

	problems []interp.Diagnostic
	symbol   interp.Symbol

	due     func()      // shows the problems that have waited for restTime; nil if none have
	midWord func() bool // while it holds, they wait on
}

// NewChecker returns a checker that reports each new list of problems. whole is like
// [workspace.Workspace.ProgramFor], for the program that would run.
func NewChecker(
	shell ui.Workbench, space *workspace.Workspace, worker *Worker,
	whole func(*document.Document) func() workspace.Program, report func(string, []interp.Diagnostic),
) *Checker {
	c := &Checker{Worker: worker, shell: shell, space: space, whole: whole, report: report, midWord: func() bool { return false }}
	space.Docs.OnChange(c.Again)
	return c
}

// Again has the text checked anew, for a change that no document shows.
func (c *Checker) Again() { c.doc = nil }

// WaitWhile keeps new problems back for as long as the user is in the middle of a word.
func (c *Checker) WaitWhile(midWord func() bool) { c.midWord = midWord }

// Follow asks about whatever has changed since the last call, and reports the
// problems whose time has come.
func (c *Checker) Follow(doc *document.Document) {
	c.ask(doc)
	if show := c.due; show != nil && !c.midWord() {
		c.due = nil
		show()
	}
}

func (c *Checker) ask(doc *document.Document) {
	edits := 0
	for _, d := range c.space.Docs.All() {
		edits += d.Version()
	}
	switched, edited := doc != c.doc, edits != c.edits
	if !switched && !edited && doc.Cursor() == c.cursor {
		return
	}
	c.doc, c.edits, c.cursor = doc, edits, doc.Cursor()
	if switched || edited {
		c.check(switched)
	}
	at := doc.Place()
	c.Lookup(at.Line, at.Col, func(symbol interp.Symbol) {
		c.symbol = interp.Symbol{}
		if c.doc == doc {
			c.symbol = symbol
		}
	})
}

func (c *Checker) check(atOnce bool) {
	doc, edits, began := c.doc, c.edits, time.Now()
	current := func() bool { return c.doc == doc && c.edits == edits }
	c.Update(c.textOf(doc), func(found []interp.Diagnostic) {
		problems := c.arrange(found)
		show := func() {
			if current() {
				c.show(problems)
			}
		}
		switch {
		case atOnce || len(problems) < len(c.problems):
			show()
		default:
			c.shell.After(restTime-time.Since(began), func() {
				if current() {
					c.due = show
				}
			})
		}
	})
}

func (c *Checker) textOf(doc *document.Document) Text {
	find := c.whole(doc)
	return Text{
		Language: doc.Language, Name: doc.Name, Version: doc.Version(), Load: c.space.Confine(doc.Name, c.space.Docs.Loader()),
		Whole: func() Text {
			program := find()
			return Text{Language: program.Language, Name: program.Main, Load: program.Load}
		},
	}
}

// arrange puts the errors first, and lists each problem once. An open file goes by
// its document's name, whichever path an import took to it.
func (c *Checker) arrange(found []interp.Diagnostic) []interp.Diagnostic {
	var errors, warnings []interp.Diagnostic
	listed := map[string]bool{}
	for _, d := range found {
		if doc := c.space.Docs.Find(d.Pos.File); doc != nil {
			d.Pos.File = doc.Name
		}
		switch {
		case listed[d.Error()]:
		case d.Warning:
			warnings = append(warnings, d)
		default:
			errors = append(errors, d)
		}
		listed[d.Error()] = true
	}
	return append(errors, warnings...)
}

func (c *Checker) show(problems []interp.Diagnostic) {
	c.problems, c.checked = problems, c.doc.LineCount()
	c.report(c.doc.Name, problems)
}

// Symbol is what the cursor is on or in. It has no name if that is nothing known.
func (c *Checker) Symbol() interp.Symbol { return c.symbol }

// Problems lists the latest found, of the document and its whole program, the errors first.
func (c *Checker) Problems() []interp.Diagnostic { return c.problems }

// Within returns the worst problem of each of a document's lines in a range. The
// problems may be a moment older than the text, so a line that has changed has
// none, and one that has moved is looked for.
func (c *Checker) Within(doc *document.Document, first, last int) map[int]interp.Diagnostic {
	found := map[int]interp.Diagnostic{}
	for _, d := range c.problems {
		for _, line := range []int{d.Pos.Line, d.Pos.Line + doc.LineCount() - c.checked} {
			if line < first || line > last || d.Pos.File != doc.Name || interp.Normalize(doc.Line(line)) != d.Line {
				continue
			}
			if other, taken := found[line]; !taken || other.Warning && !d.Warning {
				found[line] = d
			}
			break
		}
	}
	return found
}
