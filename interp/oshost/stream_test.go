package oshost_test

import (
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/illu-ide/illu/interp/oshost"
)

func TestInputReadsEverySavedForm(t *testing.T) {
	for _, data := range []string{
		"é\n\nb\n", "é\r\n\r\nb", "é\r\rb\r", "\ufeffé\n\nb", "\xe9\n\nb",
		"\xff\xfe\xe9\x00\r\x00\n\x00\n\x00b\x00", "\xfe\xff\x00\xe9\x00\n\x00\n\x00b",
	} {
		for _, r := range []io.Reader{strings.NewReader(data), iotest.OneByteReader(strings.NewReader(data))} {
			var lines []string
			in := oshost.NewInput(r)
			for line, err := in.ReadLine(t.Context()); err == nil; line, err = in.ReadLine(t.Context()) {
				lines = append(lines, line)
			}
			if !slices.Equal(lines, []string{"é", "", "b"}) {
				t.Errorf("%q gives %q", data, lines)
			}
		}
	}
}
