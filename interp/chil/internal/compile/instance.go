package compile

import (
	"fmt"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/cic"
	"github.com/illu-ide/illu/interp/chil/internal/document"
	"github.com/illu-ide/illu/interp/chil/internal/leaf"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// mostWork bounds the parts of constructors that are copied or checked anew for
// an instance, in the whole program.
const mostWork = 2_000_000

// checkUse checks the references to a layout against its inputs and its use of $.
func (c *compiler) checkUse(ch *child) {
	if ch.layout.layout == nil {
		return
	}
	c.checkInputs(ch, &cic.Child{Component: ch.component, Layout: ch.layout.layout})
	switch name := document.Quote(ch.component); {
	case ch.layout.dollar != nil && ch.constructed == nil:
		c.report(ch.references[0].node.Errorf("constructor", "%s needs a constructor", name).
			Hinted(fmt.Sprintf("%s uses $ on line %d", ch.layout.file, ch.layout.dollar.At.Line)))
	case ch.layout.dollar == nil && ch.constructed != nil:
		c.report(ch.constructed.node.Errorf("constructor", "%s takes no constructor", name).Hinted(ch.layout.file + " does not use $"))
	}
}

func (c *compiler) checkInputs(ch *child, made *cic.Child) {
	for _, reference := range ch.references {
		if !made.Has(reference.input) {
			c.unknownInput(reference.node, made, reference.input)
		}
	}
}

// makeFixedChildren makes the children whose constructors have no $.
func (c *compiler) makeFixedChildren(comp *component) {
	for _, ch := range comp.children {
		for _, reference := range ch.references {
			if reference.constructor != nil && reference != ch.constructed {
				c.report(reference.node.Errorf("constructor", "this child has a constructor already, on line %d", ch.constructed.node.At.Line).
					Hinted("write its other references without a colon"))
			}
		}
		if ch.constructed == nil {
			ch.fixed = c.makeChild(ch, nil)
		} else if constructor := ch.constructed.constructor; constructor.Dollar == nil {
			ch.fixed = c.makeChild(ch, constructor)
		}
	}
}

// makeChild returns a child that is of no use after an error. constructor may be nil.
func (c *compiler) makeChild(ch *child, constructor *document.Node) *cic.Child {
	made := &cic.Child{Component: ch.component, ID: ch.id, HasID: ch.hasID, To: ch.to}
	switch {
	case ch.kind != nil:
		at := ch.references[0]
		if constructor != nil {
			at = ch.constructed
		}
		var problems []*document.Problem
		made.Leaf, problems = ch.kind.New(at.node, constructor)
		c.report(problems...)
		if made.Leaf != nil {
			c.checkInputs(ch, made)
		}
	case ch.layout != nil && ch.layout.sound && (constructor != nil || ch.layout.dollar == nil):
		made.Layout = c.instantiate(ch.layout, constructor)
	}
	return made
}

// instantiate returns the layout of a sound component, with argument for its $.
func (c *compiler) instantiate(comp *component, argument *document.Node) *cic.Layout {
	if comp.dollar == nil && comp.layout.Children != nil {
		return comp.layout
	}
	layout := *comp.layout
	layout.Children = make([]cic.Child, len(comp.children))
	c.work += len(comp.children)
	for i, ch := range comp.children {
		if ch.fixed != nil {
			layout.Children[i] = *ch.fixed
		} else if constructor := c.fill(ch, argument); constructor != nil {
			layout.Children[i] = *c.makeChild(ch, constructor)
		}
	}
	if comp.dollar == nil {
		comp.layout = &layout
	}
	return &layout
}

// fill returns a child's constructor with argument for its $, or nil after an error.
func (c *compiler) fill(ch *child, argument *document.Node) *document.Node {
	if c.work > mostWork && c.errors > 0 {
		return nil
	}
	filled, work := ch.constructed.constructor.Fill(argument)
	c.work += work
	if ch.kind != nil && ch.kind.Takes > leaf.TakesState {
		c.work += value.Size(filled.Value) / value.PartSize
	}
	switch at, err := ch.constructed.node, value.Check(filled.Value); {
	case err != nil:
		c.report(at.Errorf("limit", "with $ filled in, %v", err))
	case value.Depth(filled.Value) > interp.MaxNesting:
		c.report(at.Errorf("limit", "with $ filled in, this is nested deeper than the limit of %d levels", interp.MaxNesting))
	case c.work > mostWork:
		c.report(at.Errorf("limit", "with $ filled in, the constructors have more than the limit of %d parts", mostWork))
	default:
		return filled
	}
	return nil
}
