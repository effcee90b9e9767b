package picker

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/prose"
	"github.com/illu-ide/illu/tui/internal/draw/scroll"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Reference is a picker of a language's topics, with the selected one beside it in full.
type Reference struct {
	Picker

	shown     *interp.Topic
	page      scroll.Page // of that topic
	listWidth int
}

// NewReference starts at the first topic that one of the words names. Choosing a topic
// hands it to try, if it has an example.
func NewReference(shell ui.Shell, topics []interp.Topic, words []string, try func(interp.Topic)) *Reference {
	items := make([]item, len(topics))
	for i, topic := range topics {
		searched := slices.Concat([]string{topic.Name}, topic.Aliases, []string{topic.Kind, topic.Group, topic.Doc})
		items[i] = item{text: strings.Join(searched, " "), muted: len(topic.Name), topic: &topics[i], choose: func() { try(topic) }}
		if topic.Example == "" {
			items[i].unavailable = topic.Name + " has no example."
		}
	}
	r := &Reference{Picker: Picker{shell: shell, title: "Reference", prompt: "Type a name, or a word of its text", verb: "open and run the example"}}
	r.offer(among(items, true))
	for _, word := range words {
		i := slices.IndexFunc(topics, func(t interp.Topic) bool { return t.Name == word })
		if i < 0 {
			i = slices.IndexFunc(topics, func(t interp.Topic) bool { return slices.Contains(t.Aliases, word) })
		}
		if i >= 0 {
			r.list.Reveal(i)
			break
		}
	}
	return r
}

// Place takes the whole height, and a width that is still easy to read.
func (*Reference) Place(bounds image.Rectangle) image.Rectangle {
	const widest = 104
	margin := max(0, bounds.Dx()-widest) / 2
	bounds.Min.X, bounds.Max.X = bounds.Min.X+margin, bounds.Max.X-margin
	return bounds
}

// Hints adds the key for a long page.
func (r *Reference) Hints() []ui.Hint {
	if r.page.TotalLineCount() > r.page.Height() {
		return append(r.Picker.Hints(), ui.Hint{Action: keys.PageDown, Text: "read on"})
	}
	return r.Picker.Hints()
}

// Do turns the topic's pages, and leaves the rest to the picker.
func (r *Reference) Do(action keys.Action) bool {
	switch action {
	case keys.PageDown:
		r.page.ScrollDown(max(1, r.page.Height()-1))
	case keys.PageUp:
		r.page.ScrollUp(max(1, r.page.Height()-1))
	default:
		return r.Picker.Do(action)
	}
	return true
}

// Click selects a topic. Running its example takes a key.
func (r *Reference) Click(at image.Point) {
	if at.X < r.listWidth && at.Y >= head {
		r.list.Click(at.Y - head)
	}
}

// Draw shows the query, the names in view and the selected topic.
func (r *Reference) Draw(area cells.Area, focused bool) ui.Caption {
	body := r.drawQuery(area, focused)
	if len(r.found) == 0 {
		ui.Placeholder(body.From(1), "Nothing matches.")
		return ui.Caption{}
	}
	r.listWidth = min(22, body.Width()/4)
	r.list.Draw(body.Sub(0, 0, r.listWidth, body.Height()), func(row cells.Area, i int) {
		it := r.found[i]
		name := slices.DeleteFunc(slices.Clone(it.marks), func(at int) bool { return at >= it.muted })
		row.From(2).Put(marked(cells.Text(themes.Text, it.topic.Name), name))
		if i == r.list.Cursor {
			row.MarkSelected()
		}
	})
	body.Sub(r.listWidth, 0, 1, body.Height()).Fill("│", cells.Style{Role: themes.Border})
	r.drawPage(body.From(r.listWidth+2), r.found[r.list.Cursor].topic)
	caption := ui.Caption{Note: cells.Text(themes.Muted, r.list.Position())}
	if more := r.page.Below(); more > 0 {
		caption.Position = fmt.Sprintf("↓ %d more", more)
	}
	return caption
}

func (r *Reference) drawPage(area cells.Area, topic *interp.Topic) {
	page := prose.Column{Width: area.Width() - 1, Highlight: r.shell.Highlight}
	for line := range strings.SplitSeq(cmp.Or(topic.Signature, topic.Name), "\n") {
		page.Line(r.shell.Highlight(line), 2)
	}
	page.Line(cells.Text(themes.Muted, strings.Join(append([]string{topic.Kind, topic.Group}, topic.Aliases...), " · ")), 0)
	page.Gap()
	page.Text(topic.Doc)
	if topic.Example != "" {
		page.Heading(themes.Accent, "Example")
		page.Code(topic.Example)
	}
	if topic.Output != "" {
		page.Heading(themes.Accent, "It prints")
		page.Verbatim(topic.Output)
	}
	r.page.SetRows(page.Rows)
	if topic != r.shown {
		r.shown = topic
		r.page.GotoTop()
	}
	r.page.Draw(area)
}
