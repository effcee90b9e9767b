package value

import (
	"math"
	"math/bits"
)

// Add is x + y.
func (m *Meter) Add(x, y Value) (Value, error) {
	switch {
	case x.IsString() || y.IsString():
		return m.Concat(x, y)
	case bothInts(x, y):
		sum, ok := AddInts(x.Int(), y.Int())
		return intResult(sum, ok, x, y)
	case x.IsNumber() && y.IsNumber():
		return Float(x.Number() + y.Number()), nil
	case x.IsArray():
		x.Share()
		err := m.extend(&x, y)
		return x, err
	case x.Kind() == KindTuple && y.Kind() == KindTuple:
		if err := m.AllowJoin(int64(x.Array().Len()+y.Array().Len()), Size); err != nil {
			return Value{}, err
		}
		return m.Sequence(KindTuple, m.both(x, y.Array().Items(), 0)), nil
	}
	return Value{}, operandError("+", x, y)
}

// Concat joins the printed forms of two values.
func (m *Meter) Concat(x, y Value) (Value, error) {
	if short, ok := JoinShort(x, y); ok {
		return short, nil
	}
	left, err := m.Text(x)
	if err != nil {
		return Value{}, err
	}
	right, err := m.Text(y)
	if err != nil {
		return Value{}, err
	}
	if size := int64(left.ByteLen() + right.ByteLen()); size > int64(m.Budget/4) { // spares the usual case a division
		return Value{}, m.AllowJoin(size, 1)
	}
	return m.join(left, right), nil
}

// ConcatAll joins the printed forms of any number of values. It extends the
// first like Concat, so that s = `${s}x` is as linear as s += "x".
func (m *Meter) ConcatAll(parts []Value) (Value, error) {
	if short, ok := JoinShort(parts...); ok {
		return short, nil
	}
	if len(parts) == 2 {
		return m.Concat(parts[0], parts[1])
	}
	var rest []byte
	for _, part := range parts[1:] {
		var err error
		if rest, err = m.AppendText(rest, part); err != nil {
			return Value{}, err
		}
	}
	return m.Concat(parts[0], m.StringOf(rest))
}

// extend adds to the array at target the items of an array, or a number of zeros.
func (m *Meter) extend(target *Value, more Value) error {
	var items []Value
	count, whole := more.Whole()
	switch {
	case more.IsArray():
		target.Array().Items() // as a stale version of more, it would take the storage from under items
		items = more.Array().Items()
		count = int64(len(items))
		if err := m.AllowJoin(count+int64(target.Array().Len()), Size); err != nil {
			return err
		}
	case !whole:
		return operandError("+", *target, more).WithHint("push(array, item) adds one item")
	case count < 0:
		return Errorf(ErrRuntime, "cannot extend an array by %d zeros", count)
	}
	if err := m.Allow(min(count, math.MaxInt64/2)+int64(target.Array().Len()), Size); err != nil {
		return err
	}
	if count > longEdit {
		*target = m.Sequence(KindArray, m.both(*target, items, int(count)-len(items)))
		return nil
	}
	a := target.EditArray()
	for i := range count {
		if items != nil {
			a.Push(items[i].Share())
		} else {
			a.Push(Int(0))
		}
	}
	return nil
}

// longEdit is the number of items from which an operator builds a new array, which
// can be interrupted, and does not add to or take from the old one.
const longEdit = 1 << 18

// both returns the items of a sequence, then more, then so many zeros.
func (m *Meter) both(first Value, more []Value, zeros int) []Value {
	size := first.Array().Len() + len(more) + zeros
	items := m.AppendShared(m.AppendShared(Reserve(size), first.Array().Items()), more)
	for _, chunk := range Chunks(m, items[len(items):size]) {
		for i := range chunk {
			chunk[i] = Int(0)
		}
	}
	return items[:size]
}

