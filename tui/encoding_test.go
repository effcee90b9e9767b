//go:build unix

package tui

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

const thanks1251 = "\xd1\xef\xe0\xf1\xe8\xe1\xee"

func TestAMisreadFileIsNamedOnTheScreen(t *testing.T) {
	path := script(t, `display(read_file("data.txt"))`, "## "+thanks1251)
	write(t, filepath.Join(filepath.Dir(path), "data.txt"), thanks1251)
	term := launch(t, termtest.Options{Dir: filepath.Dir(path)}, path)
	term.See("main.ilu looks misread", "--encoding", "Problems ▲1")
	term.Type("c")
	term.See("data.txt looks misread")
}

func TestTheCodePageComesFromTheFlagOrTheSettings(t *testing.T) {
	for setting, flags := range map[string][]string{"windows-1251": nil, "gbk": {"--encoding", "cp1251"}} {
		path := script(t, `import "part.ilu"`, `display("1`+thanks1251+`", read_file("data.txt"))`)
		dir := filepath.Dir(path)
		write(t, filepath.Join(dir, "part.ilu"), `display("2`+thanks1251+`")`)
		write(t, filepath.Join(dir, "data.txt"), "3"+thanks1251)
		if err := os.Mkdir(filepath.Join(dir, "illu"), 0o755); err != nil {
			t.Fatal(err)
		}
		write(t, filepath.Join(dir, "illu", "config.toml"), `encoding = "`+setting+`"`)
		term := launch(t, termtest.Options{Dir: dir, Env: []string{"XDG_CONFIG_HOME=" + dir}}, append(flags, path)...)
		term.Type("c")
		term.See("│ 2Спасибо", "│ 1Спасибо 3Спасибо")
		term.SeeNo("out of date")
	}
}

func TestAFileIsSavedInItsCodePageAndLosesNothing(t *testing.T) {
	path := script(t, "## "+thanks1251)
	term := launch(t, termtest.Options{}, "--encoding", "windows-1251", path+":1")
	term.See("## Спасибо", "Windows-1251")
	term.Type(termtest.End, " я")
	wantSaved(t, term, path, "## "+thanks1251+" \xff\n")

	term.Type("é")
	term.SeeNo("▌ Saved")
	term.Type(save)
	term.See("Not saved", "Windows-1251 cannot store")
	wantFile(t, path, "## "+thanks1251+" \xff\n")
	term.Type(enter)
	term.See("▌ Saved")
	wantFile(t, path, "## Спасибо яé\n")
}

func TestADraftMadeBeforeTheCodePageWasNamedIsReadInIt(t *testing.T) {
	path := script(t, "## "+thanks1251)
	options := termtest.Options{Env: []string{"XDG_STATE_HOME=" + t.TempDir()}}
	term := launch(t, options, path+":2")
	term.Type("## kept")
	term.See("2 ## kept")
	term.Signal(syscall.SIGHUP)
	term.Wait()

	term = launch(t, options, "--encoding", "windows-1251", path)
	term.See("Unsaved text was found")
	term.Type(enter)
	term.See("1 ## Спасибо", "2 ## kept")
	wantSaved(t, term, path, "## "+thanks1251+"\n## kept")
}
