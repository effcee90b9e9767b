package syntax

import "strings"

// Incomplete reports whether text stops in the middle of a statement that more
// lines could finish.
func Incomplete(text string) bool {
	in := scanner{text: text}
	var last token
	depth, owed := 0, 0 // open brackets; bodies that headers outside them still lack
	for t := in.next(); t.kind != tEOF; t = in.next() {
		if t.fault == faultUnclosed {
			return t.kind == tComment || strings.HasPrefix(text[t.Start:], tripleQuote)
		}
		if depth == 0 && last.kind != tDot {
			owed = max(0, owed+bodiesOwed(t.kind, last.kind))
		}
		switch {
		case t.kind.isOpener():
			depth++
		case t.kind.isCloser():
			if depth--; depth < 0 {
				return false
			}
		}
		if !t.kind.isTrivia() {
			last = t
		}
	}
	return depth > 0 || owed > 0 || last.kind == tOperator || last.kind == tFatArrow || last.kind >= tOr && last.kind <= tAnd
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
