// Package pane has what the panes in its folders share.
package pane

import (
	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/tui/internal/keys"
)

// Defaults is embedded in a pane, for the methods of ui.Pane that it has no use for.
type Defaults struct{}

// Context is empty: the pane has no keys of its own.
func (Defaults) Context() keys.Context { return "" }

// Update ignores a new snapshot.
func (Defaults) Update(bool) {}

// Want asks for no more than every snapshot holds.
func (Defaults) Want(*debugger.View) {}
