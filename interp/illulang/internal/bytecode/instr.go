// Package bytecode defines the code that the compiler writes and the machine runs.
//
// The machine has registers: each call owns a window on one growing stack, and
// a callee's window starts at the arguments that its caller laid out, with the
// function itself in register -1. The globals of all files lie at the bottom of
// the stack, the main file's last, so that its top level has them as registers.
//
// Arguments are lent, not shared: a caller whose variable cannot change during
// the call passes it as it is, and can write it in place afterwards. A callee
// adopts a parameter before writing to it, and shares it if it keeps it. An
// argument that the caller has no more use for is given, and needs neither.
//
// The code of all functions is one array, so a frame is only a few integers.
// Steps cost no instruction: the first instruction of a step carries a Cost,
// which the machine takes from its fuel. A breakpoint is a Cost that no fuel
// can pay.
package bytecode

// An Instr is one instruction. In the comments below A, B and C stand for the
// registers with those numbers, #B for the number itself, and K[B] for a
// constant. A jump adds #C to the place of the next instruction.
type Instr struct {
	Op      Op
	Flags   uint8
	Cost    uint16
	A, B, C int32
}

// The costs of an instruction that starts a step.
const (
	StepCost = 1
	TrapCost = 1 << 15 // or more: the excess numbers the breakpoint's probe
)

// An Op is an operation.
type Op uint8

// The operations.
const (
	Nop Op = iota

	// Variables. Reading shares the value, unless the flag is Peek.
	Const        // A = K[B]
	Move         // A = B
	GetCaptured  // A = captured variable #B
	GetGlobal    // A = global #B
	SetGlobal    // global #B = A, which must be declared
	DefineGlobal // global #B = A
	EditGlobal   // A = global #B, made safe to change in place
	DeleteGlobal // undefine global #B
	Require      // fail unless A, the variable named K[B], is defined
	Unknown      // fail: nothing is named K[B]; the flag Assigned says how it is used
	Fail         // fail with Failures[B]

	// Ownership. A call owns a parameter that it was given, and has only borrowed the others.
	Adopt    // make parameter A the call's own, by a copy if need be
	Own      // note that parameter A, which has been replaced, is the call's own
	Give     // the next call gets the arguments with the bits #B
	Take     // A = B, which is not read again; Moves[C] says more
	TakePart // give A, a part of B that the next call's result replaces; likewise
	Reclaim  // A = B, if TakePart has taken A

	// Operators: A = B op C, or B op #C.
	Add
	Sub
	Mul
	Div
	FloorDiv
	Mod
	Pow
	And
	Or
	Xor
	Compare // the flags are a Relation
	AddInt
	SubInt
	MulInt
	FloorDivInt // #C is positive
	ModInt      // #C is positive
	CompareInt
	Neg // A = -B
	Not // A = not B

	// Jumps.
	Jump
	JumpIf         // if A's truthiness is that of the flags
	JumpIfNot      // the same for not A
	JumpCompare    // if A and B are in the Relation of the flags
	JumpCompareInt // the same for A and #B
	JumpDefined    // if A is defined
	ShortCircuit   // if B is no number and its truthiness is that of the flags, A = that, and jump

	// Loops keep their state in A, A+1 and A+2, and their variables from A+3.
	// The Next operations jump if there is another item, or with WhenDone if
	// there is none.
	RangeStart // from, to and step become the state; the flag Counting picks range() over ->
	RangeNext
	EachStart // A is what to walk
	EachNext  // #B is the number of variables

	// Collections.
	MakeArray    // A = the #C items from B, as the value.Kind in the flags
	MakeDict     // A = Keys[C] with the values from B
	MakeMatrix   // A = the matrix of the rows in array B
	MakeGrid     // A = B rows of B+1 zeros of type B+2
	MakeRange    // A = B->B+1:B+2
	MakeText     // A = the printed forms of the #C values from B
	Unpack       // the #C registers from A = the items of B
	Index        // A = B[C]
	Field        // A = B.Fields[C]
	SetIndex     // A[B] = C
	SetField     // A.Fields[C] = B
	Descend      // A = B[C], both made safe to change in place
	DescendField // the same for B.Fields[C]
	Delete       // del A[B]
	Push         // append B to A; #C is that builtin

	// Types. A type register that holds no type admits everything.
	Convert     // make A fit type B; K[C] names A for the error
	ConvertTo   // the same for type K[B]
	ConvertItem // make A fit the items of type B
	ItemType    // A = the type that item C keeps within type B
	InferType   // A = the type of B
	IsType      // A = whether B holds a type
	CustomName  // if B holds a custom type, A = its name
	MakeEnum    // add the members in dict A to category K[B]
	DeleteEnum  // delete the category A, or if #C is 2 its member A+1

	// Calls: A = the result, B = the function, with the arguments after it.
	Closure      // A = a function of Protos[B]
	Callee       // A = B if that is a function, else the builtin K[C]
	Call         // #C arguments
	CallGlobal   // of global #C; the flags count the arguments
	Builtin      // A = builtin #C of the arguments from B; the flags count them
	Edit         // builtin #C changes A, with the arguments from B; the flags count them
	Import       // run Modules[C] unless it has run
	Return       // A; without Peek it is a parameter, and is shared unless it is owned
	ReturnHidden // A, from a builtin's routine
	Throw        // A
	End          // of the main file, or of a snippet with A
	Resume       // end a probe: the flags say whether its condition holds

	// Builtin again, for those whose common cases are worth a path of their own.
	Len
	IsEmpty
	Abs
	Sqrt
	Min
	Max
	Swaps // the builtin that judges the result of sort's comparator

	// Intents.
	Register    // Handlers[B], with function A, priority A+1 and score function A+2
	Achieve     // A = the result of Achieves[C]: B is the name, then the arguments, then the time limit
	AchieveTask // A = the result of the dispatch that task B describes
	Print       // A
	Scored      // end a score function with A
	Turn        // skip Handlers[B] unless its parameters fit, as any #C arguments do
	Guard       // skip the handler unless A is truthy
	Finish      // end the handler with A
	Pass        // continue
	Halt
)

// Flags of single operations.
const (
	// Peek reads without sharing: the value is only looked at, before anything
	// can change it.
	Peek = 1 << iota
	// OfEnum makes Field and Index fail as for an unknown enum.
	OfEnum
	// Replacing tells Descend that A will be stored back, perhaps resized.
	Replacing
	// OfArgument makes ConvertTo blame the caller.
	OfArgument
	// OfLet makes Pow refuse an array.
	OfLet
	// Assigned tells Unknown that the name is being written.
	Assigned
	// Counting is for RangeStart.
	Counting
	// WhenDone is for RangeNext and EachNext.
	WhenDone
)

// A Relation is the set of ways in which two values may stand to each other.
type Relation = uint8

// The members of a Relation.
const (
	Less Relation = 1 << iota
	Equal
	Greater
	Unordered
	// Equality marks == and !=, which accept values that have no order.
	Equality

	// AnyOrder negates a relation when combined with it by xor.
	AnyOrder = Less | Equal | Greater | Unordered
)
