package dap

import (
	"net/url"
	"path/filepath"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A client is what the other side says of itself in the initialize request.
type client struct {
	LinesStartAt1   *bool  `json:"linesStartAt1"` // nil means true
	ColumnsStartAt1 *bool  `json:"columnsStartAt1"`
	PathFormat      string `json:"pathFormat"`
	Pages           bool   `json:"supportsVariablePaging"`
	Invalidates     bool   `json:"supportsInvalidatedEvent"`
}

func base(startsAt1 *bool) int {
	if startsAt1 != nil && !*startsAt1 {
		return 0
	}
	return 1
}

func (c *client) lineIn(line int) int  { return line + 1 - base(c.LinesStartAt1) }
func (c *client) lineOut(line int) int { return max(line, 1) - 1 + base(c.LinesStartAt1) }

// columnAfter returns the client's column at the end of the start of a line.
func (c *client) columnAfter(start string) int { return units(start) + base(c.ColumnsStartAt1) }

// columnOut converts a column that counts code points from 1.
func (c *client) columnOut(line string, column int) int {
	for offset := range line {
		column--
		if column <= 0 {
			return c.columnAfter(line[:offset])
		}
	}
	return c.columnAfter(line)
}

// columnIn converts to a column that counts code points from 1.
func (c *client) columnIn(line string, column int) int {
	return utf8.RuneCountInString(c.before(line, column)) + 1
}

// before returns what a line holds before one of the client's columns.
func (c *client) before(line string, column int) string {
	left := column - base(c.ColumnsStartAt1)
	for offset, r := range line {
		if left <= 0 {
			return line[:offset]
		}
		left -= utf16.RuneLen(r)
	}
	return line
}

// units is the length of text in UTF-16.
func units(text string) (n int) {
	for _, r := range text {
		n += utf16.RuneLen(r)
	}
	return n
}

func (c *client) pathOut(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if c.PathFormat != "uri" {
		return path
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// pathIn takes a path or a file URI, whichever the client has promised: launch
// arguments are typed by the user.
func pathIn(text string) string {
	uri, err := url.Parse(text)
	if err != nil || uri.Scheme != "file" || uri.Path == "" {
		return text
	}
	if filepath.VolumeName(uri.Path[1:]) != "" { // as in /C:/work
		return filepath.FromSlash(uri.Path[1:])
	}
	return filepath.FromSlash(uri.Path)
}

// realPath makes all the paths to one file the same, as far as links go.
func realPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return filepath.Clean(path)
}
