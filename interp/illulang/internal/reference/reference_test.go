package reference_test

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

var update = flag.Bool("update", false, "rewrite docs/keywords.md")

var language interp.Documented = illulang.Language{}

func TestEverythingHasATopic(t *testing.T) {
	wanted := map[string][]string{"keyword": syntax.Keywords(), "builtin": slices.Collect(stdlib.Names)}
	for kind := range value.ErrorKinds {
		wanted["error"] = append(wanted["error"], kind.String(), kind.Member(), kind.Constant())
	}
	topics := language.Topics()
	for kind, names := range wanted {
		for _, name := range names {
			if !slices.ContainsFunc(topics, func(topic interp.Topic) bool {
				return topic.Kind == kind && (topic.Name == name || slices.Contains(topic.Aliases, name))
			}) {
				t.Errorf("the %s %s has no topic", kind, name)
			}
		}
	}
}

func TestExamplesPrintWhatTheySay(t *testing.T) {
	for _, topic := range language.Topics() {
		t.Run(topic.Kind+" "+topic.Name, func(t *testing.T) {
			if slices.Contains([]string{topic.Group, topic.Signature, topic.Doc, topic.Output}, "") {
				t.Fatalf("the topic lacks a part: %+v", topic)
			}
			if topic.Kind != "error" && !strings.Contains(topic.Example, topic.Name) {
				t.Error("the example does not use it")
			}
			t.Chdir(t.TempDir())
			if err := os.WriteFile("main.ilu", []byte(topic.Example), 0o644); err != nil {
				t.Fatal(err)
			}
			if got := (scripttest.Case{Language: illulang.Language{}, File: "main.ilu"}).Output(t); got != topic.Output+"\n" {
				t.Errorf("%s\nprints\n%swant\n%s", topic.Example, got, topic.Output)
			}
		})
	}
}

const pageIntro = `# IlluLang keywords, operators and errors

<!-- Generated from the reference's tables: go test ./interp/illulang/internal/reference -update -->

[IlluLang](illulang.md) describes the language as a whole and credits its authors; its functions are in
[Builtins](builtins.md). ` + "`illu doc NAME`" + ` shows one entry in the terminal.
`

func page() string {
	var page strings.Builder
	page.WriteString(pageIntro)
	group := ""
	for _, topic := range language.Topics() {
		if topic.Kind == "builtin" {
			continue
		}
		if topic.Group != group {
			group = topic.Group
			fmt.Fprintf(&page, "\n## %s\n", group)
		}
		fmt.Fprintf(&page, "\n### `%s`\n\n`%s`", topic.Name, topic.Signature)
		if len(topic.Aliases) > 0 {
			fmt.Fprintf(&page, ", also found as `%s`", strings.Join(topic.Aliases, "` and `"))
		}
		fmt.Fprintf(&page, "\n\n%s\n\n```illulang\n%s\n```\n\n```output\n%s\n```\n", topic.Doc, topic.Example, topic.Output)
	}
	return page.String()
}

func TestPageIsCurrent(t *testing.T) {
	const path = "../../../../docs/keywords.md"
	if *update {
		if err := os.WriteFile(path, []byte(page()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(path); err != nil || interp.Normalize(string(got)) != page() {
		t.Errorf("docs/keywords.md is stale: run this test with -update (%v)", err)
	}
}
