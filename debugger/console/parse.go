package console

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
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

// parseColumn reads [FILE:]LINE[:COL] into spec.
func parseColumn(text string, spec *debugger.Spec) (ok bool, err error) {
	rest, last, ok := parseLine(text)
	if !ok {
		return false, nil
	}
	file, line, hasColumn := parseLine(rest)
	if !hasColumn {
		spec.File, spec.Line = rest, last
		return true, nil
	}
	if last < 1 {
		return true, errors.New("columns count from 1")
	}
	spec.File, spec.Line, spec.Col = file, line, last
	return true, nil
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
		if !ok || strings.TrimSpace(text[:i]) == "intent" { // there it is a goal's name
			return false
		}
		return (i == 0 || unicode.IsSpace(rune(text[i-1]))) && (after == "" || strings.ContainsAny(after[:1], " \t("))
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

// ParsePlace reads into spec what a breakpoint is set on: [FILE:]LINE[:COL],
// FUNCTION or intent NAME [VERDICT]. A name may hold spaces.
func ParsePlace(text string, spec *debugger.Spec, words interp.Words) error {
	if ok, err := parseColumn(text, spec); ok {
		return err
	}
	switch first, rest := cutWord(text); {
	case first == "intent" && rest != "":
		parseIntent(rest, spec, words)
	case first != "intent" && !strings.Contains(text, ":"):
		spec.Function = text
	default:
		return fmt.Errorf("a place is [FILE:]LINE, FUNCTION or intent NAME [VERDICT], not %q", text)
	}
	return nil
}

// parseIntent reads a name, and a last word that is a verdict or else an outcome.
func parseIntent(text string, spec *debugger.Spec, words interp.Words) {
	name, last := cutLastWord(text)
	var f trace.Filter
	if name == "" || f.Set("verdict", last, words) != nil && f.Set("outcome", last, words) != nil {
		name = text
	}
	spec.Intent, spec.Verdict, spec.Outcome = name, f.Verdict, f.Outcome
}

func cutLastWord(text string) (rest, word string) {
	at := strings.LastIndexAny(text, " \t") + 1
	return strings.TrimSpace(text[:at]), text[at:]
}

func endings(words interp.Words) []string {
	all := trace.Choices("verdict", words)
	for _, word := range trace.Choices("outcome", words) {
		if !slices.Contains(all, word) {
			all = append(all, word)
		}
	}
	return all
}
