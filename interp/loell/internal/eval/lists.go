package eval

import "math"

// cellSize is about how many bytes a cell takes.
const cellSize = 128

type listBuilder struct{ first, last *object }

func (b *listBuilder) link(r *run, cell *object) {
	r.Progress(cellSize)
	if b.first == nil {
		b.first = cell
	} else {
		b.last.add(r.key.tl, value{ref: cell})
	}
	b.last = cell
}

func (b *listBuilder) add(r *run, v value) { b.link(r, r.childWith(r.list, r.key.hd, v)) }

func (b *listBuilder) finish(r *run) value {
	b.link(r, r.child(r.list))
	return value{ref: b.first}
}

// head returns the item of a cell, which may be nil, unless the list has ended.
func (r *run) head(cell *object) (item value, ok bool) {
	if cell == nil {
		return absent, false
	}
	item, holder := r.lookup(cell, r.key.hd)
	return item, holder != nil
}

// tail returns the next cell, or nil.
func (r *run) tail(cell *object) *object {
	if rest, _ := r.lookup(cell, r.key.tl); rest.kind() == kindList {
		return rest.ref
	}
	return nil
}

// measure counts the cells of a list, but no more than most. If it finds that
// the list goes round in a circle, period is the length of that circle. It tells
// spend of its work.
func (r *run) measure(cell *object, most int, spend func(work int)) (count, period int) {
	var marked *object // moves on at each power of two, as in Brent's method
	for markedAt := 0; count < most; count, cell = count+1, r.tail(cell) {
		if _, ok := r.head(cell); !ok {
			break
		}
		spend(cellSize)
		if cell == marked {
			return count, count - markedAt
		}
		if count&(count-1) == 0 {
			marked, markedAt = cell, count
		}
	}
	return count, 0
}

// work counts what the program itself does in a loop, and lets the host cut in.
func (r *run) work(amount int) {
	r.Spend(amount)
	r.Progress(amount)
}

// cellAt returns the cell that has an index, or nil.
func (r *run) cellAt(cell *object, index int, spend func(work int)) *object {
	count, period := r.measure(cell, index+1, spend)
	if period > 0 {
		index = count + (index-count)%period
	} else if count <= index {
		return nil
	}
	for range index {
		spend(cellSize)
		cell = r.tail(cell)
	}
	return cell
}

func itemAt(r *run, this, that value, at *site) value {
	if this.kind() != kindList {
		return r.wrongReceiver("item", "a list", this, at)
	}
	if n, ok := that.number(); ok && n >= 0 && n < min(mostExact, math.MaxInt) && n == math.Trunc(n) {
		if item, ok := r.head(r.cellAt(this.ref, int(n), r.work)); ok {
			return item
		}
	}
	return value{ref: r.failure}
}

func concatenate(r *run, this, that value, at *site) value {
	if this.kind() != kindList {
		return r.wrongReceiver("+", "a list", this, at)
	}
	if that.kind() != kindList {
		return r.wrongArgument("+", "a list", that, at)
	}
	var list listBuilder
	total := 0
	for _, cell := range [...]*object{this.ref, that.ref} {
		count, period := r.measure(cell, math.MaxInt, r.work)
		if period > 0 {
			return r.raise(at, "+ cannot copy a list that goes round in a circle")
		}
		total += count
		r.reserveCells(2*float64(total+1), at) // the operands stay too
		for range count {
			item, _ := r.head(cell)
			list.add(r, item)
			cell = r.tail(cell)
		}
	}
	return list.finish(r)
}

func (r *run) reserveCells(count float64, at *site) {
	r.StandAt(&at.Site)
	r.Allocate(int(min(count*cellSize, math.MaxInt/2)))
}

func countTo(r *run, this, that value, at *site) value {
	first, ok := this.number()
	if !ok {
		return r.wrongReceiver("to", "a number", this, at)
	}
	last, ok := that.number()
	if !ok {
		return r.wrongArgument("to", "a number", that, at)
	}
	var list listBuilder
	span := last - first
	if first == last { // they may be infinite
		span = 0
	}
	r.reserveCells(max(span, 0), at)
	// The span is rounded, so the items themselves decide where to stop.
	for i := 0.0; first+i <= last && i < span+1; i++ {
		list.add(r, value{num: first + i})
	}
	return list.finish(r)
}

// An iteration is a method that makes a call for each item of a list.
type iteration string

const (
	iterateAll    iteration = "all"
	iterateSome   iteration = "some"
	iterateFilter iteration = "filter"
)

// goal names the resolution of one item.
func (s iteration) goal() string {
	switch s {
	case iterateAll:
		return "all item"
	case iterateSome:
		return "some item"
	}
	return "filter item"
}

func (s iteration) call(r *run, this, f value, at *site) value {
	if this.kind() != kindList {
		return r.wrongReceiver(string(s), "a list", this, at)
	}
	var results listBuilder
	row := r.beginIteration(s, this, at)
	for cell := this.ref; ; cell = r.tail(cell) {
		item, ok := r.head(cell)
		if !ok {
			return r.end(row, results.finish(r))
		}
		v := s.visit(r, this, item, r.orFailure(f), at)
		row.count(item, v)
		switch {
		case v.failed() && s == iterateAll:
			return r.end(row, v)
		case v.failed():
		case s == iterateFilter:
			results.add(r, item)
		default:
			results.add(r, v)
		}
	}
}

func (s iteration) visit(r *run, list, item, f value, at *site) value {
	w := way{this: list, that: item}
	if s == iterateFilter {
		w.this = item
	}
	row := r.beginItem(s, item, at)
	if f.code() == nil || isPrimitive(f) {
		standIn := standInAt(at)
		return r.end(row, r.runStandIn(f, standIn, &w, at, row.add(standIn, roleOnly)))
	}
	return r.end(row, r.perform(f, &w, at, row))
}
