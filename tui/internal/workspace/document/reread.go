package document

import (
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
)

// reread returns a draft of a document as the set's code page reads it. A draft made
// before the code page was named holds the file misread as Windows-1252, and saving
// that would garble the file for good. Any other draft is returned as it is.
func (s *Set) reread(d *Document, draft string) string {
	file, misread, err := textfile.Open(d.File.Path, interp.CodePage{})
	if err != nil || !sharesALine(draft, misread, d.Saved.String()) {
		return draft
	}
	data, err := file.Encoding.Encode(draft)
	if err != nil {
		return draft
	}
	text, _, err := s.CodePage.DecodeExact(data)
	if err != nil {
		return draft
	}
	return text
}

// sharesALine reports whether a text has a line that is in one reading of a file
// and not in the other.
func sharesALine(text, reading, other string) bool {
	telling := map[string]bool{}
	for line := range strings.Lines(reading) {
		telling[line] = true
	}
	for line := range strings.Lines(other) {
		delete(telling, line)
	}
	for line := range strings.Lines(text) {
		if telling[line] {
			return true
		}
	}
	return false
}
