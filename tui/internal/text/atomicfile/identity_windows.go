package atomicfile

import (
	"io/fs"
	"os"
	"syscall"
)

func mayWrite(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

func hasOtherNames(path string, _ fs.FileInfo) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	var info syscall.ByHandleFileInformation
	return syscall.GetFileInformationByHandle(syscall.Handle(file.Fd()), &info) == nil && info.NumberOfLinks > 1
}

// inherit leaves the new file with the access list of its folder.
func inherit(temp, _ string, old fs.FileInfo) error { return os.Chmod(temp, old.Mode()) }
