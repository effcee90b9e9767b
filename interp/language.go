// Package interp is the contract between a language and the tools that run,
// debug and show it.
//
// A [Language] compiles source to a [Program], which starts a [Machine]. The
// machine runs until it is told to stop, reaches the outside world only through
// its [Host], and tells an [Observer] how it resolves goals. Given the same
// answers from its host it always takes the same steps, which is what lets a
// debugger go back in time by replaying.
package interp

import (
	"iter"
	"slices"
	"strings"
)

// A Language turns source text into programs. It is safe for concurrent use.
type Language interface {
	Info() Info

	// Scan splits text into tokens for highlighting, in order and without
	// overlap. It accepts any text; white space may be left out. A scan may
	// start at any line that begins outside a token and before a token that
	// is not Nested.
	Scan(text string) iter.Seq[Token]

	// Compile reads main and, through load, whatever it imports. The program
	// is nil exactly when a diagnostic is an error.
	Compile(main *Source, load Loader) (Program, []Diagnostic)
}

// Info is what tools need to know of a language to present it.
type Info struct {
	Name        string   // as given to --lang, such as "illulang"
	Title       string   // as shown to people, such as "IlluLang"
	Extensions  []string // lower case, with the dot
	LineComment string   // what starts a comment that runs to the end of its line
	Indentation Indentation
	Words       Words
}

// Indentation tells an editor where indentation has a meaning. The zero value
// suits a language that only nests by brackets.
type Indentation struct {
	Spaces int    // one level, where tabs will not do; 0 leaves it to the user
	Opens  string // a line whose code ends in one of these characters goes on a level deeper
	Bullet string // starts an item of a list, whose own levels count from after it
}

// LanguageOf returns the first of the languages that has a file's extension, in
// any case, or nil.
func LanguageOf(path string, languages []Language) Language {
	name := strings.ToLower(path)
	for _, language := range languages {
		if slices.ContainsFunc(language.Info().Extensions, func(e string) bool { return strings.HasSuffix(name, e) }) {
			return language
		}
	}
	return nil
}

// A Loader reads the source file with the given name. [ReadSource] is one; an
// editor supplies another that knows its unsaved text.
type Loader func(name string) (*Source, error)

// A Token is a stretch of source text, in byte offsets, and what it is.
type Token struct {
	Start, End int
	Class      TokenClass
	Nested     bool // inside a construct that the scanner must remember, such as an interpolation
}

// A TokenClass is the role of a token, as far as highlighting cares.
type TokenClass uint8

// The token classes.
const (
	TokenName TokenClass = iota
	TokenKeyword
	TokenGoalKeyword // a keyword that declares, steers or asks for a resolution
	TokenType
	TokenBuiltin
	TokenFunction // a name that is being declared or called as a function or goal
	TokenConstant
	TokenNumber
	TokenString
	TokenEscape // an escape or an interpolation's brackets
	TokenComment
	TokenOperator
	TokenPunctuation
	TokenInvalid
)

// A Program is compiled source. The program, its machines and their values may
// share memory, so only one goroutine at a time may use any of them.
type Program interface {
	// Sources lists the program's files, the main one first.
	Sources() []*Source

	// BindLine returns the line of the step that a line means, in the file with
	// that [Source.Name]: its own, that of the statement which it is a part of, or
	// else the next.
	BindLine(file string, line int) (bound int, ok bool)

	// BindFunction returns where the calls of each function or handler with
	// that name take their first step. One without a name may go by that of the
	// variable declared with it.
	BindFunction(name string) []Pos

	// Candidates lists every place that can be tried in a resolution.
	Candidates() []Candidate

	// Start returns a machine that has not yet reached its first step.
	Start(host Host, options Options) Machine
}

// A StepFinder is a program that can tell the steps on one line apart.
type StepFinder interface {
	// BindColumn returns where the step starts that a place means.
	BindColumn(Pos) (bound Pos, ok bool)

	// StepsOn lists the places on a line at which steps start.
	StepsOn(file string, line int) []Pos
}
