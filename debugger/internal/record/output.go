package record

import (
	"strings"
	"unicode/utf8"
	"unsafe"
)

// maxOutputLine is the length in bytes at which a line of output is broken.
const maxOutputLine = 4096

// Output keeps the latest output with the events that printed it, so that
// it can be shown as it was at any moment.
type Output struct {
	Limit int64 // in bytes

	pieces       tape[piece]
	bytes        int64
	line, column int // where the next piece goes
}

// A piece is the part of one print that falls in one line. A carriage return
// starts a new piece.
type piece struct {
	Print

	text   string
	line   int
	column uint16
}

// A Print says when some text was printed.
type Print struct {
	Event, Step int64
	Depth       int32 // of the stack
	Stderr      bool  // a command wrote it to its standard error
}

// A Line is a line of output, without its ending.
type Line struct {
	Print // of its first character

	Text string
}

// Bytes estimates the size of what is kept.
func (o *Output) Bytes() int64 { return o.bytes }

func (p *piece) size() int64 { return int64(unsafe.Sizeof(*p)) + int64(len(p.text)) }

// Add appends text.
func (o *Output) Add(when Print, text string) {
	p := piece{Print: when}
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
func (o *Output) trim(current int) {
	for o.bytes > o.Limit {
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

func (o *Output) dropLine() {
	for line := o.pieces.at(o.pieces.start).line; o.pieces.at(o.pieces.start).line == line; {
		dropped := o.pieces.shift()
		o.bytes -= dropped.size()
	}
}

// dropAfter forgets what was printed after an event.
func (o *Output) dropAfter(event int64) {
	for keep := o.printedBy(event); o.pieces.end > keep; {
		dropped := o.pieces.pop()
		o.bytes -= dropped.size()
		o.line, o.column = dropped.line, int(dropped.column)
	}
}

// printedBy returns the end of the pieces that exist after an event.
func (o *Output) printedBy(event int64) int {
	return o.pieces.search(func(p *piece) bool { return p.Event > event })
}

// Dropped is the number of lines that are gone.
func (o *Output) Dropped() int {
	if o.pieces.start == o.pieces.end {
		return o.line
	}
	return o.pieces.at(o.pieces.start).line
}

// first returns the number of a line's first piece, if it is still there.
func (o *Output) first(line int) (int, bool) {
	i := o.pieces.search(func(p *piece) bool { return p.line >= line })
	return i, i < o.pieces.end && o.pieces.at(i).line == line
}

// Count is the number of lines that there were after an event, less those dropped.
func (o *Output) Count(event int64) int {
	end := o.printedBy(event)
	if end == o.pieces.start {
		return 0
	}
	return o.pieces.at(end-1).line + 1 - o.Dropped()
}

// Line returns one of those lines as it was then. Numbers count from the start of the run.
func (o *Output) Line(number int, event int64) Line {
	first, _ := o.first(number)
	next, _ := o.first(number + 1)
	return Line{Print: o.pieces.at(first).Print, Text: o.text(first, min(next, o.printedBy(event)))}
}

// Origin says when a line's first character was printed, if the line is still there.
func (o *Output) Origin(number int) (Print, bool) {
	first, ok := o.first(number)
	if !ok {
		return Print{}, false
	}
	return o.pieces.at(first).Print, true
}

// text joins the pieces of one line. A progress line may have been redrawn millions
// of times, so only its latest passes are read.
func (o *Output) text(start, end int) string {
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
