// Package highlight turns a language's own scanner into Chroma tokens, so that
// colours can never disagree with the compiler.
//
// [NewLexer] serves whole texts, such as a value or a line of a console. A
// [Highlighter] serves a file on the screen: it remembers the lines at which a
// scan may start, and scans only the lines that are asked for.
package highlight

import (
	"github.com/alecthomas/chroma/v2"

	"github.com/illu-ide/illu/interp"
)

type lexer struct {
	language interp.Language
	analyse  func(text string) float32
}

// NewLexer returns a Chroma lexer for a language. The values of its tokens add
// up to exactly the text.
func NewLexer(language interp.Language) chroma.Lexer { return &lexer{language: language} }

func (l *lexer) Config() *chroma.Config {
	info := l.language.Info()
	config := &chroma.Config{Name: info.Title, Aliases: []string{info.Name}}
	for _, extension := range info.Extensions {
		config.Filenames = append(config.Filenames, "*"+extension)
	}
	return config
}

func (l *lexer) Tokenise(_ *chroma.TokeniseOptions, text string) (chroma.Iterator, error) {
	var tokens []chroma.Token
	at := 0
	for token := range l.language.Scan(text) {
		tokens = appendToken(tokens, chroma.Text, text[at:token.Start])
		tokens = appendToken(tokens, tokenType(token.Class), text[token.Start:token.End])
		at = token.End
	}
	return chroma.Literator(appendToken(tokens, chroma.Text, text[at:])...), nil
}

func (l *lexer) SetRegistry(*chroma.LexerRegistry) chroma.Lexer { return l }

func (l *lexer) SetAnalyser(analyse func(text string) float32) chroma.Lexer {
	l.analyse = analyse
	return l
}

func (l *lexer) AnalyseText(text string) float32 {
	if l.analyse == nil {
		return 0
	}
	return l.analyse(text)
}

func appendToken(tokens []chroma.Token, kind chroma.TokenType, text string) []chroma.Token {
	if text == "" {
		return tokens
	}
	return append(tokens, chroma.Token{Type: kind, Value: text})
}

var tokenTypes = [...]chroma.TokenType{
	interp.TokenName:        chroma.Name,
	interp.TokenKeyword:     chroma.Keyword,
	interp.TokenGoalKeyword: chroma.KeywordReserved,
	interp.TokenType:        chroma.KeywordType,
	interp.TokenBuiltin:     chroma.NameBuiltin,
	interp.TokenFunction:    chroma.NameFunction,
	interp.TokenConstant:    chroma.KeywordConstant,
	interp.TokenNumber:      chroma.Number,
	interp.TokenString:      chroma.String,
	interp.TokenEscape:      chroma.StringEscape,
	interp.TokenComment:     chroma.Comment,
	interp.TokenOperator:    chroma.Operator,
	interp.TokenPunctuation: chroma.Punctuation,
	interp.TokenInvalid:     chroma.Error,
}

func tokenType(class interp.TokenClass) chroma.TokenType {
	if int(class) >= len(tokenTypes) {
		return chroma.Text
	}
	return tokenTypes[class]
}
