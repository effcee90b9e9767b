package eval

import (
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/phrase"
	"github.com/illu-ide/illu/interp/loell/internal/syntax"
)

const (
	printedObject  = "<object>"
	printedClosure = "{closure}"

	// mostPrinted bounds a list's printed form. Lists that share their parts can
	// have one that is vastly larger than themselves.
	mostPrinted = 64 << 20
)

type style uint8

const (
	stylePlain style = iota // the language's printed form
	styleShown              // for the debugger: strings are quoted, and objects show what they have
)

// printed returns a value's printed form, or ends the run if that is too long.
func (r *run) printed(v value, at *site) string {
	if t, ok := v.text(); ok {
		return t.string
	}
	if n, ok := v.number(); ok {
		return phrase.Number(n)
	}
	p := printer{run: r, limit: r.printLimit, style: stylePlain, mark: flagShowing, reports: true}
	if !r.Evaluating() {
		p.mark = flagPrinting
	}
	form := p.print(v)
	r.Spend(len(form))
	if len(form) > r.printLimit {
		r.StandAt(&at.Site)
		r.Fail(r.Errorf("runtime", "the list is too long to print: the limit is %s", interp.ByteSize(int64(r.printLimit))))
	}
	return form
}

// format is as [interp.Value.Format], in a style.
func (r *run) format(v value, limit int, style style) string {
	if limit <= 0 {
		limit = r.printLimit
	}
	p := printer{run: r, limit: limit, style: style, mark: flagShowing}
	return p.print(v)
}

// describe names a value in a message.
func (r *run) describe(v value) string {
	const brief = 40
	form := r.format(v, brief, styleShown)
	if k := v.kind(); (k == kindNumber || k == kindString || k == kindList) && v.ref != r.list {
		return "the " + r.typeOf(v) + " " + form
	}
	if v.ref == r.global {
		return "the global scope"
	}
	if form == "$" {
		return "the scope"
	}
	return form
}

type printer struct {
	run   *run
	out   strings.Builder
	limit int
	style style

	// The program's own printing reports its progress, and so can be paused. It has
	// a mark of its own, because the debugger may show the same list meanwhile.
	reports bool
	mark    flags // of the cells that are being printed
}

func (p *printer) print(v value) string {
	p.value(v, 0)
	return interp.Clip(p.out.String(), p.limit)
}

func (p *printer) full() bool { return p.out.Len() > p.limit }

// value writes v, which stands within depth objects.
func (p *printer) value(v value, depth int) {
	switch v.kind() {
	case kindNumber:
		n, _ := v.number()
		p.out.WriteString(phrase.Number(n))
	case kindString:
		t, _ := v.text()
		if clipped := interp.Clip(t.string, p.limit); p.style == styleShown {
			p.out.WriteString(strconv.Quote(clipped))
		} else {
			p.out.WriteString(clipped)
		}
	case kindList:
		p.list(v.ref, depth)
	case kindClosure:
		p.out.WriteString(printedClosure)
	case kindSuccess:
		p.out.WriteString("success")
	case kindFailure:
		p.out.WriteString("failure")
		if p.style == styleShown && p.run.isError(v) {
			message, _ := p.run.lookup(v.ref, p.run.key.message)
			p.properties([]property{{p.run.key.message, message}}, depth)
		}
	default:
		p.object(v.ref, depth)
	}
}

// list writes nested lists without recursion, since they can be millions deep.
func (p *printer) list(cell *object, depth int) {
	var marked []*object // the cells that are being printed
	var open []int       // for each open list, where its cells start among those
	enter := func() {
		open = append(open, len(marked))
		p.out.WriteByte('[')
	}
	if cell.flags&p.mark != 0 {
		p.out.WriteString("...")
		return
	}
	defer func() { p.unmark(marked) }() // some are left if it is interrupted
	for enter(); len(open) > 0; {
		if p.reports {
			p.run.Progress(cellSize)
		}
		start := open[len(open)-1]
		item, ok := p.run.head(cell)
		if ok && len(marked) > start && !p.full() {
			p.out.WriteString("; ")
		}
		if ok && !p.full() && cell.flags&p.mark == 0 {
			cell.flags, marked = cell.flags|p.mark, append(marked, cell)
			if item.kind() == kindList && item.ref.flags&p.mark == 0 {
				cell = item.ref
				enter()
			} else {
				p.value(item, depth)
				cell = p.run.tail(cell)
			}
			continue
		}
		if ok {
			p.out.WriteString("...")
		}
		p.out.WriteByte(']')
		p.unmark(marked[start:])
		marked, open = marked[:start], open[:len(open)-1]
		if start > 0 {
			cell = p.run.tail(marked[start-1])
		}
	}
}

func (p *printer) unmark(cells []*object) {
	for _, cell := range cells {
		cell.flags &^= p.mark
	}
}

func (p *printer) object(o *object, depth int) {
	switch name := p.run.predefinedName(o); {
	case p.style == stylePlain:
		p.out.WriteString(printedObject)
	case o.kind == kindHeld:
		p.out.WriteString("<held failure>")
	case o.flags&flagScope != 0:
		p.out.WriteString("$")
	case name != "":
		p.out.WriteString(name)
	default:
		p.out.WriteString(p.run.familyOf(o))
		p.properties(o.props, depth)
	}
}

func (p *printer) properties(props []property, depth int) {
	const deepest = 2
	p.out.WriteByte('<')
	separator := ""
	for _, prop := range props {
		if !p.run.isShown(prop) {
			continue
		}
		if depth >= deepest || p.full() {
			p.out.WriteString("…")
			break
		}
		p.out.WriteString(separator + selectorOf(prop.key) + " = ")
		p.value(prop.value, depth+1)
		separator = "; "
	}
	p.out.WriteByte('>')
}

// isShown reports whether a property is worth a person's attention.
func (r *run) isShown(p property) bool {
	return p.value.kind() < kindAbsent && p.key != r.key.dot && p.key != r.key.closure &&
		(p.key != r.key.scope || p.value.ref == nil || p.value.ref.flags&flagScope == 0)
}

func selectorOf(key *symbol) string {
	if syntax.IsKey(key.name) {
		return "." + key.name
	}
	if n, ok := syntax.ParseNumber(key.name); ok && phrase.Number(n) == key.name {
		return ".(" + key.name + ")"
	}
	return ".(" + strconv.Quote(key.name) + ")"
}

func (r *run) predefinedName(o *object) string {
	for i, p := range r.predefined() {
		if p == o {
			return predefinedNames[i]
		}
	}
	return ""
}

// globalName returns the name of a global variable that holds o, or "".
func (r *run) globalName(o *object) string {
	if name := r.predefinedName(o); name != "" {
		return name
	}
	for _, p := range r.global.props {
		if p.value.ref == o && p.key != r.key.dot && p.key != r.key.current {
			return p.key.name
		}
	}
	return ""
}

// mostAncestors is how much of a prototype chain is shown or searched for names.
const mostAncestors = 8

// familyOf returns the name of the nearest prototype that has one, Any aside.
func (r *run) familyOf(o *object) string {
	for i := 0; i < mostAncestors && o.proto != nil && o.proto != r.root; i, o = i+1, o.proto {
		if name := r.globalName(o.proto); name != "" {
			return name
		}
	}
	return ""
}
