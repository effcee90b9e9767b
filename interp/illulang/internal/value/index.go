package value

import (
	"fmt"

	"github.com/illu-ide/illu/interp"
)

// Position turns an index, which may count from the end, into a position in
// something of the given kind and length.
func Position(index Value, length int, of Kind) (int, error) {
	i, whole := index.Whole()
	if !whole {
		err := Errorf(ErrType, "an index must be a whole number, not %s %s", index.Kind(), index.Brief())
		if index.IsFloat() {
			err.Hint = "// divides and rounds down, and to_int(x) drops a fraction"
		}
		return 0, err
	}
	position := i
	if i < 0 {
		position += int64(length)
	}
	if position < 0 || position >= int64(length) {
		err := Errorf(ErrIndex, "index %d is out of range: the %s has length %d", i, of, length)
		if length > 0 {
			err.Hint = fmt.Sprintf("indices run from 0 to %d, or from -%d to -1", length-1, length)
		}
		return 0, err
	}
	return int(position), nil
}

// CheckKey refuses a dict key that is no string.
func CheckKey(key Value) error {
	if key.IsString() {
		return nil
	}
	return Errorf(ErrType, "a dict key must be a string, not %s %s", key.Kind(), key.Brief()).
		WithHint("to_string(key) makes one")
}

// slotOf finds a key that must be there.
func (d *Dict) slotOf(key Value) (int, error) {
	if err := CheckKey(key); err != nil {
		return 0, err
	}
	slot := d.Slot(key)
	if slot >= 0 {
		return slot, nil
	}
	err := Errorf(ErrIndex, "the dict has no key %s", key.Brief()).WithHint("dict_has and dict_get allow for a missing key")
	const searchUpTo = 64 // a program may catch this error in a loop
	if d.Len() <= searchUpTo {
		err = err.Suggest(interp.Nearest(key.Str(), d.Names()))
	}
	return 0, err
}

// Index is x[key]. It does not share the result.
func Index(x, key Value) (Value, error) {
	switch {
	case x.IsDict():
		slot, err := x.Dict().slotOf(key)
		if err != nil {
			return Value{}, err
		}
		return x.Dict().values.At(slot), nil
	case x.IsString():
		i, err := Position(key, x.RuneLen(), KindString)
		if err != nil {
			return Value{}, err
		}
		return x.Substring(i, i+1), nil
	case x.IsSequence():
		i, err := Position(key, x.Array().Len(), x.Kind())
		if err != nil {
			return Value{}, err
		}
		return x.Array().At(i), nil
	}
	return Value{}, Errorf(ErrType, "cannot look up %s in %s", key.Brief(), x.Kind())
}

// editable returns the storage of the collection at v, safe to change, and the
// position of a key that must be there.
func (v *Value) editable(key Value) (*Array, int, error) {
	switch v.Kind() {
	case KindDict:
		slot, err := v.Dict().slotOf(key)
		if err != nil {
			return nil, 0, err
		}
		return &v.EditDict().values, slot, nil
	case KindArray, KindMatrix:
		i, err := Position(key, v.Array().Len(), v.Kind())
		if err != nil {
			return nil, 0, err
		}
		return v.EditArray(), i, nil
	case KindString, KindTuple:
		return nil, 0, Errorf(ErrType, "a %s cannot be changed", v.Kind()).WithHint("build a new one and assign that")
	case KindModule:
		return nil, 0, Errorf(ErrRuntime, "the import %s is read-only", v.Module().Name)
	}
	return nil, 0, Errorf(ErrType, "cannot change %s in %s", key.Brief(), v.Kind())
}

// Descend returns the place of v[key], so that it can be edited. The place is
// valid until the next write.
func (v *Value) Descend(key Value) (*Value, error) {
	a, i, err := v.editable(key)
	if err != nil {
		return nil, err
	}
	return a.EditItem(i), nil
}

// SetIndex is v[key] = item. It does not share item.
func (v *Value) SetIndex(key, item Value) error {
	if v.IsDict() && key.IsString() {
		v.EditDict().Set(key, item)
		return nil
	}
	a, i, err := v.editable(key)
	if err == nil && v.Kind() == KindMatrix {
		err = checkRow(item, i, a.items[i])
	}
	if err == nil {
		a.Set(i, item)
	}
	return err
}

// Delete is del v[key].
func (v *Value) Delete(key Value) error {
	a, i, err := v.editable(key)
	switch {
	case err != nil:
		return err
	case v.IsDict():
		v.Dict().Remove(key)
	default:
		a.Remove(i)
	}
	return nil
}
