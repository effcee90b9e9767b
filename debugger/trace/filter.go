// Package trace filters, counts and prints resolutions, in the same way for
// every language and front end.
//
// Everything here works on a stream of events in constant memory. [Stream]
// follows a plain run; the debugger uses the same parts while it replays.
package trace

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/illu-ide/illu/interp"
)

// A Filter selects the resolutions that meet all of its fields. The zero value
// selects every one.
type Filter struct {
	Intent  string
	Outcome interp.Outcome
	Text    string // in any case, within what the trace shows of a resolution or its attempts

	// One and the same attempt must meet these.
	File    string // with Line; "" for any file
	Line    int    // of its handler's header
	Verdict interp.Verdict
	Reason  interp.Reason

	fallback string // the language's word for one, which Text may be
}

// ParseFilter reads a filter such as "intent:route outcome:halted refund". The
// keys are intent, outcome, verdict, reason and handler, which takes
// [FILE:]LINE; a value with spaces goes in double quotes. All other words are the
// text to look for.
func ParseFilter(text string, words interp.Words) (Filter, error) {
	var f Filter
	var sought []string
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		word := text[:strings.IndexFunc(text+" ", unicode.IsSpace)]
		key, value, _ := strings.Cut(word, ":")
		if value == "" || !slices.Contains(filterKeys, key) {
			sought, text = append(sought, word), text[len(word):]
			continue
		}
		text = text[len(key)+1:]
		length := len(value)
		if literal, err := strconv.QuotedPrefix(text); err == nil && text[0] == '"' {
			value, _ = strconv.Unquote(literal) // it has just been read as such
			length = len(literal)
		}
		if err := f.Set(key, value, words); err != nil {
			return Filter{}, err
		}
		text = text[length:]
	}
	f.setText(strings.Join(sought, " "), words)
	return f, nil
}

func (f *Filter) setText(text string, words interp.Words) {
	f.Text, f.fallback = text, ""
	if text != "" {
		f.fallback = words.Fallback
	}
}

// quoted returns a value as [ParseFilter] reads it.
func quoted(value string) string {
	if strings.HasPrefix(value, `"`) || strings.ContainsFunc(value, unicode.IsSpace) {
		return strconv.Quote(value)
	}
	return value
}

var filterKeys = []string{"intent", "outcome", "verdict", "reason", "handler"}

// Set sets the field that has the given key in [ParseFilter], or with "text" the
// text. It takes only the outcomes, verdicts and reasons that words has.
func (f *Filter) Set(key, value string, words interp.Words) (err error) {
	words = words.OrGeneral()
	switch key {
	case "text":
		f.setText(value, words)
	case "intent":
		f.Intent = value
	case "outcome":
		f.Outcome, err = parseWord(key, value, words.Outcomes)
	case "verdict":
		f.Verdict, err = parseWord(key, value, words.Verdicts)
	case "reason":
		f.Reason, err = parseWord(key, value, words.Reasons)
	case "handler":
		colon := strings.LastIndexByte(value, ':')
		f.File = value[:max(colon, 0)]
		f.Line, err = strconv.Atoi(value[colon+1:])
		if err != nil || f.Line < 1 {
			return fmt.Errorf("%s is named by [FILE:]LINE, not %q", words.Say("{a candidate}"), value)
		}
	default:
		return fmt.Errorf("unknown key %q; choose from %s", key, strings.Join(filterKeys, ", "))
	}
	return err
}

func parseWord[T fmt.Stringer](key, word string, values []T) (none T, err error) {
	if i := slices.Index(wordsOf(values), word); i >= 0 {
		return values[i], nil
	}
	if len(values) == 0 {
		return none, fmt.Errorf("unknown %s %q; this language has none", key, word)
	}
	return none, fmt.Errorf("unknown %s %q; choose from %s", key, word, strings.Join(wordsOf(values), ", "))
}

// Choices lists the values that a key of [ParseFilter] takes, if they are fixed.
func Choices(key string, words interp.Words) []string {
	words = words.OrGeneral()
	switch key {
	case "outcome":
		return wordsOf(words.Outcomes)
	case "verdict":
		return wordsOf(words.Verdicts)
	case "reason":
		return wordsOf(words.Reasons)
	}
	return nil
}

func wordsOf[T fmt.Stringer](values []T) []string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = value.String()
	}
	return words
}

// String returns the filter as [ParseFilter] reads it.
func (f Filter) String() string {
	var words []string
	add := func(set bool, word string) {
		if set {
			words = append(words, word)
		}
	}
	add(f.Intent != "", "intent:"+quoted(f.Intent))
	add(f.Outcome != interp.OutcomeRunning, "outcome:"+f.Outcome.String())
	add(f.Line != 0, "handler:"+quoted(strings.TrimPrefix(f.File+":", ":")+strconv.Itoa(f.Line)))
	add(f.Verdict != interp.VerdictWaiting, "verdict:"+f.Verdict.String())
	add(f.Reason != interp.ReasonNone, "reason:"+f.Reason.String())
	add(f.Text != "", f.Text)
	return strings.Join(words, " ")
}

// Match reports whether the filter selects r.
func (f Filter) Match(r *interp.Resolution) bool {
	return f.matchEnd(r.Goal, r.Outcome) && f.matchText(r) &&
		(!f.aboutAttempts() || slices.ContainsFunc(r.Attempts, func(a interp.Attempt) bool {
			return f.matchHandler(a.Pos) && f.matchVerdict(a.Verdict, a.Reason)
		}))
}

// Concerns reports whether a candidate has the filter's intent and handler.
func (f Filter) Concerns(c interp.Candidate) bool {
	return f.matchGoal(c.Goal) && f.matchHandler(c.Pos)
}

// UnknownGoal returns a message if the goal of a filter is neither that of a candidate
// nor one that the run has asked for, and suggests a near name. Otherwise it returns "".
func UnknownGoal(goal string, candidates []interp.Candidate, asked map[string]bool, words interp.Words) string {
	known := slices.Collect(maps.Keys(asked))
	for _, c := range candidates {
		known = append(known, c.Goal)
	}
	if goal == "" || goal == "*" || slices.Contains(known, goal) {
		return ""
	}
	text := fmt.Sprintf("found no %s named %q", words.OrGeneral().Goal, goal)
	if near := interp.Nearest(goal, slices.Values(known)); near != "" {
		text += "; did you mean " + interp.Visible(near) + "?"
	}
	return text
}

func (f *Filter) matchGoal(goal string) bool {
	return f.Intent == "" || f.Intent == "*" || f.Intent == goal
}

func (f *Filter) matchEnd(goal string, outcome interp.Outcome) bool {
	return f.matchGoal(goal) && (f.Outcome == interp.OutcomeRunning || f.Outcome == outcome)
}

func (f *Filter) aboutAttempts() bool {
	return f.Line != 0 || f.Verdict != interp.VerdictWaiting || f.Reason != interp.ReasonNone
}

func (f *Filter) matchHandler(pos interp.Pos) bool {
	return f.Line == 0 || f.Line == pos.Line && (f.File == "" || f.File == pos.File || f.File == filepath.Base(pos.File))
}

func (f *Filter) matchVerdict(verdict interp.Verdict, reason interp.Reason) bool {
	return (f.Verdict == interp.VerdictWaiting || f.Verdict == verdict) &&
		(f.Reason == interp.ReasonNone || f.Reason == reason)
}

// Call returns the goal with its arguments, as in `route("hi")`.
func Call(r *interp.Resolution) string { return r.Goal + "(" + strings.Join(r.Args, ", ") + ")" }
