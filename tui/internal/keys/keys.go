// Package keys looks up, rebinds and describes the keys of a table of actions.
//
// The IDE's table is in tui/actions.go. An [Action] is a stable name, so nothing
// outside that table knows a key.
package keys

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/interp"
)

// An Action names something that the user can do.
type Action string

// A Context is a part of the screen, or a kind of part, in which keys have a
// meaning. It is also their heading in the help.
type Context string

// A Binding is one row of the table.
type Binding struct {
	key.Binding // its help is a word or two for the footer

	Action      Action
	Context     Context
	Description string
	Needs       State // what must hold for the action to be available
	Handler     Handler

	hint, description string // before they are put into a language's terms
}

// A Handler performs an action. It is told which, so that several rows can share one.
type Handler func(Action)

// Bind returns a row. keys holds Bubble Tea's names, parted by spaces; the first should
// work in any terminal. The hint and the description are worded by [interp.Words.Say].
func Bind(action Action, keys, hint, description string, needs State, handler Handler) Binding {
	b := Binding{Action: action, Needs: needs, Handler: handler, hint: hint, description: description}
	return b.with(strings.Fields(keys))
}

// A Section is the rows of one context.
type Section struct {
	Context Context
	Rows    []Binding
}

// A State is a set of facts about the debugger.
type State uint8

// The facts.
const (
	Compiled  State = 1 << iota // there is a program to run
	Stopped                     // it is not running
	Unended                     // it has not exited
	Debugging                   // its panes are shown; an action that needs this leaves the editor first
)

// Unavailable says why the action cannot be done in a state, or "" if it can.
func (m *Map) Unavailable(action Action, state State) string {
	switch missing := m.Binding(action).Needs &^ state; {
	case missing&Compiled != 0:
		return "The program has an error. " + m.Label(Edit) + " edits it, and " + m.Label(Restart) + " loads it again."
	case missing&Stopped != 0:
		return m.WhileRunning()
	case missing&Unended != 0:
		return "This is the end of the run. " + m.Label(Back) + " steps back, " + m.Label(Restart) + " restarts."
	}
	return ""
}

// WhileRunning is why an action that needs a stopped program cannot be done.
func (m *Map) WhileRunning() string {
	return "The program is running. " + m.Label(Pause) + " pauses it."
}

// A Map is a table of bindings.
type Map struct {
	bindings []Binding
}

// New returns the table that has these sections, with their default keys.
func New(sections ...Section) *Map {
	var m Map
	for _, section := range sections {
		for _, b := range section.Rows {
			b.Context = section.Context
			m.bindings = append(m.bindings, b)
		}
	}
	m.Reword(interp.Words{})
	return &m
}

// Reword puts the hints and descriptions into a language's terms.
func (m *Map) Reword(words interp.Words) {
	words = words.OrGeneral()
	for i := range m.bindings {
		b := &m.bindings[i]
		b.Description = words.Say(b.description)
		b.SetHelp(b.Help().Key, words.Say(b.hint))
	}
}

// with returns the binding with other keys, or with none.
func (b Binding) with(keys []string) Binding {
	first := ""
	if len(keys) > 0 {
		first = label(keys[0])
	}
	b.Binding = key.NewBinding(key.WithKeys(keys...), key.WithHelp(first, b.Help().Desc))
	return b
}

// WhileEditing returns the table as it holds in the editor. There the debugger's
// actions have only the keys that are neither text nor the editor's own, and
// they come last.
func (m *Map) WhileEditing() *Map {
	editing := Map{slices.Clone(m.bindings)}
	for i, b := range m.bindings {
		if slices.Contains(Global(), b.Context) || b.Context == Lesson || slices.Contains(panes(), b.Context) {
			editing.bindings[i] = b.with(slices.DeleteFunc(slices.Clone(b.Keys()), func(name string) bool {
				return isText(name) || m.owner(name, Editor()) != ""
			}))
		}
	}
	first := []Context{Selecting, Moving, Finding, Code, Editing, Files, Lesson} // the last is the first
	slices.SortStableFunc(editing.bindings, func(a, b Binding) int {
		return slices.Index(first, b.Context) - slices.Index(first, a.Context)
	})
	return &editing
}

