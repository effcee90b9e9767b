package value

import (
	"hash/maphash"
	"iter"
	"unsafe"
)

// A Dict maps strings to values, in order of insertion.
//
// Its values are an Array, and are copied on write like any other. Its keys are
// in a table that only grows, of which a dict sees as many slots as it has
// values; so all versions of a dict, and all dicts from one literal, share one.
// A removed key leaves an undefined value in its slot.
type Dict struct {
	values Array // first, so that Value.Share need not tell the two apart
	keys   *Keys
	count  int32
	first  int32 // no slot before this has a value
}

// Keys is a table of dict keys.
type Keys struct {
	slots []keySlot
	index []int32 // open addressing: 1 + the newest slot of each key; nil while slots are few
	fixed bool    // belongs to a literal, and must be copied to grow

	// The key that was last found through the index, and its newest slot. A program
	// mostly looks up one key several times running.
	recent     Value
	recentSlot int
}

type keySlot struct {
	key     Value
	hash    uint32
	earlier int32 // the slot that this key had before it was removed, or -1
}

const searchLinearly = 8

var (
	keySeed = maphash.MakeSeed()
	noKeys  = &Keys{fixed: true}
)

func hashKey(key string) uint32 { return uint32(maphash.String(keySeed, key)) }

// NewKeys returns the table for a literal with these distinct string keys.
func NewKeys(keys []Value) *Keys {
	table := &Keys{slots: make([]keySlot, 0, len(keys)), fixed: true}
	for _, key := range keys {
		table.add(key)
	}
	return table
}

// find returns the newest slot of key below limit, or -1.
func (k *Keys) find(key Value, limit int) int {
	text := key.Str()
	if k.index == nil {
		for i := limit - 1; i >= 0; i-- {
			if have := k.slots[i].key; have == key || have.Str() == text {
				return i
			}
		}
		return -1
	}
	slot := k.recentSlot
	if key != k.recent {
		if slot = int(*k.cell(text, hashKey(text))) - 1; slot >= 0 {
			k.recent, k.recentSlot = key, slot
		}
	}
	for slot >= limit {
		slot = int(k.slots[slot].earlier)
	}
	return slot
}

// cell returns the place in the index that has the key or would get it.
func (k *Keys) cell(text string, hash uint32) *int32 {
	mask := uint32(len(k.index) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		cell := &k.index[i]
		if *cell == 0 {
			return cell
		}
		if slot := &k.slots[*cell-1]; slot.hash == hash && slot.key.Str() == text {
			return cell
		}
	}
}

func (k *Keys) add(key Value) {
	k.slots, k.recent = append(k.slots, keySlot{key: key}), Value{}
	n := len(k.slots)
	switch {
	case n <= searchLinearly:
	case 2*n <= len(k.index):
		k.slots[n-1].hash = hashKey(key.Str())
		k.enter(n - 1)
	default:
		hashed := n - 1
		if k.index == nil {
			hashed = 0
		}
		k.index = make([]int32, max(4*searchLinearly, 2*len(k.index)))
		for i := range k.slots {
			if i >= hashed {
				k.slots[i].hash = hashKey(k.slots[i].key.Str())
			}
			k.enter(i)
		}
	}
}

func (k *Keys) enter(i int) {
	slot := &k.slots[i]
	cell := k.cell(slot.key.Str(), slot.hash)
	slot.earlier, *cell = *cell-1, int32(i+1)
}

// slotsToSkip is for a dict that has n slots and adds key. If another version has
// added a few other keys to a large table, it is cheaper to leave their slots empty
// than to copy the table.
func (k *Keys) slotsToSkip(n int, key Value) int {
	others := len(k.slots) - n
	if k.fixed || k.index == nil || others == 0 || others*others > n || k.slots[n].key.Str() == key.Str() {
		return 0
	}
	return others
}

// extended returns a table with the first n slots of k, then key.
func (k *Keys) extended(n int, key Value) *Keys {
	if n < len(k.slots) && k.slots[n].key.Str() == key.Str() {
		return k
	}
	if k.fixed || n < len(k.slots) {
		own := &Keys{slots: make([]keySlot, 0, max(4, n+1))}
		for _, slot := range k.slots[:n] {
			own.add(slot.key)
		}
		k = own
	}
	k.add(key)
	return k
}

// NewDict returns an empty dict, ready to be changed.
func NewDict() *Dict { return &Dict{keys: noKeys} }

// Fill returns a dict with these keys and a copy of values, which the caller
// hands over.
func (k *Keys) Fill(values []Value) Value {
	d, items := allocWithRoom[Dict](len(values))
	CopyFresh(items, values)
	d.values.items, d.keys, d.count = items, k, int32(len(values))
	return d.Value()
}

// Len returns the number of keys in a literal's table.
func (k *Keys) Len() int { return len(k.slots) }

// Value returns d as a value.
func (d *Dict) Value() Value { return Value{unsafe.Pointer(d), uint64(KindDict)} }

// IsDict reports whether v is a dict.
func (v Value) IsDict() bool { return v.is(KindDict) }

// Dict returns the payload of a dict.
func (v Value) Dict() *Dict { return (*Dict)(v.p) }

// Len returns the number of keys.
func (d *Dict) Len() int { return int(d.count) }

