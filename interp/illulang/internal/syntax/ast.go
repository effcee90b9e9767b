package syntax

// A Span is a stretch of source text in byte offsets.
type Span struct{ Start, End int }

// Bounds returns the span itself, which makes each node a [Node].
func (s Span) Bounds() Span { return s }

// A Node is any part of the tree. Its span covers all of its text.
type Node interface{ Bounds() Span }

// An Expr is an expression.
type Expr interface {
	Node
	expr()
}

// A Stmt is a statement.
type Stmt interface {
	Node
	stmt()
}

// A File is a parsed source file.
type File struct {
	Span
	Stmts []Stmt
}

// An Op is an operator.
type Op uint8

// The operators. OpNone marks a plain assignment.
const (
	OpNone Op = iota
	OpOr
	OpXor
	OpAnd
	OpNot
	OpEq
	OpNe
	OpLt
	OpLe
	OpGt
	OpGe
	OpAdd
	OpSub
	OpMul
	OpDiv
	OpFloorDiv
	OpMod
	OpNeg
	OpPow
)

var opTexts = [...]string{"", "or", "xor", "and", "not", "==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "//", "%", "-", "^"}

// String returns the operator as it is written.
func (op Op) String() string { return opTexts[op] }

// Expressions.
type (
	// BadExpr stands where an expression could not be read.
	BadExpr struct{ Span }

	// Ident is a name.
	Ident struct {
		Span
		Name string
	}

	// IntLit is an integer and the base it is written in: 2, 8, 10 or 16.
	IntLit struct {
		Span
		Value int64
		Base  int
	}

	// FloatLit is a float. A duration such as 1.5s is one too, in milliseconds.
	FloatLit struct {
		Span
		Value float64
	}

	// StringLit is a string with its escapes decoded.
	StringLit struct {
		Span
		Value string
	}

	// BoolLit is true or false.
	BoolLit struct {
		Span
		Value bool
	}

	// NoneLit is none.
	NoneLit struct{ Span }

	// Template is a backtick literal; its fixed parts are StringLits.
	Template struct {
		Span
		Parts []Expr
	}

	// ArrayLit is [a, b].
	ArrayLit struct {
		Span
		Items []Expr
	}

	// TupleLit is (), (a,) or (a, b).
	TupleLit struct {
		Span
		Items []Expr
	}

	// MatrixLit is [[a, b]:[c, d]].
	MatrixLit struct {
		Span
		Rows []Expr
	}

	// DictLit is {k: v}. A bare name as a key is a StringLit.
	DictLit struct {
		Span
		Keys, Values []Expr
	}

	// Paren is (X).
	Paren struct {
		Span
		X Expr
	}

	// Unary is -X or not X.
	Unary struct {
		Span
		Op Op
		X  Expr
	}

	// Binary is X Op Y.
	Binary struct {
		Span
		Op     Op
		OpSpan Span
		X, Y   Expr
	}

	// Range is From->To or From->To:Step.
	Range struct {
		Span
		From, To, Step Expr
	}

	// Index is X[Key].
	Index struct {
		Span
		X, Key Expr
	}

	// Member is X.Name. Enum.Category.Member is two of them over the Ident Enum.
	Member struct {
		Span
		X    Expr
		Name *Ident
	}

	// Call is Fn(Args). throw(x) as an expression is a call of the Ident throw.
	Call struct {
		Span
		Fn   Expr
		Args []Expr
	}

	// Achieve is achieve(Goal, Args) within Within. In achieve name(Args) the
	// Goal is a StringLit over the name, and Bare is set.
	Achieve struct {
		Span
		Goal   Expr
		Args   []Expr
		Within Expr // milliseconds, or nil
		Bare   bool
	}

	// Func is a function literal, or the function of a FuncDecl or Handler.
	// It has a Body or an Arrow.
	Func struct {
		Span
		Params    []*Param
		Result    *Type // or nil
		Body      *Block
		Arrow     Expr
		Generator bool // its own body contains yield
	}
)

// A Param is one parameter. Type and Default may be nil.
type Param struct {
	Span
	Name    *Ident
	Type    *Type
	Default Expr
}

// A Type is an annotation: int, array[int, float], dict[string, int].
type Type struct {
	Span
	Name string
	Args []*Type
}

// Statements.
type (
	// BadStmt stands where a statement could not be read.
	BadStmt struct{ Span }

	// Block is statements in braces, and a scope.
	Block struct {
		Span
		Stmts []Stmt
	}

	// ExprStmt is an expression alone. It prints X if that is a Bare Achieve.
	ExprStmt struct {
		Span
		X Expr
	}

	// VarDecl is var or, if Strict, let. Type and Value may be nil.
	VarDecl struct {
		Span
		Strict bool
		Names  []*Ident // one, unless Unpack
		Unpack bool
		Type   *Type
		Value  Expr
	}

	// Assign is Target = Value, or Target Op= Value. Target is an Ident under
	// any number of Index and Member nodes.
	Assign struct {
		Span
		Target Expr
		Op     Op
		OpSpan Span
		Value  Expr
	}

	// TypeDecl is type Name = Type.
	TypeDecl struct {
		Span
		Name *Ident
		Type *Type
	}

	// FuncDecl is fn Name(...) { ... }.
	FuncDecl struct {
		Span
		Name *Ident
		Func *Func
	}

	// Handler is an intent or, if Fallback, an otherwise. Clauses may be nil.
	Handler struct {
		Span
		Fallback              bool
		Name                  *Ident
		Priority, Score, When Expr
		Func                  *Func
	}

	// If has an Else that is nil, a *Block or an *If.
	If struct {
		Span
		Cond Expr
		Then *Block
		Else Stmt
	}

	// While is while Cond { ... }.
	While struct {
		Span
		Cond Expr
		Body *Block
	}

	// For is for Names in Over { ... }.
	For struct {
		Span
		Names []*Ident
		Over  Expr
		Body  *Block
	}

	// Try is try { ... } instead { ... }.
	Try struct {
		Span
		Body, Instead *Block
	}

	// Import is import "Path" as Alias; Alias may be nil.
	Import struct {
		Span
		Path  *StringLit
		Alias *Ident
	}

	// EnumDecl is makenum Name[Type] { Key: value }; Type may be nil.
	EnumDecl struct {
		Span
		Name   *Ident
		Type   *Type
		Keys   []*Ident
		Values []Expr
	}

	// Del is del Target, with a Target as in Assign.
	Del struct {
		Span
		Target Expr
	}

	// Return has a Value that may be nil.
	Return struct {
		Span
		Value Expr
	}

	// Yield is yield Value.
	Yield struct {
		Span
		Value Expr
	}

	// Throw is throw Value.
	Throw struct {
		Span
		Value Expr
	}

	// Break is break.
	Break struct{ Span }

	// Continue is continue, of a loop or else of a dispatch.
	Continue struct{ Span }

	// Halt is halt.
	Halt struct{ Span }
)

func (*BadExpr) expr()   {}
func (*Ident) expr()     {}
func (*IntLit) expr()    {}
func (*FloatLit) expr()  {}
func (*StringLit) expr() {}
func (*BoolLit) expr()   {}
func (*NoneLit) expr()   {}
func (*Template) expr()  {}
func (*ArrayLit) expr()  {}
func (*TupleLit) expr()  {}
func (*MatrixLit) expr() {}
func (*DictLit) expr()   {}
func (*Paren) expr()     {}
func (*Unary) expr()     {}
func (*Binary) expr()    {}
func (*Range) expr()     {}
func (*Index) expr()     {}
func (*Member) expr()    {}
func (*Call) expr()      {}
func (*Achieve) expr()   {}
func (*Func) expr()      {}

func (*BadStmt) stmt()  {}
func (*Block) stmt()    {}
func (*ExprStmt) stmt() {}
func (*VarDecl) stmt()  {}
func (*Assign) stmt()   {}
func (*TypeDecl) stmt() {}
func (*FuncDecl) stmt() {}
func (*Handler) stmt()  {}
func (*If) stmt()       {}
func (*While) stmt()    {}
func (*For) stmt()      {}
func (*Try) stmt()      {}
func (*Import) stmt()   {}
func (*EnumDecl) stmt() {}
func (*Del) stmt()      {}
func (*Return) stmt()   {}
func (*Yield) stmt()    {}
func (*Throw) stmt()    {}
func (*Break) stmt()    {}
func (*Continue) stmt() {}
func (*Halt) stmt()     {}
