package value

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
)

// BenchmarkLinear runs the loops that a naive copy-on-write makes quadratic. The
// time for each item must be about the same at every size.
func BenchmarkLinear(b *testing.B) {
	for _, loop := range []struct {
		name string
		run  func(n int)
	}{
		{"push after share", func(n int) {
			v := array()
			for i := range n {
				v.Share()
				v.EditArray().Push(Int(int64(i)))
			}
		}},
		{"set after share", func(n int) {
			v := ints(n)
			for i := range n {
				v.Share()
				v.EditArray().Set(i, None())
			}
		}},
		{"pop after share", func(n int) {
			v := ints(n)
			for range n {
				v.Share()
				v.EditArray().Pop()
			}
		}},
		{"nested set after share", func(n int) {
			v := array(ints(n), ints(n))
			for i := range n {
				v.Share()
				v.EditArray().EditItem(1).EditArray().Set(i, None())
			}
		}},
		{"remove the first", func(n int) {
			v := ints(n)
			for range n {
				v.EditArray().Remove(0)
			}
		}},
		{"dict set after share", func(n int) {
			v := dict()
			for i := range n {
				v.Share()
				v.EditDict().Set(String(strconv.Itoa(i)), None())
			}
		}},
		{"append to a string", func(n int) {
			v, more := String(""), String("é")
			for range n {
				v = Join(v, more)
			}
		}},
		{"index a wide string", func(n int) {
			v := String(strings.Repeat("é", n))
			for i := range v.RuneLen() {
				v.Substring(i, i+1)
			}
		}},
	} {
		for _, n := range []int{1e4, 1e5, 1e6} {
			b.Run(fmt.Sprint(loop.name, "/", n), func(b *testing.B) {
				for b.Loop() {
					loop.run(n)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(n), "ns/item")
			})
		}
	}
}
