// Package syntax reads Loell source.
//
// An expression is an operand and then suffixes that apply from left to right,
// and the tree keeps it so: as a flat list of terms. A chain of any length thus
// costs no recursion, and only brackets and arguments nest.
package syntax

// A Span is a stretch of source, in byte offsets.
type Span struct{ Start, End int }

// A Sequence is a whole program, or what a pair of brackets holds.
type Sequence struct {
	Span // with the brackets

	Exprs []*Expr
}

// An Expr is an operand followed by suffixes.
type Expr struct {
	Span

	Terms      []*Term
	StartsLine bool // nothing stands before it on its line
}

// A Term is an operand or a suffix. Each [Kind] says which fields it uses.
type Term struct {
	Span // the token at which its errors are reported

	Kind   Kind
	Name   string
	Number float64
	Body   *Sequence
	Arg    *Expr
	Target *Term
	Update *Term
}

// A Kind is a sort of term.
type Kind uint8

// The operands, and from Get on the suffixes.
const (
	Number    Kind = iota // Number
	String                // Name is the text
	Variable              // Name
	Assign                // Name = Arg
	Parameter             // \Name, and its test Arg or nil
	Scope                 // $
	Dot                   // what a leading dot applies to
	Any                   // what a leading < applies to
	Absent                // an operand that is left out
	Group                 // ( Body )
	List                  // [ Body ]
	Closure               // { Body }
	Run                   // # Arg

	Get    // .Name, or .( Body )
	Set    // the Get in Target, then = Arg or else the Call in Update
	Derive // < Body >
	RunIn  // # Arg
	Call   // Name, and Arg or nil
	Filter // [ ... ], a Call of filter whose Arg is a closure
	Apply  // the bracket in Target as the method, and Arg or nil
)

// Only returns the expression's term if it has just one, of the given kind. The
// expression may be nil.
func (e *Expr) Only(kind Kind) *Term {
	if e == nil || len(e.Terms) != 1 || e.Terms[0].Kind != kind {
		return nil
	}
	return e.Terms[0]
}

func exprOf(terms ...*Term) *Expr {
	return &Expr{Span: Span{terms[0].Start, terms[len(terms)-1].End}, Terms: terms}
}
