//go:build !unix

package main

import "os"

// takeStreams has nothing to hide the streams from: here no path leads to them.
func takeStreams() (in, out *os.File, err error) { return os.Stdin, os.Stdout, nil }
