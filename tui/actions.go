package tui

import (
	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/analysis/navigate"
	"github.com/illu-ide/illu/tui/internal/dialog/help"
	"github.com/illu-ide/illu/tui/internal/dialog/why"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/terminal"
	"github.com/illu-ide/illu/tui/internal/workspace/breakpoints"
	"github.com/illu-ide/illu/tui/internal/workspace/files"
)

// What an action needs, each including those before it.
const (
	always    keys.State = 0
	debugging            = keys.Debugging
	compiled             = debugging | keys.Compiled
	stopped              = compiled | keys.Stopped
	unended              = stopped | keys.Unended
)

// actions returns the one table of what the user can do. Dispatch, the footer, the help,
// the palette, the settings and docs/keys.md all come from it.
//
// A new action is one row. Its name, which users write in their settings, needs a constant
// in package keys only if other code refers to it. The table is made before the panes are,
// so a handler must look its pane up when it is called.
func (m *model) actions() *keys.Map {
	bind := keys.Bind
	toFocused := func(action keys.Action) { m.panes.focus.Do(action) }
	toStack := func(action keys.Action) { m.panes.stack.Do(action) }
	toPlayer := func(action keys.Action) { m.player.Do(action) }
	widgetOnly := func(keys.Action) {} // the active widget has already been offered it
	return keys.New(
		keys.Section{Context: keys.Forward, Rows: []keys.Binding{
			bind(keys.Continue, "c f5", "continue", "Run to the next breakpoint", unended, m.forward(debugger.Continue)),
			bind(keys.Next, "n f10", "next", "Step over {calls}", unended, m.forward(debugger.Next)),
			bind(keys.Step, "s f11", "step", "Step into {calls}", unended, m.forward(debugger.Step)),
			bind(keys.Finish, "f shift+f11", "finish", "Run until this call returns", unended, m.forward(debugger.Out)),
			bind("run-to-cursor", "t", "to cursor", "Run to the cursor's line", unended, do(m.runToCursor)),
			bind(keys.NextResolution, "]", "next {goal}", "Run to the next resolution", unended, m.forward(debugger.NextResolution)),
			bind("later", ">", "later", "Scrub the timeline forward", unended, do(func() { m.panes.timeline.Scrub(1) })),
			bind(keys.Pause, "ctrl+c p", "pause", "Pause a run or a search", debugging, do(m.pause)),
			bind(keys.Restart, "r", "restart", "Restart with the text as it is now", debugging, do(m.runner.restart)),
		}},
		keys.Section{Context: keys.Backward, Rows: []keys.Binding{
			bind(keys.ReverseContinue, "C", "run back", "Run back to a breakpoint", stopped, m.backward(debugger.ReverseContinue)),
			bind("reverse-next", "N", "back over", "Step back over calls", stopped, m.backward(debugger.ReverseNext)),
			bind(keys.Back, "S", "back", "Undo one step", stopped, m.backward(debugger.Back)),
			bind("reverse-finish", "F", "back out", "Go back to this call's caller", stopped, m.backward(debugger.ReverseOut)),
			bind("previous-resolution", "[", "last {goal}", "Go back to the last resolution", stopped, m.backward(debugger.PreviousResolution)),
			bind(keys.Earlier, "<", "earlier", "Scrub the timeline back", stopped, do(func() { m.panes.timeline.Scrub(-1) })),
			bind(keys.GoToStep, "G", "go to step", "Go to a step by its number", stopped, do(func() { m.panes.timeline.AskStep() })),
			bind(keys.Origin, "o", "origin", "Go to the moment behind the selected variable, trace row or output line", stopped, do(m.goToOrigin)),
		}},
		keys.Section{Context: keys.Breakpoints, Rows: []keys.Binding{
			bind(keys.ToggleBreakpoint, "b ctrl+k f9", "break", "Set or clear a breakpoint on the selected line, variable, {goal} or verdict", always, do(func() { m.mode.toggleBreakpoint() })),
			bind(keys.BreakpointMenu, "B", "break on…", "Add a condition, hit count or logpoint; break on a function, {goal}, verdict, change or caught error", compiled, m.onSubject(breakpoints.Menu)),
			bind("list-breakpoints", "L", "list", "List, visit and delete breakpoints", compiled, do(func() { breakpoints.List(m) })),
		}},
		keys.Section{Context: keys.Inspecting, Rows: []keys.Binding{
			bind(keys.Why, "w", "why", "Explain the resolution, or sum up the {candidate} under the cursor", compiled, m.onSubject(why.Explain)),
			bind(keys.Handlers, "W", "{candidates}", "Sum up every {candidate}", compiled, do(func() { why.Handlers(m) })),
			bind(keys.Inspect, "i", "in full", "Show the selected row in full", debugging, m.onSubject(help.Inspect)),
			bind(keys.AddWatch, "a", "watch", "Watch an expression", compiled, do(m.panes.askWatch)),
			bind(keys.Caller, "u", "frame up", "Look at the calling frame", stopped, toStack),
			bind(keys.Callee, "d", "frame down", "Look at the called frame", stopped, toStack),
			bind("here", ".", "current line", "Show the current line again", compiled, do(m.panes.showPresent)),
			bind(keys.Console, ":", "console", "Type a debugger command", compiled, m.panes.focusTab),
		}},
		keys.Section{Context: keys.Searching, Rows: []keys.Binding{
			bind(keys.Search, "/ ctrl+f", "search", "Search the focused pane", debugging, toFocused),
			bind(keys.NextMatch, "m", "next match", "Next match", debugging, toFocused),
			bind(keys.PreviousMatch, "M", "previous match", "Previous match", debugging, toFocused),
			bind(keys.CopyRow, "y ctrl+y", "copy", "Copy the selected row or value, the console's last answer, or a dialog's text", debugging, toFocused),
		}},
		keys.Section{Context: keys.Teaching, Rows: []keys.Binding{
			bind(keys.Predict, "P", "predict", "Predict which {candidate} will win the next resolution, then see it played", stopped, m.onCurrentText(do(func() { m.quiz.Ask() }))),
			bind(keys.Play, "A", "auto-play", "Play the run step by step, with narration; any other key stops it", stopped, m.onCurrentText(toPlayer)),
			bind(keys.PlayBackwards, "R", "rewind", "Play the run backwards", stopped, toPlayer),
			bind(keys.Faster, "+", "faster", "Play faster", debugging, toPlayer),
			bind(keys.Slower, "-", "slower", "Play slower", debugging, toPlayer),
			bind(keys.Narrate, "V", "narration", "Show or hide a sentence about each step", compiled, toPlayer),
		}},
		keys.Section{Context: keys.Lesson, Rows: []keys.Binding{
			bind(keys.Check, "ctrl+r", "run and check", "Run your program and check it against the task", always, do(func() { m.course.Check() })),
			bind(keys.Hint, "ctrl+t", "hint", "Show one more hint", always, do(func() { m.course.ShowHint() })),
			bind(keys.ReadOn, "ctrl+o", "read on", "Turn the lesson's page; after the last comes the first", always, do(func() { m.course.ReadOn() })),
			bind(keys.NextLesson, "ctrl+n", "next", "Go to the next lesson", always, do(func() { m.course.Next() })),
			bind(keys.LessonMenu, "ctrl+l", "more", "Open the lesson's menu", always, do(func() { m.course.ShowMenu() })),
			bind(keys.PreviousLesson, "", "previous", "Go to the previous lesson", always, do(func() { m.course.Previous() })),
			bind(keys.Lessons, "", "lessons", "List the lessons, with your progress", always, do(func() { m.course.ShowList() })),
			bind(keys.Solution, "", "solution", "Show the lesson's solution", always, do(func() { m.course.ShowSolution() })),
			bind(keys.ResetLesson, "", "reset", "Start the lesson's code again", always, do(func() { m.course.AskReset() })),
			bind(keys.FocusLesson, "0", "lesson", "Focus the lesson, to scroll or zoom it", debugging, m.panes.focusTab),
		}},
		keys.Section{Context: keys.Screen, Rows: []keys.Binding{
			bind(keys.NextPane, "tab", "pane", "Focus the next pane", debugging, m.cycleFocus(1)),
			bind("previous-pane", "shift+tab", "back", "Focus the previous pane", debugging, m.cycleFocus(-1)),
			bind(keys.FocusSource, "1", "source", "Focus the source", always, m.panes.focusTab),
			bind(keys.FocusVariables, "2", "variables", "Focus the variables", debugging, m.panes.focusTab),
			bind(keys.FocusStack, "3", "stack", "Focus the call stack", debugging, m.panes.focusTab),
			bind(keys.FocusTrace, "4", "trace", "Focus the trace", debugging, m.panes.focusTab),
			bind(keys.FocusOutput, "5", "output", "Focus the output", debugging, m.panes.focusTab),
			bind(keys.FocusProblems, "6", "problems", "Focus the problems", always, m.panes.focusTab),
			bind(keys.Zoom, "z", "zoom", "Zoom the focused pane, or undo it", debugging, do(m.panes.toggleZoom)),
			bind(keys.Palette, "ctrl+p", "commands", "Find any action by its name", always, do(m.openPalette)),
			bind("theme", "T", "theme", "Switch to the next theme", always, do(func() { m.Notify(themes.Info, "Theme: "+m.theme.Next()) })),
			bind(keys.Help, "? f1", "help", "Show the keys and symbols", always, do(func() { help.Show(m, m.debugging.keys, m.isEditing()) })),
			bind(keys.Suspend, "ctrl+z", "suspend", "Suspend to the shell", always, do(func() { m.Command(terminal.Suspend) })),
			bind(keys.Quit, "q ctrl+q", "quit", "Quit", always, do(m.quit)),
		}},
		keys.Section{Context: keys.Files, Rows: []keys.Binding{
			bind(keys.Edit, "e ctrl+e", "edit", "Edit the text at the cursor", always, do(func() { m.mode.editAtCursor() })),
			bind(keys.Run, "ctrl+r", "run", "Save, and run to the first breakpoint", always, do(m.runner.Launch)),
			bind(keys.Save, "ctrl+s", "save", "Save the file", always, m.onDocument((*files.Manager).Save)),
			bind("save-as", "", "save as", "Save as: save the file under another name", always, m.onDocument((*files.Manager).SaveAs)),
			bind("save-all", "", "save all", "Save all files", always, m.onFiles((*files.Manager).SaveAllAndTell)),
			bind(keys.OpenFile, "ctrl+o", "open", "Open a file of the project", always, do(m.findFile)),
			bind(keys.NewFile, "ctrl+n", "new", "Start a new file", always, m.onFiles((*files.Manager).AskNew)),
			bind("next-file", "ctrl+pgdown", "next file", "Edit the next open file", always, m.onFiles(func(f *files.Manager) { f.Cycle(1) })),
			bind("previous-file", "ctrl+pgup", "previous file", "Edit the previous open file", always, m.onFiles(func(f *files.Manager) { f.Cycle(-1) })),
			bind("close-file", "", "close", "Close the file", always, m.onDocument((*files.Manager).Close)),
			bind("revert", "", "reload", "Reload the file from the disk", always, m.onDocument((*files.Manager).AskReload)),
			bind("make-main", "", "make main", "Make this the main file, the one that runs", always, m.onDocument((*files.Manager).MakeMain)),
			bind("arguments", "", "arguments", "Set the script's arguments", always, m.onDocument((*files.Manager).AskArguments)),
			bind("settings", "", "settings", "Edit the settings: theme, tab width, encoding and keys", always, do(m.editSettings)),
		}},
		keys.Section{Context: keys.Code, Rows: []keys.Binding{
			bind(keys.Definition, "ctrl+] f12", "definition", "Go to the definition of a name", always, m.onSite((*navigate.Navigator).Definition)),
			bind("go-back", "ctrl+u", "go back", "Go back to where the last jump began", always, do(func() { m.navigator.Back() })),
			bind(keys.Related, "ctrl+l", "{candidates}", "List a goal's {candidates}, or the places that ask for {a candidate}'s goal", always, m.onSite((*navigate.Navigator).Related)),
			bind(keys.Outline, "ctrl+t", "outline", "Go to a declaration in the file's outline", always, m.onSite((*navigate.Navigator).Outline)),
			bind(keys.Documentation, "ctrl+d", "docs", "Show the documentation of a name", always, m.onSite((*navigate.Navigator).Documentation)),
			bind(keys.Reference, "K f2", "reference", "Search the language's reference, and run its examples", always, do(m.openReference)),
			bind(keys.NextProblem, "ctrl+w f8", "next problem", "Go to the next error or warning", always, do(func() { m.navigator.NextProblem(m.mode.site().Pos, m.checker.Problems()) })),
		}},
		keys.Section{Context: keys.Editing, Rows: []keys.Binding{
			bind(keys.Debug, "ctrl+e", "debug", "Leave the editor for the debugger", always, do(func() { m.leaveEditor(func() {}) })),
			bind(keys.Dismiss, "esc", "close", "Close a popup, or drop the selection", always, m.toEditor),
			bind(keys.Undo, "ctrl+z", "undo", "Undo", always, m.toEditor),
			bind(keys.Redo, "ctrl+y ctrl+shift+z", "redo", "Redo", always, m.toEditor),
			bind(keys.Copy, "ctrl+c", "copy", "Copy the selection, or else the line", always, m.toEditor),
			bind(keys.Cut, "ctrl+x", "cut", "Cut the selection, or else the line", always, m.toEditor),
			bind(keys.Paste, "ctrl+v", "paste", "Paste", always, m.toEditor),
			bind(keys.Find, "ctrl+f", "find", "Find text; Tab then leads to replacing it", always, m.toEditor),
			bind(keys.Replace, `ctrl+\`, "replace", "Find and replace text", always, m.toEditor),
			bind(keys.FindAgain, "f3", "find again", "Find the same text again", always, m.toEditor),
			bind(keys.JumpToLine, "ctrl+g", "go to line", "Go to a line by its number", always, m.toEditor),
			bind(keys.JumpToBracket, "", "bracket", "Go to the matching bracket", always, m.toEditor),
			bind(keys.Suggest, "ctrl+space ctrl+@", "complete", "Offer completions", always, m.toEditor),
			bind(keys.NewLine, "enter ctrl+j shift+enter", "new line", "Start a new line, or accept a completion that you have picked", always, m.toEditor),
			bind(keys.Indent, "tab", "indent", "Indent, or accept the completion on offer", always, m.toEditor),
			bind(keys.Outdent, "shift+tab", "outdent", "Outdent the lines", always, m.toEditor),
			bind(keys.Comment, "ctrl+/ ctrl+_", "comment", "Comment or uncomment the lines", always, m.toEditor),
			bind(keys.DuplicateLines, "alt+shift+down", "duplicate", "Duplicate the lines", always, m.toEditor),
			bind(keys.DeleteLines, "", "delete lines", "Delete the lines", always, m.toEditor),
			bind(keys.MoveLinesUp, "alt+up", "move up", "Move the lines up", always, m.toEditor),
			bind(keys.MoveLinesDown, "alt+down", "move down", "Move the lines down", always, m.toEditor),
			bind(keys.DeleteLeft, "backspace ctrl+h shift+backspace", "delete", "Delete to the left", always, m.toEditor),
			bind(keys.DeleteRight, "delete", "delete", "Delete to the right", always, m.toEditor),
			bind(keys.DeleteWordLeft, "alt+backspace ctrl+backspace", "delete word", "Delete the word to the left", always, m.toEditor),
			bind(keys.DeleteWordRight, "ctrl+delete alt+d", "delete word", "Delete the word to the right", always, m.toEditor),
		}},
		keys.Section{Context: keys.Moving, Rows: []keys.Binding{
			bind(keys.CursorLeft, "left", "left", "Move left", always, m.toEditor),
			bind(keys.CursorRight, "right", "right", "Move right", always, m.toEditor),
			bind(keys.CursorUp, "up", "up", "Move up", always, m.toEditor),
			bind(keys.CursorDown, "down", "down", "Move down", always, m.toEditor),
			bind(keys.CursorWordLeft, "ctrl+left alt+left alt+b", "word left", "Move a word left", always, m.toEditor),
			bind(keys.CursorWordRight, "ctrl+right alt+right alt+f", "word right", "Move a word right", always, m.toEditor),
			bind(keys.CursorHome, "home", "start", "Move to the start of the line", always, m.toEditor),
			bind(keys.CursorEnd, "end", "end", "Move to the end of the line", always, m.toEditor),
			bind(keys.CursorPageUp, "pgup", "page up", "Move a page up", always, m.toEditor),
			bind(keys.CursorPageDown, "pgdown", "page down", "Move a page down", always, m.toEditor),
			bind(keys.CursorTop, "ctrl+home", "top", "Move to the start of the file", always, m.toEditor),
			bind(keys.CursorBottom, "ctrl+end", "bottom", "Move to the end of the file", always, m.toEditor),
		}},
		keys.Section{Context: keys.Selecting, Rows: []keys.Binding{
			bind(keys.SelectAll, "ctrl+a", "select all", "Select all", always, m.toEditor),
			bind(keys.SelectWord, "", "select word", "Select the word, as a double click does", always, m.toEditor),
			bind(keys.SelectLine, "", "select line", "Select the line, or one more", always, m.toEditor),
			bind(keys.SelectLeft, "shift+left", "select", "Select to the left", always, m.toEditor),
			bind(keys.SelectRight, "shift+right", "select", "Select to the right", always, m.toEditor),
			bind(keys.SelectUp, "shift+up", "select", "Select upwards", always, m.toEditor),
			bind(keys.SelectDown, "shift+down", "select", "Select downwards", always, m.toEditor),
			bind(keys.SelectWordLeft, "ctrl+shift+left alt+shift+left", "select", "Select a word to the left", always, m.toEditor),
			bind(keys.SelectWordRight, "ctrl+shift+right alt+shift+right", "select", "Select a word to the right", always, m.toEditor),
			bind(keys.SelectHome, "shift+home", "select", "Select to the start of the line", always, m.toEditor),
			bind(keys.SelectEnd, "shift+end", "select", "Select to the end of the line", always, m.toEditor),
			bind(keys.SelectPageUp, "shift+pgup", "select", "Select a page up", always, m.toEditor),
			bind(keys.SelectPageDown, "shift+pgdown", "select", "Select a page down", always, m.toEditor),
			bind(keys.SelectTop, "ctrl+shift+home", "select", "Select to the start of the file", always, m.toEditor),
			bind(keys.SelectBottom, "ctrl+shift+end", "select", "Select to the end of the file", always, m.toEditor),
		}},
		keys.Section{Context: keys.Finding, Rows: []keys.Binding{
			bind(keys.FindNext, "down ctrl+f f3", "next", "Next match; Enter goes there too, or replaces this one", always, widgetOnly),
			bind(keys.FindPrevious, "up shift+enter", "previous", "Previous match", always, widgetOnly),
			bind(keys.SwitchField, "tab shift+tab", "replace", "Switch between the text to find and its replacement", always, widgetOnly),
			bind(keys.ReplaceAll, "ctrl+a", "replace all", "Replace every match", always, widgetOnly),
			bind(keys.MatchCase, "ctrl+k alt+c", "case", "Tell capitals from small letters, or stop doing so", always, widgetOnly),
			bind(keys.WholeWords, "ctrl+g alt+w", "words", "Match whole words only, or stop doing so", always, widgetOnly),
		}},
		keys.Section{Context: keys.Lists, Rows: []keys.Binding{
			bind(keys.Up, "up k", "up", "Previous row", always, widgetOnly),
			bind(keys.Down, "down j", "down", "Next row", always, widgetOnly),
			bind(keys.PageUp, "pgup", "page up", "Previous page", always, widgetOnly),
			bind(keys.PageDown, "pgdown", "page down", "Next page", always, widgetOnly),
			bind(keys.Top, "home", "first", "First row", always, widgetOnly),
			bind(keys.Bottom, "end", "last", "Last row", always, widgetOnly),
			bind(keys.Left, "left h", "fold", "Fold, or scroll left", always, widgetOnly),
			bind(keys.Right, "right l", "unfold", "Unfold, or scroll right", always, widgetOnly),
			bind(keys.Fold, "space", "fold", "Fold or unfold", always, widgetOnly),
			bind(keys.Choose, "enter", "choose", "Open the row, or go to its source", always, widgetOnly),
			bind(keys.Remove, "x delete", "delete", "Delete the watch or breakpoint", always, widgetOnly),
		}},
		keys.Section{Context: keys.Source, Rows: []keys.Binding{
			bind(keys.GoToLine, "g ctrl+g", "go to line", "Go to a line by its number", debugging, m.toOwner),
			bind(keys.WrapLines, "Z", "wrap", "Wrap long lines, or stop doing so", debugging, m.toOwner),
		}},
		keys.Section{Context: keys.Variables, Rows: []keys.Binding{
			bind(keys.SetVariable, "=", "set", "Give the variable a new value", unended, m.toOwner),
		}},
		keys.Section{Context: keys.Trace, Rows: []keys.Binding{
			bind(keys.Filter, "/ ctrl+f", "filter", "Filter by {goal}, outcome or text", compiled, m.toOwner),
			bind(keys.NextFiltered, "m", "next match", "Run to the next match", unended, m.toOwner),
			bind(keys.PreviousFiltered, "M", "previous match", "Go back to the previous match", stopped, m.toOwner),
		}},
		keys.Section{Context: keys.Dialog, Rows: []keys.Binding{
			bind(keys.Close, "q esc ctrl+c", "close", "Close it", always, widgetOnly),
		}},
		keys.Section{Context: keys.Typing, Rows: []keys.Binding{
			bind(keys.Submit, "enter ctrl+j", "send", "Send the line", always, widgetOnly),
			bind(keys.Cancel, "ctrl+c esc", "cancel", "Leave without sending", always, do(m.panes.focusText)),
			bind(keys.EndInput, "ctrl+d", "end of input", "End the program's input", always, widgetOnly),
			bind(keys.Complete, "tab", "complete", "Complete a console command", always, widgetOnly),
			bind(keys.ZoomTyping, "ctrl+t", "zoom", "Zoom the console or the output, or undo it", always, do(m.panes.toggleZoom)),
			bind(keys.Older, "up", "history", "Recall an older line", always, widgetOnly),
			bind(keys.Newer, "down", "newer", "Recall a newer line", always, widgetOnly),
			bind(keys.CharLeft, "left", "left", "Move left", always, widgetOnly),
			bind(keys.CharRight, "right", "right", "Move right", always, widgetOnly),
			bind(keys.LineStart, "home ctrl+a", "start", "Move to the start", always, widgetOnly),
			bind(keys.LineEnd, "end ctrl+e", "end", "Move to the end", always, widgetOnly),
			bind(keys.EraseLeft, "backspace ctrl+h", "erase", "Erase to the left", always, widgetOnly),
			bind(keys.EraseRight, "delete", "erase", "Erase to the right", always, widgetOnly),
			bind(keys.EraseWord, "ctrl+w", "erase word", "Erase a word", always, widgetOnly),
			bind(keys.EraseToStart, "ctrl+u", "erase all", "Erase to the start", always, widgetOnly),
		}},
	)
}
