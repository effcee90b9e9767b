package debugger

import (
	"strings"
	"unicode/utf8"
	"unsafe"
)

// maxOutputLine is the length in bytes at which a line of output is broken.
const maxOutputLine = 4096

// Output returns some lines of what the program has printed so far. A line that
// redraws itself, as with a carriage return, is as a terminal would leave it.
func (s *Session) Output(window Window) Page[OutputLine] {
	return s.history.output.page(window, s.cursor.events)
}

// An outputLog keeps the latest output with the events that printed it, so that
// it can be shown as it was at any moment.
type outputLog struct {
	pieces       tape[piece]
	bytes, limit int64
	line, column int // where the next piece goes
}

// A piece is the part of one print that falls in one line. A carriage return
// starts a new piece.
type piece struct {
	text        string
	event, step int64
	line        int
	depth       int32 // of the stack
	column      uint16
	stderr      bool
}

func (p *piece) size() int64 { return int64(unsafe.Sizeof(*p)) + int64(len(p.text)) }

// add splits text into pieces like p.
func (o *outputLog) add(p piece, text string) {
	large := len(text) > maxOutputLine
	for text != "" {
		p.line, p.column = o.line, uint16(o.column)
		if text[0] == '\r' {
			o.column = 0 // what is drawn over does not count towards the line's length
		}
		var ends bool
		p.text, text, ends = cutLine(text, maxOutputLine-o.column)
		if large {
			p.text = strings.Clone(p.text) // or the last piece would keep the whole text alive
		}
		o.column += len(p.text)
		if ends {
			o.line, o.column = o.line+1, 0
		}
		o.pieces.push(p)
		o.bytes += p.size()
		o.trim(p.line)
	}
}

// trim drops the oldest output while there is too much. Of the current line, it
// drops only pieces that have long been drawn over.
func (o *outputLog) trim(current int) {
	for o.bytes > o.limit {
		switch {
		case o.pieces.at(o.pieces.start).line < current:
			o.dropLine()
		case o.pieces.end-o.pieces.start > maxOutputLine:
			dropped := o.pieces.shift()
			o.bytes -= dropped.size()
		default:
			return
		}
	}
}

// cutLine cuts text at its first newline, before a carriage return that is not its
// first byte, or else after room bytes.
func cutLine(text string, room int) (line, rest string, ends bool) {
	head := text[:min(len(text), room+1)]
	if head[0] == '\n' {
		return "", text[1:], true
	}
	if i := 1 + strings.IndexAny(head[1:], "\n\r"); i > 0 && head[i] == '\n' {
		return text[:i], text[i+1:], true
	} else if i > 0 {
		return text[:i], text[i:], false
	}
	if len(text) <= room {
		return text, "", false
	}
	cut := room
	for cut > max(0, room-utf8.UTFMax) && !utf8.RuneStart(text[cut]) {
		cut--
	}
	return text[:cut], text[cut:], true
}

func (o *outputLog) dropLine() {
	for line := o.pieces.at(o.pieces.start).line; o.pieces.at(o.pieces.start).line == line; {
		dropped := o.pieces.shift()
		o.bytes -= dropped.size()
	}
}

// dropAfter forgets what was printed after an event.
func (o *outputLog) dropAfter(event int64) {
	for keep := o.printedBy(event); o.pieces.end > keep; {
		dropped := o.pieces.pop()
		o.bytes -= dropped.size()
		o.line, o.column = dropped.line, int(dropped.column)
	}
}

// printedBy returns the end of the pieces that exist after an event.
func (o *outputLog) printedBy(event int64) int {
	return o.pieces.search(func(p *piece) bool { return p.event > event })
}

// dropped is the number of lines that are gone.
func (o *outputLog) dropped() int {
	if o.pieces.start == o.pieces.end {
		return o.line
	}
	return o.pieces.at(o.pieces.start).line
}

// first returns the number of a line's first piece, if it is still there.
func (o *outputLog) first(line int) (int, bool) {
	i := o.pieces.search(func(p *piece) bool { return p.line >= line })
	return i, i < o.pieces.end && o.pieces.at(i).line == line
}

// page returns lines as they were after an event.
func (o *outputLog) page(window Window, event int64) Page[OutputLine] {
	end := o.printedBy(event)
	if end == o.pieces.start {
		return Page[OutputLine]{}
	}
	dropped := o.dropped()
	return pageOf(window, o.pieces.at(end-1).line+1-dropped, func(row int) OutputLine {
		i, _ := o.first(dropped + row)
		head := o.pieces.at(i)
		next, _ := o.first(head.line + 1)
		return OutputLine{Number: head.line, Text: o.text(i, min(next, end)), Step: head.step, Stderr: head.stderr}
	})
}

// text joins the pieces of one line. A progress line may have been redrawn millions
// of times, so only its latest passes are read.
func (o *outputLog) text(start, end int) string {
	const passes = 64
	first := end
	for seen := 0; first > start && seen < passes; {
		first--
		if strings.HasPrefix(o.pieces.at(first).text, "\r") {
			seen++
		}
	}
	var text strings.Builder
	for i := first; i < end; i++ {
		text.WriteString(o.pieces.at(i).text)
	}
	return overwritten(text.String())
}
