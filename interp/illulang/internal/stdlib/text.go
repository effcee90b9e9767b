package stdlib

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

const textGroup = "Strings"

// shortText is the size of the stack buffers in which text is put together, so
// that a short result is the only allocation.
const shortText = 256

func textBuiltins() []Builtin {
	return inGroup(textGroup, []Builtin{
		{
			Name: "upper", Min: 1, Max: 1, Call: caseChanger("upper", strings.ToUpper), Pure: true,
			Signature: "upper(text) -> string",
			Doc:       "Gives the text in upper case.",
			Example:   `display(upper("café"))`,
			Output:    "CAFÉ",
		},
		{
			Name: "lower", Min: 1, Max: 1, Call: caseChanger("lower", strings.ToLower), Pure: true,
			Signature: "lower(text) -> string",
			Doc:       "Gives the text in lower case.",
			Example:   `display(lower("Earl GREY"))`,
			Output:    "earl grey",
		},
		{
			Name: "trim", Min: 1, Max: 1, Call: trimmer("trim", true, true), Pure: true,
			Signature: "trim(text) -> string",
			Doc:       "Drops the white space at both ends.",
			Example:   `display([trim("  green tea\n")])`,
			Output:    `["green tea"]`,
		},
		{
			Name: "trim_left", Aliases: []string{"ltrim"}, Min: 1, Max: 1, Call: trimmer("trim_left", true, false), Pure: true,
			Signature: "trim_left(text) -> string",
			Doc:       "Drops the white space at the start.",
			Example:   `display([trim_left(" tea ")])`,
			Output:    `["tea "]`,
		},
		{
			Name: "trim_right", Aliases: []string{"rtrim"}, Min: 1, Max: 1, Call: trimmer("trim_right", false, true), Pure: true,
			Signature: "trim_right(text) -> string",
			Doc:       "Drops the white space at the end.",
			Example:   `display([trim_right(" tea ")])`,
			Output:    `[" tea"]`,
		},
		{
			Name: "substr", Min: 2, Max: 3, Quick: true, Call: substr, Pure: true,
			Signature: "substr(text, start, [count]) -> string",
			Doc:       "Gives up to count characters from start on, or all the rest. A negative start counts from the end, and one beyond the end gives `\"\"`.",
			Example:   `display(substr("teapot", 1, 2), substr("teapot", -3))`,
			Output:    "ea pot",
		},
		{
			Name: "char_at", Min: 2, Max: 2, Quick: true, Call: charAt, Pure: true,
			Signature: "char_at(text, index) -> string",
			Doc:       "Gives one character, as `text[index]` does.",
			Example:   `display(char_at("teapot", 0), char_at("teapot", -2))`,
			Output:    "t o",
		},
		{
			Name: "starts_with", Min: 2, Max: 2, Quick: true, Call: textTest("starts_with", strings.HasPrefix), Pure: true,
			Signature: "starts_with(text, prefix) -> bool",
			Doc:       "Tells whether the text begins with the prefix.",
			Example:   `display(starts_with("teapot", "tea"))`,
			Output:    "true",
		},
		{
			Name: "ends_with", Min: 2, Max: 2, Quick: true, Call: textTest("ends_with", strings.HasSuffix), Pure: true,
			Signature: "ends_with(text, suffix) -> bool",
			Doc:       "Tells whether the text ends with the suffix.",
			Example:   `display(ends_with("teapot", "tea"))`,
			Output:    "false",
		},
		{
			Name: "split", Min: 1, Max: 2, Call: split, Pure: true, Fresh: true,
			Signature: "split(text, [separator]) -> array",
			Doc:       "Cuts the text at each separator, a space unless given, and keeps empty pieces. An empty separator gives the characters.",
			Example:   `display(split("4;;7", ";"), split("tea", ""))`,
			Output:    `["4", "", "7"] ["t", "e", "a"]`,
		},
		{
			Name: "join", Min: 1, Max: 2, Call: join, Pure: true,
			Signature: "join(items, [separator]) -> string",
			Doc:       "Puts the items together as `display` would print them, with the separator, if any, between them.",
			Example:   `display(join(["tea", "for", 2], " "))`,
			Output:    "tea for 2",
		},
		{
			Name: "replace", Min: 3, Max: 3, Call: replace, Pure: true,
			Signature: "replace(text, old, new) -> string",
			Doc:       "Replaces every occurrence of old. If old is empty, nothing changes.",
			Example:   `display(replace("10.5.2", ".", "/"))`,
			Output:    "10/5/2",
		},
		{
			Name: "repeat", Min: 2, Max: 2, Call: repeat, Pure: true,
			Signature: "repeat(text, count) -> string",
			Doc:       "Gives the text count times over, or `\"\"` if count is below 1.",
			Example:   `display(repeat("=-", 3))`,
			Output:    "=-=-=-",
		},
	})
}

func textFunction(name string, change func(string) string) callFunc {
	return func(_ *Runtime, args []value.Value) (value.Value, error) {
		in := read(name, args)
		return in.result(value.String(change(in.str(0))))
	}
}

func caseChanger(name string, change func(string) string) callFunc {
	return func(rt *Runtime, args []value.Value) (value.Value, error) {
		in := read(name, args)
		return in.result(rt.Meter.String(mapText(&rt.Meter, in.str(0), change)))
	}
}

