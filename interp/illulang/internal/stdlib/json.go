package stdlib

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

func jsonBuiltins() []Builtin {
	return inGroup("JSON", []Builtin{
		{
			Name: "json_parse", Min: 1, Max: 1, Call: jsonParse, Fresh: true,
			Signature: "json_parse(text) -> value",
			Doc: "Reads JSON. Objects become dicts with their keys in order, and `null` becomes `none`. A number is an int if it is written " +
				"as one and fits. A mistake is an error that gives its line and column.",
			Example: "var order = json_parse(`{\"cups\": 2, \"price\": 4.5, \"note\": null}`)\ndisplay(order.cups, order.price, order.note)",
			Output:  "2 4.5 none",
		},
		{
			Name: "json_stringify", Min: 1, Max: 1, Call: jsonStringify, Pure: true,
			Signature: "json_stringify(value) -> string",
			Doc:       "Writes JSON without spaces. Tuples and matrices become arrays. A function, `nan` or `inf` is an error.",
			Example:   `display(json_stringify({tea: "thé", sizes: (1, 0x10), note: none}))`,
			Output:    `{"tea":"thé","sizes":[1,16],"note":null}`,
		},
	})
}

// The characters that JSON can write as a backslash and a letter, and those letters.
const (
	jsonEscaped = "\"\\\b\f\n\r\t/"
	jsonLetters = `"\bfnrt/`
)

func jsonStringify(rt *Runtime, args []value.Value) (value.Value, error) {
	w := jsonWriter{meter: &rt.Meter}
	if err := w.write(args[0], 0); err != nil {
		return value.Value{}, err
	}
	return rt.Meter.StringOf(w.out), nil
}

// A jsonWriter recurses, which the limit on nesting makes safe.
type jsonWriter struct {
	out   []byte
	meter *value.Meter
}

func (w *jsonWriter) write(v value.Value, depth int) error {
	const work = 4
	w.meter.Spend(work)
	w.out = value.Grow(w.meter, w.out, value.ItemRoom)
	switch v.Kind() {
	case value.KindNone:
		w.out = append(w.out, "null"...)
	case value.KindBool:
		w.out = strconv.AppendBool(w.out, v.Bool())
	case value.KindInt:
		w.out = strconv.AppendInt(w.out, v.Int(), 10)
	case value.KindFloat:
		if math.IsNaN(v.Float()) || math.IsInf(v.Float(), 0) {
			return value.Errorf(value.ErrRuntime, "json_stringify: JSON has no way to write %s", v.Brief())
		}
		w.out = value.AppendFloat(w.out, v.Float())
	case value.KindString:
		return w.writeString(v.Str())
	case value.KindArray, value.KindTuple, value.KindMatrix, value.KindDict:
		if depth == interp.MaxNesting {
			return value.Errorf(value.ErrRuntime, "json_stringify: %s", tooDeep())
		}
		if v.IsDict() {
			return w.writeObject(v.Dict(), depth+1)
		}
		return w.writeArray(v.Array().Items(), depth+1)
	default:
		return value.Errorf(value.ErrType, "json_stringify: JSON has no way to write %s", show(v))
	}
	return nil
}

func tooDeep() string {
	return fmt.Sprintf("the nesting is deeper than the limit of %d", interp.MaxNesting)
}

// allow refuses to go on if the text, with more bytes, is too long.
func (w *jsonWriter) allow(more int) error {
	return w.meter.Allow(int64(len(w.out))+int64(more), textGrowth)
}

func (w *jsonWriter) writeArray(items []value.Value, depth int) error {
	w.out = append(w.out, '[')
	for i, item := range items {
		if i > 0 {
			w.out = append(w.out, ',')
		}
		if err := w.write(item, depth); err != nil {
			return err
		}
	}
	w.out = append(w.out, ']')
	return w.allow(0)
}

func (w *jsonWriter) writeObject(d *value.Dict, depth int) error {
	w.out = append(w.out, '{')
	start := len(w.out)
	for key, val := range d.All() {
		if len(w.out) > start {
			w.out = append(w.out, ',')
		}
		if err := w.writeString(key.Str()); err != nil {
			return err
		}
		w.out = append(w.out, ':')
		if err := w.write(val, depth); err != nil {
			return err
		}
	}
	w.out = append(w.out, '}')
	return w.allow(0)
}

func (w *jsonWriter) writeString(s string) error {
	if err := w.allow(len(s)); err != nil {
		return err
	}
	w.out = append(w.out, '"')
	for {
		plain := plainJSON(w.meter, s)
		w.out = value.Grow(w.meter, w.out, plain+value.ItemRoom)
		w.out = w.meter.AppendString(w.out, s[:plain])
		if plain == len(s) {
			w.out = append(w.out, '"')
			return nil
		}
		if i := strings.IndexByte(jsonEscaped, s[plain]); i >= 0 {
			w.out = append(w.out, '\\', jsonLetters[i])
		} else {
			w.out = fmt.Appendf(w.out, `\u%04x`, s[plain])
		}
		s = s[plain+1:]
		if err := w.allow(len(s)); err != nil {
			return err
		}
	}
}

// plainJSON counts the bytes at the start of s that a JSON string holds as they are.
func plainJSON(meter *value.Meter, s string) int {
	for start := 0; start < len(s); start += searchWindow {
		window := s[start:min(start+searchWindow, len(s))]
		for i := range len(window) {
			if c := window[i]; c < ' ' || c == '"' || c == '\\' {
				meter.Spend(1 + i/value.Size)
				return start + i
			}
		}
		meter.Spend(len(window) / value.Size)
	}
	return len(s)
}
