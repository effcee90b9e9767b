package stdlib

import (
	"errors"
	"io"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// eachHostCaller runs every builtin that can reach a host whose calls fail with cause.
func eachHostCaller(t *testing.T, cause error, check func(b *Builtin, result value.Value, err error)) {
	t.Helper()
	callers := map[string]bool{}
	for _, b := range All() {
		if b.Internal || b.Name == "format_time" && !cutsShort(cause) { // it can do without the environment
			continue
		}
		argumentLists(b, []value.Value{text("a"), count(1)}, func(args []value.Value) {
			rt, host := newRuntime(tight)
			host.answer.Err = cause
			if result, err := call(rt, b.Name, args...); host.calls > 0 {
				callers[b.Name] = true
				check(b, result, err)
			}
		})
	}
	for _, name := range []string{"display", "input", "file_move", "exists", "env_set", "random_int", "sleep", "chdir"} {
		if !callers[name] {
			t.Errorf("%s never reached the host", name)
		}
	}
}

func TestStopsReachTheMachineUnchanged(t *testing.T) {
	for _, stop := range []error{interp.ErrPaused, interp.ErrDeadline, interp.ErrInterrupted} {
		eachHostCaller(t, stop, func(b *Builtin, _ value.Value, err error) {
			if !errors.Is(err, stop) || errors.Unwrap(err) != nil {
				t.Errorf("%s turns %q into %v", b.Name, stop, err)
			}
		})
	}
}

func TestARefusalIsAlwaysAnError(t *testing.T) {
	eachHostCaller(t, &interp.RefusedError{What: "this", Why: "here"}, func(b *Builtin, result value.Value, err error) {
		if got, want := outcome(result, err), "error[runtime]: "+b.Name+": this is refused here"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}

func TestAFailureIsFalseOrAnError(t *testing.T) {
	cause := &fs.PathError{Op: "open", Path: "/hidden/a", Err: fs.ErrPermission}
	eachHostCaller(t, cause, func(b *Builtin, result value.Value, err error) {
		got := outcome(result, err)
		_, fromOutput := errors.AsType[*OutputError](err)
		ok := strings.HasPrefix(got, "error[runtime]: "+b.Name+": ") && strings.HasSuffix(got, ": permission denied")
		switch {
		case b.Name == "display":
			ok = fromOutput && errors.Is(err, cause)
		case strings.HasSuffix(b.Signature, "-> bool") && b.Name != "env_set":
			ok = got == "false"
		}
		if !ok {
			t.Errorf("%s gives %s", b.Name, got)
		}
	})
}

func TestCallsCarryTheFolderEnvironmentAndDeadline(t *testing.T) {
	rt, host := newRuntime(tight)
	host.answer = interp.Answer{Text: "/shop", List: []string{"A=1=2", "B=\xff"}}
	mustCall(t, rt, "chdir", text("shop"))
	mustCall(t, rt, "env_set", text("A"), text("3"))
	mustCall(t, rt, "env_set", text("C"), text(""))
	rt.Due = time.Second
	mustCall(t, rt, "system_exec", text("list"))
	if got := host.latest; got.Dir != "/shop" || got.Due != time.Second || !slices.Equal(got.Env, []string{"A=3", "B=\xff", "C="}) {
		t.Errorf("the call is %+v", got)
	}
	if host.answer.List[0] != "A=1=2" {
		t.Errorf("the host's answer became %q", host.answer.List)
	}
}

func TestACopyHasTheSameStateAndItsOwnFuture(t *testing.T) {
	rt, host := newRuntime(roomy)
	host.answer = interp.Answer{Text: "/one", List: []string{"A=1"}, N: 7}
	one, long := count(1), strings.Repeat("é", 40)
	for range 50 {
		mustCall(t, rt, "ref", text("old"))
		mustCall(t, rt, "sb_new")
	}
	mustCall(t, rt, "sb_append", one, text(long))
	mustCall(t, rt, "env_get", text("A"))
	mustCall(t, rt, "chdir", text("one"))
	mustCall(t, rt, "random")

	twinHost := &cannedHost{answer: interp.Answer{Err: io.EOF}}
	twin := rt.Copy(twinHost, idleMachine{})
	drawn := outcome(call(rt, "random"))
	mustCall(t, rt, "ref_set", one, text("new"))
	mustCall(t, rt, "sb_append", one, text("mine"))
	mustCall(t, rt, "env_set", text("A"), text("2"))
	host.answer = interp.Answer{Text: "/two"}
	mustCall(t, rt, "chdir", text("two"))
	host.answer = interp.Answer{Err: io.EOF}
	mustCall(t, rt, "input")
	mustCall(t, &twin, "sb_append", one, text("twin"))

	for _, test := range []struct{ got, want string }{
		{outcome(call(&twin, "random")), drawn},
		{outcome(call(&twin, "deref", one)), `"old"`},
		{outcome(call(&twin, "sb_to_string", one)), `"` + long + `twin"`},
		{outcome(call(&twin, "env_get", text("A"))), `"1"`},
		{outcome(call(&twin, "input")), `""`},
		{twinHost.latest.Dir, "/one"},
		{outcome(call(rt, "deref", one)), `"new"`},
		{outcome(call(rt, "sb_to_string", one)), `"` + long + `mine"`},
	} {
		if test.got != test.want {
			t.Errorf("got %s, want %s", test.got, test.want)
		}
	}
}

func TestRandomIntReachesBothBounds(t *testing.T) {
	rt, host := newRuntime(tight)
	seen := map[string]bool{}
	for range 200 {
		seen[outcome(call(rt, "random_int", count(-1), count(1)))] = true
	}
	if len(seen) != 3 || !seen["-1"] || !seen["0"] || !seen["1"] || host.calls != 1 {
		t.Errorf("drew %v with %d calls of the host", seen, host.calls)
	}
}

func TestStrftime(t *testing.T) {
	moment := time.Date(2021, time.January, 3, 15, 4, 9, 0, time.FixedZone("CET", 3600))
	for pattern, want := range map[string]string{
		"%F %T %z %Z":          "2021-01-03 15:04:09 +0100 CET",
		"%a %A %b %B %e|%-d":   "Sun Sunday Jan January  3|3",
		"%I %l %p %P %r %R":    "03  3 PM pm 03:04:09 PM 15:04",
		"%j %U %W %V %G %u %w": "003 01 00 53 2020 7 0",
		"%c|%D|%C%y|%s":        "Sun Jan  3 15:04:09 2021|01/03/21|2021|1609682649",
		"Jan 2 %% %q %é %- %":  "Jan 2 % %q %é %- %",
	} {
		if got := strftime(moment, pattern); got != want {
			t.Errorf("%q gives %q, want %q", pattern, got, want)
		}
	}
}

func TestTheTimeZoneIsTheRuns(t *testing.T) {
	if _, err := time.LoadLocation("Asia/Tokyo"); err != nil {
		t.Skip("this system has no time zones")
	}
	rt, host := newRuntime(roomy)
	expect := func(want string) {
		t.Helper()
		if got, err := call(rt, "format_time", count(0), text("%H:%M")); err != nil || got.Str() != want {
			t.Errorf("got %s, want %s", outcome(got, err), want)
		}
	}
	host.answer.List = []string{"TZ=Asia/Tokyo"}
	expect("09:00")
	mustCall(t, rt, "env_set", text("TZ"), text(":America/Lima"))
	expect("19:00")

	rt, host = newRuntime(roomy)
	host.answer.Err = &interp.RefusedError{}
	expect(time.Unix(0, 0).Format("15:04"))
}
