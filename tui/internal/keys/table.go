package keys

// The contexts.
const (
	Forward     Context = "Going forward"
	Backward    Context = "Going back"
	Breakpoints Context = "Breakpoints"
	Inspecting  Context = "Inspecting"
	Screen      Context = "The screen"
	Lists       Context = "In any pane or list"
	Source      Context = "In the source"
	Variables   Context = "In the variables"
	Trace       Context = "In the trace"
	Dialog      Context = "In a dialog"
	Typing      Context = "While typing"
)

// Global lists the contexts that hold in every pane.
func Global() []Context { return []Context{Forward, Backward, Breakpoints, Inspecting, Screen} }

// The actions.
const (
	Continue       Action = "continue"
	Next           Action = "next"
	Step           Action = "step"
	Finish         Action = "finish"
	RunToCursor    Action = "run-to-cursor"
	NextResolution Action = "next-resolution"
	Later          Action = "later"
	Pause          Action = "pause"
	Restart        Action = "restart"

	ReverseContinue    Action = "reverse-continue"
	ReverseNext        Action = "reverse-next"
	Back               Action = "back"
	ReverseFinish      Action = "reverse-finish"
	PreviousResolution Action = "previous-resolution"
	Earlier            Action = "earlier"
	GoToStep           Action = "go-to-step"
	Origin             Action = "origin"

	ToggleBreakpoint Action = "toggle-breakpoint"
	BreakpointMenu   Action = "breakpoint-menu"
	ListBreakpoints  Action = "list-breakpoints"

	Why      Action = "why"
	Handlers Action = "handlers"
	Inspect  Action = "inspect"
	AddWatch Action = "add-watch"
	Caller   Action = "caller"
	Callee   Action = "callee"
	Here     Action = "here"
	Console  Action = "console"

	NextPane       Action = "next-pane"
	PreviousPane   Action = "previous-pane"
	FocusSource    Action = "focus-source"
	FocusVariables Action = "focus-variables"
	FocusStack     Action = "focus-stack"
	FocusTrace     Action = "focus-trace"
	FocusOutput    Action = "focus-output"
	Zoom           Action = "zoom"
	OpenFile       Action = "open-file"
	Theme          Action = "theme"
	Help           Action = "help"
	Suspend        Action = "suspend"
	Quit           Action = "quit"

	Up       Action = "up"
	Down     Action = "down"
	PageUp   Action = "page-up"
	PageDown Action = "page-down"
	Top      Action = "top"
	Bottom   Action = "bottom"
	Left     Action = "left"
	Right    Action = "right"
	Choose   Action = "choose"
	Fold     Action = "fold"
	Remove   Action = "remove"

	Search        Action = "search"
	NextMatch     Action = "next-match"
	PreviousMatch Action = "previous-match"
	GoToLine      Action = "go-to-line"

	SetVariable Action = "set-variable"

	Filter           Action = "filter"
	NextFiltered     Action = "next-filtered"
	PreviousFiltered Action = "previous-filtered"

	Close Action = "close"

	Submit       Action = "submit"
	Cancel       Action = "cancel"
	EndInput     Action = "end-input"
	Complete     Action = "complete"
	ZoomTyping   Action = "zoom-while-typing"
	Older        Action = "older"
	Newer        Action = "newer"
	CharLeft     Action = "char-left"
	CharRight    Action = "char-right"
	LineStart    Action = "line-start"
	LineEnd      Action = "line-end"
	EraseLeft    Action = "erase-left"
	EraseRight   Action = "erase-right"
	EraseWord    Action = "erase-word"
	EraseToStart Action = "erase-to-start"
)

type section struct {
	context Context
	rows    []row
}

type row struct {
	action      Action
	keys        string // Bubble Tea's names; the first works in any terminal
	hint        string
	description string
	needs       State
}

