package zone

import "time"

// A Rule is a zone as POSIX spells it out, such as CET-1CEST,M3.5.0,M10.5.0/3.
type Rule struct {
	standard   offset
	daylight   offset // without a name if the zone has no daylight time
	start, end change // of daylight time
}

// An offset is a named distance from UTC.
type offset struct {
	name string
	east time.Duration
}

// A change is the yearly moment at which the clocks are moved.
type change struct {
	date  date
	clock time.Duration // since that day's midnight, by the clock before it is moved
}

// A date gives the midnight, in UTC, of a day that comes once a year.
type date interface {
	in(year int) time.Time
}

// At returns the fixed zone that is in force at a moment.
func (r Rule) At(moment time.Time) *time.Location {
	inForce := r.standard
	if r.daylight.name != "" && r.isDaylight(moment) {
		inForce = r.daylight
	}
	return time.FixedZone(inForce.name, int(inForce.east/time.Second))
}

// isDaylight reports whether a moment lies in some year's daylight time. That can
// span New Year, and a change can lie days outside the year that it belongs to.
func (r Rule) isDaylight(moment time.Time) bool {
	thisYear := moment.UTC().Year()
	for year := thisYear - 2; year <= thisYear+1; year++ {
		start, end := r.start.in(year, r.standard), r.end.in(year, r.daylight)
		if end.Before(start) { // as in the southern hemisphere
			end = r.end.in(year+1, r.daylight)
		}
		if !moment.Before(start) && moment.Before(end) {
			return true
		}
	}
	return false
}

func (c change) in(year int, before offset) time.Time {
	return c.date.in(year).Add(c.clock - before.east)
}

// A julianDay, written Jn, counts from 1 and never counts 29 February.
type julianDay int

func (d julianDay) in(year int) time.Time {
	const firstOfMarch = 60
	if d >= firstOfMarch {
		return midnight(year, time.March, int(d)-firstOfMarch+1)
	}
	return midnight(year, time.January, int(d))
}

// A yearDay, written as a bare number, counts every day from 0.
type yearDay int

func (d yearDay) in(year int) time.Time { return midnight(year, time.January, int(d)+1) }

// A monthWeekday, written Mm.w.d, is such as the second Sunday of March. Week 5 is the last.
type monthWeekday struct {
	month   time.Month
	week    int
	weekday time.Weekday
}

func (d monthWeekday) in(year int) time.Time {
	first := midnight(year, d.month, 1)
	day := first.AddDate(0, 0, int(d.weekday-first.Weekday()+7)%7+7*(d.week-1))
	if day.Month() != d.month {
		return day.AddDate(0, 0, -7)
	}
	return day
}

func midnight(year int, month time.Month, day int) time.Time {
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}
