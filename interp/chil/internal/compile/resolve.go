package compile

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/cic"
	"github.com/illu-ide/illu/interp/chil/internal/document"
	"github.com/illu-ide/illu/interp/chil/internal/leaf"
	"github.com/illu-ide/illu/interp/internal/imports"
)

func (c *compiler) unknownInput(at *document.Node, of *cic.Child, input string) {
	if c.errors >= mostErrors {
		return // spare the search for a hint
	}
	inputs := of.Inputs()
	p := at.Errorf("name", "%s has no input %s", document.Quote(of.Component), document.Quote(input))
	switch {
	case input == cic.Source:
		p.Hint = "`source` is no input: only the start of the run sends to it"
	case len(inputs) > 0:
		p.Hinted("it has "+interp.Clip(strings.Join(inputs, ", "), 200)).Suggest(input, slices.Values(inputs))
	}
	c.report(p)
}

// resolve finds a child's component, and reports whether that is sound.
func (c *compiler) resolve(parent *component, ch *child) bool {
	if ch.kind = leaf.Find(ch.component); ch.kind != nil || c.errors >= mostErrors {
		return ch.kind != nil
	}
	at := ch.references[0].node
	stem := filepath.Join(filepath.Dir(parent.file), filepath.FromSlash(ch.component))
	identity := identityOf(stem)
	if i := slices.IndexFunc(c.open, func(o *component) bool { return o.identity == identity }); i >= 0 {
		c.report(at.Errorf("recursion", "%s contains itself", document.Quote(ch.component)).Hinted(circle(c.open[i:])))
		return false
	}
	comp := c.components[stem]
	if comp == nil && len(c.open) < interp.MaxNesting {
		source, err := imports.Load(c.load, stem, LayoutExtension)
		if err != nil {
			c.report(unknownComponent(at, ch.component, stem, err))
			return false
		}
		comp = c.component(stem, source, nil)
	}
	if comp == nil || len(c.open)+comp.height > interp.MaxNesting {
		c.report(at.Errorf("limit", "components are nested deeper than the limit of %d levels", interp.MaxNesting))
		return false
	}
	ch.layout = comp
	return comp.sound
}

func circle(components []*component) string {
	var files []string
	for _, comp := range components {
		files = append(files, comp.file)
	}
	return "the circle is " + interp.Clip(strings.Join(append(files, files[0]), " > "), 400)
}

func unknownComponent(at *document.Node, name, stem string, err error) *document.Problem {
	if !errors.Is(err, fs.ErrNotExist) {
		return at.Errorf("name", "%v", err)
	}
	p := at.Errorf("name", "unknown component %s", document.Quote(name)).
		Hinted("it is no leaf, and there is no file " + interp.Clip(stem, 200) + LayoutExtension)
	if bare, ok := strings.CutSuffix(name, LayoutExtension); ok {
		return p.Hinted("leave the extension out: " + document.Quote(bare))
	}
	if word, _, ok := strings.Cut(strings.Replace(name, ":", " ", 1), " "); ok && leaf.Find(word) != nil {
		return p.Hinted("a constructor comes after a colon and a space, as in `" + leaf.Find(word).Signature() + "`")
	}
	return p.Suggest(name, slices.Values(slices.AppendSeq(Connectors(), leaf.Names())))
}
