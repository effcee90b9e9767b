package narrate_test

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/interp/intentio"
	"github.com/illu-ide/illu/interp/loell"
	"github.com/illu-ide/illu/tui/internal/teach/narrate"
)

var update = flag.Bool("update", false, "rewrite the narration in testdata")

// A teller moves a real session, and narrates as the IDE does.
type teller struct {
	t       *testing.T
	session *debugger.Session
	scene   *narrate.Scene
}

func start(t *testing.T, name, text string) *teller {
	source, err := interp.DecodeSource(name, strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	language := interp.LanguageOf(name, []interp.Language{illulang.Language{}, intentio.Language{}, loell.Language{}, chil.Language{}})
	program, problems := language.Compile(source, interp.ReadSource)
	if program == nil {
		t.Fatal(problems)
	}
	session := debugger.New(debugger.Config{Language: language, Program: program})
	t.Cleanup(session.Close)
	return &teller{t, session, narrate.Capture(t.Context(), session, nil)}
}

func (n *teller) move(kind debugger.MoveKind) string {
	var err error
	if n.scene.Reason == debugger.ReasonInput && kind == debugger.Step {
		err = n.session.Answer(n.t.Context(), "Ada")
	} else {
		err = n.session.Move(n.t.Context(), debugger.Move{Kind: kind})
	}
	if err != nil {
		n.t.Fatal(err)
	}
	from := n.scene
	n.scene = narrate.Capture(n.t.Context(), n.session, from)
	return narrate.Move(from, n.scene)
}

// Each archive holds a program, and then a sentence for each of its steps.
func TestEveryStepOfThePrograms(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no programs:", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			n := start(t, archive.Files[0].Name, string(archive.Files[0].Data))
			told := narrate.Move(nil, n.scene) + "\n"
			for n.scene.Reason != debugger.ReasonExit {
				told += n.move(debugger.Step) + "\n"
			}
			if *update {
				archive.Files[1].Data = []byte(told)
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if want := string(archive.Files[1].Data); told != want {
				t.Errorf("got:\n%s\nwant:\n%s", told, want)
			}
		})
	}
}

const nested = `intent inner(n) priority 1 when n > 1 { return "big" }
intent inner(n) { return "small" }
intent outer(n) {
  var size = achieve("inner", n)
  return size
}
for n in [1, 2] { display(achieve("outer", n)) }
var done = true
`

func TestAStepBackUndoesWhatTheStepDid(t *testing.T) {
	n := start(t, "main.ilu", nested)
	var told []string
	for n.scene.Pos.Line != 8 {
		told = append(told, n.move(debugger.Step))
	}
	for i := len(told) - 1; i >= 0; i-- {
		if got, want := n.move(debugger.Back), "Undone: "+strings.ToLower(told[i][:1])+told[i][1:]; got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestALongMoveIsSummedUp(t *testing.T) {
	n := start(t, "main.ilu", "var total = 0\nfor n in range(50) { total += n }\ndisplay(total)\n")
	const want = "from line 1 the program prints “1225” and sets total to 1225; then the program ends."
	if got := n.move(debugger.Continue); !strings.HasSuffix(got, want) {
		t.Errorf("got %s", got)
	}
}
