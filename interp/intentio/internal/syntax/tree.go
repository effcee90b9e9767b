package syntax

// A File is one module.
type File struct {
	Exports   []Ident
	Imports   []Use
	Functions []*Function
}

// An Ident is a name where it is written. Its zero value stands for none.
type Ident struct {
	Span

	Name string
}

// A Use is an import: of a module, of one Item of it, or of All that it exports.
type Use struct {
	Module, Item, Alias Ident
	All                 bool
}

// A Function is a function's definition.
type Function struct {
	Name   Ident
	Params []Ident
	Body   *Block
}

// A Node is an expression or, among a block's statements, an [Assign].
type Node interface{ Extent() Span }

// A Literal is a number, a text or none. Its kind says which field is set.
type Literal struct {
	Span

	Kind  Kind
	Int   int64
	Float float64
	Text  string
}

// A Reference is a name, with its module if that is given.
type Reference struct {
	Span

	Module, Item Ident
}

// A Paren is one expression in parentheses.
type Paren struct {
	Span

	Inner Node
}

// A Prefix is -, not, succ, fail or return, and its operand. A bare return has none.
type Prefix struct {
	Span

	Op      Kind
	Operand Node
}

// A Chain is operands joined by operators of one precedence, grouped to the left.
type Chain struct {
	Span

	First Node
	Links []Link
}

// A Link is an operator and its right operand.
type Link struct {
	Op      Kind
	At      Span
	Operand Node
}

// A Call is a call.
type Call struct {
	Span

	Callee Node
	Args   []Node
}

// An Assign is the statement NAME = VALUE.
type Assign struct {
	Span

	Target Ident
	Value  Node
}

// A Block is statements in braces, or those of a condition.
type Block struct {
	Span

	Statements []Node
}

// A Branch is a condition and the block that it guards. A plain condition is a
// block of one statement.
type Branch struct{ Condition, Body *Block }

// A Conditional is an if with its else-ifs. Else may be nil.
type Conditional struct {
	Span

	Branches []Branch
	Else     *Block
}

// A Loop is a while.
type Loop struct {
	Span
	Branch
}
