// Package phrase writes the small parts of sentences that the screen, the narration and
// the grader share. It knows nothing of the terminal.
package phrase

import "fmt"

// Clip keeps the first limit characters of a text, and marks a cut with an ellipsis.
func Clip(text string, limit int) string {
	for at := range text {
		if limit == 0 {
			return text[:at] + "…"
		}
		limit--
	}
	return text
}

// Line writes "line 3 of FILE", or "line 3" if file is "".
func Line(number int, file string) string {
	if file == "" {
		return fmt.Sprintf("line %d", number)
	}
	return fmt.Sprintf("line %d of %s", number, file)
}
