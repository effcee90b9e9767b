package themes

// A palette is a theme's colours, each as "#rrggbb".
type palette struct {
	name string

	text, muted, border                                  string
	blue, cyan, green, yellow, orange, red, pink, violet string

	background, surface, currentLine, errorLine, selection, marked, match string
}

func palettes() []palette { return []palette{dark(), light(), highContrast(), plain()} }

func dark() palette {
	return palette{
		name: "dark",
		text: "#d7dbea", muted: "#949cb8", border: "#4a516e",
		blue: "#7fb4ff", cyan: "#6fd6d6", green: "#94d98c", yellow: "#f2ca72",
		orange: "#ffab76", red: "#ff8592", pink: "#f597d3", violet: "#bba4ff",
		background: "#15171f", surface: "#222533", currentLine: "#35311d",
		errorLine: "#40212a", selection: "#263355", marked: "#2f4680", match: "#54430f",
	}
}

func light() palette {
	return palette{
		name: "light",
		text: "#24283a", muted: "#5c637d", border: "#b0b5c8",
		blue: "#1558c0", cyan: "#006a78", green: "#1f6e28", yellow: "#845600",
		orange: "#a64400", red: "#bd1d33", pink: "#a81f7c", violet: "#663cc4",
		background: "#fcfcfa", surface: "#eceef5", currentLine: "#fdf2c4",
		errorLine: "#ffe4e4", selection: "#dbe8ff", marked: "#bcd6ff", match: "#ffdd80",
	}
}

// The 256 colours have no dark tints, and rounding one gives navy or olive. So
// this palette's backgrounds are greys wherever a hue says nothing.
func dark256() palette {
	return palette{
		name: "dark",
		text: "#dadada", muted: "#a8a8a8", border: "#585858",
		blue: "#87afff", cyan: "#5fd7d7", green: "#87d787", yellow: "#ffd787",
		orange: "#ffaf87", red: "#ff8787", pink: "#ff87d7", violet: "#afafff",
		background: "#121212", surface: "#262626", currentLine: "#303030",
		errorLine: "#5f0000", selection: "#3a3a3a", marked: "#005f87", match: "#444444",
	}
}

func light256() palette {
	return palette{
		name: "light",
		text: "#262626", muted: "#585858", border: "#b2b2b2",
		blue: "#005faf", cyan: "#005f5f", green: "#005f00", yellow: "#5f5f00",
		orange: "#870000", red: "#af0000", pink: "#af005f", violet: "#5f00d7",
		background: "#ffffff", surface: "#eeeeee", currentLine: "#ffffd7",
		errorLine: "#ffd7d7", selection: "#d7d7ff", marked: "#afd7ff", match: "#ffd787",
	}
}

func highContrast256() palette {
	p := highContrast()
	p.border, p.currentLine, p.errorLine = "#bcbcbc", "#303030", "#5f0000"
	return p
}

func highContrast() palette {
	return palette{
		name: "high-contrast",
		text: "#ffffff", muted: "#d0d0d0", border: "#c0c0c0",
		blue: "#00ffff", cyan: "#00ffff", green: "#00ff00", yellow: "#ffff00",
		orange: "#ffd700", red: "#ff8787", pink: "#ff87ff", violet: "#ffafff",
		background: "#000000", surface: "#121212", currentLine: "#303000",
		errorLine: "#480000", selection: "#0000af", marked: "#0000af", match: "#5f005f",
	}
}

func plain() palette { return palette{name: "plain"} }

func (p palette) colourless() bool { return p.text == "" }

func (p palette) colour(role Role) string {
	return [...]string{
		Text: p.text, Muted: p.muted, Strong: p.text, Border: p.border, Accent: p.blue,
		Goal: p.pink, Good: p.green, Caution: p.yellow, Bad: p.red, Info: p.cyan,
		Surface: p.surface, CurrentLine: p.currentLine, ErrorLine: p.errorLine,
		Selection: p.selection, Marked: p.marked, Match: p.match,
	}[role]
}
