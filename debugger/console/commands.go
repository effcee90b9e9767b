package console

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
)

// A command is one row of the table.
type command struct {
	names   string // the name, then its short forms
	args    string // as shown to the user; what is optional is in brackets
	summary string
	details string
	takes   operand // what to complete
	repeats bool    // on a terminal, an empty line runs it again
	kind    Kind    // if it is not that of its group
	run     action
}

// A Kind is what a command does to a session, for a front end that has to keep
// something else in step with it.
type Kind uint8

// The kinds of command.
const (
	Unknown Kind = iota // it is no command
	Looks
	Moves
	Assigns
	Manages // it changes breakpoints, picks a frame, restarts or quits
)

// KindOf returns the kind of the command that line starts with.
func KindOf(line string) Kind {
	name, _ := cutWord(line)
	cmd, _ := lookUp(name)
	return cmd.kind
}

type action func(c *console, ctx context.Context, args string) error

type group struct {
	title    string
	kind     Kind
	commands []command
}

func groups() []group {
	return []group{
		{"Going forward", Moves, forwardCommands()},
		{"Going back", Moves, backwardCommands()},
		{"Breakpoints", Manages, breakpointCommands()},
		{"Looking", Looks, lookCommands()},
		{"Resolutions", Looks, traceCommands()},
		{"The session", Looks, sessionCommands()},
	}
}

func forwardCommands() []command {
	return []command{
		{names: "continue c", repeats: true, run: moves(debugger.Continue),
			summary: "run to the next breakpoint, error or exit"},
		{names: "step s", args: "[COUNT]", repeats: true, run: moves(debugger.Step),
			summary: "go to the next step, into {calls}"},
		{names: "next n", args: "[COUNT]", repeats: true, run: moves(debugger.Next),
			summary: "go to the next step that is no deeper in the stack"},
		{names: "out f finish", repeats: true, run: moves(debugger.Out),
			summary: "go to the next step that is shallower in the stack, and say what the call returned"},
		{names: "until", args: "[FILE:]LINE", takes: files, run: (*console).until,
			summary: "run to a line"},
	}
}

func backwardCommands() []command {
	return []command{
		{names: "back rs reverse-step", args: "[COUNT]", repeats: true, run: (*console).back,
			summary: "undo one `step`",
			details: "From an error, a verdict or the exit it goes to the start of the latest step."},
		{names: "reverse-next rn", args: "[COUNT]", repeats: true, run: moves(debugger.ReverseNext),
			summary: "go to the previous step that is no deeper in the stack"},
		{names: "reverse-out rf reverse-finish", repeats: true, run: moves(debugger.ReverseOut),
			summary: "go back to the statement that made this call"},
		{names: "reverse-continue rc", repeats: true, run: moves(debugger.ReverseContinue),
			summary: "go back to the previous breakpoint, or to the start"},
		{names: "goto", args: "STEP", run: (*console).goTo,
			summary: "go to a step by its number, in either direction",
			details: "It heeds no breakpoints. `goto end` returns to the furthest point that the run has reached."},
		{names: "last", args: "NAME", takes: variables, repeats: true, run: (*console).last,
			summary: "go back to the statement that last changed a variable, before it runs",
			details: "A part of a variable works too, as in `last grid[2][3]`. For a parameter that kept its value, " +
				"that statement is the call."},
	}
}

func breakpointCommands() []command {
	return []command{
		{names: "break b", args: "[PLACE] [if COND] [hit N]", takes: places, run: (*console).addBreak,
			summary: "stop at a line, a function or {a goal}",
			details: "PLACE is `[FILE:]LINE[:COL]`, `FUNCTION` or `intent NAME [VERDICT]`; without one it is the current line. " +
				"A line stops once each time it runs; a column picks one step on it. " +
				"A line with no step binds to the statement that it is a part of, or else to the next. {A goal}, or `*` for any, stops at {a resolution}'s " +
				"first turn, or just after an attempt gets VERDICT; a word that is only an outcome works too. " +
				"`hit N` stops only at the Nth arrival after this moment of the run."},
		{names: "log", args: "[FILE:]LINE[:COL] TEXT", takes: files, run: (*console).addLog,
			summary: "print TEXT at a line, without stopping",
			details: "Each `{expr}` in TEXT is replaced by its value; `{{` is a brace. " +
				"Set one, go back and continue to see what it would have printed."},
		{names: "watch", args: "EXPR [if COND] [hit N]", takes: variables, run: (*console).addWatch,
			summary: "stop at the step after a value changes"},
		{names: "delete", args: "N...", takes: breakpoints, run: (*console).delete,
			summary: "remove breakpoints, logpoints or watches; `delete all` removes every one"},
		{names: "disable", args: "N...", takes: breakpoints, run: enables(false), summary: "turn breakpoints off"},
		{names: "enable", args: "N...", takes: breakpoints, run: enables(true), summary: "turn them on again"},
		{names: "breakpoints", run: (*console).breakpoints, summary: "list them"},
		{names: "catch", args: "on|off", takes: switches, run: (*console).catch,
			summary: "stop also at errors that the program catches"},
	}
}

