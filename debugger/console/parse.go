package console

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
)

func number(text string, least int) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < least {
		return 0, fmt.Errorf("expected a whole number from %d up, not %q", least, text)
	}
	return n, nil
}

// parseLine reads [FILE:]LINE. The file's name may hold spaces and colons.
func parseLine(text string) (file string, line int, ok bool) {
	colon := strings.LastIndexByte(text, ':')
	line, err := strconv.Atoi(text[colon+1:])
	return text[:max(colon, 0)], line, err == nil
}

// outside returns the first offset, outside quotes and brackets, for which found
// holds, or -1. Commands use it to find their own words around an expression.
func outside(text string, found func(offset int) bool) int {
	var quote byte
	depth := 0
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case quote != 0 && b == '\\':
			i++
		case quote != 0 && b == quote:
			quote = 0
		case quote != 0:
		case b == '"' || b == '`':
			quote = b
		case b == '(' || b == '[' || b == '{':
			depth++
		case b == ')' || b == ']' || b == '}':
			depth--
		case depth == 0 && found(i):
			return i
		}
	}
	return -1
}

// cutClauses takes "if COND" and "hit N", in either order, off the end of text.
func cutClauses(text string, spec *debugger.Spec) (rest string, err error) {
	if text, err = cutHit(text, spec); err != nil {
		return "", err
	}
	at := outside(text, func(i int) bool {
		after, ok := strings.CutPrefix(text[i:], "if")
		return ok && (i == 0 || unicode.IsSpace(rune(text[i-1]))) && (after == "" || strings.ContainsAny(after[:1], " \t("))
	})
	if at < 0 {
		return text, nil
	}
	if spec.Cond = strings.TrimSpace(text[at+len("if"):]); spec.Cond == "" {
		return "", errUsage
	}
	return cutHit(strings.TrimSpace(text[:at]), spec)
}

func cutHit(text string, spec *debugger.Spec) (rest string, err error) {
	words := strings.Fields(text)
	n := len(words)
	if n < 2 || words[n-2] != "hit" || strings.Trim(words[n-1], "-0123456789") != "" {
		return text, nil
	}
	spec.Hit, err = number(words[n-1], 1)
	return strings.TrimSpace(text[:strings.LastIndex(text, "hit")]), err
}

// parsePlace reads what a breakpoint is set on.
func parsePlace(text string, spec *debugger.Spec) error {
	words := strings.Fields(text)
	if file, line, ok := parseLine(text); ok {
		spec.File, spec.Line = file, line
		return nil
	}
	switch {
	case len(words) == 1 && words[0] != "intent" && !strings.Contains(text, ":"):
		spec.Function = text
	case len(words) == 2 && words[0] == "intent":
		spec.Intent = words[1]
	case len(words) == 3 && words[0] == "intent":
		spec.Intent = words[1]
		return parseEnding(words[2], spec)
	default:
		return fmt.Errorf("a place is [FILE:]LINE, FUNCTION or intent NAME [VERDICT], not %q", text)
	}
	return nil
}

// parseEnding reads a verdict, or else an outcome.
func parseEnding(word string, spec *debugger.Spec) error {
	var f trace.Filter
	if f.Set("verdict", word) != nil && f.Set("outcome", word) != nil {
		return fmt.Errorf("unknown verdict %q; choose from %s", word, strings.Join(endings(), ", "))
	}
	spec.Verdict, spec.Outcome = f.Verdict, f.Outcome
	return nil
}

func endings() []string {
	all := trace.Choices("verdict")
	for _, word := range trace.Choices("outcome") {
		if !slices.Contains(all, word) {
			all = append(all, word)
		}
	}
	return all
}
