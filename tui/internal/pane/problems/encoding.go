package problems

import (
	"path/filepath"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// An EncodingNotice says once of each file that it was probably read in the wrong
// code page. That explains more than any other problem, so it is not left to the list.
type EncodingNotice struct {
	shell ui.Shell
	told  map[string]bool
}

// NewEncodingNotice returns a notice that has told of no file.
func NewEncodingNotice(shell ui.Shell) *EncodingNotice {
	return &EncodingNotice{shell: shell, told: map[string]bool{}}
}

// Tell names the files that some diagnostics show to be misread, if they are new.
func (n *EncodingNotice) Tell(diagnostics ...interp.Diagnostic) {
	var names []string
	for _, d := range diagnostics {
		if d.Kind != interp.KindEncoding {
			continue
		}
		if path := textfile.Absolute(d.Pos.File); !n.told[path] {
			names, n.told[path] = append(names, filepath.Base(path)), true
		}
	}
	if len(names) > 0 {
		n.shell.Notify(themes.Caution, "The text of "+strings.Join(names, ", ")+
			" looks misread. Name its code page with --encoding, or as encoding in the settings.")
	}
}
