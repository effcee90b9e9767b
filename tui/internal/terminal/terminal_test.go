package terminal

import "testing"

func TestLocaleWarning(t *testing.T) {
	for _, c := range []struct {
		all, ctype, lang string
		warns            bool
	}{
		{},
		{lang: "en_GB.utf8"},
		{lang: "sr_RS.UTF-8@latin"},
		{ctype: "UTF-8", lang: "C"},
		{lang: "POSIX", warns: true},
		{ctype: "ja_JP.eucJP", lang: "C.UTF-8", warns: true},
		{all: "C", ctype: "C.UTF-8", warns: true},
	} {
		t.Setenv("LC_ALL", c.all)
		t.Setenv("LC_CTYPE", c.ctype)
		t.Setenv("LANG", c.lang)
		if got := LocaleWarning(); (got != "") != c.warns {
			t.Errorf("%+v gives %q", c, got)
		}
	}
}
