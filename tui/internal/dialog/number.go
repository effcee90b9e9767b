package dialog

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// AskNumber opens a question whose answer is a whole number from 1 up.
func AskNumber(shell ui.Shell, title, help string, answer func(n int, retry func(error))) {
	Ask(shell, Question{Title: title, Help: help, Answer: func(text string, retry func(error)) {
		n, err := strconv.Atoi(strings.NewReplacer(",", "", "_", "", " ", "").Replace(text))
		if err != nil || n < 1 {
			retry(fmt.Errorf("%q is not a whole number from 1 up", text))
			return
		}
		answer(n, retry)
	}})
}

// AskLine opens a question for one of a text's lines.
func AskLine(shell ui.Shell, text buffer.Lines, answer func(line int)) {
	AskNumber(shell, "Go to line", "The file has "+ui.Count(buffer.LastLine(text), "line")+".", func(n int, _ func(error)) { answer(n) })
}
