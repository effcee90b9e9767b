package record

import (
	"slices"
)

// maxMarks is several times the width of any timeline.
const maxMarks = 1024

// A MarkList holds the steps of one kind of event. When it is full it keeps
// them further apart, so a lone event stays and a crowd is thinned.
type MarkList struct {
	steps []int64
	gap   int64 // a step this near to a mark gets none
}

// Steps lists the marks in order. It is valid until the list changes.
func (m *MarkList) Steps() []int64 { return m.steps }

// Add marks a step, unless there is a mark near it.
func (m *MarkList) Add(step int64) {
	if n := len(m.steps); n > 0 && uint64(step-m.steps[n-1]) <= uint64(m.gap) {
		return // by far the most common case
	}
	m.insert(step)
}

func (m *MarkList) insert(step int64) {
	i, _ := slices.BinarySearch(m.steps, step)
	if i > 0 && step-m.steps[i-1] <= m.gap || i < len(m.steps) && m.steps[i]-step <= m.gap {
		return
	}
	if m.steps = slices.Insert(m.steps, i, step); len(m.steps) <= maxMarks {
		return
	}
	m.gap = 2 * (m.steps[len(m.steps)-1] - m.steps[0]) / maxMarks
	kept := m.steps[:1]
	for _, step := range m.steps[1:] {
		if step-kept[len(kept)-1] > m.gap {
			kept = append(kept, step)
		}
	}
	m.steps = kept
}

// keep drops the marks outside the steps from first to last.
func (m *MarkList) keep(first, last int64) {
	m.steps = slices.DeleteFunc(m.steps, func(step int64) bool { return step < first || step > last })
	m.gap = max(0, min(m.gap, (last-first)/maxMarks))
}

// Marks are the steps of the events that a timeline shows.
type Marks struct{ Resolutions, Breakpoints, Errors MarkList }

func (m *Marks) keep(first, last int64) {
	for _, list := range []*MarkList{&m.Resolutions, &m.Breakpoints, &m.Errors} {
		list.keep(first, last)
	}
}