// Slot returns the slot of a string key, or -1.
func (d *Dict) Slot(key Value) int {
	slot := d.keys.find(key, d.values.Len())
	for slot >= 0 && !d.values.At(slot).Defined() {
		if d.keys.index == nil {
			return -1
		}
		slot = int(d.keys.slots[slot].earlier) // the later slot may be another version's
	}
	return slot
}

// A FieldSite is one use of a constant key, and where it last found that key.
type FieldSite struct {
	Key  Value
	keys *Keys // the table in which it did, if that is a literal's
	slot int32
}

// Locate remembers where the key is in x, for the next time, and returns the key.
func (s *FieldSite) Locate(x Value) Value {
	if !x.IsDict() {
		return s.Key
	}
	d := x.Dict()
	if slot := d.Slot(s.Key); slot >= 0 {
		// The dict's own key may be equal to the constant without being it.
		s.Key, s.slot, s.keys = d.keys.slots[slot].key, int32(slot), nil
		if d.keys.fixed { // any other may be large, and must not be kept alive
			s.keys = d.keys
		}
	}
	return s.Key
}

// Guess returns the value of a site's key if that is where the site last found it, and else
// nil. It may be written if the dict is Private.
func (d *Dict) Guess(s *FieldSite) *Value {
	slot, items := uint(s.slot), d.values.items
	if slot < uint(len(items)) && (d.keys == s.keys || d.keys.slots[slot].key == s.Key) && items[slot].p != nil {
		return &items[slot]
	}
	return nil
}

// Glance is like Guess for any key. It finds only the very key, in a small dict or if
// that was the last to be found.
func (d *Dict) Glance(key Value) *Value {
	if items := d.values.items; len(items) <= searchLinearly {
		for i := range items {
			if d.keys.slots[i].key == key && items[i].p != nil {
				return &items[i]
			}
		}
	} else if i := d.keys.recentSlot; key == d.keys.recent && i < len(items) && items[i].p != nil {
		return &items[i]
	}
	return nil
}

// Private reports whether the dict's values may be written in place.
func (d *Dict) Private() bool { return d.values.state == 0 }

// Get returns the value of a string key. It does not share it.
func (d *Dict) Get(key Value) (Value, bool) {
	if items := d.values.items; items != nil {
		slot := d.keys.find(key, len(items))
		if slot < 0 {
			return Value{}, false
		}
		if items[slot].Defined() {
			return items[slot], true
		}
	}
	if slot := d.Slot(key); slot >= 0 {
		return d.values.At(slot), true
	}
	return Value{}, false
}

// Next returns the first entry in a slot from the given one on, and the slot
// after it; 0 if there is none.
func (d *Dict) Next(slot int) (key, val Value, next int) {
	slot = max(slot, int(d.first))
	for values := d.values.Items(); slot < len(values); slot++ {
		if values[slot].Defined() {
			return d.keys.slots[slot].key, values[slot], slot + 1
		}
	}
	return Value{}, Value{}, 0
}

// SlotOfEntry returns the slot from which Next gives entry i.
func (d *Dict) SlotOfEntry(i int) int {
	if d.Len() == d.values.Len() {
		return i
	}
	slot := 0
	for range i {
		_, _, slot = d.Next(slot)
	}
	return slot
}

// All yields the entries in order. It does not share them.
func (d *Dict) All() iter.Seq2[Value, Value] {
	return func(yield func(key, val Value) bool) {
		for key, val, next := d.Next(0); next != 0 && yield(key, val); {
			key, val, next = d.Next(next)
		}
	}
}

// Names yields the keys in order, as Go strings.
func (d *Dict) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for key := range d.All() {
			if !yield(key.Str()) {
				return
			}
		}
	}
}

// EditDict makes the dict at v safe to change through its methods, replacing it
// if it is shared, and returns it.
func (v *Value) EditDict() *Dict {
	d := v.Dict()
	if d.values.state&(shared|stale) == 0 {
		return d
	}
	var next *Dict
	switch old := &d.values; {
	case !old.Shared():
		old.regain()
		return d
	case old.isWorthAVersion():
		next = new(Dict)
		next.values.succeed(old)
	default:
		var items []Value
		next, items = allocWithRoom[Dict](old.Len())
		copyShared(items, old.Items())
		next.values.items = items
	}
	next.keys, next.count, next.first = d.keys, d.count, d.first
	*v = next.Value()
	return next
}

// Set gives a string key a value, in a dict from EditDict or NewDict. It does
// not share val.
func (d *Dict) Set(key, val Value) {
	if slot := d.Slot(key); slot >= 0 {
		d.values.Set(slot, val)
		return
	}
	for range d.keys.slotsToSkip(len(d.values.items), key) {
		d.values.Push(Value{})
	}
	d.keys = d.keys.extended(len(d.values.items), key)
	d.values.Push(val)
	d.count++
}

// Remove takes a string key out of a dict from EditDict or NewDict, and reports
// whether it was there.
func (d *Dict) Remove(key Value) bool {
	slot := d.Slot(key)
	if slot < 0 {
		return false
	}
	d.values.Set(slot, Value{})
	d.count--
	for int(d.first) < len(d.values.items) && !d.values.items[d.first].Defined() {
		d.first++
	}
	if len(d.values.items) > 2*d.Len()+searchLinearly {
		compact := NewDict()
		for key, val := range d.All() {
			compact.Set(key, val.Share())
		}
		if d.values.diff != nil {
			d.values.diff.holder = nil
		}
		*d = *compact
	}
	return true
}
