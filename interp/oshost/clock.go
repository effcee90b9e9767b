package oshost

import (
	"math"
	"time"
)

// A clock keeps program time, which stands still while the run is stopped.
type clock struct {
	before  time.Duration // the program time at since
	since   time.Time
	running bool
}

func (c *clock) now() time.Duration {
	if !c.running {
		return c.before
	}
	return c.before + time.Since(c.since)
}

// after returns the program time d from now. It is never 0, which means "never".
func (c *clock) after(d time.Duration) time.Duration {
	now := c.now()
	return now + min(max(d, 1), math.MaxInt64-now)
}

func (c *clock) set(now time.Duration) { c.before, c.since = now, time.Now() }

// start reports whether the clock was standing.
func (c *clock) start() bool {
	if c.running {
		return false
	}
	c.since, c.running = time.Now(), true
	return true
}

// stop reports whether the clock was running.
func (c *clock) stop() bool {
	was := c.running
	c.before, c.running = c.now(), false
	return was
}