// Sub is x - y.
func (m *Meter) Sub(x, y Value) (Value, error) {
	switch {
	case bothInts(x, y):
		difference, ok := SubInts(x.Int(), y.Int())
		return intResult(difference, ok, x, y)
	case x.IsNumber() && y.IsNumber():
		return Float(x.Number() - y.Number()), nil
	case x.IsArray() && y.IsArray():
		return m.Sequence(KindArray, m.without(x.Array().Items(), y.Array().Items())), nil
	}
	count, whole := y.Whole()
	if !x.IsArray() || !whole {
		return Value{}, operandError("-", x, y)
	}
	if count < 0 {
		return Value{}, Errorf(ErrRuntime, "cannot shrink an array by %d items", count)
	}
	if items := x.Array().Items(); count > longEdit {
		kept := items[:max(int64(len(items))-count, 0)]
		return m.Sequence(KindArray, m.AppendShared(Reserve(len(kept)), kept)), nil
	}
	x.Share()
	for a := x.EditArray(); count > 0 && a.Len() > 0; count-- {
		a.Pop()
	}
	return x, nil
}

// Mul is x * y.
func (m *Meter) Mul(x, y Value) (Value, error) {
	switch {
	case bothInts(x, y):
		product, ok := MulInts(x.Int(), y.Int())
		return intResult(product, ok, x, y)
	case x.IsNumber() && y.IsNumber():
		return Float(x.Number() * y.Number()), nil
	case x.IsString() || y.IsString():
		return Value{}, operandError("*", x, y).WithHint("repeat(text, count) repeats a string")
	}
	array, times := x, y
	if y.IsArray() {
		array, times = y, x
	}
	count, whole := times.Whole()
	if !array.IsArray() || !whole {
		return Value{}, operandError("*", x, y)
	}
	if count < 0 {
		return Value{}, Errorf(ErrRuntime, "cannot repeat an array %d times", count)
	}
	items := array.Array().Items()
	if len(items) == 0 {
		return NewArray(nil), nil
	}
	total, ok := MulInts(count, int64(len(items)))
	if !ok || m.Allow(total, Size) != nil {
		return Value{}, m.Exceeded()
	}
	return m.Repeat(items, int(count)), nil
}

// Div is x / y: an int if both are ints and nothing remains.
func Div(x, y Value) (Value, error) {
	if err := checkDivision("/", x, y); err != nil {
		return Value{}, err
	}
	if bothInts(x, y) && x.Int()%y.Int() == 0 {
		return FloorDiv(x, y)
	}
	return Float(x.Number() / y.Number()), nil
}

// FloorDiv is x // y.
func FloorDiv(x, y Value) (Value, error) {
	if err := checkDivision("//", x, y); err != nil {
		return Value{}, err
	}
	if !bothInts(x, y) {
		// Dividing what is left after the remainder keeps // and % in step.
		a, b := x.Number(), y.Number()
		return Float(math.Round((a - floatMod(a, b)) / b)), nil
	}
	a, b := x.Int(), y.Int()
	quotient := a / b
	if a%b != 0 && (a < 0) != (b < 0) {
		quotient--
	}
	return intResult(quotient, a != math.MinInt64 || b != -1, x, y)
}

// Mod is x % y, with the sign of y.
func Mod(x, y Value) (Value, error) {
	if err := checkDivision("%", x, y); err != nil {
		return Value{}, err
	}
	if !bothInts(x, y) {
		return Float(floatMod(x.Number(), y.Number())), nil
	}
	rest := x.Int() % y.Int()
	if rest != 0 && (rest < 0) != (y.Int() < 0) {
		rest += y.Int()
	}
	return intResult(rest, true, x, y)
}

func floatMod(a, b float64) float64 {
	rest := math.Mod(a, b)
	if rest == 0 {
		return math.Copysign(0, b)
	}
	if (rest < 0) != (b < 0) {
		rest += b
	}
	return rest
}

func checkDivision(op string, x, y Value) error {
	if !x.IsNumber() || !y.IsNumber() {
		return operandError(op, x, y)
	}
	if y.Number() == 0 {
		return Errorf(ErrDivision, "division by zero")
	}
	return nil
}

