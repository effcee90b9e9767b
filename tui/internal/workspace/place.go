package workspace

import (
	"os"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// splitPlace reads FILE:LINE or FILE:LINE:COL, as messages print them, with or without
// their final colon. Anything else, such as a file that really has that name, is a
// place with no line.
func splitPlace(path string, languages []interp.Language) interp.Pos {
	whole := interp.Pos{File: path}
	if _, err := os.Lstat(path); err == nil {
		return whole
	}
	file, line, ok := cutNumber(strings.TrimSuffix(path, ":"))
	if !ok {
		return whole
	}
	place := interp.Pos{File: file, Line: line}
	if shorter, first, ok := cutNumber(file); ok && !exists(file) {
		place = interp.Pos{File: shorter, Line: first, Col: line}
	}
	if !exists(place.File) && interp.LanguageOf(place.File, languages) == nil {
		return whole
	}
	return place
}

// cutNumber takes a colon and digits from the end of a text. The number is at least 1.
func cutNumber(text string) (before string, number int, ok bool) {
	rest := strings.TrimRight(text, "0123456789")
	before, ok = strings.CutSuffix(rest, ":")
	if !ok || rest == text {
		return text, 0, false
	}
	number, _ = strconv.Atoi(text[len(rest):]) // too large a number gives the largest
	return before, max(number, 1), true
}
