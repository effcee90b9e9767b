package keys

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Rebind gives an action other keys, which it takes from the actions that it
// returns. After an error nothing has changed.
func (m *Map) Rebind(action Action, names []string) (displaced []Action, err error) {
	at := slices.IndexFunc(m.bindings, func(b Binding) bool { return b.Action == action })
	if at < 0 {
		return nil, fmt.Errorf("there is no action %q", action)
	}
	context := m.bindings[at].Context
	keys := make([]string, len(names))
	for i, name := range names {
		keys[i] = canonical(name)
		if keys[i] == "" {
			return nil, fmt.Errorf(`there is no key %q; keys are written as in "x", "ctrl+s", "shift+f5" and "pgup"`, name)
		}
		if isText(keys[i]) && slices.Contains(append(Editor(), Finding, Typing), context) {
			return nil, fmt.Errorf("%q is text where %s applies", name, action)
		}
	}
	for i, b := range m.bindings {
		kept := slices.DeleteFunc(slices.Clone(b.Keys()), func(key string) bool { return slices.Contains(keys, key) })
		if i != at && len(kept) < len(b.Keys()) && together(context, b.Context) {
			m.bindings[i], displaced = b.with(kept), append(displaced, b.Action)
		}
	}
	m.bindings[at] = m.bindings[at].with(keys)
	return displaced, nil
}

func panes() []Context { return []Context{Source, Variables, Trace} }

// together reports whether a key can have only one meaning in two contexts.
func together(a, b Context) bool {
	if a == Trace && b == Searching || a == Searching && b == Trace {
		return false // the trace's filter is its search, on the same keys
	}
	groups := [][]Context{{Dialog, Lists}, {Typing}, {Finding}, {Lesson}, append(Editor(), Code)}
	for _, pane := range panes() {
		groups = append(groups, append(Global(), Lists, pane))
	}
	return slices.ContainsFunc(groups, func(group []Context) bool { return slices.Contains(group, a) && slices.Contains(group, b) })
}

// owner returns the action that has a key in one of the contexts, or "".
func (m *Map) owner(name string, contexts []Context) Action {
	for _, b := range m.bindings {
		if slices.Contains(contexts, b.Context) && slices.Contains(b.Keys(), name) {
			return b.Action
		}
	}
	return ""
}

func isText(name string) bool { return name == "space" || utf8.RuneCountInString(name) == 1 }

// split returns a key's modifiers and then the key itself, which may be a separator.
func split(name string) (parts []string) {
	for {
		i := strings.IndexAny(name, "+-")
		if i <= 0 || i == len(name)-1 {
			return append(parts, name)
		}
		parts, name = append(parts, name[:i]), name[i+1:]
	}
}

// canonical returns Bubble Tea's name for a key as a user writes it, or "".
func canonical(name string) string {
	if isText(name) {
		return strings.Replace(name, " ", "space", 1)
	}
	parts := split(strings.ToLower(name))
	held, key := parts[:len(parts)-1], parts[len(parts)-1]
	if r, _ := utf8.DecodeRuneInString(key); slices.Equal(held, []string{"shift"}) && key != "space" && isText(key) {
		return string(unicode.ToUpper(r))
	}
	modifiers := slices.DeleteFunc([]string{"ctrl", "alt", "shift", "super"}, func(m string) bool { return !slices.Contains(held, m) })
	if len(modifiers) != len(held) || !isText(key) && !isNamed(key) {
		return ""
	}
	return strings.Join(append(modifiers, key), "+")
}

func isNamed(key string) bool {
	if digits, ok := strings.CutPrefix(key, "f"); ok {
		n, err := strconv.Atoi(digits)
		return err == nil && n >= 1 && n <= 24
	}
	return slices.Contains(strings.Fields("up down left right home end pgup pgdown insert delete backspace enter tab esc"), key)
}
