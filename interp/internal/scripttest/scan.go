package scripttest

import (
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

// CheckScan checks that a text's tokens are in order, and that a scan can start
// again wherever [interp.Language] says so.
func CheckScan(t *testing.T, language interp.Language, text string) {
	t.Helper()
	tokens, end := slices.Collect(language.Scan(text)), 0
	for i, token := range tokens {
		if token.Start < end || token.End <= token.Start || token.End > len(text) {
			t.Fatalf("token %+v follows offset %d", token, end)
		}
		if gap := strings.LastIndexByte(text[end:token.Start], '\n'); gap >= 0 && !token.Nested {
			from := end + gap + 1
			if !slices.EqualFunc(tokens[i:], slices.Collect(language.Scan(text[from:])), func(a, b interp.Token) bool {
				b.Start, b.End = b.Start+from, b.End+from
				return a == b
			}) {
				t.Fatalf("a scan from offset %d differs", from)
			}
		}
		end = token.End
	}
}
