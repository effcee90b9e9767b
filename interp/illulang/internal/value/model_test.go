package value

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// A model is an int, array or dict that is copied in full whenever it is assigned.
type model struct {
	kind  Kind
	leaf  int64
	keys  []string
	items []*model
}

func (m *model) clone() *model {
	twin := &model{kind: m.kind, leaf: m.leaf, keys: slices.Clone(m.keys)}
	for _, item := range m.items {
		twin.items = append(twin.items, item.clone())
	}
	return twin
}

func (m *model) size() int {
	n := 1
	for _, item := range m.items {
		n += item.size()
	}
	return n
}

func (m *model) String() string {
	if m.kind == KindInt {
		return strconv.FormatInt(m.leaf, 10)
	}
	parts := make([]string, len(m.items))
	for i, item := range m.items {
		parts[i] = item.String()
		if m.kind == KindDict {
			parts[i] = strconv.Quote(m.keys[i]) + ": " + parts[i]
		}
	}
	if m.kind == KindDict {
		return "{" + strings.Join(parts, ", ") + "}"
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

func (m *model) key(i int) Value {
	if m.kind == KindDict {
		return String(m.keys[i])
	}
	return Int(int64(i))
}

func (m *model) remove(i int) {
	m.items = slices.Delete(m.items, i, i+1)
	if m.kind == KindDict {
		m.keys = slices.Delete(m.keys, i, i+1)
	}
}

// A world is a few variables, held both as values and as models. It reads a
// variable only when told to, because reading an old version rebuilds it.
type world struct {
	t      *rapid.T
	values [4]Value
	models [4]*model
	serial int64
}

func (w *world) below(n int) int { return rapid.IntRange(0, n-1).Draw(w.t, "choice") }

func (w *world) leaf() (Value, *model) {
	w.serial++
	return Int(w.serial), &model{kind: KindInt, leaf: w.serial}
}

// fresh makes a collection whose size lies around one of the thresholds.
func (w *world) fresh() (Value, *model) {
	sizes := []int{0, 2, 4, searchLinearly, copyOutright, copyOutright + 1, 40, 100}
	m := &model{kind: []Kind{KindArray, KindDict}[w.below(2)]}
	var keys, items []Value
	for i := range sizes[w.below(len(sizes))] {
		item, itemModel := w.leaf()
		if i%7 == 0 {
			item, itemModel = Collect(KindArray, []Value{item}), &model{kind: KindArray, items: []*model{itemModel}}
		}
		items, m.items = append(items, item), append(m.items, itemModel)
		if m.kind == KindDict {
			m.keys = append(m.keys, fmt.Sprint("k", i))
			keys = append(keys, m.key(i))
		}
	}
	if m.kind == KindDict {
		return NewKeys(keys).Fill(items), m
	}
	return Collect(KindArray, items), m
}

// part reads some collection within a variable, as an expression would.
func (w *world) part() (Value, *model) {
	i := w.below(len(w.values))
	v, m := w.values[i], w.models[i]
	for at := w.inner(m); at >= 0; at = w.inner(m) {
		var err error
		if v, err = Index(v, m.key(at)); err != nil {
			w.t.Fatal(err)
		}
		m = m.items[at]
	}
	if n := len(m.items); m.kind == KindArray && n > 2 && w.below(3) == 0 {
		start, end := w.below(2), n-w.below(2)
		if most, ok := v.Trimmed(start, end); ok {
			return most, (&model{kind: KindArray, items: m.items[start:end]}).clone()
		}
	}
	return v.Share(), m.clone()
}

// inner picks an item that is a collection, or -1 to stay at m.
func (w *world) inner(m *model) int {
	var places []int
	for i, item := range m.items {
		if item.kind != KindInt {
			places = append(places, i)
		}
	}
	if len(places) == 0 || w.below(3) < 2 {
		return -1
	}
	return places[w.below(len(places))]
}

func (w *world) item() (Value, *model) {
	const largest = 300
	switch w.below(6) {
	case 4:
		return w.fresh()
	case 5:
		if v, m := w.part(); m.size() <= largest {
			return v, m
		}
	}
	return w.leaf()
}

func (w *world) edit(variable int) {
	item, itemModel := w.item()
	place, m := &w.values[variable], w.models[variable]
	for at := w.inner(m); at >= 0; at = w.inner(m) {
		var err error
		if place, err = place.Descend(m.key(at)); err != nil {
			w.t.Fatal(err)
		}
		m = m.items[at]
	}
	if err := w.change(place, m, item, itemModel); err != nil {
		w.t.Fatal(err)
	}
}

func (w *world) change(place *Value, m *model, item Value, itemModel *model) error {
	n := len(m.items)
	switch choice := w.below(6); {
	case n > 0 && choice == 0:
		i := w.below(n)
		m.items[i] = itemModel
		return place.SetIndex(m.key(i), item)
	case n > 0 && choice <= 2:
		i := []int{n - 1, n - 1, 0, w.below(n)}[w.below(4)]
		key := m.key(i)
		m.remove(i)
		return place.Delete(key)
	case m.kind == KindDict:
		key := fmt.Sprint("k", w.below(110))
		if i := slices.Index(m.keys, key); i >= 0 {
			m.items[i] = itemModel
		} else {
			m.keys, m.items = append(m.keys, key), append(m.items, itemModel)
		}
		return place.SetIndex(String(key), item)
	case choice == 5 && itemModel.kind == KindArray:
		m.items = append(m.items, itemModel.items...)
		return roomy.extend(place, item.Share())
	}
	m.items = append(m.items, itemModel)
	if !place.Array().TryPush(item) {
		place.EditArray().Push(item)
	}
	return nil
}

func (w *world) check(variable int) {
	v, m := w.values[variable], w.models[variable]
	intsOnly := NewType("", m.kind.Set(), []*Type{NewType("int", KindInt.Set(), nil)})
	hasOthers := slices.ContainsFunc(m.items, func(item *model) bool { return item.kind != KindInt })
	if intsOnly.Admits(v) == hasOthers {
		w.t.Fatalf("variable %d, which is %s, has only ints: %t", variable, m, hasOthers)
	}
	if got, want := v.Format(1<<20), m.String(); got != want {
		w.t.Fatalf("variable %d is\n%s\nwant\n%s", variable, got, want)
	}
	if n, _ := v.Len(); n != len(m.items) {
		w.t.Fatalf("variable %d has length %d, want %d", variable, n, len(m.items))
	}
	for i, item := range m.items {
		if got := outcome(Index(v, m.key(i))); got != item.String() {
			w.t.Fatalf("variable %d has %s at %s, want %s", variable, got, m.key(i).Brief(), item)
		}
	}
}

// glance looks at a variable in the ways that do not rebuild an old version.
func (w *world) glance(variable int) {
	v, m := w.values[variable], w.models[variable]
	if n, _ := v.Len(); n != len(m.items) {
		w.t.Fatalf("variable %d has length %d, want %d", variable, n, len(m.items))
	}
	if len(m.items) > 0 {
		i := w.below(len(m.items))
		if got := outcome(Index(v, m.key(i))); got != m.items[i].String() {
			w.t.Fatalf("variable %d has %s at %s, want %s", variable, got, m.key(i).Brief(), m.items[i])
		}
	}
	integer := NewType("int", KindInt.Set(), nil)
	nested := NewType("", m.kind.Set(), []*Type{integer, NewType("", KindArray.Set(), []*Type{integer})})
	isOther := func(item *model) bool { return item.kind != KindInt }
	fits := !slices.ContainsFunc(m.items, func(item *model) bool {
		return item.kind == KindDict || slices.ContainsFunc(item.items, isOther)
	})
	if nested.Admits(v) != fits {
		w.t.Fatalf("variable %d, which is %s, has only ints and arrays of them: %t", variable, m, !fits)
	}
	other := w.below(len(w.values))
	if m.kind == KindArray && Same(v, w.values[other]) != (m.String() == w.models[other].String()) {
		w.t.Fatalf("comparing %s with %s goes wrong", m, w.models[other])
	}
}

func TestCollectionsBehaveAsCopies(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := &world{t: t}
		for i := range w.values {
			w.values[i], w.models[i] = w.fresh()
		}
		for range 150 {
			switch i := w.below(len(w.values)); w.below(9) {
			case 8:
				w.glance(i)
			case 0:
				w.values[i], w.models[i] = w.part()
			case 1:
				from := w.below(len(w.values))
				w.values[i], w.models[i] = w.values[from].Share(), w.models[from].clone()
			case 2:
				w.check(i)
			case 3:
				w.values[i].Share() // as by a call that keeps nothing
			default:
				for range 1 + w.below(4) {
					w.edit(i)
				}
			}
		}
		for i := range w.values {
			w.check(i)
		}
	})
}

