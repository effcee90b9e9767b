// Package terminal stands between illu and the terminal that it runs in.
//
// It mends the input before Bubble Tea's decoder reads it ([NewInput]), gives a
// key one name on every terminal and layout ([Normalize]), and shares the terminal
// with the shell ([WatchJob]). A [Screen] is a Bubble Tea program with all three.
package terminal

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// Dumb reports whether TERM names a terminal that cannot move its cursor.
func Dumb() bool {
	name, _, _ := strings.Cut(os.Getenv("TERM"), "-")
	return name == "dumb" || name == "unknown"
}

// LocaleWarning returns a sentence, in ASCII, if the locale is not UTF-8, and else "".
// No locale at all is taken for UTF-8, as is usual in containers and on Windows.
func LocaleWarning() string {
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG"))
	if name := strings.ToLower(locale); name == "" || strings.Contains(name, "utf-8") || strings.Contains(name, "utf8") {
		return ""
	}
	return fmt.Sprintf("illu needs UTF-8, but the locale is %s. Try LC_ALL=C.UTF-8.", interp.Visible(locale))
}
