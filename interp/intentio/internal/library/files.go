package library

import (
	"path/filepath"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
)

func files() []Item {
	return []Item{
		function("open", "path mode", "A File to read (`\"r\"`), to write afresh (`\"w\"`) or to add to (`\"a\"`). Fails if it cannot be had.", open),
		function("write", "f x", "Puts `str(x)` in the file at once, and gives that String.", onFile(writer(""))),
		function("writeln", "f x", "Puts `str(x)` and a line feed in the file at once, and gives `str(x)`.", onFile(writer("\n"))),
		function("readln", "f", "The file's next line. Fails when there is no more.", onFile(readLine)),
		function("close", "f", "Closes the File, after which reading and writing fail.", onFile(closeFile)),
	}
}

// A file is an open File. The host keeps nothing open, so that its answers can
// be replayed: each write appends, and a reader holds the file's whole text.
type file struct {
	reading bool
	text    string
	offset  int // of the next line
	writes  int // to its path, when text was read
}

func onFile(call Func) Func {
	return func(w *World, args []term.Result) (term.Result, error) {
		switch {
		case args[0].Type() != term.File:
			return wrongType("f", "a File", args[0])
		case w.Evaluating():
			return term.Result{}, &interp.RefusedError{What: "using a file", Why: interp.WhileLooking}
		}
		return call(w, args)
	}
}

func open(w *World, args []term.Result) (term.Result, error) {
	for i, param := range []string{"path", "mode"} {
		if !args[i].IsString() {
			return wrongType(param, "a String", args[i])
		}
	}
	path, f := args[0].Chars(), &file{}
	var err error
	switch args[1].Chars() {
	case "r":
		f.reading, err = true, w.load(f, path)
	case "w":
		err = w.put(interp.EffectWriteFile, path, "")
	case "a":
		err = w.put(interp.EffectAppendFile, path, "")
	default:
		return failf("the mode must be 'r', 'w' or 'a', not %s", mention(args[1]))
	}
	if err != nil {
		return failf("cannot open %s: %v", path, err)
	}
	w.opened++
	w.files[w.opened] = f
	return term.OfHandle(term.File, w.opened, path), nil
}

func (w *World) load(f *file, path string) error {
	answer := w.Do(interp.Call{Effect: interp.EffectReadFile, Path: path})
	if answer.Err == nil {
		f.text, f.writes = answer.Text, w.writes[filepath.Clean(path)]
	}
	return answer.Err
}

func (w *World) put(effect interp.Effect, path, text string) error {
	w.Spend(len(text))
	answer := w.Do(interp.Call{Effect: effect, Path: path, Text: text})
	w.writes[filepath.Clean(path)]++
	return answer.Err
}

func writer(ending string) Func {
	return func(w *World, args []term.Result) (term.Result, error) {
		f, path, text := w.files[args[0].Handle()], args[0].Chars(), args[1].AsString()
		if f == nil || f.reading {
			return failf("%s is not open for writing", path)
		}
		if err := w.put(interp.EffectAppendFile, path, text.Chars()+ending); err != nil {
			return failf("cannot write %s: %v", path, err)
		}
		return text, nil
	}
}

func readLine(w *World, args []term.Result) (term.Result, error) {
	f, path := w.files[args[0].Handle()], args[0].Chars()
	if f == nil || !f.reading {
		return failf("%s is not open for reading", path)
	}
	// Like a buffered reader, it looks at the file at first and when it runs dry.
	if f.writes != w.writes[filepath.Clean(path)] && (f.offset == 0 || !strings.Contains(f.unread(), "\n")) {
		if err := w.load(f, path); err != nil {
			return failf("cannot read %s: %v", path, err)
		}
	}
	for line := range strings.Lines(f.unread()) {
		f.offset += len(line)
		w.Spend(len(line))
		return fromOutside(strings.TrimSuffix(line, "\n")), nil
	}
	return failf("end of %s", path)
}

func (f *file) unread() string { return f.text[min(f.offset, len(f.text)):] }

func closeFile(w *World, args []term.Result) (term.Result, error) {
	delete(w.files, args[0].Handle())
	return term.Nothing(), nil
}
