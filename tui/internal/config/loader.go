package config

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
)

const (
	version         = 1
	defaultTabWidth = 4
	maxTabWidth     = 16
	keysTable       = "keys"
)

// A loader builds values from statements.
type loader struct {
	values
	actions []string
	seen    map[string]int // the line at which each name was set
}

// settings lists what may stand outside any table.
func (l *loader) settings() map[string]func(value any) error {
	return map[string]func(any) error{
		"version":   checkVersion,
		"theme":     l.setTheme,
		"tab_width": l.setTabWidth,
		"encoding":  l.setEncoding,
		keysTable:   func(any) error { return errors.New("keys is a table: write [keys], and then a line for each action") },
	}
}

func (l *loader) apply(s statement) error {
	name := strings.Join(s.name, ".")
	if line, again := l.seen[name]; again {
		return fmt.Errorf("%s is already set at line %d", name, line)
	}
	err := l.set(s)
	if err == nil {
		l.seen[name] = s.line
	}
	return err
}

func (l *loader) set(s statement) error {
	settings := l.settings()
	first, rest, last := s.name[0], strings.Join(s.name[1:], "."), s.name[len(s.name)-1]
	switch {
	case rest == "" && settings[first] != nil:
		return settings[first](s.value)
	case rest == "" && slices.Contains(l.actions, first):
		return fmt.Errorf("%s is an action: put it under [%s]", first, keysTable)
	case rest == "":
		return unknown("setting", first, slices.Sorted(maps.Keys(settings)))
	case first == keysTable && slices.Contains(l.actions, rest):
		return l.rebind(rest, s)
	case settings[last] != nil:
		return fmt.Errorf("%s belongs at the top of the file, above [%s]", last, first)
	case first == keysTable:
		return unknown("action", rest, l.actions)
	}
	return unknown("table", first, []string{keysTable})
}

// maxListed is how many choices a message can list.
const maxListed = 8

func unknown(kind, name string, known []string) error {
	if near := interp.Nearest(name, slices.Values(known)); near != "" {
		return fmt.Errorf("unknown %s %q: did you mean %s?", kind, name, near)
	}
	if len(known) == 0 || len(known) > maxListed {
		return fmt.Errorf("unknown %s %q", kind, name)
	}
	return fmt.Errorf("unknown %s %q: choose from %s", kind, name, strings.Join(known, ", "))
}

func checkVersion(value any) error {
	switch n, _ := value.(int64); {
	case n > version:
		return fmt.Errorf("version %d is for a newer illu: the settings of version %d still apply", n, version)
	case n < 1:
		return fmt.Errorf("version must be %d", version)
	}
	return nil
}

func (l *loader) setTheme(value any) error {
	name, ok := value.(string)
	if !ok {
		return fmt.Errorf("theme must be a name in quotes, such as %q", themes.Names()[0])
	}
	if name == "auto" { // as on the command line
		return nil
	}
	theme, err := themes.Named(name)
	if err != nil {
		return unknown("theme", name, themes.Names())
	}
	l.Theme = theme.Name()
	return nil
}

func (l *loader) setTabWidth(value any) error {
	width, _ := value.(int64)
	if width < 1 || width > maxTabWidth {
		return fmt.Errorf("tab_width must be a whole number from 1 to %d, without quotes", maxTabWidth)
	}
	l.TabWidth = int(width)
	return nil
}

func (l *loader) setEncoding(value any) (err error) {
	name, ok := value.(string)
	if !ok {
		return errors.New(`encoding must be a name in quotes, such as "windows-1251"`)
	}
	l.CodePage, err = interp.CodePageNamed(name)
	return err
}

func (l *loader) rebind(action string, s statement) error {
	items, isList := s.value.([]any)
	if !isList {
		items = []any{s.value}
	}
	var keys []string
	for _, item := range items {
		key, _ := item.(string)
		if key == "" {
			return fmt.Errorf(`%s needs a key in quotes, a list such as ["x", "ctrl+x"], or [] for none`, action)
		}
		keys = append(keys, key)
	}
	l.Keys = append(l.Keys, rebinding{action, keys, s.line})
	return nil
}