// Pow is x ^ y.
func (m *Meter) Pow(x, y Value) (Value, error) {
	switch {
	case x.IsArray() && y.IsNumber():
		if y.Number() != 2 {
			return Value{}, Errorf(ErrType, "an array can only be raised to the power 2, which makes a square matrix")
		}
		return m.Repeat([]Value{x}, x.Array().Len()).Array().as(KindMatrix), nil
	case !x.IsNumber() || !y.IsNumber():
		return Value{}, operandError("^", x, y)
	case x.Number() == 0 && y.Number() < 0:
		return Value{}, Errorf(ErrDivision, "division by zero").WithHint("a negative power divides")
	case !bothInts(x, y) || y.Int() < 0:
		return Float(math.Pow(x.Number(), y.Number())), nil
	}
	result, ok := int64(1), true
	for factor, exponent := x.Int(), y.Int(); ok && exponent > 0; exponent >>= 1 {
		if exponent&1 == 1 {
			result, ok = MulInts(result, factor)
		}
		if ok && exponent > 1 {
			factor, ok = MulInts(factor, factor)
		}
	}
	return intResult(result, ok, x, y)
}

// Neg is -x.
func Neg(x Value) (Value, error) {
	switch x.Kind() {
	case KindInt:
		return intResult(-x.Int(), x.Int() != math.MinInt64, x, x)
	case KindFloat:
		return Float(-x.Float()), nil
	}
	return Value{}, Errorf(ErrType, "cannot apply - to %s", x.Kind())
}

// Not is not x: bitwise on an int.
func Not(x Value) Value {
	if x.Kind() == KindInt {
		return Int(^x.Int())
	}
	return Bool(!x.Truthy())
}

// And is x and y, once both are evaluated.
func And(x, y Value) (Value, error) { return logical(x, y, func(a, b int64) int64 { return a & b }) }

// Or is x or y, once both are evaluated.
func Or(x, y Value) (Value, error) { return logical(x, y, func(a, b int64) int64 { return a | b }) }

// Xor is x xor y.
func Xor(x, y Value) (Value, error) { return logical(x, y, func(a, b int64) int64 { return a ^ b }) }

// logical is bitwise on two numbers, and otherwise works on truthiness.
func logical(x, y Value, combine func(a, b int64) int64) (Value, error) {
	if !x.IsNumber() || !y.IsNumber() {
		return Bool(combine(Bool(x.Truthy()).Int(), Bool(y.Truthy()).Int()) != 0), nil
	}
	a, aFits := truncated(x)
	b, bFits := truncated(y)
	if !aFits || !bFits {
		return Value{}, Overflow()
	}
	return Int(combine(a, b)), nil
}

func truncated(x Value) (int64, bool) {
	if x.IsFloat() {
		return Truncate(x.Float())
	}
	return x.Int(), true
}

// AddInts returns a + b and whether it fits.
func AddInts(a, b int64) (int64, bool) {
	sum := a + b
	return sum, (sum^a)&(sum^b) >= 0
}

// SubInts returns a - b and whether it fits.
func SubInts(a, b int64) (int64, bool) {
	difference := a - b
	return difference, (a^b)&(a^difference) >= 0
}

// MulInts returns a * b and whether it fits.
func MulInts(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(low), int64(high)-(a>>63&b)-(b>>63&a) == int64(low)>>63
}

func bothInts(x, y Value) bool { return x.Kind() == KindInt && y.Kind() == KindInt }

// intResult keeps the operands' base if they have the same one.
func intResult(i int64, fits bool, x, y Value) (Value, error) {
	switch {
	case !fits:
		return Value{}, Overflow()
	case x.p == y.p:
		return Value{x.p, uint64(i)}, nil
	}
	return Int(i), nil
}

func operandError(op string, x, y Value) *Error {
	return Errorf(ErrType, "cannot apply %s to %s and %s", op, x.Kind(), y.Kind()).WithHint(operandHint(x, y))
}

// operandHint names the likeliest reason why an operand is no number, or is "".
func operandHint(x, y Value) string {
	switch {
	case x.IsNone() || y.IsNone():
		return "none is what a function gives without return, and what a variable holds without a value"
	case x.IsString() && y.IsNumber(), x.IsNumber() && y.IsString():
		return "to_int(text) and to_float(text) make a number of a string"
	}
	return ""
}
