package project

import (
	"cmp"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sahilm/fuzzy"
)

// A Match is a file that fits a query.
type Match struct {
	File  string
	Bytes []int // the offsets of the matched characters
}

// Find returns the files that hold a query's characters in order, spaces aside;
// all for an empty query. Those whose own name fits come before those that need
// their folders for it, and within each, programs come first, then the best fit.
func (l Listing) Find(query string) []Match {
	query = filepath.ToSlash(strings.Join(strings.Fields(query), ""))
	matches := make([]Match, 0, len(l.Files))
	if query == "" {
		for _, file := range l.Files {
			matches = append(matches, Match{File: file})
		}
		return matches
	}
	names := make([]string, len(l.Files))
	for i, file := range l.Files {
		names[i] = path.Base(file)
	}
	listed := make([]bool, len(l.Files))
	for _, texts := range [][]string{names, l.Files} {
		for _, found := range l.rank(query, texts) {
			if listed[found.Index] {
				continue
			}
			listed[found.Index] = true
			match := Match{File: l.Files[found.Index]}
			for _, offset := range found.MatchedIndexes {
				match.Bytes = append(match.Bytes, offset+len(match.File)-len(found.Str))
			}
			matches = append(matches, match)
		}
	}
	return matches
}

// rank orders the texts that fit a query. There is one for each file.
func (l Listing) rank(query string, texts []string) fuzzy.Matches {
	tier := func(m fuzzy.Match) int {
		switch {
		case strings.EqualFold(m.Str, query):
			return 0
		case m.Index < l.programs:
			return 1
		}
		return 2
	}
	found := fuzzy.FindNoSort(query, texts)
	slices.SortFunc(found, func(a, b fuzzy.Match) int { return cmp.Or(tier(a)-tier(b), b.Score-a.Score, a.Index-b.Index) })
	return found
}
