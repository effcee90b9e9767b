package stdlib

import (
	"errors"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A callFunc is the type of [Builtin.Call].
type callFunc = func(rt *Runtime, args []value.Value) (value.Value, error)

// An arguments reads the arguments of one call. It keeps the first complaint in
// err and gives a harmless value instead, so a builtin reads all that it needs
// and checks once.
type arguments struct {
	builtin string
	values  []value.Value
	err     error
}

func read(builtin string, args []value.Value) arguments {
	return arguments{builtin: builtin, values: args}
}

// result returns v, unless an argument was wrong.
func (in *arguments) result(v value.Value) (value.Value, error) { return v, in.err }

// check keeps err if it is the first complaint.
func (in *arguments) check(err error) {
	if in.err == nil {
		in.err = err
	}
}

func (in *arguments) refuse(i int, want string) {
	if in.err == nil {
		in.err = wrongArgument(in.builtin, i, want, in.values[i])
	}
}

func (in *arguments) has(i int) bool { return i < len(in.values) }

// text returns a string argument as a value.
func (in *arguments) text(i int) value.Value {
	if v := in.values[i]; v.IsString() {
		return v
	}
	in.refuse(i, "a string")
	return value.String("")
}

func (in *arguments) str(i int) string { return in.text(i).Str() }

func (in *arguments) strOr(i int, absent string) string {
	if in.has(i) {
		return in.str(i)
	}
	return absent
}

func (in *arguments) whole(i int) int64 {
	n, ok := in.values[i].Whole()
	if !ok {
		in.refuse(i, "a whole number")
		return 0
	}
	return n
}

func (in *arguments) wholeOr(i int, absent int64) int64 {
	if in.has(i) {
		return in.whole(i)
	}
	return absent
}

func (in *arguments) number(i int) float64 {
	if v := in.values[i]; v.IsNumber() {
		return v.Number()
	}
	in.refuse(i, "a number")
	return 0
}

func (in *arguments) dict(i int) *value.Dict {
	if v := in.values[i]; v.IsDict() {
		return v.Dict()
	}
	in.refuse(i, "a dict")
	return value.NewDict()
}

func (in *arguments) function(i int) {
	if !in.values[i].IsFunction() {
		in.refuse(i, "a function")
	}
}

// sequence returns the items of an array or tuple, or the rows of a matrix.
func (in *arguments) sequence(i int) []value.Value {
	if v := in.values[i]; v.IsSequence() {
		return v.Array().Items()
	}
	in.refuse(i, "an array")
	return nil
}

// iterable returns an argument that is a sequence or a string.
func (in *arguments) iterable(i int) value.Value {
	if v := in.values[i]; v.IsSequence() || v.IsString() {
		return v
	}
	in.refuse(i, "an array or a string")
	return value.String("")
}

// items is like sequence, but also takes a string as its characters.
func (in *arguments) items(i int, meter *value.Meter) []value.Value {
	v := in.iterable(i)
	if !v.IsString() {
		return v.Array().Items()
	}
	items, err := characters(v, meter)
	in.check(err)
	return items
}

// printed returns what display prints for an argument of any kind.
func (in *arguments) printed(i int, meter *value.Meter) value.Value {
	text, err := meter.Text(in.values[i])
	in.check(err)
	return text
}

// id returns the position among the known things of the one that an id names. Ids
// count from 1, which makes each of them truthy.
func (in *arguments) id(i, known int, thing, maker string) int {
	n, whole := in.values[i].Whole()
	switch {
	case !whole:
		in.refuse(i, "an id from "+maker)
	case (n < 1 || n > int64(known)) && in.err == nil:
		in.err = value.Errorf(value.ErrRuntime, "%s: there is no %s %d", in.builtin, thing, n).WithHint(maker + " makes one")
	}
	return int(n - 1)
}

// wrongArgument is the error for argument i, counted from 0. Its hint is the
// builtin's signature.
func wrongArgument(builtin string, i int, want string, got value.Value) *value.Error {
	err := value.Errorf(value.ErrType, "argument %d of %s must be %s, not %s", i+1, builtin, want, show(got))
	if b := Find(builtin); b != nil {
		err.Hint = b.Signature
	}
	return err
}

// show names a value and its kind for a message.
func show(v value.Value) string {
	if v.IsNone() {
		return "none"
	}
	return v.Kind().String() + " " + v.Brief()
}

func withArticle(kind value.Kind) string {
	if kind == value.KindArray || kind == value.KindInt {
		return "an " + kind.String()
	}
	return "a " + kind.String()
}

// blame puts a builtin's name before an error from package value.
func blame(builtin string, err error) error {
	if cause, ok := errors.AsType[*value.Error](err); ok {
		cause.Message = builtin + ": " + cause.Message
	}
	return err
}

// clamp turns an index, which may count from the end, into a position from 0 to
// length.
func clamp(index int64, length int) int {
	if index < 0 {
		index += int64(length)
	}
	return int(min(max(index, 0), int64(length)))
}

func count(n int) value.Value { return value.Int(int64(n)) }

func stringArray(list []string) value.Value {
	items := make([]value.Value, len(list))
	for i, s := range list {
		items[i] = value.String(s)
	}
	return value.NewArray(items)
}
