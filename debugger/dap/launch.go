package dap

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	protocol "github.com/google/go-dap"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// The exit codes of a run that does not end by itself.
const (
	statusFailed     = 1
	statusTerminated = 130
)

type noArguments struct{}

type launchArguments struct {
	Program     string             `json:"program"`
	Args        []string           `json:"args"`
	Cwd         string             `json:"cwd"`
	Env         map[string]*string `json:"env"` // nil removes a variable
	Stdin       string             `json:"stdin"`
	Lang        string             `json:"lang"`
	Encoding    string             `json:"encoding"`
	StopOnEntry bool               `json:"stopOnEntry"`
	NoDebug     bool               `json:"noDebug"`
}

type restartArguments struct {
	Arguments *launchArguments `json:"arguments"`
}

func (s *server) initialize(c client) (body, error) {
	if s.client != nil {
		return nil, errors.New("initialize has come already")
	}
	s.client = &c
	s.followUp = func() { s.out.event("initialized", nil) }
	return protocol.Capabilities{
		SupportsConfigurationDoneRequest:   true,
		SupportsRestartRequest:             true,
		SupportsTerminateRequest:           true,
		SupportsFunctionBreakpoints:        true,
		SupportsConditionalBreakpoints:     true,
		SupportsHitConditionalBreakpoints:  true,
		SupportsBreakpointLocationsRequest: true,
		SupportsLogPoints:                  true,
		SupportsDataBreakpoints:            true,
		SupportsExceptionInfoRequest:       true,
		SupportsStepBack:                   true,
		SupportsDelayedStackTraceLoading:   true,
		SupportsSetVariable:                true,
		SupportsSetExpression:              true,
		SupportsEvaluateForHovers:          true,
		SupportsClipboardContext:           true,
		SupportsCompletionsRequest:         true,
		ExceptionBreakpointFilters:         exceptionFilters(),
	}, nil
}

func (s *server) launchProgram(arguments launchArguments) (body, error) {
	if s.phase != unlaunched {
		return nil, errors.New("a program is launched already; restart runs another")
	}
	return nil, s.load(arguments)
}

func (s *server) configurationDone(noArguments) (body, error) {
	if s.configured {
		return nil, errors.New("configurationDone has come already")
	}
	s.configured, s.followUp = true, s.startIfReady
	return nil, nil
}

// restart reads the files anew. If they do not compile, the old run is kept.
func (s *server) restart(arguments restartArguments) (body, error) {
	if s.phase == unlaunched {
		return nil, s.wrongPhase()
	}
	launch := s.launch
	if arguments.Arguments != nil && arguments.Arguments.Program != "" {
		launch = *arguments.Arguments
	}
	err := s.load(launch)
	if err != nil && s.phase == running {
		s.announce() // the move that this request has cut short
	}
	return nil, err
}

func (s *server) terminate(noArguments) (body, error) {
	if s.phase == unlaunched {
		return nil, s.wrongPhase()
	}
	s.followUp = func() { s.end(statusTerminated) }
	return nil, nil
}

func (s *server) disconnect(json.RawMessage) (body, error) {
	s.closeSession()
	s.leaving = true
	return nil, nil
}

// load compiles a program, and puts it in place of the one that there is.
func (s *server) load(arguments launchArguments) error {
	config, warnings, err := s.configure(arguments)
	if err != nil {
		return err
	}
	s.followUp = func() {
		s.closeSession()
		if warnings != "" {
			s.note(warnings)
		}
		s.launch, s.reported, s.phase = arguments, "", loaded
		s.session = debugger.New(config)
		s.rebindBreakpoints()
		s.startIfReady()
	}
	return nil
}

func (s *server) startIfReady() {
	switch {
	case s.phase != loaded || !s.configured:
	case s.launch.StopOnEntry && !s.launch.NoDebug:
		s.move(debugger.Restart) // so that hit counts take in the first step
	default:
		s.move(debugger.Launch)
	}
}