// Every version along one journal, and along those that follow it, must rebuild
// itself, in whatever order they are read.
func TestEveryVersionOfAnArraySurvives(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		current := ints(rapid.IntRange(copyOutright, 200).Draw(t, "size"))
		var versions []Value
		var wanted [][]Value
		plain := slices.Clone(current.Array().Items())
		for step := range 80 {
			versions, wanted = append(versions, current.Share()), append(wanted, slices.Clone(plain))
			item := Int(int64(-step))
			switch choice := rapid.IntRange(-len(plain), len(plain)).Draw(t, "change"); {
			case choice < 0 && choice%2 == 0:
				current.EditArray().Pop()
				plain = plain[:len(plain)-1]
			case choice < 0 || choice == len(plain):
				current.EditArray().Push(item)
				plain = append(plain, item)
			default:
				current.EditArray().Set(choice, item)
				plain[choice] = item
			}
		}
		for _, i := range rapid.Permutation(ints(len(versions)).Array().Items()).Draw(t, "order") {
			if got := versions[i.Int()]; !slices.Equal(got.Array().Items(), wanted[i.Int()]) {
				t.Fatalf("version %d is %s, want %s", i.Int(), got.Format(0), array(wanted[i.Int()]...).Format(0))
			}
		}
	})
}

func TestDictKeepsOrderThroughCompaction(t *testing.T) {
	v := NewDict().Value()
	for i := range 1000 {
		v.EditDict().Set(String(strconv.Itoa(i)), Int(int64(i)))
	}
	before := v.Share()
	for i := range 1000 {
		if i%400 != 1 {
			v.EditDict().Remove(String(strconv.Itoa(i)))
		}
	}
	v.EditDict().Set(String("0"), None())
	if got, want := v.Format(0), `{"1": 1, "401": 401, "801": 801, "0": none}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if slots := v.Dict().values.Len(); slots > 20 {
		t.Errorf("4 keys take %d slots", slots)
	}
	if got, ok := before.Dict().Get(String("999")); !ok || got != Int(999) || before.Dict().Len() != 1000 {
		t.Errorf("the old version became %s", before.Brief())
	}
}
