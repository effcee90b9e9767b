package course

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
)

const formatVersion = 1

// A parser fills in one lesson, and stops at its first fault.
type parser struct {
	*Lesson
	seen map[string]int // the line of each section so far; of a trial's, only the latest trial's
}

func parse(source *interp.Source, languages []interp.Language) (*Lesson, error) {
	p := parser{&Lesson{file: source.Name, Language: languages[0], companions: map[string]string{}}, map[string]int{}}
	sections, err := outline(source)
	if err != nil {
		return nil, err
	}
	if err := p.settings(sections[0].lines, languages); err != nil {
		return nil, err
	}
	if len(sections) == 1 || sections[1].level != 1 || sections[1].title == "" {
		return nil, p.fault(sections[min(1, len(sections)-1)].number, "a title must follow the settings, as in `# Guards`")
	}
	title := sections[1]
	p.Title, p.Text = interp.Visible(title.title), prose(title.lines)
	for _, s := range sections[2:] {
		if err := p.section(s); err != nil {
			return nil, err
		}
	}
	for _, name := range []string{"Task", "Starter", "Solution"} {
		if p.seen[name] == 0 {
			return nil, p.fault(title.number, "the lesson has no `## %s`", name)
		}
	}
	if !slices.ContainsFunc(p.trials, func(t *trial) bool { return len(t.checks) > 0 }) {
		return nil, p.fault(title.number, "the lesson has no `## Checks` and no `## Output`, so any program would pass")
	}
	p.Input = p.trials[0].input
	return p.Lesson, nil
}

func (p parser) fault(line int, format string, args ...any) error {
	return fault(p.file, line, format, args...)
}

// settings reads the lines before the title. Rules of "---" may enclose them.
func (p parser) settings(lines []line, languages []interp.Language) error {
	versioned := false
	for _, l := range lines {
		if l.blank() || strings.TrimSpace(l.text) == "---" {
			continue
		}
		key, value, _ := strings.Cut(strings.ToLower(l.text), ":")
		var err error
		key, value = strings.TrimSpace(key), strings.TrimSpace(value)
		switch key {
		case "version":
			versioned, err = true, checkVersion(value)
		case "language":
			p.Language, err = choose("language", value, languages, func(l interp.Language) string { return l.Info().Name })
		default:
			err = unknown("setting", key, []string{"version", "language"})
		}
		if err != nil {
			return p.fault(l.number, "%v", err)
		}
	}
	if !versioned {
		return p.fault(1, "a lesson starts with `version: %d`; to keep another file here, start its name with _", formatVersion)
	}
	return nil
}

func checkVersion(text string) error {
	switch version, err := strconv.Atoi(text); {
	case err != nil || version < 1:
		return fmt.Errorf("`%s` is not a version; write `version: %d`", text, formatVersion)
	case version > formatVersion:
		return fmt.Errorf("version %d needs a newer illu; this one reads version %d", version, formatVersion)
	}
	return nil
}

type sectionKind struct {
	name    string
	ofTrial bool // a second one begins another trial
	read    func(parser, section) error
}

func sectionKinds() []sectionKind {
	return []sectionKind{
		{"Task", false, parser.task},
		{"Starter", false, func(p parser, s section) error { return p.program(s, &p.Starter, &p.starterLine) }},
		{"Solution", false, func(p parser, s section) error { return p.program(s, &p.Solution, &p.solutionLine) }},
		{"Hints", false, parser.hints},
		{"File", false, parser.companion},
		{"Input", true, parser.input},
		{"Output", true, parser.output},
		{"Checks", true, parser.checks},
	}
}

func (p parser) section(s section) error {
	if s.level == 1 {
		return p.fault(s.number, "a lesson has one title; a section starts with ##")
	}
	word, name := s.title, ""
	if first, rest, _ := strings.Cut(s.title, " "); strings.EqualFold(first, "File") {
		word, name = first, rest
	}
	kind, err := choose("section", word, sectionKinds(), func(k sectionKind) string { return k.name })
	if err != nil {
		return p.fault(s.number, "%v", err)
	}
	s.title = strings.TrimSpace(kind.name + " " + strings.TrimSpace(name))
	switch earlier := p.seen[s.title]; {
	case kind.ofTrial && (earlier != 0 || len(p.trials) == 0):
		p.trials = append(p.trials, &trial{})
		maps.DeleteFunc(p.seen, func(name string, _ int) bool {
			return slices.ContainsFunc(sectionKinds(), func(k sectionKind) bool { return k.ofTrial && k.name == name })
		})
	case earlier != 0:
		return p.fault(s.number, "there is already a `## %s` at line %d", s.title, earlier)
	}
	p.seen[s.title] = s.number
	return kind.read(p, s)
}

