// Package western tells Western European text from text in another code page that
// was read as Windows-1252.
//
// Nothing in a file names its code page, so the words have to. Cyrillic and East
// Asian text comes out as heaps of accents and signs ("Ïðèâåò"), and Central
// European text as words that no Western language would spell ("Dvoøák", "by³o").
package western

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

const (
	// sample is how many words outside ASCII are enough to judge a text by.
	sample = 2000

	// A text is foreign if at least one in tolerance of those words is. Hungarian
	// comes closest to passing, and a Western text may hold a few odd names.
	tolerance = 10
)

// FirstForeign returns the byte offset of the first word that shows a text to be in
// another code page, or -1 if the text reads as Western. guessed picks the words
// that are in question, and decode gives their characters.
func FirstForeign(text string, guessed func(word string) bool, decode func(word string) string) int {
	first, judged, foreign := -1, 0, 0
	for offset, word := range words(text) {
		if !guessed(word) {
			continue
		}
		if !isWestern(decode(word)) {
			foreign++
			if first < 0 {
				first = offset
			}
		}
		judged++
		if judged == sample {
			break
		}
	}
	if foreign*tolerance < judged {
		return -1
	}
	return first
}

// words yields the runs of letters and of bytes outside ASCII that have one of the
// latter, with their offsets.
func words(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		start, plain := 0, true
		for i := 0; i <= len(text); i++ {
			switch {
			case i < len(text) && text[i] >= utf8.RuneSelf:
				plain = false
			case i < len(text) && isPlainLetter(rune(text[i])):
			case !plain && !yield(start, text[start:i]):
				return
			default:
				start, plain = i+1, true
			}
		}
	}
}

func isPlainLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// punctuation may stand anywhere, and so parts one word from the next.
const punctuation = "‘’‚“”„«»‹›–—…·•€´\u00a0\u00ad"

func isWestern(run string) bool {
	if strings.ContainsFunc(run, unicode.IsControl) || heap().MatchString(run) {
		return false
	}
	for word := range strings.FieldsFuncSeq(run, func(r rune) bool { return strings.ContainsRune(punctuation, r) }) {
		if !isWesternWord(word) {
			return false
		}
	}
	return true
}

// isWesternWord takes accents with no plain letter for a list of letters, such as
// "äöüÄÖÜ" or "àéîõü", which no rule of spelling binds.
func isWesternWord(word string) bool {
	if !onlyAccents().MatchString(word) {
		return fitsAnAlphabet(strings.ToLower(word)) && !misspelling().MatchString(word)
	}
	letters := []rune(word)
	return fitsAnAlphabet(strings.ToLower(word)) || len(letters) > 3 && slices.IsSorted(letters)
}

// alphabets has the letters outside ASCII of each language that Windows-1252 serves.
// A text may mix languages, but a word does not.
var alphabets = [...]string{
	"àâæçéèêëîïôœùûüÿ", // French
	"äöüßé",            // German
	"áéíñóúü",          // Spanish
	"áàâãçéêíóôõúü",    // Portuguese
	"àçéèíïóòúü",       // Catalan
	"àéèìíîóòùú",       // Italian
	"áéèêëíïóöúü",      // Dutch
	"åæøéèêóòô",        // Danish and Norwegian
	"åäöéüšž",          // Swedish and Finnish
	"áæðéíóöúýþ",       // Icelandic
	"áæðíóøú",          // Faroese
	"áäéíóôúýšž",       // Czech and Slovak, as far as their own code page agrees
}

func fitsAnAlphabet(word string) bool {
	return slices.ContainsFunc(alphabets[:], func(alphabet string) bool {
		return !strings.ContainsFunc(word, func(r rune) bool {
			isSign := !unicode.IsLetter(r) || strings.ContainsRune("ªºµ", r)
			return !isSign && !isPlainLetter(r) && !strings.ContainsRune(alphabet, r)
		})
	})
}

// Classes of characters for the patterns below.
const (
	accented = `[À-ÖØ-öø-ÿŒœŠšŽžŸ]`
	letter   = `[A-Za-zÀ-ÖØ-öø-ÿŒœŠšŽžŸ]`
	sign     = `[¡-©¬®-³¶¸¹¼-¿×÷†‡‰™˜]`
)

// heap matches what other scripts make of a whole run, punctuation included.
var heap = pattern(
	`^[À-ÖØ-Þ][à-öø-ÿ]{3,}$`,     // a capitalised word with no plain letter
	`‚[^[:ascii:]]([^A-Za-z]|$)`, // hiragana in Shift JIS

	// The two bytes of East Asian characters, as accents between marks or as signs.
	`[‘’“”–—•‹›·«»´]`+accented+`[‘“–—•‹›·«´]`,
	`^[’”–—•·´]`+accented+`$`,
	`[¨¯¸˜ˆ][^[:ascii:]]|[^[:ascii:]][¨¯¸˜ˆ¤]`,
	accented+`[§¶¦¬]`,
	`[©®±²³¶¹º¼-¾×÷]{4}`,
	sign+`\x{ad}|\x{ad}`+sign,
)

var onlyAccents = pattern(`^` + accented + `+$`)

// misspelling matches the places where Western words never have a character.
var misspelling = pattern(
	// Other scripts.
	`[à-öø-ÿ][À-ÖØ-Þ]`,
	`^[^[:ascii:]]*(`+accented+`(`+sign+`|[ªºµ])|[ªºµ]`+accented+`)[^[:ascii:]]*$`,
	`[¢-©¬®-³¶¸¹¼-¾×÷†‡‰™˜]`+accented,
	`^[¡¿][À-ÖØ-Þ]{2}$`,

	// Signs that are letters in Central Europe, such as ³ for ł.
	letter+`[³¹£¥¯¼¾¡¿¦¤¨¸¶]`+letter,
	`^[³£¥¯]`+letter+`{2}`,
	letter+`([aeiouy]³|[cj]¹|¿)$`,
	accented+`.*[³¹]$`,
	`³¹|¹[³¿]`,
	`º[a-rt-z]`,

	// Letters that are other letters there, such as è for č.
	`(?i)[ìù]`+letter,
	`(?i)è([aeouáéíýèk]|i[^aex])|^è[^prstvx]|[ao]è[in]`,
	`(?i)ñ([^aeiouáéíóú]|$)`,
	`(?i)õ([^e]|$)`,
	`(?i)œ[^uidsn]|[aeioy]œ`,
	`(?i)[aeioy]æ$|[aeiou]æ[aiu]|jê$|^siê$|ê[kæ]`,
	`(?i)ã[^oesmiz]|([ai]t|[cpuz])ã$`,
	`(?i)[hkntvyz]û|ûv`,
	`(?i)þ([^aeiouyáéíóúýæörvj]|$)|^ð|ý.*ý|ýy`,
	`(?i)^pø[eií]|ø[íáý]|.iø$`,
)

// pattern compiles on first use, since most runs read nothing but UTF-8.
func pattern(alternatives ...string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile("(?:" + strings.Join(alternatives, ")|(?:") + ")")
	})
}
