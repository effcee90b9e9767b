package value

import "math"

// A Progression is Count ints that start at First and are Delta apart. A loop
// walks one without making the array.
type Progression struct {
	First, Delta, Count int64
}

// ArrowRange is from->to:step. It runs from one bound towards the other
// whichever is larger, and a negative step gives the same ints in reverse.
func ArrowRange(from, to, step Value) (Progression, error) {
	start, end, stride, err := rangeBounds(from, to, step)
	if err != nil {
		return Progression{}, err
	}
	delta := max(stride, -stride)
	if start > end {
		delta = -delta
	}
	p := counting(start, end, delta)
	if stride < 0 && p.Count > 0 {
		p.First, p.Delta = p.First+(p.Count-1)*p.Delta, -p.Delta
	}
	return p, nil
}

// CountingRange is range(from, to, step): the sign of step gives the direction.
func CountingRange(from, to, step Value) (Progression, error) {
	start, end, stride, err := rangeBounds(from, to, step)
	if err != nil {
		return Progression{}, err
	}
	return counting(start, end, stride), nil
}

func rangeBounds(from, to, step Value) (start, end, stride int64, err error) {
	var bounds [3]int64
	for i, bound := range [...]Value{from, to, step} {
		var whole bool
		if bounds[i], whole = bound.Whole(); !whole {
			return 0, 0, 0, Errorf(ErrType, "a range needs whole numbers, not %s %s", bound.Kind(), bound.Brief())
		}
	}
	if bounds[2] == 0 {
		return 0, 0, 0, Errorf(ErrRuntime, "the step of a range must not be 0")
	}
	return bounds[0], bounds[1], max(bounds[2], -math.MaxInt64), nil
}

func counting(start, end, delta int64) Progression {
	distance, stride := uint64(end-start), uint64(delta)
	if delta < 0 {
		distance, stride = -distance, -stride
	}
	if start == end || (start < end) != (delta > 0) {
		return Progression{}
	}
	return Progression{start, delta, int64(min((distance-1)/stride+1, math.MaxInt64))}
}

// Array returns the ints of p as an array.
func (p Progression) Array(m *Meter) (Value, error) {
	if err := m.Allow(p.Count, Size); err != nil {
		return Value{}, err
	}
	a := allocArray(int(p.Count))
	for start, chunk := range Chunks(m, a.items) {
		first := p.First + int64(start)*p.Delta
		for i := range chunk {
			chunk[i] = Int(first + int64(i)*p.Delta)
		}
	}
	return a.as(KindArray), nil
}