func lookCommands() []command {
	return []command{
		{names: "print p", args: "EXPR", takes: variables, run: (*console).print,
			summary: "show the value of an expression",
			details: "It may call functions, but their writes are undone and their effects refused. " +
				"An expression that does not start with a command's name needs no `print`."},
		{names: "set", kind: Assigns, args: "NAME = EXPR", takes: variables, run: (*console).set,
			summary: "change a variable, or a part of one",
			details: "In the past this starts a new future. Files already written stay written."},
		{names: "locals", run: (*console).locals, summary: "show the frame's variables"},
		{names: "globals", run: (*console).globals, summary: "show the global variables"},
		{names: "stack bt", args: "[COUNT]", run: (*console).stack, summary: "show the calls in progress"},
		{names: "frame", kind: Manages, args: "[N]", run: (*console).frame,
			summary: "pick the frame for `print`, `set`, `locals`, `watch` and `last`, until the next move"},
		{names: "up", kind: Manages, repeats: true, run: shifts(+1), summary: "pick the calling frame"},
		{names: "down", kind: Manages, repeats: true, run: shifts(-1), summary: "pick the called frame"},
		{names: "list l", args: "[[FILE:]LINE]", takes: files, run: (*console).list,
			summary: "show the source around a line"},
	}
}

func traceCommands() []command {
	return []command{
		{names: "trace", args: "[COUNT] [FILTER]", takes: filters, run: (*console).trace,
			summary: "show the resolutions so far, or the latest COUNT",
			details: "FILTER is any of `intent:NAME`, `outcome:WORD`, `verdict:WORD`, `reason:WORD`, " +
				"`handler:[FILE:]LINE` and text to look for; a NAME with spaces goes in double quotes. " +
				"On a screen, COUNT is 20 unless it is given."},
		{names: "why", args: "[N]", run: (*console).why,
			summary: "explain the current or latest resolution, or number N"},
		{names: "handlers", args: "[INTENT]", takes: intents, run: (*console).handlers,
			summary: "count each {candidate}'s verdicts so far"},
		{names: "resolution", kind: Moves, args: "N|next|previous [FILTER]", takes: filters, repeats: true, run: (*console).resolution,
			summary: "go to a resolution's first turn",
			details: "With a FILTER, `next` looks only as far as the run has already been."},
	}
}

func sessionCommands() []command {
	return []command{
		{names: "status", run: (*console).status, summary: "show the current step and how much history there is"},
		{names: "restart", kind: Manages, run: moves(debugger.Restart), summary: "start a new run, keeping the breakpoints"},
		{names: "help h ?", args: "[COMMAND]", takes: commandNames, run: (*console).help,
			summary: "list the commands, or explain one"},
		{names: "quit q exit", kind: Manages, run: func(*console, context.Context, string) error { return errQuit }, summary: "leave"},
	}
}

func commands() []command {
	var all []command
	for _, g := range groups() {
		for _, cmd := range g.commands {
			cmd.kind = cmp.Or(cmd.kind, g.kind)
			all = append(all, cmd)
		}
	}
	return all
}

func lookUp(name string) (command, error) {
	var names []string
	for _, cmd := range commands() {
		if slices.Contains(strings.Fields(cmd.names), name) {
			return cmd, nil
		}
		names = append(names, cmd.name())
	}
	if near := interp.Nearest(name, slices.Values(names)); near != "" {
		return command{}, fmt.Errorf("unknown command %q; did you mean %s?", name, near)
	}
	return command{}, fmt.Errorf("unknown command %q; help lists them", name)
}

func (cmd command) name() string { return strings.Fields(cmd.names)[0] }

func (cmd command) usage() string { return strings.TrimSpace(cmd.name() + " " + cmd.args) }

func (cmd command) call(ctx context.Context, c *console, args string) error {
	err := errUsage
	if cmd.admits(args) {
		err = cmd.run(c, ctx, args)
	}
	if errors.Is(err, errUsage) {
		return errors.New("usage: " + cmd.usage())
	}
	return err
}

// admits reports whether a command can do with, or without, any arguments.
func (cmd command) admits(args string) bool {
	if args != "" {
		return cmd.args != ""
	}
	return cmd.args == "" || strings.HasPrefix(cmd.args, "[") && strings.HasSuffix(cmd.args, "]")
}
