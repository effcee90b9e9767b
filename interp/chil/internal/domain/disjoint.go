package domain

import (
	"cmp"
	"math"
	"slices"

	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// To reason about types, every value is given a point on one line of integers:
// first the floats in order, then null, false and true, then a wide stretch for
// each other kind, in which literals take the next free point. Kinds, bounds and
// literals are then all spans, and their unions and complements are exact.
const (
	lastNumber = 0x7fefffffffffffff // the bits of the largest float
	stretch    = 1 << 40

	lineStart   = -lastNumber
	nullPoint   = lastNumber + 1
	falsePoint  = nullPoint + 1
	firstString = falsePoint + 2
	firstList   = firstString + stretch
	firstLookup = firstList + stretch
	lineEnd     = firstLookup + stretch
)

// A span is the points from one up to, but without, another.
type span struct{ from, to int64 }

// A set is spans in order, none empty and no two touching.
type set []span

func spanOf(kind value.Kind) span {
	return [...]span{
		value.KindNull: {nullPoint, falsePoint}, value.KindBool: {falsePoint, firstString}, value.KindNumber: {lineStart, nullPoint},
		value.KindString: {firstString, firstList}, value.KindList: {firstList, firstLookup}, value.KindLookup: {firstLookup, lineEnd},
	}[kind]
}

func union(sets ...set) (merged set) {
	spans := slices.Concat(sets...)
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	for _, s := range spans {
		if last := len(merged) - 1; last >= 0 && s.from <= merged[last].to {
			merged[last].to = max(merged[last].to, s.to)
		} else if s.from < s.to {
			merged = append(merged, s)
		}
	}
	return merged
}

func (s set) complement() (gaps set) {
	from := int64(lineStart)
	for _, next := range append(slices.Clip(s), span{lineEnd, lineEnd}) {
		if from < next.from {
			gaps = append(gaps, span{from, next.from})
		}
		from = next.to
	}
	return gaps
}

func intersection(sets ...set) set {
	outside := make([]set, len(sets))
	for i, s := range sets {
		outside[i] = s.complement()
	}
	return union(outside...).complement()
}

// A line gives literals their points.
type line struct{ points map[string]int64 }

func (l *line) point(v value.Value) int64 {
	switch v := v.(type) {
	case value.Null:
		return nullPoint
	case value.Bool:
		if v {
			return falsePoint + 1
		}
		return falsePoint
	case value.Number:
		bits := int64(math.Float64bits(math.Abs(float64(v))))
		if v < 0 {
			return -bits
		}
		return bits
	}
	if l.points == nil {
		l.points = map[string]int64{}
	}
	written := value.Format(v, 0)
	if _, known := l.points[written]; !known {
		l.points[written] = spanOf(v.Kind()).from + int64(len(l.points))
	}
	return l.points[written]
}

// An estimate brackets a type. The two sets differ only where a list or lookup
// type would have to be looked into.
type estimate struct{ least, most set }

func exactly(from, to int64) estimate {
	s := union(set{{from, to}})
	return estimate{s, s}
}

func (l *line) estimate(t *Type) estimate {
	if t.estimated == nil {
		t.estimated = new(l.derive(t))
	}
	return *t.estimated
}

func (l *line) derive(t *Type) estimate {
	bound := l.point(t.bound)
	switch t.form {
	case formAny:
		return exactly(lineStart, lineEnd)
	case formKind:
		return exactly(spanOf(t.kind).from, spanOf(t.kind).to)
	case formBelow:
		return exactly(lineStart, bound)
	case formAtMost:
		return exactly(lineStart, bound+1)
	case formAbove:
		return exactly(bound+1, nullPoint)
	case formAtLeast:
		return exactly(bound, nullPoint)
	case formLiteral:
		point := l.point(t.literal)
		return exactly(point, point+1)
	case formNot:
		inner := l.estimate(t.members[0])
		return estimate{least: inner.most.complement(), most: inner.least.complement()}
	case formList:
		empty := l.point(value.NewList(nil))
		return estimate{least: set{{empty, empty + 1}}, most: set{spanOf(value.KindList)}}
	case formLookup:
		return estimate{most: set{spanOf(value.KindLookup)}}
	case formUnion:
		return l.join(t.members, union)
	}
	if _, ok := l.clash(t); ok {
		return estimate{}
	}
	return l.join(t.members, intersection)
}

func (l *line) join(members []*Type, by func(...set) set) estimate {
	least, most := make([]set, len(members)), make([]set, len(members))
	for i, member := range members {
		e := l.estimate(member)
		least[i], most[i] = e.least, e.most
	}
	return estimate{by(least...), by(most...)}
}

// clash finds a plain key to which the lookup types of an intersection, and of
// those in it, leave no value.
func (l *line) clash(t *Type) (key string, ok bool) {
	var order []string
	demands := map[string][]set{}
	var collect func(*Type)
	collect = func(t *Type) {
		for _, e := range t.entries {
			if e.pattern != nil {
				continue
			}
			if demands[e.key] == nil {
				order = append(order, e.key)
			}
			demands[e.key] = append(demands[e.key], l.estimate(e.holds).most)
		}
		if t.form == formIntersect {
			for _, member := range t.members {
				collect(member)
			}
		}
	}
	collect(t)
	for _, key := range order {
		if len(intersection(demands[key]...)) == 0 {
			return key, true
		}
	}
	return "", false
}
