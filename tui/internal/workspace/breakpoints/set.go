package breakpoints

import (
	"context"
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
	"github.com/illu-ide/illu/tui/internal/workspace/store"
)

// A Set holds the breakpoints in terms of the text, which outlives any run.
//
// A session has them too, in terms of the source that it runs. The set gives each
// new run its list, and after every job takes note of what has been set or deleted
// there. Between runs, a breakpoint in an open file is an anchor in its buffer,
// and one in any other file has a landmark, since that file may change unseen.
type Set struct {
	link    *run.Link
	docs    *document.Set
	entries []*setEntry
	newest  int // the highest number seen; a session never reuses one
}

type setEntry struct {
	spec     debugger.Spec
	id       int                // in the session; 0 if it is not there
	doc      *document.Document // nil unless it is on a line of an open file
	anchor   *buffer.Anchor     // in doc
	landmark buffer.Landmark    // of spec's line, while there is no doc
}

// NewSet returns a set of breakpoints in files as they are on disk.
func NewSet(link *run.Link, docs *document.Set, stored []store.Breakpoint) *Set {
	b := &Set{link: link, docs: docs}
	for _, s := range stored {
		b.entries = append(b.entries, &setEntry{spec: s.Spec, landmark: s.Landmark})
	}
	docs.OnChange(b.anchorAll)
	b.anchorAll()
	return b
}

// now returns the entry in terms of the text, or false while its line is deleted.
func (e *setEntry) now() (debugger.Spec, bool) {
	spec := e.spec
	if e.doc != nil {
		spec.File, spec.Line = e.doc.Name, e.anchor.Line()
	}
	return spec, e.doc == nil || spec.Line != 0
}

func (e *setEntry) release() {
	if e.doc != nil {
		e.doc.Release(e.anchor)
		e.doc = nil
	}
}

// anchorAll follows the opening and closing of files.
func (b *Set) anchorAll() {
	b.entries = slices.DeleteFunc(b.entries, func(e *setEntry) bool {
		alive := true
		if e.doc != nil && !slices.Contains(b.docs.All(), e.doc) {
			e.spec, alive = e.now()
			e.landmark = buffer.LandmarkAt(e.doc, e.spec.Line)
			e.release()
		}
		if e.doc == nil && e.spec.Line != 0 && alive {
			if doc := b.docs.Find(e.spec.File); doc != nil {
				b.pin(e, e.spec.File, e.landmark.Find(doc, e.spec.Line))
			}
		}
		return !alive
	})
}

func (b *Set) pin(e *setEntry, file string, line int) {
	e.release()
	e.spec.File, e.spec.Line = file, line
	e.doc = b.docs.Find(file)
	if e.doc != nil {
		e.anchor = e.doc.Anchor(line)
	}
}

// Marks returns a document's breakpoints by line.
func (b *Set) Marks(doc *document.Document) map[int]debugger.Spec {
	marks := map[int]debugger.Spec{}
	for _, e := range b.entries {
		if spec, alive := e.now(); alive && e.doc == doc {
			marks[spec.Line] = spec
		}
	}
	return marks
}

// OnDisk lists the breakpoints in terms of the files as they were last saved.
func (b *Set) OnDisk() []store.Breakpoint {
	var all []store.Breakpoint
	maps := map[*document.Document]buffer.LineMap{}
	for _, e := range b.entries {
		spec, alive := e.now()
		if !alive {
			continue
		}
		landmark := e.landmark
		if doc := e.doc; doc != nil {
			if doc.Modified() && doc.File.Exists() {
				if _, known := maps[doc]; !known {
					maps[doc] = buffer.MapLines(doc.Saved, doc)
				}
				spec.Line, _ = maps[doc].Backward(spec.Line)
			}
			landmark = buffer.LandmarkAt(doc.Saved, spec.Line)
		}
		all = append(all, store.Breakpoint{Spec: spec, Landmark: landmark})
	}
	return all
}

// Toggle sets or clears the breakpoint on a line of the text. The run gets it too,
// if it has that line.
func (b *Set) Toggle(doc *document.Document, line int) {
	defer b.preview()
	on := func(e *setEntry) bool { return e.doc == doc && e.anchor.Line() == line }
	if slices.ContainsFunc(b.entries, on) {
		b.remove(on, func(id int) {
			b.link.Interject(func(_ context.Context, s *debugger.Session) func() {
				_ = s.DeleteBreakpoint(id) // if it is gone already, so much the better
				return nil
			})
		})
		return
	}
	e := &setEntry{}
	b.pin(e, doc.Name, line)
	b.entries = append(b.entries, e)
	if source := b.link.Build().Source(doc.Name); source != nil {
		if ran, there := buffer.MapLines(source, doc).Backward(line); there {
			b.link.Interject(b.give([]*setEntry{e}, []debugger.Spec{{File: source.Name, Line: ran}}, false))
		}
	}
}

