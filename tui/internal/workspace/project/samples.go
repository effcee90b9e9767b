package project

import (
	"path/filepath"

	"github.com/illu-ide/illu/interp"
)

// Samples returns the starts of a few programs in a folder, the shallowest first,
// from which to learn its style. It reads little enough for a keystroke to wait.
func Samples(root string, extensions []string) []string {
	const (
		entries    = 1000
		samples    = 24
		sampleSize = 8 << 10
	)
	listing, _ := list(root, extensions, limits{entries: entries}) // what cannot be listed has no samples
	var texts []string
	for _, file := range listing.Files[:min(listing.programs, samples)] {
		if data, err := head(filepath.Join(root, file), sampleSize); err == nil {
			text, _, _ := interp.Decode(data) // what is not text is an empty sample
			texts = append(texts, text)
		}
	}
	return texts
}
