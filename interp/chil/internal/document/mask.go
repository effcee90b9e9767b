package document

import (
	"strconv"
	"strings"
	"unicode/utf16"
)

// The parser refuses or misreads a few characters that should be plain text. Each
// is swapped for one of the noncharacters that Unicode keeps for such purposes,
// and swapped back in the scalars. Lines and columns stay as they are.
const (
	hidden    = "-\u0085\u2028\u2029\\"
	firstMask = '\ufdd0'

	// pairLength is that of a surrogate pair, as in \ud83d\ude00.
	pairLength = 12
)

// mask returns the text for the parser. A text that itself uses the
// noncharacters is left as it is.
func mask(text string) (forParser string, masked bool) {
	text = lowerVersion(text)
	if lower := strings.ToLower(text); strings.ContainsFunc(text, isMask) || strings.Contains(lower, `\ufdd`) || strings.Contains(lower, `\u0000fdd`) {
		return text, false
	}
	var out strings.Builder
	before, escaped, pairEnd := '\n', false, 0 // before is the latest character that is no blank
	for at, r := range text {
		rest, hide := text[at+1:], false
		switch r {
		case '-': // as in {join: -}, which people write although YAML forbids it
			hide = strings.ContainsRune(":[{,", before) && rest != "" && strings.ContainsAny(rest[:1], ",]}")
		case '\\': // the parser lacks JSON's surrogate pairs
			if _, ok := surrogatePair(text[at:]); ok && !escaped {
				pairEnd = at + pairLength
			}
			hide = at < pairEnd
		case '\u0085', '\u2028', '\u2029': // it breaks lines at these
			hide = true
		}
		escaped = r == '\\' && !escaped
		if r != ' ' && r != '\t' {
			before = r
		}
		if hide {
			r, masked = maskOf(r), true
		}
		out.WriteRune(r)
	}
	return out.String(), masked
}

func maskOf(r rune) rune {
	return firstMask + rune(len([]rune(hidden[:strings.IndexRune(hidden, r)])))
}

func isMask(r rune) bool { return r >= firstMask && r < firstMask+16 }

// lowerVersion makes a %YAML 1.2 directive name the only version that the parser takes.
func lowerVersion(text string) string {
	at := 0
	for line := range strings.Lines(text) {
		words := strings.Fields(line)
		if len(words) > 1 && words[0] == "%YAML" && words[1] == "1.2" {
			return text[:at] + strings.Replace(text[at:], "1.2", "1.1", 1)
		}
		if len(words) > 0 && !strings.ContainsAny(words[0][:1], "#%") {
			break
		}
		at += len(line)
	}
	return text
}

// unmask restores a scalar. Between double quotes, it reads the hidden pairs.
func unmask(text string, doubleQuoted bool) string {
	if backslash := string(maskOf('\\')); doubleQuoted && strings.Contains(text, backslash) {
		pieces := strings.Split(text, backslash)
		for i := 1; i+1 < len(pieces); i += 2 {
			if r, ok := surrogatePair(`\` + pieces[i] + `\` + pieces[i+1]); ok {
				pieces[i], pieces[i+1] = string(r), pieces[i+1][len("udc00"):]
			}
		}
		text = strings.Join(pieces, "")
	}
	return strings.Map(func(r rune) rune {
		if isMask(r) {
			return []rune(hidden)[r-firstMask]
		}
		return r
	}, text)
}

// surrogatePair reads the pair of escapes with which a text starts.
func surrogatePair(text string) (rune, bool) {
	if len(text) < pairLength || text[:2] != `\u` || text[6:8] != `\u` {
		return 0, false
	}
	high, _ := strconv.ParseUint(text[2:6], 16, 16) // 0 is no surrogate
	low, _ := strconv.ParseUint(text[8:12], 16, 16)
	r := utf16.DecodeRune(rune(high), rune(low))
	return r, r > 0xffff
}