// end closes the run, and says so once.
func (s *server) end(status int) {
	was := s.phase
	s.phase = ended
	s.closeSession()
	if was != ended {
		s.out.event("exited", protocol.ExitedEventBody{ExitCode: status})
		s.out.event("terminated", nil)
	}
}

func (s *server) closeSession() {
	session := s.session
	s.session = nil
	s.references.clear()
	if session != nil {
		_ = guard(func() error { session.Close(); return nil }) // a fault may have left it in any state
	}
}

func (s *server) configure(a launchArguments) (config debugger.Config, warnings string, err error) {
	if a.Program == "" {
		return config, "", errors.New(`the launch configuration needs "program", the file to run`)
	}
	var reports []string
	report := func(d interp.Diagnostic) { reports = append(reports, d.Report()) }
	host, err := s.hostFor(a, report)
	if err != nil {
		return config, "", err
	}
	source, err := readFile(host, a.Program, report)
	if err != nil {
		return config, "", err
	}
	language, err := s.options.Language(a.Lang, source.Name)
	if err != nil {
		return config, "", fmt.Errorf("lang: %w", err)
	}
	host.Script = source.Name
	program, diagnostics := language.Compile(source, host.Loader(host.CodePage.ReadSource).OnWarning(report))
	for _, d := range diagnostics {
		report(d)
	}
	if program == nil {
		return config, "", errors.New(strings.Join(reports, "\n"))
	}
	return debugger.Config{
		Language: language, Program: program, Args: a.Args, Host: host,
		HistoryBudget: s.options.HistoryBudget, Log: s.note, Tick: s.tick,
	}, strings.Join(reports, "\n"), nil
}

func (s *server) hostFor(a launchArguments, warn func(interp.Diagnostic)) (oshost.Config, error) {
	host := s.options.Host
	host.Stdout, host.Stderr = &outputStream{out: s.out, category: "stdout"}, &outputStream{out: s.out, category: "stderr"}
	host.Input, host.Env = oshost.TextInput(""), environment(a.Env)
	var err error
	if a.Encoding != "" {
		if host.CodePage, err = interp.CodePageNamed(a.Encoding); err != nil {
			return host, fmt.Errorf("encoding: %w", err)
		}
	}
	if host.Dir, err = filepath.Abs(pathIn(a.Cwd)); err != nil {
		return host, fmt.Errorf("cwd: %w", err)
	}
	if info, err := os.Stat(host.Dir); err != nil || !info.IsDir() {
		return host, fmt.Errorf("cwd: %s is not a folder", host.Dir)
	}
	if a.Stdin != "" {
		input, err := readFile(host, a.Stdin, warn)
		if err != nil {
			return host, fmt.Errorf("stdin: %w", err)
		}
		host.Input = oshost.TextInput(input.Text)
	}
	return host, nil
}

// readFile refuses pipes and devices, for which the adapter could wait for ever.
func readFile(host oshost.Config, name string, warn func(interp.Diagnostic)) (*interp.Source, error) {
	path := filepath.Clean(pathIn(name))
	if !filepath.IsAbs(path) {
		path = filepath.Join(host.Dir, path)
	}
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a plain file", path)
	}
	return interp.Loader(host.CodePage.ReadSource).OnWarning(warn)(path)
}

// environment returns the process's, with the given changes.
func environment(changes map[string]*string) []string {
	env := append([]string{}, os.Environ()...) // not nil, even if it ends up empty
	for _, name := range slices.Sorted(maps.Keys(changes)) {
		env = slices.DeleteFunc(env, func(entry string) bool {
			old, _, _ := strings.Cut(entry, "=")
			return old == name || runtime.GOOS == "windows" && strings.EqualFold(old, name)
		})
		if value := changes[name]; value != nil {
			env = append(env, name+"="+*value)
		}
	}
	return env
}
