// Package config reads the user's settings.
package config

// A Config holds the settings, with defaults for those missing or wrong.
type Config struct {
	Theme    string // one of themes.Names(), or "" to choose by the terminal
	TabWidth int
	Keys     []Rebinding // in the file's order
}

// A Rebinding gives an action other keys; none unbinds it.
type Rebinding struct {
	Action string
	Keys   []string
	Line   int
}

// A Problem is a setting that was passed over.
type Problem struct {
	Path    string
	Line    int
	Message string
}

// Error returns PATH:LINE: message.
func (p Problem) Error() string { panic("unwritten") }

// DefaultPath returns where the user's file is, or "" if they have no home.
func DefaultPath() string { panic("unwritten") }

// Load reads a file, which need not exist. actions are the ids that keys can be given to.
func Load(path string, actions []string) (Config, []Problem) { panic("unwritten") }
