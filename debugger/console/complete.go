package console

import (
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
)

// An operand lists the words that may follow the given ones in a command.
type operand func(before []string, snapshot *debugger.Snapshot) []string

// Complete returns the whole lines that line could be the start of. Names come
// from the snapshot, which may be nil.
func Complete(line string, snapshot *debugger.Snapshot) []string {
	if snapshot == nil {
		snapshot = &debugger.Snapshot{}
	}
	start := strings.LastIndexAny(line, " \t([{,=+<>") + 1
	takes := operand(commandNames)
	words := strings.Fields(line[:start])
	if len(words) > 0 {
		cmd, err := lookUp(words[0])
		if err != nil || cmd.takes == nil {
			return nil
		}
		takes, words = cmd.takes, words[1:]
	}
	var lines []string
	for _, word := range takes(words, snapshot) {
		if strings.HasPrefix(word, line[start:]) {
			lines = append(lines, line[:start]+word)
		}
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

func commandNames([]string, *debugger.Snapshot) (names []string) {
	for _, cmd := range commands() {
		names = append(names, cmd.name())
	}
	return names
}

func variables(_ []string, snapshot *debugger.Snapshot) (names []string) {
	for _, row := range slices.Concat(snapshot.Variables.Rows, snapshot.LineValues) {
		if row.Depth == 0 && row.Expr != "" {
			names = append(names, row.Name)
		}
	}
	return append(names, snapshot.Functions...)
}

func files(before []string, snapshot *debugger.Snapshot) (names []string) {
	if len(before) > 0 {
		return variables(before, snapshot)
	}
	for _, source := range snapshot.Sources {
		names = append(names, source.Name+":")
	}
	return names
}

func intents(_ []string, snapshot *debugger.Snapshot) (names []string) {
	for _, h := range snapshot.Handlers {
		names = append(names, h.Goal)
	}
	return names
}

func places(before []string, snapshot *debugger.Snapshot) []string {
	switch {
	case slices.Contains(before, "if"):
		return variables(before, snapshot)
	case len(before) == 0:
		return slices.Concat(files(before, snapshot), snapshot.Functions, []string{"intent"})
	case len(before) == 1 && before[0] == "intent":
		return intents(before, snapshot)
	case before[0] == "intent" && !slices.Contains(endings(snapshot.Words), before[len(before)-1]):
		return endings(snapshot.Words)
	}
	return []string{"if", "hit"}
}

func breakpoints(_ []string, snapshot *debugger.Snapshot) []string {
	words := []string{"all"}
	for _, b := range snapshot.Breakpoints {
		words = append(words, strconv.Itoa(b.ID))
	}
	return words
}

func switches([]string, *debugger.Snapshot) []string { return []string{"on", "off"} }

func filters(before []string, snapshot *debugger.Snapshot) (words []string) {
	for _, name := range intents(before, snapshot) {
		words = append(words, trace.Filter{Intent: name}.String())
	}
	for _, key := range []string{"outcome", "verdict", "reason"} {
		for _, value := range trace.Choices(key, snapshot.Words) {
			words = append(words, key+":"+value)
		}
	}
	return words
}
