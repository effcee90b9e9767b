// Package document holds the files that are open. A [Document] joins a text
// buffer to its file on disk and its language; a [Set] is all of them, and keeps
// a draft of whatever is unsaved.
//
// Nothing here draws or asks. Documents belong to the UI's goroutine, and what
// other goroutines get is a snapshot or a [Set.Loader], which never change.
package document

import (
	"path/filepath"

	"github.com/alecthomas/chroma/v2"

	"github.com/illu-ide/illu/highlight"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
)

// A Document is an open file.
type Document struct {
	*buffer.Buffer

	Name     string          // its path, as diagnostics and runs show it
	File     textfile.File   // what was last seen on disk
	Saved    buffer.Snapshot // the text of that
	Disk     textfile.Status // how the disk has been found to differ since
	Language interp.Language // nil for plain text

	// Top and Left are how many lines and columns are scrolled out of view.
	Top, Left int

	id, version int
	visited     int // when it was last made active
	tokens      *highlight.Highlighter
	drafted     buffer.Snapshot // zero if it has no draft
	witness     int             // the line at which Equals last failed
}

// Title is the file's name without its folder.
func (d *Document) Title() string { return filepath.Base(d.Name) }

// Version changes with every edit.
func (d *Document) Version() int { return d.version }

// Place is the cursor's position.
func (d *Document) Place() interp.Pos {
	return interp.Pos{File: d.Name, Line: d.Cursor().Line, Col: d.Col(d.Cursor())}
}

// GoTo moves the cursor. Without a column it goes to the line's first word.
func (d *Document) GoTo(pos interp.Pos) {
	d.MoveTo(d.Snapshot.Place(pos.Line, max(pos.Col, 1)), false)
	if pos.Col == 0 {
		d.Move(buffer.Home, false)
	}
}

// SetLanguage says how the text is to be read from now on.
func (d *Document) SetLanguage(language interp.Language) {
	d.Language, d.tokens = language, nil
	d.version++
	var indentation interp.Indentation
	if language != nil {
		d.tokens, indentation = highlight.New(language, d.Buffer), language.Info().Indentation
	}
	d.SetBlocks(buffer.Blocks(indentation))
}

func (d *Document) edited(line int) {
	d.version++
	if d.tokens != nil {
		d.tokens.Edited(line)
	}
}

// Tokens returns a line in its colours.
func (d *Document) Tokens(line int) []chroma.Token {
	if d.tokens == nil {
		return []chroma.Token{{Type: chroma.Text, Value: d.Line(line)}}
	}
	return d.tokens.Line(line)
}

func (d *Document) isCode(p buffer.Pos) bool {
	kind := d.kindAt(p)
	return !kind.InCategory(chroma.Comment) && !kind.InSubCategory(chroma.String)
}

func (d *Document) isComment(p buffer.Pos) bool { return d.kindAt(p).InCategory(chroma.Comment) }

// kindAt spares a huge line the walk through its tokens for each bracket.
func (d *Document) kindAt(p buffer.Pos) chroma.TokenType {
	const longest = 4 << 10
	if len(d.Line(p.Line)) > longest {
		return chroma.Text
	}
	for _, token := range d.Tokens(p.Line) {
		p.Byte -= len(token.Value)
		if p.Byte < 0 {
			return token.Type
		}
	}
	return chroma.Text
}

// Equals reports whether the text is the same as a source. While the user types,
// the line that differed last time mostly answers that at once.
func (d *Document) Equals(source *interp.Source) bool {
	differs := func(n int) bool { return interp.Normalize(d.Line(n)) != source.Line(n) }
	if d.LineCount() != source.LineCount() || differs(d.witness) {
		return false
	}
	for n := d.LineCount(); n > 0; n-- {
		if differs(n) {
			d.witness = n
			return false
		}
	}
	return true
}

// Stored says that a snapshot of the text is now what the file holds.
func (d *Document) Stored(file textfile.File, text buffer.Snapshot) {
	d.File, d.Saved, d.Disk = file, text, textfile.Same
	d.MarkSaved(text)
}

// Reload takes on what the file holds now. An undo brings the old text back.
func (d *Document) Reload(file textfile.File, text string) {
	d.SetText(text)
	d.Stored(file, d.Snapshot)
}
