package console

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
)

// moves returns the action that makes a move, as often as its argument says.
func moves(kind debugger.MoveKind) action {
	return func(c *console, ctx context.Context, args string) error {
		count, err := number(cmp.Or(args, "1"), 1)
		if err != nil {
			return err
		}
		for ; count > 0; count-- {
			if err := c.session.Move(ctx, debugger.Move{Kind: kind}); err != nil {
				return err
			}
			if c.session.State().Reason != debugger.ReasonStep || ctx.Err() != nil {
				break
			}
		}
		c.announce(ctx)
		return nil
	}
}

// back goes straight to its last step, since it stops for nothing on the way.
func (c *console) back(ctx context.Context, args string) error {
	count, err := number(cmp.Or(args, "1"), 1)
	if err != nil {
		return err
	}
	if err := c.session.Move(ctx, debugger.Move{Kind: debugger.Back}); err != nil {
		return err
	}
	if state := c.session.State(); count > 1 && state.Reason == debugger.ReasonStep {
		return c.move(ctx, debugger.Move{Kind: debugger.Goto, Step: max(state.Step-int64(count-1), state.History.First)})
	}
	c.announce(ctx)
	return nil
}

func (c *console) move(ctx context.Context, move debugger.Move) error {
	err := c.session.Move(ctx, move)
	if err == nil {
		c.announce(ctx)
	}
	return err
}

func (c *console) until(ctx context.Context, args string) error {
	file, line, ok := parseLine(args)
	if !ok {
		return errUsage
	}
	return c.move(ctx, debugger.Move{Kind: debugger.Until, File: file, Line: line})
}

func (c *console) goTo(ctx context.Context, args string) error {
	if args == "end" {
		return c.move(ctx, debugger.Move{Kind: debugger.Present})
	}
	step, err := number(args, 1)
	if err != nil {
		return err
	}
	return c.move(ctx, debugger.Move{Kind: debugger.Goto, Step: int64(step)})
}

func (c *console) last(ctx context.Context, args string) error {
	return c.move(ctx, debugger.Move{Kind: debugger.Last, Expr: args})
}

func (c *console) resolution(ctx context.Context, args string) error {
	which, rest := cutWord(args)
	filter, err := trace.ParseFilter(rest, c.session.Words())
	if err != nil {
		return err
	}
	switch which {
	case "next":
		return c.move(ctx, debugger.Move{Kind: debugger.NextResolution, Filter: filter})
	case "previous", "prev":
		return c.move(ctx, debugger.Move{Kind: debugger.PreviousResolution, Filter: filter})
	}
	id, err := number(strings.TrimPrefix(args, "#"), 1)
	if err != nil {
		return errors.Join(errUsage, err)
	}
	return c.move(ctx, debugger.Move{Kind: debugger.ToResolution, Resolution: int64(id)})
}

// announce says where the session stands.
func (c *console) announce(ctx context.Context) {
	state := c.session.State()
	for _, line := range Describe(state) {
		c.printf("%s", line)
	}
	if state.Reason == debugger.ReasonIntent {
		if r, err := c.session.Resolution(ctx, state.Resolution); err == nil {
			c.printf("  resolution %d, %s; `why` explains it", r.ID, trace.Call(r))
		}
	}
	if c.noSource && state.Reason != debugger.ReasonExit && state.Reason != debugger.ReasonError {
		c.showLines(state.Pos.File, state.Pos.Line, state.Pos.Line)
	}
}

// Describe returns the lines that announce a stop: where, and what caused it.
func Describe(state debugger.State) []string {
	lines := []string{fmt.Sprintf("exited with status %d", state.Status)}
	if state.Reason != debugger.ReasonExit {
		lines = describeStop(state)
	}
	for _, r := range state.Returns {
		lines = append(lines, fmt.Sprintf("  %s returned %s", r.Name, r.Value))
	}
	if state.AtStart && state.History.Truncated {
		lines = append(lines, fmt.Sprintf("  the history starts here, at step %d; older steps were dropped to save memory", state.Step))
	}
	return lines
}

func describeStop(state debugger.State) []string {
	lines := []string{fmt.Sprintf("stopped at %s:%d (%s)", state.Pos.File, state.Pos.Line, state.Reason)}
	for _, hit := range state.Hits {
		switch b := hit.Breakpoint; {
		case hit.Problem != "":
			lines = append(lines, fmt.Sprintf("error: the condition of %s failed: %s", b, hit.Problem))
		case b.Watch != "" && hit.Old == "":
			lines = append(lines, fmt.Sprintf("  %s is now %s", b.Watch, hit.New))
		case b.Watch != "":
			lines = append(lines, fmt.Sprintf("  %s changed from %s to %s", b.Watch, hit.Old, hit.New))
		}
	}
	if state.Error != nil {
		lines = append(lines, strings.Split(state.Error.Report(), "\n")...)
	}
	if state.Caught {
		lines = append(lines, "  the program is going to catch this error")
	}
	return lines
}

func (c *console) status(context.Context, string) error {
	state := c.session.State()
	h := state.History
	end := "so far"
	if h.Complete {
		end = "in all"
	}
	c.printf("%s", Describe(state)[0])
	c.printf("step %d of %d %s", state.Step, h.Last, end)
	c.printf("history from step %d, in %.1f of %.4g MiB", h.First, float64(h.Bytes)/(1<<20), float64(h.Budget)/(1<<20))
	return nil
}
