package buffer

import (
	"cmp"
	"slices"
	"strings"
)

// A Round goes once through the matches of a query, from the selection to the end
// of the text and on from its start. It knows them all beforehand, so it never takes
// what a replacement has written for another match.
type Round struct {
	buffer *Buffer
	left   []Range // the first is the one at hand
	within Range   // the query's, carried through the replacements

	// The buffer as the round left it.
	text     Snapshot
	selected Range
}

// NewRound begins a round, and changes nothing yet.
func (b *Buffer) NewRound(query Query) *Round {
	var before, after []Range
	for n := 1; n <= b.LineCount(); n++ {
		for _, match := range query.InLine(b, n) {
			if match.From.Before(b.Selection().From) {
				before = append(before, match)
			} else {
				after = append(after, match)
			}
		}
	}
	return &Round{buffer: b, left: append(after, before...), within: query.Within, text: b.Snapshot, selected: b.Selection()}
}

// Holds reports whether the round can go on in b: nothing else has changed the text
// or the selection. It is false of a nil round.
func (r *Round) Holds(b *Buffer) bool {
	return r != nil && r.buffer == b && r.text == b.Snapshot && r.selected == b.Selection()
}

// Left counts the matches that are still to come, with the one at hand.
func (r *Round) Left() int { return len(r.left) }

// Within is where the query's range now lies.
func (r *Round) Within() Range { return r.within }

// Replace replaces the match at hand by text of one line, and selects the next. If
// the match is not selected yet, it only selects it, so that nothing changes unseen.
func (r *Round) Replace(with string) {
	if len(r.left) > 0 && r.left[0] == r.buffer.Selection() {
		match := r.left[0]
		r.buffer.Replace(match, with)
		r.left = r.left[1:]
		r.follow(match, r.buffer.Cursor())
	}
	r.arrive()
}

// Skip leaves the match at hand as it is, and selects the next.
func (r *Round) Skip() {
	if len(r.left) > 0 {
		r.left = r.left[1:]
	}
	r.arrive()
}

// ReplaceRest replaces the matches that are left by text of one line, in one undo
// step, and counts them. That is the end of the round.
func (r *Round) ReplaceRest(with string) (count int) {
	b, matches := r.buffer, r.left
	slices.SortFunc(matches, func(p, q Range) int {
		return cmp.Or(p.From.Line-q.From.Line, p.From.Byte-q.From.Byte)
	})
	b.step(single, func() {
		for rest := matches; len(rest) > 0; {
			n := 1
			for n < len(rest) && rest[n].From.Line == rest[0].From.Line {
				n++
			}
			b.replaceInLine(rest[:n], with)
			rest = rest[n:]
		}
	})
	r.left = nil
	return len(matches)
}

// replaceInLine makes one edit of them all, or a long line would be copied for each.
func (b *Buffer) replaceInLine(matches []Range, with string) {
	text, kept := b.Line(matches[0].From.Line), []string{""}
	for i, match := range matches[1:] {
		kept = append(kept, text[matches[i].To.Byte:match.From.Byte])
	}
	b.replace(Range{matches[0].From, matches[len(matches)-1].To}, strings.Join(kept, with)+with)
}

// follow moves what lies after a match whose replacement ends at end.
func (r *Round) follow(match Range, end Pos) {
	shift := func(p *Pos) {
		if p.Line == end.Line && !p.Before(match.To) {
			p.Byte += end.Byte - match.To.Byte
		}
	}
	for i := range r.left {
		if next := &r.left[i]; match.From.Before(next.From) {
			shift(&next.From)
			shift(&next.To)
		}
	}
	shift(&r.within.To)
}

func (r *Round) arrive() {
	b := r.buffer
	if len(r.left) > 0 {
		b.jump(r.left[0].From, false)
		b.jump(r.left[0].To, true)
	} else {
		b.jump(b.Cursor(), false)
	}
	r.text, r.selected = b.Snapshot, b.Selection()
}
