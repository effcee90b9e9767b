package interp_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/illu-ide/illu/interp"
)

func encoded(t *testing.T, page, text string) string {
	t.Helper()
	codec, err := htmlindex.Get(page)
	if err == nil {
		text, err = codec.NewEncoder().String(text)
	}
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func warningOf(t *testing.T, page interp.CodePage, data string) *interp.Diagnostic {
	t.Helper()
	source, err := page.DecodeSource("f", strings.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return source.Warning
}

func TestWesternTextGetsNoWarning(t *testing.T) {
	for _, text := range []string{
		"Où est passé l’élève ? À côté du château, près d’un cœur créé", "«\u00a0Ça va\u00a0»", "hygiène, naïve, Noël, août",
		"Größere Äpfel für „Übergrößen“", "äöüÄÖÜß", "àéîõü", "é€", "¿Qué año es? ¡Éxito, niño!", "informações, não, você, maçã, 1º, 2ª, nº",
		"perché è così, più città", "Blåbærsyltetøy på øya", "hääyö", "Það er þýðing", "José, Søren, François, Müller",
		"20 °C ± 2, 5 µm, 3 m³, 12 m², ½ × ¾", "£5, 10 €, ¥300, © Acme®, Café™ § 3", "“É” – it’s… • one", "é",
	} {
		if warning := warningOf(t, interp.CodePage{}, encoded(t, "windows-1252", text)); warning != nil {
			t.Errorf("%q is warned of at column %d", text, warning.Pos.Col)
		}
	}
	if warning := warningOf(t, interp.CodePage{}, "Привет, caf\xe9"); warning != nil {
		t.Errorf("UTF-8 with a stray Western byte is warned of at column %d", warning.Pos.Col)
	}
}

func TestOtherCodePagesAreWarnedOfUntilTheyAreNamed(t *testing.T) {
	for page, texts := range map[string][]string{
		"windows-1251": {"Спасибо", "да", "нет", "мир", "Файл", "Дякую"},
		"windows-1250": {"Łódź", "Michał", "dziękuję", "Gdańsk", "Dvořák", "děkuji", "večer", "kůň", "első", "Timişoara"},
		"windows-1253": {"Καλημέρα"},
		"windows-1254": {"Günaydın"},
		"koi8-r":       {"привет"},
		"gbk":          {"你好", "中文", "世界", "北京"},
		"big5":         {"謝謝你"},
		"shift_jis":    {"はい", "日本語", "テスト", "東京"},
		"euc-kr":       {"안녕", "한국어", "서울"},
	} {
		for _, text := range texts {
			data := "first\r\nsay " + encoded(t, page, text) + "\r\n"
			if warning := warningOf(t, interp.CodePage{}, data); warning == nil || warning.Pos.String() != "f:2:5" {
				t.Errorf("%q in %s gives %v", text, page, warning)
			}
			if source, err := named(t, page).DecodeSource("f", strings.NewReader(data)); err != nil || source.Line(2) != "say "+text || source.Warning != nil {
				t.Errorf("%q in %s, once that is named, gives %+v and %v", text, page, source, err)
			}
		}
	}
}
