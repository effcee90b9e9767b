package why

import (
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// evidence draws a guard's parts as a tree, with the values that they had.
func evidence(parts []interp.Evidence) []cells.Line {
	var lines []cells.Line
	var continues []bool // for each depth from 1, whether another part of that depth follows
	parts = evaluated(parts)
	for i, part := range parts {
		branch := indent
		if part.Depth > 0 {
			for len(continues) < part.Depth {
				continues = append(continues, false)
			}
			continues[part.Depth-1] = hasSibling(parts[i+1:], part.Depth)
			branch += branches(continues[:part.Depth])
		}
		line := cells.Text(themes.Muted, branch)
		switch {
		case part.Value == "":
			line = line.Add(themes.Muted, part.Text+"  not evaluated")
		case part.Decisive:
			line = line.Add(themes.Caution, part.Text).Add(themes.Muted, " → ").Join(ui.Value(part.Value)).Add(themes.Caution, "  ◀ decisive")
		default:
			line = line.Add(themes.Info, part.Text).Add(themes.Muted, " → ").Join(ui.Value(part.Value))
		}
		lines = append(lines, line)
	}
	return lines
}

// evaluated leaves out the parts of a part that was not evaluated.
func evaluated(parts []interp.Evidence) []interp.Evidence {
	var kept []interp.Evidence
	for _, part := range parts {
		if n := len(kept); n == 0 || kept[n-1].Value != "" || part.Depth <= kept[n-1].Depth {
			kept = append(kept, part)
		}
	}
	return kept
}

func hasSibling(later []interp.Evidence, depth int) bool {
	i := slices.IndexFunc(later, func(e interp.Evidence) bool { return e.Depth <= depth })
	return i >= 0 && later[i].Depth == depth
}

func branches(continues []bool) string {
	var text strings.Builder
	for i, more := range continues {
		switch last := i == len(continues)-1; {
		case last && more:
			text.WriteString("├ ")
		case last:
			text.WriteString("└ ")
		case more:
			text.WriteString("│ ")
		default:
			text.WriteString("  ")
		}
	}
	return text.String()
}
