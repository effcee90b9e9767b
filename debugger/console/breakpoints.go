package console

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
)

func (c *console) addBreak(_ context.Context, args string) error {
	var spec debugger.Spec
	place, err := cutClauses(args, &spec)
	if err != nil {
		return err
	}
	if place == "" {
		pos := c.selected().Pos
		spec.File, spec.Line = pos.File, pos.Line
	} else if err := ParsePlace(place, &spec, c.session.Words()); err != nil {
		return err
	}
	if name, last := cutLastWord(spec.Intent); name != "" && !c.knowsGoal(spec.Intent) && (name == "*" || c.knowsGoal(name)) {
		return fmt.Errorf("unknown verdict %q; choose from %s", last, strings.Join(endings(c.session.Words()), ", "))
	}
	return c.add(spec)
}

func (c *console) knowsGoal(name string) bool {
	return slices.ContainsFunc(c.session.Candidates(), func(c interp.Candidate) bool { return c.Goal == name })
}

// addLog takes the first words that name a line as the place.
func (c *console) addLog(_ context.Context, args string) error {
	for end, r := range args {
		if !unicode.IsSpace(r) {
			continue
		}
		spec := debugger.Spec{Log: strings.TrimSpace(args[end:])}
		if ok, err := parseColumn(args[:end], &spec); err != nil {
			return err
		} else if ok {
			return c.add(spec)
		}
	}
	return errUsage
}

func (c *console) addWatch(_ context.Context, args string) (err error) {
	var spec debugger.Spec
	if spec.Watch, err = cutClauses(args, &spec); err != nil {
		return err
	}
	if spec.Watch == "" {
		return errUsage
	}
	return c.add(spec)
}

func (c *console) add(spec debugger.Spec) error {
	b, err := c.session.AddBreakpoint(spec)
	if err == nil {
		c.printf("%s", b)
	}
	return err
}

func (c *console) delete(_ context.Context, args string) error {
	return c.each(args, "deleted", c.session.DeleteBreakpoint)
}

func enables(on bool) action {
	done := "disabled"
	if on {
		done = "enabled"
	}
	return func(c *console, _ context.Context, args string) error {
		return c.each(args, done, func(id int) error { return c.session.EnableBreakpoint(id, on) })
	}
}

// each changes the breakpoints that args lists: all of them, or none.
func (c *console) each(args, done string, change func(id int) error) error {
	var known, chosen []int
	for _, b := range c.session.Breakpoints() {
		known = append(known, b.ID)
	}
	if args == "all" {
		chosen, args = known, ""
	}
	for word := range strings.FieldsSeq(args) {
		id, err := number(word, 1)
		if err != nil {
			return err
		}
		if !slices.Contains(known, id) {
			return fmt.Errorf("there is no breakpoint %d", id)
		}
		chosen = append(chosen, id)
	}
	slices.Sort(chosen)
	for _, id := range slices.Compact(chosen) {
		if err := change(id); err != nil {
			return err
		}
		c.printf("%s %d", done, id)
	}
	return nil
}

func (c *console) breakpoints(context.Context, string) error {
	list := c.session.Breakpoints()
	if len(list) == 0 {
		c.printf("no breakpoints")
	}
	for _, b := range list {
		c.printf("%s", b)
	}
	return nil
}

func (c *console) catch(_ context.Context, args string) error {
	switch args {
	case "on":
		c.session.StopAt(debugger.AllErrors)
		c.printf("stopping at every error")
	case "off":
		c.session.StopAt(debugger.UncaughtErrors)
		c.printf("stopping only at errors that are not caught")
	default:
		return errUsage
	}
	return nil
}
