package atomicfile

import (
	"crypto/rand"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// writeInPlace keeps a backup for as long as the file is not whole.
func writeInPlace(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	defer file.Close()
	old, err := io.ReadAll(file)
	if err != nil {
		return err
	}
	backup, err := backUp(path, old)
	if err != nil {
		return fmt.Errorf("no backup could be made: %w", Reason(err))
	}
	err = overwrite(file, data)
	if err != nil && overwrite(file, old) != nil {
		return fmt.Errorf("%w; its old content is in %s", Reason(err), backup)
	}
	os.Remove(backup)
	return err
}

// backUp puts a copy beside the file or, failing that, among the temporary files.
func backUp(path string, data []byte) (backup string, err error) {
	for _, dir := range []string{filepath.Dir(path), os.TempDir()} {
		backup = filepath.Join(dir, "illu-"+rand.Text()+".backup")
		err = create(backup, data, 0o600)
		if err == nil {
			break
		}
	}
	return backup, err
}

// overwrite truncates last, so that putting the old content back needs no new space.
func overwrite(file *os.File, data []byte) error {
	if _, err := file.WriteAt(data, 0); err != nil {
		return err
	}
	if err := file.Truncate(int64(len(data))); err != nil {
		return err
	}
	return file.Sync()
}
