package engine

import (
	"github.com/illu-ide/illu/interp/chil/internal/domain"
	"github.com/illu-ide/illu/interp/chil/internal/leaf"
	"github.com/illu-ide/illu/interp/chil/internal/value"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// These are the passes over a whole value. Values never change, so a long pass can go
// on in the background while the run is paused or ended.

func await[T any](r *run, pass func() T) T {
	var result T
	r.machine.Await(func() { result = pass() })
	return result
}

func (r *run) holds(t *domain.Type, v value.Value) bool {
	work := t.Work(v)
	r.machine.Spend(work)
	if !walk.IsLong(work) {
		return t.Holds(v)
	}
	return await(r, func() bool { return t.Holds(v) })
}

func (r *run) receive(d leaf.Delivery) leaf.Effect {
	if !walk.IsLong(d.Reads()) {
		return leaf.Receive(d)
	}
	return r.receiveLong(d)
}

func (r *run) receiveLong(d leaf.Delivery) leaf.Effect {
	return await(r, func() leaf.Effect { return leaf.Receive(d) })
}

// line returns what is printed for a value.
func (r *run) line(v value.Value) string {
	if !walk.IsLong(value.Size(v)) {
		return value.Text(v, 0) + "\n"
	}
	return await(r, func() string { return value.Text(v, 0) + "\n" })
}

func (r *run) readLine(line string) (value.Value, error) {
	if !walk.IsLong(len(line)) {
		return value.ReadLine(line)
	}
	var v value.Value
	var err error
	r.machine.Await(func() { v, err = value.ReadLine(line) })
	return v, err
}
