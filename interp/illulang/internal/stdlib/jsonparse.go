package stdlib

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A jsonParser builds values straight from the text. The tokens of encoding/json
// would cost an allocation each, and do not say where every mistake is. It
// recurses, which the limit on nesting makes safe.
type jsonParser struct {
	text  string
	at    int
	meter *value.Meter
	spent int64 // bytes of values so far

	keys, items []value.Value // of the objects and arrays that are open
	shapes      []jsonShape   // by depth
}

// A jsonShape is the keys of the latest object at some depth. Records in a list
// mostly have the same keys, and can then share one table of them.
type jsonShape struct {
	keys  []value.Value
	table *value.Keys // made when the keys come a second time
}

func jsonParse(rt *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsString() {
		return value.Value{}, wrongArgument("json_parse", 0, "a string", args[0])
	}
	p := jsonParser{text: strings.TrimPrefix(args[0].Str(), "\uFEFF"), meter: &rt.Meter}
	v, err := p.value(0)
	p.skipSpace()
	if err == nil && p.at < len(p.text) {
		err = p.expected("the end of the text")
	}
	return v, err
}

func (p *jsonParser) fail(problem string) error {
	before := interp.Normalize(p.text[:p.at])
	line := strings.Count(before, "\n") + 1
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
	return value.Errorf(value.ErrRuntime, "json_parse: bad JSON at line %d, column %d: %s", line, column, problem)
}

func (p *jsonParser) expected(what string) error {
	found := "the end of the text"
	switch r, size := utf8.DecodeRuneInString(p.text[p.at:]); {
	case size == 1:
		found = strconv.QuoteRune(r)
	case size > 1:
		found = fmt.Sprintf("%#U", r)
	}
	return p.fail("expected " + what + ", found " + found)
}

// peek returns the next byte, or 0 at the end.
func (p *jsonParser) peek() byte {
	if p.at < len(p.text) {
		return p.text[p.at]
	}
	return 0
}

// accept moves past the next byte if it is c.
func (p *jsonParser) accept(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.at++
	return true
}

func (p *jsonParser) acceptWord(word string) bool {
	if !strings.HasPrefix(p.text[p.at:], word) {
		return false
	}
	p.at += len(word)
	return true
}

func (p *jsonParser) skipSpace() {
	for c := p.peek(); c == ' ' || c == '\n' || c == '\t' || c == '\r'; c = p.peek() {
		p.meter.Spend(1)
		p.at++
	}
}

func (p *jsonParser) value(depth int) (value.Value, error) {
	p.spent += int64(value.Size)
	if p.spent > int64(p.meter.Budget) {
		return value.Value{}, p.meter.Exceeded()
	}
	const work = 4
	p.meter.Spend(work)
	p.skipSpace()
	switch c := p.peek(); {
	case c == '"':
		return p.string()
	case c == '-' || isDigit(c):
		return p.number()
	case (c == '[' || c == '{') && depth == interp.MaxNesting:
		return value.Value{}, p.fail(tooDeep())
	case p.accept('['):
		return p.array(depth)
	case p.accept('{'):
		return p.object(depth)
	case p.acceptWord("true"), p.acceptWord("false"):
		return value.Bool(c == 't'), nil
	case p.acceptWord("null"):
		return value.None(), nil
	}
	return value.Value{}, p.expected("a value")
}

// members reads what lies between two brackets onto p.items and, for an object, p.keys.
func (p *jsonParser) members(closer byte, depth int) error {
	p.spent += 4 * int64(value.Size) // the collection itself
	p.skipSpace()
	if p.accept(closer) {
		return nil
	}
	for {
		if closer == '}' {
			if err := p.key(); err != nil {
				return err
			}
		}
		item, err := p.value(depth + 1)
		if err != nil {
			return err
		}
		p.items = append(value.Grow(p.meter, p.items, 1), item)
		p.skipSpace()
		if p.accept(closer) {
			return nil
		}
		if !p.accept(',') {
			return p.expected("',' or '" + string(closer) + "'")
		}
	}
}

func (p *jsonParser) key() error {
	p.skipSpace()
	if p.peek() != '"' {
		return p.expected("a key in double quotes")
	}
	key, err := p.string()
	if err != nil {
		return err
	}
	p.keys = append(value.Grow(p.meter, p.keys, 1), key)
	p.skipSpace()
	if !p.accept(':') {
		return p.expected("':'")
	}
	return nil
}

