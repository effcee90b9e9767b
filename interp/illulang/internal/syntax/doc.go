// Package syntax turns IlluLang text into tokens and trees.
//
// One scanner serves both the parser and highlighting. It is a small value that
// reports nothing: looking ahead is copying it, and a token that is wrong but
// understandable, such as && or a curly quote, comes out as what was meant,
// with a fault attached.
//
// The parser is recursive descent, and loops over whatever associates to the
// left, so only true nesting uses the Go stack. A tree can therefore be as deep
// as its longest chain of operators, calls or else-ifs; [Inspect] allows for that.
//
// Correct text is read once. At the first error the parser starts again, now
// over a token stream in which the brackets have been made to balance, with
// indentation as the guide. From then on it can recover from any error by
// skipping to the next comma, block or statement at the same depth.
package syntax
