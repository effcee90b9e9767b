package highlight

import (
	"slices"
	"strings"

	"github.com/alecthomas/chroma/v2"

	"github.com/illu-ide/illu/interp"
)

// A Text is a sequence of lines, counted from 1 and without their endings. An
// [interp.Source] is one.
type Text interface {
	LineCount() int
	Line(n int) string
}

// window is how many lines one scan serves: a screenful, so that drawing a
// screen from the top down takes a scan or two.
const window = 64

// A Highlighter gives the tokens of a text's lines, while the text may change.
type Highlighter struct {
	language interp.Language
	text     Text
	restarts []int // the lines known to be safe to scan from, ascending

	first int // the line of lines[0]
	lines [][]chroma.Token
}

// New returns a highlighter for a text. It scans nothing yet.
func New(language interp.Language, text Text) *Highlighter {
	return &Highlighter{language: language, text: text, restarts: []int{1}}
}

// Edited says that the text has changed, at line n and perhaps after it.
func (h *Highlighter) Edited(n int) {
	keep, _ := slices.BinarySearch(h.restarts, n)
	h.restarts = h.restarts[:max(keep, 1)]
	h.lines = nil
}

// Line returns the tokens of line n, whose values add up to that line. The
// caller must not change them.
func (h *Highlighter) Line(n int) []chroma.Token {
	if n < 1 || n > h.text.LineCount() {
		return nil
	}
	switch end := h.first + len(h.lines); {
	case n == end && len(h.lines) > 0:
		// A tall screen keeps its upper part, or each frame would scan anew.
		kept := h.lines[max(0, len(h.lines)-3*window):]
		h.first, h.lines = n-len(kept), append(slices.Clone(kept), h.scanWindow(n)...)
	case n == h.first-1 && len(h.lines) > 0:
		// Reading upwards, as a search for a bracket does, takes one scan a window too.
		first := max(1, h.first-window)
		h.first, h.lines = first, append(h.scanWindow(first)[:h.first-first], h.lines[:min(len(h.lines), 3*window)]...)
	case n < h.first || n >= end:
		h.first, h.lines = n, h.scanWindow(n)
	}
	return h.lines[n-h.first]
}

// scanWindow returns the tokens of the lines from first on. What follows them
// can decide what their last token is, so it reads on to the next restart.
func (h *Highlighter) scanWindow(first int) [][]chroma.Token {
	total := h.text.LineCount()
	last := min(first+window-1, total)
	for beyond := 8; ; beyond *= 4 {
		next, _ := slices.BinarySearch(h.restarts, first+1)
		s := scan{from: h.restarts[next-1], first: first, lines: make([][]chroma.Token, last-first+1)}
		end := min(last+beyond, total)
		settled := s.run(h.language, h.join(s.from, end))
		if settled || end == total {
			known, _ := slices.BinarySearch(s.restarts, h.restarts[len(h.restarts)-1]+1)
			h.restarts = append(h.restarts, s.restarts[known:]...)
			return s.lines
		}
	}
}

func (h *Highlighter) join(from, to int) string {
	var text strings.Builder
	for n := from; n <= to; n++ {
		if n > from {
			text.WriteByte('\n')
		}
		text.WriteString(h.text.Line(n))
	}
	return text.String()
}

// A scan cuts one pass of the scanner into lines.
type scan struct {
	from     int // the line at which the text starts
	first    int // the line of lines[0]
	lines    [][]chroma.Token
	restarts []int
	line     int // the line reached
}

// run reports whether it came to a restart after the wanted lines.
func (s *scan) run(language interp.Language, text string) bool {
	s.line = s.from
	at := 0
	for token := range language.Scan(text) {
		// A line begins outside a token if the line before it ended in white space.
		gap := text[at:token.Start]
		s.add(chroma.Text, gap)
		if !token.Nested && strings.Contains(gap, "\n") {
			if s.line >= s.first+len(s.lines) {
				return true
			}
			s.restarts = append(s.restarts, s.line)
		}
		value := text[token.Start:token.End]
		at = token.End
		if !token.Nested && value == "\n" {
			at = token.Start // a line end that is a token counts as white space too
			continue
		}
		s.add(tokenType(token.Class), value)
	}
	s.add(chroma.Text, text[at:])
	return false
}

func (s *scan) add(kind chroma.TokenType, text string) {
	for {
		piece, rest, more := strings.Cut(text, "\n")
		if i := s.line - s.first; i >= 0 && i < len(s.lines) {
			s.lines[i] = appendToken(s.lines[i], kind, piece)
		}
		if !more {
			return
		}
		s.line, text = s.line+1, rest
	}
}
