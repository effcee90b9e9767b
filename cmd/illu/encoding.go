package main

import (
	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/interp"
)

// An encodingFlag names the code page of the files that are not Unicode.
type encodingFlag struct{ interp.CodePage }

func (f *encodingFlag) Type() string { return "name" }

func (f *encodingFlag) Set(name string) (err error) {
	f.CodePage, err = interp.CodePageNamed(name)
	return err
}

func (f *encodingFlag) addTo(cmd *cobra.Command) {
	cmd.Flags().Var(f, "encoding", "the code page of files that are not Unicode, such as windows-1251, gbk or shift_jis")
	offer(cmd, "encoding", []string{
		"windows-1250", "windows-1251", "windows-1252", "windows-1253", "windows-1254", "windows-1255", "windows-1256", "windows-1257",
		"iso-8859-2", "koi8-r", "gbk", "gb18030", "big5", "shift_jis", "euc-jp", "euc-kr",
	})
}
