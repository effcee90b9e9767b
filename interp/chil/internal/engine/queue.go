package engine

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// A delayed is a value that a delay holds.
type delayed struct {
	due   value.Number
	order int64
	from  *route // by which it came to the delay
	value value.Value
}

func (d delayed) compare(other delayed) int {
	return cmp.Or(cmp.Compare(d.due, other.due), cmp.Compare(d.order, other.order))
}

// A queue is a [heap.Interface] of what all delays hold, the next to go first.
type queue struct {
	waiting []delayed
	added   int64
}

func (q *queue) add(due value.Number, from *route, v value.Value) {
	q.added++
	heap.Push(q, delayed{due, q.added, from, v})
}

func (q *queue) Len() int           { return len(q.waiting) }
func (q *queue) Less(i, j int) bool { return q.waiting[i].compare(q.waiting[j]) < 0 }
func (q *queue) Swap(i, j int)      { q.waiting[i], q.waiting[j] = q.waiting[j], q.waiting[i] }
func (q *queue) Push(d any)         { q.waiting = append(q.waiting, d.(delayed)) }

func (q *queue) Pop() any {
	last := len(q.waiting) - 1
	d := q.waiting[last]
	q.waiting = slices.Delete(q.waiting, last, last+1)
	return d
}

// held returns what each delay holds, in order of release, for the debugger.
func (q *queue) held() map[*instance][]value.Value {
	held := map[*instance][]value.Value{}
	for _, d := range slices.SortedFunc(slices.Values(q.waiting), delayed.compare) {
		entry := value.NewLookup(map[string]value.Value{"due": d.due, "value": d.value})
		held[d.from.target] = append(held[d.from.target], entry)
	}
	return held
}
