// Package buffer is an editable text with a cursor, a selection and a history.
package buffer

// A Pos is a place in the text. Lines count from 1; Byte is an offset into Line(n), from 0.
type Pos struct{ Line, Byte int }

// Before reports whether p comes before q.
func (p Pos) Before(q Pos) bool { panic("unwritten") }

// A Range is the text from From up to To.
type Range struct{ From, To Pos }

// Empty reports whether the range holds nothing.
func (r Range) Empty() bool { panic("unwritten") }

// Options say how the text is shown. The zero value works.
type Options struct {
	TabWidth int                   // 4 if 0
	Width    func(char string) int // the cells that one character other than a tab takes
	Edited   func(line int)        // told the first line of each change
}

// A Snapshot is the text at one moment. It is immutable, free to take and comparable.
type Snapshot struct{ _ int }

// LineCount is at least 1. A text that ends in a line end has an empty last line.
func (s Snapshot) LineCount() int { panic("unwritten") }

// Line returns line n without its ending, or "" if there is none.
func (s Snapshot) Line(n int) string { panic("unwritten") }

// String returns the exact text.
func (s Snapshot) String() string { panic("unwritten") }

// Slice returns a range's text with "\n" line ends.
func (s Snapshot) Slice(r Range) string { panic("unwritten") }

// Place turns a line and column as in interp.Pos into a position, clamped.
func (s Snapshot) Place(line, col int) Pos { panic("unwritten") }

// Col is p's column as in interp.Pos.
func (s Snapshot) Col(p Pos) int { panic("unwritten") }

// Count returns how many matches there are, and which of them (from 1) starts at p, or 0.
func (s Snapshot) Count(query string, p Pos) (index, total int) { panic("unwritten") }

// Matches returns the matches in line n, for drawing.
func (s Snapshot) Matches(query string, n int) []Range { panic("unwritten") }

// A Buffer belongs to one goroutine. Its Snapshot is the current text.
type Buffer struct{ Snapshot }

// New returns an unmodified buffer that holds text as textfile gives it.
func New(text string, options Options) *Buffer { panic("unwritten") }

// Cursor is where typing goes.
func (b *Buffer) Cursor() Pos { panic("unwritten") }

// Selection is in order, and empty at the cursor if nothing is selected.
func (b *Buffer) Selection() Range { panic("unwritten") }

// Column is p's display column, from 0.
func (b *Buffer) Column(p Pos) int { panic("unwritten") }

// AtColumn returns the position drawn at a display column, clamped.
func (b *Buffer) AtColumn(line, column int) Pos { panic("unwritten") }

// A Motion is a way to move the cursor.
type Motion uint8

// The motions.
const (
	Left Motion = iota
	Right
	Up
	Down
	WordLeft
	WordRight
	Home
	End
	Top
	Bottom
)

// Move moves the cursor, and extends the selection or drops it.
func (b *Buffer) Move(m Motion, extend bool) { panic("unwritten") }

// MoveRows moves down by n lines, or up, as for a page.
func (b *Buffer) MoveRows(n int, extend bool) { panic("unwritten") }

// MoveTo moves to p, clamped.
func (b *Buffer) MoveTo(p Pos, extend bool) { panic("unwritten") }

// Select selects r, with the cursor at r.To.
func (b *Buffer) Select(r Range) { panic("unwritten") }

// SelectWord selects the word at the cursor.
func (b *Buffer) SelectWord() { panic("unwritten") }

// SelectLine selects the whole lines of the selection; again, one more.
func (b *Buffer) SelectLine() { panic("unwritten") }

// SelectAll selects the text.
func (b *Buffer) SelectAll() { panic("unwritten") }

// Type enters a key's text. Runs of typing are one undo step; a closing bracket outdents.
func (b *Buffer) Type(text string) { panic("unwritten") }

// Paste replaces the selection by text as it is, in one undo step.
func (b *Buffer) Paste(text string) { panic("unwritten") }

// Replace replaces r in one undo step and leaves the cursor after it, as for a completion.
func (b *Buffer) Replace(r Range, text string) { panic("unwritten") }

