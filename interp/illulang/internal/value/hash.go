package value

import (
	"hash/maphash"
	"math"
)

// A hasher gives equal values equal hashes, in time that grows with the memory
// that they take, however deep they are and however often they hold one part.
type hasher struct {
	meter  *Meter
	seed   maphash.Seed
	open   []hashLevel
	costly map[Value]uint64 // the hashes of collections that took long
	nans   uint64
}

// A hashLevel is a collection that is being hashed.
type hashLevel struct {
	of   Value
	next int
	work int    // items read for it, not counting those within costly parts
	sum  uint64 // of its items so far
	key  uint64 // the hash of the current item's key or index
}

// costlyWork is the number of items from which a hash is worth remembering.
const costlyWork = 64

func (h *hasher) hash(v Value) uint64 {
	for {
		h.meter.SpendOn(v)
		hash, done := h.atOnce(v)
		if !done {
			h.open = append(h.open, hashLevel{of: v, sum: uint64(v.Kind())})
		}
		// Hand finished hashes up until some level has another item.
		for v = (Value{}); !v.Defined(); {
			if len(h.open) == 0 {
				return hash
			}
			level := &h.open[len(h.open)-1]
			if done {
				level.sum += h.mix(level.key, hash) // a sum, because a dict's order does not count
			}
			if v = h.advance(level); !v.Defined() {
				hash, done = h.finish(), true
			}
		}
	}
}

// atOnce hashes whatever has no items to be read.
func (h *hasher) atOnce(v Value) (hash uint64, ok bool) {
	if n, whole := v.Whole(); whole {
		return h.mix(0, uint64(n)), true
	}
	switch {
	case v.IsString():
		return maphash.String(h.seed, v.Str()), true
	case v.IsCollection():
		hash, ok = h.costly[v]
		return hash, ok
	case v.IsFloat() && math.IsNaN(v.Float()):
		h.nans++ // it equals nothing, so it had better not collide
		return h.mix(1, h.nans), true
	}
	return maphash.Comparable(h.seed, v), true
}

// advance returns a level's next item, or undefined after the last.
func (h *hasher) advance(level *hashLevel) (item Value) {
	level.work++
	if level.of.IsDict() {
		var key Value
		if key, item, level.next = level.of.Dict().Next(level.next); item.Defined() {
			h.meter.SpendOn(key)
			level.key = maphash.String(h.seed, key.Str())
		}
	} else if items := level.of.Array().Items(); level.next < len(items) {
		item, level.key = items[level.next], uint64(level.next)
		level.next++
	}
	return item
}

// finish closes the innermost level, and returns its hash.
func (h *hasher) finish() uint64 {
	level := h.open[len(h.open)-1]
	h.open = h.open[:len(h.open)-1]
	hash := h.mix(2, level.sum)
	switch {
	case level.work >= costlyWork:
		if h.costly == nil {
			h.costly = map[Value]uint64{}
		}
		h.costly[level.of] = hash
	case len(h.open) > 0:
		h.open[len(h.open)-1].work += level.work
	}
	return hash
}

func (h *hasher) mix(a, b uint64) uint64 { return maphash.Comparable(h.seed, [2]uint64{a, b}) }
