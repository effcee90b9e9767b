package syntax

// Names are the names that some code uses. Scopes are made at run time, so they
// say only what can be, and not what is.
type Names struct {
	Reads    []*Term         // each variable that is read, in the order of evaluation
	Assigned map[string]bool // variables, parameters and properties
	Outside  map[string]bool // those assigned outside any closure

	UsesScope    bool // has a $ or a leading dot outside any closure
	ComputesKeys bool // assigns to a computed key, which could have any name
	HasClosures  bool
}

// NamesOf gathers the names in a sequence.
func NamesOf(tree *Sequence) *Names {
	n := &Names{Assigned: map[string]bool{}, Outside: map[string]bool{}}
	n.term(&Term{Kind: Group, Body: tree}, true)
	return n
}

func (n *Names) term(t *Term, outside bool) {
	if t == nil {
		return
	}
	switch t.Kind {
	case Variable:
		n.Reads = append(n.Reads, t)
	case Assign, Parameter, Set:
		n.Assigned[t.Name], n.Outside[t.Name] = true, n.Outside[t.Name] || outside
		n.ComputesKeys = n.ComputesKeys || t.Kind == Set && t.Target.Body != nil
	case Closure:
		n.HasClosures = true
	case Scope, Dot:
		n.UsesScope = n.UsesScope || outside
	}
	n.term(t.Target, outside)
	n.term(t.Update, outside)
	n.expr(t.Arg, outside)
	if t.Body != nil {
		for _, e := range t.Body.Exprs {
			n.expr(e, outside && t.Kind != Closure)
		}
	}
}

func (n *Names) expr(e *Expr, outside bool) {
	if e != nil {
		for _, t := range e.Terms {
			n.term(t, outside)
		}
	}
}
