package oshost

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/illu-ide/illu/interp"
)

var (
	errFolder    = errors.New("it is a folder, not a file")
	errNotFolder = errors.New("it is not a folder")
	errSameFile  = errors.New("it cannot be copied onto itself")
)

// A fileCall is a call whose paths no longer depend on the run's folder.
type fileCall struct {
	path, text string // text is the second path of a copy or a move
	name       string // the path as the script gave it
	maxSize    int64
	decoder    *decoder
}

// A fileOp says how to perform an effect on files.
type fileOp struct {
	do       func(fileCall) interp.Answer
	opens    bool // so it may block on a pipe or a device
	twoPaths bool
}

func fileEffect(effect interp.Effect) (fileOp, bool) {
	switch effect {
	case interp.EffectReadFile:
		return fileOp{do: fileCall.read, opens: true}, true
	case interp.EffectWriteFile:
		return fileOp{do: fileCall.write, opens: true}, true
	case interp.EffectAppendFile:
		return fileOp{do: fileCall.append, opens: true}, true
	case interp.EffectDeleteFile:
		return fileOp{do: fileCall.delete}, true
	case interp.EffectCopyFile:
		return fileOp{do: fileCall.copy, opens: true, twoPaths: true}, true
	case interp.EffectMoveFile:
		return fileOp{do: fileCall.move, twoPaths: true}, true
	case interp.EffectStat:
		return fileOp{do: fileCall.stat}, true
	case interp.EffectListDir:
		return fileOp{do: fileCall.list, opens: true}, true
	case interp.EffectFindDir:
		return fileOp{do: fileCall.find}, true
	}
	return fileOp{}, false
}

func (h *Host) beginFile(call interp.Call) (interp.Answer, *wait) {
	op, _ := fileEffect(call.Effect)
	file := fileCall{path: h.resolve(call.Dir, call.Path), text: call.Text, name: call.Path, maxSize: h.config.MaxMemory, decoder: &h.decoder}
	if op.twoPaths {
		file.text = h.resolve(call.Dir, call.Text)
	}
	work := func() interp.Answer {
		answer := op.do(file)
		answer.Err = cause(answer.Err)
		return answer
	}
	if op.opens && (kindOf(file.path) == interp.FileOther || op.twoPaths && kindOf(file.text) == interp.FileOther) {
		_ = h.Flush() // the file may be the standard output
		return interp.Answer{}, &wait{answer: inBackground(work)}
	}
	return work(), nil
}

// resolve does not clean the path, because ".." after a link is for the system
// to interpret. An empty path stays empty, and so names nothing.
func (h *Host) resolve(dir, path string) string {
	dir = h.folder(dir)
	switch {
	case path == "", dir == "", filepath.VolumeName(path) != "":
		return path
	case os.IsPathSeparator(path[0]): // on Windows, the root of the folder's drive
		return filepath.VolumeName(dir) + path
	}
	return dir + string(filepath.Separator) + path
}

func (h *Host) folder(dir string) string {
	if dir == "" {
		return h.config.Dir
	}
	return dir
}

// cause strips the resolved path from an error; a language names the file as
// the script gave it.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}

func kindOf(path string) interp.FileKind {
	switch info, err := os.Stat(path); {
	case err != nil:
		return interp.FileMissing
	case info.IsDir():
		return interp.FileFolder
	case info.Mode().IsRegular():
		return interp.FileRegular
	}
	return interp.FileOther
}

func (f fileCall) stat() interp.Answer { return interp.Answer{N: int64(kindOf(f.path))} }

// open opens the file for reading, unless it is a folder.
func (f fileCall) open() (*os.File, fs.FileInfo, error) {
	file, err := os.Open(f.path)
	if err != nil {
		return nil, nil, err
	}
	info, err := file.Stat()
	if err == nil && info.IsDir() {
		err = errFolder
	}
	if err != nil {
		file.Close()
		return nil, nil, err
	}
	return file, info, nil
}