func (p *jsonParser) array(depth int) (value.Value, error) {
	first := len(p.items)
	if err := p.members(']', depth); err != nil {
		return value.Value{}, err
	}
	array := p.meter.Collect(value.KindArray, p.items[first:])
	p.items = p.items[:first]
	return array, nil
}

func (p *jsonParser) object(depth int) (value.Value, error) {
	firstKey, firstItem := len(p.keys), len(p.items)
	if err := p.members('}', depth); err != nil {
		return value.Value{}, err
	}
	for len(p.shapes) <= depth {
		p.shapes = append(p.shapes, jsonShape{})
	}
	dict := p.shapes[depth].fill(p.meter, p.keys[firstKey:], p.items[firstItem:])
	p.keys, p.items = p.keys[:firstKey], p.items[:firstItem]
	return dict, nil
}

// fill makes a dict, in which the last value of a repeated key wins.
func (s *jsonShape) fill(meter *value.Meter, keys, values []value.Value) value.Value {
	if slices.EqualFunc(keys, s.keys, func(a, b value.Value) bool { return a.Str() == b.Str() }) {
		if s.table == nil {
			s.table = value.NewKeys(keys)
		}
		return s.table.Fill(values)
	}
	d := value.NewDict()
	for i, key := range keys {
		meter.Spend(keyWork)
		d.Set(key, values[i])
	}
	if d.Len() == len(keys) {
		s.keys, s.table = append(s.keys[:0], keys...), nil
	}
	return d.Value()
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// digits moves past a run of digits, and reports whether there was one.
func (p *jsonParser) digits() bool {
	start := p.at
	for isDigit(p.peek()) {
		p.meter.Spend(1)
		p.at++
	}
	return p.at > start
}

func (p *jsonParser) number() (value.Value, error) {
	start := p.at
	p.accept('-')
	wellFormed := p.accept('0') || p.digits()
	wholeEnd := p.at
	if wellFormed && p.accept('.') {
		wellFormed = p.digits()
	}
	if wellFormed && (p.accept('e') || p.accept('E')) {
		_ = p.accept('+') || p.accept('-')
		wellFormed = p.digits()
	}
	if !wellFormed {
		return value.Value{}, p.expected("a digit")
	}
	if p.at == wholeEnd {
		if i, err := strconv.ParseInt(p.text[start:p.at], 10, 64); err == nil {
			return value.Int(i), nil
		}
	}
	f, err := strconv.ParseFloat(p.text[start:p.at], 64)
	if err != nil {
		p.at = start
		return value.Value{}, p.fail("the number is too large for a float")
	}
	return value.Float(f), nil
}

func (p *jsonParser) string() (value.Value, error) {
	p.at++
	var unescaped []byte // nil as long as the string is a part of the text
	for {
		start := p.at
		p.at += plainJSON(p.meter, p.text[start:])
		plain := p.text[start:p.at]
		switch {
		case p.accept('"'):
			if unescaped != nil {
				plain = p.meter.CopyText(p.meter.AppendString(unescaped, plain))
			}
			return p.meter.String(plain), nil
		case !p.accept('\\'):
			return value.Value{}, p.expected("the string's closing quote")
		}
		r, err := p.escape()
		if err != nil {
			return value.Value{}, err
		}
		unescaped = utf8.AppendRune(p.meter.AppendString(value.Grow(p.meter, unescaped, len(plain)+utf8.UTFMax), plain), r)
	}
}

// escape reads what follows a backslash. Half of a surrogate pair becomes U+FFFD.
func (p *jsonParser) escape() (rune, error) {
	if i := strings.IndexByte(jsonLetters, p.peek()); i >= 0 {
		p.at++
		return rune(jsonEscaped[i]), nil
	}
	if !p.accept('u') {
		return 0, p.expected(`one of " \ / b f n r t u after the backslash`)
	}
	first, ok := p.codeUnit()
	if !ok {
		return 0, p.fail(`\u needs four hexadecimal digits`)
	}
	afterFirst := p.at
	if utf16.IsSurrogate(first) && p.acceptWord(`\u`) {
		second, _ := p.codeUnit()
		if r := utf16.DecodeRune(first, second); r != utf8.RuneError {
			return r, nil
		}
		p.at = afterFirst
	}
	return first, nil
}

func (p *jsonParser) codeUnit() (rune, bool) {
	const size = 4
	if p.at+size > len(p.text) {
		return 0, false
	}
	unit, err := strconv.ParseUint(p.text[p.at:p.at+size], 16, 16)
	if err != nil {
		return 0, false
	}
	p.at += size
	return rune(unit), true
}
