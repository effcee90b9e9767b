package stdlib

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/illulang/internal/zone"
)

func timeBuiltins() []Builtin {
	const (
		module   = "<time>"
		imported = "import \"" + module + "\"\n"
	)
	return inGroup("Time", []Builtin{
		{
			Name: "now", Module: module, Call: seconds("now", interp.EffectClock), Pure: true,
			Signature: "now() -> float",
			Doc:       "Gives the seconds since the start of 1970, as `clock` does.",
			Example:   imported + "display(now() > 1e9)",
			Output:    "true",
		},
		{
			Name: "monotonic", Module: module, Call: seconds("monotonic", interp.EffectElapsed), Pure: true,
			Signature: "monotonic() -> float",
			Doc:       "Gives the seconds for which the program has run. It never goes back, and stands still while the debugger has the program stopped.",
			Example:   imported + "var start = monotonic()\ndisplay(monotonic() >= start)",
			Output:    "true",
		},
		{
			Name: "sleep", Module: module, Min: 1, Max: 1, Call: sleep,
			Signature: "sleep(milliseconds) -> none",
			Doc:       "Waits. A `within` deadline cuts the wait short.",
			Example:   imported + "intent steep() { sleep(5000); return \"ready\" }\nachieve steep() within 10ms",
			Output:    "0",
		},
		{
			Name: "format_time", Module: module, Min: 2, Max: 2, Call: formatTime, Pure: true,
			Signature: "format_time(seconds, pattern) -> string",
			Doc: "Writes a moment as C's strftime does in English: `%Y-%m-%d %H:%M:%S`, and the letters " +
				"`a A b B c C D e F g G h I j k l n p P r R s t T u U V w W x X y z Z`. `%-d` leaves out the padding, `%EY` and `%Od` are as `%Y` and `%d`, and an unknown letter stays as it is. " +
				"The run's environment variable `TZ` gives the time zone: a name such as `Europe/Oslo`, known even on a system with no zone data, " +
				"or a POSIX rule such as `NPT-5:45`, `<+03>-3` or `CET-1CEST,M3.5.0,M10.5.0/3`. If it is neither, the zone is the system's.",
			Example: imported + `display(format_time(1500000000, "%B %Y"))`,
			Output:  "July 2017",
		},
	})
}

// seconds returns a builtin that reads one of the host's clocks.
func seconds(name string, clock interp.Effect) callFunc {
	return func(rt *Runtime, _ []value.Value) (value.Value, error) {
		answer, err := rt.demand(name, interp.Call{Effect: clock})
		return value.Float(time.Duration(answer.N).Seconds()), err
	}
}

func sleep(rt *Runtime, args []value.Value) (value.Value, error) {
	const longest = math.MaxInt64 / 2 // over a century, and safe to add to a time
	in := read("sleep", args)
	milliseconds := in.number(0)
	if math.IsNaN(milliseconds) {
		in.refuse(0, "a length of time")
	}
	if in.err == nil {
		wait := time.Duration(min(max(milliseconds, 0)*float64(time.Millisecond), longest))
		_, in.err = rt.demand("sleep", interp.Call{Effect: interp.EffectSleep, Wait: wait})
	}
	return in.result(value.None())
}

func formatTime(rt *Runtime, args []value.Value) (value.Value, error) {
	const (
		furthest = 1e15 // seconds: millions of years, and well within what package time can hold
		widest   = 16   // bytes of text for each byte of a pattern
	)
	in := read("format_time", args)
	moment, pattern := in.number(0), in.str(1)
	if math.IsNaN(moment) || math.Abs(moment) > furthest {
		in.check(value.Errorf(value.ErrRuntime, "format_time: %s seconds is beyond the calendar", args[0].Brief()))
	}
	in.check(rt.Budget.Allow(int64(len(pattern))*widest, 1))
	if in.err != nil {
		return value.Value{}, in.err
	}
	local, err := rt.inZone(time.Unix(int64(math.Floor(moment)), 0))
	if err != nil {
		return value.Value{}, err
	}
	return value.String(strftime(local, pattern)), nil
}

