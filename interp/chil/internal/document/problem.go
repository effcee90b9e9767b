package document

import (
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// A Problem is an error or a warning about a node. It costs little until it is
// made a diagnostic, which most of a flood of them never are.
type Problem struct {
	Node                *Node
	Warning             bool
	Kind, Message, Hint string
}

// Errorf returns an error about a node.
func (n *Node) Errorf(kind, format string, args ...any) *Problem {
	return &Problem{Node: n, Kind: kind, Message: fmt.Sprintf(format, args...)}
}

// Hinted sets the hint.
func (p *Problem) Hinted(hint string) *Problem {
	p.Hint = hint
	return p
}

// Suggest makes the hint offer the known name that is nearest to name, if one is near.
func (p *Problem) Suggest(name string, known iter.Seq[string]) *Problem {
	if near := interp.Nearest(name, known); near != "" {
		p.Hint = "did you mean " + Quote(near) + "?"
	}
	return p
}

// Quote sets a name off in a message.
func Quote(name string) string { return "`" + interp.Clip(name, 80) + "`" }

// Diagnostic returns the problem of a node that has a file. If a scalar is at
// fault and holds a character that only looks like ASCII, it names that.
func (p *Problem) Diagnostic() interp.Diagnostic {
	start := p.Node.File.Offset(p.Node.At)
	text, isText := p.Node.Text()
	if !isText {
		text = value.Format(p.Node.Value, 80)
	}
	end := start
	if strings.HasPrefix(p.Node.File.Text[start:], text) {
		end += len(text)
	}
	d := p.Node.File.Diagnose(start, end, p.Kind, p.Message)
	d.Warning, d.Hint = p.Warning, p.Hint
	if isText {
		blameLookalike(&d, text)
	}
	return d
}

func blameLookalike(d *interp.Diagnostic, text string) {
	for _, r := range text {
		if r < utf8.RuneSelf || interp.IsWordRune(r) {
			continue
		}
		if help := interp.DescribeRune(r); help.Hint != "" {
			d.Message, d.Hint = d.Message+"; note the "+help.Name, help.Hint
			return
		}
	}
}
