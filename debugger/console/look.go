package console

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
)

// The lengths in bytes at which values and source lines are cut.
const (
	printLimit  = 8192
	localsLimit = 400
	lineLimit   = 400
)

const (
	stackFrames = 200 // shown unless more are asked for
	listContext = 5   // lines on each side
)

func (c *console) print(ctx context.Context, expr string) error {
	defer c.session.InterruptOn(ctx)()
	value, err := c.session.Eval(expr)
	if err == nil {
		c.show(expr, value, printLimit)
	}
	return err
}

func (c *console) show(name string, value interp.Value, limit int) {
	c.printf("%s = %s", name, Preview(value, limit))
}

// Preview returns a value's printed form, and its size too if that had to be cut
// at limit bytes.
func Preview(value interp.Value, limit int) string {
	text := value.Format(limit)
	if strings.HasSuffix(text, "…") && value.Size() != "" {
		text += " (" + value.Size() + ")"
	}
	return text
}

func (c *console) set(ctx context.Context, args string) error {
	defer c.session.InterruptOn(ctx)()
	at := outside(args, func(i int) bool { return args[i] == '=' })
	if at < 1 || strings.HasPrefix(args[at:], "==") || strings.ContainsAny(args[at-1:at], "+-*/%^<>!") {
		return errUsage
	}
	target := strings.TrimSpace(args[:at])
	notice, err := c.session.Set(target, strings.TrimSpace(args[at+1:]))
	if err != nil {
		return err
	}
	if value, err := c.session.Eval(target); err == nil {
		c.show(target, value, localsLimit)
	}
	if notice != "" {
		c.printf("  %s", notice)
	}
	return nil
}

// locals counts the globals in at the top level, where they are the frame's own.
func (c *console) locals(context.Context, string) error {
	name := c.selected().Name
	c.showScopes(func(s interp.Scope) bool { return !s.Global || name == "<main>" || name == "<import>" })
	return nil
}

func (c *console) globals(context.Context, string) error {
	c.showScopes(func(s interp.Scope) bool { return s.Global })
	return nil
}

func (c *console) showScopes(wanted func(interp.Scope) bool) {
	shown := map[string]bool{} // an inner variable hides an outer one
	for _, scope := range c.session.Scopes() {
		for _, v := range scope.Variables {
			if wanted(scope) && !shown[v.Name] {
				shown[v.Name] = true
				c.show(v.Name, v.Value, localsLimit)
			}
		}
	}
	if len(shown) == 0 {
		c.printf("no variables")
	}
}

func (c *console) selected() interp.Frame { return c.session.Frames(c.session.State().Frame, 1)[0] }

func (c *console) stack(_ context.Context, args string) error {
	count, err := number(cmp.Or(args, strconv.Itoa(stackFrames)), 1)
	if err != nil {
		return err
	}
	depth := c.session.State().Depth
	c.showFrames(0, count)
	if left := depth - count - 1; left > 0 {
		c.printf("... %d more; `stack %d` shows them", left, depth)
	}
	if depth > count {
		c.showFrames(depth-1, 1)
	}
	return nil
}

func (c *console) showFrames(start, count int) {
	for i, frame := range c.session.Frames(start, count) {
		c.printf("#%d %s at %s:%d", start+i, frame.Name, frame.Pos.File, frame.Pos.Line)
	}
}

func (c *console) frame(_ context.Context, args string) error {
	frame, err := number(cmp.Or(args, strconv.Itoa(c.session.State().Frame)), 0)
	if err != nil {
		return err
	}
	return c.pick(frame)
}

func shifts(by int) action {
	return func(c *console, _ context.Context, _ string) error { return c.pick(c.session.State().Frame + by) }
}

func (c *console) pick(frame int) error {
	if err := c.session.SelectFrame(frame); err != nil {
		return err
	}
	c.showFrames(frame, 1)
	if pos := c.selected().Pos; c.noSource {
		c.showLines(pos.File, pos.Line, pos.Line)
	}
	return nil
}

func (c *console) list(_ context.Context, args string) error {
	file, line, ok := parseLine(cmp.Or(args, strconv.Itoa(c.selected().Pos.Line)))
	if !ok {
		return errUsage
	}
	source, err := c.session.Source(file)
	if err != nil {
		return err
	}
	if line < 1 || line > source.LineCount() {
		return fmt.Errorf("%s has no line %d", source.Name, line)
	}
	c.showLines(source.Name, line-listContext, line+listContext)
	return nil
}

// showLines marks breakpoints with "*" and the selected frame's line with ">".
func (c *console) showLines(file string, first, last int) {
	source, err := c.session.Source(file)
	if err != nil {
		return
	}
	if last >= source.LineCount() && source.Line(source.LineCount()) == "" {
		last = source.LineCount() - 1
	}
	here, breakpoints := c.selected().Pos, c.session.Breakpoints()
	for line := max(first, 1); line <= min(last, source.LineCount()); line++ {
		on := func(pos interp.Pos) bool { return pos.File == source.Name && pos.Line == line }
		marks := []byte("  ")
		if slices.ContainsFunc(breakpoints, func(b debugger.Breakpoint) bool { return slices.ContainsFunc(b.Bound, on) }) {
			marks[0] = '*'
		}
		if on(here) {
			marks[1] = '>'
		}
		text := interp.Clip(source.Line(line), lineLimit)
		c.printf("%s", strings.TrimRight(fmt.Sprintf("%s%4d | %s", marks, line, text), " "))
	}
}
