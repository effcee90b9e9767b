package stdlib

import (
	"encoding/json"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

const badJSON = "error[runtime]: json_parse: bad JSON at "

var jsonCases = []struct{ text, want string }{
	{"\uFEFF {\"b\": 1, \"a\": [true, null], \"b\": 2}\r\n", `{"b": 2, "a": [true, none]}`},
	{`[-0, 1.0, 1e2, 9223372036854775807, 9223372036854775808]`, "[0, 1.0, 100.0, 9223372036854775807, 9223372036854776000.0]"},
	{`"\"\\\/\b\f\n\r\t\u00e9\uD83C\uDF75"`, `"\"\\/\u0008\u000c\n\r\té🍵"`},
	{`"\ud83c|\ud83c\u0041|\udf75"`, "\"\uFFFD|\uFFFDA|\uFFFD\""},
	{`[{"a":1},{"a":2},{"a":3,"a":4},{"a":5,"a":6},{},{"b":7}]`, `[{"a": 1}, {"a": 2}, {"a": 4}, {"a": 6}, {}, {"b": 7}]`},
	{"", badJSON + "line 1, column 1: expected a value, found the end of the text"},
	{"[1,\r\n 2,\r \"é\" 3]", badJSON + "line 3, column 6: expected ',' or ']', found '3'"},
	{`{"a": 1,}`, badJSON + "line 1, column 9: expected a key in double quotes, found '}'"},
	{"\uFEFF{“a”: 1}", badJSON + "line 1, column 2: expected a key in double quotes, found U+201C '“'"},
	{`{"a" 1}`, badJSON + "line 1, column 6: expected ':', found '1'"},
	{"01", badJSON + "line 1, column 2: expected the end of the text, found '1'"},
	{"1.e3", badJSON + "line 1, column 3: expected a digit, found 'e'"},
	{"[1e999]", badJSON + "line 1, column 2: the number is too large for a float"},
	{"\"a\nb\"", badJSON + `line 1, column 3: expected the string's closing quote, found '\n'`},
	{`"\u12g4"`, badJSON + `line 1, column 4: \u needs four hexadecimal digits`},
}

func TestJSONParse(t *testing.T) {
	rt, _ := newRuntime(tight)
	for _, test := range jsonCases {
		if got := outcome(call(rt, "json_parse", text(test.text))); got != test.want {
			t.Errorf("%q gives\n%s, want\n%s", test.text, got, test.want)
		}
	}
}

func TestJSONStringify(t *testing.T) {
	rt, _ := newRuntime(tight)
	got, err := call(rt, "json_stringify", array(text("</é\u2028\x7f\x01\b\n\"\\"), value.Float(2), value.Float(1e-7)))
	if want := "[\"</é\u2028\x7f" + `\u0001\b\n\"\\",2.0,1e-7]`; err != nil || got.Str() != want {
		t.Errorf("got %s, want %s", outcome(got, err), want)
	}
	if got := outcome(call(rt, "json_stringify", value.Float(math.NaN()))); !strings.HasSuffix(got, "no way to write nan") {
		t.Errorf("nan gives %s", got)
	}
}

func TestJSONNestingHasOneLimitBothWays(t *testing.T) {
	rt, _ := newRuntime(roomy)
	for depth, allowed := range map[int]bool{interp.MaxNesting: true, interp.MaxNesting + 1: false} {
		v, written := nested(count(1), depth, 1), text(strings.Repeat("[", depth)+"1"+strings.Repeat("]", depth))
		for _, test := range []struct{ got, want string }{
			{outcome(call(rt, "json_parse", written)), v.Format(0)},
			{outcome(call(rt, "json_stringify", v)), written.Format(0)},
		} {
			if allowed && test.got != test.want || !allowed && !strings.HasSuffix(test.got, "deeper than the limit of 1000") {
				t.Errorf("depth %d gives %.100s", depth, test.got)
			}
		}
	}
}

// FuzzJSON holds both directions against encoding/json.
func FuzzJSON(f *testing.F) {
	for _, test := range jsonCases {
		f.Add(test.text)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		rt, _ := newRuntime(roomy)
		source := text(raw)
		parsed, err := call(rt, "json_parse", source)
		if err != nil && (strings.Contains(err.Error(), "limit") || strings.Contains(err.Error(), "too large")) {
			return
		}
		var want, got any
		wantErr := json.Unmarshal([]byte(strings.TrimPrefix(source.Str(), "\uFEFF")), &want)
		if (err == nil) != (wantErr == nil) {
			t.Fatalf("the error is %v, want %v", err, wantErr)
		}
		if err != nil {
			return
		}
		written, err := call(rt, "json_stringify", parsed)
		if err != nil {
			t.Fatal(err)
		}
		if err := json.Unmarshal([]byte(written.Str()), &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("it is written as %s, which is %v (%v), want %v", written.Str(), got, err, want)
		}
		if again := outcome(call(rt, "json_parse", written)); again != parsed.Format(0) {
			t.Fatalf("%s reads back as %s", parsed.Format(0), again)
		}
	})
}
