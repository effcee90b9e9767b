package scan

import (
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

func TestClasses(t *testing.T) {
	names := map[interp.TokenClass]string{
		interp.TokenName: "name", interp.TokenKeyword: "keyword", interp.TokenType: "type", interp.TokenBuiltin: "leaf",
		interp.TokenFunction: "stream", interp.TokenConstant: "constant", interp.TokenNumber: "number", interp.TokenString: "text",
		interp.TokenComment: "comment", interp.TokenOperator: "mark", interp.TokenInvalid: "invalid",
	}
	for text, want := range map[string]string{
		"main |sink |add @a b ->state: -1 # why": "stream(main) mark(|) keyword(sink) mark(|) leaf(add) mark(@) name(a b) mark(->) name(state) number(-1) comment(# why)",
		"- [{map: [pass, {get: $}]}, pass]":      "leaf(map) text(pass) name(get) constant($) leaf(pass)",
		"- filter: {less than ?: 5}":             "leaf(filter) type(less than ?) number(5)",
		"  ?: number":                            "type(?) text(number)",
		"- echo: |\n    a: b\n\n    c\n- lib/x":  "leaf(echo) text(|\n    a: b\n\n    c) name(lib/x)",
		"- echo: 'a # b'\n- map: [*x, .inf]":     "leaf(echo) text('a # b') leaf(map) invalid(*x) invalid(.inf)",
		"a |map: [1,\nb: pass":                   "stream(a) mark(|) leaf(map) number(1) stream(b) leaf(pass)",
	} {
		var got []string
		for token := range Tokens(text) {
			if token.Class != interp.TokenPunctuation {
				got = append(got, names[token.Class]+"("+text[token.Start:token.End]+")")
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q is\n%s, want\n%s", text, strings.Join(got, " "), want)
		}
	}
}
