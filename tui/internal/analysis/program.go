package analysis

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/textfile"
)

// A Text is an open file at one moment.
type Text struct {
	Name    string // its path
	Version int    // any number that changes with every edit

	// Read returns the text with "\n" line ends. It is called on the worker's
	// goroutine, and only if the text is not overtaken first, so it should join
	// the lines of a snapshot that never changes.
	Read func() string
}

// A program is the texts of one Update. Only the worker's goroutine analyses it.
type program struct {
	language interp.Language
	main     Text
	others   []Text
	analyzed interp.Analysis
}

func (p *program) analysis() interp.Analysis {
	if p.analyzed == nil {
		open := append([]Text{p.main}, p.others...)
		p.analyzed = interp.Analyze(p.language, interp.NewSource(p.main.Name, p.main.Read()), Loader(open))
	}
	return p.analyzed
}

// Loader returns a loader that prefers the open texts to what is on the disk,
// under whichever name a file is asked for.
func Loader(open []Text) interp.Loader {
	return func(name string) (*interp.Source, error) {
		for _, text := range open {
			if textfile.SameFile(text.Name, name) {
				return interp.NewSource(name, text.Read()), nil
			}
		}
		return interp.ReadSource(name)
	}
}
