// Package manual looks names up in the reference of any [interp.Documented]
// language, and sets what it finds as text for a terminal or a pipe.
package manual

import (
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// mostMentions is how many topics a miss lists.
const mostMentions = 6

func topicsOf(language interp.Language) ([]interp.Topic, error) {
	documented, ok := language.(interp.Documented)
	if !ok {
		return nil, fmt.Errorf("%s has no built-in reference", language.Info().Title)
	}
	return documented.Topics(), nil
}

func namesOf(topic interp.Topic) []string { return append([]string{topic.Name}, topic.Aliases...) }

// Names lists the names and aliases that start with a prefix, in alphabetical order.
func Names(language interp.Language, prefix string) (names []string) {
	topics, _ := topicsOf(language) // without a reference there are none
	for _, topic := range topics {
		names = append(names, namesOf(topic)...)
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return !strings.HasPrefix(name, prefix) })
}

// Find returns the topics with a name or alias, in any case. The error for a
// miss names a near name, and the topics that mention the word.
func Find(language interp.Language, name string) ([]interp.Topic, error) {
	topics, err := topicsOf(language)
	if err != nil {
		return nil, err
	}
	var found []interp.Topic
	var mentions []string
	for _, topic := range topics {
		names := namesOf(topic)
		if slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(n, name) }) {
			found = append(found, topic)
		}
		text := strings.ToLower(strings.Join(names, " ") + " " + topic.Doc)
		if strings.Contains(text, strings.ToLower(name)) && len(mentions) < mostMentions && !slices.Contains(mentions, topic.Name) {
			mentions = append(mentions, topic.Name)
		}
	}
	if len(found) > 0 {
		return found, nil
	}
	advice, near := "", interp.Nearest(name, slices.Values(Names(language, "")))
	mentions = slices.DeleteFunc(mentions, func(m string) bool { return m == near })
	if len(mentions) > 0 {
		advice = "; it is mentioned under `" + strings.Join(mentions, "`, `") + "`"
	}
	if near != "" {
		advice += "; did you mean `" + near + "`?"
	}
	return nil, fmt.Errorf("the %s reference has no %q%s", language.Info().Title, name, advice)
}
