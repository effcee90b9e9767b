package zone

import (
	"strconv"
	"strings"
	"time"
)

const (
	letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	digits  = "0123456789"

	// defaultChanges serve a rule that has daylight time but no dates, for which
	// POSIX leaves the choice open. Like C libraries, we take those of the USA.
	defaultChanges = ",M3.2.0,M11.1.0"

	mostOffsetHours = 24
	mostClockHours  = 167
)

// ParseRule reads tz, after any leading colon, by this grammar:
//
//	rule   = name duration [name [duration] ["," change "," change]]
//	change = date ["/" duration]
func ParseRule(tz string) (rule Rule, ok bool) {
	p := parser{rest: strings.TrimPrefix(tz, ":")}
	switch p.rest {
	case "EST5EDT", "CST6CDT", "MST7MDT", "PST8PDT":
		return Rule{}, false // these are names in the database, which knows their past dates too
	}
	rule.standard = offset{p.name(), -p.duration(mostOffsetHours)}
	if p.rest != "" {
		p.daylight(&rule)
	}
	return rule, !p.failed && p.rest == ""
}

// A parser only notes a failure and goes on, so that callers need not check each part.
type parser struct {
	rest   string
	failed bool
}

func (p *parser) daylight(rule *Rule) {
	rule.daylight = offset{p.name(), rule.standard.east + time.Hour}
	if p.rest != "" && p.rest[0] != ',' {
		rule.daylight.east = -p.duration(mostOffsetHours)
	}
	if p.rest == "" {
		p.rest = defaultChanges
	}
	rule.start = p.change()
	rule.end = p.change()
}

// name reads three or more letters. Between < and > it may have digits and signs too.
func (p *parser) name() (name string) {
	if p.accept("<") {
		name = p.run(letters + digits + "+-")
		p.expect(">")
	} else {
		name = p.run(letters)
	}
	p.require(len(name) >= 3)
	return name
}

// duration reads [+-]hh[:mm[:ss]].
func (p *parser) duration(mostHours int) time.Duration {
	sign := time.Duration(1)
	if !p.accept("+") && p.accept("-") {
		sign = -1
	}
	total := time.Duration(p.number(0, mostHours)) * time.Hour
	for _, unit := range []time.Duration{time.Minute, time.Second} {
		if p.accept(":") {
			total += time.Duration(p.number(0, 59)) * unit
		}
	}
	return sign * total
}

// change reads a change with the comma before it.
func (p *parser) change() change {
	p.expect(",")
	c := change{date: p.date(), clock: 2 * time.Hour}
	if p.accept("/") {
		c.clock = p.duration(mostClockHours)
	}
	return c
}

func (p *parser) date() date {
	if p.accept("J") {
		return julianDay(p.number(1, 365))
	}
	if !p.accept("M") {
		return yearDay(p.number(0, 365))
	}
	month := p.number(1, 12)
	p.expect(".")
	week := p.number(1, 5)
	p.expect(".")
	return monthWeekday{time.Month(month), week, time.Weekday(p.number(0, 6))}
}

func (p *parser) number(least, most int) int {
	n, err := strconv.Atoi(p.run(digits))
	p.require(err == nil && least <= n && n <= most)
	return n
}

// run reads as many of some characters as there are.
func (p *parser) run(characters string) string {
	before := p.rest
	p.rest = strings.TrimLeft(p.rest, characters)
	return before[:len(before)-len(p.rest)]
}

func (p *parser) accept(mark string) (found bool) {
	p.rest, found = strings.CutPrefix(p.rest, mark)
	return found
}

func (p *parser) expect(mark string) { p.require(p.accept(mark)) }

func (p *parser) require(holds bool) { p.failed = p.failed || !holds }