// inZone returns a moment in the zone that TZ gives in the run's environment. If
// that is refused, or is neither a rule nor a known name, the system's zone serves.
func (rt *Runtime) inZone(moment time.Time) (time.Time, error) {
	if rt.zone != nil {
		return moment.In(rt.zone), nil
	}
	if err := rt.loadEnv("format_time"); cutsShort(err) {
		return moment, err
	}
	tz, isSet := rt.variable("TZ")
	if rule, ok := zone.ParseRule(tz); ok {
		return moment.In(rule.At(moment)), nil // not kept, since it holds only for this moment
	}
	rt.zone = time.Local
	if named, found := zone.Named(tz); isSet && found {
		rt.zone = named
	}
	return moment.In(rt.zone), nil
}

func strftime(t time.Time, pattern string) string {
	var out strings.Builder
	for {
		before, after, found := strings.Cut(pattern, "%")
		out.WriteString(before)
		if !found {
			return out.String()
		}
		rest, bare := strings.CutPrefix(after, "-")
		rest = trimModifier(rest)
		var field string
		if rest != "" {
			field = timeField(t, rest[0], bare)
		}
		if field == "" {
			field, pattern = "%", after
		} else {
			pattern = rest[1:]
		}
		out.WriteString(field)
	}
}

// trimModifier drops an E or an O from before a letter that takes it, in POSIX or in
// GNU's C library. They ask for a locale's eras and digits, and English has no others.
func trimModifier(directive string) string {
	const takeE, takeO = "cCnpPrRstTuxXyYzZ", "bBCdegGhHIjklmMnpPrRsStTuUVwWyzZ"
	if len(directive) < 2 {
		return directive
	}
	modifier, letter := directive[0], directive[1:2]
	if modifier == 'E' && strings.Contains(takeE, letter) || modifier == 'O' && strings.Contains(takeO, letter) {
		return directive[1:]
	}
	return directive
}

// timeField returns the text for one letter of a pattern, or "" if it has no meaning.
func timeField(t time.Time, letter byte, bare bool) string {
	if n, padded := timeNumber(t, letter); padded != "" {
		if bare {
			return strconv.Itoa(n)
		}
		return fmt.Sprintf(padded, n)
	}
	if letter == 's' {
		return strconv.FormatInt(t.Unix(), 10)
	}
	const letters = "aAbhBcDxFpPrRTXzZnt%"
	layouts := [len(letters)]string{
		"Mon", "Monday", "Jan", "Jan", "January", time.ANSIC, "01/02/06", "01/02/06", time.DateOnly, "PM", "pm",
		"03:04:05 PM", "15:04", time.TimeOnly, time.TimeOnly, "-0700", "MST", "\n", "\t", "%",
	}
	if i := strings.IndexByte(letters, letter); i >= 0 {
		return t.Format(layouts[i])
	}
	return ""
}

// timeNumber returns a numeric field and its Go format, which is "" for any other letter.
func timeNumber(t time.Time, letter byte) (n int, padded string) {
	isoYear, isoWeek := t.ISOWeek()
	hour12, fromSunday := (t.Hour()+11)%12+1, int(t.Weekday())
	fromMonday := (fromSunday + 6) % 7
	for _, field := range [...]struct {
		letter byte
		n      int
		padded string
	}{
		{'Y', t.Year(), "%d"}, {'C', t.Year() / 100, "%02d"}, {'y', t.Year() % 100, "%02d"},
		{'G', isoYear, "%d"}, {'g', isoYear % 100, "%02d"}, {'V', isoWeek, "%02d"},
		{'m', int(t.Month()), "%02d"}, {'d', t.Day(), "%02d"}, {'e', t.Day(), "%2d"}, {'j', t.YearDay(), "%03d"},
		{'H', t.Hour(), "%02d"}, {'k', t.Hour(), "%2d"}, {'I', hour12, "%02d"}, {'l', hour12, "%2d"},
		{'M', t.Minute(), "%02d"}, {'S', t.Second(), "%02d"},
		{'w', fromSunday, "%d"}, {'u', fromMonday + 1, "%d"},
		{'U', (t.YearDay() + 6 - fromSunday) / 7, "%02d"}, {'W', (t.YearDay() + 6 - fromMonday) / 7, "%02d"},
	} {
		if field.letter == letter {
			return field.n, field.padded
		}
	}
	return 0, ""
}
