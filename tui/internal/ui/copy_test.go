package ui_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/ui/uitest"
)

func TestCopySendsTheTextAndSaysHowMuch(t *testing.T) {
	long := strings.Repeat("x", ui.CopyLimit)
	for _, c := range []struct{ text, sent, notice string }{
		{"one", "one", "Copied “one”."},
		{"one\ntwo", "one\ntwo", "Copied 2 lines."},
		{long + "y", long + "…", "Copied only the first 512 KiB."},
	} {
		var shell uitest.Shell
		ui.Copy(&shell, c.text)
		if sent := fmt.Sprint(shell.Commands[0]()); sent != c.sent || shell.Notice != c.notice {
			t.Errorf("%.10q: sent %d bytes, and said %q", c.text, len(sent), shell.Notice)
		}
	}
}
