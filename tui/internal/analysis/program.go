package analysis

import (
	"os"
	"path/filepath"

	"github.com/illu-ide/illu/interp"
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
			if sameFile(text.Name, name) {
				return interp.NewSource(name, text.Read()), nil
			}
		}
		return interp.ReadSource(name)
	}
}

// sameFile also knows a file that has never been saved, by its path.
func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB)
	}
	a, errA = filepath.Abs(a)
	b, errB = filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}
