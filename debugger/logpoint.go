package debugger

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/internal/replay"
)

// logValueLimit is the length in bytes at which a value in a message is cut.
const logValueLimit = 4096

// A template is a logpoint's message: texts, and an expression between each two.
type template struct{ texts, exprs []string }

// parseTemplate splits a message at each {expr}. A doubled brace stands for itself.
func parseTemplate(message string, check func(expr string) error) (template, error) {
	var t template
	var text strings.Builder
	for message != "" {
		switch {
		case strings.HasPrefix(message, "{{"), strings.HasPrefix(message, "}}"):
			text.WriteByte(message[0])
			message = message[2:]
		case message[0] == '{':
			expr, err := leadingExpr(message[1:], check)
			if err != nil {
				return template{}, err
			}
			t.texts, t.exprs = append(t.texts, text.String()), append(t.exprs, expr)
			text.Reset()
			message = message[len(expr)+len("{}"):]
		default:
			text.WriteByte(message[0])
			message = message[1:]
		}
	}
	t.texts = append(t.texts, text.String())
	return t, nil
}

// leadingExpr returns the shortest expression that a closing brace follows.
// Only the language knows which braces are inside its strings and literals.
func leadingExpr(text string, check func(expr string) error) (string, error) {
	var first error
	for end, r := range text {
		if r != '}' {
			continue
		}
		err := check(text[:end])
		if err == nil {
			return text[:end], nil
		}
		if first == nil {
			first = fmt.Errorf("in {%s}: %w", text[:end], err)
		}
	}
	if first == nil {
		first = errors.New("a { in the message has no }; write {{ for the brace itself")
	}
	return "", first
}

// A logRecord knows for which moments a logpoint has been written: a stretch
// for each move.
type logRecord struct {
	stretches []stretch
	move      int // of the last stretch
}

type stretch struct{ first, last record.Moment }

// add reports whether now is new.
func (r *logRecord) add(now record.Moment, move int) bool {
	if slices.ContainsFunc(r.stretches, func(s stretch) bool { return !now.Before(s.first) && !s.last.Before(now) }) {
		return false
	}
	if len(r.stretches) == 0 || r.move != move {
		r.stretches, r.move = append(r.stretches, stretch{first: now}), move
	}
	r.stretches[len(r.stretches)-1].last = now
	return true
}

func (r *logRecord) forget(after record.Moment) {
	r.stretches = slices.DeleteFunc(r.stretches, func(s stretch) bool { return after.Before(s.first) })
	for i := range r.stretches {
		r.stretches[i].last = record.Earlier(r.stretches[i].last, after)
	}
}

// log writes a logpoint's message, unless it has been written for this moment.
// So a logpoint that is set afterwards tells of the past, but only once.
func (s *Session) log(c *replay.Cursor, a arrival) {
	b := a.breakpoint
	if s.config.Log == nil || !b.logged.add(c.Now, s.moves) {
		return
	}
	s.run.Flush()
	if a.problem != nil {
		s.config.Log(fmt.Sprintf("the condition of logpoint %d failed: %s", b.ID, a.problem))
		return
	}
	var message strings.Builder
	for i, expr := range b.message.exprs {
		message.WriteString(b.message.texts[i])
		if value, err := c.Eval(0, expr); err != nil {
			fmt.Fprintf(&message, "<error: %s>", err)
		} else {
			message.WriteString(value.Text(logValueLimit))
		}
	}
	s.config.Log(message.String() + b.message.texts[len(b.message.exprs)])
}

// logEntry writes the logpoints of the first step on leaving it, because they
// cannot have been set before the session arrived there.
func (s *Session) logEntry(ctx context.Context) {
	entry, traps := record.Step(1), s.breakpoints.traps()
	if s.run.Cursor.Now != entry || !traps.logs {
		return
	}
	// It fails only if it is paused, or if the start of the history is gone.
	_ = s.run.Scan(ctx, replay.Scan{To: entry, Traps: &traps.Traps, Visit: func(c *replay.Cursor) bool {
		for _, a := range traps.arrivals(c) {
			if a.breakpoint.Log != "" && a.breakpoint.Hit == 0 {
				s.log(c, a)
			}
		}
		return true
	}})
}