// Enter splits the line and indents the new one.
func (b *Buffer) Enter() { panic("unwritten") }

// Delete removes the selection or else what the motion passes: Left is Backspace.
func (b *Buffer) Delete(m Motion) { panic("unwritten") }

// Copy returns the selection, or the whole line if there is none.
func (b *Buffer) Copy() string { panic("unwritten") }

// Cut removes and returns what Copy returns.
func (b *Buffer) Cut() string { panic("unwritten") }

// Tab indents selected lines, or else inserts indentation at the cursor.
func (b *Buffer) Tab() { panic("unwritten") }

// Indent indents the selected lines.
func (b *Buffer) Indent() { panic("unwritten") }

// Outdent outdents the selected lines.
func (b *Buffer) Outdent() { panic("unwritten") }

// ToggleComment comments or uncomments the selected lines.
func (b *Buffer) ToggleComment(marker string) { panic("unwritten") }

// DuplicateLines copies the selected lines below themselves.
func (b *Buffer) DuplicateLines() { panic("unwritten") }

// DeleteLines removes the selected lines.
func (b *Buffer) DeleteLines() { panic("unwritten") }

// MoveLinesUp swaps the selected lines with the one above.
func (b *Buffer) MoveLinesUp() { panic("unwritten") }

// MoveLinesDown swaps the selected lines with the one below.
func (b *Buffer) MoveLinesDown() { panic("unwritten") }

// SetText makes text the exact content in one undo step, for a reload or a recovery.
func (b *Buffer) SetText(text string) { panic("unwritten") }

// Undo reports whether there was a step to undo.
func (b *Buffer) Undo() bool { panic("unwritten") }

// Redo reports whether there was a step to redo.
func (b *Buffer) Redo() bool { panic("unwritten") }

// Modified reports whether the text differs from the saved one.
func (b *Buffer) Modified() bool { panic("unwritten") }

// MarkSaved says that s is on disk. The zero Snapshot says that nothing is.
func (b *Buffer) MarkSaved(s Snapshot) { panic("unwritten") }

// LineEnding names the prevailing ending: "LF", "CRLF" or "CR".
func (b *Buffer) LineEnding() string { panic("unwritten") }

// Find selects the first match that starts at or after from, or the last before it. A query in lower case ignores case.
func (b *Buffer) Find(query string, from Pos, backward bool) (found, wrapped bool) {
	panic("unwritten")
}

// ReplaceMatch replaces the selection if it is a match, and selects the next.
func (b *Buffer) ReplaceMatch(query, with string) (replaced bool) { panic("unwritten") }

// ReplaceAll replaces every match in one undo step, and counts them.
func (b *Buffer) ReplaceAll(query, with string) int { panic("unwritten") }

// MatchBracket returns the bracket at or just before the cursor, and its partner. isCode is asked only about brackets.
func (b *Buffer) MatchBracket(isCode func(Pos) bool) (at, partner Pos, ok bool) { panic("unwritten") }

// An Anchor follows the statement on a line through edits.
type Anchor struct{ _ int }

// Anchor returns a new anchor on a line.
func (b *Buffer) Anchor(line int) *Anchor { panic("unwritten") }

// Release forgets an anchor.
func (b *Buffer) Release(a *Anchor) { panic("unwritten") }

// Line is the anchor's line, or 0 while that is deleted; an undo brings it back.
func (a *Anchor) Line() int { panic("unwritten") }

// Lines is a text, such as a Snapshot or an interp.Source.
type Lines interface {
	LineCount() int
	Line(n int) string
}

// A LineMap relates the lines of two versions of a text.
type LineMap struct{ _ int }

// MapLines compares two texts, in time linear in their size.
func MapLines(before, after Lines) LineMap { panic("unwritten") }

// Forward returns where a line of before is in after; if it is gone, the nearest line and false.
func (m LineMap) Forward(line int) (int, bool) { panic("unwritten") }

// Backward is the reverse of Forward.
func (m LineMap) Backward(line int) (int, bool) { panic("unwritten") }
