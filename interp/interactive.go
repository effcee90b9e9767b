package interp

// A Documented language has a reference that tools can show.
type Documented interface {
	// Topics lists the reference's entries in reading order.
	Topics() []Topic
}

// A Topic is one entry of a reference.
type Topic struct {
	Name      string
	Aliases   []string
	Kind      string // a word for people, such as "builtin", "keyword" or "error"
	Group     string // its section
	Signature string
	Doc       string // plain text, with code in backticks
	Example   string // a whole program
	Output    string // what Example prints
}

// An Interactive language can run a program one entry at a time.
type Interactive interface {
	NewPrompt(host Host, load Loader, options Options) Prompt
}

// A Prompt is a program that grows by entries, each of which sees what the
// earlier ones have declared.
type Prompt interface {
	// Incomplete reports whether more lines could make a faulty text right.
	Incomplete(text string) bool

	// Continues reports whether a line belongs to the entry before it even if
	// that is complete, as an else does.
	Continues(line string) bool

	// Enter compiles an entry, and returns the prompt's machine ready to run
	// it, or else nil and the errors. The machine must be run to StopExit
	// before the next entry, and must not be closed.
	Enter(entry *Source) (Machine, []Diagnostic)

	// Result returns the value of the entry that has just run, if it ended in
	// an expression worth showing, and else nil. exit is true if the entry
	// asked to end the whole program.
	Result() (value Value, exit bool)
}
