// Package atomicfile replaces a file's content so that a failure leaves the old
// content whole, and so that nothing else about the file changes.
//
// The content goes to a new file beside the old, which is synced, given the old
// one's mode, owner and attributes, and renamed over it. Where that would lose
// something (other hard links, the owner) or cannot be done (a folder that is
// not writable, a mount point), the file is backed up and written in place.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// Reasons why a path cannot hold text.
var (
	ErrReadOnly = errors.New("it is read-only")
	errFolder   = errors.New("it is a folder, not a file")
	errSpecial  = errors.New("it is a device, pipe or socket, not a file")
	errLoop     = errors.New("its symbolic links form a loop")
)

// errIrreplaceable says that a file can only be written in place.
var errIrreplaceable = errors.New("the file cannot be replaced")

// Write makes data the content of the file that path leads to. A new file gets
// perm, less the umask, and missing folders are made to match.
func Write(path string, data []byte, perm fs.FileMode) error {
	path, err := Resolve(path)
	if err != nil {
		return err
	}
	old, err := Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		searchable := perm | perm&0o444>>2
		if err := os.MkdirAll(filepath.Dir(path), searchable); err != nil {
			return err
		}
		return replace(path, data, perm, nil)
	}
	if err != nil {
		return err
	}
	if err := CheckWritable(path, old); err != nil {
		return err
	}
	if !hasOtherNames(path, old) {
		err := replace(path, data, 0o600, old)
		if !errors.Is(err, errIrreplaceable) && !errors.Is(err, fs.ErrPermission) && !errors.Is(err, syscall.EROFS) {
			return err
		}
	}
	return writeInPlace(path, data)
}

// Stat is like [os.Stat], but refuses anything other than a regular file, since
// even opening one can wait for ever.
func Stat(path string) (fs.FileInfo, error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errFolder
	case !info.Mode().IsRegular():
		return nil, errSpecial
	default:
		return info, nil
	}
}

// CheckWritable says why an existing file may not be written. A rename would
// not ask, and a mode that forbids writing is a wish that binds root too.
func CheckWritable(path string, info fs.FileInfo) error {
	if info.Mode()&0o222 == 0 {
		return ErrReadOnly
	}
	err := mayWrite(path)
	if errors.Is(err, fs.ErrPermission) {
		return ErrReadOnly
	}
	return err
}

const maxLinks = 40

// Resolve follows the symbolic links in a path, also to what does not exist yet.
func Resolve(path string) (string, error) {
	for range maxLinks {
		// Nothing is cleaned before it is resolved: ".." after a link is not lexical.
		dir, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(dir + "."); err == nil {
			dir = resolved
		}
		path = filepath.Join(dir, name)
		target, err := os.Readlink(path)
		if err != nil {
			return path, nil // not a link; using the path will tell if it is wrong
		}
		path = target
		if !filepath.IsAbs(target) {
			path = dir + string(filepath.Separator) + target
		}
	}
	return "", errLoop
}

// replace renames a new file to path. It takes after old, if there is one.
func replace(path string, data []byte, perm fs.FileMode, old fs.FileInfo) error {
	dir := filepath.Dir(path)
	temp := filepath.Join(dir, ".illu-"+rand.Text()+".tmp")
	if err := create(temp, data, perm); err != nil {
		return err
	}
	defer os.Remove(temp)
	if old != nil && inherit(temp, path, old) != nil {
		return errIrreplaceable
	}
	if err := os.Rename(temp, path); err != nil {
		if old != nil {
			return errIrreplaceable
		}
		return err
	}
	// Not every system can sync a folder, and the file is whole either way.
	if folder, err := os.Open(dir); err == nil {
		_ = folder.Sync()
		folder.Close()
	}
	return nil
}

// create writes a new file through to the disk, or leaves none.
func create(path string, data []byte, perm fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		os.Remove(path)
	}
	return err
}

// Reason returns an error's cause without the call and the path, which may be
// those of a temporary file.
func Reason(err error) error {
	switch cause := err.(type) { //nolint:errorlint // a wrapper's words must stay
	case *fs.PathError:
		return cause.Err
	case *os.LinkError:
		return cause.Err
	}
	return err
}
