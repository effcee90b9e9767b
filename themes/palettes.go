package themes

// A palette is a theme's colours, each as "#rrggbb".
type palette struct {
	name string

	text, muted, border                                  string
	blue, cyan, green, yellow, orange, red, pink, violet string

	background, surface, currentLine, errorLine, selection, match string
}

func palettes() []palette { return []palette{dark(), light(), highContrast(), plain()} }

func dark() palette {
	return palette{
		name: "dark",
		text: "#d7dbea", muted: "#949cb8", border: "#4a516e",
		blue: "#7fb4ff", cyan: "#6fd6d6", green: "#94d98c", yellow: "#f2ca72",
		orange: "#ffab76", red: "#ff8592", pink: "#f597d3", violet: "#bba4ff",
		background: "#15171f", surface: "#222533", currentLine: "#35311d",
		errorLine: "#40212a", selection: "#263355", match: "#54430f",
	}
}

func light() palette {
	return palette{
		name: "light",
		text: "#24283a", muted: "#5c637d", border: "#b0b5c8",
		blue: "#1558c0", cyan: "#006a78", green: "#1f6e28", yellow: "#845600",
		orange: "#a64400", red: "#bd1d33", pink: "#a81f7c", violet: "#663cc4",
		background: "#fcfcfa", surface: "#eceef5", currentLine: "#fdf2c4",
		errorLine: "#ffe4e4", selection: "#dbe8ff", match: "#ffdd80",
	}
}

func highContrast() palette {
	return palette{
		name: "high-contrast",
		text: "#ffffff", muted: "#d0d0d0", border: "#c0c0c0",
		blue: "#00ffff", cyan: "#00ffff", green: "#00ff00", yellow: "#ffff00",
		orange: "#ffd700", red: "#ff8787", pink: "#ff87ff", violet: "#ffafff",
		background: "#000000", surface: "#121212", currentLine: "#303000",
		errorLine: "#480000", selection: "#0000af", match: "#5f005f",
	}
}

func plain() palette { return palette{name: "plain"} }

func (p palette) colourless() bool { return p.text == "" }

func (p palette) colour(role Role) string {
	return [...]string{
		Text: p.text, Muted: p.muted, Strong: p.text, Border: p.border, Accent: p.blue,
		Goal: p.pink, Good: p.green, Caution: p.yellow, Bad: p.red, Info: p.cyan,
		Surface: p.surface, CurrentLine: p.currentLine, ErrorLine: p.errorLine,
		Selection: p.selection, Match: p.match,
	}[role]
}