func table() []section {
	const (
		always State = 0
		still        = Compiled | Stopped
		ahead        = Compiled | Stopped | Unended
	)
	return []section{
		{Forward, []row{
			{Continue, "c f5", "continue", "Run to the next breakpoint", ahead},
			{Next, "n f10", "next", "Step over calls and handlers", ahead},
			{Step, "s f11", "step", "Step into calls and handlers", ahead},
			{Finish, "f shift+f11", "finish", "Run until this call returns", ahead},
			{RunToCursor, "t", "to cursor", "Run to the cursor's line", ahead},
			{NextResolution, "]", "next intent", "Run to the next resolution", ahead},
			{Later, ">", "later", "Scrub the timeline forward", ahead},
			{Pause, "ctrl+c p", "pause", "Pause a run or a search", always},
			{Restart, "r", "restart", "Read the files again and restart", always},
		}},
		{Backward, []row{
			{ReverseContinue, "C", "run back", "Run back to a breakpoint", still},
			{ReverseNext, "N", "back over", "Step back over calls", still},
			{Back, "S", "back", "Undo one step", still},
			{ReverseFinish, "F", "back out", "Go back to this call's caller", still},
			{PreviousResolution, "[", "last intent", "Go back to the last resolution", still},
			{Earlier, "<", "earlier", "Scrub the timeline back", still},
			{GoToStep, "G", "go to step", "Go to a step by its number", still},
			{Origin, "o", "origin", "Go to the moment behind the selected variable, trace row or output line", still},
		}},
		{Breakpoints, []row{
			{ToggleBreakpoint, "b f9", "break", "Set or clear one on the selected line, variable, intent or verdict", Compiled},
			{BreakpointMenu, "B", "break on…", "Add a condition, hit count or logpoint; break on a function, intent, verdict, change or caught error", Compiled},
			{ListBreakpoints, "L", "list", "List, visit and delete them", Compiled},
		}},
		{Inspecting, []row{
			{Why, "w", "why", "Explain the resolution, or sum up the handler under the cursor", Compiled},
			{Handlers, "W", "handlers", "Sum up every handler", Compiled},
			{Inspect, "i", "in full", "Show the selected row in full", always},
			{AddWatch, "a", "watch", "Watch an expression", Compiled},
			{Caller, "u", "frame up", "Look at the calling frame", still},
			{Callee, "d", "frame down", "Look at the called frame", still},
			{Here, ".", "current line", "Show the current line again", Compiled},
			{Console, ":", "console", "Type a debugger command", Compiled},
		}},
		{Screen, []row{
			{NextPane, "tab", "pane", "Focus the next pane", always},
			{PreviousPane, "shift+tab", "back", "Focus the previous pane", always},
			{FocusSource, "1", "source", "Focus the source", always},
			{FocusVariables, "2", "variables", "Focus the variables", always},
			{FocusStack, "3", "stack", "Focus the call stack", always},
			{FocusTrace, "4", "trace", "Focus the trace", always},
			{FocusOutput, "5", "output", "Focus the output", always},
			{Zoom, "z", "zoom", "Zoom the focused pane, or undo it", always},
			{OpenFile, "ctrl+o", "files", "Show another file of the program", Compiled},
			{Theme, "T", "theme", "Switch to the next theme", always},
			{Help, "? f1", "help", "Show the keys and symbols", always},
			{Suspend, "ctrl+z", "suspend", "Suspend to the shell", always},
			{Quit, "q ctrl+q", "quit", "Quit", always},
		}},
		{Lists, []row{
			{Up, "up k", "up", "Previous row", always},
			{Down, "down j", "down", "Next row", always},
			{PageUp, "pgup", "page up", "Previous page", always},
			{PageDown, "pgdown", "page down", "Next page", always},
			{Top, "home", "first", "First row", always},
			{Bottom, "end", "last", "Last row", always},
			{Left, "left h", "fold", "Fold, or scroll left", always},
			{Right, "right l", "unfold", "Unfold, or scroll right", always},
			{Fold, "space", "fold", "Fold or unfold", always},
			{Choose, "enter", "choose", "Open the row, or go to its source", always},
			{Remove, "x delete", "delete", "Delete the watch or breakpoint", always},
		}},
		{Source, []row{
			{Search, "/ ctrl+f", "search", "Search", always},
			{NextMatch, "m", "next match", "Next match", always},
			{PreviousMatch, "M", "previous match", "Previous match", always},
			{GoToLine, "g ctrl+g", "go to line", "Go to a line by its number", always},
		}},
		{Variables, []row{
			{SetVariable, "=", "set", "Give the variable a new value", ahead},
		}},
		{Trace, []row{
			{Filter, "/ ctrl+f", "filter", "Filter by intent, outcome or text", Compiled},
			{NextFiltered, "m", "next match", "Run to the next match", ahead},
			{PreviousFiltered, "M", "previous match", "Go back to the previous match", still},
		}},
		{Dialog, []row{
			{Close, "q esc ctrl+c", "close", "Close it", always},
		}},
		{Typing, []row{
			{Submit, "enter", "send", "Send the line", always},
			{Cancel, "ctrl+c esc", "cancel", "Leave without sending", always},
			{EndInput, "ctrl+d", "end of input", "End the program's input", always},
			{Complete, "tab", "complete", "Complete a console command", always},
			{ZoomTyping, "ctrl+t", "zoom", "Zoom the console or the output, or undo it", always},
			{Older, "up", "history", "Recall an older line", always},
			{Newer, "down", "newer", "Recall a newer line", always},
			{CharLeft, "left", "left", "Move left", always},
			{CharRight, "right", "right", "Move right", always},
			{LineStart, "home ctrl+a", "start", "Move to the start", always},
			{LineEnd, "end ctrl+e", "end", "Move to the end", always},
			{EraseLeft, "backspace ctrl+h", "erase", "Erase to the left", always},
			{EraseRight, "delete", "erase", "Erase to the right", always},
			{EraseWord, "ctrl+w", "erase word", "Erase a word", always},
			{EraseToStart, "ctrl+u", "erase all", "Erase to the start", always},
		}},
	}
}
