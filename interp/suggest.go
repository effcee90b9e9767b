package interp

import (
	"iter"
	"strings"
	"unicode/utf8"
)

// maxEdits bounds how far apart two near names can be, however long they are.
const maxEdits = 3

// Nearest returns the candidate that name is most likely a slip for, or "" if
// none is near. Case aside, a near name needs at most one edit (a character
// added, dropped, changed or swapped with the next) for each three characters.
// The order of the candidates does not matter, and name itself is passed over.
func Nearest(name string, candidates iter.Seq[string]) string {
	typed := []rune(strings.ToLower(name))
	best, bestEdits := "", maxEdits
	for candidate := range candidates {
		length := utf8.RuneCountInString(candidate)
		limit := min(max(length, len(typed))/3, bestEdits)
		if candidate == name || max(length-len(typed), len(typed)-length) > limit {
			continue
		}
		edits := editDistance(typed, []rune(strings.ToLower(candidate)), limit)
		if edits <= limit && (best == "" || edits < bestEdits || likelier(name, candidate, best)) {
			best, bestEdits = candidate, edits
		}
	}
	return best
}

// likelier breaks a tie: people get the start of a name right.
func likelier(name, a, b string) bool {
	for i := range len(name) {
		inA, inB := i < len(a) && a[i] == name[i], i < len(b) && b[i] == name[i]
		if inA != inB {
			return inA
		}
		if !inA {
			break
		}
	}
	return a < b
}

// editDistance returns the Damerau distance, or more than limit if it is that.
// It branches only at a mismatch, so its time is linear for a small limit.
func editDistance(a, b []rune, limit int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) == 0 {
		return len(a) + len(b)
	}
	if limit == 0 {
		return 1
	}
	limit--
	rest := min(editDistance(a[1:], b[1:], limit), editDistance(a[1:], b, limit), editDistance(a, b[1:], limit))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		rest = min(rest, editDistance(a[2:], b[2:], limit))
	}
	return 1 + rest
}
