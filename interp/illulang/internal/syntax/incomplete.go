package syntax

import "strings"

// An Entry judges text that is typed at a prompt. If a text only adds lines to the
// one before, the scan goes on where it stopped, so a long entry costs linear
// time. The zero value is ready for use.
type Entry struct {
	in          scanner
	last        kind
	depth, owed int    // open brackets; bodies that headers outside them still lack
	closer      string // what the text must gain to end the string or comment that it stops in
}

// Incomplete reports whether text stops in the middle of a statement that more
// lines could finish.
func (e *Entry) Incomplete(text string) bool {
	added, extends := strings.CutPrefix(text, e.in.text)
	if !extends || !strings.HasPrefix(added, "\n") {
		*e = Entry{}
	}
	e.in.text = text
	if !strings.Contains(added, e.closer) {
		return true
	}
	for e.closer = ""; e.depth >= 0; {
		before := e.in
		switch t := e.in.next(); {
		case t.fault == faultUnclosed:
			e.in = before
			if t.kind == tComment {
				e.closer = "*#"
			} else if strings.HasPrefix(text[t.Start:], tripleQuote) {
				e.closer = tripleQuote
			}
			return e.closer != ""
		case t.kind == tEOF, t.kind == tComment && t.End == len(text): // a comment may go on
			e.in = before
			return e.depth > 0 || e.owed > 0 || e.last == tOperator || e.last == tFatArrow || e.last >= tOr && e.last <= tAnd
		default:
			e.take(t.kind)
		}
	}
	return false
}

func (e *Entry) take(k kind) {
	if e.depth == 0 && e.last != tDot {
		e.owed = max(0, e.owed+bodiesOwed(k, e.last))
	}
	switch {
	case k.isOpener():
		e.depth++
	case k.isCloser():
		e.depth--
	}
	if !k.isTrivia() {
		e.last = k
	}
}

func bodiesOwed(k, previous kind) int {
	switch k {
	case tTry:
		return 2
	case tIf:
		if previous != tElse {
			return 1
		}
	case tElse, tWhile, tFor, tFn, tIntent, tOtherwise, tMakenum:
		return 1
	case tLBrace, tFatArrow:
		return -1
	}
	return 0
}

// Continues reports whether a line can only go on with the statement before it.
func Continues(line string) bool {
	in := scanner{text: line}
	return in.next().kind == tElse
}
