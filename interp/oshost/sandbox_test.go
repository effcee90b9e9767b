package oshost_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

func TestSandboxKeepsToTheScriptsFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, file := range []string{"class/main", "class/sub/data", "class2/data", "private/deep/data", "private/data"} {
		if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, []byte("text"), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	for link, target := range map[string]string{"inner": "sub/data", "outer": "../private/data", "door": "../private/deep", "dangling": "../nothing"} {
		if err := os.Symlink(filepath.FromSlash(target), filepath.Join("class", link)); err != nil {
			t.Skip("no symbolic links here:", err)
		}
	}
	config := oshost.Config{Sandbox: true, Script: "class/main"}
	host, load := oshost.New(config), config.Loader(interp.ReadSource)
	refused := func(err error) bool { return errors.As(err, new(*interp.RefusedError)) }
	for path, allowed := range map[string]bool{
		"class/sub/data": true, "class/inner": true, "class/absent/file": true, "class2/../class/main": true, "class": true,
		"class2/data": false, "private/absent": false, "class/../private/data": false, ".": false, "": false,
		"class/outer": false, "class/door/data": false, "class/door/../data": false, "class/dangling": false,
	} {
		for _, effect := range []interp.Effect{interp.EffectReadFile, interp.EffectStat, interp.EffectListDir} {
			if err := host.Do(interp.Call{Effect: effect, Path: path}).Err; refused(err) == allowed {
				t.Errorf("%v at %q gives %v", effect, path, err)
			}
		}
		if _, err := load(path); refused(err) == allowed {
			t.Errorf("importing %q gives %v", path, err)
		}
	}
	for _, effect := range []interp.Effect{
		interp.EffectWriteFile, interp.EffectAppendFile, interp.EffectDeleteFile, interp.EffectCopyFile, interp.EffectMoveFile,
		interp.EffectEnviron, interp.EffectCommand,
	} {
		if err := host.Do(interp.Call{Effect: effect, Path: "class/main", Text: "class/copy"}).Err; !refused(err) {
			t.Errorf("%v gives %v", effect, err)
		}
	}
	if text, err := os.ReadFile("class/main"); string(text) != "text" {
		t.Errorf("the script now holds %q: %v", text, err)
	}
}
