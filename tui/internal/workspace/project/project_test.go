package project

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var extensions = []string{".ilu"}

// folder makes files in a folder called shop. Each is NAME or NAME=CONTENT.
func folder(t *testing.T, files ...string) string {
	root := filepath.Join(t.TempDir(), "shop")
	for _, file := range files {
		name, content, _ := strings.Cut(file, "=")
		path := filepath.Join(root, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(content), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func listing(t *testing.T, root string) Listing {
	l, err := List(root, extensions)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestList(t *testing.T) {
	root := folder(t, "a.txt", "lib/b.ilu", "Z.ILU", "wide.txt=\xff\xfea\x00", ".git/c.ilu", ".env",
		"vendor/d.ilu", "lib/node_modules/e.ilu", "logo.png=\x89PNG\x00\x00\x00\x01")
	for link, target := range map[string]string{"lib/loop": "..", "alias": "lib", "dangling.ilu": "none", "shared": folder(t, "f.ilu")} {
		if err := os.Symlink(target, filepath.Join(root, link)); err != nil {
			t.Skip("no symbolic links here:", err)
		}
	}
	want := []string{"Z.ILU", "lib/b.ilu", "shared/f.ilu", "a.txt", "wide.txt"}
	if l := listing(t, root); !slices.Equal(l.Files, want) || l.Truncated {
		t.Errorf("got %+v, want %v", l, want)
	}
	if _, err := List(filepath.Join(root, "none"), extensions); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("a missing folder gave %v", err)
	}
}

func TestLimitsDropTheDeepestAndSpareThePrograms(t *testing.T) {
	root := folder(t, "a.txt", "b.txt", "c/d/e.ilu", "z.ilu")
	for left, want := range map[limits][]string{
		{entries: 4, others: 9}:  {"z.ilu", "a.txt", "b.txt"},
		{entries: 99, others: 1}: {"z.ilu", "c/d/e.ilu", "a.txt"},
	} {
		if l, err := list(root, extensions, left); err != nil || !l.Truncated || !slices.Equal(l.Files, want) {
			t.Errorf("%+v: got %+v, %v", left, l, err)
		}
	}
}

func TestFind(t *testing.T) {
	l := listing(t, folder(t, "tax.md", "tax/rates.ilu", "año/tax.ilu", "the_annex.ilu", "b.ilu"))
	for query, want := range map[string][]string{
		"":       l.Files,
		"TAX":    {"año/tax.ilu", "the_annex.ilu", "tax.md", "tax/rates.ilu"},
		"tax ra": {"tax/rates.ilu"},
		"ñ/t":    {"año/tax.ilu"},
		"q":      nil,
	} {
		var got []string
		for _, match := range l.Find(query) {
			got = append(got, match.File)
			marked := ""
			for _, i := range match.Bytes {
				marked += string([]rune(match.File[i:])[0])
			}
			if !strings.EqualFold(marked, strings.ReplaceAll(query, " ", "")) {
				t.Errorf("%q marks %q in %s", query, marked, match.File)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", query, got, want)
		}
	}
}

func TestMainProgram(t *testing.T) {
	for want, files := range map[string][]string{
		"Main.ilu":     {"a.ilu", "Main.ilu", "src/main.ilu"},
		"src/main.ilu": {"a.ilu", "src/main.ilu"},
		"run.ilu":      {"a.ilu", "lib/b.ilu", `run.ilu=import "lib/b.ilu"`, `a_test.ilu=import "run.ilu"`},
		"top.ilu":      {"shop.ilu", `top.ilu=import 'shop.ilu'`},
		"shop.ilu":     {"a.ilu", "shop.ilu"},
		"b.ilu":        {"a/b/main.ilu", "b.ilu", "c.ilu"},
		"":             {"main.txt"},
	} {
		root := folder(t, files...)
		if want != "" {
			want = filepath.Join(root, want)
		}
		if got := listing(t, root).Main(); got != want {
			t.Errorf("%v: got %q, want %q", files, got, want)
		}
	}
}
