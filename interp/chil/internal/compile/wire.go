package compile

import (
	"slices"

	"github.com/illu-ide/illu/interp/chil/internal/cic"
	"github.com/illu-ide/illu/interp/chil/internal/document"
)

// A bundle is a list of connections whose parts are shared. Branches can double
// a list again and again, so it is written out only when its size is known.
type bundle struct {
	size  int // at most one more than the limit
	only  cic.Connection
	parts []*bundle
}

func single(c cic.Connection) *bundle { return &bundle{size: 1, only: c} }

func outputAt(n *document.Node) *bundle { return single(cic.Connection{Child: cic.Output, At: n.At}) }

func concat(parts ...*bundle) *bundle {
	if len(parts) == 1 {
		return parts[0]
	}
	b := &bundle{parts: parts}
	for _, part := range parts {
		b.size = min(b.size+part.size, cic.MaxCount+1)
	}
	return b
}

func (b *bundle) appendTo(list []cic.Connection) []cic.Connection {
	if b.parts == nil {
		return append(list, b.only)
	}
	for _, part := range b.parts {
		list = part.appendTo(list)
	}
	return list
}

// outlets holds where each child's output goes, by its index.
type outlets []*bundle

// enter returns where a value that enters a stream goes, given where one that
// leaves it goes.
func (o outlets) enter(s *stream, next *bundle) *bundle {
	switch s.connector {
	case "pipe":
		for _, member := range slices.Backward(s.members) {
			next = o.enter(member, next)
		}
		return next
	case "fork":
		entries := make([]*bundle, len(s.members))
		for i, member := range s.members {
			entries[i] = o.enter(member, next)
		}
		return concat(entries...)
	case "branch":
		return concat(o.enter(s.members[0], next), next)
	case "sink":
		return o.enter(s.members[0], outputAt(s.node))
	}
	if s.child.outlet == s {
		o[s.child.index] = next
	}
	return single(cic.Connection{Child: s.child.index, Input: s.input, At: s.node.At})
}

// wire gives a component's streams and children their connections, and reports
// whether its tree is within the limits.
func (c *compiler) wire(comp *component, streams []namedStream) bool {
	comp.instances, comp.height = 1, 1
	out := make(outlets, len(comp.children))
	for i, s := range streams {
		entry := out.enter(s.body, outputAt(s.node))
		if !c.count(comp, s.node, 0, entry.size) {
			return false
		}
		comp.streams[i].To = entry.appendTo(nil)
	}
	for i, ch := range comp.children {
		instances, connections := 1, out[i].size
		if inner := ch.layout; inner != nil && inner.sound {
			instances, connections = inner.instances, connections+inner.connections
			comp.height = max(comp.height, inner.height+1)
		}
		if !c.count(comp, ch.references[0].node, instances, connections) {
			return false
		}
		ch.to = out[i].appendTo(nil)
	}
	return true
}

func (c *compiler) count(comp *component, at *document.Node, instances, connections int) bool {
	const tooMany = "with this the program has more than the limit of %d %s"
	comp.instances += instances
	comp.connections += connections
	switch {
	case comp.instances > cic.MaxCount:
		c.report(at.Errorf("limit", tooMany, cic.MaxCount, "instances"))
	case comp.connections > cic.MaxCount:
		c.report(at.Errorf("limit", tooMany, cic.MaxCount, "connections"))
	default:
		return true
	}
	return false
}
