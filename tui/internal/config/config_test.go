package config

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

var actions = []string{"step", "next", "quit"}

// The sample is frozen: a new version adds its own.
func TestVersion1(t *testing.T) {
	got, problems := readFile("testdata/config-v1.toml", actions)
	want := values{Theme: "light", TabWidth: 2, Keys: []rebinding{{"step", []string{"i", "f11"}, 6}, {"next", []string{"o"}, 10}, {"quit", nil, 11}}}
	if problems != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, problems)
	}
}

func TestAWrongSettingIsNamedAndTheRestApplies(t *testing.T) {
	for _, c := range []struct{ text, config, problem string }{
		{"\xef\xbb\xbftheme = 'Dark'\r\nkeys = {step = 'x'}", "{dark 4 [{step [x] 2}]}", ""},
		{"keys.step = 'x'", "{ 4 [{step [x] 1}]}", ""},
		{"theme = 'auto'", "{ 4 []}", ""},
		{"tabwidth = 2\ntheme = 'dark'", "{dark 4 []}", `c.toml:1: unknown setting "tabwidth": did you mean tab_width?`},
		{"tab_width = 2\ntheme = 'ligth'", "{ 2 []}", `c.toml:2: unknown theme "ligth": did you mean light?`},
		{"encoding = 'cp1251'", "{ 4 []}Windows-1251", ""},
		{"encoding = 'cp1215'\ntab_width = 2", "{ 2 []}", `c.toml:1: unknown encoding "cp1215": name a code page such as`},
		{"encoding = 1251", "{ 4 []}", "c.toml:1: encoding must be a name in quotes"},
		{"theme = 3", "{ 4 []}", "c.toml:1: theme must be a name"},
		{"tab_width = 0", "{ 4 []}", "c.toml:1: tab_width must be a whole number from 1 to 16"},
		{"tab_width = '2'", "{ 4 []}", "c.toml:1: tab_width must be"},
		{"tab_width = 2\ntab_width = 3", "{ 2 []}", "c.toml:2: tab_width is already set at line 1"},
		{"version = 2\ntab_width = 2", "{ 2 []}", "c.toml:1: version 2 is for a newer illu"},
		{"theme = dark # x\ntab_width = 2", "{ 2 []}", `c.toml:1: text needs quotes, as in theme = "dark"`},
		{"theme = 'dark\ntab_width = 2", "{ 2 []}", "c.toml:1: this is not TOML"},
		{"[keys\nstep = 'x'", "{ 4 [{step [x] 2}]}", "c.toml:1: this is not TOML"},
		{"[keys]\nstep = [\n'x'\n'y'\n]\nnext = 'z'", "{ 4 [{next [z] 6}]}", "c.toml:2: this is not TOML"},
		{"[keys]\nsetp = 'x'\nnext = 'z'", "{ 4 [{next [z] 3}]}", `c.toml:2: unknown action "setp": did you mean step?`},
		{"[keys]\nstep = ['x', 1]", "{ 4 []}", "c.toml:2: step needs a key in quotes"},
		{"[keys]\ntheme = 'dark'", "{ 4 []}", "c.toml:2: theme belongs at the top of the file, above [keys]"},
		{"[kesy]\nstep = 'x'", "{ 4 []}", `c.toml:2: unknown table "kesy": did you mean keys?`},
		{"step = 'x'", "{ 4 []}", "c.toml:1: step is an action: put it under [keys]"},
		{"\x00\x01\x02\x00\x00", "{ 4 []}", "cannot read c.toml: it is a binary file"},
	} {
		t.Chdir(t.TempDir())
		if err := os.WriteFile("c.toml", []byte(c.text), 0o600); err != nil {
			t.Fatal(err)
		}
		got, problems := readFile("c.toml", actions)
		if fmt.Sprintf("{%s %d %v}", got.Theme, got.TabWidth, got.Keys)+got.CodePage.String() != c.config || len(problems) != min(len(c.problem), 1) ||
			problems != nil && !strings.HasPrefix(problems[0].Error(), c.problem) {
			t.Errorf("%q: got %v, %v; want %s, %s", c.text, got, problems, c.config, c.problem)
		}
	}
}

func TestNoFileIsNoProblem(t *testing.T) {
	base := t.TempDir()
	t.Setenv("XDG_CONFIG_HOME", base)
	if got := DefaultPath(); got != filepath.Join(base, "illu", "config.toml") {
		t.Errorf("the path is %s", got)
	}
	for _, path := range []string{DefaultPath(), ""} {
		if got, problems := readFile(path, actions); got.TabWidth != 4 || problems != nil {
			t.Errorf("%q: got %v, %v", path, got, problems)
		}
	}
}
