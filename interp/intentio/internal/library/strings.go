package library

import (
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp/intentio/internal/term"
)

func stringFunctions() []Item {
	return []Item{
		onText("len", "s", "The number of characters.", length),
		onText("cut", "from to s", "The characters from `from` up to `to`. A negative position counts from the end, "+
			"and if `from` is the greater the cut wraps round. Fails out of range.", cutBetween),
		onText("get", "i s", "`cut(i, i + 1, s)`: one character, as a String.", get),
		onText("head", "s", "`cut(0, 1, s)`: the first character.", cutAt(0, 1)),
		onText("tail", "s", "`cut(1, 0, s)`: all but the first.", cutAt(1, 0)),
		onText("last", "s", "`cut(-1, 0, s)`: the last character, but `\"\"` if it is the only one.", cutAt(-1, 0)),
		onText("init", "s", "`cut(0, -1, s)`: all but the last.", cutAt(0, -1)),
		onText("empty", "s", "Succeeds if `s` has no characters.", empty),
		onText("single", "s", "Succeeds with `s` if it has just one.", single),
		onText("find", "needle s", "The position of the first `needle`. Fails if there is none.", find),
	}
}

func simpleParsing() []Item {
	return []Item{
		onText("find_outside", "needle open close s",
			"Like `find`, but passes over all that lies between a character of `open` and one of `close`, which nest.", findOutside),
	}
}

// onText makes a function whose arguments are checked by their names: a position
// must be an Int on pain of a panic, and any other a String or it fails.
func onText(name, params, doc string, call Func) Item {
	item := function(name, params, doc, nil)
	item.Call = func(w *World, args []term.Result) (term.Result, error) {
		for i, param := range item.Params {
			switch position := param == "from" || param == "to" || param == "i"; {
			case position && !args[i].IsInt():
				return wrongType(param, "an Int", args[i])
			case !position && !args[i].IsString():
				return failf("%s needs a String, not %s", name, args[i].Type().WithArticle())
			}
		}
		return call(w, args)
	}
	return item
}

func length(_ *World, args []term.Result) (term.Result, error) {
	return term.OfInt(int64(args[0].Length())), nil
}

func cutBetween(w *World, args []term.Result) (term.Result, error) {
	return cut(w, args[0].Int(), args[1].Int(), args[2])
}

func get(w *World, args []term.Result) (term.Result, error) {
	return cut(w, args[0].Int(), args[0].Int()+1, args[1])
}

func cutAt(from, to int64) Func {
	return func(w *World, args []term.Result) (term.Result, error) { return cut(w, from, to, args[0]) }
}

func cut(w *World, from, to int64, s term.Result) (term.Result, error) {
	var ends [2]int
	for i, given := range [2]int64{from, to} {
		position, size := given, int64(s.Length())
		if position < 0 {
			position += size
		}
		if position < 0 || position > size {
			return failf("position %d is outside a String of length %d", given, size)
		}
		ends[i] = int(position)
	}
	if len(s.Chars()) != s.Length() {
		w.Spend(s.Length() / 4) // the mean walk to a position
	}
	switch start, end := ends[0], ends[1]; {
	case start <= end:
		return s.Slice(start, end), nil
	case end == 0:
		return s.Slice(start, s.Length()), nil
	default:
		return term.Join(s.Slice(start, s.Length()), s.Slice(0, end), w), nil
	}
}

func empty(_ *World, args []term.Result) (term.Result, error) {
	return succeedsIf(args[0].Length() == 0, term.Nothing())
}

func single(_ *World, args []term.Result) (term.Result, error) {
	return succeedsIf(args[0].Length() == 1, args[0].AsString())
}

func find(w *World, args []term.Result) (term.Result, error) {
	// Most searches end near the start, however long the text is.
	const near = 1 << 16
	needle, s := args[0].Chars(), args[1].Chars()
	if offset := strings.Index(s[:min(len(s), near)], needle); offset >= 0 {
		w.Spend(offset)
		return term.OfInt(int64(utf8.RuneCountInString(s[:offset]))), nil
	}
	if len(s) <= near {
		w.Spend(len(s))
		return succeedsIf(false, term.Nothing())
	}
	return overText(w, args[1], func(term.Result) (term.Result, error) {
		before, _, found := strings.Cut(s, needle)
		return succeedsIf(found, term.OfInt(int64(utf8.RuneCountInString(before))))
	})
}

func findOutside(w *World, args []term.Result) (term.Result, error) {
	needle, openers, closers, s := args[0].Chars(), args[1].Chars(), args[2].Chars(), args[3].Chars()
	if needle == "" {
		return term.OfInt(0), nil
	}
	w.Spend(len(s))
	var depth, position int64
	for offset, r := range s {
		w.Progress(len(needle) + len(openers) + len(closers))
		switch {
		case strings.ContainsRune(openers, r):
			depth++
		case strings.ContainsRune(closers, r):
			depth = max(depth-1, 0)
		case depth == 0 && strings.HasPrefix(s[offset:], needle):
			return term.OfInt(position), nil
		}
		position++
	}
	return succeedsIf(false, term.Nothing())
}
