// Package library holds the modules that come with Intentio. One table is the
// source of their behaviour, their highlighting and their reference.
package library

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// Prelude is the module that every file sees.
const Prelude = "prelude"

// MostParams is the largest number of parameters that a bundled function has.
const MostParams = 4

// An Item is a bundled function or, if it has no Call, a constant.
type Item struct {
	Module   string
	Name     string
	Params   []string
	Doc      string
	Call     Func
	Constant term.Result
}

// A Func is given the right number of arguments, all successes. A failure that
// it returns is [term.Unplaced]. An error is a panic: a type panic, unless it is
// an [interp.RefusedError].
type Func func(w *World, args []term.Result) (term.Result, error)

// Items lists all that is bundled, module by module.
func Items() []Item { return items() }

var items = sync.OnceValue(func() []Item {
	return slices.Concat(
		inModule(Prelude, slices.Concat(basics(), stringFunctions())),
		inModule("simpleparsing", simpleParsing()),
		inModule("io", files()),
		inModule("math", mathematics()),
	)
})

// IsBundled reports whether some bundled module has an item with that name.
func IsBundled(name string) bool {
	return slices.ContainsFunc(Items(), func(item Item) bool { return item.Name == name })
}

// Topics describes the bundled items.
func Topics() (topics []interp.Topic) {
	for _, item := range Items() {
		topic := interp.Topic{
			Name: item.Name, Aliases: []string{item.Module + ":" + item.Name}, Kind: "constant", Group: item.Module,
			Signature: item.Name, Doc: item.Doc,
		}
		if item.Call != nil {
			topic.Kind, topic.Signature = "builtin", item.Name+"("+strings.Join(item.Params, ", ")+")"
		}
		topics = append(topics, topic)
	}
	return topics
}

func inModule(module string, items []Item) []Item {
	for i := range items {
		items[i].Module = module
	}
	return items
}

func function(name, params, doc string, call Func) Item {
	return Item{Name: name, Params: strings.Fields(params), Doc: doc, Call: call}
}

// A Machine is the library's way to the host.
type Machine interface {
	term.Budget

	Progress(work int)
	Await(task func())
	Print(text string)
	Do(interp.Call) interp.Answer
	Evaluating() bool
}

// A World is what the bundled functions share in one run.
type World struct {
	Machine

	files  map[int]*file // the open ones, by handle
	opened int
	writes map[string]int // how often the run has changed each path
}

// NewWorld returns the world of a new run.
func NewWorld(m Machine) *World {
	return &World{Machine: m, files: map[int]*file{}, writes: map[string]int{}}
}

// overText runs a pass over a text that changes nothing. If the text is long, the run
// can be paused or ended meanwhile.
func overText(w *World, text term.Result, pass func(text term.Result) (term.Result, error)) (term.Result, error) {
	w.Spend(len(text.Chars()))
	if !walk.IsLong(len(text.Chars())) {
		return pass(text)
	}
	var result term.Result
	var err error
	w.Await(func() { result, err = pass(text) })
	return result, err
}

func succeedsIf(holds bool, with term.Result) (term.Result, error) {
	if holds {
		return with, nil
	}
	return term.Nothing().Fail(term.Unplaced), nil
}

func failf(format string, args ...any) (term.Result, error) {
	return fromOutside(fmt.Sprintf(format, args...)).Fail(term.Unplaced), nil
}

// fromOutside makes a String of text that need not be valid.
func fromOutside(text string) term.Result { return term.OfString(strings.ToValidUTF8(text, "\ufffd")) }

func wrongType(param, wanted string, got term.Result) (term.Result, error) {
	return term.Result{}, fmt.Errorf("%s must be %s, not %s", param, wanted, got.Type().WithArticle())
}

// mention names an argument in a message. That is a String itself, so double
// quotes in it would show up escaped.
func mention(arg term.Result) string {
	const longest = 40
	if arg.IsString() {
		return "'" + interp.Clip(arg.Chars(), longest) + "'"
	}
	return arg.Literal(longest)
}
