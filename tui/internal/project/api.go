// Package project finds the files of a folder.
package project

// A Listing is a folder's text files, programs first.
type Listing struct {
	Root      string
	Files     []string // relative to Root, with forward slashes
	Truncated bool
}

// List walks a folder, within bounds. extensions are those of programs, as in interp.Info.
func List(root string, extensions []string) (Listing, error) { panic("unwritten") }

// A Match is a file that fits a query.
type Match struct {
	File  string
	Bytes []int // the offsets of the matched characters
}

// Find returns the files that fit, best first; all for an empty query.
func (l Listing) Find(query string) []Match { panic("unwritten") }

// Main returns the path, joined to Root, of the likely main program, or "".
func (l Listing) Main() string { panic("unwritten") }
