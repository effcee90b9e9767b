// Package keys is the one table of what the user can do.
//
// Dispatch, the hints in the footer, the help and docs/keys.md all come from
// it. An [Action] is a stable name, so nothing outside this package knows a key.
package keys

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"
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
}

// A State is a set of facts about the debugger.
type State uint8

// The facts.
const (
	Compiled State = 1 << iota // there is a program to run
	Stopped                    // it is not running
	Unended                    // it has not exited
)

// Unavailable says why the action cannot be done in a state, or "" if it can.
func (m *Map) Unavailable(action Action, state State) string {
	switch missing := m.Binding(action).Needs &^ state; {
	case missing&Compiled != 0:
		return "The program has an error. Mend it, then press " + m.Label(Restart) + " to load it again."
	case missing&Stopped != 0:
		return "The program is running. " + m.Label(Pause) + " pauses it."
	case missing&Unended != 0:
		return "This is the end of the run. " + m.Label(Back) + " steps back, " + m.Label(Restart) + " restarts."
	}
	return ""
}

// A Map is a table of bindings.
type Map struct {
	bindings []Binding
}

// Default returns the bindings that illu comes with.
func Default() *Map {
	var m Map
	for _, section := range table() {
		for _, row := range section.rows {
			keys := strings.Fields(row.keys)
			m.bindings = append(m.bindings, Binding{
				Binding: key.NewBinding(key.WithKeys(keys...), key.WithHelp(label(keys[0]), row.hint)),
				Action:  row.action, Context: section.context, Description: row.description, Needs: row.needs,
			})
		}
	}
	return &m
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

// Label is an action's first key, as people write it.
func (m *Map) Label(action Action) string { return m.Binding(action).Help().Key }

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
	if len(name) == 1 {
		return name
	}
	special := map[string]string{"up": "↑", "down": "↓", "left": "←", "right": "→", "pgup": "PgUp", "pgdown": "PgDn", "delete": "Del"}
	parts := strings.Split(name, "+")
	for i, part := range parts {
		if parts[i] = special[part]; parts[i] == "" {
			parts[i] = strings.ToUpper(part[:1]) + part[1:]
		}
	}
	return strings.Join(parts, "-")
}
