package syntax

import "slices"

// A token is a stretch of text and what the parser should take it for.
type token struct {
	Span
	kind    kind
	op      Op // of an operator or a compound assignment
	fault   fault
	newline bool  // it is the first on its line
	indent  int32 // of its line
}

type kind uint8

const (
	tEOF  kind = iota
	tLost      // stands in for the parser's token after an error, and matches nothing
	tInvalid
	tComment
	tIgnored // a faulty space or a stray bracket
	tNumber
	tString
	tText // the fixed part of a backtick literal

	// Brackets. The closers are in the same order as the openers.
	tLParen
	tLBrack
	tLBrace
	tInterpOpen
	tTemplateOpen
	tRParen
	tRBrack
	tRBrace
	tInterpClose
	tTemplateClose

	tComma
	tSemi
	tColon
	tDot
	tArrow
	tFatArrow
	tAssign
	tOperator

	// Words: names, then the keywords of expressions, then those of statements.
	tName
	tOr
	tXor
	tAnd
	tNot
	tTrue
	tFalse
	tNone
	tFn
	tAchieve
	tThrow
	tVar
	tLet
	tIf
	tElse
	tWhile
	tFor
	tBreak
	tContinue
	tReturn
	tYield
	tTry
	tInstead
	tImport
	tMakenum
	tDel
	tIntent
	tOtherwise
	tHalt
)

const bracketKinds = tRParen - tLParen

var spellings = [...]string{
	tLParen: "(", tLBrack: "[", tLBrace: "{", tInterpOpen: "${", tTemplateOpen: "`",
	tRParen: ")", tRBrack: "]", tRBrace: "}", tInterpClose: "}", tTemplateClose: "`",
	tComma: ",", tSemi: ";", tColon: ":", tDot: ".", tArrow: "->", tFatArrow: "=>", tAssign: "=",
	tOr: "or", tXor: "xor", tAnd: "and", tNot: "not", tTrue: "true", tFalse: "false", tNone: "none",
	tFn: "fn", tAchieve: "achieve", tThrow: "throw", tVar: "var", tLet: "let", tIf: "if", tElse: "else",
	tWhile: "while", tFor: "for", tBreak: "break", tContinue: "continue", tReturn: "return", tYield: "yield",
	tTry: "try", tInstead: "instead", tImport: "import", tMakenum: "makenum", tDel: "del",
	tIntent: "intent", tOtherwise: "otherwise", tHalt: "halt",
}

// These words are keywords only where the grammar expects them.
var (
	clauseWords     = []string{"priority", "score", "when"}
	contextualWords = []string{"priority", "score", "when", "within", "type", "as", "in"}
)

// Keywords returns the keywords in alphabetical order, including those that can
// also serve as names.
func Keywords() []string {
	words := slices.Concat(spellings[tOr:], contextualWords)
	slices.Sort(words)
	return words
}

func wordKind(word string) (kind, Op) {
	for k := tOr; k <= tHalt; k++ {
		if keyword := spellings[k]; keyword[0] == word[0] && keyword == word {
			if k <= tNot {
				return k, OpOr + Op(k-tOr)
			}
			return k, OpNone
		}
	}
	return tName, OpNone
}

func (k kind) isWord() bool          { return k >= tName }
func (k kind) isKeyword() bool       { return k > tName }
func (k kind) onlyInStatement() bool { return k >= tVar }
func (k kind) isTrivia() bool        { return k == tComment || k == tIgnored }
func (k kind) isOpener() bool        { return k >= tLParen && k < tRParen }
func (k kind) isCloser() bool        { return k >= tRParen && k <= tTemplateClose }
func (k kind) closer() kind          { return k + bracketKinds }
func (k kind) opener() kind          { return k - bracketKinds }

func (k kind) endsOperand() bool {
	switch k {
	case tName, tNumber, tString, tTrue, tFalse, tNone, tRParen, tRBrack, tRBrace, tTemplateClose:
		return true
	}
	return false
}

func (t token) startsOperand() bool {
	switch t.kind {
	case tName, tNumber, tString, tTrue, tFalse, tNone, tLParen, tLBrack, tLBrace, tTemplateOpen,
		tNot, tFn, tAchieve, tThrow:
		return true
	}
	return t.isOperator(OpSub)
}

