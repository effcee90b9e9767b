package syntax

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

func seed(f *testing.F) {
	for _, folder := range []string{"trees", "errors", "highlight"} {
		for _, s := range readScripts(f, folder) {
			f.Add(s.src.Text)
		}
	}
}

func FuzzParse(f *testing.F) {
	seed(f)
	f.Fuzz(func(t *testing.T, text string) {
		src := interp.NewSource("fuzz", text)
		file, errs := Parse(src)
		checkResult(t, src, file, errs)
		x, errs := ParseExpr(src)
		checkResult(t, src, x, errs)
	})
}

func checkResult(t *testing.T, src *interp.Source, root Node, errs []interp.Diagnostic) {
	for i, d := range errs {
		if d.Message == "" || d.Kind != "syntax" || d.Constant != "Enum.Errors.SyntaxError" {
			t.Errorf("incomplete error %+v", d)
		}
		if before := errs[max(i-1, 0)].Pos; d.Pos.Line < before.Line || d.Pos.Line == before.Line && d.Pos.Col < before.Col {
			t.Errorf("errors out of order:\n%s", reports(errs))
		}
	}
	visited, start := 0, 0
	Inspect(root, func(n Node) bool {
		visited++
		span := n.Bounds()
		if span.Start < 0 || span.Start > span.End || span.End > len(src.Text) {
			t.Errorf("%T has the span %v", n, span)
		}
		if len(errs) == 0 {
			checkSound(t, n, start)
		}
		start = span.Start
		return true
	})
	if all := countNodes(root); visited != all {
		t.Errorf("Inspect visited %d of %d nodes", visited, all)
	}
}

// checkSound checks a node of a tree that has no errors.
func checkSound(t *testing.T, n Node, previousStart int) {
	span := n.Bounds()
	switch n.(type) {
	case *BadExpr, *BadStmt:
		t.Errorf("%T at %v, but no error", n, span)
	case *File:
	default:
		if span.Start == span.End || span.Start < previousStart {
			t.Errorf("%T at %v is empty or out of order", n, span)
		}
	}
	for _, child := range fieldNodes(n) {
		if inner := child.Bounds(); inner.Start < span.Start || inner.End > span.End {
			t.Errorf("%T at %v is outside its %T at %v", child, inner, n, span)
		}
	}
}

func countNodes(n Node) int {
	count := 1
	for _, child := range fieldNodes(n) {
		count += countNodes(child)
	}
	return count
}

// fieldNodes finds a node's children without relying on Inspect.
func fieldNodes(n Node) []Node {
	var children []Node
	for _, v := range reflect.ValueOf(n).Elem().Fields() {
		switch v.Kind() {
		case reflect.Slice:
			for _, item := range v.Seq2() {
				children = append(children, item.Interface().(Node))
			}
		case reflect.Pointer, reflect.Interface:
			if !v.IsNil() {
				children = append(children, v.Interface().(Node))
			}
		}
	}
	return children
}

func FuzzScan(f *testing.F) {
	seed(f)
	f.Fuzz(func(t *testing.T, text string) {
		tokens := slices.Collect(Scan(text, isTestBuiltin))
		end := 0
		for i, token := range tokens {
			if token.Start < end || token.End <= token.Start || token.End > len(text) {
				t.Fatalf("token %v follows one that ends at %d", token, end)
			}
			if strings.TrimSpace(text[end:token.Start]) != "" {
				t.Fatalf("%q is left out", text[end:token.Start])
			}
			if line := strings.LastIndexByte(text[:token.Start], '\n') + 1; line >= end && !token.Nested {
				checkRestart(t, text, line, tokens[i:])
			}
			end = token.End
		}
		if strings.TrimSpace(text[end:]) != "" {
			t.Fatalf("%q is left out", text[end:])
		}
	})
}

func checkRestart(t *testing.T, text string, from int, want []interp.Token) {
	var got []interp.Token
	for token := range Scan(text[from:], isTestBuiltin) {
		token.Start, token.End = token.Start+from, token.End+from
		got = append(got, token)
	}
	if !slices.Equal(got, want) {
		t.Fatalf("a scan from %d gives\n%v\nand not\n%v", from, got, want)
	}
}