func (b *Set) remove(gone func(*setEntry) bool, tell func(id int)) {
	b.entries = slices.DeleteFunc(b.entries, func(e *setEntry) bool {
		if !gone(e) {
			return false
		}
		e.release()
		if e.id != 0 {
			tell(e.id)
		}
		return true
	})
}

// Begin gives a run that has just been loaded the breakpoints in its files.
func (b *Set) Begin() {
	entries, specs := b.inBuild()
	for i, e := range entries {
		if line := specs[i].Line; e.doc == nil && line != 0 { // the run has the file as it is on disk
			e.spec.Line, e.landmark = line, buffer.LandmarkAt(b.link.Build().Source(specs[i].File), line)
		}
	}
	for _, e := range b.entries {
		e.id = 0
	}
	b.link.Queue(b.give(entries, specs, true))
	b.preview()
}

func (b *Set) inBuild() (entries []*setEntry, specs []debugger.Spec) {
	for _, e := range b.entries {
		spec, alive := e.now()
		if spec.Line != 0 {
			source := b.link.Build().Source(spec.File)
			if source == nil {
				continue
			}
			spec.File = source.Name
			if e.doc == nil {
				spec.Line = e.landmark.Find(source, spec.Line)
			} else if !e.doc.Equals(source) {
				spec.Line, alive = buffer.MapLines(source, e.doc).Backward(spec.Line)
			}
		}
		if alive {
			entries, specs = append(entries, e), append(specs, spec)
		}
	}
	return entries, specs
}

func (b *Set) preview() {
	if b.link.Build().Runnable() {
		return
	}
	_, specs := b.inBuild()
	breakpoints := make([]debugger.Breakpoint, len(specs))
	for i, spec := range specs {
		breakpoints[i] = debugger.Breakpoint{ID: i + 1, Spec: spec}
	}
	b.link.Preview(breakpoints)
}

// give returns the job that sets the entries' specs in the session.
func (b *Set) give(entries []*setEntry, specs []debugger.Spec, alone bool) func(context.Context, *debugger.Session) func() {
	return func(_ context.Context, s *debugger.Session) func() {
		set, sources := s.ReplaceBreakpoints(func(debugger.Spec) bool { return alone }, specs), s.Sources()
		return func() {
			for i, e := range entries {
				e.id, b.newest = set[i].ID, max(b.newest, set[i].ID)
				if set[i].Line != stopsAt(set[i]) {
					b.place(e, set[i], sources)
				}
			}
		}
	}
}

// stopsAt is a breakpoint's own line, unless it has moved on to one with a step.
func stopsAt(breakpoint debugger.Breakpoint) int {
	if breakpoint.Line != 0 && breakpoint.Intent == "" && len(breakpoint.Bound) > 0 {
		return breakpoint.Bound[0].Line
	}
	return breakpoint.Line
}

// place puts an entry on the line of the text at which a session's breakpoint stops.
func (b *Set) place(e *setEntry, breakpoint debugger.Breakpoint, sources []*interp.Source) {
	line := stopsAt(breakpoint)
	i := slices.IndexFunc(sources, func(s *interp.Source) bool { return textfile.SameFile(s.Name, breakpoint.File) })
	switch doc := b.docs.Find(breakpoint.File); {
	case i < 0:
	case doc == nil:
		e.landmark = buffer.LandmarkAt(sources[i], line)
	case !doc.Equals(sources[i]):
		line, _ = buffer.MapLines(sources[i], doc).Forward(line)
	}
	b.pin(e, breakpoint.File, line)
}

// Sync takes note of the breakpoints that a job has left in the session.
func (b *Set) Sync(breakpoints []debugger.Breakpoint, sources []*interp.Source) {
	held := map[int]debugger.Breakpoint{}
	for _, breakpoint := range breakpoints {
		held[breakpoint.ID] = breakpoint
		if breakpoint.ID <= b.newest {
			continue
		}
		e := &setEntry{spec: breakpoint.Spec, id: breakpoint.ID}
		b.entries, b.newest = append(b.entries, e), e.id
		if breakpoint.Line != 0 {
			b.place(e, breakpoint, sources)
		}
	}
	b.remove(func(e *setEntry) bool {
		breakpoint, there := held[e.id]
		if there {
			e.spec.Disabled = breakpoint.Disabled
		}
		return e.id != 0 && !there
	}, func(int) {})
}
