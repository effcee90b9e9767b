package stdlib

import (
	"strings"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// The functions here are those of package strings, for texts that may be too long
// to be read in one go.

// searchWindow is how many bytes are searched between two calls of Spend.
const searchWindow = 1 << 16

// indexText is [strings.Index].
func indexText(meter *value.Meter, s, part string) int {
	if len(s) <= searchWindow {
		return strings.Index(s, part)
	}
	width := max(searchWindow, len(part))
	for start := 0; ; start += width {
		end := min(start+width+len(part), len(s))
		if i := strings.Index(s[start:end], part); i >= 0 {
			meter.Spend(1 + (i+len(part))/value.Size)
			return start + i
		}
		meter.Spend((end - start) / value.Size)
		if end == len(s) {
			return -1
		}
	}
}

// countText is [strings.Count], for a part that is not empty.
func countText(meter *value.Meter, s, part string) (n int) {
	if len(s) <= searchWindow {
		return strings.Count(s, part)
	}
	if len(part) == 1 { // which no cut can divide
		for _, chunk := range meter.TextChunks(s) {
			n += strings.Count(chunk, part)
		}
		return n
	}
	for i := indexText(meter, s, part); i >= 0; i = indexText(meter, s, part) {
		n, s = n+1, s[i+len(part):]
	}
	return n
}

// replaceText is [strings.ReplaceAll], for an old text that occurs n times.
func replaceText(meter *value.Meter, s, old, replacement string, n int) string {
	size := len(s) + n*(len(replacement)-len(old))
	if n == 0 || max(len(s), size) <= searchWindow {
		return strings.Replace(s, old, replacement, n)
	}
	var out strings.Builder
	out.Grow(size)
	for range n {
		i := indexText(meter, s, old)
		meter.WriteString(&out, s[:i])
		meter.WriteString(&out, replacement)
		s = s[i+len(old):]
	}
	meter.WriteString(&out, s)
	return out.String()
}

// repeatText is [strings.Repeat], for a text that is not empty.
func repeatText(meter *value.Meter, s string, times int) string {
	perBlock := max(1, searchWindow/len(s))
	if times <= perBlock {
		return strings.Repeat(s, times)
	}
	var out strings.Builder
	out.Grow(len(s) * times)
	for block := strings.Repeat(s, perBlock); times > 0; times -= perBlock {
		meter.WriteString(&out, block[:len(s)*min(times, perBlock)])
	}
	return out.String()
}

// mapText applies change, which treats each character by itself, to a text.
func mapText(meter *value.Meter, s string, change func(string) string) string {
	if len(s) <= searchWindow {
		return change(s)
	}
	out := make([]byte, 0, len(s))
	for _, chunk := range meter.TextChunks(s) {
		out = meter.AppendString(out, change(chunk))
	}
	return meter.CopyText(out)
}
