package interp

import (
	"fmt"
	"unicode/utf8"
)

// Clip cuts s to about limit bytes and marks the cut, as [Value.Format] does. A
// limit that is not positive keeps all of s.
func Clip(s string, limit int) string {
	if limit <= 0 || len(s) <= limit {
		return s
	}
	for limit > 0 && !utf8.RuneStart(s[limit]) {
		limit--
	}
	return s[:limit] + "…"
}

// ByteSize writes a limit in the largest unit that divides it, such as "2 GiB".
func ByteSize(bytes int64) string {
	text := fmt.Sprintf("%d bytes", bytes)
	for i, unit := range []string{"KiB", "MiB", "GiB"} {
		if size := int64(1) << (10 * (i + 1)); bytes%size == 0 {
			text = fmt.Sprintf("%d %s", bytes/size, unit)
		}
	}
	return text
}
