package course

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// A check is one thing that a lesson asks of a run.
type check struct {
	expectation
	line   int    // in the lesson's file
	advice string // the teacher's own words for a failure
}

type expectation interface {
	// judge returns prose that says what differed, or "" if nothing did.
	judge(*run) string
}

func parseCheck(text string, line int, language interp.Language) (*check, error) {
	word, rest := firstWord(text)
	c := &check{line: line}
	var err error
	switch word {
	case "value", "answer":
		c.expectation, err = parseValue(rest, word == "answer")
	case "trace":
		c.expectation, err = parseResolution(rest, language.Info().Words.OrGeneral())
	case "uses", "avoids":
		phrase := tokens(language, rest)
		c.expectation = hasCode{rest, phrase, word == "uses"}
		if len(phrase) == 0 {
			err = fmt.Errorf("some code must follow `%s`", word)
		}
	default:
		err = unknown("check", word, []string{"value", "answer", "trace", "uses", "avoids"})
	}
	return c, err
}

// refine reads a line that is indented under a check.
func (c *check) refine(text string) error {
	word, rest := firstWord(text)
	if word == "say" {
		c.advice = strings.TrimSpace(c.advice + " " + interp.Visible(rest))
		return nil
	}
	if r, ok := c.expectation.(*resolves); ok {
		return r.addAttempt(text)
	}
	return errors.New("only `say TEXT` can be indented under this check")
}

// outputIs expects lines of output. Spaces at their ends, and empty lines at the
// end of all, cannot be seen and do not count.
type outputIs string

func (want outputIs) judge(r *run) string {
	wanted, got := outputLines(string(want)), outputLines(r.host.output.String())
	for i := range max(len(wanted), len(got)) {
		switch {
		case len(got) == 0:
			return "Your program printed nothing. It should start with:" + quoteBlock(wanted[i])
		case i == len(got):
			return fmt.Sprintf("Your output stops after line %d. Next should come:", i) + quoteBlock(wanted[i])
		case i == len(wanted):
			return fmt.Sprintf("Line %d of your output is one too many:", i+1) + quoteBlock(got[i])
		case got[i] != wanted[i]:
			return fmt.Sprintf("Line %d of your output is:%s\n\nIt should be:%s%s",
				i+1, quoteBlock(got[i]), quoteBlock(wanted[i]), subtlety(got[i], wanted[i]))
		}
	}
	return ""
}

func outputLines(text string) []string {
	var lines []string
	for line := range strings.Lines(strings.TrimRight(text, " \t\r\n")) {
		lines = append(lines, strings.TrimRight(line, " \t\r\n"))
	}
	return lines
}

// valueIs expects an expression to have a printed form when the program has ended.
type valueIs struct {
	expr, want string
	secret     bool // finding the value is the task, so feedback must not tell it
}

func parseValue(text string, secret bool) (valueIs, error) {
	words := fields(text)
	for is := len(words) - 2; is > 0; is-- {
		if words[is] == "is" {
			return valueIs{strings.Join(words[:is], " "), strings.Join(words[is+1:], " "), secret}, nil
		}
	}
	return valueIs{}, errors.New("expected an expression, `is` and a value, as in `value twice(4) is 8`")
}

func (v valueIs) judge(r *run) string {
	value, err := r.machine.Eval(0, v.expr)
	if err != nil {
		return fmt.Sprintf("When your program had ended, the check tried %s and got an error: %s", quote(v.expr), interp.Visible(err.Error()))
	}
	switch got := value.Format(maxValue); {
	case samePrinted(got, v.want):
		return ""
	case v.secret:
		return fmt.Sprintf("%s is %s, which is not the answer.", quote(v.expr), quote(got))
	default:
		return fmt.Sprintf("%s is %s, but should be %s.%s", quote(v.expr), quote(got), quote(v.want), subtlety(got, v.want))
	}
}

// hasCode expects a series of tokens to be in the program, or not to be.
type hasCode struct {
	text   string
	phrase []string
	wanted bool
}

func (h hasCode) judge(r *run) string {
	all, found := tokens(r.language, r.source.Text), false
	for i := 0; i+len(h.phrase) <= len(all) && !found; i++ {
		found = slices.Equal(all[i:i+len(h.phrase)], h.phrase)
	}
	switch {
	case found == h.wanted:
		return ""
	case h.wanted:
		return fmt.Sprintf("This task needs %s in your program.", quote(h.text))
	}
	return fmt.Sprintf("Solve this task without %s.", quote(h.text))
}

// tokens returns a text's code, without its spacing and comments.
func tokens(language interp.Language, text string) (all []string) {
	for token := range language.Scan(text) {
		if word := strings.TrimSpace(text[token.Start:token.End]); word != "" && token.Class != interp.TokenComment {
			all = append(all, word)
		}
	}
	return all
}