func (f fileCall) read() interp.Answer {
	file, info, err := f.open()
	if err != nil {
		return interp.Answer{Err: err}
	}
	defer file.Close()
	limit := f.maxSize
	if !info.Mode().IsRegular() {
		limit = min(limit, maxStream)
	}
	if info.Size() > limit {
		return interp.Answer{Err: tooLarge("it", limit)}
	}
	data, err := readAtMost(file, info.Size(), limit, "it")
	if err != nil {
		return interp.Answer{Err: err}
	}
	text, err := f.decoder.file(f.name, f.path, data)
	return interp.Answer{Text: text, Err: err}
}

// maxStream bounds what is read from a source that may never end.
const maxStream = 256 << 20

// readAtMost gathers chunks and joins them last, so that refusing an endless
// stream takes no more memory than the limit.
func readAtMost(r io.Reader, expected, limit int64, what string) ([]byte, error) {
	const largestChunk = 4 << 20
	var chunks [][]byte
	for size, total := expected+bytes.MinRead, int64(0); ; size = min(2*size, largestChunk) {
		chunk := make([]byte, min(size-1, limit-total)+1)
		n, err := io.ReadFull(r, chunk)
		chunks, total = append(chunks, chunk[:n]), total+int64(n)
		switch {
		case total > limit:
			return nil, tooLarge(what, limit)
		case err == nil:
		case !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
			return nil, err
		case len(chunks) == 1:
			return chunks[0], nil
		default:
			return bytes.Join(chunks, nil), nil
		}
	}
}

func tooLarge(what string, limit int64) error {
	return fmt.Errorf("%s is larger than the limit of %s", what, interp.ByteSize(limit))
}

func (f fileCall) write() interp.Answer { return f.put(os.O_TRUNC, f.text) }

func (f fileCall) append() interp.Answer {
	data, err := f.decoder.appendable(f.path, f.text)
	if err != nil {
		return interp.Answer{Err: err}
	}
	return f.put(os.O_APPEND, data)
}

func (f fileCall) put(mode int, data string) interp.Answer {
	file, err := os.OpenFile(f.path, os.O_WRONLY|os.O_CREATE|mode, 0o666)
	if err != nil {
		return interp.Answer{Err: err}
	}
	_, err = file.WriteString(data)
	return interp.Answer{Err: errors.Join(err, file.Close())}
}

func (f fileCall) delete() interp.Answer {
	if info, err := os.Lstat(f.path); err == nil && info.IsDir() {
		return interp.Answer{Err: errFolder}
	}
	return interp.Answer{Err: os.Remove(f.path)}
}

func (f fileCall) copy() interp.Answer {
	from, info, err := f.open()
	if err != nil {
		return interp.Answer{Err: err}
	}
	defer from.Close()
	if target, err := os.Stat(f.text); err == nil && os.SameFile(info, target) {
		return interp.Answer{Err: errSameFile} // opening the target would empty it
	}
	to, err := os.OpenFile(f.text, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, info.Mode().Perm())
	if err != nil {
		return interp.Answer{Err: err}
	}
	if info.Mode().IsRegular() {
		_, err = io.Copy(to, from)
	} else if _, err = io.CopyN(to, from, maxStream+1); err == nil {
		err = tooLarge("it", maxStream)
	} else if errors.Is(err, io.EOF) {
		err = nil
	}
	return interp.Answer{Err: errors.Join(err, to.Close())}
}

func (f fileCall) move() interp.Answer {
	err := os.Rename(f.path, f.text)
	if !errors.Is(err, errCrossDevice) || kindOf(f.path) != interp.FileRegular {
		return interp.Answer{Err: err}
	}
	if copied := f.copy(); copied.Err != nil {
		return copied
	}
	return f.delete()
}

func (f fileCall) list() interp.Answer {
	entries, err := os.ReadDir(f.path)
	if err != nil {
		return interp.Answer{Err: err}
	}
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return interp.Answer{List: names}
}

func (f fileCall) find() interp.Answer {
	info, err := os.Stat(f.path)
	if err != nil {
		return interp.Answer{Err: err}
	}
	if !info.IsDir() {
		return interp.Answer{Err: errNotFolder}
	}
	path, err := filepath.Abs(f.path)
	return interp.Answer{Text: path, Err: err}
}
