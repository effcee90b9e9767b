package buffer

import (
	"slices"
	"strings"
)

// The line endings.
const (
	lf   = "\n"
	crlf = "\r\n"
	cr   = "\r"
)

// A line is some text and what ends it. The last of a text, or of a piece of
// one, has no ending.
type line struct{ text, ending string }

// split cuts text into at least one line.
func split(text string) []line {
	lines := make([]line, 0, strings.Count(text, lf)+1)
	for {
		i := strings.IndexAny(text, crlf)
		if i < 0 {
			return append(lines, line{text: text})
		}
		ending := lf
		if strings.HasPrefix(text[i:], crlf) {
			ending = crlf
		} else if text[i] == '\r' {
			ending = cr
		}
		lines = append(lines, line{text[:i], ending})
		text = text[i+len(ending):]
	}
}

func prevailingEnding(lines []line) string {
	counts := map[string]int{}
	for _, l := range lines {
		counts[l.ending]++
	}
	return commonest(counts, lf, crlf, cr)
}

// commonest returns the choice with the highest count, the first in a tie.
func commonest(counts map[string]int, choices ...string) string {
	return slices.MaxFunc(choices, func(a, b string) int { return counts[a] - counts[b] })
}

// A node is a part of an immutable tree, with either lines or children. Nodes
// split when they overflow and go when they are empty. They never merge, so a
// tree is as deep as its text was at its longest: three levels for 30,000 lines.
type node struct {
	count    int // of all the lines below
	lines    []line
	children []*node
}

const fanout = 32

// shares cuts items into the fewest parts that fit a node, of even size.
func shares[T any](items []T) [][]T {
	parts := make([][]T, (len(items)+fanout-1)/fanout)
	for i := range parts {
		parts[i] = items[i*len(items)/len(parts) : (i+1)*len(items)/len(parts)]
	}
	return parts
}

func leaves(lines []line) []*node {
	var nodes []*node
	for _, part := range shares(lines) {
		nodes = append(nodes, &node{count: len(part), lines: part})
	}
	return nodes
}

func parents(children []*node) []*node {
	var nodes []*node
	for _, part := range shares(children) {
		parent := &node{children: part}
		for _, child := range part {
			parent.count += child.count
		}
		nodes = append(nodes, parent)
	}
	return nodes
}

func rootOf(nodes []*node) *node {
	for len(nodes) > 1 {
		nodes = parents(nodes)
	}
	return nodes[0]
}

// at returns the line with index i, from 0.
func (n *node) at(i int) line {
	for _, child := range n.children {
		if i < child.count {
			return child.at(i)
		}
		i -= child.count
	}
	return n.lines[i]
}

// splice returns the nodes that take n's place when the lines with indexes from
// up to to, at least one, are replaced.
func (n *node) splice(from, to int, with []line) []*node {
	if n.children == nil {
		return leaves(slices.Concat(n.lines[:from], with, n.lines[to:]))
	}
	children := make([]*node, 0, len(n.children)+1)
	for _, child := range n.children {
		if to <= 0 || from >= child.count {
			children = append(children, child)
		} else {
			children = append(children, child.splice(max(from, 0), min(to, child.count), with)...)
			with = nil
		}
		from, to = from-child.count, to-child.count
	}
	return parents(children)
}

// each visits the lines in order.
func (n *node) each(visit func(line)) {
	for _, child := range n.children {
		child.each(visit)
	}
	for _, l := range n.lines {
		visit(l)
	}
}