func (t token) isOperator(op Op) bool { return t.kind == tOperator && t.op == op }

// isInfix reports whether the token can stand between two operands.
func (t token) isInfix() bool { return levelOf(t) != levelNone }

// A fault is what is wrong with a token.
type fault uint8

const (
	faultNone     fault = iota
	faultForeign        // another language's operator
	faultRune           // starts with a character that has no place in code
	faultQuotes         // a string in single quotes
	faultComment        // another language's comment
	faultUnclosed       // a string or comment that does not end
	faultInterp         // the end of an interpolation that lacks its brace
)

// A symbol is an operator or a punctuation mark. One with a hint is foreign, and
// has the kind that lets the parser go on.
type symbol struct {
	text string
	kind kind
	op   Op
	hint string
}

// Each symbol comes before those that it starts with, and otherwise the common
// ones come first.
var symbols = [...]symbol{
	{"===", tOperator, OpEq, `write "==", which compares deeply`},
	{"==", tOperator, OpEq, ""},
	{"=>", tFatArrow, OpNone, ""},
	{"=", tAssign, OpNone, ""},
	{"+=", tAssign, OpAdd, ""},
	{"++", tInvalid, OpNone, `write "+= 1" to count up, or "+" to join`},
	{"+", tOperator, OpAdd, ""},
	{"->", tArrow, OpNone, ""},
	{"-=", tAssign, OpSub, ""},
	{"-", tOperator, OpSub, ""},
	{"...", tInvalid, OpNone, "a range is written from->to; to pass any number of values, use an array"},
	{"..", tArrow, OpNone, "a range is written from->to"},
	{".", tDot, OpNone, ""},
	{":=", tAssign, OpNone, "declare a variable with var name = value"},
	{":", tColon, OpNone, ""},
	{"**=", tAssign, OpPow, `write "^="`},
	{"**", tOperator, OpPow, `write "^" for a power`},
	{"*=", tAssign, OpMul, ""},
	{"*", tOperator, OpMul, ""},
	{"<=", tOperator, OpLe, ""},
	{"<>", tOperator, OpNe, `write "!="`},
	{"<<", tOperator, OpMul, "to shift left, multiply by 2 ^ n"},
	{"<", tOperator, OpLt, ""},
	{">=", tOperator, OpGe, ""},
	{">>", tOperator, OpFloorDiv, "to shift right, divide with // 2 ^ n"},
	{">", tOperator, OpGt, ""},
	{"//=", tAssign, OpFloorDiv, ""},
	{"//", tOperator, OpFloorDiv, ""},
	{"/=", tAssign, OpDiv, ""},
	{"/", tOperator, OpDiv, ""},
	{"%=", tAssign, OpMod, ""},
	{"%", tOperator, OpMod, ""},
	{"^=", tAssign, OpPow, ""},
	{"^", tOperator, OpPow, ""},
	{"!==", tOperator, OpNe, `write "!="`},
	{"!=", tOperator, OpNe, ""},
	{"!", tNot, OpNot, `write "not"`},
	{"&&", tAnd, OpAnd, `write "and"`},
	{"&", tAnd, OpAnd, `write "and", which is bitwise on numbers`},
	{"||", tOr, OpOr, `write "or"`},
	{"|", tOr, OpOr, `write "or", which is bitwise on numbers`},
	{"~", tNot, OpNot, `write "not", which is bitwise on an int`},
	{"?", tInvalid, OpNone, "choose between values with if and else statements"},
	{`\`, tInvalid, OpNone, "a statement goes on to the next line after an operator or inside brackets"},
}

// marks holds the symbols that no other symbol starts with.
var marks = [128]kind{
	'(': tLParen, ')': tRParen, '[': tLBrack, ']': tRBrack, '{': tLBrace, '}': tRBrace, ',': tComma, ';': tSemi,
}

// symbolAt returns the symbol that text starts with; its text is "" if none does.
func symbolAt(text string) symbol {
	if c := text[0]; int(c) < len(marks) && marks[c] != tEOF {
		return symbol{text: text[:1], kind: marks[c]}
	}
	for i := range symbols {
		if s := symbols[i].text; s[0] == text[0] && len(s) <= len(text) && s == text[:len(s)] {
			return symbols[i]
		}
	}
	return symbol{kind: tInvalid}
}