func trimmer(name string, left, right bool) callFunc {
	return func(rt *Runtime, args []value.Value) (value.Value, error) {
		in := read(name, args)
		text := in.text(0)
		s := text.Str()
		isSpace := func(r rune) bool {
			rt.Meter.Spend(1)
			return unicode.IsSpace(r)
		}
		if right {
			s = strings.TrimRightFunc(s, isSpace)
		}
		end := len(s)
		if left {
			s = strings.TrimLeftFunc(s, isSpace)
		}
		return in.result(part(&rt.Meter, text, end-len(s), end))
	}
}

// part returns the bytes of a string from one offset to another, without
// reading them if it can.
func part(meter *value.Meter, text value.Value, from, to int) value.Value {
	switch {
	case to-from == text.ByteLen():
		return text
	case text.IsASCII():
		return text.Substring(from, to)
	}
	return meter.String(text.Str()[from:to])
}

func substr(_ *Runtime, args []value.Value) (value.Value, error) {
	in := read("substr", args)
	text := in.text(0)
	size := text.RuneLen()
	start := clamp(in.whole(1), size)
	taken := min(max(in.wholeOr(2, math.MaxInt64), 0), int64(size-start))
	return in.result(text.Substring(start, start+int(taken)))
}

func charAt(_ *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsString() {
		return value.Value{}, wrongArgument("char_at", 0, "a string", args[0])
	}
	i, err := value.Position(args[1], args[0].RuneLen(), value.KindString)
	if err != nil {
		return value.Value{}, blame("char_at", err)
	}
	return args[0].Substring(i, i+1), nil
}

func textTest(name string, test func(s, affix string) bool) callFunc {
	return func(_ *Runtime, args []value.Value) (value.Value, error) {
		in := read(name, args)
		return in.result(value.Bool(test(in.str(0), in.str(1))))
	}
}

func split(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("split", args)
	text, separator := in.text(0), in.strOr(1, " ")
	if in.err != nil {
		return value.Value{}, in.err
	}
	if len(separator) == 1 {
		if few, ok := value.SplitShort(text, separator[0]); ok {
			return few, nil
		}
	}
	items, err := pieces(text, separator, &rt.Meter)
	return rt.Meter.Sequence(value.KindArray, items), err
}

func pieces(text value.Value, separator string, meter *value.Meter) ([]value.Value, error) {
	if separator == "" {
		return characters(text, meter)
	}
	s := text.Str()
	n := countText(meter, s, separator) + 1
	if err := meter.Allow(int64(n), value.Size); err != nil {
		return nil, err
	}
	items := make([]value.Value, n)
	from := 0
	for i := range n - 1 {
		to := from + indexText(meter, s[from:], separator)
		items[i], from = part(meter, text, from, to), to+len(separator)
	}
	items[n-1] = part(meter, text, from, len(s))
	return items, nil
}

func characters(text value.Value, meter *value.Meter) ([]value.Value, error) {
	n := text.RuneLen()
	if err := meter.Allow(int64(n), value.Size); err != nil {
		return nil, err
	}
	items := make([]value.Value, 0, n)
	for from, r := range text.Str() {
		meter.Spend(1)
		items = append(items, part(meter, text, from, from+utf8.RuneLen(r)))
	}
	return items, nil
}

func join(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("join", args)
	items, separator := in.items(0, &rt.Meter), in.strOr(1, "")
	if in.err != nil {
		return value.Value{}, in.err
	}
	size := int64(len(separator)) * int64(max(len(items)-1, 0))
	for _, item := range items {
		rt.Meter.Spend(1)
		if item.IsString() {
			size += int64(item.ByteLen())
		} else {
			size++ // at the least
		}
	}
	if err := rt.Budget.AllowJoin(size, 1); err != nil {
		return value.Value{}, err
	}
	var out strings.Builder
	out.Grow(int(size))
	form := make([]byte, 0, shortText)
	for i, item := range items {
		if i > 0 {
			rt.Meter.WriteString(&out, separator)
		}
		if item.IsString() {
			rt.Meter.WriteString(&out, item.Str())
			continue
		}
		var err error
		if form, err = rt.Meter.AppendText(form[:0], item); err != nil {
			return value.Value{}, err
		}
		if err := rt.Budget.Allow(int64(out.Len()+len(form)), textGrowth); err != nil {
			return value.Value{}, err
		}
		rt.Meter.Spend(len(form))
		out.Write(form)
	}
	return rt.Meter.String(out.String()), nil
}

// textGrowth is the memory that each byte of a text costs if its size is not
// known beforehand, so that it outgrows one buffer after another.
const textGrowth = 4

func replace(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("replace", args)
	s, old, replacement := in.str(0), in.str(1), in.str(2)
	if in.err != nil || old == "" {
		return in.result(args[0])
	}
	n := countText(&rt.Meter, s, old)
	if gain := int64(len(replacement) - len(old)); gain > 0 {
		if err := rt.Budget.AllowJoin(int64(len(s))+gain*int64(n), 1); err != nil {
			return value.Value{}, err
		}
	}
	return rt.Meter.String(replaceText(&rt.Meter, s, old, replacement, n)), nil
}

func repeat(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("repeat", args)
	s, times := in.str(0), in.whole(1)
	if s == "" || times <= 0 {
		return in.result(value.String(""))
	}
	if times > int64(rt.Budget)/int64(len(s)) {
		return value.Value{}, rt.Budget.Exceeded()
	}
	return rt.Meter.String(repeatText(&rt.Meter, s, int(times))), nil
}
