package repl

import (
	"slices"
	"strings"

	"github.com/illu-ide/illu/tui/internal/workspace/store"
)

// Limits of the file, which is written whole after each entry.
const (
	mostKept    = 1000
	longestKept = 16 << 10
)

var historyFormat = store.Format[[]string]{Name: "history", Version: 1}

// A history is one language's entries, the oldest first.
type history struct {
	entries []string

	dir    store.Dir
	name   string
	report func(error) // nil once it has been called
}

func openHistory(dir store.Dir, language string, report func(error)) *history {
	h := &history{dir: dir, name: "history/" + language + ".json", report: report}
	var err error
	h.entries, err = historyFormat.Read(dir, h.name)
	h.check(err)
	return h
}

func (h *history) check(err error) {
	if err != nil && h.report != nil {
		h.report(err)
		h.report = nil
	}
}

func (h *history) add(entry string) {
	entry = strings.TrimRight(entry, " \t\n")
	if entry == "" {
		return
	}
	h.entries = withNewest(h.entries, entry)
	if len(entry) <= longestKept {
		// Another session may have added to the file. Write deals with one that cannot be read.
		kept, _ := historyFormat.Read(h.dir, h.name)
		h.check(historyFormat.Write(h.dir, h.name, withNewest(kept, entry)))
	}
}

func withNewest(entries []string, entry string) []string {
	entries = append(slices.DeleteFunc(entries, func(old string) bool { return old == entry }), entry)
	return entries[max(0, len(entries)-mostKept):]
}