// InLesson returns the table as it holds during a lesson, whose keys come first and
// are taken from whatever else has them.
func (m *Map) InLesson() *Map {
	learning := Map{m.In(Lesson)}
	for _, b := range m.OutsideLessons().bindings {
		taken := func(name string) bool { return m.owner(name, []Context{Lesson}) != "" }
		learning.bindings = append(learning.bindings, b.with(slices.DeleteFunc(slices.Clone(b.Keys()), taken)))
	}
	return &learning
}

// OutsideLessons returns the table without the actions of a lesson.
func (m *Map) OutsideLessons() *Map {
	return &Map{slices.DeleteFunc(slices.Clone(m.bindings), func(b Binding) bool { return b.Context == Lesson })}
}

// Bindings lists every row. The caller must not change them.
func (m *Map) Bindings() []Binding { return m.bindings }

// InEditor reports whether the action is one of the editor's own.
func (b Binding) InEditor() bool { return slices.Contains(Editor(), b.Context) }

// InPalette reports whether the action means anything while no dialog or prompt is open.
func (b Binding) InPalette() bool {
	return b.Action != Palette && !slices.Contains([]Context{Finding, Lists, Dialog, Typing}, b.Context)
}

// Find returns what a key means in the first of the contexts that knows it, or "".
func (m *Map) Find(press tea.KeyPressMsg, contexts ...Context) Action {
	for _, context := range contexts {
		for _, b := range m.bindings {
			if b.Context == context && key.Matches(press, b.Binding) {
				return b.Action
			}
		}
	}
	return ""
}

// Binding returns an action's row.
func (m *Map) Binding(action Action) Binding {
	if i := slices.IndexFunc(m.bindings, func(b Binding) bool { return b.Action == action }); i >= 0 {
		return m.bindings[i]
	}
	return Binding{}
}

// Title is the action's name in the palette.
func (a Action) Title() string {
	name := strings.ReplaceAll(string(a), "-", " ")
	return strings.ToUpper(name[:1]) + name[1:]
}

// Key is an action's first key, as people write it, or "" if it has none.
func (m *Map) Key(action Action) string { return m.Binding(action).Help().Key }

// Label says in a sentence how to do an action: by its key or else from the palette.
func (m *Map) Label(action Action) string {
	if key := m.Key(action); key != "" {
		return key
	}
	return "“" + action.Title() + "” under " + cmp.Or(m.Key(Palette), "the palette")
}

// Contexts lists the contexts in the order of the table.
func (m *Map) Contexts() []Context {
	var contexts []Context
	for _, b := range m.bindings {
		contexts = append(contexts, b.Context)
	}
	return slices.Compact(contexts)
}

// In lists the bindings of a context.
func (m *Map) In(context Context) []Binding {
	return slices.DeleteFunc(slices.Clone(m.bindings), func(b Binding) bool { return b.Context != context })
}

// Labels lists all of the binding's keys, as people write them.
func (b Binding) Labels() []string {
	var labels []string
	for _, name := range b.Keys() {
		labels = append(labels, label(name))
	}
	return labels
}

func label(name string) string {
	if utf8.RuneCountInString(name) == 1 {
		return name
	}
	special := map[string]string{"up": "↑", "down": "↓", "left": "←", "right": "→", "pgup": "PgUp", "pgdown": "PgDn", "delete": "Del"}
	parts := split(name)
	for i, part := range parts {
		parts[i] = special[part]
		if parts[i] == "" {
			_, size := utf8.DecodeRuneInString(part)
			parts[i] = strings.ToUpper(part[:size]) + part[size:]
		}
	}
	return strings.Join(parts, "-")
}
