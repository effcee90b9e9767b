package value

import (
	"fmt"
)

// An ErrorKind is one of the language's kinds of error.
type ErrorKind uint8

// The kinds of error, in the order of Enum.Errors.
const (
	ErrSyntax ErrorKind = iota
	ErrType
	ErrDivision
	ErrIndex
	ErrRuntime
	ErrThrow
	ErrAssert
	ErrInterrupt
	ErrorKinds // how many there are
)

var errorNames = [ErrorKinds]struct{ word, member string }{
	{"syntax", "SyntaxError"},
	{"type", "TypeError"},
	{"division", "DivisionByZero"},
	{"index", "IndexOutOfRange"},
	{"runtime", "RuntimeError"},
	{"throw", "ThrowError"},
	{"assert", "AssertionError"},
	{"interrupt", "KeyboardInterrupt"},
}

// String returns the word in error[WORD].
func (k ErrorKind) String() string { return errorNames[k].word }

// Member returns the kind's name within Enum.Errors.
func (k ErrorKind) Member() string { return errorNames[k].member }

// Constant returns the kind's full name, which is also its value.
func (k ErrorKind) Constant() string { return "Enum.Errors." + k.Member() }

// An Error is an error that a program can catch. The machine adds the place.
type Error struct {
	Kind    ErrorKind
	Message string
	Hint    string
}

// Errorf returns an error with a formatted message.
func Errorf(kind ErrorKind, format string, args ...any) *Error {
	return &Error{Kind: kind, Message: fmt.Sprintf(format, args...)}
}

// WithHint sets the error's hint, and returns the error.
func (e *Error) WithHint(hint string) *Error {
	e.Hint = hint
	return e
}

// Suggest makes a near name, unless it is "", the error's hint.
func (e *Error) Suggest(near string) *Error {
	if near != "" {
		e.Hint = "did you mean `" + near + "`?"
	}
	return e
}

func (e *Error) Error() string { return e.Message }

// Told returns what a program that catches the error is told. For a failed assert
// that is its own message, which a report gives as the hint.
func (e *Error) Told() string {
	if e.Kind == ErrAssert && e.Hint != "" {
		return e.Hint
	}
	return e.Message
}

// Overflow returns the error for an int that needs more than 64 bits.
func Overflow() *Error {
	return Errorf(ErrRuntime, "integer overflow").WithHint("ints have 64 bits; a float can hold larger numbers")
}
