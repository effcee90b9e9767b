package interp

// An Inspector looks at a stopped machine, and never changes its run. Frames
// are numbered from 0, the innermost. There is always at least one, so that the
// globals can be read after the exit. Errors are for the user as they are, and
// name no place: see [Diagnostic.Plain].
type Inspector interface {
	// Depth is the number of frames. Builtins have none. Like
	// [Machine.Step], it may be called while the machine runs.
	Depth() int

	// Frames returns up to count frames, from the one numbered start outwards.
	Frames(start, count int) []Frame

	// Scopes returns the variables that a frame sees, the innermost scope
	// first. Scopes with no variables are left out.
	Scopes(frame int) []Scope

	// Eval evaluates an expression in a frame within EvalSteps. Its writes
	// are undone, its output is dropped and its other effects are refused.
	Eval(frame int, expr string) (Value, error)

	// Parse reports whether expr is a well-formed expression.
	Parse(expr string) error

	// Pin ties an expression to the variables that it means in a frame. It
	// fails if the expression is malformed or names nothing known.
	Pin(frame int, expr string) (Watch, error)

	// Read returns the value that a watch has now, or nil if it has none.
	Read(Watch) Value

	// Open returns the resolutions in progress, the outermost first, valid
	// until the next Run.
	Open() []Live
}

// A Frame is one call in progress.
type Frame struct {
	ID   FrameID
	Name string // a function's or goal's name, "<main>", "<import>" or "<fn>"
	Note string // what tells it from others of its name, such as "priority 5"
	Pos  Pos    // the step it stands at or in, or the place of its error
	Args []Variable

	// Assigns names the variables that the frame's current step can write.
	Assigns []string
}

// A FrameID tells one call from every other in a run, and is the same in each
// replay.
type FrameID struct {
	Depth   int   // 1 for the outermost frame
	Entered int64 // the latest step reached when the call began
}

// A Scope is a group of variables, in order of declaration.
type Scope struct {
	Name      string // such as "Locals", "Captured" or "Globals"
	Global    bool
	Variables []Variable
}

// A Variable is a named value, or a part of a larger value.
type Variable struct {
	// Name is the variable's name. For a part it is the text that selects
	// the part when put after an expression for the whole: "[3]", ".host".
	Name  string
	Value Value
}

// A Value is a program's value, held for inspection. It stays usable after the
// machine has moved on. In a language with mutable objects it then shows their
// new state; in any other it never changes.
type Value interface {
	// Type names the value's type, in time that does not grow with its size.
	Type() string

	// Format returns the printed form, strings quoted. If limit is positive
	// it stops after about that many bytes and ends in "…".
	Format(limit int) string

	// Text is like Format, but leaves a string as it is.
	Text(limit int) string

	// Size says how large a collection or long text is: "3 items",
	// "10485760 characters". It is "" for other values.
	Size() string

	// Len is the number of parts. The parts of a long text are its pieces.
	Len() int

	// Parts returns up to count parts, from the one numbered start.
	Parts(start, count int) []Variable

	// Truthy reports whether the value satisfies a condition.
	Truthy() bool

	// Same reports whether other, a value of the same run, looks the same.
	Same(other Value) bool
}