func (p parser) task(s section) error {
	p.Task = prose(s.lines)
	if p.Task == "" {
		return p.fault(s.number, "the task is empty")
	}
	return nil
}

// block returns the content of a section that is one fenced block, and the number
// of the line that opens it.
func (p parser) block(s section) (lines []line, opened int, err error) {
	fences := 0
	for _, l := range s.lines {
		switch {
		case l.role == roleCode:
			lines = append(lines, l)
		case l.role == roleFence && fences < 2:
			fences++
			if fences == 1 {
				opened = l.number
			}
		case !l.blank():
			return nil, 0, p.fault(l.number, "`## %s` takes one block between lines of ``` and nothing else", s.title)
		}
	}
	if fences == 0 {
		return nil, 0, p.fault(s.number, "`## %s` needs a block between lines of ```", s.title)
	}
	return lines, opened, nil
}

func (p parser) program(s section, text *string, opened *int) error {
	lines, at, err := p.block(s)
	*text, *opened = code(lines), at
	return err
}

func (p parser) companion(s section) error {
	name := strings.TrimSpace(strings.TrimPrefix(s.title, "File"))
	if !filepath.IsLocal(name) || name == "." || strings.ContainsAny(name, `/\`) {
		return p.fault(s.number, "a file needs a name without a folder, as in `## File tools%s`", p.Language.Info().Extensions[0])
	}
	if _, lesson := splitName(filepath.Base(p.file)); strings.EqualFold(name, lesson+p.Language.Info().Extensions[0]) {
		return p.fault(s.number, "%s is the name of the learner's own program", name)
	}
	lines, _, err := p.block(s)
	p.companions[name] = code(lines)
	return err
}

func (p parser) hints(s section) error {
	marker := regexp.MustCompile(`^(\d+[.)]|[-*]) +`)
	var hints [][]line
	indent := ""
	for _, l := range s.lines {
		switch start := marker.FindString(l.text); {
		case start != "" && l.role == roleProse:
			l.text, indent = l.text[len(start):], strings.Repeat(" ", len(start))
			hints = append(hints, []line{l})
		case len(hints) > 0:
			l.text = strings.TrimPrefix(l.text, indent)
			hints[len(hints)-1] = append(hints[len(hints)-1], l)
		case !l.blank():
			return p.fault(l.number, "each hint starts with a number, as in `1. Look at the guard.`")
		}
	}
	for _, hint := range hints {
		p.Hints = append(p.Hints, prose(hint))
	}
	return nil
}

func (p parser) trial() *trial { return p.trials[len(p.trials)-1] }

func (p parser) input(s section) error {
	lines, _, err := p.block(s)
	p.trial().input = code(lines)
	return err
}

func (p parser) output(s section) error {
	lines, _, err := p.block(s)
	p.trial().checks = append(p.trial().checks, &check{line: s.number, expectation: outputIs(code(lines))})
	return err
}

func (p parser) checks(s section) error {
	lines, _, err := p.block(s)
	if err != nil {
		return err
	}
	var latest *check
	for _, l := range lines {
		switch text := strings.TrimSpace(l.text); {
		case text == "" || text[0] == '#':
		case l.indented() && latest != nil:
			err = latest.refine(text)
		default:
			latest, err = parseCheck(text, l.number, p.Language)
			p.trial().checks = append(p.trial().checks, latest)
		}
		if err != nil {
			return p.fault(l.number, "%v", err)
		}
	}
	return nil
}

// choose returns the choice that a word names, in any case.
func choose[T any](what, word string, choices []T, name func(T) string) (T, error) {
	var names []string
	for _, choice := range choices {
		if strings.EqualFold(name(choice), word) {
			return choice, nil
		}
		names = append(names, name(choice))
	}
	var none T
	return none, unknown(what, word, names)
}

func unknown(what, word string, names []string) error {
	if near := interp.Nearest(word, slices.Values(names)); near != "" {
		return fmt.Errorf("unknown %s `%s`; did you mean `%s`?", what, word, near)
	}
	return fmt.Errorf("unknown %s `%s`; choose from %s", what, word, strings.Join(names, ", "))
}
