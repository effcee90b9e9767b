package zone

import (
	"testing"
	"time"
)

const shown = "2006-01-02 15:04:05 MST"

func utc(t *testing.T, text string) time.Time {
	t.Helper()
	moment, err := time.Parse(time.DateTime, text)
	if err != nil {
		t.Fatal(err)
	}
	return moment
}

func TestRules(t *testing.T) {
	for _, c := range []struct{ tz, utc, want string }{
		{"NPT-5:45", "2024-01-01 00:00:00", "2024-01-01 05:45:00 NPT"},
		{":HST+10", "2024-01-01 00:00:00", "2023-12-31 14:00:00 HST"},
		{"AMT-0:19:32", "2024-01-01 00:00:00", "2024-01-01 00:19:32 AMT"},
		{"<-0930>9:30", "2024-01-01 12:00:00", "2024-01-01 02:30:00 -0930"},
		{"AAA3BBB", "2024-03-10 04:59:59", "2024-03-10 01:59:59 AAA"},
		{"AAA3BBB", "2024-03-10 05:00:00", "2024-03-10 03:00:00 BBB"},
		{"AAA0BBB,J60,J300", "2024-02-29 12:00:00", "2024-02-29 12:00:00 AAA"},
		{"AAA0BBB,J60,J300", "2024-03-01 02:00:00", "2024-03-01 03:00:00 BBB"},
		{"AAA0BBB,59,300", "2024-02-29 02:00:00", "2024-02-29 03:00:00 BBB"},
		{"AAA0BBB,M3.5.0,M10.5.0", "1960-03-27 01:59:59", "1960-03-27 01:59:59 AAA"},
		{"AAA0BBB,M3.5.0,M10.5.0", "1960-03-27 02:00:00", "1960-03-27 03:00:00 BBB"},
		{"AAA5BBB,0/0,J365/25", "2024-01-01 04:59:59", "2024-01-01 00:59:59 BBB"}, // daylight time all year
		{"AAA5BBB,0/0,J365/25", "2024-01-01 05:00:00", "2024-01-01 01:00:00 BBB"},
		{"AAA-12BBB,J1/0,J100", "2023-12-31 12:00:00", "2024-01-01 01:00:00 BBB"},
	} {
		rule, ok := ParseRule(c.tz)
		if !ok {
			t.Fatalf("%s is refused", c.tz)
		}
		moment := utc(t, c.utc)
		if got := moment.In(rule.At(moment)).Format(shown); got != c.want {
			t.Errorf("%s UTC in %s is %s, want %s", c.utc, c.tz, got, c.want)
		}
	}
}

func TestRulesAgreeWithTheDatabase(t *testing.T) {
	for name, tz := range map[string]string{
		"Europe/Oslo":         "CET-1CEST,M3.5.0,M10.5.0/3",
		"Europe/Dublin":       "IST-1GMT0,M10.5.0,M3.5.0/1",
		"America/St_Johns":    "NST3:30NDT,M3.2.0,M11.1.0",
		"Asia/Jerusalem":      "IST-2IDT,M3.4.4/26,M10.5.0",
		"America/Nuuk":        "<-02>2<-01>,M3.5.0/-1,M10.5.0/0",
		"Australia/Lord_Howe": "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0",
		"Pacific/Chatham":     "<+1245>-12:45<+1345>,M9.5.0/2:45,M4.1.0/3:45",
	} {
		zone, found := Named(name)
		rule, ok := ParseRule(tz)
		if !found || !ok {
			t.Fatalf("%s is found: %v; %s is read: %v", name, found, tz, ok)
		}
		for moment := utc(t, "2024-01-01 00:00:00"); moment.Year() < 2026; moment = moment.Add(30 * time.Minute) {
			if got, want := moment.In(rule.At(moment)).Format(shown), moment.In(zone).Format(shown); got != want {
				t.Fatalf("%s gives %s, and %s gives %s", tz, got, name, want)
			}
		}
	}
}

func TestWhatIsNoRule(t *testing.T) {
	for _, tz := range []string{
		"", "UTC", "Asia/Tokyo", "Etc/GMT+3", "EST5EDT", "AB1", "AAA25", "AAA1:60", "<+03-3", "AAA1 ",
		"AAA1BBB,M3.2.0", "AAA1BBB,M13.1.0,J9", "AAA1BBB,J0,J9", "AAA1BBB,1/168,9", "AAA1BBB,1,9,",
	} {
		if _, ok := ParseRule(tz); ok {
			t.Errorf("%q is taken for a rule", tz)
		}
	}
}

func TestNames(t *testing.T) {
	moment := utc(t, "2000-03-20 12:00:00")
	for tz, want := range map[string]string{
		"":                                "2000-03-20 12:00:00 UTC",
		":Asia/Kolkata":                   "2000-03-20 17:30:00 IST",
		":/usr/share/zoneinfo/Asia/Seoul": "2000-03-20 21:00:00 KST",
		"EST5EDT":                         "2000-03-20 07:00:00 EST", // by today's dates it would be EDT
	} {
		zone, found := Named(tz)
		if !found {
			t.Fatalf("%q is not found", tz)
		}
		if got := moment.In(zone).Format(shown); got != want {
			t.Errorf("%q gives %s, want %s", tz, got, want)
		}
	}
	if _, found := Named("Moon/Tranquility"); found {
		t.Error("a zone that does not exist is found")
	}
}
