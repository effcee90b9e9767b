package value

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// Format returns the JSON form of a value, cut as by [interp.Clip].
func Format(v Value, limit int) string {
	w := writer{limit: limit}
	w.value(v)
	return interp.Clip(string(w.out), limit)
}

// Text is like Format, but leaves a string as it is.
func Text(v Value, limit int) string {
	if s, ok := v.(String); ok {
		return interp.Clip(string(s), limit)
	}
	return Format(v, limit)
}

// A writer stops soon after it has passed a positive limit.
type writer struct {
	out   []byte
	limit int
}

func (w *writer) full() bool { return w.limit > 0 && len(w.out) > w.limit }

func (w *writer) value(v Value) {
	switch v := v.(type) {
	case Null:
		w.out = append(w.out, "null"...)
	case Bool:
		w.out = strconv.AppendBool(w.out, bool(v))
	case Number:
		w.out = append(w.out, phrase.Number(float64(v))...)
	case String:
		w.quote(string(v))
	case *List:
		w.parts('[', nil, v.Items, ']')
	case *Lookup:
		w.parts('{', v.Keys, v.Values, '}')
	}
}

func (w *writer) parts(open byte, keys []string, values []Value, shut byte) {
	w.out = append(w.out, open)
	for i := 0; i < len(values) && !w.full(); i++ {
		if i > 0 {
			w.out = append(w.out, ',')
		}
		if keys != nil {
			w.quote(keys[i])
			w.out = append(w.out, ':')
		}
		w.value(values[i])
	}
	w.out = append(w.out, shut)
}

func (w *writer) quote(s string) {
	const escaped, letters = "\"\\\b\f\n\r\t", `"\bfnrt`
	w.out = append(w.out, '"')
	for i := 0; i < len(s) && !w.full(); i++ {
		if b := s[i]; b >= ' ' && b != '"' && b != '\\' {
			w.out = append(w.out, b)
		} else if at := strings.IndexByte(escaped, b); at >= 0 {
			w.out = append(w.out, '\\', letters[at])
		} else {
			w.out = fmt.Appendf(w.out, `\u%04x`, b)
		}
	}
	w.out = append(w.out, '"')
}

// Parse reads JSON. Its error is a [LimitError] or one of encoding/json.
func Parse(text string) (Value, error) {
	var decoded any
	if err := json.Unmarshal([]byte(text), &decoded); err != nil {
		if strings.HasSuffix(err.Error(), "exceeded max depth") {
			return nil, ErrTooDeep
		}
		return nil, err
	}
	v := convert(decoded)
	return v, Check(v)
}

func convert(decoded any) Value {
	switch decoded := decoded.(type) {
	case bool:
		return Bool(decoded)
	case float64:
		return Number(decoded)
	case string:
		return String(decoded)
	case []any:
		items := make([]Value, len(decoded))
		for i, item := range decoded {
			items[i] = convert(item)
		}
		return NewList(items)
	case map[string]any:
		entries := make(map[string]Value, len(decoded))
		for key, entry := range decoded {
			entries[key] = convert(entry)
		}
		return NewLookup(entries)
	}
	return Null{}
}

// ReadLine returns the value that a line spells if it is JSON, and otherwise the
// line as a string. Its error is a [LimitError].
func ReadLine(line string) (Value, error) {
	v, err := Parse(line)
	if _, beyond := errors.AsType[LimitError](err); err == nil || beyond {
		return v, err
	}
	return String(line), nil
}
