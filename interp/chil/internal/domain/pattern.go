package domain

import (
	"regexp"
	"regexp/syntax"
	"strings"
	"sync"

	"github.com/illu-ide/illu/interp/chil/internal/document"
)

// mostPatternParts bounds the patterns of one type, all of which a single
// delivery may have to compile.
const mostPatternParts = 10_000_000

// pattern checks the pattern in a key, and returns what compiles it when it is
// first needed. Compiled, a{999} takes thousands of times its length.
func (p *parser) pattern(key *document.Node, text string) func() *regexp.Regexp {
	if p.patternParts > mostPatternParts {
		return nil
	}
	tree, err := syntax.Parse(text, syntax.Perl)
	if err != nil {
		p.fail(key.Errorf("syntax", "bad pattern: %s", strings.TrimPrefix(err.Error(), "error parsing regexp: ")))
		return nil
	}
	p.patternParts += partsOf(tree, 1)
	if p.patternParts > mostPatternParts {
		p.fail(key.Errorf("limit", "with their repeats written out, the patterns of this type have more than the limit of %d parts", mostPatternParts))
	}
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

// partsOf counts what a pattern holds, where it stands in so many repeats.
func partsOf(tree *syntax.Regexp, repeats int) int {
	parts := repeats * max(len(tree.Rune), 1)
	if tree.Op == syntax.OpCharClass {
		parts = repeats + len(tree.Rune)/2 // its ranges are shared by the repeats
	}
	for _, sub := range tree.Sub {
		parts += partsOf(sub, repeats*max(tree.Min, tree.Max, 1))
	}
	return parts
}
