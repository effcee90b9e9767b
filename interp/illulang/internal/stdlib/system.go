package stdlib

import (
	"runtime"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

func systemBuiltins() []Builtin {
	return inGroup("System", []Builtin{
		{
			Name: "get_args", Max: 1, Call: getArgs, Pure: true, Fresh: true,
			Signature: "get_args([index]) -> value",
			Doc:       "Lists what followed the script's name on the command line. With an index it gives one argument, or `none`.",
			Example:   "display(get_args(), get_args(0))",
			Output:    "[] none",
		},
		{
			Name: "exit", Max: 1, Call: exit,
			Signature: "exit([status])",
			Doc:       "Ends the run with a status, 0 unless given and taken modulo 256. No `try` catches it.",
			Example:   "display(\"closing\")\nexit()\ndisplay(\"still here\")",
			Output:    "closing",
		},
		{
			Name: "clock", Call: seconds("clock", interp.EffectClock), Pure: true,
			Signature: "clock() -> float",
			Doc:       "Gives the seconds since the start of 1970.",
			Example:   "display(clock() > 1e9)",
			Output:    "true",
		},
		{
			Name: "env_get", Min: 1, Max: 1, Call: envGet, Pure: true,
			Signature: "env_get(name) -> string",
			Doc:       "Gives an environment variable, or `\"\"` if it is not set.",
			Example:   `display([env_get("NO_SUCH_TEA")])`,
			Output:    `[""]`,
		},
		{
			Name: "env_set", Min: 2, Max: 2, Call: envSet,
			Signature: "env_set(name, text) -> bool",
			Doc:       "Sets an environment variable for this run and its commands. It gives false if the name is empty or has `=` in it.",
			Example:   "env_set(\"TEA\", \"mint\")\ndisplay(env_get(\"TEA\"))",
			Output:    "mint",
		},
		{
			Name: "env_list", Call: envList, Pure: true, Fresh: true,
			Signature: "env_list() -> dict",
			Doc:       "Gives all the environment variables.",
			Example:   "env_set(\"TEA\", \"mint\")\ndisplay(env_list().TEA)",
			Output:    "mint",
		},
		{
			Name: "getcwd", Call: getcwd, Pure: true,
			Signature: "getcwd() -> string",
			Doc:       "Gives the absolute path of the working folder.",
			Example:   "display(is_dir(getcwd()))",
			Output:    "true",
		},
		{
			Name: "chdir", Min: 1, Max: 1, Call: chdir,
			Signature: "chdir(path) -> bool",
			Doc:       "Changes the working folder of this run and its commands, and tells whether that worked.",
			Example:   `display(chdir("."), chdir("no/such/place"))`,
			Output:    "true false",
		},
		{
			Name: "system_exec", Min: 1, Max: 1, Call: systemExec,
			Signature: "system_exec(command) -> string",
			Doc:       "Runs a command in the system's shell, and gives what it printed.",
			Example:   `display(trim(system_exec("echo ready")))`,
			Output:    "ready",
		},
	})
}

func getArgs(rt *Runtime, args []value.Value) (value.Value, error) {
	if len(args) == 0 {
		return stringArray(rt.Args), nil
	}
	in := read("get_args", args)
	in.whole(0)
	if i, err := value.Position(args[0], len(rt.Args), value.KindArray); err == nil {
		return value.String(rt.Args[i]), nil
	}
	return in.result(value.None())
}

func exit(_ *Runtime, args []value.Value) (value.Value, error) {
	in := read("exit", args)
	in.check(&Exit{Status: int(uint8(in.wholeOr(0, 0)))})
	return value.Value{}, in.err
}

// loadEnv fetches the environment on first use.
func (rt *Runtime) loadEnv(builtin string) error {
	if rt.env != nil {
		return nil
	}
	answer, err := rt.demand(builtin, interp.Call{Effect: interp.EffectEnviron})
	if err == nil {
		rt.env = append([]string{}, answer.List...)
	}
	return err
}

// cutVariable splits NAME=value. On Windows a name can start with "=".
func cutVariable(entry string) (name, text string) {
	first := min(1, len(entry))
	rest, text, _ := strings.Cut(entry[first:], "=")
	return entry[:first+len(rest)], text
}

// findVariable returns the position of a variable in rt.env, or -1.
func (rt *Runtime) findVariable(wanted string) int {
	return slices.IndexFunc(rt.env, func(entry string) bool {
		name, _ := cutVariable(entry)
		return name == wanted || runtime.GOOS == "windows" && strings.EqualFold(name, wanted)
	})
}

func (rt *Runtime) variable(name string) (text string, isSet bool) {
	i := rt.findVariable(name)
	if i >= 0 {
		_, text = cutVariable(rt.env[i])
	}
	return text, i >= 0
}

func envGet(rt *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsString() {
		return value.Value{}, wrongArgument("env_get", 0, "a string", args[0])
	}
	err := rt.loadEnv("env_get")
	text, _ := rt.variable(args[0].Str())
	return value.String(text), err
}

func envSet(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("env_set", args)
	name, text := in.str(0), in.str(1)
	if in.err == nil {
		in.err = rt.loadEnv("env_set")
	}
	entry := name + "=" + text
	if in.err != nil || name == "" || strings.Contains(name, "=") || strings.Contains(entry, "\x00") {
		return in.result(value.Bool(false))
	}
	// Copies of the runtime, and the host's log, may hold the old list.
	env := slices.Clone(rt.env)
	if i := rt.findVariable(name); i >= 0 {
		env[i] = entry
	} else {
		env = append(env, entry)
	}
	rt.env, rt.zone = env, nil
	return value.Bool(true), nil
}

func envList(rt *Runtime, _ []value.Value) (value.Value, error) {
	err := rt.loadEnv("env_list")
	d := value.NewDict()
	for _, entry := range rt.env {
		name, text := cutVariable(entry)
		d.Set(value.String(name), value.String(text))
	}
	return d.Value(), err
}

func getcwd(rt *Runtime, _ []value.Value) (value.Value, error) {
	answer, err := rt.onPath("getcwd", interp.EffectFindDir, nil)
	return value.String(answer.Text), err
}

func chdir(rt *Runtime, args []value.Value) (value.Value, error) {
	answer, ok, err := rt.tryPath("chdir", interp.EffectFindDir, args)
	if ok {
		rt.dir = answer.Text
	}
	return value.Bool(ok), err
}

func systemExec(rt *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsString() {
		return value.Value{}, wrongArgument("system_exec", 0, "a string", args[0])
	}
	answer, err := rt.demand("system_exec", interp.Call{Effect: interp.EffectCommand, Text: args[0].Str()})
	return value.String(answer.Text), err
}
