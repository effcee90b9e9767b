package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// A shape is a large source: a piece, with a serial number for any #, repeated
// between a head and a tail.
type shape struct{ name, head, piece, tail string }

const storedMap = `{"cic":1,"root":{"component":"a","file":"a.layout","streams":[],"children":[{"leaf":"map","to":[],"constructor":[`

var shapes = []shape{
	{"code.ilu", "", "fn total_#(items, rate) {\n  var sum = 0\n  for item in items { sum += item.price * rate }\n  return sum\n}\n", ""},
	{"records.ilu", "var _data = [", "{id: #, name: \"n#\"},\n", "]"},
	{"numbers.ilu", "var _data = [", "1,", "]"},
	{"names.ilu", "var x = 1\n", "x\n", ""},
	{"code.ieo", "fun main() {}\n", "fun half_#(n) {\n  n / 2 * 2 == n or fail str(n) + \" is odd\";\n  n / 2\n}\n", ""},
	{"comparisons.ieo", "fun main() { x = 1; x", "<x", "}"},
	{"code.loell", "", "Number.size# = {this lt 10; 'small'} | {this lt 100; 'medium'} | 'large'\n", ""},
	{"records.loell", "[", "<.id = #; .name = 'n#'>\n", "]"},
	{"numbers.loell", "[", "1;", "]"},
	{"filters.loell", "[]", "[]", ""},
	{"records.layout", "source |map:\n", "- {id: #, name: \"n#\"}\n", ""},
	{"numbers.layout", "source |map: [", "1,", "]"},
	{"keys.layout", "source |map: [", "{a,b,c,d,e},", "]"},
	{"records.cic.json", storedMap, `{"id":#,"name":"n#"},`, "1]}]}}"},
	{"numbers.cic.json", storedMap, "1,", "1]}]}}"},
	{"lookups.cic.json", storedMap, `{"":{"":{"":1}}},`, "1]}]}}"},
}

func (s shape) text(size int) []byte {
	text := []byte(s.head)
	for serial := 0; len(text) < size; serial++ {
		text = append(text, strings.ReplaceAll(s.piece, "#", strconv.Itoa(serial))...)
	}
	return append(text, s.tail...)
}

// BenchmarkCompileMemory reports the peak resident memory of illu check, as a
// multiple of the source's size.
func BenchmarkCompileMemory(b *testing.B) {
	const size = 2 << 20
	for _, s := range shapes {
		b.Run(s.name, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), s.name)
			if err := os.WriteFile(path, s.text(size), 0o600); err != nil {
				b.Fatal(err)
			}
			var peak int64
			for b.Loop() {
				peak = max(peak, peakOfCheck(b, path))
			}
			b.ReportMetric(float64(peak)/size, "peak/source")
		})
	}
}

func peakOfCheck(b *testing.B, path string) (bytes int64) {
	b.Helper()
	check := exec.CommandContext(b.Context(), "illu", "check", path)
	if output, err := check.CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, output)
	}
	return int64(check.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) << 10 //nolint:unconvert // it is an int32 on some systems
}
