package repl

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/draw/styled"
	"github.com/illu-ide/illu/tui/manual"
)

// A command is an entry for the session itself. It can be cut to any prefix.
type command struct {
	name, argument, help string

	run     func(s *session, argument string) error
	choices func(language interp.Language, prefix string) []string // for the argument
}

func commands() []command {
	return []command{
		{name: ":why", help: "explain the latest dispatch, handler by handler", run: (*session).why},
		{name: ":vars", help: "list the variables", run: (*session).vars},
		{name: ":doc", argument: "[NAME]", help: "explain a name of the language, or list them all", run: (*session).doc, choices: manual.Names},
		{name: ":help", help: "list the commands and keys", run: (*session).help},
		{name: ":quit", help: "leave", run: func(s *session, _ string) error { s.done = true; return nil }},
	}
}

func isCommand(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), ":") }

func commandNames(prefix string) (names []string) {
	for _, c := range commands() {
		if strings.HasPrefix(c.name, prefix) {
			names = append(names, c.name)
		}
	}
	return names
}

func findCommand(word string) (command, error) {
	if names := commandNames(word); len(names) == 1 {
		all := commands()
		return all[slices.IndexFunc(all, func(c command) bool { return c.name == names[0] })], nil
	}
	if near := interp.Nearest(word, slices.Values(commandNames(""))); near != "" {
		return command{}, fmt.Errorf("there is no command %q; did you mean %s?", word, near)
	}
	return command{}, fmt.Errorf("there is no command %q; :help lists them", word)
}

func (s *session) command(text string) {
	words := strings.Fields(text)
	c, err := findCommand(words[0])
	switch {
	case err != nil:
	case len(words) > 1 && c.argument == "":
		err = fmt.Errorf("%s takes no argument", c.name)
	default:
		err = c.run(s, strings.Join(words[1:], " "))
	}
	if err != nil {
		s.complain("error: " + err.Error())
	}
}

func (s *session) why(string) error {
	if s.latest.resolution == nil {
		return errors.New("nothing has been dispatched yet")
	}
	s.say(trace.Why(s.latest.resolution, s.language.Info().Words))
	return nil
}

func (s *session) vars(string) error {
	var scopes []interp.Scope
	if s.machine != nil {
		scopes = s.machine.Scopes(0)
	}
	if len(scopes) == 0 {
		s.say("no variables\n")
	}
	for _, scope := range scopes {
		for _, v := range scope.Variables {
			s.say(s.code(v.Name+" = "+v.Value.Format(trace.ValueLimit)) + "\n")
		}
	}
	return nil
}

func (s *session) doc(name string) error {
	text, err := manual.Text(s.language, name, s.screen)
	s.say(text)
	return err
}

func (s *session) help(string) error {
	row := func(name, help string) {
		s.say("  " + s.styler.Paint(styled.Accent, fmt.Sprintf("%-24s", name)) + help + "\n")
	}
	s.say(s.styler.Paint(styled.Strong, "Commands") + "\n")
	for _, c := range commands() {
		row(c.name+" "+c.argument, c.help)
	}
	s.say(s.styler.Paint(styled.Strong, "Keys, on a terminal") + "\n")
	for _, b := range bindings() {
		row(strings.Join(b.keys, " "), b.help)
	}
	return nil
}
