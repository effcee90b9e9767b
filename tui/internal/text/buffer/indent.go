package buffer

import "strings"

// IndentUnit returns one level of a text's indentation, or "" if it has none.
func IndentUnit(text string) string { return prevailingIndent(split(text), "") }

// prevailingIndent returns one level of a text's indentation: a tab, or the
// spaces by which a line most often lies deeper than the one before. usual wins a
// tie, and is the answer if nothing is indented.
func prevailingIndent(lines []line, usual string) string {
	var tabbed, spaced int
	steps, previous := map[string]int{}, ""
	for _, l := range lines {
		indent := indentOf(l.text)
		switch {
		case indent == l.text:
			continue
		case strings.HasPrefix(indent, "\t"):
			tabbed++
		case len(indent) > 1: // one space more often aligns than indents
			spaced++
		}
		if deeper, ok := strings.CutPrefix(indent, previous); ok {
			steps[deeper]++
		}
		previous = indent
	}
	if tabbed > spaced {
		return "\t"
	}
	delete(steps, "") // the lines that lie no deeper
	if spaced > 0 {
		delete(steps, "\t")
	}
	return commonest(steps, usual, spaces(2), spaces(4), spaces(3), spaces(8))
}

func spaces(n int) string { return strings.Repeat(" ", n) }

// level is the width of one level of indentation.
func (b *Buffer) level() int {
	if b.unit == "\t" {
		return b.options.TabWidth
	}
	return len(b.unit)
}

// outdented returns an indentation without its last level, or part of one.
func (b *Buffer) outdented(indent string) string {
	run := len(indent) - len(strings.TrimRight(indent, " "))
	if run == 0 {
		return strings.TrimSuffix(indent, "\t")
	}
	return indent[:len(indent)-(run-1)%b.level()-1]
}

// Enter splits the line. The new one is indented like the old, or a level more
// after an open bracket or the start of a block; between a pair of brackets it gets
// a line of its own.
func (b *Buffer) Enter() {
	r := b.Selection()
	before, after := b.Line(r.From.Line)[:r.From.Byte], b.Line(r.To.Line)[r.To.Byte:]
	indent := indentOf(before)
	if isBlank(before) {
		// The indentation goes down with the cursor, and none is left behind.
		r.From.Byte = 0
		b.step(single, func() { b.insert(r, lf+indent) })
		return
	}
	r.To.Byte += len(indentOf(after))
	closer, opened := b.unclosed(r.From)
	if !opened && b.opensBlock(r.From) {
		indent = b.afterBullets(before) + b.unit
	}
	b.step(single, func() {
		if !opened {
			b.insert(r, lf+indent)
			return
		}
		end := b.replace(r, lf+indent+b.unit)
		if strings.HasPrefix(strings.TrimLeft(after, blanks), closer) {
			b.replace(Range{end, end}, lf+indent)
		}
		b.place(end, false)
	})
}

// reachComment is the longest comment that is looked past, in bytes.
const reachComment = 256

// opensBlock reports whether the code before p, on its line, ends as a block starts.
func (b *Buffer) opensBlock(p Pos) bool {
	text := b.Line(p.Line)
	for i := p.Byte - 1; b.blocks.Opens != "" && i >= max(0, p.Byte-reachComment); i-- {
		if at := (Pos{p.Line, i}); !isBlank(text[i:i+1]) && !b.options.IsComment(at) {
			return strings.IndexByte(b.blocks.Opens, text[i]) >= 0 && b.options.IsCode(at)
		}
	}
	return false
}

// afterBullets returns the indentation that reaches to a line's text after any bullets.
func (b *Buffer) afterBullets(text string) string {
	indent := indentOf(text)
	for b.blocks.Bullet != "" && strings.HasPrefix(text[len(indent):], b.blocks.Bullet) {
		indent += spaces(len(b.blocks.Bullet))
		indent += indentOf(text[len(indent):])
	}
	return indent
}

// alignCloser indents a closing bracket that starts its line like the line of
// its partner.
func (b *Buffer) alignCloser(at Pos) {
	if !isBlank(b.Line(at.Line)[:at.Byte]) {
		return
	}
	if opener, ok := b.partnerOf(at); ok {
		b.replace(within(at.Line, 0, at.Byte), indentOf(b.Line(opener.Line)))
	}
}

// Tab indents the selected lines or, with no selection, inserts indentation up
// to the next level.
func (b *Buffer) Tab() {
	r := b.Selection()
	if !r.Empty() {
		b.Indent()
		return
	}
	text := b.unit
	if text != "\t" {
		text = text[b.Column(r.From)%len(text):]
	}
	b.step(typing, func() { b.insert(r, text) })
}

// Indent indents the selected lines by a level. In a block, empty ones stay so.
func (b *Buffer) Indent() {
	first, last := b.selectedLines()
	b.editLines(func(n int, text string) {
		if text != "" || first == last {
			b.replace(within(n, 0, 0), b.unit)
		}
	})
}

// Outdent takes a level of indentation from the selected lines.
func (b *Buffer) Outdent() {
	b.editLines(func(n int, text string) {
		indent := indentOf(text)
		b.replace(within(n, len(b.outdented(indent)), len(indent)), "")
	})
}
