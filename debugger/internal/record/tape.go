package record

import "sort"

const tapeChunk = 512

// A tape is a list that grows at one end and is cut at both. Items keep their
// numbers, and since it is kept in chunks, it never needs room for a copy.
type tape[T any] struct {
	chunks     []*[tapeChunk]T // chunks[0] holds item start
	start, end int
}

func (t *tape[T]) at(i int) *T { return &t.chunks[i/tapeChunk-t.start/tapeChunk][i%tapeChunk] }

func (t *tape[T]) push(item T) {
	if t.end/tapeChunk-t.start/tapeChunk == len(t.chunks) {
		t.chunks = append(t.chunks, new([tapeChunk]T))
	}
	t.end++
	*t.at(t.end - 1) = item
}

// shift removes the first item and returns it.
func (t *tape[T]) shift() (item T) {
	item, *t.at(t.start) = *t.at(t.start), item
	t.start++
	if t.start%tapeChunk == 0 {
		t.chunks[0] = nil
		t.chunks = t.chunks[1:]
	}
	return item
}

// pop removes the last item and returns it.
func (t *tape[T]) pop() (item T) {
	t.end--
	item, *t.at(t.end) = *t.at(t.end), item
	if last := len(t.chunks) - 1; t.end/tapeChunk-t.start/tapeChunk < last {
		t.chunks[last] = nil
		t.chunks = t.chunks[:last]
	}
	return item
}

// search returns the number of the first item for which reached holds, or end.
func (t *tape[T]) search(reached func(*T) bool) int {
	return t.start + sort.Search(t.end-t.start, func(i int) bool { return reached(t.at(t.start + i)) })
}
