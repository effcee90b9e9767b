package value

import (
	"hash/maphash"
	"math/bits"
	"slices"
)

// A set holds values of which no two are Equal, in order of arrival.
type set struct {
	members []Value
	slots   []setSlot // open addressing
	hasher  hasher
}

type setSlot struct {
	check  uint32 // the upper half of the member's hash
	member int32  // 1 + an index into members; 0 if the slot is free
}

// newSet returns an empty set that keeps its members in room, and cannot outgrow it.
func newSet(m *Meter, room []Value) set {
	return set{
		members: room[:0],
		slots:   make([]setSlot, 2<<bits.Len(uint(len(room)))),
		hasher:  hasher{meter: m, seed: maphash.MakeSeed()},
	}
}

// find returns the index of the member that equals v. If there is none it adds v,
// or without add returns -1.
func (s *set) find(v Value, add bool) int {
	const cacheMiss = 8 // the work of reaching a slot
	s.hasher.meter.Spend(cacheMiss)
	hash, mask := s.hasher.hash(v), uint64(len(s.slots)-1)
	i, check := hash&mask, uint32(hash>>32)
	for s.slots[i].member != 0 && (s.slots[i].check != check || !s.hasher.meter.Equal(s.members[s.slots[i].member-1], v)) {
		i = (i + 1) & mask
	}
	if add && s.slots[i].member == 0 {
		s.members = append(s.members, v)
		s.slots[i] = setSlot{check, int32(len(s.members))}
	}
	return int(s.slots[i].member) - 1
}

// DropRepeats keeps, in place, the first of each group of equal items.
func (m *Meter) DropRepeats(items []Value) []Value {
	seen := newSet(m, items)
	for _, item := range items {
		seen.find(item, true)
	}
	for _, chunk := range Chunks(m, items[len(seen.members):]) {
		clear(chunk)
	}
	return seen.members
}

// without returns a copy of items that lacks the last occurrence of each unwanted one.
func (m *Meter) without(items, unwanted []Value) []Value {
	const worthHashing = 32
	if len(unwanted) >= worthHashing {
		return m.withoutMany(items, unwanted)
	}
	kept := m.AppendShared(Reserve(len(items)), items)
	for _, drop := range unwanted {
		for i, item := range slices.Backward(kept) {
			if m.Equal(item, drop) {
				kept = slices.Delete(kept, i, i+1)
				break
			}
		}
	}
	return kept
}

// withoutMany is without, in linear time.
func (m *Meter) withoutMany(items, unwanted []Value) []Value {
	drops, owed := newSet(m, make([]Value, len(unwanted))), make([]int32, len(unwanted))
	for _, drop := range unwanted {
		owed[drops.find(drop, true)]++
	}
	kept := make([]Value, 0, len(items))
	for _, item := range slices.Backward(items) {
		if i := drops.find(item, false); i >= 0 && owed[i] > 0 {
			owed[i]--
		} else {
			kept = append(kept, item)
		}
	}
	slices.Reverse(kept)
	return kept
}
