package eval

import (
	"fmt"
	"slices"
	"sync"

	"github.com/illu-ide/illu/interp"
)

// A builtin is a built-in method.
type builtin struct {
	owner, name string
	example     string // an expression that uses it
	doc         string
	run         method
	runsCode    bool // any failure is that of the code that it runs
}

// A method is the work of a builtin. that is absent if the argument is missing.
type method func(r *run, this, that value, at *site) value

// table is the one list of the built-in methods.
func table() []*builtin {
	return []*builtin{
		{"Any", "then", "1 then {2}", "runs the argument unless the receiver is a failure", branchThen.call, true},
		{"Any", "else", "failure else {2}", "runs the argument if the receiver is a failure", branchElse.call, true},
		{"Any", "==", "List == List", "tests that both are the same object", test(identical, true), false},
		{"Any", "!=", "[1] != [1]", "tests that they are two objects", test(identical, false), false},
		{"Any", "isA", "5 isA Number", "tests that the argument is the receiver or one of its prototypes", isA, false},
		{"Any", "!", "!failure", "`success` for a failure, and plain failure for anything else", negate, false},
		{"Any", "print", "'hi' print", "writes the receiver's printed form as a line, and gives the receiver (our addition)", printLine, false},
		{"Number", "+", "1 + 2", "adds; with no argument, gives the receiver", opAdd.calculate, false},
		{"Number", "-", "5 - 2", "subtracts; with no argument, negates", opSubtract.calculate, false},
		{"Number", "*", "2 * 3", "multiplies", opMultiply.calculate, false},
		{"Number", "/", "7 / 2", "divides; `1 / 0` is `Infinity`", opDivide.calculate, false},
		{"Number", "mod", "-7 mod 3", "the remainder, with the receiver's sign", opMod.calculate, false},
		{"Number", "to", "1 to 3", "counts up by 1, as far as the argument", countTo, false},
		{"Number", "lt", "1 lt 2", "tests for less than", test(opLess.holds, true), false},
		{"Number", "gt", "2 gt 1", "tests for greater than", test(opGreater.holds, true), false},
		{"Number", "lte", "2 lte 2", "tests for at most", test(opAtMost.holds, true), false},
		{"Number", "gte", "3 gte 2", "tests for at least", test(opAtLeast.holds, true), false},
		{"Number", "==", "4 == 2 + 2", "tests for the same number", test(equal, true), false},
		{"Number", "!=", "1 != '1'", "tests for anything but the same number", test(equal, false), false},
		{"String", "+", "'no. ' + 5", "appends a string or a number; with no argument, reads the text as a number or fails", appendText, false},
		{"String", "==", "'a' == 'a'", "tests for the same text", test(equal, true), false},
		{"String", "!=", "'a' != 'b'", "tests for anything but the same text", test(equal, false), false},
		{"List", "+", "[1] + [2]", "a new list with the items of both", concatenate, false},
		{"List", "item", "[7; 8] item 1", "the item at an index, counted from 0, or plain failure", itemAt, false},
		{"List", "all", "[1; 2] all {that * 2}", "the result of a call for each item, or the first failure", iterateAll.call, true},
		{"List", "some", "[1; 'a'] some {that * 2}", "the results of the calls that succeed", iterateSome.call, true},
		{"List", "filter", "[1; 5] filter {this gt 2}", "the items whose calls succeed; `xs [test]` is short for it", iterateFilter.call, true},
		{"Closure", "|", "5 ({this lt 0} | {'no'})", "a closure that runs the receiver and, if that fails, the argument", either, false},
	}
}

var builtins = sync.OnceValue(table)

// IsBuiltin reports whether some built-in method has the name.
func IsBuiltin(name string) bool {
	return slices.ContainsFunc(builtins(), func(b *builtin) bool { return b.name == name })
}

func numberMethod(name string) *builtin {
	all := builtins()
	return all[slices.IndexFunc(all, func(b *builtin) bool { return b.owner == "Number" && b.name == name })]
}

// Topics describes the built-in methods.
func Topics() (topics []interp.Topic) {
	for _, b := range builtins() {
		topics = append(topics, interp.Topic{
			Name: b.owner + "." + b.name, Aliases: []string{b.name}, Kind: "builtin", Group: b.owner,
			Signature: b.example, Doc: b.doc,
		})
	}
	return topics
}

func (r *run) callBuiltin(b *builtin, this, that value, at *site) value {
	this.keep()
	v := b.run(r, this, that, at)
	if v.ref == r.failure && !b.runsCode && !this.failed() && !that.failed() {
		r.fail(cause{kind: causeBuiltin, name: b.name, this: this, that: that})
	}
	return v
}

// test makes a method that gives its receiver if a relation is as wanted.
func test(related func(a, b value) bool, wanted bool) method {
	return func(r *run, this, that value, _ *site) value {
		if t, ok := this.text(); ok {
			r.Spend(len(t.string))
		}
		if related(this, r.orFailure(that)) == wanted {
			return this
		}
		return value{ref: r.failure}
	}
}

func isA(r *run, this, that value, _ *site) value {
	o := this.ref
	if o == nil {
		o = r.number
	}
	for that = r.orFailure(that); o != nil && !that.bare(); o = o.proto {
		r.Spend(1)
		if o == that.ref {
			return this
		}
	}
	return value{ref: r.failure}
}

func negate(r *run, this, _ value, _ *site) value {
	if this.failed() {
		return value{ref: r.success}
	}
	return value{ref: r.failure}
}

func printLine(r *run, this, _ value, at *site) value {
	r.Print(r.printed(this, at) + "\n")
	return this
}

func (r *run) wrongReceiver(name, wanted string, this value, at *site) value {
	return r.raise(at, fmt.Sprintf("%s needs %s on its left, not %s", name, wanted, r.describe(this)))
}

// wrongArgument returns the argument if it is a failure, and else an error.
func (r *run) wrongArgument(name, wanted string, that value, at *site) value {
	if that = r.orFailure(that); that.failed() {
		return that
	}
	return r.raise(at, fmt.Sprintf("%s needs %s on its right, not %s", name, wanted, r.describe(that)))
}
