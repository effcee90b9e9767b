package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/interp/intentio"
	"github.com/illu-ide/illu/interp/loell"
)

// languages is the one list of what illu can run. The first is the default.
func languages() []interp.Language {
	return []interp.Language{illulang.Language{}, intentio.Language{}, loell.Language{}, chil.Language{}}
}

func languageNames() (names []string) {
	for _, language := range languages() {
		names = append(names, language.Info().Name)
	}
	return names
}

// extensions lists those of every language, without the dot.
func extensions() (all []string) {
	for _, language := range languages() {
		for _, extension := range language.Info().Extensions {
			all = append(all, strings.TrimPrefix(extension, "."))
		}
	}
	return all
}

// A languageFlag overrides the language that a file's name implies.
type languageFlag struct{ chosen interp.Language }

func (f *languageFlag) Type() string { return "name" }

func (f *languageFlag) String() string {
	if f.chosen == nil {
		return ""
	}
	return f.chosen.Info().Name
}

func (f *languageFlag) Set(name string) error {
	i := slices.Index(languageNames(), strings.ToLower(name))
	if i < 0 {
		return fmt.Errorf("choose from %s", strings.Join(languageNames(), ", "))
	}
	f.chosen = languages()[i]
	return nil
}

func (f *languageFlag) languageOf(path string) interp.Language {
	return cmp.Or(f.chosen, interp.LanguageOf(path, languages()), languages()[0])
}

func (f *languageFlag) addLanguageTo(cmd *cobra.Command) {
	cmd.Flags().Var(f, "lang", "the language, whatever FILE's extension: "+strings.Join(languageNames(), ", "))
	cmd.DisableFlagsInUseLine = true
	offer(cmd, "lang", languageNames())
}
