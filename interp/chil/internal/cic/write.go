package cic

import (
	"bytes"
	"fmt"
	"path/filepath"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// Write returns the stored form, as one line. It fails if that would be too
// large to be read again.
func Write(root *Child) ([]byte, error) {
	var w writer
	fmt.Fprintf(&w, `{"cic":%d,"root":{`, Version)
	w.layout(root)
	w.WriteString("}}\n")
	if w.full() {
		return nil, fmt.Errorf("the CIC would be larger than the limit of %s for a file that is run", interp.ByteSize(interp.MaxSourceSize))
	}
	return w.Bytes(), nil
}

type writer struct{ bytes.Buffer }

func (w *writer) full() bool { return w.Len() > interp.MaxSourceSize }

func (w *writer) value(before string, v value.Value) {
	w.WriteString(before)
	w.WriteString(value.Format(v, interp.MaxSourceSize))
}

// objects writes a list of n objects, whose entries come from write.
func (w *writer) objects(before string, n int, write func(i int)) {
	w.WriteString(before + "[")
	for i := 0; i < n && !w.full(); i++ {
		if i > 0 {
			w.WriteByte(',')
		}
		w.WriteByte('{')
		write(i)
		w.WriteByte('}')
	}
	w.WriteByte(']')
}

func (w *writer) layout(c *Child) {
	l := c.Layout
	w.value(`"component":`, value.String(c.Component))
	w.value(`,"file":`, value.String(filepath.ToSlash(l.File)))
	w.objects(`,"streams":`, len(l.Streams), func(i int) { w.stream(l.Streams[i]) })
	w.objects(`,"children":`, len(l.Children), func(i int) { w.child(&l.Children[i]) })
}

func (w *writer) stream(s Stream) {
	w.value(`"name":`, value.String(s.Name))
	fmt.Fprintf(w, `,"at":[%d,%d]`, s.At.Line, s.At.Col)
	if s.Type != nil {
		w.value(`,"type":`, s.Type.Written)
	}
	w.connections(s.To)
}

func (w *writer) child(c *Child) {
	if c.Leaf == nil {
		w.layout(c)
	} else {
		w.value(`"leaf":`, value.String(c.Leaf.Name))
	}
	if c.HasID {
		w.value(`,"id":`, value.String(c.ID))
	}
	if c.Leaf != nil && c.Leaf.Constructor != nil {
		w.value(`,"constructor":`, c.Leaf.Constructor)
	}
	w.connections(c.To)
}

func (w *writer) connections(to []Connection) {
	w.objects(`,"to":`, len(to), func(i int) {
		if c := to[i]; c.Child == Output {
			w.WriteString(`"output":true`)
		} else {
			w.value(fmt.Sprintf(`"child":%d,"input":`, c.Child), value.String(c.Input))
		}
		fmt.Fprintf(w, `,"at":[%d,%d]`, to[i].At.Line, to[i].At.Col)
	})
}
